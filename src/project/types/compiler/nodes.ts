import type { Span } from "../../../terms/span.ts";
import type { TsNode, TsProgram, TsSymbol, TsType } from "./contract.ts";

/** Tests on a program's nodes, types and symbols, by the names in TypeScript's enums. */
export class ProgramReader {
  readonly checker: TsProgram["checker"];

  constructor(readonly program: TsProgram) {
    this.checker = program.checker;
  }

  is(node: TsNode | undefined, ...kinds: string[]): boolean {
    return kinds.some(
      (kind) => node !== undefined && node.kind === this.program.enums.SyntaxKind[kind],
    );
  }

  typeIs(type: TsType, ...flags: string[]): boolean {
    return flags.some((flag) => (type.flags & this.program.enums.TypeFlags[flag]) !== 0);
  }

  meaningOf(...flags: string[]): number {
    return flags.reduce((all, flag) => all | this.program.enums.SymbolFlags[flag], 0);
  }

  /** What an import or an export stands for. */
  targetOf(symbol: TsSymbol): TsSymbol {
    return symbol.flags & this.meaningOf("Alias") ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** The members of a union. A type parameter stands for its constraint. */
  alternativesOf(type: TsType): readonly TsType[] {
    if (this.typeIs(type, "Union"))
      return this.program.partsOf(type).flatMap((part) => this.alternativesOf(part));
    if (this.typeIs(type, "Never")) return [];
    const isGeneric = this.typeIs(type, "InstantiableNonPrimitive", "Index", "Intersection");
    const constraint = isGeneric ? this.checker.getBaseConstraintOfType(type) : undefined;
    return constraint === undefined || constraint === type
      ? [type]
      : this.alternativesOf(constraint);
  }

  keysOf(symbol: TsSymbol): string[] {
    return this.program.declarationsOf(symbol).map(nodeKey);
  }
}

/** The same in each program that has the node's file. */
export function nodeKey(node: TsNode): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;
}

/** The innermost node with just that range. */
export function nodeWithRange(around: TsNode, span: Span): TsNode | undefined {
  const inner = around.forEachChild((child) =>
    child.pos <= span.start && span.end <= child.end ? nodeWithRange(child, span) : undefined,
  );
  return (
    inner ?? (around.end === span.end && around.getStart() === span.start ? around : undefined)
  );
}

/** Goes into doc comments too, and only into the nodes that `enters` accepts. */
export function visitNodes(node: TsNode, enters: (node: TsNode) => boolean): void {
  if (!enters(node)) return;
  for (const doc of node.jsDoc ?? []) visitNodes(doc, enters);
  node.forEachChild((child) => void visitNodes(child, enters));
}
