import { compile } from "../../src/index.ts";
import { reports, rewrites } from "../support/codemods.js";
import { applyTo } from "../support/projects.js";

test("a rule file's own definition of a library's name does not reach a codemod that it imports", () => {
  const rules = `
    imports remove-console
    is-call = ?|[ mine ]|
    main = remove-console; bottomup(try(is-call; !|[ yours ]|))`;
  expect(compile(rules).transform("console.log(1); f(mine);").code).toBe("f(yours);");
});

rewrites("remove-console", "a.ts", [
  ["x = (f(), console.log(1), g());", "x = (f(), g());"],
  ["f(), g(), console.log(1);", "f(), g();"],
  ["x = (n) => console.log(n) || n;", "x = (n) => n;"],
  ["function f() { console.log.apply(console, arguments); }", "function f() {}"],
  ["x = () => void console.log(1);", "x = () => {};"],
  ["(console.log(1), o.f)();", "(undefined, o.f)();"],
  ["a ? console.log(1) : console.warn(2); (console as any).log(1); f();", "f();"],
]);

reports("remove-console", "a.js", [
  ["console.log(a, f(x));", "`f(x)` may have an effect"],
  ["const { log } = console; console[level](1);", "taken out of `console`", "`level` is not known"],
  ['if (console.log && typeof console.warn === "function") console.log = f;'],
]);

rewrites("remove-unused-imports", "a.js", [
  ['import * as s from "./a.css"; import { register } from "./register";', 'import "./a.css";'],
  [
    'var a = require("a"), should = require("should"), b = require("b"); a(b);',
    'var a = require("a"); require("should"); var b = require("b"); a(b);',
  ],
  ['import { h, Fragment } from "preact"; x = <></>;'],
  ['import { Fragment } from "react"; x = <></>;', "x = <></>;"],
  ['import React from "react"; import { h } from "x"; <a />;', 'import React from "react"; <a />;'],
  ['import { A, B } from "m";\n/** @extends A<B> */\nclass X {}'],
  ['import { A } from "m";\n/** @param {{\n *   key: A\n * }} a */\nfunction f(a) {}'],
  ['import { A } from "m";\n/** @param {{ A: 1 }} A an A */\nf();', "/** @param {{ A: 1 }} A an A */\nf();"],
  ['import { A } from "m"; let a /*: A */;'],
  ['import a from "a"; f(import.meta.url);', "f(import.meta.url); export {};"],
  ['import a from "a"; function f() { return this; }', "function f() { return this; } export {};"],
  ['import a from "a"; const b = 1;', "const b = 1;"],
]);

rewrites("remove-unused-imports", "a.ts", [['import a from "a"; let name;', "let name; export {};"]]);
rewrites("remove-unused-imports", "a.mts", [['import a from "a"; let name;', "let name;"]]);

test("remove-unused-imports reads the JSX factory from tsconfig.json", async () => {
  const code = 'import React, { El, Frag, h } from "m";\nexport default <></>;\n';
  const kept = (names) => `import ${names} from "m";\nexport default <></>;\n`;
  const { changes } = await applyTo(
    {
      "base.json": { compilerOptions: { jsxFactory: "El.make", jsxFragmentFactory: "Frag" } },
      "own/tsconfig.json": { extends: "../base.json" },
      "own/a.tsx": code,
      "own/b.jsx": code,
      "automatic/tsconfig.json": { compilerOptions: { jsx: "react-jsx" } },
      "automatic/a.tsx": code,
    },
    "remove-unused-imports",
  );
  expect(changes).toEqual({
    "own/a.tsx": kept("{ El, Frag }"),
    "own/b.jsx": kept("React, { El, Frag }"),
    "automatic/a.tsx": "export default <></>;\n",
  });
});

rewrites("move-import from=m to=n", "a.ts", [
  ["require(`m`); jest.mock(`m`, f);", "require(`n`); jest.mock(`n`, f);"],
  ['jest.mock("other", "m"); o.require("m"); declare module "m" {}'],
]);

rewrites("move-import name=A,b from=m to=n", "a.ts", [
  ['let a: import("m").A.Z<1>, c: import("m").C;', 'let a: import("n").A.Z<1>, c: import("m").C;'],
  ['let a: typeof import("m");'],
  ['(await import("m")).b();', '(await import("n")).b();'],
  [
    'const { b, c } = await import("m");',
    'const { c } = await import("m");\nconst { b } = await import("n");',
  ],
]);

reports("move-import name=b from=m to=n", "a.ts", [
  ['export * as m from "m"; let a: typeof import("m");', "uses all", "uses all"],
  ['const { b, ...rest } = require("m");', "uses all"],
  ['import * as m from "m"; m[key]; m.b = 1;', "uses all", "assigned to"],
  ['import * as m from "m"; const { c } = m; m.c; require("m");'],
  ['jest.mock("m");', "no longer covers `b`"],
]);

const FLAG = "remove-feature-flag flag=k value=true";

rewrites(FLAG, "a.tsx", [
  ['use(gb.isOn("k"), useFeatureIsOn("k"), this.flags?.isEnabled?.("k"));', "use(true, true, true);"],
  ['const KEY = "k"; if (isEnabled(KEY) as boolean) a();', "a();"],
  ['function f() { const on = useFeature("k"); return on ? 1 : 2; }', "function f() { return 1; }"],
  ['const items = isEnabled("k") && list; items.map(f);', "const items = list; items.map(f);"],
  ['x = (a && isEnabled("k")) || b;', "x = (a && true) || b;"],
]);

reports(FLAG, "a.tsx", [
  ['use(isntEnabled("k"), disabledFlags.has("k"), toggleEnabled("k"));', ...Array(3).fill("stays")],
  ['function f() { const r = useFlag("k"); return r.on; }', "as an object"],
  ['if (variation("other", user, "k")) a();', "this call stays"],
  ['const [on] = useFlag("k");', "as an object"],
  ['const { on } = await getFlag("k");', "as an object"],
  ['const useK = () => useFlag("k"); useK().on;', "as an object"],
  ['x = <A feature={useFeature("k")} />;', "may give an object"],
  ['x = <Feature name="k" />; y = flags["k"];', "key stays", "whole path"],
  ['import { k as on } from "f";', "called `on`"],
]);

reports("remove-feature-flag flag=Flags.K value=true", "a.js", [
  ["if (isEnabled(Flags.K)) a();", "pass `isEnabled(Flags.K)`"],
  ["const { K = false } = Flags;", "has a default"],
]);

rewrites("remove-feature-flag flag=isEnabled(Flags.K) value=false", "a.js", [
  ["if (isEnabled(Flags.K)) a(); else b();", "b();"],
]);

rewrites("remove-feature-flag flag=process.env.X value=v2", "a.js", [
  ['f(process.env.X.startsWith("v"), process.env.X.other);', 'f("v2".startsWith("v"), process.env.X.other);'],
]);
