import { demand, searchAsOtherSorts, wording } from "../../front-end.ts";
import type { Arguments } from "../arguments/flags.ts";
import { compileOptions, type Format } from "../arguments/options.ts";
import { annotate } from "../terminal/annotations.ts";
import { EXIT } from "../terminal/exit.ts";
import { jsonLine, oneLine } from "../terminal/printable.ts";
import { stderr, stdout } from "../terminal/streams.ts";
import {
  fileRunOf,
  nearMissCount,
  showingResults,
  showWarnings,
  unreadCounts,
} from "./file-run.ts";
import * as api from "../../index.ts";

const MAX_MATCH_LENGTH = 300;

export async function search({ operands, flags }: Arguments): Promise<number> {
  const { rules } = flags;
  demand(
    rules !== undefined || operands.length > 0,
    "name a pattern and the files, as in `stramod search 'console.log($$$)' src`",
  );
  const codemod = rules === undefined ? undefined : api.compileFile(rules, compileOptions(flags));
  const run = fileRunOf(operands.slice(codemod ? 0 : 1), flags);
  const { paths, options, format } = run;
  if (codemod !== undefined) showWarnings(codemod);
  const signal = {
    get aborted() {
      return stdout.closed;
    },
  };
  const results = await showingResults(
    run,
    (result) => show(result, format),
    (onResult, bar) => {
      const onStatus = (status?: string): void => bar.setStatus(status);
      const all = { ...options, onResult, onStatus, signal };
      if (codemod !== undefined) return codemod.search(paths, all);
      return api.search(operands[0], paths, { ...all, exhaustive: flags.exhaustive });
    },
  );
  const found = results.filter(({ matches }) => matches.length > 0);
  const matches = found.reduce((sum, result) => sum + result.matches.length, 0);
  const failed = results.filter(({ status }) => status === "failed").length;
  stderr.line(
    `${matches} ${matches === 1 ? "match" : "matches"} in ${found.length} of ` +
      `${wording.counted(results.length, "file")}${failed === 0 ? "" : `, ${failed} failed`}` +
      nearMissCount(results) +
      unreadCounts(run, results),
  );
  if (matches === 0 && codemod === undefined && format === "text") {
    showOtherSorts(await searchAsOtherSorts(operands[0], paths, options));
  }
  if (failed > 0) return EXIT.failed;
  return matches > 0 ? EXIT.done : EXIT.no;
}

function showOtherSorts(results: readonly api.FileResult[]): void {
  const all = results.flatMap(({ path, matches }) => matches.map((match) => ({ path, ...match })));
  for (const sort of new Set(all.map(({ rule }) => rule))) {
    const [first, ...others] = all.filter(({ rule }) => rule === sort);
    const place = wording.location(oneLine(first.path), first);
    const found =
      others.length === 0
        ? `1 match, at ${place}`
        : `${others.length + 1} matches, the first at ${place}`;
    stderr.line(`As \`${sort}|[ … ]|\` the pattern has ${found}`);
  }
}

function show({ path, status, matches, reports, errors }: api.FileResult, format: Format): void {
  if (format === "github") {
    for (const match of matches) annotate("warning", path, match, labelOf(match) + shownOf(match));
  } else if (format === "text") {
    for (const match of matches) stdout.line(lineFor(path, match));
  } else if (matches.length + reports.length + errors.length > 0) {
    stdout.line(jsonLine({ path, status, matches, reports, errors }));
  }
}

function labelOf({ rule }: api.Match): string {
  return rule === undefined ? "" : `${rule}: `;
}

function shownOf({ text }: api.Match): string {
  const first = text.slice(0, MAX_MATCH_LENGTH).split(/[\r\n]/, 1)[0];
  return first === text ? text : `${first} …`;
}

function lineFor(path: string, match: api.Match): string {
  const { text, before, after, line, column } = match;
  const shown = shownOf(match);
  return (
    `${stdout.paint("magenta", oneLine(path))}:${stdout.paint("green", `${line}:${column}`)}: ` +
    stdout.paint("cyan", oneLine(labelOf(match))) +
    oneLine(before.trimStart()) +
    stdout.paint(["bold", "red"], oneLine(shown)) +
    (shown === text ? oneLine(after.trimEnd()) : "")
  );
}
