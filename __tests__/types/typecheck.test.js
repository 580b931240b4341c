import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compile } from "../../src/index.ts";
import { applyTo, folderWith, outcomeOf, refusedWith } from "../support/projects.js";
import { COMPILERS, installed, tsconfig, typed } from "../support/typescript.js";

const check = (files, rules, options) => applyTo(files, rules, { typecheck: true, ...options });
const placesIn = (reports) =>
  reports.map((report) => report.replace(/: this change.*error:| TS\d+.*/g, ""));

const HEAD = "|[ $a.first() ]| -> |[ $a.head() ]|";

// 5.9 and 6 have one driver.
test.each(COMPILERS.slice(1))("%s: errors here, elsewhere, old and shared", async (compiler) => {
  const files = {
    "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
    "lib/tsconfig.json": tsconfig({ composite: true, outDir: "dist" }),
    "app/tsconfig.json": tsconfig({ noUnusedLocals: true }, { references: [{ path: "../lib" }] }),
    "lib/a.ts": `\uFEFF// é 😀
      export const q = { first: () => 1, head: () => "one" };
      export const used = q.first();
      export const unused = q.first();
      export const swap = (a: unknown, b: unknown) => [a, b];
      swap(q.old, 1);`,
    "app/use.ts": `import { used } from "../lib/a";\nexport const n: number = used;`,
    "app/log.ts": `declare const log: Function;
      export function f() {
        const x = 1;
        log(x);
        log(x);
      }
      log(1);`,
    ...installed(compiler),
  };
  const rules = `A: ${HEAD}\nB: |[ swap($a, $b) ]| -> |[ swap($b, $a) ]|\nC: |[ log($_); ]| -> |[ ]|`;
  const { changes, reports } = await check(files, rules);
  expect(changes).toEqual({
    "lib/a.ts": files["lib/a.ts"]
      .replace("unused = q.first", "unused = q.head")
      .replace("q.old, 1", "1, q.old"),
    "app/log.ts": expect.stringMatching(/x = 1;\s+log\(x\);\s+}$/),
  });
  expect(placesIn(reports)).toEqual([
    expect.stringMatching(/^app\/log.ts:[45] app\/log.ts:\d/),
    "lib/a.ts:3 app/use.ts:2:14:",
  ]);
});

test("changes that compile only together are made, or left out, together", async () => {
  const rules = `
    A: ${HEAD}
    B: member|[ first() { $$$body } ]| -> member|[ head() { $$$body } ]|`;
  const files = typed({
    "a.ts": "export class A { first() {} }\nexport class B { first() {} }",
    "b.ts": 'import { A, B } from "./a";\nnew A().first();\nnew B().first();\nnew A().first();',
    "c.ts": 'import { B } from "./a";\nexport const missed = new B().first;',
  });
  const { changes, reports } = await check(files, rules);
  expect(changes).toEqual({
    "a.ts": files["a.ts"].replace("first", "head"),
    "b.ts": files["b.ts"].replaceAll("A().first", "A().head"),
  });
  expect(placesIn(reports)).toEqual(["a.ts:2 c.ts:2:31:", "b.ts:3 b.ts:3:9:"]);
});

test("a review comes first, and the files that were not checked are named", async () => {
  const code =
    "const p = { first() {}, head() {} };\np.first();\n({ first() {} }).first();\np.first();\nexport {};";
  const files = typed({
    "a.ts": code,
    "b.js": "x.first();",
    "c.ts": "// @ts-nocheck\nx.first();",
    "d.vue": "<script>x.first();</script>",
    "template/tsconfig.json": { extends: "./missing.json" },
    "template/index.ts": "",
  });
  const review = ({ path, index }) => (path === "a.ts" && index === 1 ? "skip" : "accept");
  const { changes, reports } = await check(files, HEAD, { review, extensions: ["vue"] });
  expect(changes["a.ts"]).toBe(code.replace("p.first();\nexport", "p.head();\nexport"));
  expect(reports).toEqual([
    expect.stringMatching(/^a.ts:3: this change was left out.*TS2339/),
    "b.js:1: --typecheck did not check this file, as `checkJs` is off, and it has no `@ts-check`",
    "c.ts:1: --typecheck did not check this file, as it has `@ts-nocheck`",
    "d.vue:1: --typecheck did not check this file, as TypeScript does not read this kind of file",
  ]);
});

