/**
 * Finds the nodes that have changed only deep inside, as a class does when one call in a method is
 * rewritten. All their text is copied but for those parts, and the nodes in between need no writing.
 */
import { Appl, Cons, type Term } from "../../../terms/term.ts";
import { hasSort, sortOf } from "../../signature/sorts.ts";
import { contentOf } from "../../tree/node.ts";
import { Origin } from "../../tree/origin.ts";
import { isAtMostRenamed } from "../lists/index.ts";
import type { OldText } from "../source/index.ts";

const ENDS_IN_SEMICOLON = sortOf("ReturnStatement", "ThrowStatement", "VariableDeclaration");
/** Unlike the `{ a }` of a property, they are written in one way whatever a name in them is. */
const SPELLS_ANY_NAME = sortOf(
  "CallExpression",
  "NewExpression",
  "MemberExpression",
  "TSTypeReference",
);
const HOLDS_STATEMENTS = sortOf("Program", "BlockStatement");

/** Not after `else` or a label, where a comment would have no line above the statement to go to. */
export function hasBodyWithComments(origin: Origin, source: OldText): boolean {
  return (
    hasSort(origin.term, "IfStatement", "Loop") &&
    source.startsLine(origin.start) &&
    source.hasComments(origin)
  );
}

function endsInBlock(statement: Appl): boolean {
  const last = hasSort(statement, "IfStatement")
    ? (statement.alternate ?? statement.consequent)
    : hasSort(statement, "WhileStatement", "For") && statement.body;
  return last !== false && (hasSort(last, "BlockStatement") || endsInBlock(last));
}

export class InnerChanges {
  /** Without it, each level of a long chain would be searched again from each one above. */
  private readonly others = new Set<Appl>();

  constructor(private readonly source: OldText) {}

  /**
   * The blocks, statements and names below a node, in source order, outside which it is as it was read. Each
   * is a version of the one that stood there, and the code around it does not depend on what it holds.
   */
  in(node: Appl): Appl[] | undefined {
    const found: Appl[] = [];
    return this.addBelow(node, found) && found.length > 0
      ? found.sort((a, b) => (a.origin as Origin).start - (b.origin as Origin).start)
      : undefined;
  }

  private addBelow(node: Appl, found: Appl[]): boolean {
    // A node with an added comment has hints in place of its origin.
    const { origin, args } = node;
    if (!(origin instanceof Origin) || this.others.has(node)) return false;
    const { length } = found;
    const old = origin.term;
    const holds =
      node.ctor === old.ctor &&
      args.every((arg, at) => this.addIn(arg, old.args[at], origin, found));
    if (holds) return true;
    found.length = length;
    this.others.add(node);
    return false;
  }

  private addIn(part: Term, old: Term, parent: Origin, found: Appl[]): boolean {
    for (; part instanceof Cons && old instanceof Cons; part = part.tail, old = old.tail)
      if (!this.addIn(part.head, old.head, parent, found)) return false;
    if (part === old) return true;
    if (!(part instanceof Appl && old instanceof Appl)) return false;
    const [content, oldContent] = [contentOf(part), contentOf(old)];
    if (content && oldContent) return this.addIn(content, oldContent, parent, found);
    if (part.origin !== old.origin || old.origin === null) return false;
    if (this.addBelow(part, found)) return true;
    return this.standsAlone(part, old, parent) && found.push(part) > 0;
  }

  private standsAlone(node: Appl, old: Appl, parent: Origin): boolean {
    const { source } = this;
    if (hasSort(node, "BlockStatement")) return !hasBodyWithComments(parent, source);
    if (hasSort(node, "Identifier"))
      return (
        hasSort(parent.term, SPELLS_ANY_NAME) &&
        node.ctor === old.ctor &&
        node.args.length === 1 &&
        isAtMostRenamed(node, old) &&
        !(old.origin as Origin).node.extra?.parenthesized
      );
    // With a keyword at its start and a `;` or a block at its end, no neighbour can run into a statement.
    if (!hasSort(parent.term, HOLDS_STATEMENTS)) return false;
    // The `;` of `a\n;[b] = c` belongs to the list.
    const { end } = old.origin as Origin;
    const hasOwnSemicolon = source.text[end - 1] === ";" && !source.startsLine(end - 1);
    return hasSort(node, ENDS_IN_SEMICOLON)
      ? hasOwnSemicolon
      : endsInBlock(node) && endsInBlock(old);
  }
}
