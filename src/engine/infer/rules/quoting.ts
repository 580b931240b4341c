/** Writes code that has holes as a quotation. */
import { printNode } from "../../../javascript/printer/index.ts";
import { shapeOf } from "../../../javascript/signature/shapes.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { originOf, withHints } from "../../../javascript/tree/origin.ts";
import { holeSpelled } from "../../../rules/quotation/holes.ts";
import { Appl, appl, childrenOf, listOf, NONE, some, type Term } from "../../../terms/term.ts";
import type { Subtree } from "../edits/index.ts";

/** The prefix of a quotation for the code, or `undefined` if none can hold it. */
export function prefixFor({ place, isName, size }: Subtree): string | undefined {
  const { node, type, field } = place;
  if (isName || type === "JSXIdentifier") return undefined;
  if (hasSort(node, "ObjectMember")) return "prop";
  if (hasSort(node, "ClassMember")) return "member";
  if (hasSort(node, "TSTypeElement")) return "sig";
  if (hasSort(node, "TSType", "FlowType")) return "type";
  if (field.name === "params" && hasSort(node, "Parameter") && size > 1) return "param";
  if (hasSort(node, "FunctionExpression", "ClassExpression") && node.id) return "expr";
  if (type === "JSXAttribute") return "attr";
  if (type === "VariableDeclarator") return "decl";
  if (type === "Decorator") return "decorator";
  if (type === "BlockStatement" || type.startsWith("Markup")) return undefined;
  return hasSort(node, "Expression", "Statement") ? "" : undefined;
}

/** The node of `model` with these children. */
export function nodeLike(
  { place: { node } }: Subtree,
  children: readonly (readonly Appl[])[],
): Appl {
  const shape = shapeOf(node)!;
  const args = shape.fields.map(({ form }, index): Term => {
    const [child] = children[index];
    if (form === "list") return listOf(children[index]);
    if (form === "option") return child ? some(child) : NONE;
    if (form === "node") return child;
    const isLikeHole = hasSort(node, "Identifier", "JSXIdentifier") && holeSpelled(node.name);
    return isLikeHole ? `\\${node.name}` : node.args[index];
  });
  const extras = children[shape.fields.length];
  const made =
    extras.length > 0
      ? new Appl(shape.long!, [...args, listOf(extras)])
      : new Appl(shape.short, args);
  const origin = node.type === "NumericLiteral" ? originOf(node) : undefined;
  return origin
    ? withHints(made, { layout: origin.file.text.slice(origin.start, origin.end) })
    : made;
}

/** A node that prints as a hole, such as `$a`, in the place of `model`. */
export function holeNode(
  text: string,
  model: Subtree | undefined,
  extras: readonly Appl[] = [],
): Appl {
  if (extras.length > 0) return appl("Identifier", text, listOf(extras));
  const isTag = model?.type === "JSXIdentifier" || model?.type === "JSXMemberExpression";
  const name = appl(isTag ? "JSXIdentifier" : "Identifier", text);
  const isStatement = !text.startsWith("$$$") && hasSort(model?.place.node, "Statement");
  return isStatement && model?.type !== "BlockStatement" ? appl("ExpressionStatement", name) : name;
}

export function bodyHole(name: string): Appl {
  return appl("BlockStatement", listOf([holeNode(`$$$${name}`, undefined)]));
}

function hasTemplateOfLines(term: Term): boolean {
  if (hasSort(term, "TemplateElement")) return term.raw.includes("\n");
  return childrenOf(term).some(hasTemplateOfLines);
}

const WIDTH = 80;

export function quotationOf(nodes: readonly Appl[], prefix: string): string {
  const code = nodes.map((node) => printNode(node as Node)).join("\n");
  const line = code.replace(/\n\s*/g, " ");
  // A line break in a template is part of its text.
  if (nodes.some(hasTemplateOfLines)) return `${prefix}|[ ${code} ]|`;
  if (line.length <= WIDTH) return `${prefix}|[ ${line}${line && " "}]|`;
  return `${prefix}|[\n${code.replace(/^/gm, "    ")}\n  ]|`;
}
