import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compileFile } from "../../src/index.ts";
import { folderWith } from "../support/projects.js";

test("a package prints the same after commonjs-to-esm and finish-esm", async () => {
  const cwd = folderWith({
    "package.json": { name: "p" },
    "main.js": [
      'const { port } = require("./settings");',
      'const { extra } = require("./make");',
      'const { load, total } = require("./plugins");',
      'console.log(port, extra, total, load("node:path").posix.sep);',
    ].join("\n"),
    "settings.json": { port: 80 },
    "make.js": "function make() { return 2; }\nmake.extra = 1;\nmodule.exports = make;\n",
    "plugins/index.js": [
      'const make = require("../make");',
      'module.exports = { total: make() + require("./old"), load: (name) => require(name) };',
    ].join("\n"),
    "plugins/old.js": "module.exports = 010;\n",
  });
  const run = () => execFileSync(process.execPath, ["main.js"], { cwd, stdio: "pipe" }).toString();
  expect(run()).toBe("80 1 10 /\n");
  await compileFile("commonjs-to-esm").apply(".", { cwd, args: { interop: "true" } });
  await compileFile("finish-esm").apply(".", { cwd });
  expect(readdirSync(join(cwd, "plugins"))).toEqual(["index.cjs", "old.cjs"]);
  expect(run()).toBe("80 1 10 /\n");
});
