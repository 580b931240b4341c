import { runRound, Tally } from "../../scripts/fuzz/round.ts";
import { parseSource } from "../../src/javascript/source/source-file.ts";
import { FIXTURES } from "./fixtures.js";

const ROUNDS = 12;

test.each(FIXTURES)("random edits to $name keep meaning, comments and bytes", ({ path, text }) => {
  const file = parseSource(path, text);
  const tally = new Tally();
  for (let seed = 0; seed < ROUNDS; seed++) runRound(file, seed, tally);
  const described = (incidents) => incidents.map(({ seed, message }) => `${seed}: ${message}`);
  expect(described(tally.faults)).toEqual([]);
  expect(tally.fallbacks.length).toBeLessThanOrEqual(1);
  expect(tally.edits).toBeGreaterThan(ROUNDS * 3);
});
