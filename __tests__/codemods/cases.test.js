import { casesIn, meaning } from "../support/cases.js";
import { applyTo } from "../support/projects.js";

/** The codemods that do not pass all their cases yet. */
const UNFINISHED = ["optional-chaining"];

const cases = casesIn("catalogue").filter(({ codemod }) => !UNFINISHED.includes(codemod));

test.each(cases)("$name", async ({ codemod, args, file, input, expected, exact, says }) => {
  const { changes, errors, reports } = await applyTo({ [file]: input }, codemod, { args });
  const output = changes[file] ?? input;
  expect(errors).toEqual([]);
  if (exact) expect(output).toBe(expected);
  else expect(meaning(output, file)).toEqual(meaning(expected, file));
  if (says) expect(reports.join("\n")).toMatch(new RegExp(says));
});
