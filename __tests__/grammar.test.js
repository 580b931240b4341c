/** The TextMate grammar, with VS Code's own tokenizer and its grammar of JavaScript. */
import { readFileSync } from "node:fs";
import { ModuleIndex } from "../src/rules/mentions/index.ts";
import { QUOTATION_SORTS } from "../src/rules/quotation/readings.ts";

const load = process.getBuiltinModule("node:module").createRequire(import.meta.url);
const textmate = load("vscode-textmate");
const oniguruma = load("vscode-oniguruma");
const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const [contributed] = JSON.parse(read("editors/vscode/package.json")).contributes.grammars;
const FILES = {
  [contributed.scopeName]: `editors/vscode/${contributed.path}`,
  "source.js": "node_modules/tm-grammars/grammars/javascript.json",
};

let grammar;
beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(load.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => textmate.parseRawGrammar(read(FILES[scope]), FILES[scope]),
  });
  grammar = await registry.loadGrammar(contributed.scopeName);
});

function tokensOf(text) {
  let [stack, offset] = [textmate.INITIAL, 0];
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    const base = offset;
    [stack, offset] = [ruleStack, offset + line.length + 1];
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      start: base + startIndex,
      end: base + endIndex,
      scopes,
    }));
  });
}

/** The scopes of the character after `‸`. */
function scopesAt(marked) {
  const offset = marked.indexOf("‸");
  return tokensOf(marked.replace("‸", ""))
    .findLast(({ start }) => start <= offset)
    .scopes.join(" ");
}

test.each([
  ["‸Pow: a -> b", "entity.name.function.stramod"],
  ["  ‸is-call(s | t) = id", "entity.name.function.stramod"],
  ["R: a -> b ‸where c", "keyword.control"],
  ["f = is-‸in-list", "variable.other"],
  ["f = ?‸Some(x)", "entity.name.type"],
  ["imports a\n  lib/‸rules\nf = id", "entity.name.namespace"],
  ["imports a\n‸f = id", "entity.name.function"],
  ["/** ‸|[ */", "comment.block.documentation"],
  ['f = !"a\\"‸|["', "string.quoted.double.stramod"],
  ["f = ?'\"'; ‸id", "support.function"],
  ["f = !$[a [<g> [1]] ‸b]", "string.template.stramod"],
  ["f = \\R/* ‸id", "support.function"],
  ["R: |[ ‸return $a; ]| -> a", "keyword.control.flow.js"],
  ["R: |[ f(‸$$$args) ]| -> a", "variable.parameter.hole"],
  ['R: |[ f("‸$a") ]| -> a', /string\.quoted\.double\.js$/],
  ["R: |[ <‸div a={$b} /> ]| -> a", "entity.name.tag"],
  ["R: |[ a as ‸string[]|null ]| -> a", "support.type.primitive"],
  ["R: |[\n  if (a) {\n    ‸throw b;\n  }\n]| -> a", "keyword.control.trycatch.js"],
  ["R: |[ a;\n  ‸throw b; ]| -> a", "keyword.control.trycatch.js"],
  ...QUOTATION_SORTS.map((sort) => [`R: like ‸${sort}|[ a ]| -> a`, "storage.type.quotation"]),
])("%j", (marked, scope) => {
  expect(scopesAt(marked)).toMatch(scope);
});

test.each([
  "|[ const $a = $b ]|",
  "|[ class $A ]|",
  "|[ a // b ]|",
  "|[ <a> ]|",
  "|[ `${ ]|",
  "|[ a[0]||b ]|",
  '|[ "]|" ]|',
  "|[a]|",
  "|[]|",
  "|[\n  const a = {\n]|",
  'g(|["a", [1]])',
  'g(|[\n  "a"\n])',
])("Stratego goes on after %j", (text) => {
  expect(scopesAt(`R: a -> ${text} ‸where id`)).toBe("source.stramod keyword.control.stramod");
});

test.each(["zod-4", "lib/esm-exports"])(
  "it finds the quotations that the parser does in %s",
  (name) => {
    const text = read(`codemods/${name}.str`);
    const brackets = tokensOf(text).filter(
      ({ scopes }) =>
        scopes.at(-1).startsWith("punctuation.section.embedded") &&
        scopes.at(-1).endsWith("stramod"),
    );
    const { quotations } = new ModuleIndex({ path: "a.str", text });
    expect(quotations.length).toBeGreaterThan(5);
    const expected = quotations.flatMap(({ start, end }) => [start, end - 2]).sort((a, b) => a - b);
    expect(brackets.map(({ start }) => start)).toEqual(expected);
  },
);
