/** Tells from its text alone that the rules cannot apply to a file. In doubt it says that they may. */
import { IGNORE_WORD } from "../../javascript/text/comment.ts";
import { isSourcePath } from "../../javascript/text/dialect.ts";
import { ALWAYS, type Need } from "../../rules/clues/index.ts";
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import type { ProjectTexts } from "../pass/outcome.ts";
import { type ClueTest, ScannedText } from "./clue-test.ts";
import { type Condition, Conditions } from "./conditions.ts";
import { Trigrams } from "./trigrams.ts";

/** For more clues than this, one pass over the text costs less than a search for each. */
const FEW_CLUES = 6;

export interface Filter {
  /** Without a path, the text is a part of a document. */
  passes(text: string, path?: string, absentClues?: readonly string[]): boolean;
  /** The clues that may be in any file of the project, and are in none. */
  absentFrom(files: ProjectTexts): string[];
}

class NeedFilter implements Filter {
  private readonly conditions = new Conditions();
  private readonly root: Condition;
  private readonly trigrams: Trigrams | undefined;
  /** For each condition, the number of the latest question about it; negative if it did not hold. */
  private readonly answers: Int32Array;
  private question = 0;

  constructor(private readonly need: Need) {
    this.root = this.conditions.of(need);
    this.trigrams = this.conditions.tests.length > FEW_CLUES ? new Trigrams() : undefined;
    this.answers = new Int32Array(this.conditions.size);
  }

  passes(text: string, path?: string, absentClues: readonly string[] = []): boolean {
    if (this.need === ALWAYS) return true;
    const file = new ScannedText(text, path ?? "part.js");
    const isInText = this.textTestFor(file);
    const isInCode = (test: ClueTest): boolean => isInText(test) && test.isOutsideCommentsIn(file);
    const isMetBy = (isIn: (test: ClueTest) => boolean): boolean => {
      this.question++;
      return this.holds(this.root, (test) =>
        test.clue.kind === "path"
          ? path === undefined || test.isInPath(path)
          : test.mayBeInOtherFile(absentClues) || isIn(test),
      );
    };
    // An ignored file is counted as such, and a strategy that passes over ignored code may succeed there.
    return (isMetBy(isInText) && isMetBy(isInCode)) || text.includes(IGNORE_WORD);
  }

  absentFrom(files: ProjectTexts): string[] {
    let absent = this.conditions.tests.filter(({ clue }) => clue.within === "project");
    for (const each of absent.length > 0 ? files : []) {
      if (each === undefined) return [];
      const file = new ScannedText(each.text, each.path);
      const [isInText, isPlain] = [this.textTestFor(file), isSourcePath(each.path)];
      absent = absent.filter(
        (test) => !isInText(test) || (isPlain && !test.isOutsideCommentsIn(file)),
      );
      if (absent.length === 0) break;
    }
    return absent.map(({ clue }) => clue.sequence);
  }

  /** It holds until the next call. */
  private textTestFor(file: ScannedText): (test: ClueTest) => boolean {
    const { trigrams } = this;
    trigrams?.read(file.text);
    return (test) =>
      (trigrams?.mayHold(test.clue.text) !== false && test.isInTextOf(file)) ||
      test.isEscapedIn(file);
  }

  private holds({ id, test, isAll, parts }: Condition, has: (test: ClueTest) => boolean): boolean {
    const { answers, question } = this;
    if (Math.abs(answers[id]) === question) return answers[id] > 0;
    const isMet = (part: Condition): boolean => this.holds(part, has);
    const answer = test ? has(test) : isAll ? parts.every(isMet) : parts.some(isMet);
    answers[id] = answer ? question : -question;
    return answer;
  }
}

/** `needOf` is called when the first file is tested. */
export function prefilter(needOf: () => Need): Filter {
  let filter: Filter | undefined;
  function unlessTooDeep<Answer>(ask: (filter: Filter) => Answer, inDoubt: Answer): Answer {
    try {
      return ask((filter ??= new NeedFilter(needOf())));
    } catch (error) {
      // A regular expression can run out of stack, as on millions of line continuations.
      if (!isStackOverflow(error)) throw error;
      filter ??= new NeedFilter(ALWAYS);
      return inDoubt;
    }
  }
  return {
    passes: (...question) => unlessTooDeep((each) => each.passes(...question), true),
    absentFrom: (files) => unlessTooDeep((each) => each.absentFrom(files), []),
  };
}
