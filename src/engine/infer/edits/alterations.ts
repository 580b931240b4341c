/** The smallest parts in which two trees differ, such that no code moves from one part to another. */

import { areAlike, changedStretches, pairedUp, type Stretch } from "./pairing.ts";
import {
  isFunctionBody,
  isLocal,
  keysIn,
  listKindOf,
  type Subtree,
  type SubtreeMaker,
  subtreesIn,
} from "./subtrees.ts";

/** Children of `parent` that gave way to others. Either side may have none. */
export interface Alteration extends Stretch {
  readonly parent: Subtree;
  readonly field: number;
  /** Only an operator, keyword or flag changed. The children may have alterations of their own. */
  readonly isRelabelling: boolean;
}

export interface Comparison {
  readonly alterations: readonly Alteration[];
  /** For old subtrees that changed and were paired with a new one, that one. */
  readonly successors: ReadonlyMap<Subtree, Subtree>;
}

/** The longest stretch of statements that is taken for one edit. */
const MOST_STATEMENTS = 4;

function movable(tops: readonly Subtree[]): Set<number> {
  return new Set(subtreesIn(tops).flatMap(({ isName, key }) => (isName ? [] : [key])));
}

/** `a.map(f).flat()` to `a.flatMap(f)`: one part loses `f`, and another gains it. */
function hasMove(alterations: readonly Alteration[]): boolean {
  if (alterations.length < 2) return false;
  const [lost, gained] = [new Set<number>(), new Set<number>()];
  for (const { olds, news, isRelabelling } of alterations) {
    if (isRelabelling) continue;
    const [before, after] = [movable(olds), movable(news)];
    for (const key of before) if (!after.has(key)) lost.add(key);
    for (const key of after) if (!before.has(key)) gained.add(key);
  }
  return [...lost].some((key) => gained.has(key));
}

function holds(outer: Subtree, inner: Subtree, depth = 3): boolean {
  if (outer.size <= inner.size || depth === 0) return false;
  return outer.fields.some((field) =>
    field.some((child) => child.key === inner.key || holds(child, inner, depth - 1)),
  );
}

/** The bodies of the outermost functions. */
function bodiesIn(tops: readonly Subtree[]): Subtree[] {
  return tops.flatMap((each) => (isFunctionBody(each) ? [each] : bodiesIn(each.fields.flat())));
}

/**
 * `restart(app);` to `stop(app); start(app);` is one edit, as all of it is about `app`. So is
 * `const a = f(); return a;` to `return f();`, which does away with `a`.
 */
function isSplitOrJoined({ olds, news }: Stretch): boolean {
  const variables = subtreesIn([olds[0]]).filter(isLocal);
  const allHave = (list: readonly Subtree[], { key }: Subtree): boolean =>
    list.every((each) => keysIn([each]).has(key));
  if (olds.length === 1) return olds[0].size <= 30 && variables.some((each) => allHave(news, each));
  const kept = keysIn(news);
  return news.length === 1 && variables.some((each) => !kept.has(each.key) && allHave(olds, each));
}

/** `if (on) { a(); b(); }` to `a(); b();`, or the reverse. */
function isWrappedOrUnwrapped({ olds, news }: Stretch): boolean {
  const [outer, inner] = olds.length === 1 ? [olds, news] : [news, olds];
  if (outer.length !== 1 || inner.length < 2) return false;
  const keys = keysIn(outer);
  return inner.every(({ key }) => keys.has(key));
}

class Comparer implements Comparison {
  readonly alterations: Alteration[] = [];
  readonly successors = new Map<Subtree, Subtree>();

  constructor(private readonly maker: SubtreeMaker) {}

  /** These give the alterations that lie in no further statement, among which moves are looked for. */
  children(old: Subtree, now: Subtree): Alteration[] {
    return old.fields.flatMap((olds, field) => {
      const news = now.fields[field];
      if (olds.length === news.length && olds.every(({ key }, at) => key === news[at].key))
        return [];
      const kind = listKindOf(old, field);
      if (kind === undefined || (kind === "positional" && olds.length === news.length))
        return this.part(old, field, { index: 0, olds, news });
      const stretches = changedStretches(olds, news);
      if (kind !== "sequence")
        return stretches.flatMap(pairedUp).flatMap((each) => this.part(old, field, each));
      for (const stretch of stretches) this.statements(old, field, stretch);
      return [];
    });
  }

