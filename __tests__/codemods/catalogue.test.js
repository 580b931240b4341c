import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { compile } from "../../src/index.ts";
import { bundledFolder, bundledNames } from "../../src/runner/rule-files/lookup.ts";
import { Project, ROOT } from "../support/binary.js";
import { argsIn, codemodNamed, rewrites } from "../support/codemods.js";

/** The globals that give the flags of the fixtures the values that are then fixed. */
const FLAGS = { flags: { newUi: true }, NEW_UI: false, process: { env: { ENGINE: "v2" } } };

/** What a script passes to `log`. Its `console` is silent. */
function logOf(code) {
  const lines = [];
  const log = (...values) => void lines.push(inspect(values, { depth: 5, getters: true }));
  const console = new Proxy({}, { get: () => () => {} });
  runInNewContext(code, { log, console, ...structuredClone(FLAGS) });
  return lines;
}

const fixtures = bundledNames().flatMap((name) =>
  readdirSync(join(bundledFolder(), name))
    .filter((file) => file.includes(".before."))
    .map((file) => {
      const read = (each) => readFileSync(join(bundledFolder(), name, each), "utf8");
      const [before, after] = [read(file), read(file.replace(".before.", ".after."))];
      return { name, file, before, after, args: argsIn(/^\/\/ args:.*/.exec(before)?.[0] ?? "") };
    }),
);

// Through the command, since large rule files run several times slower inside jest.
test("every fixture passes", async () => {
  // On a copy, or each search for a fixture's importers would read the whole checkout.
  const project = new Project();
  for (const name of ["codemods", "package.json", "tsconfig.json"])
    cpSync(join(ROOT, name), project.path(name), { recursive: true, verbatimSymlinks: true });
  symlinkSync(join(ROOT, "node_modules"), project.path("node_modules"), "junction");
  const { stdout, stderr } = await project.run("test --json codemods");
  expect(stderr).toMatch(/\d+ passed, \d+ failed\n$/);
  const results = stdout.trim().split("\n").map((line) => JSON.parse(line));
  expect(results.filter(({ status }) => status !== "passed")).toEqual([]);
  const ofFiles = results.filter(({ path }) => !path.endsWith(".before"));
  expect(ofFiles).toHaveLength(fixtures.length);
}, 300_000);

test.each(fixtures)("$name leaves its result for $file as it is", ({ name, file, after, args }) => {
  expect(codemodNamed(name).transform(after, { path: file, args }).code).toBe(after);
});

