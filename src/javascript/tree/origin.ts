import { Appl, childrenOf, type Term } from "../../terms/term.ts";
import type { SyntaxNode } from "../babel/syntax-node.ts";

/** The place in the source that a term was read from. */
export class Origin {
  /** The term as it was read. */
  term!: Appl;

  constructor(
    /** Has the fields that the signature names, and Babel's layout data such as `extra`. */
    readonly node: SyntaxNode,
    readonly parent: Origin | null,
    /** A property, key, label or exported name, as opposed to a variable. */
    readonly isName: boolean,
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

/** Carries the comments that rules added to a node, in front of its other link. */
export class Commented {
  constructor(
    /** Each is a whole comment, with its marks, to stand before the node. */
    readonly comments: readonly string[],
    readonly link: object | null,
  ) {}
}

function linkOf(term: Term): object | null {
  if (!(term instanceof Appl)) return null;
  return term.origin instanceof Commented ? term.origin.link : term.origin;
}

export function addedCommentsOf(term: Term): readonly string[] {
  return term instanceof Appl && term.origin instanceof Commented ? term.origin.comments : [];
}

/** The link for a version of the node that has one more comment. */
export function linkWithComment(node: Appl, comment: string): Commented {
  return new Commented([...addedCommentsOf(node), comment], linkOf(node));
}

/**
 * The source node that this term is, or is a changed version of. Both have the same constructor
 * name. Several terms may share one origin, as when a rule uses a variable twice.
 */
export function originOf(term: Term): Origin | undefined {
  const link = linkOf(term);
  return link instanceof Origin ? link : undefined;
}

/** Like {@link originOf}, but a new node answers with the source node that it replaced. */
export function placeOf(term: Term): Origin | undefined {
  const link = linkOf(term);
  return link instanceof Replacement ? link.replaced : originOf(term);
}

/** Whether the term is exactly what was read, so that its source text still stands for it. */
export function isPristine(term: Term): boolean {
  return originOf(term)?.term === term;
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
