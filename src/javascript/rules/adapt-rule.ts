import type { Pattern, Rule, Strategy } from "../../stratego/syntax/ast.ts";
import { mapPattern, type Mappers, mapRule, mapStrategy } from "../../stratego/syntax/walk.ts";
import { visiting } from "../../stratego/syntax/walk.ts";
import { list } from "../quotation/patterns.ts";
import { SOME_EXTRAS } from "../quotation/views.ts";
import { resolveAmbiguousHoles } from "./ambiguous-holes.ts";
import { carry } from "./carry.ts";
import { onEachRun, onPrefix, sortOfRun } from "./runs.ts";
import { shapeOfPattern } from "./sites.ts";

/** Gives a rule about JavaScript its full meaning; `undefined` for any other rule. */
export function adaptRule(
  written: Rule,
  name: string,
  locals: readonly string[],
): Strategy | undefined {
  if (!mentionsJavaScript(written)) return undefined;
  const { rule: carrying, variables } = carry(resolveAmbiguousHoles(written), name);
  const rule = mapRule(carrying, allowingOtherExtras);
  const { at } = rule;
  const sort = sortOfRun(rule.left);
  if (sort !== undefined) return onEachRun(onPrefix(rule, [...locals, ...variables]), sort);
  const body: Strategy = { kind: "rule", at, rule };
  return variables.length === 0 ? body : { kind: "scope", at, variables, body };
}

function mentionsJavaScript(rule: Rule): boolean {
  let found = false;
  const pattern = (node: Pattern): void => {
    found ||= node.kind === "quotation" || shapeOfPattern(node) !== undefined;
  };
  mapRule(rule, visiting({ pattern }));
  return found;
}

/** Lets `@Input() $name;` match a property that has other decorators as well. */
const allowingOtherExtras: Mappers = {
  strategy: (strategy) => mapStrategy(strategy, allowingOtherExtras),
  pattern(original, use) {
    const node = mapPattern(original, use, allowingOtherExtras);
    const isExtras = node.kind === "view" && node.primitive === SOME_EXTRAS;
    if (use === "build" || !isExtras || node.term.kind !== "list") return node;
    const others: Pattern = { kind: "run", at: node.at };
    return list(node.at, [others, ...node.term.elements.flatMap((extra) => [extra, others])]);
  },
};
