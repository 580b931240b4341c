/** stramod against ast-grep and jscodeshift, as dry runs of whole processes. */
import { join } from "node:path";
import { type Command, medians, printTable, run } from "./measure.ts";
import { astGrep, copyCorpus, installPeers, jscodeshift, ROOT, stramod } from "./workspace.ts";

interface Job {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  readonly folder: "corpus" | "copies";
}

const POW = { name: "pow", from: "Math.pow($a, $b)", to: "$a ** $b" };
const JOBS: readonly Job[] = [
  { ...POW, folder: "corpus" },
  { name: "log", from: "console.log($$$a)", to: "logger.info($$$a)", folder: "corpus" },
  { name: "swap", from: "$a === $b", to: "$b === $a", folder: "corpus" },
  { ...POW, folder: "copies" },
];

interface Tool {
  dryRun(job: Job, cwd: string): Command;
  /** Each as `path:line`. */
  sites(job: Job, cwd: string): Promise<string[]>;
}

async function jsonLines<Line>(command: Command): Promise<Line[]> {
  const lines = (await run(command)).stdout.split("\n").filter((line) => line !== "");
  return lines.map((line) => JSON.parse(line));
}

const rule = ({ from, to }: Job): string => `Job: |[ ${from} ]| -> |[ ${to} ]|`;
const capitals = (pattern: string): string =>
  pattern.replace(/\$\w/g, (hole) => hole.toUpperCase());

const STRAMOD: Tool = {
  dryRun: (job, cwd) => stramod(cwd, "apply", "--dry-run", "-e", rule(job), job.folder),
  async sites(job, cwd) {
    const command = stramod(cwd, "search", "--json", job.from, job.folder);
    const files = await jsonLines<{ path: string; matches?: { line: number }[] }>(command);
    return files.flatMap(({ path, matches = [] }) => matches.map(({ line }) => `${path}:${line}`));
  },
};

const AST_GREP: Tool = {
  dryRun: (job, cwd) =>
    astGrep(cwd, "run", "-p", capitals(job.from), "-r", capitals(job.to), job.folder),
  async sites(job, cwd) {
    const command = astGrep(cwd, "run", "-p", capitals(job.from), "--json=stream", job.folder);
    const matches = await jsonLines<{ file: string; range: { start: { line: number } } }>(command);
    return matches.map(({ file, range }) => `${file}:${range.start.line + 1}`);
  },
};

const JSCODESHIFT: Tool = {
  dryRun(job, cwd) {
    const transform = join(ROOT, "bench/jscodeshift-transform.cjs");
    const flags = ["--dry", "--no-babel", "--extensions=js,jsx,ts,tsx", `--job=${job.name}`];
    return jscodeshift(cwd, "-t", transform, ...flags, job.folder);
  },
  async sites(job, cwd) {
    const command = this.dryRun(job, cwd);
    const { stdout } = await run({ ...command, args: [...command.args, "--sites=1"] });
    return [...stdout.matchAll(/(corpus\/\S+) sites ([\d,]+)/g)].flatMap(([, path, lines]) =>
      lines.split(",").map((line) => `${path}:${line}`),
    );
  },
};

/** What is left of `sites` when each of `others` has taken away one. */
function without(sites: readonly string[], others: readonly string[]): string[] {
  const rest = [...sites];
  for (const other of others) if (rest.includes(other)) rest.splice(rest.indexOf(other), 1);
  return rest;
}

/** @throws Error if the tools would not be doing the same work */
async function agreedSites(
  [ours, ...peers]: readonly Tool[],
  job: Job,
  cwd: string,
): Promise<number> {
  const sites = await ours.sites(job, cwd);
  for (const peer of peers) {
    const theirs = await peer.sites(job, cwd);
    const [missed, extra] = [without(sites, theirs), without(theirs, sites)];
    // ast-grep overlooks a few comparisons in TypeScript that the other two find.
    const tolerated = peer === AST_GREP ? sites.length / 1000 : 0;
    if (extra.length > 0 || missed.length > tolerated) {
      throw new Error(`The tools disagree on ${job.from} at ${[...extra, ...missed].join(", ")}`);
    }
    if (missed.length > 0) console.log(`ast-grep misses ${job.from} at ${missed.join(", ")}`);
  }
  return sites.length;
}

