/** Tells from its text alone that the rules cannot apply to a file. In doubt it says that they may. */
import { IGNORE_WORD } from "../../javascript/text/comment.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { ALWAYS, type Need } from "../../rules/clues/index.ts";
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import { ClueTest, ScannedText } from "./clue-test.ts";
import { Trigrams } from "./trigrams.ts";

/** For more clues than this, one pass over the text costs less than a search for each. */
const FEW_CLUES = 6;

/** A need whose equal parts are one object, with the answer for the latest question. */
interface Condition {
  readonly id: number;
  readonly test?: ClueTest;
  readonly isAll?: boolean;
  readonly parts: readonly Condition[];
  askedIn: number;
  holds: boolean;
}

class Conditions {
  clues = 0;
  private readonly byNeed = new Map<Need, Condition>();
  private readonly byKey = new Map<string, Condition>();

  of(need: Need): Condition {
    return remembered(this.byNeed, need, () => {
      if (!("parts" in need)) {
        return this.shared(`${need.kind} ${need.sequence}`, () => {
          this.clues++;
          return { test: new ClueTest(need), parts: [] };
        });
      }
      const isAll = need.kind === "all";
      const nested = need.parts.map((part) => this.of(part));
      const parts = [...new Set(nested)];
      if (parts.length === 1) return parts[0];
      // Most files have the keywords, so the names are asked for first.
      parts.sort((a, b) => Number(isKeyword(a)) - Number(isKeyword(b)));
      return this.shared(`${need.kind} ${parts.map(({ id }) => id)}`, () => ({ isAll, parts }));
    });
  }

  private shared(key: string, make: () => Pick<Condition, "test" | "isAll" | "parts">): Condition {
    return remembered(this.byKey, key, () => {
      const { test, isAll, parts } = make();
      return { id: this.byKey.size, test, isAll, parts, askedIn: 0, holds: false };
    });
  }
}

function isKeyword({ test }: Condition): boolean {
  return test?.clue.kind === "token";
}

function holds(condition: Condition, question: number, has: (test: ClueTest) => boolean): boolean {
  if (condition.askedIn === question) return condition.holds;
  const { test, isAll, parts } = condition;
  const isMet = (part: Condition): boolean => holds(part, question, has);
  condition.holds = test ? has(test) : isAll ? parts.every(isMet) : parts.some(isMet);
  condition.askedIn = question;
  return condition.holds;
}

/** Without a path, the text is a part of a document. */
type Filter = (text: string, path?: string) => boolean;

function filterFor(need: Need): Filter {
  if (need === ALWAYS) return () => true;
  const conditions = new Conditions();
  const root = conditions.of(need);
  const trigrams = conditions.clues > FEW_CLUES ? new Trigrams() : undefined;
  let questions = 0;
  return (text, path) => {
    const file = new ScannedText(text, path ?? "part.js");
    trigrams?.read(text);
    const isInText = (test: ClueTest): boolean =>
      (trigrams?.mayHold(test.clue.text) !== false && test.isInTextOf(file)) ||
      test.isEscapedIn(file);
    // Taking out the comments is the dear step, and pointless where the clues plainly stand in code.
    const isInCode = (test: ClueTest): boolean =>
      isInText(test) && (test.isEvidentIn(file) || test.isEscapedIn(file) || test.isInCodeOf(file));
    const isMetBy = (isIn: (test: ClueTest) => boolean): boolean =>
      holds(root, ++questions, (test) =>
        test.clue.kind === "path" ? path === undefined || test.isInPath(path) : isIn(test),
      );
    // An ignored file is counted as such, and a strategy that passes over ignored code may succeed there.
    return (isMetBy(isInText) && isMetBy(isInCode)) || text.includes(IGNORE_WORD);
  };
}

/** `needOf` is called when the first file is tested. */
export function prefilter(needOf: () => Need): Filter {
  let filter: Filter | undefined;
  return (text, path) => {
    try {
      return (filter ??= filterFor(needOf()))(text, path);
    } catch (error) {
      // A regular expression can run out of stack, as on millions of line continuations.
      if (!isStackOverflow(error)) throw error;
      filter ??= filterFor(ALWAYS);
      return true;
    }
  };
}
