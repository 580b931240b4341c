import type { Procedure } from "../core/core.ts";
import { usesOf } from "../core/subnodes.ts";
import { splitKey } from "../runtime/strategy.ts";

/** Those that rules use most. Leaving one out costs only speed. */
const PURE_IN_LIBRARY = new Set(
  `add subt mul div mod inc dec abs gt geq gcd int real addi subti muli divi modi is-int is-real
  is-string is-tuple int-to-string string-to-int strcat concat-strings explode-string implode-string
  string-length upper-case lower-case string-starts-with string-ends-with string-replace length last
  init map filter partition fetch-elem at-suffix concat reverse foldl list-loop child-results drop
  split-at union isect nub uniq unzip Fst Snd Third TupleToList ListToTuple get-arguments get-annos
  collect-om collect-all occurrences repeat`.split(/\s+/),
);

/** Whether the standard library's primitive of that key is known to use no state. */
export function isPureInLibrary(key: string): boolean {
  return PURE_IN_LIBRARY.has(splitKey(key).name);
}

/** Whether a procedure surely gives the same result for the same term, and has no effect. */
export function isPure(procedure: Procedure): boolean {
  const { natives, views } = usesOf(procedure);
  // A view is part of a pattern, and so a function of the term.
  return (
    [...natives].every(({ pure }) => pure) &&
    ![...natives, ...views].some(({ contextual }) => contextual)
  );
}
