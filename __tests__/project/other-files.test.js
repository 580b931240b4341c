import { compile } from "../../src/index.ts";
import { applyTo } from "../support/projects.js";

const answers = async (files, strategy, paths = "a.js") =>
  (await applyTo(files, `main = where(${strategy}; write-to-string; report(|<id>))`, { paths }))
    .reports;

describe("in-file", () => {
  const files = { "a.js": "", "b.js": "let x; f(x, y);", "bad.js": "(" };

  test("asks about the scope of the other file", async () => {
    const globals = "in-file(collect(is(Identifier); is-global; name-of))";
    expect(await answers(files, `<${globals}> "b.js"`)).toEqual(['a.js:1: ["f","y"]']);
  });

  test("fails for a file that is missing or does not parse", async () => {
    const strategy = '<filter(in-file(module-path))> ["bad.js", "b.js", "gone.js"]';
    expect(await answers(files, strategy)).toEqual(['a.js:1: ["b.js"]']);
  });

  test("leaves the run an ordinary one", async () => {
    const rules = 'A: |[ y ]| -> |[ z ]| where <in-file(id)> "a.js"';
    expect((await applyTo(files, rules)).changes).toEqual({ "b.js": "let x; f(x, z);" });
  });

  test("stops when it needs its own result", async () => {
    const { errors } = await applyTo(files, 'main = <in-file(main)> "b.js"', { paths: "a.js" });
    expect(errors).toEqual([expect.stringContaining("needs its own result for b.js")]);
  });
});

test("has-project fails for code that is given as a string", async () => {
  const rules = "A: |[ y ]| -> |[ z ]| where has-project";
  expect(compile(rules).transform("y;").code).toBe("y;");
  expect((await applyTo({ "a.js": "y;" }, rules)).changes).toEqual({ "a.js": "z;" });
});

test("cycle-through follows import and require, but not import()", async () => {
  const files = {
    "a.js": 'require("./b"); import("./d");',
    "b.js": 'import "./c.js";',
    "c.js": 'const later = () => require("./b");',
    "d.js": 'require("./a"); require("./d");',
  };
  const strategy = '<map(cycle-through(|<id>))> ["a.js", "c.js", "b.js", "d.js"]';
  expect(await answers(files, strategy)).toEqual([
    'a.js:1: [[],["b.js","c.js"],["b.js","c.js"],["d.js"]]',
  ]);
});

test.each([
  ["old", '("old","commonjs",[])'],
  ["old/part", '("old/part.js","commonjs",[])'],
  ["old/folder", '("old/folder/index.js","commonjs",[])'],
  ["old/package", '("old/package.json","json",[])'],
  ["both", '("both","dual",["a","b"])'],
  ["both/part", '("both/part","commonjs",[])'],
  ["new", '("new","module",["default"])'],
  ["missing", "0"],
  ["old/../../a", "0"],
])("installed-module of %s", async (specifier, answer) => {
  const exports = { ".": { import: "./a.mjs", require: "./a.js" }, "./part": "./a.js" };
  const files = {
    "a.js": "",
    "node_modules/old/package.json": { main: "part" },
    "node_modules/old/part.js": "",
    "node_modules/old/folder/index.js": "",
    "node_modules/both/package.json": { exports },
    "node_modules/both/a.js": "",
    "node_modules/both/a.mjs": 'export const a = 1; export * from "./b.mjs";',
    "node_modules/both/b.mjs": "export const b = 1; export default 2;",
    "node_modules/new/package.json": { type: "module" },
    "node_modules/new/index.js": "export default 1;",
  };
  const strategy = `<installed-module <+ !0> "${specifier}"`;
  expect(await answers(files, strategy)).toEqual([`a.js:1: ${answer}`]);
});

test("a `require` of a folder means its `main`, and an import its `module`", async () => {
  const files = {
    "package.json": { main: "old.js", module: "new.js" },
    "old.js": "",
    "new.js": "",
    "a.js": 'require(".");',
    "b.js": 'import ".";',
  };
  expect(await answers(files, '<resolve-module> "."', ["a.js", "b.js"])).toEqual([
    'a.js:1: "old.js"',
    'b.js:1: "new.js"',
  ]);
});

test("an argument picks another strategy, and so another kind of run", async () => {
  const rules = `/**
     * @arg [whole]
     * @strategy whole if whole=yes
     */
    main = alltd(\\ |[ a ]| -> |[ b ]| \\)
    whole = all-or-nothing; main`;
  const files = { "a.js": "a;", "bad.js": "a(" };
  const changesWith = async (whole) => (await applyTo(files, rules, { args: { whole } })).changes;
  expect(await changesWith("no")).toEqual({ "a.js": "b;" });
  expect(await changesWith("yes")).toEqual({});
});

describe("a script with a node hashbang and no extension", () => {
  const script = '#!/usr/bin/env node\nrequire("../a");\n';
  const files = { "a.js": "", "bin/tool": script, "bin/other": '#!/bin/sh\nrequire("../a");\n' };
  const rules = "A: |[ require ]| -> |[ load ]|";

  test("is mended after a move", async () => {
    const { changes } = await applyTo(files, "move-file", { args: { from: "a.js", to: "b.js" } });
    expect(changes).toEqual({ "a.js": null, "b.js": "", "bin/tool": script.replace("/a", "/b") });
  });

  test("moves with its folder", async () => {
    const { changes } = await applyTo(files, "move-file", { args: { from: "bin", to: "x/bin" } });
    expect(changes).toEqual({ "bin/tool": null, "x/bin/tool": script.replace("..", "../..") });
  });

  test("is taken by an ordinary run only if it is named", async () => {
    expect((await applyTo(files, rules)).changes).toEqual({});
    expect((await applyTo(files, rules, { paths: "bin/tool" })).changes).toEqual({
      "bin/tool": script.replace("require", "load"),
    });
  });
});
