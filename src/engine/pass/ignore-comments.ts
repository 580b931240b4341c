/** `// stramod-ignore` and `// stramod-ignore-file`. */
import { IGNORE_FILE, IGNORE_NEXT } from "../../javascript/printer/source/pragma-kinds.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { type Comment, IGNORE_WORD } from "../../javascript/text/comment.ts";
import { isPristine, type Origin, originOf } from "../../javascript/tree/origin.ts";
import type { Span } from "../../terms/span.ts";
import { type Appl, childrenOf, type Term } from "../../terms/term.ts";
import type { FileOptions } from "./outcome.ts";

/** A file without the word need not have been parsed. */
function commentsToHeed(source: SourceFile): readonly Comment[] {
  return source.text.includes(IGNORE_WORD) ? source.comments : [];
}

export function isIgnoredFile(source: SourceFile): boolean {
  return commentsToHeed(source).some(({ value }) => IGNORE_FILE.pattern.test(value));
}

/** The nodes right below a source node, through lists and options, in source order. */
function nodesBelow(node: Term): Origin[] {
  const nodes = childrenOf(node).flatMap((child) => originOf(child) ?? nodesBelow(child));
  return nodes.sort((a, b) => a.start - b.start);
}

/** `comments` are in source order, and all lie within `parent`. */
function protect(parent: Appl, comments: readonly Comment[], found: Set<Term>): void {
  let next = 0;
  for (const node of nodesBelow(parent)) {
    const before = next;
    while (next < comments.length && comments[next].start < node.start) next++;
    const inside = next;
    while (next < comments.length && comments[next].start < node.end) next++;
    if (inside > before) found.add(node.term);
    else if (next > inside) protect(node.term, comments.slice(inside, next), found);
    // In JSX a comment stands in braces of its own: `{/* stramod-ignore */}`.
    if (fieldsOf(node.term).expression?.type === "JSXEmptyExpression") next = inside;
  }
}

/** The statement, or other node, that follows each ignore comment. */
export function protectedNodes(source: SourceFile): Set<Term> {
  const marks = commentsToHeed(source).filter(({ value }) => IGNORE_NEXT.pattern.test(value));
  const found = new Set<Term>();
  if (marks.length > 0) protect(source.program, marks, found);
  return found;
}

/** The outermost nodes within the stretches that the caller wants ignored. */
export function nodesWithin(
  source: SourceFile,
  ignored: readonly Span[] | undefined,
  embedding: FileOptions["embedding"],
): Term[] {
  if (ignored === undefined || ignored.length === 0) return [];
  const below = (parent: Term): Term[] =>
    nodesBelow(parent).flatMap((node) => {
      const { start, end } = embedding?.code.spanInDocument(node) ?? node;
      const holds = ignored.some((span) => span.start <= start && end <= span.end);
      // The statements that stand for a template have no true place in the document.
      const isInside = holds && end > start;
      const mayHoldOne = embedding || ignored.some((span) => span.start < end && start < span.end);
      return isInside ? [node.term] : mayHoldOne ? below(node.term) : [];
    });
  return below(source.program);
}

/** The protected nodes that are not in the result as they were, since something around them changed. */
export function damagedNodes(nodes: ReadonlySet<Term>, result: Term): Origin[] {
  const intact = new Set<Origin | undefined>();
  const pending = [result];
  for (const term of pending) {
    if (isPristine(term)) intact.add(originOf(term));
    else for (const child of childrenOf(term)) pending.push(child);
  }
  const survives = (origin: Origin | null): boolean =>
    origin !== null && (intact.has(origin) || survives(origin.parent));
  return [...nodes].map((node) => originOf(node)!).filter((origin) => !survives(origin));
}
