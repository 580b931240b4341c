/**
 * A near miss is a site that the rules would have changed or reported if their quotations had `like`.
 *
 * Few files have a node that only `like` matches. On those that do, the rules are tried again with
 * `like` on every quotation, since only they can say whether their conditions hold there, and whether
 * their traversal gets there. Nothing of that probe is kept but the places where it did something new.
 */
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { withoutCasts } from "../../javascript/tree/casts.ts";
import { originOf, placeOf } from "../../javascript/tree/origin.ts";
import { type Application, applicationsOf } from "../../rules/adapt/applications.ts";
import { isUsersOwn, loadWithJavaScript, type RulesOptions } from "../../rules/load.ts";
import { loosened } from "../../rules/quotation/like.ts";
import type { Quotation } from "../../rules/quotation/patterns.ts";
import type { Note } from "../../rules/session/file-context.ts";
import type { Clause, Entry, Program, Runner } from "../../stratego/contract/program.ts";
import type { SourceText } from "../../stratego/diagnostics/diagnostic.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import type { Definition, Pattern } from "../../stratego/syntax/ast.ts";
import {
  mapDefinition,
  mapPattern,
  type Mappers,
  mapStrategy,
  visiting,
} from "../../stratego/syntax/walk.ts";
import { contains, type Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import { failureOf } from "../pass/failures.ts";
import { damagedNodes, protectedNodes } from "../pass/ignore-comments.ts";
import type { FileOptions } from "../pass/outcome.ts";
import { type Effects, isProtected, runRules, sandboxFor } from "../pass/run-rules.ts";
import { ScannedText } from "../shortcuts/clue-test.ts";
import { type Candidate, PlainQuotation, spellingInWords } from "./candidates.ts";
import { lineIn } from "./excerpts.ts";

function plainQuotationsIn({ definition, source }: Clause): PlainQuotation[] {
  const found: PlainQuotation[] = [];
  const rules: { left: Pattern; at: Span }[] = [];
  const visitor = visiting({
    strategy: (node) => void ("rule" in node && rules.push(node.rule)),
    pattern(node, use) {
      if (node.kind !== "quotation") return true;
      const around = rules.findLast(({ at }) => contains(at, node.at));
      const isLeft =
        around?.left === node || (around?.left.kind === "as" && around.left.term === node);
      const role = isLeft ? "left side" : around ? "in a rule" : "in a strategy";
      if (use === "match" && !node.isLoose)
        found.push(new PlainQuotation(node, source, definition.name, role));
      return false;
    },
  });
  mapDefinition(definition, visitor);
  return found.filter(({ hasOtherSpellings }) => hasOtherSpellings);
}

const addingLike: Mappers = {
  strategy: (node) => mapStrategy(node, addingLike),
  pattern(node, use) {
    if (node.kind !== "quotation") return mapPattern(node, use, addingLike);
    return use === "match" && !node.isLoose ? loosened(node) : node;
  },
};

function spanKey({ start, end }: Span): string {
  return `${start} ${end}`;
}

function placesOf({ applications, notes }: Effects): Span[] {
  return [
    ...applications.map(({ place }) => place),
    ...notes.filter(({ kind }) => kind === "report" || kind === "skipped"),
  ];
}

/** The site itself; else one that a condition has looked at inside it; else the site that a note points into. */
function causeOf(effect: Span, candidates: readonly Candidate[]): Candidate | undefined {
  const inside = candidates.filter(({ place }) => contains(effect, place));
  return (
    inside.find(({ place }) => contains(place, effect)) ??
    inside.find(({ quotation }) => quotation.role !== "left side") ??
    candidates.findLast(({ place }) => contains(place, effect)) ??
    candidates.find(({ difference }) =>
      contains(placeOf(difference.term) ?? { start: 0, end: 0 }, effect),
    )
  );
}

function nearMissNote(candidate: Candidate, remedy: string): Note {
  const { place, quotation } = candidate;
  const message = `${quotation.name} nearly matches, but ${spellingInWords(candidate)}; ${remedy}`;
  return { kind: "near-miss", message, start: place.start, end: place.end };
}

/** In source order, without those in ignored code and at the places that are `taken`. */
function candidatesIn(
  source: SourceFile,
  quotations: readonly PlainQuotation[],
  taken: () => Span[],
): Candidate[] {
  const [file, session] = [new ScannedText(source.text, source.path), sandboxFor(source, {})];
  const all = quotations.flatMap((each) => each.candidatesIn(source, file, session));
  if (all.length === 0) return all;
  const [ignored, keys] = [protectedNodes(source), new Set(taken().map(spanKey))];
  const isTaken = (term: Term): boolean => keys.has(spanKey(originOf(term)!));
  return all
    .filter(({ place }) => !isProtected(ignored, place.start))
    .filter(({ place: { term } }) => !isTaken(term) && !isTaken(withoutCasts(term)))
    .sort((a, b) => a.place.start - b.place.start || b.place.end - a.place.end);
}

/** A pattern has no conditions, so each candidate is a near miss. */
export function nearMissesOfPattern(
  pattern: Quotation,
  text: SourceText,
): (source: SourceFile, matches: Span[]) => Note[] {
  const quotations = (
    pattern.isLoose ? [] : [new PlainQuotation(pattern, text, "the pattern", "left side")]
  ).filter(({ hasOtherSpellings }) => hasOtherSpellings);
  const sort = ["expr", "stmt", "element", "case"].includes(pattern.sort) ? "" : ` ${pattern.sort}`;
  return (source, matches) =>
    candidatesIn(source, quotations, () => matches).map((candidate) =>
      nearMissNote(candidate, `to match it, write the pattern as \`like${sort}|[ … ]|\``),
    );
}

export class NearMisses {
  private quotations: readonly PlainQuotation[] | undefined;
  private probe: Runner | undefined;

  constructor(
    private readonly rules: RulesOptions,
    private readonly program: Program,
    private readonly entry: Entry,
  ) {}

  in(source: SourceFile, options: FileOptions, real: Effects): Note[] {
    this.quotations ??= this.program.clauses
      .filter((each) => this.isOwn(each))
      .flatMap(plainQuotationsIn);
    if (this.quotations.length === 0) return [];
    const candidates = candidatesIn(source, this.quotations, () => placesOf(real));
    if (candidates.length === 0) return [];
    const byPlace = new Map(
      this.confirmed(candidates, source, options, real).map((each) => [each.place, each]),
    );
    return [...byPlace.values()].map((candidate) => {
      const { source: rules, written } = candidate.quotation;
      return nearMissNote(
        candidate,
        `to match it, write \`like\` before the quotation at ${lineIn(rules, written.at)}`,
      );
    });
  }

  private isOwn({ source }: Clause): boolean {
    return isUsersOwn(source, this.rules);
  }

  private confirmed(
    candidates: Candidate[],
    source: SourceFile,
    { args, allowDrops, project }: FileOptions,
    real: Effects,
  ): Candidate[] {
    const revise = (clause: Clause): Definition =>
      this.isOwn(clause) ? mapDefinition(clause.definition, addingLike) : clause.definition;
    let applications: Application[] = [];
    const notes: Note[] = [];
    const prepare = (session: Session): void => {
      applications = applicationsOf(session).made;
      applicationsOf(session).turns = new Map();
    };
    let result: Term;
    try {
      this.probe ??= loadWithJavaScript({ ...this.rules, revise }).compile(this.entry);
      result = runRules(this.probe, source, { args, allowDrops, project, prepare }, notes);
    } catch (error) {
      // A `with` may not be ready for the other spelling. Then any of them may be a site.
      failureOf(error);
      return candidates;
    }
    const known = new Set(placesOf(real).map(spanKey));
    const effects = placesOf({ result, applications, notes }).filter(
      (each) => !known.has(spanKey(each)),
    );
    // `?|[ f($x) ]|; add-comment(|"…")` is no rule, and shows only in the result.
    const others = candidates.filter(({ quotation }) => quotation.role === "in a strategy");
    const nodes = new Set(others.map(({ place }) => place.term));
    const [changed, changedAnyway] = [result, real.result].map(
      (each) => new Set(nodes.size > 0 ? damagedNodes(nodes, each) : []),
    );
    return [
      ...others.filter(({ place }) => changed.has(place) && !changedAnyway.has(place)),
      ...effects.flatMap((effect) => causeOf(effect, candidates) ?? []),
    ];
  }
}
