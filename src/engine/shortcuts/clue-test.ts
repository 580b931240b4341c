/** Looks for clues in a file's text. */
import { mayHoldJsx } from "../../javascript/text/dialect.ts";
import { blanked, type Scan, scan } from "../../javascript/text/scan.ts";
import { type Clue, escapeRegExp } from "./clues.ts";

/** Matches the clue's text with any of its characters written as an escape or an entity. */
function anySpelling({ kind, text }: Clue): RegExp {
  const escapes = (character: string): string => {
    const hex = character.codePointAt(0)!.toString(16);
    const plain = escapeRegExp(character);
    const unicode = String.raw`${plain}|\\u\{?0*${hex}\}?`;
    return kind === "name"
      ? unicode
      : String.raw`${unicode}|\\(?:${plain}|x${hex}|[0-7]{1,3})|&#?\w+;`;
  };
  const lineContinuations = kind === "name" ? "" : String.raw`(?:\\[\r\n\u2028\u2029]+)*`;
  return new RegExp(
    [...text].map((character) => `(?:${escapes(character)})`).join(lineContinuations),
    "gi",
  );
}

export class ClueTest {
  private readonly sequence: RegExp;
  private spellings: RegExp | undefined;

  constructor(readonly clue: Clue) {
    this.sequence = new RegExp(clue.sequence, "g");
  }

  /** Whether the text spells the clue with an escape somewhere. */
  isEscapedIn(file: ScannedText): boolean {
    const { kind } = this.clue;
    if (kind === "token" || !(kind === "name" ? file.hasUnicodeEscape : file.hasAnyEscape))
      return false;
    for (const [spelled] of file.text.matchAll((this.spellings ??= anySpelling(this.clue)))) {
      if (/[\\&]/.test(spelled)) return true;
    }
    return false;
  }

  isEvidentIn({ text }: ScannedText): boolean {
    const index = text.search(this.sequence);
    return (
      index >= 0 && !/\/\/|^\s*\/?\*/.test(text.slice(text.lastIndexOf("\n", index) + 1, index))
    );
  }

  isInCodeOf({ code }: ScannedText): boolean {
    return code === undefined || code.search(this.sequence) >= 0;
  }

  offsetsIn(code: string): number[] {
    return Array.from(code.matchAll(this.sequence), ({ index }) => index);
  }
}

/** A file's text, and what has been found out about it so far. */
export class ScannedText {
  private scanned: Scan | undefined | null = null;
  private uncommented: string | undefined;
  private unicode: boolean | undefined;
  private escape: boolean | undefined;

  constructor(
    readonly text: string,
    private readonly path: string,
    private readonly wanted?: { readonly breaks: boolean },
  ) {}

  get hasUnicodeEscape(): boolean {
    return (this.unicode ??= this.text.includes("\\u"));
  }

  get hasAnyEscape(): boolean {
    return (this.escape ??= this.text.includes("\\") || /&#?\w+;/.test(this.text));
  }

  get scan(): Scan | undefined {
    if (this.scanned === null) this.scanned = scan(this.text, mayHoldJsx(this.path), this.wanted);
    return this.scanned;
  }

  /** The text with spaces for its comments, if they can be told. */
  get code(): string | undefined {
    return (this.uncommented ??= this.scan && blanked(this.text, this.scan.comments));
  }
}
