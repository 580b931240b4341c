/**
 * Cuts a long choice into functions. Each variable of a function has a place in its stack frame, so
 * in one function 300 rules would make each level of a recursion take 300 times the stack, whether or
 * not they apply. And the code of a portion is not generated until it first runs.
 */
import {
  call,
  choice,
  type Core,
  ownArguments,
  plainCallee,
  Portion,
  type Procedure,
} from "../core/core.ts";
import { freeIn, nodesOf, patternsOf } from "../core/subnodes.ts";

/** About as many variables as a function may have: a frame of a kilobyte. */
const MAX_WEIGHT = 120;
/** How many portions one choice calls in turn. */
const MAX_PORTIONS = 8;

/** An alternative of a choice. */
export interface Weighed {
  readonly body: Core;
  /** Worked out when first needed. */
  weight?: number;
}

function weightOf(node: Core): number {
  return nodesOf(node).reduce(
    (sum, each) =>
      sum + patternsOf(each).length + (each.kind === "call" || each.kind === "native" ? 1 : 0),
    0,
  );
}

export function isHeavy(alternatives: readonly Weighed[]): boolean {
  let sum = 0;
  return alternatives.some((each) => (sum += each.weight ??= weightOf(each.body)) > MAX_WEIGHT);
}

/** Whether a strategy uses nothing of its surroundings but the parameters of `whole`. */
export function canBeCut(node: Core, whole: Procedure): boolean {
  const { occurrences, callees } = freeIn(node);
  const parameters = new Set<unknown>([...whole.strategyParameters, ...whole.termParameters]);
  return (
    callees.every((each) => parameters.has(each)) &&
    occurrences.every(({ variable }) => parameters.has(variable))
  );
}

/** What `make` gives for these alternatives: as a portion of `whole`, if there is a `whole`. */
export function portionOf(
  whole: Procedure | undefined,
  alternatives: readonly Weighed[],
  make: () => Core,
): Core {
  const isBare = ({ body }: Weighed): boolean =>
    body.kind === "id" || plainCallee(body) !== undefined;
  if (whole === undefined || (alternatives.length <= MAX_PORTIONS && alternatives.every(isBare)))
    return make();
  const { strategies, terms } = ownArguments(whole);
  return call(new Portion(whole, make), strategies, terms);
}

/** The choice among what `make` gives for each group, cut into portions if it is heavy. */
export function choiceInPortions<Item extends Weighed>(
  whole: Procedure | undefined,
  groups: readonly Item[][],
  make: (group: Item[]) => Core,
): Core {
  if (whole === undefined || groups.length === 1 || !isHeavy(groups.flat()))
    return choice(groups.map((group) => make(group)));
  const size = Math.ceil(groups.length / MAX_PORTIONS);
  const slices = Array.from({ length: Math.ceil(groups.length / size) }, (_, index) =>
    groups.slice(index * size, (index + 1) * size),
  );
  return choice(
    slices.map((slice) =>
      portionOf(whole, slice.flat(), () => choiceInPortions(whole, slice, make)),
    ),
  );
}
