/** The named rules that fire in a run, in order. Their code is printed only when it is asked for. */
import { lineIn } from "../../src/engine/explain/excerpts.ts";
import { isUnchanged } from "../../src/engine/explain/trace.ts";
import { protectedNodes } from "../../src/engine/pass/ignore-comments.ts";
import { isProtected } from "../../src/engine/pass/run-rules.ts";
import { codeOf, SourceError, type SourceFile } from "../../src/javascript/index.ts";
import { isNode } from "../../src/javascript/signature/sorts.ts";
import { isPristine, nearestPlace, type Origin } from "../../src/javascript/tree/origin.ts";
import { fileContextOf } from "../../src/rules/session/file-context.ts";
import type { Session, SourceText, TracedClause, Tracer } from "../../src/stratego/index.ts";
import { layOutTerm } from "../../src/terms/layout.ts";
import { elementsOf, isList, listOf, type Term } from "../../src/terms/term.ts";
import type { Span, Step } from "../protocol.ts";
import { isBundled } from "./rule-file.ts";

/** A rule that loops would otherwise fill the memory before it is stopped. */
const MOST_KEPT = 2000;

interface Firing {
  readonly clause: TracedClause;
  readonly before: readonly Term[];
  readonly after: readonly Term[];
  readonly places: readonly Origin[];
}

/** The nodes that a term consists of, if it is code. */
function nodesOf(term: Term): Term[] | undefined {
  const parts = isList(term) ? elementsOf(term) : [term];
  const nodes = parts.flatMap((part) => (isList(part) ? (nodesOf(part) ?? part) : part));
  return nodes.every(isNode) ? nodes : undefined;
}

/** A rule for two statements gives back the whole list that they stand in. */
function withoutCommon(nodes: readonly Term[], others: readonly Term[]): Term[] {
  const common = new Set(others);
  return nodes.filter((node) => !common.has(node));
}

/** The first line of a node's code has no indentation, and the others have that of the file. */
function unindented(code: string): string {
  const depths = Array.from(code.matchAll(/\n([ \t]*)\S/g), ([, blanks]) => blanks.length);
  const least = depths.reduce((a, b) => Math.min(a, b), code.length);
  return code.replace(new RegExp(`\\n[ \\t]{0,${least}}`, "g"), "\n");
}

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export class Steps {
  /** How many there were, with those that are not kept. */
  count = 0;
  private firings: Firing[] = [];
  private readonly sites = { own: new Set<Origin>(), bundled: new Set<Origin>() };
  private source: SourceFile | undefined;

  constructor(private readonly main: SourceText) {}

  get keptCount(): number {
    return this.firings.length;
  }

  /** The code that the rules fired on, but for the whole file, and for what the catalogue only tried. */
  sitesOf(edits: readonly Span[]): Span[] {
    const changed = [...this.sites.bundled].filter((site) =>
      edits.some((edit) => touches(site, edit)),
    );
    return [...this.sites.own, ...changed]
      .filter(({ parent }) => parent !== null)
      .map(({ start, end }) => ({ start, end }));
  }

  /** For each session in turn. What the last one hears counts. */
  listen(session: Session): Tracer {
    this.count = 0;
    this.firings = [];
    for (const sites of Object.values(this.sites)) sites.clear();
    this.source = fileContextOf(session).source!;
    const ignored = protectedNodes(this.source);
    return { fired: (clause, subject, result) => this.hear(clause, subject, result, ignored) };
  }

  at(index: number): Step | undefined {
    if (index >= this.firings.length) return undefined;
    const { clause, before, after, places } = this.firings[index];
    return {
      rule: clause.name,
      location: lineIn(clause.source, clause.at),
      inRules: clause.source.path === this.main.path ? clause.at : undefined,
      inCode: places.length > 0 ? { start: places[0].start, end: places.at(-1)!.end } : undefined,
      before: this.textOf(before),
      after: this.textOf(after),
    };
  }

  /** Leaves out the rules that compute something other than code, and the catalogue's tests. */
  private hear(clause: TracedClause, subject: Term, result: Term, ignored: Set<Term>): void {
    let [before, after] = [nodesOf(subject), nodesOf(result)];
    if (before === undefined || after === undefined) return;
    if (isBundled(clause.source) && isUnchanged(subject, result)) return;
    if (isList(subject))
      [before, after] = [withoutCommon(before, after), withoutCommon(after, before)];
    if (before.length + after.length === 0) return;
    const places = before.flatMap((node) => nearestPlace(node) ?? []);
    if (places.some(({ start }) => isProtected(ignored, start))) return;
    for (const place of places) this.sites[isBundled(clause.source) ? "bundled" : "own"].add(place);
    if (this.count++ < MOST_KEPT) this.firings.push({ clause, before, after, places });
  }

  /** What a rule builds on the way need not be valid code, and is then shown as a term. */
  private textOf(nodes: readonly Term[]): string {
    const textOfNode = (node: Term): string => {
      const place = nearestPlace(node);
      if (isPristine(node)) return place!.file.text.slice(place!.start, place!.end);
      return codeOf(node, this.source);
    };
    try {
      return nodes.map(textOfNode).map(unindented).join("\n");
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return layOutTerm(nodes.length === 1 ? nodes[0] : listOf(nodes), 60);
    }
  }
}
