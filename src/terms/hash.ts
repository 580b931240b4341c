import { AnnotatedLeaf, Appl, Blob, Cons, NIL, Nil, Real, type Term } from "./term.ts";

type Compound = Appl | Cons | Nil | AnnotatedLeaf;

/** A hash that took more steps than this is kept, so hashing every subterm takes linear time. */
const WORTH_KEEPING = 32;
const kept = new WeakMap<Compound, number>();

// Shared between calls, which spares a small key three allocations. `null` closes a term.
const pending: (Term | null)[] = [];
const open: Compound[] = [];
const saved: number[] = [];

export function mixHashes(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(part, 0x297a2d39);
  return (mixed ^ (mixed >>> 13)) & 0x3fffffff;
}

export function hashText(text: string, seed = 0x11c9dc5): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x1000193);
  }
  return hash;
}

/** Thirty bits that are the same for equal terms, in this thread. Uses no stack in proportion. */
export function hashOf(term: Term): number {
  return flatHash(term) ?? nestedHash(term);
}

/** The hash of a leaf, or of an application whose arguments are strings and integers. */
function flatHash(term: Term): number | undefined {
  if (typeof term !== "object") return primitiveHash(term);
  if (term instanceof Appl) {
    if (term.annos !== NIL) return undefined;
    let hash = term.ctor.id;
    for (const arg of term.args) {
      if (typeof arg === "object") return undefined;
      hash = mixHashes(hash, primitiveHash(arg));
    }
    return hash;
  }
  if (term === NIL) return 0x1bd1e995;
  if (term instanceof Real) return primitiveHash(String(term.value));
  return term instanceof Blob ? mixHashes(0, term.hash()) : undefined;
}

function primitiveHash(leaf: string | number): number {
  return mixHashes(0, typeof leaf === "string" ? hashText(leaf) : leaf ^ (leaf / 2 ** 32));
}

function nestedHash(term: Term): number {
  const base = pending.length;
  let hash = 0;
  let steps = 0;
  pending.push(term);
  while (pending.length > base) {
    const next = pending.pop() as Term | null;
    let part: number | undefined;
    if (next === null) {
      const closed = open.pop()!;
      part = hash;
      hash = saved.pop()!;
      const stepsBefore = saved.pop()!;
      if (steps - stepsBefore > WORTH_KEEPING) {
        kept.set(closed, part);
        steps = stepsBefore;
      }
    } else {
      part = flatHash(next) ?? kept.get(next as Compound);
      steps++;
    }
    if (part !== undefined) hash = mixHashes(hash, part);
    else {
      open.push(next as Compound);
      saved.push(steps, hash);
      hash = pushParts(next as Compound);
    }
  }
  return hash;
}

/** Gives the hash of the root alone. */
function pushParts(term: Compound): number {
  pending.push(null);
  if (term.annos !== NIL) pending.push(term.annos);
  if (term instanceof Appl) {
    for (const arg of term.args) pending.push(arg);
    return term.ctor.id + 3;
  }
  if (term instanceof Cons) pending.push(term.tail, term.head);
  else if (term instanceof AnnotatedLeaf) pending.push(term.leaf);
  return term instanceof Cons ? 1 : 2;
}
