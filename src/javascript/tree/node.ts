/** The parts of a node that are no nodes: flags, options, numbers and the list of extras. */
import {
  Appl,
  appl,
  elementsOf,
  isList,
  type List,
  Real,
  SOME,
  type Term,
} from "../../terms/term.ts";
import { type Shape, shapeOf } from "../signature/shapes.ts";

export const TRUE = appl("True");
export const FALSE = appl("False");

export function flag(value: unknown): Appl {
  return value ? TRUE : FALSE;
}

export function isTrue(term: Term | undefined): boolean {
  return term instanceof Appl && term.ctor === TRUE.ctor;
}

/** Whether nodes of this shape have no children. */
export function isLeaf({ fields }: Shape): boolean {
  return fields.every(({ form }) => form === "string" || form === "number" || form === "flag");
}

/** The content of `Some(x)`, or `undefined` for any other term. */
export function contentOf(option: Term | undefined): Term | undefined {
  // eslint-disable-next-line stramod/typed-nodes -- `Some` is no node
  return option instanceof Appl && option.ctor === SOME ? option.args[0] : undefined;
}

export function extrasOf(node: Term): Term[] {
  if (!(node instanceof Appl) || shapeOf(node)?.long !== node.ctor) return [];
  const extras = node.args[node.args.length - 1];
  return isList(extras) ? elementsOf(extras as List) : [];
}

export function numberTerm(value: number): Term {
  return Number.isSafeInteger(value) ? value : new Real(value);
}

/** `<div>` and `<my-tag>` name no variable. */
export function isIntrinsicTag(name: unknown): boolean {
  return typeof name === "string" && /^[a-z]|-/.test(name);
}
