/**
 * Applies random edits to the corpus, or to the given files, and judges what the printer makes of
 * them. Exits with 1 on any fault.
 *
 *     tsx scripts/fuzz-printer.ts [--edits 100000] [--seed 0] [FILE…]
 */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { parseSource, SourceSyntaxError } from "../src/javascript/source/source-file.ts";
import { corpusFiles } from "./corpus.ts";
import { Random } from "./fuzz/random.ts";
import { type Incident, runRound, Tally } from "./fuzz/round.ts";

const { values, positionals } = parseArgs({
  options: { edits: { type: "string", default: "100000" }, seed: { type: "string", default: "0" } },
  allowPositionals: true,
});
const paths = positionals.length > 0 ? positionals : corpusFiles();
const tally = new Tally();
for (let seed = Number(values.seed); tally.edits < Number(values.edits); seed++) {
  const path = new Random(~seed).pick(paths);
  try {
    runRound(parseSource(path, readFileSync(path, "utf8")), seed, tally);
  } catch (error) {
    if (!(error instanceof SourceSyntaxError)) throw error;
  }
}

function show({ seed, file, message }: Incident): void {
  console.log(`--seed ${seed} ${file.path}: ${message}`);
}

[...tally.fallbacks, ...tally.faults].forEach(show);
console.log(
  `${tally.edits} edits, ${tally.faults.length} faults, ${tally.fallbacks.length} fallbacks; ` +
    `${tally.invalid.length} more edits made no valid program`,
);
process.exitCode = tally.faults.length > 0 ? 1 : 0;
