import { Cons, isList, type Term } from "../../../terms/term.ts";
import { type Executable, FAILURE, type Result, withArity } from "../../runtime/strategy.ts";

const MAX_NESTED_CALLS = 1000;

/**
 * Rewrites a list by `rule(rest)`, copying an element where that fails. The rule calls `rest` on
 * what it leaves, so each rewrite nests in the one before. When that gets deep, the remaining
 * suffixes are rewritten shortest first, and `rest` only has to look its result up.
 */
export function rewriteFronts(whole: Term, rule: Executable): Result {
  const known = new Map<Term, Term>();
  let depth = 0;

  function rest(list: Term): Term {
    if (known.has(list)) return known.get(list)!;
    if (depth >= MAX_NESTED_CALLS) return shortestFirst(list);
    depth++;
    const result = longestFirst(list);
    depth--;
    return result;
  }

  function attempt(suffix: Term): Result {
    return withArity(rule, 1, 0)(suffix, rest);
  }

  function longestFirst(list: Term): Term {
    const copied: Cons[] = [];
    for (let suffix = list; ; suffix = suffix.tail) {
      const result = attempt(suffix);
      if (result !== FAILURE) return copied.reduceRight(copy, result);
      if (!(suffix instanceof Cons)) return list;
      copied.push(suffix);
    }
  }

  function shortestFirst(list: Term): Term {
    const cells: Cons[] = [];
    let end = list;
    for (; end instanceof Cons && !known.has(end); end = end.tail) cells.push(end);
    if (!known.has(end)) known.set(end, attempt(end) ?? end);
    for (const cell of cells.reverse()) {
      known.set(cell, attempt(cell) ?? copy(known.get(cell.tail)!, cell));
    }
    return known.get(list)!;
  }

  return rest(whole);
}

/** An output that is no list stays so, and `implode-string` fails on it. */
function copy(output: Term, cell: Cons): Term {
  return isList(output) ? new Cons(cell.head, output) : output;
}
