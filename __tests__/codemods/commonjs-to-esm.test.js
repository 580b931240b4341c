import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundledFolder } from "../../src/runner/rule-files/lookup.ts";
import { reports, rewrites } from "../support/codemods.js";

test("a converted module exports what it did before, by default and by name", () => {
  const folder = mkdtempSync(join(tmpdir(), "stramod-"));
  const names = ["named", "object"];
  for (const name of names) {
    const fixture = join(bundledFolder(), "commonjs-to-esm", name);
    copyFileSync(`${fixture}.before.js`, join(folder, `${name}.cjs`));
    copyFileSync(`${fixture}.after.js`, join(folder, `${name}.mjs`));
  }
  const script = `
    const show = (api) => Object.keys(api).sort().map((key) =>
      [key, typeof api[key] === "function" ? api[key]("a/b") : api[key]]);
    for (const name of ${JSON.stringify(names)}) {
      const { default: before } = await import("./" + name + ".cjs");
      const { default: after, ...named } = await import("./" + name + ".mjs");
      console.log(JSON.stringify([before, after, named].map(show)));
    }`;
  try {
    const options = { cwd: folder, encoding: "utf8" };
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], options);
    const modules = output.trim().split("\n").map(JSON.parse);
    expect(modules.map(([before]) => before.length)).toEqual([4, 4]);
    for (const [before, ...after] of modules) expect(after).toEqual([before, before]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

rewrites("commonjs-to-esm", "a.js", [
  ["module.exports = class A {};", "export default class A {}"],
  ['const a = require("a"); a(); require("b");'],
  ['const a = require("..");'],
  ["exports.a = 1; exports.a = 2;"],
  ["exports.default = 1;"],
  [
    "function f() {}\nmodule.exports = f;\nmodule.exports.n = 1;\nmodule.exports.default = f;",
    "function f() {}\nexport default f;\nexport const n = 1;\nf.n = n;\nf.default = f;",
  ],
  ["function f() {} module.exports = f; exports.n = 1;"],
  ['const a = require("./a").default;'],
  ['const { default: a } = require("./a");'],
  ['const B = require("pkg").B; f();', 'import pkg from "pkg"; const B = pkg.B; f();'],
  ["exports.f = 1; exports.g = (f) => exports.f;"],
  ["const { on } = require('process');", "import process from 'process';\nconst { on } = process;"],
  ["const a = require(`./a`);", 'import a from "./a.js";'],
  [
    'const a = require("a")(), b = require("b");',
    'import a2 from "a";\nimport b from "b";\nconst a = a2();',
  ],
  [
    "exports = module.exports = f;\nexports.g = g;\nfunction f() { return exports.g; }\nfunction g() {}",
    "export default f;\nexport { g };\nf.g = g;\nfunction f() { return f.g; }\nfunction g() {}",
  ],
  ["var app = exports = module.exports = {};", "var app = {};\nexport default app;"],
  ["var a = exports.a = 1;", "var a = 1;\nexport { a };\nexport default { a };"],
  ["module.exports = this;"],
  ["module.exports = 0777;"],
  ["module.exports = (function () { return this; })();"],
  ["module.exports = function (a) { a = 1; return arguments[0]; };"],
  ["{ function f() {} } module.exports = f;"],
  ["function f() {} function f() {} module.exports = f;"],
  ["const o = Object.freeze({}); o.a = 1; module.exports = o;"],
  ["var package = 1; module.exports = package;"],
  ["module.exports = 1; return;"],
]);

rewrites("commonjs-to-esm", "a.cjs", [["module.exports = 1;"]]);

reports("commonjs-to-esm", "a.js", [
  ["require(name);", "whose path is computed; use `await import()`"],
  ['const f = () => require("a");', "in a function; move it"],
  ['const a = b || require("a");', "conditional"],
  ['const a = require("a") || b;'],
  ['require.resolve("a");', "use `import.meta.resolve`"],
  ["f(require);", "used here as a value"],
  ["f(module);", "used here as an object"],
  ["f(module.parent.id);", "only `require.main === module`"],
  ['if (typeof module === "object") f();', "picks a module system"],
  ['require("./a.node");', "an addon"],
  ['require("..");', "leads to no known file"],
  ["if (a) module.exports = 1;", "just once"],
  ["module.exports = 1;\nmodule.exports = 2;", "just once"],
  ["exports = {};", "exports nothing"],
  ["module.exports.a = 1;\nmodule.exports = {};", "before line 2 replaces it"],
  ["module.exports = {};\nexports.a = 1;", "no longer `module.exports` after line 1"],
  ["var exports = exports || {}; module.exports = exports;", "`var exports`"],
  ["exports.f = make(); exports.g = () => exports.f();", "may need its `this`"],
  ["exports.n = 0; exports.f = function () { this.n++; };", "`this.n`, which changes an export"],
  ["export const a = 1; module.exports = a;", "beside `export`"],
  ['const old = Array.from;\nrequire("shim");', "must run after line 1"],
  ['const c = require("dotenv").config();\nconst a = require("a");', "must run after line 1"],
  ['const log = require("debug")("x"), m = new Map();\nconst a = require("a");'],
  ['const { a } = require("pkg");', "check that it has named exports"],
  ['const a = require("@scope/pkg/part");', "needs an extension"],
  ['const a = require("@scope/pkg");'],
  ['module.exports = "\\1";', "octal escape"],
  ['module.exports = "\\\\1\\0";'],
]);
