/**
 * Runs the project codemods on real packages, and asks TypeScript for errors that were not there before.
 *
 *     npm run build && npx tsx scripts/check-projects.ts [--package zod] [--codemod move-file] [--count 50]
 *
 * `--batch N` makes N seeded choices on top of each other before it asks TypeScript, which saves time.
 * `--keep` stops at the first fault, and leaves the folder to look at.
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { FileResult } from "../src/index.ts";
import { Random } from "./fuzz/random.ts";
import { newErrors, node } from "./projects/commands.ts";
import { checkOut, REAL_PACKAGES, restore, TOOLS } from "./projects/packages.ts";
import { TRIALS } from "./projects/trials.ts";

const { values } = parseArgs({
  options: {
    package: { type: "string", multiple: true, default: Object.keys(REAL_PACKAGES) },
    codemod: { type: "string", multiple: true, default: Object.keys(TRIALS) },
    count: { type: "string", default: "50" },
    batch: { type: "string", default: "1" },
    seed: { type: "string", default: "1" },
    keep: { type: "boolean", default: false },
  },
});

function demandKnown(names: readonly string[], table: object): void {
  const unknown = names.find((name) => !Object.hasOwn(table, name));
  if (unknown !== undefined)
    throw new Error(`${unknown} is none of ${Object.keys(table).join(", ")}`);
}

function typeErrors(folder: string, flags: readonly string[] = []): string[] {
  const compiler = join(TOOLS, "node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = node(folder, [compiler, "--pretty", "false", ...flags]);
  const errors = stdout.split("\n").filter((line) => / TS\d+: /.test(line));
  // With a fault in its options or in the syntax, it checks no types.
  if (
    (status !== 0 && errors.length === 0) ||
    errors.some((line) => /^(?:tsconfig|error)/.test(line))
  )
    throw new Error(`tsc did not check ${folder}:\n${stdout}${stderr}`);
  return errors;
}

function apply(folder: string, codemod: string, args: readonly string[]): FileResult[] {
  const cli = fileURLToPath(new URL("../bin/stramod.js", import.meta.url));
  const { status, stdout, stderr } = node(folder, [
    cli,
    "apply",
    codemod,
    ".",
    "--json",
    "--timeout=0",
    ...args,
  ]);
  if (status !== 0 && status !== 3) throw new Error(`stramod ended with ${status}:\n${stderr}`);
  return stdout.split("\n").flatMap((line) => (line === "" ? [] : [JSON.parse(line)]));
}

/** Tells whether all went well. */
async function check(
  name: string,
  folder: string,
  codemod: string,
  old: string[],
): Promise<boolean> {
  const trial = TRIALS[codemod];
  const count = trial.choose ? Number(values.count) : 1;
  const random = new Random(Number(values.seed));
  const tally = { runs: 0, refused: 0, "files changed": 0, reports: 0, faults: 0 };
  while (tally.runs < count) {
    restore(folder);
    trial.prepare?.(folder);
    const commands: string[] = [];
    while (commands.length < Number(values.batch) && tally.runs < count) {
      const chosen = Object.entries(trial.choose?.(folder, random, ++tally.runs) ?? {});
      if (trial.choose === undefined) tally.runs++;
      const args = chosen.flatMap(([key, value]) => ["--arg", `${key}=${value}`]);
      commands.push(`${codemod} ${args.join(" ")}`);
      const results = apply(folder, codemod, args);
      const failed = results.find(({ status }) => status === "failed");
      const changed = results.filter(({ status }) => status === "changed").length;
      if (failed)
        console.log(`refused: ${commands.at(-1)}\n  ${failed.path}: ${failed.errors[0].message}`);
      else if (changed === 0) console.log(`changed nothing: ${commands.at(-1)}`);
      tally.refused += failed ? 1 : 0;
      tally.faults += !failed && changed === 0 && trial.choose ? 1 : 0;
      tally["files changed"] += changed;
      tally.reports += results.flatMap(({ reports }) => reports).length;
    }
    const errors = newErrors(old, typeErrors(folder, trial.compilerFlags));
    const faults = [...errors, ...((await trial.verify?.(folder)) ?? [])];
    if (faults.length > 0)
      console.log(["faults after:", ...commands, ...faults.slice(0, 10)].join("\n  "));
    tally.faults += faults.length;
    if (values.keep && faults.length > 0) break;
  }
  const counts = Object.entries(tally).map(([what, number]) => `${number} ${what}`);
  console.log(`${name}, ${codemod}: ${counts.join(", ")}`);
  return tally.faults === 0;
}

demandKnown(values.package, REAL_PACKAGES);
demandKnown(values.codemod, TRIALS);
for (const name of values.package) {
  const folder = checkOut(name);
  try {
    const old = typeErrors(folder);
    console.log(`${name}: ${old.length} type errors to begin with`);
    for (const codemod of values.codemod) {
      if (await check(name, folder, codemod, old)) continue;
      process.exitCode = 1;
      if (values.keep) break;
    }
  } finally {
    if (values.keep) console.log(`kept ${folder}`);
    else rmSync(folder, { recursive: true });
  }
}
