/** The nodes around a place in the code, and the term of one of them. */
import {
  isSourcePath,
  parseSource,
  SourceError,
  type SourceFile,
} from "../../src/javascript/index.ts";
import { childOriginsOf } from "../../src/javascript/printer/source/extents.ts";
import { type Origin, originOf } from "../../src/javascript/tree/origin.ts";
import { layOutTerm } from "../../src/terms/layout.ts";
import { contains } from "../../src/terms/span.ts";
import type { NodeQuery, NodeView } from "../protocol.ts";
import { keepingLast } from "./last-result.ts";

const MOST_LINES = 400;

const sourceFor = keepingLast(
  ({ path, code }: NodeQuery) => [path, code],
  ({ path, code }): SourceFile | undefined => {
    try {
      return isSourcePath(path) ? parseSource(path, code) : undefined;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  },
);

/** Nothing if the code does not parse. */
export function nodeAt(query: NodeQuery): NodeView | undefined {
  const source = sourceFor(query);
  if (source === undefined) return undefined;
  const origins: Origin[] = [];
  // Between two nodes that touch, the cursor belongs to the second.
  const below = (node: Origin): Origin | undefined =>
    childOriginsOf(node).findLast((child) => contains(child, query.selection));
  for (let node = originOf(source.program); node; node = below(node)) origins.push(node);
  const depth = Math.min(query.depth ?? Infinity, origins.length - 1);
  const lines = layOutTerm(origins[depth].term, query.width).split("\n");
  const rest = lines.length > MOST_LINES ? [`… and ${lines.length - MOST_LINES} more lines`] : [];
  return {
    nodes: origins.map(({ term, start, end }) => ({ type: term.type, start, end })),
    depth,
    term: [...lines.slice(0, MOST_LINES), ...rest].join("\n"),
  };
}
