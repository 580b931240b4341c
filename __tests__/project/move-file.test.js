import { applyTo, outcomeOf, refusedWith } from "../support/projects.js";

const move = (files, from, to, options) =>
  applyTo(files, "move-file", { args: { from, to }, ...options });

test("every way to name a module follows it, and nothing else does", async () => {
  const code = (a, file) => `/// <reference path="${file}" />
import "${a}";
export * from '${a}.js';
import q = require("${a}");
/** @type {import("${a}").A} @import { A } from "${a}" */
let t: typeof import("${a}");
declare module "${a}" {}
function f() {
  require(\`${a}\`), require.resolve("${a}"), import("${a}.ts?worker"), import.meta.resolve("${a}.js");
  jest.mock("${a}"), vi.importActual<T>("${a}"), vi.mock(import("${a}")), new URL("${file}", import.meta.url);
}
/** @example import("./a") */
log("./a"); // import "./a"
`;
  const { changes, reports } = await move(
    { "a.ts": "", "b.ts": code("./a", "a.ts") },
    "a.ts",
    "x/c.ts",
  );
  expect(changes).toEqual({ "a.ts": null, "x/c.ts": "", "b.ts": code("./x/c", "x/c.ts") });
  expect(reports).toEqual([]);
});

test.each([
  ["./d", "d/index.ts", "e/index.ts", "./e"],
  ["./d/", "d/index.ts", "e/index.ts", "./e/"],
  ["./d/", "d/index.ts", "e.ts", "./e"],
  ["./d/index", "d/index.ts", "e/index.ts", "./e/index"],
  ["./d/index.js", "d/index.ts", "e.tsx", "./e.js"],
  ["./d", "d.ts", "e/index.ts", "./e"],
  ["./d", "d.ts", "d/index.ts", "./d"],
  ["./d.js", "d.js", "d.ts", "./d.js"],
  ["./d", "d.ts", "e.mts", "./e.mjs"],
  ["./d", "d.js", "d.cjs", "./d.cjs"],
  ["./d", "d/index.js", "d/index.mjs", "./d/index.mjs"],
  ["./d.json", "d.json", "e/d.json", "./e/d.json"],
  ["#lib/d.js", "lib/d.ts", "lib/e/f.ts", "#lib/e/f.js"],
  ["@/d", "src/d.ts", "lib/e.ts", "#lib/e"],
  ["@/d", "src/d.ts", "e.ts", "./e"],
])("%s, when %s moves to %s, becomes %s", async (specifier, from, to, expected) => {
  const files = {
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "package.json": { imports: { "#lib/*": "./lib/*" } },
    "main.ts": `import "${specifier}";\n`,
    [from]: "1\n",
  };
  const { changes, errors } = await move(files, from, to);
  expect([changes["main.ts"] ?? files["main.ts"], changes[to], errors]).toEqual([
    `import "${expected}";\n`,
    "1\n",
    [],
  ]);
});

test("a folder takes its sources and JSON along; an asset stays, and is still found", async () => {
  const files = {
    "a/x.js":
      'import "./y.js";\nimport "./s.css";\nimport "../top.js";\nimport "../generated/z.js";\n',
    "a/y.js": 'require("./d.json");\n',
    "a/d.json": "{}",
    "a/s.css": "",
    "top.js": 'import "./a/y.js";\n',
  };
  const { changes, reports } = await move(files, "a", "lib/b");
  expect(changes).toEqual({
    ...{ "a/x.js": null, "a/y.js": null, "a/d.json": null, "lib/b/d.json": "{}" },
    "lib/b/x.js":
      'import "./y.js";\nimport "../../a/s.css";\nimport "../../top.js";\nimport "../../generated/z.js";\n',
    "lib/b/y.js": files["a/y.js"],
    "top.js": 'import "./lib/b/y.js";\n',
  });
  expect(reports).toEqual([expect.stringMatching(/^a\/s.css.*stays/)]);
});

test("a specifier that the moved file would capture is mended too", async () => {
  const { changes } = await move(
    { "u/index.ts": "", "x.ts": "", "m.ts": 'import "./u";' },
    "x.ts",
    "u.ts",
  );
  expect(changes["m.ts"]).toBe('import "./u/index";');
});

test("a declaration file goes with its script, into a folder", async () => {
  const { changes } = await move({ "a.js": "", "a.d.ts": "" }, "a.js", "lib/");
  expect(changes).toEqual({ "a.js": null, "a.d.ts": null, "lib/a.js": "", "lib/a.d.ts": "" });
});

