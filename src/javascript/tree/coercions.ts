/**
 * JavaScript spells some things with different nodes in different places: `a.b` as a JSX name,
 * `[x]` as a pattern, an expression as a JSX child. These conversions let a rule move them freely.
 */
import { type Appl, listOf, NIL, type Term } from "../../terms/term.ts";
import { hasSort, membersOf } from "../signature/shapes.ts";
import { FALSE, fieldOf, isTrue, listField, typeOf } from "./node.ts";

/** Makes the node that stands for `original` in another kind of place. */
export type Remake = (original: Appl, type: string, ...args: Term[]) => Term;

/** The node that says the same as `node` and is of `sort`, or `node` itself if there is none. */
export function coerce(node: Appl, sort: string, remake: Remake): Term {
  const wanted = membersOf(sort);
  const [first, second, third] = node.args;
  const as = (type: string, ...args: Term[]): Term | undefined =>
    wanted.has(type) ? remake(node, type, ...args) : undefined;
  let converted: Term | undefined;
  switch (node.ctor.name) {
    case "Identifier":
      converted =
        as("JSXIdentifier", first) ??
        as("TSTypeReference", node) ??
        as("GenericTypeAnnotation", node) ??
        as("ImportSpecifier", node, node) ??
        as("ExportSpecifier", node, node);
      break;
    case "JSXIdentifier":
      if (first === "this") converted = as("ThisExpression");
      converted ??= as("Identifier", first) ?? as("TSTypeReference", node);
      break;
    case "ThisExpression":
      converted = as("JSXIdentifier", "this");
      break;
    case "MemberExpression":
      if (isTrue(third)) break;
      converted =
        as("JSXMemberExpression", first, second) ??
        as("TSQualifiedName", first, second) ??
        as("TSTypeReference", node);
      break;
    case "JSXMemberExpression":
    case "TSQualifiedName":
      converted = as("MemberExpression", first, second, FALSE) ?? as("TSTypeReference", node);
      break;
    case "TSTypeReference":
      if (node.args.length === 1 && wanted.has("Identifier")) converted = fit(first, sort, remake);
      break;
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      converted = as("TSLiteralType", node);
      break;
    case "JSXText":
      converted = as("StringLiteral", first);
      break;
    case "JSXExpressionContainer":
      if (!wanted.has("CallExpression")) break;
      converted = typeOf(first) === "JSXEmptyExpression" ? NIL : first;
      break;
    case "SpreadElement":
    case "RestElement":
    case "JSXSpreadAttribute":
      if (node.args.length > 1) break;
      converted =
        as("SpreadElement", first) ?? as("RestElement", first) ?? as("JSXSpreadAttribute", first);
      break;
    case "ArrayExpression":
      converted = as("ArrayPattern", first);
      break;
    case "ObjectExpression":
      if (wanted.has("ObjectPattern")) converted = as("ObjectPattern", asBindings(node, remake));
      break;
    case "AssignmentExpression":
      if (first === "=") converted = as("AssignmentPattern", second, third);
      break;
  }
  if (converted !== undefined || !hasSort(node, "Expression")) return converted ?? node;
  return as("ExpressionStatement", node) ?? as("JSXExpressionContainer", node) ?? node;
}

function fit(term: Term, sort: string, remake: Remake): Term {
  const fits = typeOf(term) === undefined || hasSort(term, sort);
  return fits ? term : coerce(term as Appl, sort, remake);
}

/** A property's value may be an expression or a pattern, so its own field cannot decide. */
function asBindings(object: Appl, remake: Remake): Term {
  const properties = listField(object, "properties").map((property) => {
    if (typeOf(property) !== "ObjectProperty") return property;
    const value = fit(fieldOf(property, "value")!, "Target|AssignmentPattern", remake);
    return remake(property as Appl, "ObjectProperty", ...(property as Appl).args.with(1, value));
  });
  return listOf(properties);
}
