import type { TsNode, TsSymbol } from "../compiler/contract.ts";
import type { ProgramReader } from "../compiler/nodes.ts";
import type { Members } from "./members.ts";
import { known } from "./values.ts";

const CALLS = [
  "CallExpression",
  "NewExpression",
  "TaggedTemplateExpression",
  "JsxOpeningElement",
  "JsxSelfClosingElement",
];

/** The comment of `export const a = 1` stands before the statement, and that of `export { a }` may. */
const INSIDE_STATEMENT = [
  "VariableDeclaration",
  "VariableDeclarationList",
  "ExportSpecifier",
  "NamedExports",
];

/** It reads the text, since the compiler parses no doc comment that cannot cause an error. */
function isMarked(reader: ProgramReader, declaration: TsNode): boolean {
  const before = declaration.getSourceFile().text.slice(declaration.pos, declaration.getStart());
  const comment = before.match(/\/\*\*[^]*?\*\//g)?.at(-1) ?? "";
  if (/[\s*]@deprecated\b/.test(comment)) return true;
  return reader.is(declaration, ...INSIDE_STATEMENT) && isMarked(reader, declaration.parent);
}

/** One overload that is deprecated does not make the function so. */
function areMarked(reader: ProgramReader, declarations: readonly TsNode[]): boolean {
  const isSignature = (each: TsNode): boolean =>
    reader.is(each, "FunctionDeclaration", "MethodDeclaration", "MethodSignature");
  const overloads = declarations.filter((each) => isSignature(each) && each.body === undefined);
  const marked = (each: TsNode): boolean => isMarked(reader, each);
  return overloads.length > 0 ? overloads.every(marked) : declarations.some(marked);
}

/** A barrel may deprecate the name under which it passes something on. */
function isMarkedOnTheWay(reader: ProgramReader, symbol: TsSymbol | undefined): boolean {
  for (const seen = new Set<TsSymbol>(); symbol !== undefined && !seen.has(symbol);) {
    if (areMarked(reader, reader.program.declarationsOf(symbol))) return true;
    seen.add(symbol);
    const isAlias = (symbol.flags & reader.meaningOf("Alias")) !== 0;
    symbol = isAlias ? reader.checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
  return false;
}

function calleeOf(call: TsNode): TsNode | undefined {
  return call.tagName ?? call.tag ?? call.expression;
}

/** `node` is a name, a member access or a call. With `isKey`, the `a` of `{ a }` is the key. @throws NoAnswer */
export function isDeprecated(members: Members, node: TsNode, isKey: boolean): boolean {
  const { reader } = members;
  const { checker, program } = reader;
  const isAccess = (each: TsNode): boolean =>
    reader.is(each, "PropertyAccessExpression", "ElementAccessExpression");
  const isOfAccess = isAccess(node.parent) && node.parent.expression !== node;
  const used = reader.is(node, ...CALLS) ? calleeOf(node)! : isOfAccess ? node.parent : node;
  if (reader.is(used.parent, ...CALLS) && calleeOf(used.parent) === used) {
    const overload = program.chosenOverloadOf(used.parent);
    if (overload !== undefined && isMarked(reader, overload)) return true;
  }
  const name = isAccess(used) ? (used.name ?? used.argumentExpression!) : used;
  const isShorthand = reader.is(name.parent, "ShorthandPropertyAssignment");
  const declarations = isShorthand && !isKey ? undefined : members.declarationsFor(name);
  const symbol =
    isShorthand && !isKey
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
  if (isMarkedOnTheWay(reader, symbol)) return true;
  if (declarations === undefined) {
    const isResolved = symbol && program.declarationsOf(reader.targetOf(symbol)).length > 0;
    if (!isResolved) known(reader, checker.getTypeAtLocation(name), members.codeOf(name));
    return false;
  }
  // The key of an object is deprecated where the type that is expected there says so.
  const expected = declarations.filter((each) => members.isInLiteral(each) && each.name === name);
  return areMarked(reader, [
    ...declarations,
    ...expected.flatMap((each) => members.basesOf(each, name.text!)),
  ]);
}
