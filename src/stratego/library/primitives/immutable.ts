/** Immutable maps. Sets and relations are written on top of them, in Stratego. */
import { Appl, constructorOf, type Term, unwrapLeaf } from "../../../terms/term.ts";
import type { Primitives } from "../../runtime/strategy.ts";
import { anyTerm, native } from "./native.ts";
import { PersistentMap } from "./persistent-map.ts";

const IMMUTABLE_MAP = constructorOf("ImmutableMap", 1);

function map(term: Term): PersistentMap | undefined {
  const content = term instanceof Appl && term.ctor === IMMUTABLE_MAP && unwrapLeaf(term.args[0]);
  return content instanceof PersistentMap ? content : undefined;
}

function wrap(content: PersistentMap): Term {
  return new Appl(IMMUTABLE_MAP, [content]);
}

function update(content: PersistentMap, key: Term, value?: Term): Term | true {
  const updated = content.with(key, value);
  return updated === content || wrap(updated);
}

export const immutablePrimitives: Primitives = {
  "immap-new/0/0": () => wrap(new PersistentMap()),
  "immap-get/0/1": native([map, anyTerm], (content, key) => content.get(key)),
  "immap-put/0/2": native([map, anyTerm, anyTerm], update),
  "immap-remove/0/1": native([map, anyTerm], (content, key) => update(content, key)),
  "immap-to-list/0/0": native([map], (content) => content.shown()),
  "immap-empty/0/0": native([map], (content) => content.size === 0),
};