/** `cwd` holds the folder `corpus`. */
export async function compareWithPeers(cwd: string, rounds: number): Promise<void> {
  installPeers();
  for (let copy = 0; copy < 10; copy++) copyCorpus(join(cwd, "copies", `${copy}`));
  const rows: string[][] = [];
  for (const job of JOBS) {
    const tools = job.folder === "corpus" ? [STRAMOD, AST_GREP, JSCODESHIFT] : [STRAMOD, AST_GREP];
    const sites = await agreedSites(tools, job, cwd);
    const commands = tools.map((tool) => tool.dryRun(job, cwd));
    const [ours, grep, shift] = await medians(commands, rounds);
    const memory: string[] = [];
    for (const command of commands) memory.push((await run(command, true)).megabytes.toFixed(0));
    rows.push([
      `\`${job.from}\` → \`${job.to}\`${job.folder === "copies" ? ", ten copies" : ""}`,
      `${sites}`,
      `${ours.toFixed(2)} s`,
      (ours / grep).toFixed(2),
      shift === undefined ? "" : (shift / ours).toFixed(1),
      memory.join(" / "),
    ]);
  }
  const memory = "Peak MB: stramod / ast-grep / jscodeshift";
  printTable(["Job", "Sites", "stramod", "÷ ast-grep", "jscodeshift ÷ stramod", memory], rows);
}

/** A job of ours, and the nearest pattern and replacement for ast-grep, which knows no scope. */
interface LooseJob {
  readonly name: string;
  readonly ours: readonly string[];
  readonly theirs: readonly [string, string];
}

const USE_MEMO = `Memo: |[ $f($$$a) ]| -> |[ $g($$$a) ]|
  where <resolves-to(|"react", "useMemo")> f
  where g := <import-name(|"use-memo-one", "useMemoOne")>`;

function withArguments(codemod: string, ...args: string[]): Pick<LooseJob, "name" | "ours"> {
  return {
    name: `\`${codemod}\`, which finds nothing`,
    ours: [codemod, ...args.flatMap((each) => ["--arg", each])],
  };
}

const LOOSE_JOBS: readonly LooseJob[] = [
  ...[JOBS[0], JOBS[2]].map((job): LooseJob => ({
    name: `\`${job.from}\` → \`${job.to}\``,
    ours: ["-e", rule(job)],
    theirs: [capitals(job.from), capitals(job.to)],
  })),
  {
    name: "`useMemo` by `resolves-to`, with `import-name`",
    ours: ["-e", USE_MEMO],
    theirs: ["useMemo($$$A)", "useMemoOne($$$A)"],
  },
  { name: "`remove-console`", ours: ["remove-console"], theirs: ["console.$M($$$A)", ""] },
  {
    ...withArguments("rename-symbol", "from=oldName", "to=newName"),
    theirs: ["oldName", "newName"],
  },
  {
    ...withArguments("move-import", "from=lodash", "to=lodash-es"),
    theirs: ['import $A from "lodash"', 'import $A from "lodash-es"'],
  },
  {
    ...withArguments("remove-feature-flag", "flag=flags.betaUi", "value=true"),
    theirs: ["flags.betaUi", "true"],
  },
  { ...withArguments("jest-to-vitest"), theirs: ["jest.$M($$$A)", "vi.$M($$$A)"] },
];

/** Rules with conditions, and codemods. `cwd` holds the folder `corpus`. */
export async function compareWithAstGrep(cwd: string, rounds: number): Promise<void> {
  installPeers();
  const rows: string[][] = [];
  for (const { name, ours, theirs } of LOOSE_JOBS) {
    const grep = astGrep(cwd, "run", "-p", theirs[0], "-r", theirs[1], "corpus");
    const commands = [
      stramod(cwd, "apply", "--dry-run", ...ours, "corpus"),
      { ...grep, mayFail: true },
    ];
    const [own, peer] = await medians(commands, rounds);
    rows.push([name, `${own.toFixed(2)} s`, `${peer.toFixed(2)} s`, (own / peer).toFixed(2)]);
  }
  printTable(["Job", "stramod", "ast-grep", "÷ ast-grep"], rows);
}
