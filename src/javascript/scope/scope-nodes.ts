/** Which nodes open a scope, and which of their parts lie inside it. */
import type { FieldName } from "../signature/fields.ts";
import { sortOf } from "../signature/sorts.ts";
import type { NodeType } from "../signature/types.generated.ts";

/** A field of a constructor, as in `CallExpression.callee`. */
export type Role<Type extends NodeType = NodeType> = Type extends NodeType
  ? `${Type}.${FieldName<Type> | "extras"}`
  : never;

export const FUNCTIONS = sortOf("Function");

/** Nodes that `var` is hoisted to. */
export const VAR_SCOPES = sortOf(
  "Program",
  "Function",
  "StaticBlock",
  "TSModuleDeclaration",
  "DeclareModule",
  "DeclareNamespace",
  "MarkupScope",
);

/** Statements with a scope that `var` passes through. */
export const BLOCK_SCOPES = sortOf(
  "BlockStatement",
  "For",
  "SwitchStatement",
  "CatchClause",
  "WithStatement",
  "MatchStatementCase",
  "MatchExpressionCase",
);

/** Nodes that declare only parameters, type parameters or members. */
const OTHER_SCOPES = sortOf(
  "Class",
  "TSDeclareFunction",
  "TSDeclareMethod",
  "TSFunctionType",
  "TSConstructorType",
  "TSMethodSignature",
  "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
  "TSIndexSignature",
  "TSMappedType",
  "TSConditionalType",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TSEnumDeclaration",
  "FunctionTypeAnnotation",
  "TypeAlias",
  "OpaqueType",
  "InterfaceDeclaration",
  "DeclareClass",
  "DeclareInterface",
  "DeclareTypeAlias",
  "DeclareOpaqueType",
  "ComponentTypeAnnotation",
  "DeclareComponent",
  "HookTypeAnnotation",
  "ConditionalTypeAnnotation",
  "ObjectTypeMappedTypeProperty",
  "RecordDeclaration",
);

/** In `switch (x) { case 1: let x }`, the first `x` is not the one declared. */
const OUTSIDE = new Set<Role>([
  "SwitchStatement.discriminant",
  "WithStatement.object",
  "TSMappedType.constraint",
  "TSConditionalType.checkType",
  "TSConditionalType.extendsType",
  "TSConditionalType.falseType",
  "ObjectTypeMappedTypeProperty.sourceType",
  "ConditionalTypeAnnotation.checkType",
  "ConditionalTypeAnnotation.extendsType",
  "ConditionalTypeAnnotation.falseType",
]);

export function opensScope(type: NodeType): boolean {
  return VAR_SCOPES.has(type) || BLOCK_SCOPES.has(type) || OTHER_SCOPES.has(type);
}

/** Whether what stands in a field sees the names that the node declares. */
export function isInsideScope(type: NodeType, field: FieldName | "extras"): boolean {
  return (
    opensScope(type) &&
    field !== "id" &&
    field !== "key" &&
    !OUTSIDE.has(`${type}.${field}` as Role)
  );
}

/** `function f(a) { let a }` is an error, so such a body is no scope of its own. */
export function sharesScopeWithBody(type: NodeType): boolean {
  return (
    type === "CatchClause" ||
    (VAR_SCOPES.has(type) && type !== "Program" && type !== "StaticBlock" && type !== "MarkupScope")
  );
}
