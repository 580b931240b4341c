/** Lists as sets. Members are found by hash, so nothing here is quadratic. */
import { TermMap } from "../../../terms/term-map.ts";
import { elementsOf, type List, listOf, NIL, type Term } from "../../../terms/term.ts";
import type { Primitive, Primitives } from "../../runtime/strategy.ts";
import { prepend } from "./lists.ts";
import { both, elements, list, native } from "./native.ts";
import { withElements } from "./visit.ts";

function tally(all: readonly Term[]): TermMap<number> {
  const counts = new TermMap<number>();
  for (const element of all) counts.set(element, (counts.get(element) ?? 0) + 1);
  return counts;
}

function firstOfEach(all: readonly Term[]): Term[] {
  return [...tally(all).keys()];
}

export function lastOfEach(all: readonly Term[]): Term[] {
  return firstOfEach(all.toReversed()).reverse();
}

/** The members of long results of `union`, with which `foldr(![], union)` takes linear time. */
const knownMembers = new WeakMap<List, TermMap<number>>();
const WORTH_KNOWING = 16;

export function union(left: Term[], right: List): List {
  if (left.length === 0) return prepend(left, right);
  if (right === NIL) return listOf(left);
  const members = knownMembers.get(right) ?? tally(elementsOf(right));
  knownMembers.delete(right);
  const added = left.filter((element) => !members.has(element));
  const united = prepend(added, right);
  if (members.size + added.length > WORTH_KNOWING) {
    for (const element of added) members.set(element, 1);
    knownMembers.set(united, members);
  }
  return united;
}

export function intersection(left: readonly Term[], right: readonly Term[]): Term[] {
  const members = tally(right);
  return left.filter((element) => members.has(element));
}

function difference(left: readonly Term[], right: readonly Term[]): Term[] {
  const members = tally(right);
  return left.filter((element) => !members.has(element));
}

function keeping(select: (left: Term[], right: Term[]) => Term[]): Primitive {
  return native([both(list, elements)], ([left, right]) =>
    withElements(left, select(elementsOf(left), right)),
  );
}

/** How many elements of `right` stay when each of `left` uses up a partner, if each has one. */
function surplus(left: Term[], right: Term[]): number | undefined {
  const available = tally(right);
  for (const [element, needed] of tally(left)) {
    if (needed > (available.get(element) ?? 0)) return undefined;
  }
  return right.length - left.length;
}

export const setPrimitives: Primitives = {
  "union/0/0": native([both(elements, list)], (lists) => union(...lists)),
  "list-diff/0/0": keeping(difference),
  "isect/0/0": keeping(intersection),
  "nub/0/0": native([list], (whole) => withElements(whole, lastOfEach(elementsOf(whole)))),
  "uniq/0/0": native([list], (whole) => withElements(whole, firstOfEach(elementsOf(whole)))),
  "surplus/0/0": native([both(elements, elements)], (lists) => surplus(...lists)),
};
