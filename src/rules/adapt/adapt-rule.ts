import type { Primitives } from "../../stratego/runtime/strategy.ts";
import type { Pattern, Rule, Strategy } from "../../stratego/syntax/ast.ts";
import {
  mapPattern,
  type Mappers,
  mapRule,
  mapStrategy,
  visiting,
} from "../../stratego/syntax/walk.ts";
import { withoutOuterCasts } from "../quotation/like.ts";
import { list } from "../quotation/patterns.ts";
import { SOME_EXTRAS } from "../quotation/views.ts";
import { resolveAmbiguousHoles } from "./ambiguous-holes.ts";
import { mindingOrder, orderPrimitives } from "./any-order.ts";
import { applicationPrimitives, recorded } from "./applications.ts";
import { avoidingCapture, binderPrimitives } from "./binders.ts";
import { carryPrimitives } from "./carry-primitives.ts";
import { carry } from "./carry.ts";
import { chainPrimitives, continuingChains, matchingInChains } from "./in-chains.ts";
import { lookAlikePrimitives, refusingLookAlikes, seeingLookAlikes } from "./look-alikes.ts";
import { shapeOfPattern } from "./pattern-nodes.ts";
import { keepingCasts, respellPrimitives } from "./respell.ts";
import { onEachRun, onPrefix, sortOfRun } from "./runs.ts";
import { Sides } from "./sides.ts";
import { mindingSpreads, spreadPrimitives } from "./spreads.ts";

/** What adapted rules call. Each gives the same result for the same arguments within a session. */
export const rulePrimitives: Primitives = {
  ...carryPrimitives,
  ...lookAlikePrimitives,
  ...spreadPrimitives,
  ...chainPrimitives,
  ...respellPrimitives,
  ...orderPrimitives,
  ...binderPrimitives,
  ...applicationPrimitives,
};

/** In this order, each may change the result that was built, or refuse it. */
const STEPS = [
  refusingLookAlikes,
  mindingSpreads,
  continuingChains,
  keepingCasts,
  mindingOrder,
  avoidingCapture,
  recorded,
];

/** Lets a left side match the sites that the rule is then to adapt to, or to report. */
export function widenLeft(left: Pattern): Pattern {
  return matchingInChains(seeingLookAlikes(withoutOuterCasts(left)));
}

/** Gives a rule about JavaScript its full meaning; `undefined` for any other rule. */
export function adaptRule(
  written: Rule,
  name: string,
  locals: readonly string[],
): Strategy | undefined {
  if (!mentionsJavaScript(written)) return undefined;
  const resolved = resolveAmbiguousHoles(written);
  const sides = new Sides({ ...resolved, left: widenLeft(resolved.left) }, name);
  const right = STEPS.reduce((built, step) => step(sides, built), carry(sides));
  const rule = mapRule({ ...resolved, left: sides.capturingLeft(), right }, allowingOtherExtras);
  const { at } = rule;
  const { variables } = sides;
  const sort = sortOfRun(rule.left);
  if (sort !== undefined) return onEachRun(onPrefix(rule, [...locals, ...variables]), sort);
  const body: Strategy = { kind: "rule", at, rule };
  return variables.length === 0 ? body : { kind: "scope", at, variables, body };
}

export function mentionsJavaScript(rule: Rule): boolean {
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
    if (node.term.elements.some(({ kind }) => kind === "run")) return node;
    const others: Pattern = { kind: "run", at: node.at };
    return list(node.at, [others, ...node.term.elements.flatMap((extra) => [extra, others])]);
  },
};
