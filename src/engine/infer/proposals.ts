/** Finds rules that each make some of the edits, and nothing that the examples speak against. */
import { remembered } from "../../javascript/tree/memo.ts";
import { groupBy } from "../../terms/groups.ts";
import {
  type Alteration,
  type Cluster,
  type ExampleSet,
  type Framing,
  framingsOf,
  isLiteralLeaf,
  isLocal,
  isUndeclared,
  isCallee,
  type Subtree,
} from "./edits/index.ts";
import { isFatal, type Judgement, type Objection } from "./judgement.ts";
import {
  type Choices,
  generalise,
  type InferredRule,
  type NamedRule,
  NO_CHOICES,
  restrictionsOf,
  type Stencil,
  stencilOf,
} from "./rules/index.ts";
import { renamingsIn } from "./renames.ts";
import { tryOut } from "./trial.ts";

/** A rule, with what it does to the examples on its own. */
export interface AcceptedRule extends Judgement, Pick<InferredRule, "size" | "replacesImport"> {
  readonly rule: NamedRule;
  readonly isOneOff: boolean;
}

/** The same, while it may still be changed. */
interface Proposal extends Judgement {
  readonly rule: InferredRule;
  readonly stencils: readonly Stencil[];
  readonly choices: Choices;
}

/** An edit of more nodes than this is a rewrite by hand, and no instance of a rule. */
const LARGEST_EDIT = 400;
/** So is one that is made once, and writes more new nodes than this. */
const LARGEST_SINGLE = 15;
/** So many kinds of edit are tried, and so many of those that have one example. */
const MOST_KINDS = 120;
const MOST_SINGLES = 40;
const MOST_RESTRICTIONS = 3;

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  return [...groupBy(items, keyOf).values()];
}

/** A variable of the file, or a number, means something else in every other place. */
function canStandAlone({ olds: [old] }: Framing): boolean {
  if (isLocal(old)) return old.size > 1 || (isCallee(old) && isUndeclared(old));
  return !isLiteralLeaf(old) || old.type === "StringLiteral";
}

/** A literal or a variable, other than the function that is called or the tag. */
function isPlainValue({ size, isName, imported, place }: Subtree): boolean {
  return (
    size === 1 && !isName && !imported && !/^(?:callee|name|object)$/.test(place.field.name ?? "")
  );
}

/** Whether its one example looks more like a fix in one place than like an instance of a rule. */
function isOneOff({ stencils, rule, made, objections }: Proposal): boolean {
  const { cluster, olds, news, level } = stencils[0].framing;
  if (made.size > cluster.alterations.length) return false;
  if (level > 0 || rule.addedSize > LARGEST_SINGLE) return true;
  const changesValue = cluster.alterations.every(
    (each) => each.olds.length > 0 && each.olds.every(isPlainValue),
  );
  const addsOrRemovesStatement =
    olds.length !== news.length &&
    cluster.alterations.every((each) => each.olds.length * each.news.length === 0);
  return (
    rule.words === 0 ||
    rule.hasLocal ||
    objections.length > 0 ||
    changesValue ||
    addsOrRemovesStatement
  );
}

export class ProposalSearch {
  /** In the order in which they were found. */
  readonly accepted: AcceptedRule[] = [];
  /** For an edit whose rule was refused, the site that spoke against it. */
  readonly refusals = new Map<Alteration, Objection>();
  private readonly made = new Set<Alteration>();
  private readonly framings = new Map<Cluster, Framing[]>();
  private readonly judgements = new Map<string, Judgement>();

