/** List functions that apply a strategy to the elements or to the suffixes. */
import {
  Cons,
  elementsOf,
  isList,
  isPair,
  type List,
  listOf,
  pair,
  type Term,
} from "../../../terms/term.ts";
import type { Session } from "../../runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
  withArity,
} from "../../runtime/strategy.ts";
import { mapList } from "../../runtime/traversal.ts";
import { anyTerm, both, count, elements, integer, list, native, strategy } from "./native.ts";
import { everyChild, resultsOf, withElements } from "./visit.ts";

function partition(whole: List, select: Executable, session: Session): [Term[], Term[]] {
  const results: Term[] = [];
  const others: Term[] = [];
  everyChild(session, whole, (element) => {
    const result = select(element);
    if (result === FAILURE) others.push(element);
    else results.push(result);
    return true;
  });
  return [results, others];
}

/** The position of the first element that `select` accepts, and its result. */
function find(whole: List, select: Executable, session: Session): [number, Term] | undefined {
  let found: [number, Term] | undefined;
  everyChild(session, whole, (element, index) => {
    const result = select(element);
    if (result !== FAILURE) found = [index, result];
    return found === undefined;
  });
  return found;
}

function fold(all: Term[], start: Result, step: (element: Term, sum: Term) => Result): Result {
  let sum = start;
  for (let index = 0; index < all.length && sum !== FAILURE; index++) sum = step(all[index], sum);
  return sum;
}

/** Puts `suffix` in place of the tail of `cell`, keeping the cell's annotations. */
function withTail(cell: Cons, suffix: Term): Result {
  if (suffix === cell.tail) return cell;
  return isList(suffix) ? new Cons(cell.head, suffix, cell.annos) : FAILURE;
}

/** Rebuilds the `cells` that led to a suffix, from the last to the first. */
function withSuffix(cells: Cons[], suffix: Result, after?: Executable): Result {
  let result = suffix;
  for (let index = cells.length - 1; index >= 0 && result !== FAILURE; index--) {
    result = withTail(cells[index], result);
    if (after !== undefined && result !== FAILURE) result = after(result);
  }
  return result;
}

/** Rewrites the longest suffix that `rewrite` accepts. It is also told how many elements precede. */
function atSuffix(whole: List, rewrite: (suffix: List, index: number) => Result): Result {
  const cells: Cons[] = [];
  for (let rest = whole; ; rest = rest.tail) {
    const result = rewrite(rest, cells.length);
    if (result !== FAILURE) return withSuffix(cells, result);
    if (!(rest instanceof Cons)) return FAILURE;
    cells.push(rest);
  }
}

function atShortestSuffix(whole: List, rewrite: Executable): Result {
  const cells: Cons[] = [];
  let rest = whole;
  for (; rest instanceof Cons; rest = rest.tail) cells.push(rest);
  for (let suffix: List | undefined = rest; suffix !== undefined; suffix = cells.pop()) {
    const result = rewrite(suffix);
    if (result !== FAILURE) return withSuffix(cells, result);
  }
  return FAILURE;
}

function downAndUpSuffixes(whole: Term, down: Executable, up: Executable): Result {
  const cells: Cons[] = [];
  let rest = down(whole);
  for (; rest instanceof Cons; rest = down(rest.tail)) cells.push(rest);
  return rest !== FAILURE && isList(rest) ? withSuffix(cells, up(rest), up) : FAILURE;
}

function tokenize(whole: List, isSeparator: Executable): List {
  const runs: Term[][] = [[]];
  for (const element of elementsOf(whole)) {
    if (isSeparator(element) === FAILURE) runs[runs.length - 1].push(element);
    else runs.push([]);
  }
  return listOf(runs.filter((run) => run.length > 0).map((run) => listOf(run)));
}

function range(low: number, high: number, next: Executable): Result {
  const direction = Math.sign(high - low);
  const values: number[] = [];
  for (let value = low; (high - value) * direction > 0;) {
    const result = next(value);
    const following = result === FAILURE ? undefined : integer(result);
    if (following === undefined) return FAILURE;
    if (values.length === 0 && Math.sign(following - value) !== direction) break;
    values.push(value);
    value = following;
  }
  return listOf(values);
}

/** An element passes an earlier one exactly if `before` says so, which settles ties. */
function mergeSort(all: Term[], before: Executable): Term[] {
  if (all.length < 2) return all;
  const left = mergeSort(all.slice(0, all.length >> 1), before);
  const right = mergeSort(all.slice(all.length >> 1), before);
  let fromLeft = 0;
  let fromRight = 0;
  return all.map(() =>
    fromLeft === left.length ||
    (fromRight < right.length && before(pair(right[fromRight], left[fromLeft])) !== FAILURE)
      ? right[fromRight++]
      : left[fromLeft++],
  );
}

export const listLoopPrimitives: Primitives = {
  "map/1/0": (session, subject, transform: Executable) =>
    isList(subject) ? mapList(session, subject, transform) : FAILURE,
  "child-results/1/0": native([anyTerm, strategy], (term, transform, session) => {
    const results = resultsOf(session, term, (child) => transform(child));
    return results && listOf(results);
  }),
  "nmap/1/1": native([list, strategy, integer], (whole, transform, start, session) => {
    const results = resultsOf(session, whole, (element, index) =>
      withArity(transform, 0, 1)(element, start + index),
    );
    return results && withElements(whole, results);
  }),
  "list-loop/1/0": native([list, strategy], (whole, run, session) =>
    everyChild(session, whole, (element) => run(element) !== FAILURE),
  ),
  "thread-map/1/0": native([both(list, anyTerm), strategy], ([whole, start], step, session) => {
    let state = start;
    const results = resultsOf(session, whole, (element) => {
      const result = step(pair(element, state));
      if (result === FAILURE || !isPair(result)) return FAILURE;
      state = result.args[1];
      return result.args[0];
    });
    return results && pair(withElements(whole, results), state);
  }),
  "filter/1/0": native([list, strategy], (whole, select, session) =>
    withElements(whole, partition(whole, select, session)[0]),
  ),
  "partition/1/0": native([list, strategy], (whole, select, session) => {
    const [results, others] = partition(whole, select, session);
    return pair(listOf(results), listOf(others));
  }),
  "fetch-elem/1/0": native([list, strategy], (...args) => find(...args)?.[1]),
  "get-index0/1/0": native([list, strategy], (...args) => find(...args)?.[0]),
  "foldl/1/0": native([both(elements, anyTerm), strategy], ([all, start], combine) =>
    fold(all, start, (element, sum) => combine(pair(element, sum))),
  ),
  "list-fold/1/1": native([elements, strategy, anyTerm], (all, step, start) =>
    fold(all, start, (element, sum) => withArity(step, 0, 1)(sum, element)),
  ),
  "at-suffix/1/0": native([list, strategy], (whole, rewrite) =>
    atSuffix(whole, (suffix) => rewrite(suffix)),
  ),
  "at-suffix-from/1/1": native([list, strategy, count], (whole, rewrite, position) =>
    atSuffix(whole, (suffix, index) => (index === position ? rewrite(suffix) : FAILURE)),
  ),
  "at-suffix-rev/1/0": native([list, strategy], atShortestSuffix),
  "listdu2/2/0": native([anyTerm, strategy, strategy], downAndUpSuffixes),
  "list-tokenize/1/0": native([list, strategy], tokenize),
  "range-by/1/0": native([both(integer, integer), strategy], (ends, next) => range(...ends, next)),
  "qsort/1/0": native([list, strategy], (whole, before) =>
    withElements(whole, mergeSort(elementsOf(whole), before)),
  ),
};
