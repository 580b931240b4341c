/** `commonjs-to-esm` on several files. Node judges: a package must print what it printed before. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFile } from "../../src/index.ts";
import { applyTo, folderWith, outcomeOf, refusedWith } from "../support/projects.js";

const codemod = compileFile("commonjs-to-esm");
const args = { package: "true" };
const lines = (...each) => `${each.join("\n")}\n`;

const PACKAGE = {
  "package.json": {
    name: "shop",
    bin: { shop: "bin/shop", old: "./bin/old" },
    module: "bundled.mjs",
    scripts: { old: "node ./bin/old now", test: "node test" },
  },
  "bundled.mjs": "export const wrong = true;",
  "bin/shop": lines("#!/usr/bin/env node", 'require("../test");'),
  "bin/old": lines("#!/usr/bin/env node", 'console.log(010, require("..").name);'),
  "index.js": 'module.exports = require("./lib/");\n',
  "lib/index.js": lines(
    "exports = module.exports = shop;",
    "function shop() { return exports.price; }",
    "exports.price = 3;",
    "if (shop) exports.open = true;",
    "if (!module.parent) console.log('lib is main');",
  ),
  "lib/store.js": lines("exports.save = () => 1;", "exports.saveTwice = () => exports.save() * 2;"),
  "lib/counter.js": "module.exports = { count: 0, add() { this.count++; } };\n",
  "lib/twice.js": lines("exports.a = 1;", "exports.a = 2;", "exports.default = Object.keys(exports);"),
  "lib/even.js": lines('const odd = require("./odd");', "exports.is = (n) => !n || odd.is(n - 1);"),
  "lib/odd.js": lines('const even = require("./even");', "exports.is = (n) => !!n && even.is(n - 1);"),
  "lib/base.js": lines("exports.early = 1;", 'exports.late = require("./derived").sum;'),
  "lib/derived.js": lines('const { early } = require("./base");', "exports.sum = early + 1;"),
  "lib/lazy.js": lines(
    'module.exports = Object.assign({}, { load: () => require("./twice").a });',
    "if (!module.parent) console.log('lazy is main');",
  ),
  "lib/nothing.js": "globalThis.loaded = true;\n",
  "lib/bump.js": 'require("./counter").add();\n',
  "lib/rates.json": { vat: 20 },
  "test/index.js": lines(
    'const shop = require("..");',
    'const { price, open } = require("../lib");',
    'const store = require("../lib/store");',
    'require("../lib/bump");',
    'const { count } = require("../lib/counter");',
    'const twice = require("../lib/twice"), nothing = require("../lib/nothing");',
    'const { is } = require("../lib/even"), { late } = require("../lib/base");',
    'const { load } = require("../lib/lazy");',
    'const { vat } = require("../lib/rates");',
    'const { hidden } = require("old"), part = require("old/part");',
    'const { named } = require("both"), whole = require("both");',
    "store.save = () => 5;",
    "console.log(shop(), price, open, store.saveTwice(), count, twice, typeof nothing, loaded);",
    "console.log(is(4), late, load(), vat, hidden, part, named, whole(), require.main === module);",
  ),
  "node_modules/old/index.js": 'module.exports = Object.fromEntries([["hidden", 1]]);',
  "node_modules/old/part.js": "module.exports = 2;",
  "node_modules/both/package.json": { exports: { import: "./a.mjs", require: "./a.js" } },
  "node_modules/both/a.js": "module.exports = () => 4; module.exports.named = 3;",
  "node_modules/both/a.mjs": "export const named = 3;",
};

const outputsIn = (cwd, commands) =>
  commands.map((command) =>
    execFileSync(process.execPath, command.split(" "), { cwd, encoding: "utf8", stdio: "pipe" }),
  );

test("a package prints the same after a run with package=true", async () => {
  const cwd = folderWith(PACKAGE);
  const manifest = () => JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  const outputs = () =>
    outputsIn(cwd, ["test", "lib", ...Object.values(manifest().bin), "-p require('./')()"]);
  const before = outputs();
  const results = await codemod.apply(".", { cwd, args });
  expect(results.flatMap(({ errors }) => errors)).toEqual([]);
  expect(outputs()).toEqual(before);
  expect(manifest()).toMatchObject({
    type: "module",
    main: "index.js",
    bin: { shop: "bin/shop", old: "./bin/old.cjs" },
    scripts: { old: "node ./bin/old.cjs now", test: "node test" },
  });
  const kept = Object.keys(PACKAGE).filter((path) => !existsSync(join(cwd, path)));
  expect(kept).toEqual(["bin/old", "lib/base.js", "lib/derived.js", "lib/lazy.js"]);
  const reported = results.filter(({ reports }) => reports.length > 0).map(({ path }) => path);
  expect(reported).toEqual([...kept, "test/index.js"]);
  const again = await codemod.apply(".", { cwd, args });
  expect(again.filter(({ status }) => status !== "unchanged")).toEqual([]);
});

test("without package=true, both sides of each import agree, and no file moves", async () => {
  const cwd = folderWith(PACKAGE);
  const before = outputsIn(cwd, ["test", "bin/old"]);
  const results = await codemod.apply(".", { cwd });
  expect(outputsIn(cwd, ["test", "bin/old"])).toEqual(before);
  const changed = results.filter(({ status }) => status === "changed").map(({ path }) => path);
  expect(changed).toEqual(expect.arrayContaining(["index.js", "lib/index.js", "test/index.js"]));
  expect(Object.keys(PACKAGE).filter((path) => !existsSync(join(cwd, path)))).toEqual([]);
});

describe("a file that does not parse", () => {
  const files = { "package.json": {}, "a.js": "module.exports = 1;", "bad.js": "require(" };

  test("stops a run with package=true", async () => {
    expect((await applyTo(files, "commonjs-to-esm", { args })).changes).toEqual({});
  });

  test("stops no other run", async () => {
    const { changes } = await applyTo(files, "commonjs-to-esm");
    expect(changes).toEqual({ "a.js": "export default 1;" });
  });
});

describe("with package=true", () => {
  const convert = (files, options) =>
    applyTo({ "a.js": "exports.a = 1;", ...files }, "commonjs-to-esm", { args, ...options });

  test("there has to be a package.json", async () => {
    expect(outcomeOf(await convert({}))).toEqual(refusedWith(/no package.json/));
  });

  test("no script of the package may lie outside the paths", async () => {
    const run = convert({ "package.json": {}, "b.js": "" }, { paths: ["a.js", "package.json"] });
    expect(outcomeOf(await run)).toEqual(refusedWith(/^b.js: .* would make this an ES module/));
  });

  test("an entry point that stays CommonJS is named", async () => {
    const { changes } = await convert({ "package.json": "{}", "index.js": "require(name);" });
    expect(JSON.parse(changes["package.json"])).toEqual({ type: "module", main: "index.cjs" });
  });

  test("a package in which nothing is converted stays as it is", async () => {
    const { changes } = await convert({ "package.json": {}, "a.js": "require(name);" });
    expect(changes).toEqual({});
  });

  test.each([
    [".eslintrc.js", "module.exports = {};", /tool's configuration/],
    ["b.js", "// stramod-ignore-file\nmodule.exports = {};", undefined],
    ["b.js", "leak = 1;", /no variable/],
    ["test/b.js", "with (a) {}", /"test\/\*.js" in package.json does not match/],
  ])("%s is renamed for %j", async (path, text, report) => {
    const manifest = { scripts: { test: "tape 'test/*.js'" } };
    const { changes, reports } = await convert({ "package.json": manifest, [path]: text });
    expect(changes).toMatchObject({ [path]: null, [path.replace(/js$/, "cjs")]: text });
    if (report) expect(reports).toContainEqual(expect.stringMatching(report));
  });

  test("a script for browsers and a .cjs file need nothing", async () => {
    const files = { "package.json": {}, "page.js": "leak = document.title;", "b.cjs": "exports.b = 1;" };
    const { changes, reports } = await convert(files);
    expect([Object.keys(changes), reports]).toEqual([["a.js", "package.json"], []]);
  });

  test("a file that is loaded afresh stays CommonJS", async () => {
    const reload = 'delete require.cache[require.resolve("./a")]; require("./a");';
    const { changes, reports } = await convert({ "package.json": {}, "b.js": reload });
    expect([changes, reports[0]]).toEqual([{}, expect.stringMatching(/^a.js:1: .*b.js, which may/)]);
  });

  test("a declaration file that no longer fits is reported", async () => {
    const { reports } = await convert({ "package.json": {}, "a.d.ts": "export = {};" });
    expect(reports).toEqual([expect.stringMatching(/^a.d.ts:1: .*`export default`/)]);
  });
});
