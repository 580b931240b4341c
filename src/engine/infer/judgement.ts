/** Compares what rules do to an example with what its author did. */
import {
  type Alteration,
  alterationsBetween,
  type Cluster,
  clustersOf,
  keysIn,
  lineageOf,
  spanOfAlteration,
  type Subtree,
  type SubtreeMaker,
  type Versions,
} from "./edits/index.ts";

/** A site that the rules change, and the author did not, or not in that way. */
export interface Objection {
  readonly versions: Versions;
  readonly site: Subtree;
  readonly start: number;
  readonly end: number;
  /**
   * `contradicted`: it has another edit, which is `edits`. Otherwise it was left alone, and lies `between`
   * two edits that the rules make, `ahead` of the first, or `beyond` the last.
   */
  readonly kind: "contradicted" | "between" | "ahead" | "beyond";
  readonly edits: readonly Alteration[];
}

export interface Judgement {
  /** The author's alterations that the rules make too. */
  readonly made: Set<Alteration>;
  /** Those that the rules may have a part in, although that cannot be told from the trees alone. */
  readonly excused: Set<Alteration>;
  readonly objections: Objection[];
}

export function together(judgements: readonly Judgement[]): Judgement {
  return {
    made: new Set(judgements.flatMap(({ made }) => [...made])),
    excused: new Set(judgements.flatMap(({ excused }) => [...excused])),
    objections: judgements.flatMap(({ objections }) => objections),
  };
}

/** Whether it shows that the rules are wrong, and not just that the author had not finished. */
export function isFatal({ kind }: Objection): boolean {
  return kind === "contradicted" || kind === "between";
}

const sameKeys = (a: readonly Subtree[], b: readonly Subtree[]): boolean =>
  a.length === b.length && a.every(({ key }, at) => key === b[at].key);

class Judge {
  private readonly byParent = new Map<Subtree, Alteration[]>();
  private readonly replacing = new Map<Subtree, Alteration>();

  constructor(
    private readonly versions: Versions,
    private readonly maker: SubtreeMaker,
  ) {
    for (const each of versions.alterations) {
      this.byParent.set(each.parent, [...(this.byParent.get(each.parent) ?? []), each]);
      if (!each.isRelabelling) for (const old of each.olds) this.replacing.set(old, each);
    }
  }

  twinOf({ parent, field, index, olds, news }: Alteration): Alteration | undefined {
    return this.byParent
      .get(parent)
      ?.find(
        (each) =>
          each.field === field &&
          each.index === index &&
          each.olds.length === olds.length &&
          sameKeys(each.news, news),
      );
  }

  /** The author's alterations in the code that these replace, or at the same point of a list. */
  overlapping(alterations: readonly Alteration[]): Alteration[] {
    const olds = new Set(alterations.flatMap((each) => (each.isRelabelling ? [] : each.olds)));
    return this.versions.alterations.filter(
      (edit) =>
        alterations.some(
          ({ parent, field, index }) =>
            edit.parent === parent && edit.field === field && edit.index === index,
        ) ||
        edit.olds.some((old) => olds.has(old)) ||
        (olds.size > 0 && lineageOf(edit.parent).some((each) => olds.has(each))),
    );
  }

  /** The author's alteration that replaces code around the site, if no function's body lies between. */
  around(site: Subtree): Alteration | undefined {
    for (const each of lineageOf(site)) {
      const edit = this.replacing.get(each);
      if (edit !== undefined) return each === site && edit.olds.length === 1 ? undefined : edit;
      if (each.type === "BlockStatement" && this.versions.successors.has(each)) return undefined;
    }
    return undefined;
  }

  /** Whether the author made this alteration too, and besides edited code that it only moves. */
  isMadeWithOthers({ olds, news }: Alteration): boolean {
    const theirs = olds.length === 1 ? this.versions.successors.get(olds[0]) : undefined;
    if (theirs === undefined || news.length !== 1 || theirs.label !== news[0].label) return false;
    const rest = alterationsBetween(news[0], theirs, this.maker);
    const oldKeys = keysIn(olds);
    const isMoved = (each: Subtree): boolean => each.size > 1 && oldKeys.has(each.key);
    return rest.alterations.every(
      (each) => isMoved(each.parent) || (each.olds.length > 0 && each.olds.every(isMoved)),
    );
  }
}

function siteOf({ root, alterations: [{ olds, parent }] }: Cluster): Subtree {
  return root ?? olds[0] ?? parent;
}

/** `result` is what the rules have made of the old program. */
export function judge(versions: Versions, result: Subtree, maker: SubtreeMaker): Judgement {
  if (result.key === versions.after.root.key)
    return { made: new Set(versions.alterations), excused: new Set(), objections: [] };
  const judging = new Judge(versions, maker);
  const [made, excused] = [new Set<Alteration>(), new Set<Alteration>()];
  const disputed: { cluster: Cluster; edits: Alteration[] }[] = [];
  for (const cluster of clustersOf(
    alterationsBetween(versions.before.root, result, maker).alterations,
  )) {
    const twins = cluster.alterations.flatMap((each) => judging.twinOf(each) ?? []);
    const others = cluster.alterations.filter((each) => !judging.twinOf(each));
    if (others.every((each) => judging.isMadeWithOthers(each))) {
      for (const twin of twins) made.add(twin);
      for (const edit of others.length > 0 ? judging.overlapping(others) : []) excused.add(edit);
      continue;
    }
    const site = siteOf(cluster);
    const around = judging.around(site);
    // Of code that the author rewrote or deleted as a whole, the example says nothing.
    if (around !== undefined && !keysIn(around.news).has(site.key)) {
      excused.add(around);
      continue;
    }
    const atSite = versions.clusters.find(({ root }) => root === site)?.alterations ?? [];
    const edits = around ? [] : [...twins, ...atSite, ...judging.overlapping(others)];
    disputed.push({ cluster, edits });
  }
  const starts = [...made].map((each) => spanOfAlteration(each).start).sort((a, b) => a - b);
  const objections = disputed.map(({ cluster, edits }): Objection => {
    const span = spanOfAlteration(cluster.alterations[0]);
    const isReached = starts.length > 0 && span.start < starts.at(-1)!;
    const position = !isReached ? "beyond" : span.start < starts[0] ? "ahead" : "between";
    const kind = edits.length > 0 ? "contradicted" : position;
    return { versions, site: siteOf(cluster), ...span, kind, edits };
  });
  return { made, excused, objections };
}
