import type { Procedure } from "../core/core.ts";
import { nativesOf, reachableNodes } from "../core/walk.ts";
import { splitKey } from "../runtime/strategy.ts";

/** The natives that rules use most, of those that neither read nor change any state. */
const PURE_NATIVES = new Set(
  `with is cast add subt mul div mod inc dec gt geq lt leq max min abs addi subti muli divi modi gti
  is-int is-real is-string is-list int-to-string string-to-int conc-strings concat-strings
  explode-string implode-string string-length length conc concat reverse map filter foldl foldr
  fetch fetch-elem elem member lookup zip index last repeat`.split(/\s+/),
);

/** Whether a procedure surely gives the same result for the same term, and has no effect. */
export function isPure(procedure: Procedure): boolean {
  return reachableNodes(procedure).every((node) =>
    nativesOf(node).every(({ name, contextual }) => {
      // A view is part of a pattern, and so a function of the term.
      return !contextual && (node.kind !== "native" || PURE_NATIVES.has(splitKey(name).name));
    }),
  );
}
