import { fileURLToPath } from "node:url";
import { compile, testFixtures } from "../../src/index.ts";
import { casesIn, meaning } from "../support/cases.js";

test.each(casesIn("rules"))(
  "$name",
  async ({ rules, file, input, expected, exact, flags, says }) => {
    const codemod = compile(rules, { path: "rules.str" });
    const explain = flags && { path: file, line: Number(flags[1].split(":")[1]) };
    const [result] = await codemod.apply(file, { contents: Buffer.from(input), explain });
    const output = result.contents?.toString() ?? input;
    expect(result.errors).toEqual([]);
    if (exact) expect(output).toBe(expected);
    else expect(meaning(output, file)).toEqual(meaning(expected, file));
    const said = [
      ...codemod.warnings.map(({ path, line, severity }) => `${path}:${line}: ${severity}`),
      ...result.reports.map(({ line, message }) => `${file}:${line}: ${message}`),
    ];
    expect([...new Set(said)]).toEqual(says ? [expect.stringMatching(says)] : []);
  },
);

test("the example migrations pass their fixtures", async () => {
  const folder = fileURLToPath(new URL("../../examples/migrations", import.meta.url));
  const results = await testFixtures(folder);
  expect(results.map(({ status }) => status)).toEqual(Array(8).fill("passed"));
});
