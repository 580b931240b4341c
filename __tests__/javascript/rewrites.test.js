import { readFileSync } from "node:fs";
import { parseSource } from "../../src/javascript/index.ts";
import { printTerm } from "../../src/terms/aterm.ts";
import { rewrite } from "../support/javascript.js";

const cases = JSON.parse(readFileSync(new URL("../cases/rewrites.json", import.meta.url), "utf8"));

function meaning(text, file) {
  const { program, comments } = parseSource(file, text.replace(/^\uFEFF/, ""));
  return [
    printTerm(program),
    comments.map(({ value }) => value.replace(/\s+/g, " ").trim()).sort(),
  ];
}

const forms = {
  "as written": (text) => text,
  "with CRLF": (text) => text.replace(/\r?\n/g, "\r\n"),
  "with a byte-order mark": (text) => text.replace(/^\uFEFF?/, "\uFEFF"),
};

describe.each(Object.entries(forms))("%s", (_, form) => {
  test.each(cases)("$name", ({ rules, input, expected, file, exact }) => {
    const output = rewrite(rules, form(input), file);
    expect(form(output)).toBe(output);
    if (exact) expect(output).toBe(form(expected));
    else expect(meaning(output, file)).toEqual(meaning(expected, file));
  });
});