  constructor(private readonly examples: ExampleSet) {
    const renamed = new Set<Alteration>();
    for (const { rule, count, alterations } of renamingsIn(examples.versions).slice(
      0,
      MOST_SINGLES,
    )) {
      for (const each of alterations) renamed.add(each);
      const traits = { size: 0, replacesImport: false };
      this.admit({
        rule,
        ...traits,
        isOneOff: count === 1,
        ...tryOut({ ...rule, ...traits }, examples),
      });
    }
    for (const cluster of examples.versions.flatMap(({ clusters }) => clusters)) {
      if (cluster.alterations.some((each) => renamed.has(each))) continue;
      const sizes = cluster.alterations.flatMap(({ news, olds, isRelabelling }) =>
        isRelabelling ? [] : [Math.abs(sizeOf(news) - sizeOf(olds))],
      );
      if (Math.max(0, ...sizes) <= LARGEST_EDIT)
        this.framings.set(cluster, framingsOf(cluster, examples.maker).filter(canStandAlone));
    }
    const stencils = [...this.framings.values()].flatMap((framings) => {
      // What is added at the start of each function has another neighbour each time.
      const isAdded = framings[0]?.cluster.root === undefined && framings[0]?.news.length > 1;
      const lowest = isAdded ? 1 : (framings.find(({ level }) => level >= 0)?.level ?? 0);
      return framings.filter(({ level }) => level <= lowest).map((each) => stencilOf(each));
    });
    this.cover(groupedBy(stencils, ({ key }) => key));
  }

  private isOpen({ framing }: Stencil): boolean {
    return framing.cluster.alterations.some((each) => !this.made.has(each));
  }

  /** Takes the groups from the largest down, since its rule often makes the edits of the smaller ones. */
  private cover(groups: Stencil[][]): void {
    const distance = ([{ framing }]: Stencil[]): number => Math.abs(framing.level);
    const waiting = [...groups];
    const refused: Proposal[] = [];
    const unquotable = new Set<Cluster>();
    let [kinds, singles] = [0, 0];
    while (waiting.length > 0) {
      waiting.sort((a, b) => b.length - a.length || distance(a) - distance(b));
      const group = waiting.shift()!;
      if (!group.some((each) => this.isOpen(each))) continue;
      // One example is no reason to quote less, unless more cannot be quoted.
      const [{ framing }] = group;
      if (group.length === 1 && framing.level < 0 && !unquotable.has(framing.cluster)) continue;
      if (kinds++ >= MOST_KINDS || (group.length === 1 && singles++ >= MOST_SINGLES)) break;
      const proposal = this.bestFor(group, waiting);
      if (proposal === undefined) {
        if (framing.level === 0) unquotable.add(framing.cluster);
        waiting.push(...this.widened(group));
        continue;
      }
      if (this.accept(proposal)) continue;
      refused.push(proposal);
      waiting.push(...this.widened(group).filter((each) => each.length > 1));
    }
    // A rule for `f(a, true)` may by now take the sites that spoke against that for `f(a, b)`.
    for (const proposal of refused) this.accept(proposal);
  }

  private accept(proposal: Proposal): boolean {
    const { size, replacesImport } = proposal.rule;
    return this.admit({ ...proposal, size, replacesImport, isOneOff: isOneOff(proposal) });
  }

  private admit(proposal: AcceptedRule): boolean {
    const [fatal] = this.fatal(proposal);
    if (fatal !== undefined) {
      for (const each of proposal.made)
        if (!this.refusals.has(each)) this.refusals.set(each, fatal);
      return false;
    }
    if ([...proposal.made].every((each) => this.made.has(each))) return true;
    this.accepted.push(proposal);
    for (const each of proposal.made) this.made.add(each);
    return true;
  }

  private standing({ objections }: Judgement): Objection[] {
    return objections.filter(
      ({ edits }) => edits.length === 0 || edits.some((each) => !this.made.has(each)),
    );
  }

  private fatal(proposal: Judgement): Objection[] {
    return this.standing(proposal).filter(isFatal);
  }

  /** The same edits with the next larger piece of code around them, by kind. */
  private widened(group: readonly Stencil[]): Stencil[][] {
    const wider = group.flatMap(({ framing: { cluster, level } }) => {
      const next =
        level < 0 ? undefined : this.framings.get(cluster)!.find((each) => each.level > level);
      return next ? [stencilOf(next)] : [];
    });
    return groupedBy(wider, ({ key }) => key);
  }

  /** Less of the code is quoted only if no rule for more of it does as well. */
  private bestFor(group: Stencil[], waiting: readonly Stencil[][]): Proposal | undefined {
    const own = this.loosened(group);
    if (own === undefined || own.made.size === 0) return undefined;
    if (group[0].framing.level >= 0) return this.restricted(own);
    const clusters = new Set(group.map(({ framing }) => framing.cluster));
    const usual = waiting.find(
      ([{ framing }]) => framing.level >= 0 && clusters.has(framing.cluster),
    );
    const rival = usual && this.loosened(usual);
    return this.restricted(rival && rival.made.size >= own.made.size ? rival : own);
  }

