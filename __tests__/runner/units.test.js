import { applyPatch } from "diff";
import fc from "fast-check";
import { applyEdits } from "../../src/javascript/text/edits.ts";
import { scan } from "../../src/javascript/text/scan.ts";
import { threadsFor } from "../../src/runner/executor/index.ts";
import { diffBetween, diffOf } from "../../src/runner/diffs/diff.ts";
import { decode, encode } from "../../src/runner/files/encoding.ts";
import { headerOf } from "../../src/runner/rule-files/header.ts";
import { runOnFiles } from "../../src/runner/batch.ts";
import { manyFiles, Project } from "../support/binary.js";

const SEEDED = { seed: 1, numRuns: 1500 };

test("a diff made from edits leads to the edited text", () => {
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom(..."ab\n\n"), maxLength, size: "max" });
  const cuts = fc.array(fc.tuple(fc.nat(30), fc.nat(6), text(5)), { minLength: 1, maxLength: 6 });
  const property = fc.property(text(120), cuts, (before, steps) => {
    let end = 0;
    const edits = steps.map(([gap, length, text]) => {
      const start = Math.min(end + gap, before.length);
      end = Math.min(start + length, before.length);
      return { start, end, text };
    });
    const diff = diffOf("a.js", before, edits);
    expect(applyPatch(before, diff)).toBe(applyEdits(before, edits));
    // `applyPatch` searches for a hunk that is out of place, so the numbers need a check of their own.
    const sides = [before, applyEdits(before, edits)].map((side) => side.split("\n"));
    for (const [, ...hunk] of diff.matchAll(/^@@ -(\d+)\S* \+(\d+).*\n((?:[^@].*\n)+)/gm)) {
      [/^[ -].*/gm, /^[ +].*/gm].forEach((rows, side) => {
        const lines = (hunk[2].match(rows) ?? []).map((row) => row.slice(1));
        expect(sides[side].slice(hunk[side] - 1).slice(0, lines.length)).toEqual(lines);
      });
    }
  });
  fc.assert(property, SEEDED);
});

test("a wide edit shows only the lines that differ", () => {
  const hunks = diffBetween("a", "1\n2\n3\n", "0\n2\n3\n4\n").split("\n").slice(2);
  expect(hunks).toEqual(["@@ -1,3 +1,4 @@", "-1", "+0", " 2", " 3", "+4", ""]);
});

test("any bytes that are decoded encode to the same bytes", () => {
  const pieces = ["a", "\0", "\xff\xfe", "\xfe\xff", "\xef\xbb\xbf", "\xc3\xa9", "\x81", "\x80"];
  const unit = fc.constantFrom(...pieces, "\xed\xb2\x80", "\xf0\x9f\x92\x80", "\xd8", "\xe2\x82");
  const charsets = new Set();
  const property = fc.property(fc.string({ unit }), (raw) => {
    let decoded;
    try {
      decoded = decode(Buffer.from(raw, "latin1"));
    } catch (error) {
      return expect(error.message).toMatch(/UTF-32|half a character/);
    }
    charsets.add(decoded.charset);
    expect(encode(decoded.mark + decoded.text, decoded.charset).toString("latin1")).toBe(raw);
  });
  fc.assert(property, SEEDED);
  expect(charsets.size).toBe(5);
});

test.each([
  ["main = id /** Late. */", "", []],
  ["/** Turns `a.b`\n * round. More.\n */", "Turns `a.b` round.", []],
  [
    "module m\n/**\n * No stop\n *\n * @arg a The\n *   first.\n * @arg [b]\n */",
    "No stop",
    [
      { key: "a", required: true, description: "The first." },
      { key: "b", required: false, description: "" },
    ],
  ],
])("the header of %j", (text, summary, args) => {
  expect(headerOf(text)).toEqual({ summary, args });
});

test.each([
  ["'", "\\n", "'"],
  ["`", "$", "`"],
  ["/", "a", "/"],
  ["/[", "\\]", "]/"],
])("the scanner passes %s%s…%s of any length", (open, unit, close) => {
  const token = `x = ${open}${unit.repeat(4_000_000)}${close};`;
  expect(scan(`${token}//`, false).comments).toEqual([
    { start: token.length, end: token.length + 2 },
  ]);
});

test("what goes wrong with a file on the main thread stays with that file", async () => {
  const project = new Project({ ...manyFiles(9, ""), "src/0002.js": " ".repeat(100_000) });
  const processor = {
    reach: "file",
    mayApply(_, path) {
      if (path === "src/0000.js") throw new TypeError("a fault");
      while (path === "src/0002.js");
      return path === "src/0001.js";
    },
    process: (path) => ({ status: "done", edits: path.includes("1") ? [null] : [], matches: [] }),
  };
  // With an external, the work is done on this thread.
  const engine = { processor, recipe: { kind: "rewrite" }, externals: { unused: () => null } };
  const results = await runOnFiles(engine, "src", { cwd: project.root });
  const outcomes = results.map(({ status, errors }) => errors[0]?.kind ?? status);
  expect(outcomes).toEqual(["internal", "internal", ...Array(7).fill("unchanged")]);
});

test.each([
  [100_000, 16, 64, 1],
  [9_000_000, 1, 64, 1],
  [9_000_000, 2, 64, 1],
  [90_000_000, 2, 64, 2],
  [9_000_000, 16, 64, 5],
  [90_000_000, 16, 64, 15],
  [90_000_000, 16, 4, 5],
])("%d characters on %d cores with %d GB get %d threads", (length, cores, gigabytes, threads) => {
  expect(threadsFor(length, cores, gigabytes * 2 ** 30)).toBe(threads);
});
