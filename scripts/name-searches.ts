/** Holds the search for one name, which goes by the text, against the walk over all the code. */
import { searchByName } from "../src/javascript/scope/name-search.ts";
import { newRoot, type Place } from "../src/javascript/scope/place.ts";
import type { Node } from "../src/javascript/signature/types.generated.ts";
import { nameTextOf } from "../src/javascript/tree/names.ts";
import { groupBy } from "../src/terms/groups.ts";
import type { Term } from "../src/terms/term.ts";

const MOST_NAMES = 200;

const byName = (places: readonly Place[]): Map<string, Place[]> =>
  groupBy(places, ({ node }) => nameTextOf(node) ?? "");

/** Of a program with many names it tries a sample. */
export function wronglySearchedNames(program: Term): string[] {
  const root = newRoot(program as Node);
  const all = [...searchByName(byName).all(root)];
  const step = Math.ceil(all.length / MOST_NAMES);
  return all.flatMap(([name, places], index) => {
    // A search of its own, since one that has been asked often walks over everything.
    const found = index % step === 0 ? searchByName(byName).named(root, name) : places;
    const isSame = found.length === places.length && found.every((each, at) => each === places[at]);
    return isSame ? [] : name;
  });
}
