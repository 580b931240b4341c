/** The built `stramod/eslint` under real ESLint. */
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Random } from "../scripts/fuzz/random.ts";
import { Project, ROOT } from "./support/binary.js";

// Node's own `require`: ESLint and its parsers load several times slower through jest's.
const load = process.getBuiltinModule("node:module").createRequire(import.meta.url);
const { rule } = load("../dist/eslint.cjs");
const { compileFile } = load("../dist/index.cjs");
const typescriptParser = load("@typescript-eslint/parser");
const vueParser = load("vue-eslint-parser");

const project = new Project({
  "pad.str": `
    /** Use \`padded\`,
     * which knows about wide characters.
     *
     * More for those who read the rule. */
    Pad: |[ pad($a) ]| -> |[ $g($a) ]| where g := <import-name(|"m", "padded")>
    Own: |[ own($m) ]| -> |[ $g() ]| where name := <name-of> m; g := <import-name(|name, name)>
    Two: |[ two($a) ]| -> |[ $f($g($a)) ]| where f := <import-name(|"m", "f")>; g := <import-name(|"m", "g")>
    Drop: |[ drop(); ]| -> |[ ]|
    Swap: |[ swap($a, $b) ]| -> |[ $b ?? $a ]|
    Eval: e@|[ eval($_) ]| -> e where report(|"No {{ eval }}")`,
  "swap.str": `
    main = bottomup(try(Old)); remove-orphaned-imports
    Old: |[ old($a) ]| -> |[ $a.fresh() ]|`,
  "broken.str": "R: |[ f($a) ]| -> |[ g($b) ]|\n",
});
const rules = Object.fromEntries(
  ["pow", "pad", "swap"].map((name) => [name, rule(project.path(`${name}.str`))]),
);
const codemods = Object.fromEntries(
  ["pow", "pad", "swap"].map((name) => [name, compileFile(project.path(`${name}.str`))]),
);
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");
const withFix = (text, { range, text: fixed }) =>
  text.slice(0, range[0]) + fixed + text.slice(range[1]);

