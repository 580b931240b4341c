/**
 * A component is parsed as one text: its scripts, then statements that stand for its template. Here
 * those statements become nodes of their own, so that no rule takes them for calls or functions.
 */
import { MARKUP_WORD } from "../signature/markup.ts";
import type { SyntaxNode } from "../tree/syntax-node.ts";

export const SCRIPT_BOUNDARY = `${MARKUP_WORD}();`;

function fieldsFor({ type, object, property, callee, arguments: args }: SyntaxNode): object | void {
  if (type === "MemberExpression" && object.object?.name === MARKUP_WORD)
    return { type: "MarkupCode", role: object.property.name, code: property };
  if (type !== "CallExpression" || callee.name !== MARKUP_WORD) return;
  if (args.length === 0) return { type: "ScriptBoundary" };
  const { params, typeParameters, body } = args.at(-1);
  if (typeParameters) return { type: "MarkupTypes", declared: typeParameters };
  if (!Array.isArray(body?.body)) return;
  const parts = body.body.map(asMarkup);
  return args.length === 1
    ? { type: "MarkupScope", params, parts }
    : { type: "Markup", traits: args[0].value, parts };
}

function asMarkup(statement: SyntaxNode): SyntaxNode {
  const fields = statement.type === "ExpressionStatement" && fieldsFor(statement.expression);
  const { start, end } = statement;
  return fields ? ({ ...fields, start, end } as SyntaxNode) : statement;
}

export function withMarkupNodes(program: SyntaxNode): SyntaxNode {
  return Object.assign(program, { body: program.body.map(asMarkup) });
}
