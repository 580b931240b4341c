/** Tells from its text alone that the rules cannot apply to a file. In doubt it says that they may. */
import { IGNORE_WORD } from "../engine/ignore-comments.ts";
import type { FileProcessor } from "../outcome.ts";
import { mayHoldJsx } from "../source/dialect.ts";
import { blankComments } from "./blank-comments.ts";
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

class ClueTest {
  private readonly sequence: RegExp;
  private spellings: RegExp | undefined;

  constructor(readonly clue: Clue) {
    this.sequence = new RegExp(clue.sequence);
  }

  /** Whether the text spells the clue with an escape somewhere. */
  isEscapedIn(file: FileText): boolean {
    const { kind } = this.clue;
    if (kind === "token" || !(kind === "name" ? file.hasUnicodeEscape : file.hasAnyEscape))
      return false;
    for (const [spelled] of file.text.matchAll((this.spellings ??= anySpelling(this.clue)))) {
      if (/[\\&]/.test(spelled)) return true;
    }
    return false;
  }

  isEvidentIn({ text }: FileText): boolean {
    const index = text.search(this.sequence);
    return (
      index >= 0 && !/\/\/|^\s*\/?\*/.test(text.slice(text.lastIndexOf("\n", index) + 1, index))
    );
  }

  isInCodeOf({ code }: FileText): boolean {
    return code === undefined || this.sequence.test(code);
  }
}

/** A file's text, and what has been found out about it so far. */
class FileText {
  private blanked: string | undefined | null = null;
  private unicode: boolean | undefined;

  constructor(
    readonly text: string,
    private readonly path: string,
  ) {}

  get hasUnicodeEscape(): boolean {
    return (this.unicode ??= this.text.includes("\\u"));
  }

  get hasAnyEscape(): boolean {
    return this.text.includes("\\") || /&#?\w+;/.test(this.text);
  }

  /** The text without comments, if they can be told. */
  get code(): string | undefined {
    if (this.blanked === null) this.blanked = blankComments(this.text, mayHoldJsx(this.path));
    return this.blanked;
  }
}

function mayMatch(tests: readonly ClueTest[], file: FileText): boolean {
  if (!tests.every((test) => file.text.includes(test.clue.text) || test.isEscapedIn(file)))
    return false;
  if (tests.some((test) => test.isEscapedIn(file))) return true;
  // Taking out the comments is the dear step, and pointless where the clues plainly stand in code.
  return tests.every((test) => test.isEvidentIn(file) || test.isInCodeOf(file));
}

/** `triggers` holds, for each pattern that can set the rules off, the clues that it needs. */
export function prefilter(triggers: readonly Clue[][] | undefined): FileProcessor["mayApply"] {
  if (triggers === undefined) return () => true;
  const alternatives = triggers.map((clues) =>
    clues.toSorted((a, b) => b.text.length - a.text.length).map((clue) => new ClueTest(clue)),
  );
  return (text, path) => {
    const file = new FileText(text, path);
    // An ignored file is counted as such, which takes a look at its comments.
    return (
      alternatives.some((tests) => mayMatch(tests, file)) || text.includes(`${IGNORE_WORD}-file`)
    );
  };
}
