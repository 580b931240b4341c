import type { Appl, Term } from "../../terms/term.ts";
import { contentOf, fieldOf, listField, typeOf } from "./node.ts";

/** The `Identifier` terms that a pattern, parameter, declarator or declaration binds, in order. */
export function declaredIdentifiers(node: Term | undefined): Appl[] {
  if (node === undefined) return [];
  switch (typeOf(node)) {
    case "Identifier":
      return [node as Appl];
    case "VariableDeclaration":
      return listField(node, "declarations").flatMap(declaredIdentifiers);
    case "ArrayPattern":
      return listField(node, "elements").flatMap(declaredIdentifiers);
    case "ObjectPattern":
      return listField(node, "properties").flatMap(declaredIdentifiers);
    case "ObjectProperty":
      return declaredIdentifiers(fieldOf(node, "value"));
    case "AssignmentPattern":
    case "RestElement":
    case "TSParameterProperty":
    case "TSQualifiedName":
      return declaredIdentifiers((node as Appl).args[0]);
    default: {
      const id = fieldOf(node, "id");
      return declaredIdentifiers(contentOf(id) ?? id);
    }
  }
}
