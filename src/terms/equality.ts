import { AnnotatedLeaf, Appl, Blob, Cons, Nil, Real, type Term } from "./term.ts";

/** Structural equality, annotations included. Uses no stack in proportion to the terms. */
export function equal(left: Term, right: Term): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object") return false;
  const pending: Term[] = [];
  let a: Term = left;
  let b: Term = right;
  for (;;) {
    if (a !== b && !sameRoot(a, b, pending)) return false;
    if (pending.length === 0) return true;
    b = pending.pop()!;
    a = pending.pop()!;
  }
}

/** Compares two roots, and adds the pairs of parts that are still to compare to `pending`. */
function sameRoot(a: Term, b: Term, pending: Term[]): boolean {
  if (a instanceof Appl) {
    if (!(b instanceof Appl) || a.ctor !== b.ctor) return false;
    for (let index = a.args.length - 1; index >= 0; index--) {
      if (a.args[index] !== b.args[index]) pending.push(a.args[index], b.args[index]);
    }
  } else if (a instanceof Cons) {
    if (!(b instanceof Cons)) return false;
    pending.push(a.tail, b.tail, a.head, b.head);
  } else if (a instanceof Nil) {
    if (!(b instanceof Nil)) return false;
  } else if (a instanceof AnnotatedLeaf) {
    if (!(b instanceof AnnotatedLeaf)) return false;
    pending.push(a.leaf, b.leaf);
  } else if (a instanceof Real) {
    return b instanceof Real && (a.value === b.value || Object.is(a.value, b.value));
  } else {
    return a instanceof Blob && b instanceof Blob && a.equals(b);
  }
  if (a.annos !== b.annos) pending.push(a.annos, b.annos);
  return true;
}