  private statements(parent: Subtree, field: number, stretch: Stretch): void {
    const { olds, news } = stretch;
    if (isWrappedOrUnwrapped(stretch)) return void this.replace(parent, field, stretch);
    const count = this.alterations.length;
    const near = pairedUp(stretch).flatMap((each) => this.part(parent, field, each));
    const [fewer, more] = [olds.length, news.length].sort((a, b) => a - b);
    if (fewer === 0 || more === 1 || more > MOST_STATEMENTS) return;
    if (!(fewer < more && (hasMove(near) || isSplitOrJoined(stretch)))) return;
    this.alterations.length = count;
    this.replace(parent, field, stretch);
  }

  private part(parent: Subtree, field: number, stretch: Stretch): Alteration[] {
    const { index, olds, news } = stretch;
    if (olds.length === news.length)
      return olds.flatMap((old, at) => this.pair(parent, field, index + at, old, news[at]));
    if (news.length > 0) return this.replace(parent, field, stretch);
    return olds.flatMap((old, at) =>
      this.replace(parent, field, { index: index + at, olds: [old], news }),
    );
  }

  private pair(
    parent: Subtree,
    field: number,
    index: number,
    old: Subtree,
    now: Subtree,
  ): Alteration[] {
    if (old.key === now.key) return [];
    this.successors.set(old, now);
    const whole = { index, olds: [old], news: [now] };
    const isOther = old.label !== now.label;
    const isLeaf = old.fields.slice(0, -1).every((each) => each.length === 0);
    // `fs.exists` is one name.
    const isImport = old.size > 1 && (old.imported ?? now.imported) !== undefined;
    if (
      old.type !== now.type ||
      (isOther && isLeaf) ||
      isImport ||
      holds(now, old) ||
      holds(old, now)
    )
      return this.replace(parent, field, whole);
    const count = this.alterations.length;
    const near = this.children(old, now);
    // `a["b"]` to `a.b`: the property cannot change apart from the flag.
    const isEntangled = isOther && near.some((each) => each.parent === old && each.news[0]?.isName);
    if (hasMove(near) || isEntangled) {
      this.alterations.length = count;
      return this.replace(parent, field, whole);
    }
    if (!isOther) return near;
    const news = [this.maker.make(now, old.fields)];
    const relabelling = { ...whole, news, parent, field, isRelabelling: true };
    this.alterations.push(relabelling);
    return [...near, relabelling];
  }

  /** A function's body that is kept may have edits of its own, which are no part of this one. */
  private replace(parent: Subtree, field: number, { index, olds, news }: Stretch): Alteration[] {
    const [oldBodies, newBodies] = [bodiesIn(olds), bodiesIn(news)];
    const kept = new Map<Subtree, Subtree>();
    if (oldBodies.length === newBodies.length) {
      const unchanged = new Set(oldBodies.map(({ key }) => key));
      oldBodies.forEach((body, at) => {
        const now = newBodies[at];
        if (unchanged.has(now.key) || !areAlike(body, now)) return;
        kept.set(now, body);
        this.successors.set(body, now);
        this.children(body, now);
      });
    }
    const restored = (each: Subtree): Subtree =>
      kept.get(each) ??
      this.maker.make(
        each,
        each.fields.map((children) => children.map(restored)),
      );
    const now = kept.size === 0 ? news : news.map(restored);
    const alteration = { parent, field, index, olds, news: now, isRelabelling: false };
    this.alterations.push(alteration);
    return [alteration];
  }
}

/** The two roots are of one type. */
export function alterationsBetween(old: Subtree, now: Subtree, maker: SubtreeMaker): Comparison {
  const comparer = new Comparer(maker);
  comparer.children(old, now);
  return comparer;
}
