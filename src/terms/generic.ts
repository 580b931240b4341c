/** The two halves of `c#(ts)`. The second is `childrenOf`. */
import { nameOf } from "./print.ts";
import { quote, unquote } from "./quoting.ts";
import {
  Appl,
  type Constructor,
  constructorOf,
  elementsOf,
  isList,
  NIL,
  PLACEHOLDER,
  type Term,
  unwrapLeaf,
} from "./term.ts";

const PLACEHOLDER_HEAD = new Appl(PLACEHOLDER, [NIL]);

/** The `c` of `c#(ts)`. */
export function headOf(term: Term): Term {
  const bare = unwrapLeaf(term);
  if (bare instanceof Appl) return bare.ctor === PLACEHOLDER ? PLACEHOLDER_HEAD : nameOf(bare.ctor);
  if (typeof bare === "string") return quote(bare);
  return isList(bare) ? NIL : bare;
}

/** Builds `head#(children)`, or gives `null` if `head` is no head or `children` is no list. */
export function fromHead(
  head: Term,
  children: Term,
  build: (ctor: Constructor, args: Term[]) => Term,
): Term | null {
  if (!isList(children)) return null;
  const bare = unwrapLeaf(head);
  if (isList(bare)) return children;
  if (typeof bare === "string") {
    if (bare.startsWith('"')) return unquote(bare);
    const args = elementsOf(children);
    return build(constructorOf(bare, args.length), args);
  }
  if (!(bare instanceof Appl)) return bare;
  const args = elementsOf(children);
  return bare.ctor === PLACEHOLDER && args.length === 1 ? new Appl(PLACEHOLDER, args) : null;
}
