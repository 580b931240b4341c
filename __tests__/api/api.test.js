import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseExpression } from "@babel/parser";
import { AFTER, BEFORE, manyFiles, POW, Project, ROOT } from "../support/binary.js";

// Through jest's own CommonJS loader, as in a user's tests.
const api = createRequire(import.meta.url)("../../dist/index.cjs");
const { assertRewrite, babelToTerm, compile, compileFile, search, terms, termToBabel } = api;
const pow = compile(POW);

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(api.StramodError);
    return { ...error, message: error.message };
  }
}

test.each([
  [`<a b={1 as T} />; ${BEFORE}`, `<a b={1 as T} />; ${AFTER}`],
  [`<T>x; ${BEFORE}`, `<T>x; ${AFTER}`],
  [`let x: ?T; ${BEFORE}`, `let x: ?T; ${AFTER}`],
  [`\uFEFF${BEFORE}`, `\uFEFF${AFTER}`],
  [AFTER, AFTER],
])("transforms %j", (before, code) => {
  expect(pow.transform(before)).toMatchObject({ code, changed: before !== code });
});

test.each([
  ["rules", () => compile("main = nonesuch", { path: "r.str" }), "r.str:1:8: error"],
  ["usage", () => compileFile("nonesuch.str"), "no rule file"],
  ["usage", () => pow.transform("", { path: "a.css" }), "a.css"],
  ["usage", () => pow.transform("", { args: { n: 1 } }), "must be a string"],
  ["source", () => pow.transform("a b", { path: "a.js" }), "a.js:1:2: syntax error"],
  ["source", () => compile("repeat(id)").transform("", { timeout: 0.05 }), "timed out"],
  ["source", () => compile("<exit> 0").transform(""), "exit"],
  ["source", () => compile('<read-text-file> "a"').transform(""), "cannot read"],
  ["source", () => termToBabel(terms.make("Nonesuch")), "Nonesuch"],
])("throws a %s error for %s", (code, action, message) => {
  expect(thrownBy(action)).toMatchObject({ code, message: expect.stringContaining(message) });
});

test("applies to globs, in threads, with a result for each file", async () => {
  const project = new Project({ ...manyFiles(10), "src/z.js": "Math.pow(a, b" });
  const progress = [];
  const results = await compileFile(project.path("pow.str")).apply("src/*.js", {
    cwd: project.root,
    onResult: (_, { done, total }) => progress.push(done / total),
  });
  expect(results.map(({ status }) => status)).toEqual([...Array(10).fill("changed"), "failed"]);
  expect([progress.length, progress.at(-1), project.read("src/0009.js")]).toEqual([11, 1, AFTER]);
  await expect(pow.apply("*.ts", { cwd: project.root })).rejects.toMatchObject({ code: "usage" });
});

test("previews, reviews, searches and stops", async () => {
  const { root: cwd } = new Project({ "a.js": BEFORE + BEFORE, "b.js": BEFORE });
  const review = ({ index }) => (index === 2 ? "accept" : "skip");
  expect(await pow.apply(".", { cwd, dryRun: true, review })).toMatchObject([
    { status: "changed", diff: expect.stringContaining(` ${BEFORE}-${BEFORE}+${AFTER}`) },
    { status: "skipped" },
  ]);
  expect(await pow.search("b.js", { cwd })).toMatchObject([{ matches: [{ rule: "Pow" }] }]);
  const controller = new AbortController();
  const options = { cwd, signal: controller.signal, onResult: () => controller.abort() };
  expect(await search("2", ".", options)).toMatchObject([{ matches: [{ line: 1 }, { line: 2 }] }]);
});

