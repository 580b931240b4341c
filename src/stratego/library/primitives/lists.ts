/** List functions that take no strategy. */
import { equal } from "../../../terms/equality.ts";
import {
  Cons,
  elementsOf,
  isList,
  type List,
  listOf,
  NIL,
  pair,
  type Term,
  withAnnos,
} from "../../../terms/term.ts";
import { FAILURE, type Primitives, type Result } from "../../runtime/strategy.ts";
import { anyTerm, both, count, each, elements, integer, list, native } from "./native.ts";

/** Shares `back`. Its annotations would end up unseen on a tail, so they are dropped. */
export function prepend(front: readonly Term[], back: List): List {
  return listOf(front, withAnnos(back, NIL) as List);
}

function lengthOf(whole: List): number {
  let length = 0;
  for (let rest = whole; rest instanceof Cons; rest = rest.tail) length++;
  return length;
}

function drop(whole: List, amount: number): List | undefined {
  let rest = whole;
  for (let left = amount; left > 0; left--) {
    if (!(rest instanceof Cons)) return undefined;
    rest = rest.tail;
  }
  return rest;
}

function splitAt(whole: List, amount: number): Result {
  const front: Term[] = [];
  let rest = whole;
  for (; front.length < amount; rest = rest.tail) {
    if (!(rest instanceof Cons)) return FAILURE;
    front.push(rest.head);
  }
  return pair(listOf(front), rest);
}

function reverse(whole: List): List {
  let reversed: List = NIL;
  for (let rest = whole; rest instanceof Cons; rest = rest.tail) {
    reversed = new Cons(rest.head, reversed);
  }
  return reversed;
}

function flatten(whole: List): List {
  const leaves: Term[] = [];
  const pending = [whole];
  while (pending.length > 0) {
    const rest = pending.pop();
    if (!(rest instanceof Cons)) continue;
    pending.push(rest.tail);
    if (isList(rest.head)) pending.push(rest.head);
    else leaves.push(rest.head);
  }
  return listOf(leaves);
}

function transpose(matrix: Term[][]): Result {
  if (matrix.some((row) => row.length !== matrix[0].length)) return FAILURE;
  return listOf((matrix[0] ?? []).map((_, column) => listOf(matrix.map((row) => row[column]))));
}

function combinations(choices: Term[][]): List {
  return listOf(
    choices.reduceRight<List[]>(
      (tails, heads) => tails.flatMap((tail) => heads.map((head) => new Cons(head, tail))),
      [NIL],
    ),
  );
}

const rows = each(elements);

export const listPrimitives: Primitives = {
  "length/0/0": native([list], lengthOf),
  "last/0/0": native([elements], (all) => all.at(-1)),
  "init/0/0": native([elements], (all) => all.length > 0 && listOf(all.slice(0, -1))),
  "drop/0/1": native([list, count], drop),
  "split-at/0/1": native([list, count], splitAt),
  "reverse/0/0": native([list], reverse),
  "flatten-list/0/0": native([list], flatten),
  "matrix-transpose/0/0": native([rows], transpose),
  "list-combinations/0/0": native([rows], combinations),
  "concat/0/0": native([each(list)], (lists) => {
    const back = lists.pop() ?? NIL;
    return lists.reduceRight(
      (joined, front) => listOf(elementsOf(front), joined),
      prepend([], back),
    );
  }),
  "separate-by/0/1": native([elements, anyTerm], (all, separator) =>
    listOf(all.flatMap((element) => [separator, element]).slice(1)),
  ),
  "common-prefix/0/0": native([both(elements, elements)], ([left, right]) => {
    const end = left.findIndex((one, index) => index >= right.length || !equal(one, right[index]));
    return listOf(end < 0 ? left : left.slice(0, end));
  }),
  "copy/0/0": native([both(count, anyTerm)], ([amount, element]) => {
    let copies: List = NIL;
    for (let made = 0; made < amount; made++) copies = new Cons(element, copies);
    return copies;
  }),
  "integers-between/0/0": native([both(integer, integer)], ([low, high]) => {
    let range: List = NIL;
    for (let value = high - 1; value >= low; value--) range = new Cons(value, range);
    return range;
  }),
  "zip-shortest/0/0": native([both(elements, elements)], ([left, right]) =>
    listOf(left.slice(0, right.length).map((element, index) => pair(element, right[index]))),
  ),
  "unzip/0/0": native([each(both(anyTerm, anyTerm))], (pairs) =>
    pair(listOf(pairs.map(([first]) => first)), listOf(pairs.map(([, second]) => second))),
  ),
};
