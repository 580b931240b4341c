/** A long text is checked in sections. Its outcome must be that of the same code in a short one. */
import fc from "fast-check";
import { compileRewrite } from "../../src/engine/index.ts";
import { applyEdits } from "../../src/javascript/index.ts";
import { rulesOptions } from "../support/javascript.js";

const RULES = `
  Swap: |[ $a === $b ]| -> |[ $b === $a ]|
  Loop: |[ stop(); ]| -> |[ break; ]|`;
const STATEMENTS = [
  ...["a === (b, c)", "x = a === b", "f()", "a === [b]", "/* why */ a === b", "stop()"],
  ...["for (;;) { stop() }", "function g() { f(); PAD; a === b; f(); stop(); f() }"],
  ...["x = class { a = b === c; b = PAD; c; d; e = a === b }", "PAD", "f(PAD, a === b)"],
];
const LONG = `"${"x".repeat(160_000)}"`;

test("sections change nothing in the outcome", () => {
  const processor = compileRewrite(rulesOptions(RULES));
  const outcomeOf = (text) => {
    const { edits, notes } = processor.process("a.js", text, { whole: true });
    const code = applyEdits(text, edits).replaceAll(LONG, '"x"');
    return { code, notes: notes.map(({ message }) => message.replace(/, in: .*;/, ";")) };
  };
  const line = fc.tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom("\n", ";\n"));
  const texts = fc
    .sample(fc.array(line, { minLength: 12, maxLength: 20 }), { seed: 3, numRuns: 12 })
    .map((lines) => `f();\n${lines.flat().join("")}`);
  const outcomes = texts.map((text) => outcomeOf(text.replaceAll("PAD", '"x"')));
  expect(texts.map((text) => outcomeOf(text.replaceAll("PAD", LONG)))).toEqual(outcomes);
  expect(outcomes.filter(({ notes }) => notes.length > 0).length).toBeGreaterThan(5);
});
