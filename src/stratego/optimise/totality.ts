import type { Callee, Core, CorePattern } from "../core/core.ts";
import { partsOf } from "../core/subnodes.ts";

const MAX_CALL_DEPTH = 4;

/**
 * Whether a strategy surely cannot fail, given that the `assumed` callees do not. A call that
 * cannot fail needs no way back, so it is a tail call even in the first branch of a choice.
 */
export function neverFails(node: Core, assumed: readonly Callee[]): boolean {
  const holds = (child: Core): boolean => neverFails(child, assumed);
  switch (node.kind) {
    case "id":
      return true;
    case "build":
      return alwaysBuilds(node.pattern);
    case "match":
      return node.pattern.kind === "variable" && node.pattern.mark === "unbound";
    case "sequence":
      return node.steps.every(holds);
    case "guarded":
      return holds(node.then) && (holds(node.else) || holds(node.guard));
    case "where":
    case "all":
    case "scope":
    case "let":
    case "framed":
    case "traced":
      return holds(node.body);
    case "call": {
      const { callee, terms } = node;
      if (!terms.every(alwaysBuilds)) return false;
      if (assumed.includes(callee)) return true;
      const isWorthALook = callee.kind === "procedure" && assumed.length <= MAX_CALL_DEPTH;
      return isWorthALook && neverFails(callee.body, [...assumed, callee]);
    }
    default:
      return false;
  }
}

export function alwaysBuilds(pattern: CorePattern): boolean {
  if (pattern.kind === "variable") return pattern.mark === "bound";
  if (pattern.kind === "generic" || pattern.kind === "annotated") return false;
  return !(pattern.kind === "list" && pattern.tail) && partsOf(pattern).every(alwaysBuilds);
}