describe.each(["eslint-9", "eslint"])("%s", (name) => {
  const linter = new (load(name).Linter)();
  const configOf = (id, made = rules[id]) => [
    { files: ["**/*.ts"], languageOptions: { parser: typescriptParser } },
    { files: ["**/*.vue"], languageOptions: { parser: vueParser } },
    { plugins: { s: { rules: { [id]: made } } }, rules: { [`s/${id}`]: "error" } },
  ];
  const lint = (id, text, path = "a.js", made) => linter.verify(text, configOf(id, made), path);
  const fixed = (id, text, path = "a.js") => linter.verifyAndFix(text, configOf(id), path).output;
  const applied = (id, text, path = "a.js") => codemods[id].transform(text, { path }).code;

  test("a change is one message, in the words of its rule; a report has no fix", () => {
    const messages = lint("pad", "pad(1);\n  swap(a, b);\neval(x);\n");
    expect(messages).toMatchObject([
      { message: "Use `padded`, which knows about wide characters.", line: 1, endColumn: 7 },
      { message: "Swap", line: 2, column: 3, endColumn: 13 },
      { message: "No {{ eval }}", line: 3 },
    ]);
    expect(messages.map(({ fix }) => fix !== undefined)).toEqual([true, true, false]);
  });

  test.each([
    ["fifty sites and an import", "pad", lines(50, (at) => `pad(${at});`)],
    ["an import for each of twelve sites", "pad", lines(12, (at) => `own(m${20 - at});`)],
    [
      "an import that goes",
      "swap",
      `import { old } from "old";\n${lines(20, (at) => `old(a${at});`)}`,
    ],
    [
      "a byte-order mark and CRLF",
      "pad",
      "\uFEFFconst é = '😀';\r\npad(é);\r\ndrop();\r\npad(2);\r\n",
    ],
    ["a hashbang", "pad", "#!/usr/bin/env node\npad(1); pad(2);\n"],
    ["nested sites", "pow", "Math.pow(Math.pow(a, 2), Math.pow(b, 3));\n"],
    ["TypeScript", "pad", "const a: string = pad(<string>b);\npad(c!);\n", "a.ts"],
    [
      "Vue",
      "pad",
      '<template><p :a="pad(1)">{{ pad(2) }}</p></template>\n<script setup>\npad(3);\n</script>\n',
      "a.vue",
    ],
  ])("--fix gives the bytes of apply: %s", (_, id, text, path = "a.js") => {
    expect(applied(id, text, path)).not.toBe(text);
    expect(fixed(id, text, path)).toBe(applied(id, text, path));
  });

  test("--fix gives the bytes of apply on random code, and each fix alone is valid", () => {
    const random = new Random(name.length);
    const call = (depth) =>
      depth === 0
        ? "x"
        : random.pick([
            () => `pad(${call(depth - 1)})`,
            () => `two(${call(depth - 1)})`,
            () => `own(${random.pick(["a", "b", "c", "d", "e"])}1)`,
            () => `[swap(${call(depth - 1)}, y || z), ${call(depth - 1)}]`,
          ])();
    for (let round = 0; round < 5; round++) {
      const head = random.pick(["", 'import { z } from "m";\n', "// Top\n\nconst padded = 1;\n"]);
      const text = head + lines(8, () => random.pick(["drop();", `${call(2)};`, `k(${call(1)});`]));
      expect([text, fixed("pad", text)]).toEqual([text, applied("pad", text)]);
      for (const { fix, suggestions } of lint("pad", text))
        expect(linter.verify(withFix(text, suggestions?.[0].fix ?? fix), {})).toEqual([]);
    }
  });

  test("one quick fix changes its own site, and brings its import", () => {
    const text = lines(50, (at) => `pad(${at});`);
    const messages = lint("pad", text);
    expect(messages).toHaveLength(50);
    const once = withFix(text, messages[30].fix);
    expect(once.match(/.*padded.*/g)).toEqual(['import { padded } from "m";', "padded(30);"]);
  });

  test.each([
    "// eslint-disable-next-line s/ID -- why\nSITE;",
    "SITE; // eslint-disable-line",
    "/* eslint-disable no-undef, s/ID */\nSITE;\n/* eslint-enable */",
  ])("a suppressed site stays, with its comment: %j", (template) => {
    const kept = (id, site) =>
      template.replace("ID", id).replace("no-undef, ", "").replace("SITE", site);
    const imports = fixed(
      "pad",
      `${lines(12, (at) => `own(m${at});`)}${kept("pad", "own(kept)")}\npad(1);\n`,
    );
    expect(imports).toContain(kept("pad", "own(kept)"));
    expect(imports.match(/own\(|pad\(|from "kept"/g)).toEqual(["own("]);
    // Without the comment, these would be one change that takes the import away.
    const around = (site) =>
      `import { old } from "old";\n${site("a")};\n${kept("swap", "old(b)")}\n${site("c")};\n`;
    expect(
      fixed(
        "swap",
        around((x) => `old(${x})`),
      ),
    ).toBe(around((x) => `${x}.fresh()`));
  });

  test("a suppressed site stays inside another, and in a component", () => {
    const inner = "\n  // eslint-disable-next-line s/pow\n  Math.pow(a, 2)";
    expect(fixed("pow", `Math.pow(f(${inner}\n), 3);\n`)).toBe(`f(${inner}\n) ** 3;\n`);
    const page = (site) =>
      `<template><p>{{ ${site} }}</p></template>\n<script setup>\nimport { old } from "old";\nold(b); // eslint-disable-line\n</script>\n`;
    expect(fixed("swap", page("old(a)"), "a.vue")).toBe(page("a.fresh()"));
  });

  test("a bundled codemod takes arguments, and speaks with its summary", () => {
    const made = rule("rename-symbol", { args: { from: "a", to: "b" } });
    const text = "const a = 1;\nf(a);\n";
    const [message, ...others] = lint("r", text, "a.js", made);
    expect(others).toEqual([]);
    expect(message.message).toBe(made.meta.docs.description);
    expect(withFix(text, message.fix)).toBe("const b = 1;\nf(b);\n");
  });

  test("code without a file name may be TypeScript", () => {
    const config = [...configOf("pow"), { languageOptions: { parser: typescriptParser } }];
    expect(linter.verifyAndFix("Math.pow(a!, <T>b);", config).output).toBe("a! ** <T>b;");
  });

  test("a rule that fails at run time is a message, and no crash", () => {
    project.write("fails.str", "R: |[ f($a) ]| -> a with fail");
    expect(lint("r", "f(1);", "a.js", rule(project.path("fails.str")))).toMatchObject([
      { message: expect.stringContaining("stramod left this file alone: ") },
    ]);
  });
});

test("the configuration in the docs works, through the package's exports", async () => {
  const blocks = readFileSync(`${ROOT}docs/eslint.md`, "utf8").matchAll(/ file=(\S+)\n([^]*?)```/g);
  const app = new Project(Object.fromEntries(Array.from(blocks, ([, ...file]) => file)));
  mkdirSync(app.path("node_modules"));
  symlinkSync(ROOT, app.path("node_modules/stramod"), "junction");
  app.write("a.js", "\uFEFFf(Math.pow(a, 2));\r\nf(Object.assign({}, b));\r\n");
  const words = [`${ROOT}node_modules/eslint/bin/eslint.js`, "--fix", "a.js"];
  expect(await app.spawn(process.execPath, words).ended).toMatchObject({ code: 0, stderr: "" });
  expect(app.read("a.js")).toBe("\uFEFFf(a ** 2);\r\nf({ ...b });\r\n");
});

test("the rules are compiled once", () => {
  project.write("once.str", "R: |[ f() ]| -> |[ g() ]|");
  const made = rule(pathToFileURL(project.path("once.str")));
  project.write("once.str", "broken (");
  const config = { plugins: { s: { rules: { made } } }, rules: { "s/made": "error" } };
  expect(new (load("eslint").Linter)().verifyAndFix("f();", config).output).toBe("g();");
});

test.each([
  [[project.path("broken.str")], /broken\.str:1:24: error: the variable `b` is not bound[^]*\^\^/],
  [["move-file"], /move-file is a project codemod: .* one file at a time/],
  [["rename-symbol"], /rename-symbol needs arguments/],
  [["exponent-operatr"], /did you mean `exponent-operator`/],
  [["exponent-operator", { arg: {} }], /rule has no option `arg`/],
  [[], /rule takes a rule file's path/],
])("a configuration error: %j", (args, message) => {
  expect(() => rule(...args)).toThrow(message);
});
