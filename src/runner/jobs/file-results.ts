/** From the engine's offsets to results that stand on their own. */
import { LineIndex } from "../../javascript/text/line-index.ts";
import type { Finding } from "../../project/index.ts";
import type { FileError, FileResult, Match, Range } from "../contract/api-types.ts";
import type { JobFailure } from "../contract/job-failure.ts";
import { whyNotSource } from "../files/not-source.ts";
import type { Answer } from "./handler.ts";
import type * as engine from "../../engine/pass/outcome.ts";

/** A line of minified code would otherwise be repeated for each match in it. */
const MAX_CONTEXT = 160;

export function emptyResult(path: string, status: FileResult["status"]): FileResult {
  return { path, status, edits: [], matches: [], reports: [], errors: [], log: "" };
}

export function failedResult(path: string, text: string, failure: JobFailure): FileResult {
  const cause = (failure.kind === "syntax" && whyNotSource(text)) || failure;
  return { ...emptyResult(path, "failed"), errors: [new Positions(text).errorOf(cause)] };
}

export function resultOf(
  path: string,
  text: string,
  { output: outcome, failure, log }: Answer<engine.Outcome>,
): FileResult {
  if (failure !== undefined) return { ...failedResult(path, text, failure), log };
  if (outcome.status === "ignored") return emptyResult(path, "skipped");
  const positions = new Positions(text);
  const reports = ("notes" in outcome ? outcome.notes : []).map((note) => ({
    kind: note.kind,
    message: note.message,
    ...positions.rangeOf(note),
  }));
  if (outcome.status === "failed") {
    return { ...failedResult(path, text, outcome.failure), reports, log };
  }
  return {
    ...emptyResult(path, outcome.edits.length > 0 ? "changed" : "unchanged"),
    edits: outcome.edits.map((edit) => ({ ...positions.rangeOf(edit), text: edit.text })),
    matches: outcome.matches.map((match) => positions.matchOf(match)),
    ...(outcome.passedOver && { passedOver: outcome.passedOver }),
    reports,
    log,
  };
}

/** Adds what stands against an all-or-nothing run, and what it leaves to be done by hand. */
export function withFindings(
  result: FileResult,
  text: string,
  refusals: readonly Finding[],
  reports: readonly Finding[],
): FileResult {
  const positions = new Positions(text);
  const said = reports.map(({ message, start = 0, end = start }) => ({
    kind: "report" as const,
    message,
    ...positions.rangeOf({ start, end }),
  }));
  if (refusals.length === 0) return { ...result, reports: [...result.reports, ...said] };
  const errors = refusals.map(({ message, start }) =>
    positions.errorOf({ kind: "refused", message, offset: start }),
  );
  return { ...result, status: "failed", edits: [], errors };
}

class Positions {
  private index: LineIndex | undefined;

  constructor(private readonly text: string) {}

  rangeOf({ start, end }: { start: number; end: number }): Range {
    const { line, column } = this.positionAt(start);
    const last = this.positionAt(end);
    return { start, end, line, column, endLine: last.line, endColumn: last.column };
  }

  errorOf({ kind, message, offset }: JobFailure): FileError {
    return offset === undefined ? { kind, message } : { kind, message, ...this.positionAt(offset) };
  }

  matchOf(match: engine.Match): Match {
    const range = this.rangeOf(match);
    const { start, end, column } = range;
    return {
      ...range,
      text: this.text.slice(start, end),
      before: this.text.slice(start - Math.min(column - 1, MAX_CONTEXT), start),
      after: this.text.slice(end, end + MAX_CONTEXT).split(/[\r\n]/, 1)[0],
      ...(match.rule === undefined ? {} : { rule: match.rule }),
    };
  }

  private positionAt(offset: number): { line: number; column: number } {
    return (this.index ??= new LineIndex(this.text)).positionAt(offset);
  }
}
