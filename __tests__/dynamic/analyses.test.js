import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parseTerm } from "../../src/terms/aterm.ts";
import { childrenOf } from "../../src/terms/term.ts";
import { evaluate } from "../support/stratego.js";
import { outputOf, programs } from "./while-language.js";

const MODULE = ["while", "constants", "copies", "dead-code", "rename"]
  .map((name) => readFileSync(new URL(`programs/${name}.str`, import.meta.url), "utf8"))
  .join("\n");

const set = (name, value) => `Assign("${name}",${value})`;
const print = (value) => `Print(${value})`;
const declaring = (...body) => `Let("x",Int(1),[Let("y",Read(),[${body}])])`;
const [x, y, one, two] = ['Var("x")', 'Var("y")', "Int(1)", "Int(2)"];
const branch = (yes, no = "") => `If(Read(),[${yes}],[${no}])`;
const loop = (...body) => `While("l",Read(),[${body}])`;

// Each `?` marks a use of x, which is the first term before and the second after.
// prettier-ignore
test.each([
  ["constants", "both branches agree", [branch(set("x", two), set("x", two)), print("?")], [two]],
  ["constants", "they disagree", [branch(set("x", two)), print("?")], [x]],
  ["constants", "a loop leaves it alone", [loop(print("?"), set("y", one)), print("?")], [one, one]],
  ["constants", "a loop changes it", [loop(print("?"), set("x", two)), print("?")], [x, x]],
  ["constants", "it changes only before a break", [loop(branch([set("x", two), "Break()"]), print("?")), print("?")], [one, x]],
  ["constants", "it changes before a continue", [loop(branch([set("x", two), "Continue()"]), print("?"))], [x]],
  ["constants", "an inner declaration", [`Let("x",${two},[${print("?")}])`, print("?")], [two, one]],
  ["constants", "a throw", [`Try([${branch([set("x", two), 'Throw("e")'])},${print("?")}],[Catch("e",[${print("?")}])],None())`, print("?")], [one, two, x]],
  ["copies", "until the original changes", [set("x", y), print("?"), set("y", one), print("?")], [y, x]],
  ["copies", "not where the original is shadowed", [set("x", y), `Let("y",${one},[${print("?")}])`, print("?")], [x, y]],
  ["copies", "through both branches", [branch(set("x", y), set("x", y)), print("?"), loop(set("y", one)), print("?")], [y, x]],
])("%s: %s", (strategy, _name, statements, uses) => {
  const program = declaring(...statements);
  const remaining = [...uses];
  expect(evaluate(strategy, program.replaceAll("?", x), MODULE)).toBe(
    program.replaceAll("?", () => remaining.shift()),
  );
});

test("dead code: an assignment stays only if a later pass or statement may read it", () => {
  const before = [set("x", two), set("x", y), loop(print(x), set("y", one), set("x", two))];
  const after = [set("x", y), loop(print(x), set("x", two))];
  expect(evaluate("dead-code", `[${declaring(...before)}]`, MODULE)).toBe(
    `[${declaring(...after)}]`,
  );
});

test("renaming follows scopes", () => {
  const program = (outer, inner) =>
    `Let("${outer}",${one},[Let("${inner}",Var("${outer}"),[Print(Var("${inner}"))]),${set(outer, two)}])`;
  expect(evaluate("unique", program("x", "x"), MODULE)).toBe(program("x1", "x2"));
});

test.each([
  ["constants", ["Break", "Continue", "Block", "Try"]],
  ["unique; copies", []],
  ["dead-code", ["Break"]],
])("%s keeps what random programs print", (strategy, features) => {
  const samples = fc.sample(programs(features), { seed: 7, numRuns: 400 });
  const results = childrenOf(parseTerm(evaluate(`map(${strategy})`, `[${samples}]`, MODULE)));
  const inputs = fc.sample(fc.array(fc.nat(2), { minLength: 30, maxLength: 30 }), {
    seed: 7,
    numRuns: 12,
  });
  samples.forEach((program, index) => {
    const outputs = (term) => ({ program, outputs: inputs.map((input) => outputOf(term, input)) });
    expect(outputs(results[index])).toEqual(outputs(parseTerm(program)));
  });
});
