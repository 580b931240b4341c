/** What stramod costs over a baseline, and how it grows. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, medians, printTable } from "./measure.ts";
import { node, ROOT, stramod } from "./workspace.ts";

const POW = "Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|";

function repeated(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
}

/** `cwd` holds the folder `corpus`. */
export async function measureOverheads(cwd: string, rounds: number): Promise<void> {
  const dryRun = (rules: string, ...rest: string[]): Command =>
    stramod(cwd, "apply", "--dry-run", "-e", rules, ...rest);
  const powers = (count: number): Command => {
    writeFileSync(
      join(cwd, `${count}.js`),
      repeated(count, (index) => `total += Math.pow(x, ${index});`),
    );
    return dryRun(POW, `${count}.js`);
  };
  // No text in a file rules this one out, and its condition runs on each name.
  const everyName =
    'Name: Identifier(name) -> Identifier(name) where <string-ends-with(|"_unused_")> name';
  const calls = (count: number): string =>
    repeated(count, (index) => `R${index}: |[ legacy${index}($a) ]| -> |[ fresh($a) ]|`);
  const withOthers = (rule: string, ...flags: string[]): [Command, Command] => [
    dryRun(`${calls(49)}${rule}`, "corpus", ...flags),
    dryRun(rule, "corpus", ...flags),
  ];
  const pairs: [string, Command, Command, number][] = [
    ["One small file ÷ `node -e 0`", powers(3), node(cwd, "-e", "0"), 7],
    [
      "A rule that looks at every node ÷ parsing with Babel",
      dryRun(everyName, "corpus"),
      node(cwd, join(ROOT, "bench/parse-only.cjs"), "corpus"),
      1,
    ],
    ["50 rules ÷ one, when every node is looked at", ...withOthers(everyName), 1],
    ["50 rules ÷ one, when most files are skipped", ...withOthers(POW), 3],
    ["A file with 80,000 edits ÷ one with 20,000", powers(80_000), powers(20_000), 1],
  ];
  const rows: string[][] = [];
  for (const [name, measured, baseline, moreRounds] of pairs) {
    const [ours, base] = await medians([measured, baseline], rounds * moreRounds);
    rows.push([name, `${ours.toFixed(3)} s`, `${base.toFixed(3)} s`, (ours / base).toFixed(2)]);
  }
  printTable(["Measure", "Time", "Baseline", "Ratio"], rows);
}

const SEEING_EVERYTHING = ["arrow-callbacks", "optional-chaining", "remove-unused-imports"];
/** The corpus uses none of their libraries, or little of them. */
const MIGRATIONS = [
  "commonjs-to-esm",
  "express-5",
  "zod-4",
  "tanstack-query-5",
  "node-deprecations",
];

/** The bundled codemods against the least that their kind of job can cost. */
export async function measureCodemods(cwd: string, rounds: number): Promise<void> {
  const dryRun = (...what: string[]): Command =>
    stramod(cwd, "apply", "--dry-run", ...what, "corpus");
  const parsing = node(cwd, join(ROOT, "bench/parse-only.cjs"), "corpus");
  const groups: [string[], string, Command][] = [
    [SEEING_EVERYTHING, "parsing with Babel", parsing],
    [MIGRATIONS, "`Math.pow`", dryRun("-e", POW)],
  ];
  const rows: string[][] = [];
  for (const [names, what, baseline] of groups) {
    const [base, ...times] = await medians(
      [baseline, ...names.map((name) => dryRun(name))],
      rounds,
    );
    for (const [index, ours] of times.entries()) {
      const name = `\`${names[index]}\` ÷ ${what}`;
      rows.push([name, `${ours.toFixed(2)} s`, `${base.toFixed(2)} s`, (ours / base).toFixed(2)]);
    }
  }
  printTable(["Measure", "Time", "Baseline", "Ratio"], rows);
}
