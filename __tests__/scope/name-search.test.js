import fc from "fast-check";
import { wronglySearchedNames } from "../../scripts/name-searches.ts";
import { parseSource } from "../../src/javascript/index.ts";
import { occurrencesOfName } from "../../src/javascript/scope/occurrences.ts";
import { searchByName } from "../../src/javascript/scope/name-search.ts";
import { newRoot } from "../../src/javascript/scope/place.ts";
import { withFields } from "../../src/javascript/tree/factory.ts";

const statement = fc.constantFrom(
  ...["a();", "b.a;", "aa;", "// a\n", "f('a');", "(a) => a;", "f({ a });", "$a + a$ + _a;"],
  ...["\\u0061;", "f('\\x61');", "f('\\141');", "f(`a`);", "f(<p q='&#97;' />);", "f(<a . b />);"],
  ...["f({ 0x10: 1, 1e999: 2 });", "{ class C { #a; m(@a b, @a c = 1, @a { d }) {} } }", "é + éa;"],
  ...["namespace N { @a export class D {} }", "(class { constructor(@a private e = 1) {} });"],
);

test("a search for a name finds what a walk over all the code does, also in a changed program", () => {
  const programs = fc.sample(fc.array(statement, { maxLength: 5 }), { seed: 5, numRuns: 200 });
  for (const statements of programs) {
    const text = statements.filter((each, at) => statements.indexOf(each) === at).join(" ");
    const { program } = parseSource("a.tsx", text.replaceAll("\\141", "\\u{61}"));
    const other = parseSource("b.js", "other(a, '\\141');").program;
    const changed = withFields(program, { body: [...other.body, ...program.body.toReversed()] });
    expect([text, wronglySearchedNames(program)]).toEqual([text, []]);
    expect([text, wronglySearchedNames(changed)]).toEqual([text, []]);
  }
});

test("it passes over the code that lacks the name", () => {
  const root = newRoot(parseSource("a.js", "f(g(1), h(2)); k(a);").program);
  const { named } = searchByName((places) => new Map([["a", places.map(({ type }) => type)]]));
  expect(named(root, "a")).toEqual([
    "Program",
    "ExpressionStatement",
    "CallExpression",
    "Identifier",
  ]);
});

test("an answer stays the same array when many names have been asked for", () => {
  const names = Array.from({ length: 100 }, (_, index) => `n${index}`);
  const root = newRoot(parseSource("a.js", names.join(";")).program);
  const answers = names.map((name) => occurrencesOfName(root, name));
  expect(answers.map(([{ name }]) => name)).toEqual(names);
  expect(occurrencesOfName(root, "n0")).toBe(answers[0]);
});
