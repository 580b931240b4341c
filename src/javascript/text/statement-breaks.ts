/** Tells from the tokens around a line break that it surely stands between two statements or members. */
import { after } from "./seeking.ts";

/** Words after which more has to come, or may. */
const UNFINISHED = new Set(
  `abstract accessor as assert asserts async await case class component const declare default defer
  delete do else enum export extends from function get hook implements import in infer instanceof
  interface is keyof let mixins module namespace new of opaque out override private proto protected
  public readonly record renders satisfies set source static type typeof unique using var void with
  yield`.split(/\s+/),
);

/** Words that may go on with what came before. */
const CONTINUING =
  /(?:as|assert|catch|else|extends|finally|from|implements|in|instanceof|is|mixins|of|renders|satisfies|while|with)(?![\w$])/y;

/** No operand starts so, so a `>` before it has closed a type or a tag. */
const DECLARING = /(?:export|const)(?![\w$])/y;

export const BEFORE_CONDITION = /^(?:if|while|for|with|await)$/;

/** `word` is the one that ends at `end` or, for a `)`, the one before its `(`. */
export function isStatementBreak(text: string, end: number, next: number, word: string): boolean {
  if (after(CONTINUING, text, next) > next) return false;
  const last = text[end - 1];
  if (last === ")") return !BEFORE_CONDITION.test(word);
  if (last === ">") return after(DECLARING, text, next) > next;
  return word === "" ? last !== undefined && ";}]\"'`".includes(last) : !UNFINISHED.has(word);
}
