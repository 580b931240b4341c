import { Appl, childrenOf, type Term } from "../../terms/term.ts";
import type { Node } from "../signature/types.generated.ts";
import type { SyntaxNode } from "./syntax-node.ts";

/** A text that terms were read from. */
export interface FileText {
  readonly path: string;
  readonly text: string;
}

/** The place in the source that a term was read from. */
export class Origin {
  /** The term as it was read. */
  term!: Node;

  constructor(
    /** Has the fields that the signature names, and Babel's layout data such as `extra`. */
    readonly node: SyntaxNode,
    readonly parent: Origin | null,
    /** A property, key, label or exported name, as opposed to a variable. */
    readonly isName: boolean,
    /** The same object for all the nodes that were read together. */
    readonly file: FileText,
  ) {}

  /** Offsets into the file's text, without surrounding parentheses. */
  get start(): number {
    return this.node.start;
  }

  get end(): number {
    return this.node.end;
  }
}

/** Marks a new node that took the place of a source node without being a version of it. */
export class Replacement {
  constructor(readonly replaced: Origin) {}
}

/** Where a node comes from: the source, the place of a source node, or nowhere. */
export type Provenance = Origin | Replacement | null;

/** What rules have said of a node that its term does not show. */
export interface Hints {
  /** Each is a whole comment, with its marks, to stand before the node. */
  readonly comments?: readonly string[];
  /** The same, to follow the node. */
  readonly trailingComments?: readonly string[];
  /**
   * How a rule wrote a new node: the text of a literal, or the names of the lists that had a line for
   * each element and the keyword before import attributes, with spaces between.
   */
  readonly layout?: string;
  /** For an identifier that has been put in another kind of place; see {@link Origin.isName}. */
  readonly isName?: boolean;
}

/** Stands in a node's `origin` if it has hints, so that they go wherever the node does. */
class Hinted {
  constructor(
    readonly provenance: Provenance,
    readonly hints: Hints,
  ) {}
}

const NO_HINTS: Hints = {};
const NO_COMMENTS: readonly string[] = [];

export function provenanceOf(term: Term): Provenance {
  if (!(term instanceof Appl)) return null;
  return term.origin instanceof Hinted ? term.origin.provenance : (term.origin as Provenance);
}

export function hintsOf(term: Term): Hints {
  return term instanceof Appl && term.origin instanceof Hinted ? term.origin.hints : NO_HINTS;
}

export function addedCommentsOf(term: Term): readonly string[] {
  return hintsOf(term).comments ?? NO_COMMENTS;
}

/** A copy of the node with these hints in place of those of the same name. */
export function withHints<Given extends Appl>(node: Given, hints: Hints): Given {
  const origin = new Hinted(provenanceOf(node), { ...hintsOf(node), ...hints });
  return new Appl(node.ctor, node.args, node.annos, origin) as Given;
}

/** What to put in the `origin` of a version of the node that has another provenance. */
export function originWith(node: Appl, provenance: Provenance): object | null {
  return node.origin instanceof Hinted ? new Hinted(provenance, node.origin.hints) : provenance;
}

/** Whether a rule built the node, and it has neither taken another's place nor got a comment. */
export function isUnplaced(node: Appl): boolean {
  return provenanceOf(node) === null && allAddedCommentsOf(node).length === 0;
}

/**
 * The source node that this term is, or is a changed version of. Both have the same constructor
 * name. Several terms may share one origin, as when a rule uses a variable twice.
 */
export function originOf(term: Term): Origin | undefined {
  const provenance = provenanceOf(term);
  return provenance instanceof Origin ? provenance : undefined;
}

/** Like {@link originOf}, but a new node answers with the source node that it replaced. */
export function placeOf(term: Term): Origin | undefined {
  const provenance = provenanceOf(term);
  return provenance instanceof Replacement ? provenance.replaced : originOf(term);
}

/** Whether the term is exactly what was read, so that its source text still stands for it. */
export function isPristine(term: Term): boolean {
  return originOf(term)?.term === term;
}

/**
 * The origin of a term that is as it was read, if the text of all its parts lies between its offsets.
 * A parameter's decorators, and those before `export`, lie outside the node that holds them.
 */
export function sourceSpanOf(term: Term): Origin | undefined {
  const origin = originOf(term);
  if (origin?.term !== term) return undefined;
  const { decorators, declaration, left } = origin.node;
  return (decorators ?? declaration?.decorators ?? left?.decorators)?.length ? undefined : origin;
}

/** The place of the term, else of the first of its subterms that has one, breadth first. */
export function nearestPlace(term: Term): Origin | undefined {
  const queue = [term];
  for (const each of queue) {
    const place = placeOf(each);
    if (place !== undefined) return place;
    for (const child of childrenOf(each)) queue.push(child);
  }
  return undefined;
}

/** `node` with the comments that rules have added to `model`, whose place it takes. */
export function withAddedCommentsOf(model: Term, node: Appl): Appl {
  const { comments, trailingComments } = hintsOf(model);
  return comments || trailingComments ? withHints(node, { comments, trailingComments }) : node;
}

export function addedTrailingCommentsOf(term: Term): readonly string[] {
  return hintsOf(term).trailingComments ?? NO_COMMENTS;
}

/** Those before the node, then those after it. */
export function allAddedCommentsOf(term: Term): readonly string[] {
  const trailing = addedTrailingCommentsOf(term);
  return trailing.length === 0 ? addedCommentsOf(term) : [...addedCommentsOf(term), ...trailing];
}