describe.each(["typescript", "typescript-7.0"])("%s: an all-or-nothing run", (compiler) => {
  test("is refused for a new error in a moved file, and not for an old one", async () => {
    const files = typed(
      {
        "a.ts": 'import { b } from "./b";\nexport const old: number = "";\nb.first();',
        "b.ts": "export const b = { first() {} };",
      },
      compiler,
    );
    const rules = `main = bottomup(try(\\ ${HEAD} \\)); move-path(|"a.ts", "new/c.ts")`;
    expect(outcomeOf(await check(files, rules))).toEqual(
      refusedWith(/^a.ts:3: the run would add a type error: TS2339/),
    );
  });
});

test("an all-or-nothing run that adds no error is written", async () => {
  const files = typed({
    "a.ts": 'export const old: number = "";',
    "b.ts": 'import "./a";\nexport { old } from "./a";',
  });
  const { changes } = await check(files, "move-file", { args: { from: "a.ts", to: "new/c.ts" } });
  expect(Object.keys(changes).sort()).toEqual(["a.ts", "b.ts", "new/c.ts"]);
});

describe("the command", () => {
  const CLI = fileURLToPath(new URL("../../bin/stramod.js", import.meta.url));
  const run = (files, args, input) =>
    spawnSync(process.execPath, [CLI, "apply", ...args], {
      cwd: folderWith(files),
      encoding: "utf8",
      input,
    });
  const TYPED = '|[ $a.substr($n) ]| -> |[ $a.slice($n) ]| where <has-type(|"string")> a';
  const SITE = { "a.ts": '"s".substr(1);' };
  const fake = (version, code = "") => ({
    "node_modules/typescript/package.json": { name: "typescript", version },
    "node_modules/typescript/index.js": code,
  });

  test.each([
    [{}, /the package `typescript` is not found.*npm install/],
    [fake("4.9.5"), /typescript 4.9.5 in .* cannot be used: it is too old; install/],
    [fake("9.0.0"), /typescript 9.0.0 in .* has no API that stramod knows; install/],
    [
      typed({ "tsconfig.json": { extends: "./gone.json" } }),
      /cannot read tsconfig.json: .*gone.json/,
    ],
  ])("ends with exit code 2 if there are no types to be had (%#)", (files, message) => {
    const { status, stderr } = run({ ...SITE, ...files }, ["-e", TYPED, "."]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  });

  test("loads no compiler before a site asks", () => {
    const files = { "a.ts": "a.substr(1, 2);", ...fake("6.0.0", "throw new Error()") };
    expect(run(files, ["-e", TYPED, "."]).status).toBe(0);
  });

  test("checks stdin in place of the file, without a tsconfig.json, and prints JSON", () => {
    const args = ["-e", HEAD, "--typecheck", "--json", "--check", "--stdin-filepath", "a.js"];
    const code = "({ first() {} }).first();\n({ first() {}, head() {} }).first();";
    const { status, stdout } = run({ "a.js": "", ...installed() }, args, code);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      edits: [{ line: 2 }],
      reports: [{ kind: "skipped", line: 1 }],
    });
  });
});

test("the compiler loads once, is told of, and does not count against the time limit", async () => {
  const real = fileURLToPath(new URL("../../node_modules/typescript", import.meta.url));
  const slow = `
    require("node:fs").appendFileSync(__dirname + "/loads", "once");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    module.exports = require(${JSON.stringify(real)});`;
  const files = {
    "tsconfig.json": tsconfig({ lib: ["es5"] }),
    "node_modules/typescript/package.json": { name: "typescript", version: "6.0.0" },
    "node_modules/typescript/index.js": slow,
    ...Object.fromEntries(
      Array.from({ length: 12 }, (_, index) => [`${index}.ts`, '"s".substr(1);']),
    ),
  };
  const statuses = new Set();
  const rules = '|[ $a.substr($n) ]| -> |[ $a.slice($n) ]| where <has-type(|"string")> a';
  const { changes, errors } = await applyTo(files, rules, {
    jobs: 4,
    timeout: 1,
    onStatus: (each) => statuses.add(each),
  });
  expect(errors).toEqual([]);
  expect(changes).toMatchObject({
    "11.ts": '"s".slice(1);',
    "node_modules/typescript/loads": "once",
  });
  expect(statuses).toContain("Loading the types of tsconfig.json");
});

test("a type that is none is an error of the rules", async () => {
  const rules = compile('|[ f($a) ]| -> a where <has-type(|"string; let x")> a');
  expect(() => rules.transform("f(1);")).toThrow('"string; let x" is no TypeScript type');
});
