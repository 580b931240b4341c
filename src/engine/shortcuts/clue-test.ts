/** Looks for clues in a file's text. */
import { mayHoldJsx } from "../../javascript/text/dialect.ts";
import { blanked, type Scan, scan } from "../../javascript/text/scan.ts";
import type { Clue } from "../../rules/clues/index.ts";
import type { Span } from "../../terms/span.ts";
import { anySpelling, linesWithEscapes, withEscapesRead } from "./escapes.ts";

export class ClueTest {
  private compiled: RegExp | undefined;
  private spellings: RegExp | undefined;

  constructor(readonly clue: Clue) {}

  private get sequence(): RegExp {
    return (this.compiled ??= new RegExp(this.clue.sequence, "g"));
  }

  /** Whether the text spells the clue with an escape somewhere. */
  isEscapedIn(file: ScannedText): boolean {
    const { kind, text } = this.clue;
    if ((kind !== "name" && kind !== "string") || file.escaped.written === "") return false;
    const { written, read } = file.escaped;
    if (text === "") return read.search(this.sequence) >= 0;
    if (!read.includes(text)) return false;
    for (const [spelled] of written.matchAll((this.spellings ??= anySpelling(text)))) {
      if (/[\\&]/.test(spelled)) return true;
    }
    // The `node:` before a module's name may have the escape.
    return read.search(this.sequence) >= 0 && written.search(this.sequence) < 0;
  }

  /** `absentClues` are the sequences of those that no file of the project has. */
  mayBeInOtherFile(absentClues: readonly string[]): boolean {
    return this.clue.within === "project" && !absentClues.includes(this.clue.sequence);
  }

  isInPath(path: string): boolean {
    return path.search(this.sequence) >= 0;
  }

  /** If not, it is not in the code either. */
  isInTextOf({ text }: ScannedText): boolean {
    if (!text.includes(this.clue.text)) return false;
    return this.clue.spansComments === true || text.search(this.sequence) >= 0;
  }

  private isEvidentIn({ text }: ScannedText): boolean {
    const index = text.search(this.sequence);
    if (index < 0 || this.clue.kind === "text") return index >= 0;
    return !/\/\/|^\s*\/?\*/.test(text.slice(text.lastIndexOf("\n", index) + 1, index));
  }

  isInCodeOf({ code }: ScannedText): boolean {
    return code === undefined || code.search(this.sequence) >= 0;
  }

  /** Taking out the comments is the dear step, and pointless where the clue plainly stands in code. */
  isOutsideCommentsIn(file: ScannedText): boolean {
    return this.isEvidentIn(file) || this.isEscapedIn(file) || this.isInCodeOf(file);
  }

  offsetsIn(code: string): number[] {
    return Array.from(code.matchAll(this.sequence), ({ index }) => index);
  }
}

/** A file's text, and what has been found out about it so far. */
export class ScannedText {
  private scanned: Scan | undefined | null = null;
  private uncommented: string | undefined;
  private escapedLines: { written: string; read: string } | undefined;

  constructor(
    readonly text: string,
    private readonly path: string,
    /** What the scan is to find, or else what a parser has found. */
    private readonly given?: { readonly breaks?: boolean; readonly comments?: readonly Span[] },
  ) {}

  /** The lines that have escapes, as they are written and with those read. */
  get escaped(): { written: string; read: string } {
    if (this.escapedLines !== undefined) return this.escapedLines;
    const written = linesWithEscapes(this.text);
    return (this.escapedLines = { written, read: withEscapesRead(written) });
  }

  get scan(): Scan | undefined {
    if (this.scanned === null)
      this.scanned = scan(this.text, mayHoldJsx(this.path), { breaks: this.given?.breaks });
    return this.scanned;
  }

  /** The text with spaces for its comments, if they can be told. */
  get code(): string | undefined {
    if (this.uncommented !== undefined) return this.uncommented;
    const comments = this.given?.comments ?? this.scan?.comments;
    return (this.uncommented = comments && blanked(this.text, comments));
  }
}
