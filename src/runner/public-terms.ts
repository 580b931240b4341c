import { javascriptFactory } from "../javascript/index.ts";
import { parseTerm, printTerm } from "../terms/aterm.ts";
import { Appl, childrenOf, constructorOf, Real, unwrapLeaf } from "../terms/term.ts";
import { fromPublic, toPublic } from "./externals.ts";
import { reasonOf } from "./refusal.ts";
import { StramodError } from "./stramod-error.ts";
import type { Terms } from "./types.ts";

export const publicTerms: Terms = {
  make: (name, ...args) =>
    toPublic(javascriptFactory.build(constructorOf(name, args.length), args.map(fromPublic))),
  nameOf: (term) => (term instanceof Appl ? term.ctor.name : undefined),
  childrenOf: (term) => childrenOf(fromPublic(term)).map(toPublic),
  valueOf(term) {
    const leaf = unwrapLeaf(fromPublic(term));
    if (leaf instanceof Real) return leaf.value;
    return typeof leaf === "object" ? undefined : leaf;
  },
  parse: (text) => toPublic(converting(() => parseTerm(text))),
  print: (term) => printTerm(fromPublic(term)),
};

/** Runs a conversion of what the caller gave, so that any failure is the input's fault. */
export function converting<Value>(convert: () => Value): Value {
  try {
    return convert();
  } catch (error) {
    throw new StramodError("source", reasonOf(error));
  }
}
