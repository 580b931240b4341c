/** Walks over children that keep `Session.frame` right, so that a rule can ask where it is. */
import {
  Appl,
  Cons,
  elementsOf,
  type List,
  listOf,
  type Term,
  withAnnos,
} from "../../../terms/term.ts";
import type { Frame, Session } from "../../runtime/session.ts";
import { FAILURE, type Result } from "../../runtime/strategy.ts";

/** Visits from the left until `visit` gives `false`. Tells whether it got to the end. */
export function everyChild(
  session: Session,
  term: Term,
  visit: (child: Term, index: number) => boolean,
): boolean {
  if (!(term instanceof Appl || term instanceof Cons)) return true;
  const outer = session.frame;
  const frame: Frame = { term, index: 0, outer };
  if (outer !== null) session.frame = frame;
  let going = true;
  if (term instanceof Appl) {
    for (; going && frame.index < term.args.length; frame.index++) {
      going = visit(term.args[frame.index], frame.index);
    }
  } else {
    for (let rest: List = term; going && rest instanceof Cons; rest = rest.tail, frame.index++) {
      going = visit(rest.head, frame.index);
    }
  }
  session.frame = outer;
  return going;
}

/** What `transform` makes of each child, or nothing if it fails on one. */
export function resultsOf(
  session: Session,
  term: Term,
  transform: (child: Term, index: number) => Result,
): Term[] | undefined {
  const results: Term[] = [];
  const complete = everyChild(session, term, (child, index) => {
    const result = transform(child, index);
    return result !== FAILURE && results.push(result) > 0;
  });
  return complete ? results : undefined;
}

/** A list with the annotations of `original`, which is itself given if it has these elements. */
export function withElements(original: List, elements: readonly Term[]): Term {
  const before = elementsOf(original);
  const same = before.length === elements.length && before.every((old, i) => old === elements[i]);
  return same ? original : withAnnos(listOf(elements), original.annos);
}
