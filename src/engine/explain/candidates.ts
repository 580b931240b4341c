/** Finds the nodes that a plain quotation does not match, and `like` would. Conditions play no part here. */
import { isNode } from "../../javascript/signature/sorts.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { holdsOffset } from "../../javascript/text/seeking.ts";
import { keyTextOf } from "../../javascript/tree/keys.ts";
import { type Origin, originOf } from "../../javascript/tree/origin.ts";
import { type Difference, differenceOf, mayMatch } from "../../rules/quotation/difference.ts";
import {
  isUnordered,
  loosened,
  spelledKey,
  withoutOuterCasts,
} from "../../rules/quotation/like.ts";
import type { Quotation } from "../../rules/quotation/patterns.ts";
import type { SourceText } from "../../stratego/diagnostics/diagnostic.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";
import { childrenOf, Cons, type Term } from "../../terms/term.ts";
import { ClueTest, type ScannedText } from "../shortcuts/clue-test.ts";
import { cluesOf } from "../shortcuts/clues.ts";
import { differenceInWords } from "./excerpts.ts";

export interface Candidate {
  readonly quotation: PlainQuotation;
  /** Of several statements, the first. */
  readonly place: Origin;
  readonly difference: Difference;
}

/** Several statements or properties match wherever in a list they start. */
export function fromAnyElement(pattern: Pattern): Pattern {
  if (pattern.kind !== "quotation" || pattern.term.kind !== "list") return pattern;
  const { at, elements } = pattern.term;
  const first = Math.max(
    0,
    elements.findIndex(({ kind }) => kind !== "run"),
  );
  return { kind: "list", at, elements: elements.slice(first), tail: { kind: "wildcard", at } };
}

/** A quotation without `like` that is matched, in a definition of the user's. */
export class PlainQuotation {
  private readonly exact: Pattern;
  private readonly loose: Pattern;
  private readonly clues: ClueTest[];

  constructor(
    readonly written: Quotation,
    readonly source: SourceText,
    /** Of the definition. */
    readonly name: string,
    readonly role: "left side" | "in a rule" | "in a strategy",
  ) {
    const loose = loosened(written);
    this.exact = fromAnyElement(written);
    this.loose = fromAnyElement(role === "left side" ? withoutOuterCasts(loose) : loose);
    this.clues = cluesOf(written)
      .sort((a, b) => b.text.length - a.text.length)
      .map((clue) => new ClueTest(clue));
  }

  /** False for `$a + $b`, say, which has but one spelling. */
  get hasOtherSpellings(): boolean {
    const inside = (pattern: Pattern): string =>
      JSON.stringify(pattern.kind === "quotation" ? pattern.term : pattern);
    return inside(this.exact) !== inside(this.loose);
  }

  candidatesIn({ program }: SourceFile, file: ScannedText, session: Session): Candidate[] {
    const offsets = this.offsetsIn(file);
    if (offsets?.length === 0) return [];
    const found: Candidate[] = [];
    const compare = (term: Term, place: Origin | undefined): void => {
      if (place === undefined || !mayMatch(this.loose, term, session)) return;
      if (differenceOf(this.loose, term, session) !== undefined) return;
      const difference = differenceOf(this.exact, term, session);
      if (difference !== undefined) found.push({ quotation: this, place, difference });
    };
    const pending: Term[] = [program];
    for (let term; (term = pending.pop()) !== undefined;) {
      const place = originOf(term);
      if (place && offsets && !holdsOffset(place, offsets)) continue;
      if (this.exact.kind !== "list") compare(term, place);
      else
        for (let rest = term; rest instanceof Cons; rest = rest.tail)
          compare(rest, originOf(rest.head));
      for (const child of childrenOf(term)) if (typeof child === "object") pending.push(child);
    }
    return found;
  }

  /** Any match holds one of these. Nothing if that cannot be told from the text. */
  private offsetsIn(file: ScannedText): number[] | undefined {
    if (this.clues.length === 0 || this.clues.some((test) => test.isEscapedIn(file)))
      return undefined;
    if (!this.clues.every(({ clue }) => file.text.includes(clue.text))) return [];
    const offsets: number[] = [];
    const { text } = this.clues[0].clue;
    for (let at = -1; (at = file.text.indexOf(text, at + 1)) >= 0;) offsets.push(at);
    return offsets;
  }
}

/** What is spelled otherwise. */
export function spellingInWords({ difference, quotation }: Candidate): string {
  const { pattern, term, field } = difference;
  const key = spelledKey(pattern);
  const isOrder =
    isUnordered({ name: field }) ||
    (key !== undefined && isNode(term) && key !== keyTextOf(term)) ||
    isOtherKey(difference);
  return isOrder ? "the order differs" : differenceInWords(difference, quotation.source);
}

/** `like` matches no other key than the one that is written, so this one belongs to another element. */
function isOtherKey({ pattern, term }: Difference): boolean {
  const holder = originOf(term)?.parent?.term;
  const [name] = pattern.kind === "construct" ? pattern.args : [];
  const key = holder && originOf(term)!.isName ? keyTextOf(holder) : undefined;
  return name?.kind === "string" && key !== undefined && key !== name.value;
}
