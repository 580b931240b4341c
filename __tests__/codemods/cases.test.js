import { casesIn, meaning } from "../support/cases.js";
import { applyTo } from "../support/projects.js";

const cases = casesIn("catalogue");

test.each(cases)("$name", async ({ codemod, args, file, input, expected, exact, says }) => {
  const { changes, errors, reports } = await applyTo({ [file]: input }, codemod, { args });
  const output = changes[file] ?? input;
  expect(errors).toEqual([]);
  if (exact) expect(output).toBe(expected);
  else expect(meaning(output, file)).toEqual(meaning(expected, file));
  if (says) expect(reports.join("\n")).toMatch(new RegExp(says));
});
