/** Groups the changed hunks of a file into changes that can be accepted one by one. */
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { hasSort, sortOf } from "../../javascript/signature/sorts.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import { declaredIdentifiers } from "../../javascript/tree/declared-names.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { isPristine, type Origin, originOf, placeOf } from "../../javascript/tree/origin.ts";
import { isPlainName } from "../../javascript/tree/roles.ts";
import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import { type Appl, childrenOf, type Term } from "../../terms/term.ts";
import type { Hunk, TermDiff } from "./hunks.ts";

/** Nodes whose direct children may be names that they declare. */
const DECLARING = sortOf(
  "VariableDeclarator",
  "Declaration",
  "ModuleSpecifier",
  "Pattern",
  "Function",
  "Class",
  "CatchClause",
  "RestElement",
  "TSDeclareMethod",
  "MarkupScope",
);

const IMPORTS = sortOf(
  "ImportDeclaration",
  "ImportSpecifier",
  "ImportDefaultSpecifier",
  "ImportNamespaceSpecifier",
);

function declaresAt(origin: Origin | undefined): boolean {
  const parent = origin?.parent;
  if (!parent) return false;
  if (parent.term.type === "MarkupCode") return /^(?:declaration|reactive)$/.test(parent.term.role);
  const { init, body } = fieldsOf(parent.term);
  if (origin.term === init || origin.term === body) return false;
  return parent.term.type === "ObjectProperty"
    ? declaresAt(parent)
    : DECLARING.has(parent.term.type);
}

function declaredBy(term: Term): Appl[] {
  if (hasSort(term, "ImportDeclaration")) return term.specifiers.flatMap(declaredBy);
  if (hasSort(term, "ModuleSpecifier")) return declaredIdentifiers(fieldsOf(term).local);
  return declaredIdentifiers(fieldsOf(term).declaration ?? term);
}

function declaredNames(hunk: Hunk, terms: readonly Term[]): Set<Term> {
  const [old] = hunk.before;
  const declares = old === undefined || hasSort(old, "Statement") || declaresAt(originOf(old));
  return new Set(declares ? terms.flatMap(declaredBy).map((each) => fieldsOf(each).name!) : []);
}

function countVariables(terms: readonly Term[], step: number, counts: Map<Term, number>): void {
  for (const term of terms) {
    if (hasSort(term, "Identifier", "JSXIdentifier") && !isPlainName(term)) {
      const { name } = term;
      counts.set(name, (counts.get(name) ?? 0) + step);
      // In a Svelte component, `$count` uses `count`.
      if (name[0] === "$") counts.set(name.slice(1), (counts.get(name.slice(1)) ?? 0) + step);
    }
    countVariables(childrenOf(term), step, counts);
  }
}

/** The variables that a hunk mentions more or less often than it did. */
function changedMentions(hunk: Hunk): Set<Term> {
  const counts = new Map<Term, number>();
  countVariables(hunk.before, -1, counts);
  countVariables(hunk.after, 1, counts);
  return new Set([...counts].flatMap(([name, count]) => (count === 0 ? [] : name)));
}

/** The places in the source of the code that these terms hold. */
function placesIn(terms: readonly Term[]): Span[] {
  return terms.flatMap((term) => (isPristine(term) ? placeOf(term)! : placesIn(childrenOf(term))));
}

/** Finds the hunks that overlap a span. They overlap each other only where one is empty. */
function overlapFinder(hunks: readonly Hunk[]): (span: Span) => Hunk[] {
  const sorted = hunks.toSorted((a, b) => a.start - b.start);
  let furthest = 0;
  const ends = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return ({ start, end }) =>
    sorted
      .slice(
        countWhile(ends, (each) => each <= start),
        countWhile(sorted, (hunk) => hunk.start < end),
      )
      .filter((hunk) => hunk.end > start);
}

/** The hunks of one change. */
export interface HunkGroup {
  readonly own: readonly Hunk[];
  /** What they need, such as an import, and other changes may need too. */
  readonly shared: readonly Hunk[];
}

export class ChangeSet {
  readonly groups: readonly HunkGroup[];
  private readonly leaders = new Map<Hunk, Hunk>();
  /** Hunks that only add a declaration, such as an import, by the hunks that use it. */
  private readonly needs = new Map<Hunk, Hunk[]>();

  /** `runs` were replaced by one rule each. */
  constructor(
    private readonly difference: TermDiff,
    runs: readonly Span[],
  ) {
    const { hunks } = difference;
    const touching = overlapFinder(hunks);
    for (const run of runs) this.join(touching(run));
    // Code that moved from one hunk to another.
    for (const hunk of hunks) this.join([hunk, ...placesIn(hunk.after).flatMap(touching)]);
    this.linkByNames(hunks);

    const needed = new Set([...this.needs.values()].flat());
    const members = groupBy(hunks, (hunk) => this.leader(hunk));
    this.groups = [...members]
      .filter(([, own]) => !own.every((hunk) => needed.has(hunk)))
      .map(([leader, own]) => {
        const support = own.flatMap((hunk) => this.needs.get(hunk) ?? []);
        const others = new Set(support.map((hunk) => this.leader(hunk)));
        others.delete(leader);
        return { own, shared: [...others].flatMap((other) => members.get(other)!) };
      });
  }

  /** The `Program` with only the changes at these indices made. */
  resultOf(indices: readonly number[]): Term {
    const groups = indices.map((index) => this.groups[index]);
    const accepted = new Set(groups.flatMap(({ own, shared }) => [...own, ...shared]));
    return this.difference.assemble((hunk) => accepted.has(hunk));
  }

  private linkByNames(hunks: readonly Hunk[]): void {
    const mentioners = new Map<Term, Hunk[]>();
    for (const hunk of hunks) {
      for (const name of changedMentions(hunk)) remembered(mentioners, name, () => []).push(hunk);
    }
    const joined = new Set<Term>();
    for (const hunk of hunks) {
      const before = declaredNames(hunk, hunk.before);
      const after = declaredNames(hunk, hunk.after);
      const added = [...after].filter((name) => !before.has(name));
      const removed = [...before].filter((name) => !after.has(name));
      const onlyImports =
        removed.length === 0 && hunk.after.every((term) => hasSort(term, IMPORTS));
      for (const name of [...added, ...removed]) {
        const users = mentioners.get(name) ?? [];
        if (onlyImports && added.length === 1) {
          for (const user of users)
            if (user !== hunk) remembered(this.needs, user, () => []).push(hunk);
        } else {
          this.join([hunk, ...(joined.has(name) ? users.slice(0, 1) : users)]);
          joined.add(name);
        }
      }
    }
  }

  private leader(hunk: Hunk): Hunk {
    const way: Hunk[] = [];
    let leader = hunk;
    for (; this.leaders.has(leader); leader = this.leaders.get(leader)!) way.push(leader);
    for (const each of way) this.leaders.set(each, leader);
    return leader;
  }

  private join(hunks: readonly Hunk[]): void {
    for (const hunk of hunks.slice(1)) {
      const [first, other] = [this.leader(hunks[0]), this.leader(hunk)];
      if (first !== other) this.leaders.set(other, first);
    }
  }
}
