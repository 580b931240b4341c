/** What `all`, `one`, `some` and the congruences share. Their loops are generated in place. */
import { Appl, Cons, elementsOf, type List, listOf, type Term } from "../../terms/term.ts";
import type { Frame, Session } from "./session.ts";
import { type Executable, FAILURE, type Result } from "./strategy.ts";

export function pushFrame(session: Session, term: Term, index: number): Frame {
  return (session.frame = { term, index, outer: session.frame, memo: undefined });
}

export function isFrozen(session: Session, child: Term): boolean {
  return session.frozen !== null && session.frozen.has(child);
}

/** An array of the children that may be written to. */
export function copyChildren(term: Appl | Cons): Term[] {
  return term instanceof Appl ? term.args.slice() : elementsOf(term);
}

/** The term with other children, as many as it had. It keeps its annotations. */
export function withChildren(session: Session, term: Appl | Cons, children: Term[]): Term {
  if (term instanceof Appl) return session.factory.rebuild(term, children);
  const { head, tail } = listOf(children) as Cons;
  return new Cons(head, tail, term.annos);
}

/** Applies `strategy` to each element. Returns `list` itself when no element changed. */
export function mapList(session: Session, list: List, strategy: Executable): Result {
  const outer = session.frame;
  // A clause has pushed a frame, if this program keeps them at all.
  const frame = outer === null ? null : pushFrame(session, list, 0);
  let changed: Term[] | null = null;
  for (let rest = list, index = 0; rest instanceof Cons; rest = rest.tail, index++) {
    if (frame !== null) frame.index = index;
    const result = strategy(rest.head);
    if (result === FAILURE) {
      session.frame = outer;
      return FAILURE;
    }
    if (result !== rest.head && !isFrozen(session, rest.head)) {
      (changed ??= elementsOf(list))[index] = result;
    }
  }
  session.frame = outer;
  return changed === null ? list : withChildren(session, list as Cons, changed);
}
