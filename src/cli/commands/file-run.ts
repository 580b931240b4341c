/** What `apply` and `search` share: their input, and how they tell of progress and trouble. */
import { existsSync } from "node:fs";
import { extname } from "node:path";
import { demand, wording } from "../../front-end.ts";
import type { Codemod, FileResult, Report, SearchOptions } from "../../index.ts";
import type { Flags } from "../arguments/flags.ts";
import { type Format, formatOf, searchOptions } from "../arguments/options.ts";
import { annotate } from "../terminal/annotations.ts";
import { oneLine, printable } from "../terminal/printable.ts";
import { ProgressBar } from "../terminal/progress.ts";
import { readStdin, stderr } from "../terminal/streams.ts";

export interface FileRun {
  readonly paths: readonly string[];
  readonly options: SearchOptions;
  readonly format: Format;
  /** How many to list. */
  readonly nearMisses: number;
  /** The components that folders did not give. It is filled when the run starts. */
  readonly leftOut: ReadonlySet<string>;
}

const FIRST_NEAR_MISSES = 5;

/** @throws StramodError */
export function fileRunOf(paths: readonly string[], flags: Flags): FileRun {
  const nearMisses = flags["near-misses"] ? Infinity : FIRST_NEAR_MISSES;
  const leftOut = new Set<string>();
  const onLeftOut = (all: readonly string[]): void => all.forEach((path) => leftOut.add(path));
  const options = { ...searchOptions(flags), onLeftOut };
  const run = { paths, options, leftOut, format: formatOf(flags), nearMisses };
  const name = flags["stdin-filepath"];
  // As a glob, a mistyped `--dry-run!` would match nothing, and the other paths would be written.
  const stray = paths.find((path) => /^-(?:-\w|\w=)/.test(path) && !existsSync(path));
  demand(stray === undefined, `${stray} is neither an option nor a file`);
  if (name === undefined) {
    demand(paths.length > 0, "name the files, folders or globs to work on; `.` is this folder");
    return run;
  }
  demand(
    paths.every((path) => path === "-"),
    "--stdin-filepath reads stdin, so it takes no other paths",
  );
  return { ...run, paths: [name], options: { ...run.options, contents: readStdin() } };
}

/** Has `show` print each result, after any trouble with that file, under a progress bar. */
export async function showingResults(
  { format, nearMisses }: FileRun,
  show: (result: FileResult) => void,
  start: (onResult: SearchOptions["onResult"], bar: ProgressBar) => Promise<FileResult[]>,
): Promise<FileResult[]> {
  const bar = new ProgressBar();
  let met = 0;
  const isListed = ({ kind }: Report): boolean => kind !== "near-miss" || ++met <= nearMisses;
  try {
    return await start((result, progress) => {
      bar.update(progress);
      const { status, matches, reports, log } = result;
      if (format === "json" || status !== "unchanged" || matches[0] || reports[0] || log) {
        bar.clear();
        showTrouble({ ...result, reports: reports.filter(isListed) }, format);
        show(result);
      }
    }, bar);
  } finally {
    bar.stop();
    if (met > nearMisses && format !== "json") {
      stderr.line(`… and ${met - nearMisses} more; --near-misses lists all the near misses`);
    }
  }
}

function showTrouble({ path, log, reports, errors }: FileResult, format: Format): void {
  showLog(log);
  for (const report of reports) {
    const { kind, message } = report;
    const isAskedFor = kind === "trace" || kind === "explanation";
    if (format === "github" && !isAskedFor) {
      annotate(kind === "near-miss" ? "notice" : "warning", path, report, message);
    } else if (format !== "json") {
      const label = stderr.paint(isAskedFor ? "dim" : "yellow", `${kind.replace("-", " ")}:`);
      stderr.line(`${wording.location(oneLine(path), report)}: ${label} ${indented(message)}`);
    }
  }
  for (const error of errors) {
    if (format === "github") annotate("error", path, error, error.message);
    stderr.line(stderr.paint("red", indented(wording.fileError(oneLine(path), error))));
  }
}

export function showWarnings({ warnings }: Codemod): void {
  for (const warning of warnings) stderr.line(`${printable(wording.diagnostic(warning))}\n`);
}

/** What the rules printed. */
export function showLog(log = ""): void {
  if (log !== "") stderr.line(printable(log.replace(/\n$/, "")));
}

/** Later lines of a message must not pass for messages of their own. */
function indented(message: string): string {
  return printable(message).replace(/\n(?! )/g, "\n  ");
}

/** For the end of a summary: `; 2 reports`, or nothing. */
export function reportCounts(results: readonly FileResult[]): string {
  const kinds = results.flatMap(({ reports }) => reports.map(({ kind }) => kind));
  const reported = kinds.filter((kind) => kind === "report").length;
  const skipped = kinds.filter((kind) => kind === "skipped").length;
  return (
    (reported === 0 ? "" : `; ${wording.counted(reported, "report")}`) +
    (skipped === 0 ? "" : `; ${wording.counted(skipped, "site")} left alone`) +
    nearMissCount(results)
  );
}

/** For the end of a summary: the fences and components that the run did not look at, or nothing. */
export function unreadCounts({ leftOut }: FileRun, results: readonly FileResult[]): string {
  const fences = results.reduce((sum, { passedOver = 0 }) => sum + passedOver, 0);
  const extensions = new Set([...leftOut].map((path) => extname(path).slice(1).toLowerCase()));
  return (
    (fences === 0 ? "" : `; ${wording.counted(fences, "fence")} did not parse`) +
    (leftOut.size === 0
      ? ""
      : `; ${wording.counted(leftOut.size, "component")} left out (add --ext ${[...extensions].sort().join(",")})`)
  );
}

export function nearMissCount(results: readonly FileResult[]): string {
  const { length } = results.flatMap(({ reports }) =>
    reports.filter(({ kind }) => kind === "near-miss"),
  );
  return length === 0 ? "" : `; ${length} near ${length === 1 ? "miss" : "misses"}`;
}
