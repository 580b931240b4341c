import { groupBy } from "../../terms/groups.ts";
import { fieldsOf } from "../signature/fields.ts";
import { hasSort, sortOf } from "../signature/sorts.ts";
import { memoized } from "../tree/memo.ts";
import { type Declaration, isDeclaration, occurrencesAmong } from "./occurrences.ts";
import { closest, type Place, placesFrom } from "./place.ts";
import { BLOCK_SCOPES, opensScope } from "./scope-nodes.ts";

/** The nodes on the way from a scope to the names that it declares. */
const HOLDERS = sortOf(
  "Statement",
  "SwitchCase",
  "CatchClause",
  "VariableDeclarator",
  "Pattern",
  "RestElement",
  "ObjectProperty",
  "ModuleSpecifier",
  "TSParameterProperty",
  "TSModuleBlock",
  "TSQualifiedName",
  "TSEnumBody",
  "TSEnumMember",
  "TypeParameters",
  "TSTypeParameter",
  "TypeParameter",
  "ComponentParameter",
  "MatchStatementCase",
  "MatchPattern",
  "MatchObjectPatternProperty",
  "MatchRestPattern",
  "MarkupCode",
  "MarkupTypes",
);

function declaringPlaces(top: Place): Place[] {
  if (top.type === "TSConditionalType" || top.type === "ConditionalTypeAnnotation")
    return top.childrenIn("extendsType").flatMap((each) => placesFrom(each));
  return placesFrom(top, ({ type, parent, field }) => {
    if (type === "ExpressionStatement" || !HOLDERS.has(type)) return false;
    // Of a nested function or class, only the name belongs out here.
    return (
      parent === top ||
      field.name === "id" ||
      BLOCK_SCOPES.has(parent!.type) ||
      !opensScope(parent!.type)
    );
  });
}

/** By name, what a node declares in its own scope or in one around it. */
export const declarationsIn = memoized(
  (top: Place): ReadonlyMap<string, readonly Declaration[]> => {
    const declarations = occurrencesAmong(declaringPlaces(top)).filter(isDeclaration);
    return groupBy(
      declarations.filter(({ scope }) => scope.depth <= top.depth),
      ({ name }) => name,
    );
  },
);

/** The statement that a declaration is, or is a part of. Meaningless for a parameter. */
export function statementOf({ declarer }: Declaration): Place {
  return declarer.type === "VariableDeclarator" ? (declarer.parent ?? declarer) : declarer;
}

/** The `export` in front of a declaration. */
export function exportOf(declaration: Declaration): Place | undefined {
  const statement = statementOf(declaration);
  return statement.field.name === "declaration" ? statement.parent! : undefined;
}

const FLOW_DECLARES = sortOf(
  "DeclareClass",
  "DeclareExportAllDeclaration",
  "DeclareExportDeclaration",
  "DeclareFunction",
  "DeclareInterface",
  "DeclareModule",
  "DeclareModuleExports",
  "DeclareOpaqueType",
  "DeclareTypeAlias",
  "DeclareVariable",
  "DeclaredPredicate",
  "DeclareComponent",
  "DeclareEnum",
  "DeclareHook",
  "DeclareNamespace",
);

/** Whether it only describes something that is defined elsewhere, as with `declare`. */
export function isAmbient({ declarer }: Declaration): boolean {
  return (
    closest(
      declarer,
      ({ node, type }) => FLOW_DECLARES.has(type) || fieldsOf(node).declare === true,
    ) !== undefined
  );
}

/** Whether it can also be reached as `Outer.name`. */
export function isMember(declaration: Declaration): boolean {
  if (hasSort(declaration.scope.node, "TSEnumDeclaration", "DeclareNamespace")) return true;
  if (declaration.scope.type !== "TSModuleDeclaration") return false;
  const isDotted = declaration.declarer === declaration.scope;
  return isDotted || exportOf(declaration) !== undefined || isAmbient(declaration);
}
