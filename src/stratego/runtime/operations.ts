/** The parts of matching and building that are too long to generate in place. */
import { abbreviate, printTerm } from "../../terms/aterm.ts";
import type { equal } from "../../terms/equality.ts";
import { fromHead } from "../../terms/generic.ts";
import {
  AnnotatedLeaf,
  Appl,
  appl,
  childrenOf,
  Cons,
  type Constructor,
  elementsOf,
  isList,
  type List,
  listOf,
  NIL,
  Nil,
  Real,
  type Term,
  unwrapLeaf,
  withAnnos,
} from "../../terms/term.ts";
import type { Session } from "./session.ts";
import {
  type Executable,
  FAILURE,
  type Parameterised,
  type Result,
  RuntimeError,
} from "./strategy.ts";

const SHOWN_LENGTH = 200;

/** A term as a message shows it. */
export function inShort(term: Term): string {
  return abbreviate(term, SHOWN_LENGTH);
}

/** What a pattern tests first: a constructor, a string, an integer, or the class of a list cell. */
export function rootKey(term: Result): unknown {
  if (term instanceof Appl) return term.ctor;
  if (typeof term !== "object") return term;
  if (term instanceof Cons) return Cons;
  if (term instanceof Nil) return Nil;
  return term instanceof AnnotatedLeaf ? term.leaf : term;
}

/** The `ts` of `c#(ts)`. */
export function childList(term: Term): Term {
  return isList(term) ? withAnnos(term, NIL) : listOf(childrenOf(term));
}

export function buildGeneric(session: Session, head: Term, children: Term): Result {
  return fromHead(head, children, (ctor, args) => session.factory.build(ctor, args));
}

/** `[first*, …rest]`, which is `Conc(first, rest)` unless both are lists. */
export function concatenate(first: Term, rest: Term): Term {
  if (!isList(first) || !isList(rest)) return appl("Conc", first, rest);
  return listOf(elementsOf(first), rest);
}

/** `[$$$run, …rest]`, where a value that is no list stands as one element. */
export function spliceRun(run: Term, rest: List): Term {
  if (!isList(run)) return new Cons(run, rest);
  return rest === NIL ? withAnnos(run, NIL) : listOf(elementsOf(run), rest);
}

/** The elements from one cell of a list up to a later one. */
export function runBetween(start: List, end: List): Term {
  if (end instanceof Nil) return withAnnos(start, NIL);
  const elements: Term[] = [];
  for (let rest = start; rest !== end; rest = (rest as Cons).tail) {
    elements.push((rest as Cons).head);
  }
  return listOf(elements);
}

/** What is left of a list after a run whose elements are known. */
export function afterRun(list: List, run: Term, isSame: typeof equal): List | typeof FAILURE {
  let rest = list;
  for (let wanted = spliceRun(run, NIL); wanted instanceof Cons; wanted = wanted.tail) {
    if (!(rest instanceof Cons) || !isSame(wanted.head, rest.head)) return FAILURE;
    rest = rest.tail;
  }
  return rest;
}

/** An application of an extensible constructor, in the long form whether or not it was. */
export function inLongForm(term: Appl, long: Constructor): Appl {
  return term.ctor === long ? term : new Appl(long, [...term.args, NIL], term.annos, term.origin);
}

/** The text that a value stands for in a string template. */
export function spliceText(value: Term, indent: string): string {
  const bare = unwrapLeaf(value);
  let text: string;
  if (typeof bare === "string") {
    text = bare;
  } else if (typeof bare === "number" || bare instanceof Real) {
    text = printTerm(bare);
  } else {
    const pieces = isList(bare) ? elementsOf(bare).map(unwrapLeaf) : [bare];
    if (pieces.some((piece) => typeof piece !== "string")) {
      throw new RuntimeError(
        `a template can splice a string, a number or a list of strings, but not ${inShort(value)}`,
        value,
      );
    }
    text = pieces.join("");
  }
  return indent === "" ? text : text.replaceAll("\n", `\n${indent}`);
}

/** A strategy argument that can also be called with arguments. */
export function overloaded(
  plain: Executable,
  overloads: Record<string, Parameterised>,
): Executable {
  plain.overloads = overloads;
  return plain;
}
