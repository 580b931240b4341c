/**
 * Finds where a term first differs from a pattern. A compiled match only says no; this walks the
 * pattern as it was written, so that it can point into the rule file.
 */
import { shapeOf, SHAPES } from "../../javascript/signature/shapes.ts";
import { isNode } from "../../javascript/signature/sorts.ts";
import { keyTextOf } from "../../javascript/tree/keys.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import { FAILURE, type Result } from "../../stratego/runtime/strategy.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";
import { Appl, elementsOf, isList, listOf, NIL, Real, type Term } from "../../terms/term.ts";
import { spelledKey } from "./like.ts";
import type { Construct } from "./patterns.ts";
import { isSameCode } from "./same-code.ts";
import { viewPrimitives } from "./views.ts";

/** A node of the pattern, and the node of the term that it was held against. */
interface Counterparts {
  readonly pattern: Pattern;
  readonly term: Term;
}

export interface Difference extends Counterparts {
  /** How much had matched before: 1 for each node, and {@link SAME_NAME} for each name or operator. */
  readonly progress: number;
  /** The field of the node that differs, if that is no node itself: `operator`, or `arguments` by their number. */
  readonly field?: string;
  /** What the hole `pattern` had matched already, if it stands twice. */
  readonly earlier?: Term;
}

export const SAME_NAME = 100;

/** Where a part stands: in which node, and in which of its fields. */
interface Holder extends Counterparts {
  readonly field?: string;
  /** What a view has made of the node. That has no place in the source to point at. */
  readonly shown?: Term;
}

/** Matches all that follows a part, given how many have matched so far. */
type Rest = (progress: number) => boolean;

class PatternWalk {
  /** Where a list can be divided in several ways, that of the way that got furthest. */
  furthest: Difference | undefined;
  private readonly bound = new Map<string, Term>();

  constructor(private readonly session: Session) {}

  match(pattern: Pattern, term: Term, outer: Holder, progress: number, rest: Rest): boolean {
    const holder =
      isNode(term) && outer.term !== term && outer.shown !== term ? { pattern, term } : outer;
    const differ = (): false => this.differ({ ...holder, progress });
    switch (pattern.kind) {
      case "string":
      case "integer":
        return term === pattern.value ? rest(progress + SAME_NAME) : differ();
      case "real":
        return term instanceof Real && term.value === pattern.value ? rest(progress + 1) : differ();
      case "variable":
        return this.bind(pattern, term, progress, rest);
      case "as":
      case "annotated":
      case "quotation": {
        const inner = holder.pattern === pattern ? { ...holder, pattern: pattern.term } : holder;
        return this.match(pattern.term, term, inner, progress, rest);
      }
      case "view": {
        const seen = shownBy(pattern, term, this.session);
        if (seen === FAILURE) return differ();
        return this.match(pattern.term, seen, { ...holder, shown: seen }, progress, rest);
      }
      case "construct":
        return this.construct(pattern, term, holder, progress, rest);
      case "list":
        return isList(term)
          ? this.elements(pattern, elementsOf(term), holder, progress, rest)
          : differ();
      default:
        // A wildcard, or a part that only running the rule can decide.
        return rest(progress);
    }
  }

  private differ(difference: Difference): false {
    if (difference.progress > (this.furthest?.progress ?? -1)) this.furthest = difference;
    return false;
  }

  private bind(
    pattern: Pattern & { name: string },
    term: Term,
    progress: number,
    rest: Rest,
  ): boolean {
    const earlier = this.bound.get(pattern.name);
    if (earlier !== undefined) {
      return isSameCode(earlier, term)
        ? rest(progress + 1)
        : this.differ({ pattern, term, progress, earlier });
    }
    this.bound.set(pattern.name, term);
    return rest(progress) || !this.bound.delete(pattern.name);
  }

  private construct(
    pattern: Construct,
    term: Term,
    holder: Holder,
    progress: number,
    rest: Rest,
  ): boolean {
    if (!hasHead(term, pattern)) return this.differ({ ...holder, progress });
    const shape = SHAPES.get(pattern.name);
    // Of the properties that `a: 1` does not match, one with the key `a` comes closest.
    const key = shape && spelledKey(pattern);
    const head =
      progress + (key !== undefined && key === keyTextOf(term) ? SAME_NAME : shape ? 1 : 0);
    const from = (index: number, sofar: number): boolean => {
      if (index === pattern.args.length) return rest(sofar);
      const field = shape ? shape.fields[index]?.name : holder.field;
      // A node without extras has no list of them.
      const arg = (term as Appl).args[index] ?? NIL;
      return this.match(pattern.args[index], arg, { ...holder, field }, sofar, (next) =>
        from(index + 1, next),
      );
    };
    return from(0, head);
  }

  private elements(
    { elements: patterns, tail }: Pattern & { kind: "list" },
    terms: readonly Term[],
    holder: Holder,
    progress: number,
    rest: Rest,
  ): boolean {
    const from = (index: number, at: number, sofar: number): boolean => {
      const pattern = patterns[index] as Pattern | undefined;
      if (pattern === undefined && tail !== undefined) {
        return this.match(tail, listOf(terms.slice(at)), holder, sofar, rest);
      }
      if (pattern?.kind === "run") {
        const shortest = index === patterns.length - 1 && !tail ? terms.length : at;
        for (let end = shortest; end <= terms.length; end++) {
          if (from(index + 1, end, sofar)) return true;
        }
        return false;
      }
      if (pattern === undefined || at === terms.length) {
        const hasEnded = pattern === undefined && at === terms.length;
        return hasEnded ? rest(sofar) : this.differ({ ...holder, progress: sofar });
      }
      return this.match(pattern, terms[at], holder, sofar, (next) => from(index + 1, at + 1, next));
    };
    return from(0, 0, progress);
  }
}

function shownBy(view: Pattern & { kind: "view" }, term: Term, session: Session): Result {
  const primitive = viewPrimitives[view.primitive] as (...args: unknown[]) => Result;
  return primitive(session, term, ...view.args);
}

function hasHead(term: Term, { name, args }: Construct): boolean {
  if (!(term instanceof Appl)) return false;
  const [shape, { ctor }] = [SHAPES.get(name), term];
  return shape ? shapeOf(term) === shape : ctor.name === name && ctor.arity === args.length;
}

/** A quick test on the outermost node, which rules out most. */
export function mayMatch(pattern: Pattern, term: Term, session: Session): boolean {
  switch (pattern.kind) {
    case "as":
    case "annotated":
    case "quotation":
      return mayMatch(pattern.term, term, session);
    case "view": {
      const seen = shownBy(pattern, term, session);
      return seen !== FAILURE && mayMatch(pattern.term, seen, session);
    }
    default:
      return pattern.kind !== "construct" || hasHead(term, pattern);
  }
}

/** Nothing if the term matches, as far as one can tell without running a strategy. */
export function differenceOf(
  pattern: Pattern,
  term: Term,
  session: Session,
): Difference | undefined {
  const comparison = new PatternWalk(session);
  return comparison.match(pattern, term, { pattern, term }, 0, () => true)
    ? undefined
    : comparison.furthest;
}
