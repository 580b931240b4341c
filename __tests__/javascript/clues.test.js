import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { compileRewrite, compileRuleSearch } from "../../src/engine/index.ts";
import { sortNeed } from "../../src/engine/shortcuts/node-needs.ts";
import { prefilter } from "../../src/engine/shortcuts/prefilter.ts";
import { parseSource } from "../../src/javascript/index.ts";
import { isNode } from "../../src/javascript/signature/sorts.ts";
import { nameTextOf } from "../../src/javascript/tree/names.ts";
import { allOf, nameNeed, nodeNameNeed } from "../../src/rules/clues/index.ts";
import { childrenOf } from "../../src/terms/term.ts";
import { ARGS, conditionalRules, smallFiles } from "../support/conditional-rules.js";
import { DISK, rulesOptions } from "../support/javascript.js";

const NOTHING = { status: "done", edits: [], matches: [], notes: [] };
const onEachNode = (condition) => `R: node -> node where ${condition} where report(|"hit")`;

/** What `--exhaustive` gives, with what the rules print. */
function exhaustively(processor, path, text, args) {
  let printed = "";
  const write = (each) => (printed += each);
  const outcome = processor.process(path, text, { whole: true, args, write });
  const { requests = [], ...rest } = outcome;
  return { ...rest, ...(printed && { printed }), ...(requests.length > 0 && { requests }) };
}

test.each([
  [
    'resolves-to(|"react", "useMemo")',
    'import { useMemo } from "preact";',
    'import { useMemo as m } from "react"; m;',
  ],
  ['resolves-to(|"fs", "default")', "const refs = 1;", 'require("node\\x3afs");'],
  ['imported-from(|"zod")', '// import "zod"', "require(`zod`);"],
  ['is-named(|<arg(|"name")>)', "alphabet;", "a['\\x61lpha'];"],
  ['is-named(|"a.b")', "a;", "<a . b />;"],
  ['has-prop(|"size")', "({ a: 1 });", "({ 'si\\\nze': 1 });"],
  ['matches(|"^(get|set)Foo\\\\d*$")', "getBar;", "setFoo1;"],
  ['?Identifier("test"); is-global', "/a/.test(b);", "f(...test);"],
  ['constant-value; is-named(|"new-ui")', 'f("old" + "-ui");', 'f("ne" + "w-ui");'],
  ['constant-value; is-named(|"v-2")', 'f("w" + 2);', "f(`v${'-'}` + 2);"],
  ['is(Program); may-contain(|"TODO")', "a;", "// TODO"],
  ['not(not(is-named(|"alpha")))', "beta;", "alpha;"],
  ['switch name-of case "alpha": id end', "beta;", "alpha;"],
  ['name := "alpha"; <id> node; ?Identifier(name)', "beta;", "alpha;"],
  ['inside(is-named(|"alpha"))', "function beta() {}", "function alpha() {}"],
])("where %s skips %j, and not %j", (condition, without, match) => {
  const processor = compileRewrite(rulesOptions(onEachNode(condition)));
  expect(processor.mayApply(without, "a.js", { args: ARGS })).toBe(false);
  expect(exhaustively(processor, "a.js", without, ARGS)).toEqual(NOTHING);
  expect(processor.mayApply(match, "a.js", { args: ARGS })).toBe(true);
  expect(exhaustively(processor, "a.js", match, ARGS).notes).not.toEqual([]);
});

test.each([
  ['report(|"first"); is-named(|"alpha")', "a;"],
  ['not(is-named(|"alpha"))', "a;"],
  ['is-named(|"method")', "({ f() {} });"],
  ['is-named(|"16")', "({ 0x10: 1 });"],
  ['<is-global> "alpha"', "a;"],
  ['matches(|"("); is-named(|"alpha")', "a;"],
  ['?like|[ $_.$key ]|; <parent> key; is-named(|"alpha")', 'a["b"];'],
])("where %s does not skip %j", (condition, text) => {
  const processor = compileRewrite(rulesOptions(onEachNode(condition)));
  expect(exhaustively(processor, "a.js", text)).not.toEqual(NOTHING);
  expect(processor.mayApply(text, "a.js")).toBe(true);
});

test("the filter follows the arguments, and passes documents, traces and what a search lists", () => {
  const rules = rulesOptions('R: node -> node where is-named(|<arg(|"name")>)');
  const search = compileRuleSearch(rules);
  expect(search.mayApply("alpha;", "a.js", { args: { name: "alpha" } })).toBe(true);
  expect(search.mayApply("alpha;", "a.js", { args: { name: "beta" } })).toBe(false);
  expect(search.mayApply("<template><a-b /></template>", "a.vue", { args: { name: "AB" } })).toBe(
    true,
  );
  expect(compileRewrite({ ...rules, trace: true }).mayApply("a;", "a.js", { args: ARGS })).toBe(
    true,
  );
});

