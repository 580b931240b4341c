/** Seen from a graft, the tree around it holds the graft instead of what that replaced. */
import { isQuestion } from "./mentions.ts";
import type { Place, Tree } from "./place.ts";

/** Lists something about a place and all below it. It must give the same objects each time. */
type Gather<Item> = (place: Place) => readonly Item[];

/** What one graft changes. */
interface Patch<Item> {
  readonly removed: ReadonlySet<Item>;
  readonly added: readonly Item[];
}

/** The tree from which questions about a place are answered. */
export function viewFrom(place: Place): Tree {
  return isQuestion(place) ? place.tree.outer! : place.tree;
}

/** What the grafts between `view` and `region` change, innermost first. Mostly nothing. */
export function patchesOf<Item>(view: Tree, region: Place, gather: Gather<Item>): Patch<Item>[] {
  const patches: Patch<Item>[] = [];
  for (let graft = view; graft !== region.tree && graft.outer !== null; graft = graft.outer) {
    const removed = graft.replaced === null ? [] : gather(graft.replaced);
    const added = graft.tops.length === 1 ? gather(graft.tops[0]) : graft.tops.flatMap(gather);
    if (removed.length + added.length > 0) patches.push({ removed: new Set(removed), added });
  }
  return patches;
}

/** Lazy, so that a search for one item among many stops early. */
export function* patched<Item>(
  items: readonly Item[],
  patches: readonly Patch<Item>[],
): Generator<Item> {
  for (const layer of [items, ...patches.map(({ added }) => added).reverse()]) {
    for (const item of layer) {
      if (!patches.some(({ removed }) => removed.has(item))) yield item;
    }
  }
}
