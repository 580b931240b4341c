import type { Span } from "../../terms/span.ts";

const LINES_ABOVE = 2;
const LINES_BELOW = 1;
const MAX_WIDTH = 160;

export function diagnosticAt(
  source: SourceText,
  at: Span,
  message: string,
  severity: Diagnostic["severity"] = "error",
): Diagnostic {
  const starts = lineStartsOf(source);
  const [line, column] = lineAndColumn(starts, at.start);
  const [endLine, endColumn] = lineAndColumn(
    starts,
    Math.min(Math.max(at.start, at.end), source.text.length),
  );
  const around = source.text.slice(
    starts[Math.max(0, line - 1 - LINES_ABOVE)],
    starts[line + LINES_BELOW],
  );
  const frame = source.text === "" ? "" : codeFrame(around, line, column, at.end - at.start);
  return { severity, message, path: source.path, line, column, endLine, endColumn, frame };
}

/** An error that has no place in its file. */
export function errorInFile(path: string, message: string): StaticError {
  return new StaticError([diagnosticAt({ path, text: "" }, { start: 0, end: 0 }, message)]);
}

/** A long file may have a warning on each line. */
const lineStarts = new WeakMap<SourceText, number[]>();

function lineStartsOf(source: SourceText): number[] {
  let starts = lineStarts.get(source);
  if (starts === undefined) {
    starts = [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
    lineStarts.set(source, starts);
  }
  return starts;
}

function lineAndColumn(starts: readonly number[], offset: number): [number, number] {
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  return [low + 1, offset - starts[low] + 1];
}

/** In order of file and place, each once. */
export function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const paths = [...new Set(diagnostics.map(({ path }) => path))];
  const distinct = new Map(
    diagnostics.map((each) => [`${each.path}:${each.line}:${each.column}:${each.message}`, each]),
  );
  return [...distinct.values()].sort(
    (a, b) =>
      paths.indexOf(a.path) - paths.indexOf(b.path) || a.line - b.line || a.column - b.column,
  );
}

/** `around` starts with the first line to show. */
function codeFrame(around: string, line: number, column: number, length: number): string {
  const first = Math.max(1, line - LINES_ABOVE);
  const lines = around.split("\n", line + LINES_BELOW - first + 1);
  if (first + lines.length - 1 > line && lines.at(-1)!.trim() === "") lines.pop();
  const left = column > MAX_WIDTH ? column - MAX_WIDTH / 2 : 0;
  const gutter = String(first + lines.length - 1).length;
  return lines
    .map((whole, index) => {
      const shown = printable(whole.slice(left, left + MAX_WIDTH).trimEnd());
      const number = String(first + index).padStart(gutter);
      if (first + index !== line) return `  ${number} | ${shown}`.trimEnd();
      const offset = column - 1 - left;
      const indent = shown.slice(0, offset).replace(/[^\t]/g, " ").padEnd(offset);
      const marks = "^".repeat(Math.max(1, Math.min(length, shown.length - offset)));
      return `> ${number} | ${shown}\n  ${" ".repeat(gutter)} | ${indent}${marks}`;
    })
    .join("\n");
}

/** A rule file must not be able to send escape sequences to the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, "\uFFFD");
}

export interface SourceText {
  /** As shown in messages. Imports are looked for beside it. */
  readonly path: string;
  readonly text: string;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** What is wrong, and what to do about it. */
  readonly message: string;
  readonly path: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  readonly endLine: number;
  /** Just past the last character. An error about a whole file ends where it starts. */
  readonly endColumn: number;
  /** The lines around the place, with the place marked. Plain text. */
  readonly frame: string;
}

/** All that is wrong with a program. The message shows each diagnostic with its code frame. */
export class StaticError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
  }
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { path, line, column, severity, message, frame } = diagnostic;
  return `${path}:${line}:${column}: ${severity}: ${message}${frame === "" ? "" : `\n${frame}`}`;
}

/** A mistake at a place in the text that is being parsed. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly at: Span,
  ) {
    super(message);
  }
}