  /** Takes `like` and runs, and leaves out safeguards, where that makes more of the edits. */
  private loosened(stencils: readonly Stencil[]): Proposal | undefined {
    let best = this.propose(stencils, NO_CHOICES);
    const total = this.examples.versions.reduce((sum, each) => sum + each.alterations.length, 0);
    for (const choice of [{ hasRuns: true }, { isLike: true }]) {
      if (best === undefined || best.made.size === total) continue;
      const other = this.propose(stencils, { ...best.choices, ...choice });
      if (other && other.made.size > best.made.size) best = other;
    }
    if (!best?.rule.hasSafeguards) return best;
    const bold = this.propose(stencils, { ...best.choices, isBold: true });
    return bold && bold.made.size > best.made.size ? bold : best;
  }

  /** Narrows a rule to spare the sites that were left alone, if the examples give reason to. */
  private restricted(first: Proposal): Proposal {
    const passedOver = (each: Proposal): number =>
      this.standing(each).filter(({ kind }) => kind !== "beyond").length;
    const files = new Set(
      first.objections
        .map(({ versions }) => versions)
        .filter(({ alterations }) => alterations.some((each) => first.made.has(each))),
    );
    const isDeliberate = passedOver(first) > 0 || files.size > 1;
    const count = new Set(
      [...this.framings.keys()].filter(({ alterations }) => first.made.has(alterations[0])),
    ).size;
    let [best, fallback] = [first, first];
    for (let step = 0; step < MOST_RESTRICTIONS && this.standing(best).length > 0; step++) {
      let next = best;
      for (const other of this.narrower(best, (needs) => count >= needs[isDeliberate ? 0 : 1])) {
        if (other === undefined || other.made.size < first.made.size) continue;
        if (this.standing(other).length < this.standing(next).length) next = other;
        if (this.standing(next).length === 0) return next;
      }
      if (next === best) break;
      best = next;
      if (passedOver(best) === 0 && passedOver(fallback) > 0) fallback = best;
    }
    return this.fatal(fallback).length > this.fatal(best).length ? best : fallback;
  }

  private *narrower(
    proposal: Proposal,
    isCredible: (needs: readonly [number, number]) => boolean,
  ): Generator<Proposal | undefined> {
    const { rule, choices, stencils } = proposal;
    const edited = stencils.map(({ framing }) => framing.olds[0]);
    const spared = this.standing(proposal).map(({ site }) => site);
    const restrictions = restrictionsOf(rule.holes, choices, edited, spared).filter(({ needs }) =>
      isCredible(needs),
    );
    const isTelling = ({ needs }: (typeof restrictions)[number]): boolean => needs[1] === 1;
    for (const each of restrictions.filter(isTelling)) yield this.propose(stencils, each.choices);
    // More of the code around the sites, if all have the same.

    for (let wider = this.widened(stencils); wider.length === 1; wider = this.widened(wider[0])) {
      const other = generalise(wider[0], NO_CHOICES);
      const addsName = other !== undefined && other.words > rule.words;
      if (isCredible(addsName ? [1, 2] : [2, 3]))
        yield this.propose(wider[0], { ...choices, spelled: [], tests: [] });
    }
    for (const each of restrictions)
      if (!isTelling(each)) yield this.propose(stencils, each.choices);
  }

  private propose(stencils: readonly Stencil[], choices: Choices): Proposal | undefined {
    const rule = generalise(stencils, choices);
    if (rule === undefined) return undefined;
    // Two deleted constants are no reason to delete every `const $_ = $_;`.
    if (stencils[0].right.length === 0 && rule.words === 0 && rule.holes.length > 0)
      return undefined;
    return {
      rule,
      stencils,
      choices,
      ...remembered(this.judgements, rule.body, () => tryOut(rule, this.examples)),
    };
  }
}

function sizeOf(list: readonly { size: number }[]): number {
  return list.reduce((sum, { size }) => sum + size, 0);
}
