import { compile } from "../../src/index.ts";
import { applyTo } from "../support/projects.js";

const compiled = new Map();
const rulesFor = (strategy) =>
  `main = topdown(try({e, x: ?|[ at($e) ]|; where(<(${strategy}) <+ !"fails"> e; ?x; report(|[x]))}))`;

test.each([
  ["value-kind", "const a = `x`, b = a as any; at(b!)", "string"],
  ["value-kind", "var a = b, b = a; at(a)", "fails"],
  ["value-kind", "let a; a = [1]; at(a)", "array"],
  ["value-kind", "let a = 1; a = f(); at(a)", "fails"],
  ["value-kind", "let a; a += 1; at(a)", "fails"],
  ["value-kind", "const o = { k: { f: () => [1] } }; at(o.k.f())", "array"],
  ["value-kind", "const o = { k: 1, ...p }; at(o.k)", "fails"],
  ["value-kind", "const o = { k: { n: 1 } }, { k: { n } } = o; at(n)", "number"],
  ["value-kind", 'function f() { if (a) return 1; return "" } at(f())', "fails"],
  ["value-kind", "function f() { g(() => { return 1 }); return {} } at(f())", "object"],
  ["value-kind", "const f = async () => 1; at(f())", "fails"],
  ["value-kind", "class A { constructor() { this.n = 1 } m() { at(this.n) } }", "number"],
  ["value-kind", "class A { n = 1; m() { this.n = x; at(this.n) } }", "fails"],
  ["value-kind", "(a) => at(a + 1)", "fails"],
  ["value-kind", "(a) => at(a * 2 + a.length)", "number"],
  ["value-kind", '(a) => at(a ? "b" : 1)', "fails"],
  ["value-kind", "(String) => at(String(1))", "fails"],
  ["value-kind", "(a: readonly T[]) => at(a)", "array"],
  ["declared-type", "(a: T | undefined) => at(a)", "T"],
  ["declared-type", "interface P { a: T } ({ a = 1 }: P) => at(a)", "T"],
  ["declared-type", "type P = { a: T }; (p: P) => at(p.a)", "T"],
  ["declared-type", "class A { constructor(private a: T) { at(this.a) } }", "T"],
  ["read-from; Snd", "const { a: b } = o; at(b)", "a"],
  ["read-from; Snd", "let { a } = o; a = 1; at(a)", "fails"],
  ['imported-from(|["a", "fs"])', 'import f from "node:fs"; at(f.promises.rm)', "promises.rm"],
  ['imported-from(|"a")', 'import f from "b"; at(f)', "fails"],
  ['resolves-to(|["a", "b"], ["x", "y"])', 'import { y } from "b"; at(y)', "y"],
  ["collect-one(is-module-specifier)", 'at([f("a"), require("b")])', '"b"'],
  ["collect-one(is-module-specifier)", '(require) => at(require("b"))', "fails"],
  ["is-name-use", "at(a as T)", "fails"],
  ["value-kind", 'import { a } from "./a"; at(a)', "fails"],
  ["package-manifest", "at(0)", "fails"],
])("%s in %s", (strategy, code, expected) => {
  if (!compiled.has(strategy)) compiled.set(strategy, compile(rulesFor(strategy)));
  const { reports } = compiled.get(strategy).transform(code, { path: "a.ts" });
  expect(reports.map(({ message }) => message)).toEqual([expected]);
});

test("values are followed into other files, and a module that cannot be read is no report", async () => {
  const files = {
    "base.js": 'export const base = ["a"];\nexport { loop } from "./keys.js";',
    "keys.js": `import { base, loop as again } from "./base.js";
      export const keys = { all: () => base }, loop = again;`,
    "made.js": "for (const k of names) exports[k] = 1;",
    "main.js": `import { keys, loop } from "./keys.js"; import { n } from "./made.js";
      at(keys.all());\nat(n);\nat(loop);`,
  };
  const { reports } = await applyTo(files, rulesFor("value-kind"));
  expect(reports).toEqual(["main.js:2: array", "main.js:3: fails", "main.js:4: fails"]);
});

test("package-manifest gives the nearest", async () => {
  const files = {
    "package.json": { name: "a" },
    "b/package.json": { name: "b" },
    "b/c/d.js": "at(0)",
  };
  const { reports } = await applyTo(
    files,
    rulesFor('package-manifest; get-prop(|"name"); name-of'),
  );
  expect(reports).toEqual(["b/c/d.js:1: b"]);
});
