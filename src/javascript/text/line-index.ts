import type { Span } from "../../terms/span.ts";
import { countWhile } from "./seeking.ts";

/** A place in a text. Both count from 1; a column counts UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into lines and columns. */
export class LineIndex {
  private readonly starts = [0];
  private readonly length: number;

  constructor(text: string) {
    this.length = text.length;
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
  }

  /** With its line break. A line that the text does not have starts at `Infinity`. */
  spanOfLine(line: number): Span {
    return { start: this.starts[line - 1] ?? Infinity, end: this.starts[line] ?? this.length };
  }

  positionAt(offset: number): Position {
    const line = Math.max(
      countWhile(this.starts, (start) => start <= offset),
      1,
    );
    return { line, column: offset - this.starts[line - 1] + 1 };
  }
}
