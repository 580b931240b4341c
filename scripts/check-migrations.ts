/**
 * Judges each migration from outside: its code runs under the old packages before, and the new ones after.
 *
 *     npm run build && npx tsx scripts/check-migrations.ts [NAME…] [--keep]
 *
 * The judge of the codemod NAME is the default export of `migrations/NAME.ts`, and is given a `Trial`.
 * `--keep` leaves the folders to look at.
 */
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { type Judge, Trial } from "./migrations/support/trial.ts";

const JUDGES = new URL("migrations/", import.meta.url);
const known = readdirSync(JUDGES).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: "boolean", default: false } },
});

const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`${unknown} has no judge. Name one of: ${known.join(", ")}`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : known) {
  const trial = new Trial(name);
  console.log(name);
  try {
    const judge: Judge = (await import(new URL(`${name}.ts`, JUDGES).href)).default;
    await judge(trial);
  } catch (error) {
    trial.expect(false, "the judge runs to its end", String(error));
  } finally {
    if (values.keep) for (const folder of trial.folders) console.log(`  kept ${folder}`);
    else trial.removeFolders();
  }
}
