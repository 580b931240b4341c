/** Which element of a new list continues which of the old one. */
import { diffArrays } from "diff";
import { type Subtree, subtreesIn } from "./subtrees.ts";

/** A stretch of a list in which no element stayed the same. */
export interface Stretch {
  /** In the old list. */
  readonly index: number;
  readonly olds: readonly Subtree[];
  readonly news: readonly Subtree[];
}

export function changedStretches(olds: readonly Subtree[], news: readonly Subtree[]): Stretch[] {
  const keys = (list: readonly Subtree[]): number[] => list.map(({ key }) => key);
  const parts = diffArrays(keys(olds), keys(news), { maxEditLength: 2000 });
  if (parts === undefined) return [{ index: 0, olds, news }];
  const stretches: Stretch[] = [];
  let [oldStart, newStart, oldEnd, newEnd] = [0, 0, 0, 0];
  for (const { added, removed, count } of [...parts, { added: false, removed: false, count: 0 }]) {
    if (added) newEnd += count;
    else if (removed) oldEnd += count;
    else {
      if (oldEnd > oldStart || newEnd > newStart)
        stretches.push({
          index: oldStart,
          olds: olds.slice(oldStart, oldEnd),
          news: news.slice(newStart, newEnd),
        });
      oldStart = oldEnd += count;
      newStart = newEnd += count;
    }
  }
  return stretches;
}

function bagOf(subtree: Subtree): Map<string, number> {
  const bag = new Map<string, number>();
  for (const { label, size } of subtreesIn([subtree]))
    bag.set(label, (bag.get(label) ?? 0) + (size === 1 ? 3 : 1));
  return bag;
}

/** From 0 to 1: the share of names, literals and kinds of node that two bags have in common. */
function overlap(a: Map<string, number>, b: Map<string, number>): number {
  let [common, all] = [0, 0];
  for (const [label, count] of a) {
    common += Math.min(count, b.get(label) ?? 0);
    all += count;
  }
  for (const count of b.values()) all += count;
  return (2 * common) / all;
}

export function areAlike(a: Subtree, b: Subtree): boolean {
  return overlap(bagOf(a), bagOf(b)) >= 0.5;
}

const LEAST_OVERLAP = 0.3;
const MOST_COMPARISONS = 40_000;

/** Cuts a stretch into pairs of alike elements, and what was removed or added between them. */
export function pairedUp({ index, olds, news }: Stretch): Stretch[] {
  if (olds.length * news.length <= 1) return [{ index, olds, news }];
  if (olds.length * news.length > MOST_COMPARISONS) {
    if (olds.length !== news.length) return [{ index, olds, news }];
    return olds.map((old, at) => ({ index: index + at, olds: [old], news: [news[at]] }));
  }
  const newBags = news.map(bagOf);
  const worth = olds.map(bagOf).map((bag) => newBags.map((each) => overlap(bag, each)));
  const best = Array.from({ length: olds.length + 1 }, () => new Float64Array(news.length + 1));
  const paired = (i: number, j: number): number =>
    worth[i][j] < LEAST_OVERLAP ? -1 : worth[i][j] + best[i + 1][j + 1];
  for (let i = olds.length - 1; i >= 0; i--)
    for (let j = news.length - 1; j >= 0; j--)
      best[i][j] = Math.max(paired(i, j), best[i + 1][j], best[i][j + 1]);
  const parts: Stretch[] = [];
  let [oldStart, newStart] = [0, 0];
  const cut = (oldEnd: number, newEnd: number): void => {
    const part = { olds: olds.slice(oldStart, oldEnd), news: news.slice(newStart, newEnd) };
    if (part.olds.length + part.news.length > 0) parts.push({ index: index + oldStart, ...part });
    [oldStart, newStart] = [oldEnd, newEnd];
  };
  for (let i = 0, j = 0; i < olds.length && j < news.length;) {
    if (best[i][j] === paired(i, j)) {
      cut(i, j);
      cut(++i, ++j);
    } else if (best[i][j] === best[i + 1][j]) i++;
    else j++;
  }
  cut(olds.length, news.length);
  return parts;
}