// The fixtures that can be run are the scripts that call a global `log`.
const scripts = fixtures.filter(
  ({ name, before }) => name !== "commonjs-to-esm" && /(?<!\.)\blog\(/.test(before),
);

test.each(scripts)("$name keeps the behaviour of $file", ({ before, after }) => {
  expect(logOf(after)).toEqual(logOf(before));
});

test("all can be imported together, and composed", () => {
  const rules = `
    imports ${bundledNames().join(" ")}
    strategies
      main = commonjs-to-esm; var-to-let-const; remove-feature-flag(|"FAST", "true")
        ; remove-console(|"log"); arrow-callbacks; template-literals; optional-chaining; exponent-operator; object-spread
        ; rename-symbol(|"n", "side"); move-import(|"area", "./old.js", "./new.js")
        ; jest-to-vitest; react-remove-forward-ref; remove-unused-imports`;
  const before = [
    'var { area, unused } = require("./old");',
    "var texts = sizes.map(function (n) {",
    "  console.log(n);",
    '  if (FAST) return Math.pow(n, 2) + " m";',
    "  return unused(n);",
    "});",
    "if (area && area.unit) show(Object.assign({}, texts));",
  ];
  expect(compile(rules).transform(before.join("\n"), { path: "a.js" }).code.split("\n")).toEqual([
    'import { area } from "./new.js";',
    "const texts = sizes.map((side) => `${side ** 2} m`);",
    "if (area?.unit) show({ ...texts });",
  ]);
});

test("a codemod sees the imports that the rules before it have asked for", () => {
  const rules = `
    imports move-import
    A: |[ a() ]| -> |[ $x() ]| where x := <import-name(|"m", "x")>
    main = bottomup(try(A)); move-import(|"m", "n")`;
  expect(compile(rules).transform("a();\n").code).toBe('import { x } from "n";\nx();\n');
});

test("move-import reports what may still need a name from the old module", () => {
  const code = 'export * from "m";\nimport("m");\nimport * as m from "m";\nf(m);\nm.y();';
  const args = { name: "x", from: "m", to: "n" };
  const { reports } = codemodNamed("move-import").transform(code, { args });
  expect(reports.map(({ line }) => line)).toEqual([1, 2, 4]);
});

rewrites("var-to-let-const", "a.js", [
  ["var exports = module.exports = {};"],
  ["var x = 1; function x() {}"],
  ["l: var z = 1;"],
  ["o.f = () => a; o.f(); var a = 1;"],
  ["class A { m() { return a; } } new A().m(); var a = 1;"],
  ["o.f = () => a; var a = 1;", "o.f = () => a; const a = 1;"],
  ["class A { m() { return a; } } var a = 1;", "class A { m() { return a; } } const a = 1;"],
  ["do { var t = 1; } while (t);"],
  ["var t = setInterval(() => stop(t));", "const t = setInterval(() => stop(t));"],
  ["var t = setInterval(f, t);"],
  ["for (var i = 0; i < 3; i++) { class A { x = i } }"],
  ['var name = "g"; function f() { return this.name; }'],
  ["for (var a in o) a = 1;", "for (let a in o) a = 1;"],
  ["for (;;) { function g() { var u; } }", "for (;;) { function g() { let u; } }"],
]);

rewrites("var-to-let-const", "a.d.ts", [["export var a: number;"]]);

rewrites("arrow-callbacks", "a.js", [
  ["(function () {})();"],
  ["f(function () { this; }.bind(that));"],
  ["f(function () { var await; });"],
  ["users.map(function nameOf(u) { return u.name; });", "users.map((u) => u.name);"],
  ["memo(function Row() {});"],
  ["f(function go() { go(this); }.bind(this));"],
  ["function nameOf(f) { return f.name; } nameOf(function a() {});"],
  ["function make(C) { const D = C; return new D(); } make(function () {});"],
  ["const o = { make(C) { return new C(); } }; o.make(function () {});"],
  ["class K { constructor(C) { new C(); } } new K(function () {});"],
  ["const all = []; all.push(function () {}); new all[0]();"],
  ["const make = (C) => new C(1); make(function (a) { return { a }; });"],
  ["const on = () => new types[0](); on(function (a) {});", "const on = () => new types[0](); on((a) => {});"],
  ["(C) => new C(); xs.map(function () {});", "(C) => new C(); xs.map(() => {});"],
  ["f?.(function () { class A { x = this } });", "f?.(() => { class A { x = this } });"],
  ['f(function (a) { "use strict"; return a; });', 'f((a) => { "use strict"; return a; });'],
]);

rewrites("template-literals", "a.js", [
  ["x = tag`a` + b;"],
  ['x = b + ("a" + c);', "x = `${b}a${c}`;"],
  ['x = "$" + `{${a}}`;', "x = `\\${${a}}`;"],
  ["x = list + `${list.pop()}`;"],
]);

rewrites("optional-chaining", "a.js", [
  ["if (a[i++] && a[i++].b) f();"],
  ["if (a && a.length === 0) f();"],
  ["if (a && a.length) f(0); if (!a || !a.length) g();", "if (a?.length) f(0); if (!a?.length) g();"],
  ["x = Boolean(a && a.b);", "x = Boolean(a?.b);"],
  ["a && a.close(); if (a && a.b.c) f();"],
  ["a && a.trim(); done && done();"],
  ["x = (a && a.b) ?? 1;"],
  ["delete (a == null ? undefined : a.b);"],
  ["x = (a == null ? undefined : a.b).c;", "x = (a?.b).c;"],
  ["x = a != null && a.b != null ? a.b.c : undefined;", "x = a?.b?.c;"],
  ["if (a && a.b === 1) f();", "if (a?.b === 1) f();"],
  ["if (!a || !a.b || !a.b.c) f();", "if (!a?.b?.c) f();"],
]);

rewrites("object-spread", "a.js", [
  ["x = Object.assign({}, this.a, { n: this.f() });"],
  ["x = Object.assign({}, a, change(a));"],
  ["const o = { slice() { a.x++; } }; x = Object.assign({}, a, o.slice());"],
  ["(a) => Object.assign({}, a, { n: a.l.map(() => a.x++) });"],
  ["(a) => Object.assign({}, a, { n: a.l.map((s) => s.trim()) });", "(a) => ({ ...a, n: a.l.map((s) => s.trim()) });"],
  ["x = Object.assign({}, a, load());", "x = { ...a, ...load() };"],
]);

rewrites("remove-console", "a.js", [
  ["const o = { get x() { return n++; } }; console.log(o.x);"],
  ["const o = { join() { n++; } }; console.log(o.join());"],
  ["console.log = f; const { log } = console;"],
  ["console.log(console.log(1)); window.console.warn(1); console?.log?.(1); f();", "f();"],
  ["if (a) f(); else console.log(1);", "if (a) f();"],
  ["if (f()) console.log(1);", "if (f()) {}"],
]);

rewrites("rename-symbol from=a to=b", "a.ts", [
  ["const a = 1; function f(b) { return a + b; }"],
  ["export function a() {} a();", "function b() {} export { b as a }; b();"],
  ["interface a {} let x: a; o.a;", "interface b {} let x: b; o.a;"],
]);

rewrites("move-import name=x from=m to=n", "a.js", [
  ['import { y } from "m"; import { x } from "other";'],
  ['import { a } from "n"; import { b } from "n";'],
  ['import m from "m"; m.x();'],
  ['const x = require("m").x;', 'const x = require("n").x;'],
  ['const m = require("m"); m.x();', 'const { x } = require("n"); x();'],
]);

rewrites("remove-feature-flag flag=F value=true", "a.js", [
  ["if (true) a(); const unused = !false;"],
  ['const n = F ? 9 : 1; if (n * 2 > 15) a(1 + 2, (F ? "b" : "c") + "d");', 'a(1 + 2, "bd");'],
  ["const isOn = () => F; if (isOn()) a(); else b();", "a();"],
  ["if (isOff()) a(); else b(); function isOff() { if (F) { return false; } return true; }", "b();"],
  ["async function on() { return F; } on().then(a);", "async function on() { return true; } on().then(a);"],
  ["a((F ? 2 : 1) * 9007199254740991);", "a(2 * 9007199254740991);"],
  ["const a = 1, b = [a], c = () => b; if (!F) c(); d();", "d();"],
  ['if (typeof F !== "undefined" && F) a();', "a();"],
  ["const F = false; export { F }; if (F) a();", "const F = false; export { F }; a();"],
  ["let on = F; on = x; if (on) a();", "let on = true; on = x; if (on) a();"],
  ["function g() { return on ? a() : b(); } const on = !F;", "function g() { return b(); }"],
  ["function g() { const { F } = useFlags(); if (F) a(); }", "function g() { useFlags(); a(); }"],
  ["if (x) a(); else if (!F) { var t = 1; use(t); }", "if (x) a();"],
  ["function g(x) { if (F) { let x; f(x); } }", "function g(x) { { let x; f(x); } }"],
  ["if (F) { using r = open(); } a();", "{ using r = open(); } a();"],
]);

rewrites('remove-feature-flag flag=check("x") value=false', "a.js", [
  ["if (check('x')) a(); else b(); other('x');", "b(); other('x');"],
]);

rewrites("remove-feature-flag flag=x value=true", "a.js", [
  ['use(() => navigate("x"), isDisabled("x"), setEnabled("x"), names.has("x"));'],
  ['use(isEnabled("x", log()), isEnabled("x").then(f));'],
  ['use(flags.has("x"), useFlag("x"), client.variation("x", user));', "use(true, true, true);"],
]);

rewrites("remove-feature-flag flag=process.env.X value=true", "a.js", [
  ['if (process.env.X === "true") a(); if (process.env.X) b();', "a(); b();"],
  ['if (process.env.X === "1") a();'],
  ["function f(process) { return process.env.X; }"],
]);

rewrites("react-remove-forward-ref", "a.js", [
  ["use(React.forwardRef((p, ref) => <a ref={ref} />));", "use(({ ref }) => <a ref={ref} />);"],
  ['import { forwardRef } from "other"; forwardRef((p, ref) => f(p, ref));'],
  ['// @flow\nimport { forwardRef } from "react"; forwardRef((p: P, ref) => f(p, ref));'],
  [
    'import { forwardRef as wrap } from "react";\nuse(wrap((p, r) => f(p, r)));',
    "use(({ ref: r = null, ...p }) => f(p, r));",
  ],
]);
