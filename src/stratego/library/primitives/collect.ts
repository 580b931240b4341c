import { TermMap } from "../../../terms/term-map.ts";
import { listOf, type Term } from "../../../terms/term.ts";
import type { Session } from "../../runtime/session.ts";
import { type Executable, FAILURE, type Primitives } from "../../runtime/strategy.ts";
import { anyTerm, native, strategy } from "./native.ts";
import { lastOfEach } from "./sets.ts";
import { everyChild } from "./visit.ts";

/** The results of `select` in pre-order, not looking inside the places where it succeeds. */
function outermostResults(root: Term, select: Executable, session: Session): Term[] {
  const results: Term[] = [];
  function visit(term: Term): boolean {
    const result = select(term);
    if (result === FAILURE) everyChild(session, term, visit);
    else results.push(result);
    return true;
  }
  visit(root);
  return results;
}

function collectAll(root: Term, select: Executable, session: Session): Term {
  const results: Term[] = [];
  /** For each result, the position just past the results from inside its node. */
  const ends: number[] = [];
  const lastPositions = new TermMap<number>();
  function visit(term: Term): boolean {
    const result = select(term);
    if (result === FAILURE) return everyChild(session, term, visit);
    const position = results.push(result) - 1;
    ends.push(position);
    lastPositions.set(result, position);
    everyChild(session, term, visit);
    ends[position] = results.length;
    return true;
  }
  visit(root);
  return listOf(results.filter((result, position) => lastPositions.get(result)! < ends[position]));
}

function postorderResults(root: Term, select: Executable, session: Session): Term {
  const results: Term[] = [];
  function visit(term: Term): boolean {
    everyChild(session, term, visit);
    const result = select(term);
    if (result !== FAILURE) results.push(result);
    return true;
  }
  visit(root);
  return listOf(results);
}

function occurrences(root: Term, select: Executable, session: Session): number {
  let found = 0;
  function visit(term: Term): boolean {
    if (select(term) !== FAILURE) found++;
    return everyChild(session, term, visit);
  }
  visit(root);
  return found;
}

export const collectPrimitives: Primitives = {
  "collect-om/1/0": native([anyTerm, strategy], (root, select, session) =>
    listOf(lastOfEach(outermostResults(root, select, session))),
  ),
  "om-occurrences/1/0": native(
    [anyTerm, strategy],
    (root, select, session) => outermostResults(root, select, session).length,
  ),
  "collect-all/1/0": native([anyTerm, strategy], collectAll),
  "postorder-collect/1/0": native([anyTerm, strategy], postorderResults),
  "occurrences/1/0": native([anyTerm, strategy], occurrences),
};