test("entries of package.json and tsconfig.json are mended, or else reported", async () => {
  const manifest = (path) => `{
  "main": "${path}",
  "bin": { "a": "./${path}.ts" },
  "exports": { "./built": "./dist/a.js" },
  "scripts": { "start": "tsx src/a.ts" }
}`;
  const config = (path) =>
    `{ /* c */ "compilerOptions": { "outDir": "dist", "paths": { "a": ["./${path}.ts"] } } }`;
  const files = {
    "package.json": manifest("src/a"),
    "tsconfig.json": config("src/a"),
    "src/a.ts": "",
    "src/m.ts": 'import "a";',
  };
  const whole = await move(files, "src/a.ts", "src/b.ts");
  expect(whole.changes).toEqual({
    ...{ "src/a.ts": null, "src/b.ts": "" },
    ...{ "package.json": manifest("src/b"), "tsconfig.json": config("src/b") },
  });
  expect(whole.reports).toEqual([
    expect.stringMatching(/^package.json:4: .*dist\/a.js/),
    expect.stringMatching(/^package.json:5: /),
  ]);
  const part = await move(files, "src/a.ts", "src/b.ts", { paths: "src" });
  expect(part.changes).toEqual({ "src/a.ts": null, "src/b.ts": "", "src/m.ts": 'import "./b";' });
  expect(part.reports[0]).toMatch(
    /^package.json:2: `main` should become "src\/b", but this file lies outside the paths/,
  );
});

test("paths that are made when the code runs are reported, if the move can affect them", async () => {
  const files = {
    "l/a.js": "read(__dirname);\n",
    "m.js":
      "import(`./l/${x}.js`);\nimport(`./other/${x}.js`);\nrequire(x);\nimport.meta.glob('./l/*.js');\n__dirname;\n",
  };
  const { reports } = await move(files, "l/a.js", "k/a.js");
  expect(reports.map((line) => line.split(": ")[0])).toEqual([
    "l/a.js:1",
    "m.js:1",
    "m.js:3",
    "m.js:4",
  ]);
});

test("a file that does not parse matters only if it names the moved one", async () => {
  const files = { "a.js": "", "bad.js": "let let;" };
  expect(outcomeOf(await move(files, "a.js", "b.js"))).toEqual({
    changes: { "a.js": null, "b.js": "" },
    errors: [],
  });
  const naming = { ...files, "bad.js": 'import "./a.js";\nlet let;' };
  expect(outcomeOf(await move(naming, "a.js", "b.js"))).toEqual(
    refusedWith(/^bad.js:2: .*does not parse/),
  );
});

const IMPORT = 'import "../src/a.js";\n';

test.each([
  ["src/none.js", "src/b.js", {}, /^src\/none.js: .*does not exist/],
  ["src/a.js", "lib/a.js", {}, /outside the paths/],
  ["src/a.js", "../a.js", {}, /outside the project/],
  ["src/a.js", "src/out/a.js", { "src/out": { link: "../.." } }, /outside the project/],
  ["src/a.js", "src/dist/a.js", { ".gitignore": "dist\n" }, /is ignored/],
  ["src/a.js", "src/node_modules/a.js", {}, /is ignored/],
  ["src/a.js", "src/.env", {}, /neither a source nor a JSON file/],
  ["src/s.json", "src/s.js", { "src/s.json": "{}" }, /must stay a JSON file/],
  ["src/l.js", "src/m.js", { "src/l.js": { link: "a.js" } }, /is a link/],
  ["src/a.js", "src/l.js", { "src/l.js": { link: "nowhere" } }, /^src\/l.js|taken/],
  ["src/a.js", "src/f/a.js", { "src/f": "" }, /src\/f is no folder/],
  [
    "src/a.js",
    "src/b.js",
    { "test/t.js": IMPORT },
    /^test\/t.js:1: .*would have to change, but this file lies outside the paths/,
  ],
  [
    "src/a.js",
    "src/b.js",
    { "src/t.js": `// stramod-ignore\n${IMPORT}` },
    /^src\/t.js:2: .*stramod-ignore/,
  ],
])("moving %s to %s is refused, with %j", async (from, to, more, cause) => {
  const run = await move({ "src/a.js": "", ...more }, from, to, { paths: "src" });
  expect(outcomeOf(run)).toEqual(refusedWith(cause));
});

test("a glob takes the new path too, if it matches", async () => {
  const to = async (path) =>
    (await move({ "src/a.js": "" }, "src/a.js", path, { paths: "src/*.js" })).errors.length;
  expect([await to("src/b.js"), await to("src/deep/b.js")]).toEqual([0, 1]);
});
