import { compileFile } from "../../src/index.ts";
import { reports, rewrites } from "../support/codemods.js";
import { applyTo } from "../support/projects.js";

const SAMPLES = {
  "erasable-casts": "const a = <number>b;",
  "erasable-imports": 'import c = require("c");',
  "erasable-enums": "enum D { E }",
  "erasable-parameter-properties": "class F { constructor(private g: number) {} }",
  "erasable-namespaces": "export namespace H { export const i = 1; }",
};

test.each(Object.keys(SAMPLES))("%s changes its own syntax, and no other", (strategy) => {
  const source = Object.values(SAMPLES).join("\n");
  const { code } = compileFile("erasable-syntax", { strategy }).transform(source, { path: "a.ts" });
  expect(Object.keys(SAMPLES).filter((step) => !code.includes(SAMPLES[step]))).toEqual([strategy]);
});

rewrites("erasable-syntax", "a.ts", [
  ["declare namespace A { enum B { C } import d = A.B; } declare const enum E { F }"],
  ["namespace A { export interface B {} namespace C { type D = 1; } }"],
  ['import fs = require("fs"); fs.open();', 'import * as fs from "fs"; fs.open();'],
  ['import A = require("a"); new A();', 'import A from "a"; new A();'],
  ["import a = b.c.d; a();", "const a = b.c.d; a();"],
  ["import A = B.C; let a: A.D; let b: typeof A;", "const A = B.C; let a: B.C.D; let b: typeof A;"],
  ["x = <A>a + b; y = (<A>a).b; z = <A><B>a;", "x = (a as A) + b; y = (a as A).b; z = a as B as A;"],
  [
    "class A {\n  constructor(@Inject(B) private b: B) {}\n}",
    "class A {\n  private b: B;\n\n  constructor(@Inject(B) b: B) {\n    this.b = b;\n  }\n}",
  ],
]);

rewrites("erasable-syntax", "a.d.ts", [['import a = require("a"); export enum B { C }']]);

reports("erasable-syntax", "a.ts", [
  ["enum A { B } Object.keys(A);", "used as a whole at line 1"],
  ["enum A { B } A[0];", "used as a whole"],
  ['enum A { B = "b" } Object.keys(A); A[key];'],
  ["enum A { B = f(), C = B }", "depends on one that is computed"],
  ["f(); enum A { B } function f() { return A.B; }", "before its declaration"],
  ["function f() { return A.B; } enum A { B } f();"],
  ["class A { b = this.f(); constructor(private c) {} f() {} }", "may read a parameter property"],
  ["class A { b = () => this.c; constructor(private c) {} }"],
  ["class A extends B { constructor(private c) { if (c) super(1); else super(); } }", "`super(…)`"],
  ["class A { constructor(b: B, private c: typeof b) {} }", "the type of a parameter"],
  ["namespace A { export const b = 1; }", "is global"],
  ["export namespace A.B { export const c = 1; }", "dotted"],
  ["export namespace A { export const b = 1, c = A.b; }", "inside itself"],
  ["export namespace A { export class B<T> {} }", "the class `B`"],
  ["export namespace A { type B = 1; export type C = B; export const d = 1; }", "needs `B`"],
  ["export namespace A { export enum B { C } export const d: B = B.C; }", "its own values"],
  ["export = a;", "would get `{ default }`"],
]);

describe("in a project", () => {
  const outcome = async (files) => {
    const { changes, reports } = await applyTo(files, "erasable-syntax");
    return [Object.keys(changes), reports];
  };

  test("an enum stays if another file may look a name up in it", async () => {
    const files = {
      "a.ts": "export enum A { B }",
      "index.ts": 'export { A as Renamed } from "./a";',
      "b.ts": 'import * as all from "./index";\nall.Renamed[0];',
    };
    expect(await outcome(files)).toEqual([[], [expect.stringMatching(/^a.ts:1: .* line 2 of b.ts/)]]);
  });

  test("`export =` stays if a file goes on requiring it", async () => {
    const files = { "a.ts": "export = 1;", "b.js": 'require("./a");' };
    expect(await outcome(files)).toEqual([[], [expect.stringMatching(/^a.ts:1: b.js would/)]]);
  });

  test("a field may call a method where fields start first already", async () => {
    const files = {
      "tsconfig.json": { compilerOptions: { target: "ES2022" } },
      "a.ts": "class A { b = this.f(); constructor(private c) {} f() {} }",
    };
    expect(await outcome(files)).toEqual([["a.ts"], []]);
  });
});
