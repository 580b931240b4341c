/** What docs/architecture.md promises of the source's layout. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { Linter } from "eslint";
import { inlinePrepared, UNBUNDLED } from "../scripts/build/bundles.ts";
import { layers } from "../scripts/lint/layers.js";
import { NODE_TYPES_PATH, nodeTypes } from "../scripts/node-types.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

test("the generated types of nodes are up to date; if not, run `npm run generate`", () => {
  expect(readFileSync(NODE_TYPES_PATH, "utf8")).toBe(nodeTypes());
});

test("each folder has an entry file that starts by saying what the folder is for", () => {
  const folders = readdirSync(join(ROOT, "src"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ parentPath, name }) => join(parentPath, name, "index.ts"));
  const hasHeader = (path) =>
    existsSync(path) && /^(#!.*\n)?\/\*\*/.test(readFileSync(path, "utf8"));
  expect(folders.filter((path) => !hasHeader(path))).toEqual([]);
});

test.each([
  ["rules/a.ts", "../stratego/index.ts", undefined],
  ["stratego/a.ts", "../rules/index.ts", /must not import `rules`/],
  ["javascript/a.ts", "../stratego/index.ts", /knows no rules/],
  ["engine/a.ts", "node:fs", /runs in a browser/],
  ["runner/a.ts", "node:fs", undefined],
  ["cli/a.ts", "../runner/index.ts", /imports only `index.ts`/],
  ["stratego/syntax/a.ts", "../load/index.ts", /import each other/],
])("the lint rule for layers, on %s importing %s", (file, specifier, complaint) => {
  const config = {
    files: ["**/*.ts"],
    plugins: { stramod: { rules: { layers } } },
    rules: { "stramod/layers": "error" },
  };
  const messages = new Linter({ cwd: ROOT })
    .verify(`import "${specifier}";`, config, join(ROOT, "src", file))
    .map(({ message }) => message);
  expect(messages).toEqual(complaint ? [expect.stringMatching(complaint)] : []);
});

test("the engine bundles for a browser, and runs without any of Node's globals", async () => {
  // The plugin would import these all at once, and jest cannot link shared modules concurrently.
  for (const name of readdirSync(join(ROOT, "src"), { recursive: true })) {
    if (name.endsWith(".prepared.ts")) await import(join(ROOT, "src", name));
  }
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["src/engine/index.ts"],
    bundle: true,
    write: false,
    platform: "browser",
    globalName: "engine",
    // Loaded on demand, and not by this run.
    external: UNBUNDLED,
    define: { "process.env.BABEL_8_BREAKING": "false" },
    plugins: [inlinePrepared],
  });
  const engine = runInNewContext(`${outputFiles[0].text}; engine`);
  const text = 'R: |[ f($a) ]| -> |[ g($a) ]| where <is-global> "f"';
  const rules = engine.compileRewrite({ main: { path: "rules.str", text }, files: {} });
  expect(rules.process("a.ts", "f(1);").edits).toMatchObject([{ start: 0, end: 1, text: "g" }]);
});

test("the architecture page names files that exist", () => {
  const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
  const layer = /`((?:terms|stratego|javascript|project|rules|engine|runner|cli)\/[\w./-]*)`/g;
  const paths = Array.from(page.matchAll(layer), ([, path]) => path);
  expect(paths.length).toBeGreaterThan(30);
  expect(paths.filter((path) => !existsSync(join(ROOT, "src", path)))).toEqual([]);
});