describe("externals", () => {
  const rules = "external f(s|t)\nR: NumericLiteral(n) -> <f(inc|10)> n";
  const using = (f) => compile(rules, { externals: { f } });

  test.each([
    [(n, s, t) => terms.make("NumericLiteral", s(n) + t + 0.5), "g(12.5);"],
    [() => [terms.parse('Identifier("a")'), terms.make("NullLiteral")], "g(a, null);"],
    [() => null, "g(1);"],
    [() => false, "g(1);"],
  ])("%s", (f, after) => {
    expect(using(f).transform("g(1);").code).toBe(after);
  });

  test.each([
    [() => JSON.parse("{"), "the external `f` failed"],
    [async () => 1, "a promise is no term"],
    [() => ({}), "is no term"],
  ])("%s fails that file alone", async (f, message) => {
    const { root: cwd } = new Project({ ...manyFiles(9, "g();"), "a.js": "g(1);" });
    const [first, second] = await using(f).apply(".", { cwd });
    expect(first.errors).toMatchObject([{ message: expect.stringContaining(message) }]);
    expect(second.status).toBe("unchanged");
  });
});

test("converts between Babel nodes and terms, and reads terms", () => {
  const term = babelToTerm(parseExpression("f(1.5)"));
  expect(terms.print(term)).toBe('CallExpression(Identifier("f"),[NumericLiteral(1.5)])');
  const [argument] = terms.childrenOf(terms.childrenOf(term)[1]);
  expect(terms.nameOf(argument)).toBe("NumericLiteral");
  expect(terms.valueOf(terms.childrenOf(argument)[0])).toBe(1.5);
  expect(termToBabel(term)).toMatchObject({ type: "CallExpression", callee: { name: "f" } });
});

test("helps to test a codemod", async () => {
  assertRewrite(pow, BEFORE, AFTER);
  expect(() => assertRewrite(pow, BEFORE, "g();\n")).toThrow(`-g();\n+${AFTER}`);
  const project = new Project({ "pow.before.js": BEFORE, "pow.after.js": AFTER });
  expect(await api.testFixtures(project.root)).toMatchObject([{ status: "passed" }]);
});

test("works from the packed tarball: the command, import, require and tsc", async () => {
  const use = `const pow = stramod.compileFile("pow.str");
    pow.apply("src", { dryRun: true }).then((results) => console.log(results.length, pow.transform("Math.pow(a, b)").code));`;
  const typed = `import { compile, terms, type FileResult, type Term } from "stramod";
    const externals = { name: (term: Term) => terms.nameOf(term) };
    export const results: Promise<FileResult[]> = compile("", { externals }).apply("src");
    // @ts-expect-error
    compile("").apply("src", { dryRun: "yes" });`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "node16",
    lib: ["es2020"],
    types: [],
  };
  const project = new Project({
    ...manyFiles(10),
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["typed.mts", "typed.cts"] }),
    "use.mjs": `import * as stramod from "stramod"; ${use}`,
    "use.cjs": `const stramod = require("stramod"); ${use}`,
    "typed.mts": typed,
    "typed.cts": typed,
  });
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const { code, stdout, stderr } = await project.shell(
    `set -e
     # npm runs a folder's prepare script whatever it is told, which would replace dist under other tests.
     mkdir copy && cp -r '${ROOT}'/{bin,dist,codemods,docs,package.json} copy
     (cd copy && npm pkg delete scripts dependencies && npm pack --silent > /dev/null)
     npm install --silent --offline --no-audit ./copy/*.tgz
     # The packages that it depends on come from the checkout, so that no network is needed.
     for name in ${Object.keys(dependencies).join(" ")}; do
       mkdir -p $(dirname node_modules/$name) && ln -s '${ROOT}'/node_modules/$name node_modules/$name
     done
     rm -r copy
     node use.mjs; node use.cjs; node '${join(ROOT, "node_modules/typescript/bin/tsc")}'
     node_modules/.bin/stramod apply exponent-operator src`,
  );
  expect({ code, stdout, stderr }).toEqual({
    code: 0,
    stdout: "10 a ** b\n10 a ** b\n",
    stderr: "10 files changed, 0 unchanged, 0 skipped, 0 failed\n",
  });
});