test("a file meets the needs of all its names and nodes", () => {
  const folder = new URL("../fixtures/syntax/", import.meta.url);
  for (const path of readdirSync(folder)) {
    const text = readFileSync(new URL(path, folder), "utf8").replace(/^\uFEFF/, "");
    const needs = new Map();
    const pending = [parseSource(path, text).program];
    for (let term; (term = pending.pop()) !== undefined;) {
      const [name, needOf] = [nameTextOf(term), isNode(term) ? nodeNameNeed : nameNeed];
      if (name !== undefined) needs.set(`${isNode(term)} ${name}`, () => needOf(name));
      if (isNode(term)) needs.set(term.type, sortNeed.bind(null, term.type));
      pending.push(...childrenOf(term));
    }
    const meets = (keys) =>
      prefilter(() => allOf(...keys.map((key) => needs.get(key)()))).passes(text, path);
    const keys = [...needs.keys()];
    expect([path, meets(keys) ? [] : keys.filter((key) => !meets([key]))]).toEqual([path, []]);
  }
});

test("random rules do nothing to the files that they skip", () => {
  const files = fc.sample(smallFiles, { seed: 17, numRuns: 400 });
  let skipped = 0;
  fc.sample(conditionalRules, { seed: 17, numRuns: 150 }).forEach((rules, index) => {
    const processor = compileRewrite(rulesOptions(rules));
    for (const [path, text] of files.slice(index * 2, index * 2 + 12)) {
      if (processor.mayApply(text, path, { args: ARGS })) continue;
      expect([rules, text, exhaustively(processor, path, text, ARGS)]).toEqual([
        rules,
        text,
        NOTHING,
      ]);
      skipped++;
    }
  });
  expect(skipped).toBeGreaterThan(400);
});

describe("the bundled codemods", () => {
  const folder = fileURLToPath(new URL("../../codemods/", import.meta.url));
  const entries = readdirSync(folder, { recursive: true });
  const args = { from: "old-lib", to: "lib", flag: "flags.newUi", value: "true" };
  const compiled = (name) => {
    const path = `${folder}${name}.str`;
    return compileRewrite({
      main: { path, text: DISK.read(path) },
      files: DISK,
      bundledFolder: folder,
    });
  };
  const SKIPPING =
    `rename-symbol move-import remove-feature-flag remove-console jest-to-vitest react-19
    express-5 zod-4 tanstack-query-5 node-deprecations erasable-syntax commonjs-to-esm`.split(
      /\s+/,
    );
  const PLAIN = 'import { b } from "./b";\nexport const a = (c) => { if (c) return b[c](1); };';

  /** Single statements have few clues, so a clue that is wrongly needed shows. */
  function statementsOf(name) {
    const paths = entries.filter(
      (each) => each.startsWith(`${name}/`) && /\.before\.\w+$/.test(each),
    );
    return paths.flatMap((path) => {
      const text = DISK.read(folder + path);
      const parts = parseSource(path, text).program.body.map(({ origin }) =>
        text.slice(origin.start, origin.end),
      );
      const imports = parts.filter((part) => /^import |require\(/.test(part)).join("\n");
      return parts.flatMap((part) => [
        [path, part],
        [path, `${imports}\n${part}`],
      ]);
    });
  }

  test.each(entries.flatMap((each) => /^([\w-]+)\.str$/.exec(each)?.[1] ?? []))(
    "%s does nothing to the parts of its fixtures that it skips",
    (name) => {
      const processor = compiled(name);
      if (SKIPPING.includes(name)) expect(processor.mayApply(PLAIN, "a.js", { args })).toBe(false);
      const skipped = [["a.js", PLAIN], ...statementsOf(name)].filter(
        ([path, text]) => !processor.mayApply(text, path, { args }),
      );
      const sample = fc.sample(fc.shuffledSubarray(skipped, { minLength: skipped.length }), {
        seed: 17,
        numRuns: 1,
      })[0];
      for (const [path, text] of sample.slice(0, 25)) {
        const outcome = exhaustively(processor, path, text, args);
        if (outcome.failure?.kind !== "syntax") expect([text, outcome]).toEqual([text, NOTHING]);
      }
    },
  );
});
