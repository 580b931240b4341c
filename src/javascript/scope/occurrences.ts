/** What an identifier does where it stands: declare a name, refer to one, or neither. */
import { groupBy } from "../../terms/groups.ts";
import { fieldsOf } from "../signature/fields.ts";
import { hasSort } from "../signature/sorts.ts";
import type { Node } from "../signature/types.generated.ts";
import { memoized } from "../tree/memo.ts";
import { isIntrinsicTag } from "../tree/node.ts";
import { blockScopeOf, functionScopeOf, varScopeOf } from "./hoisting.ts";
import { markupRoleOf, storeNamedBy } from "./markup.ts";
import { searchByName } from "./name-search.ts";
import { closest, type Place } from "./place.ts";
import type { Role } from "./scope-nodes.ts";

/** TypeScript lets one name have these meanings side by side. They are bits of a set. */
export const VALUE = 1;
const TYPE = 2;
const NAMESPACE = 4;
export const ANY_MEANING = VALUE | TYPE | NAMESPACE;

export type DeclarationKind =
  | Node<"VariableDeclaration">["kind"]
  | "function"
  | "class"
  | "parameter"
  | "catch"
  | "import"
  | "type"
  | "interface"
  | "enum"
  | "enum-member"
  | "namespace"
  | "type-parameter";

/** An identifier that declares or uses a variable, type or namespace. */
export interface NameOccurrence {
  readonly place: Place;
  readonly name: string;
  readonly meaning: number;
  /** The target of an assignment, of `++` or `--`, or of a loop that declares nothing. */
  readonly isWrite: boolean;
  /** Set for a {@link Declaration}. */
  readonly kind?: DeclarationKind;
  /** The identifier is `$name`, which reads the store that `name` holds. */
  readonly isStoreUse?: boolean;
}

export interface Declaration extends NameOccurrence {
  readonly kind: DeclarationKind;
  /** The declarator, function, class, specifier and so on; for a parameter, all of it. */
  readonly declarer: Place;
  readonly scope: Place;
}

export function isDeclaration(occurrence: NameOccurrence): occurrence is Declaration {
  return occurrence.kind !== undefined;
}

function byRole<Value>(
  rows: [roles: Role[], value: Value][],
): ReadonlyMap<Role | undefined, Value> {
  return new Map(rows.flatMap(([roles, value]) => roles.map((role) => [role, value])));
}

const ownScope = (declarer: Place): Place => declarer;
const inferScope = (declarer: Place): Place =>
  closest(declarer, ({ field }) => field.name === "extendsType")?.parent ?? declarer;
const typeParameterScope = (declarer: Place): Place =>
  declarer.parent?.type === "TSInferType" ? inferScope(declarer) : blockScopeOf(declarer);

type Declaring = [
  kind: DeclarationKind,
  meaning: number,
  scopeOf: (declarer: Place, name: string) => Place,
];

const DECLARING = byRole<Declaring>([
  [
    ["FunctionDeclaration.id", "ComponentDeclaration.id", "HookDeclaration.id"],
    ["function", VALUE, functionScopeOf],
  ],
  [
    ["TSDeclareFunction.id", "DeclareFunction.id", "DeclareComponent.id", "DeclareHook.id"],
    ["function", VALUE, blockScopeOf],
  ],
  [["FunctionExpression.id"], ["function", VALUE, ownScope]],
  [
    ["ClassDeclaration.id", "DeclareClass.id", "RecordDeclaration.id"],
    ["class", VALUE | TYPE, blockScopeOf],
  ],
  [["ClassExpression.id"], ["class", VALUE | TYPE, ownScope]],
  [["CatchClause.param"], ["catch", VALUE, ownScope]],
  [["MatchAsPattern.target"], ["const", VALUE, blockScopeOf]],
  [
    [
      "ImportSpecifier.local",
      "ImportDefaultSpecifier.local",
      "ImportNamespaceSpecifier.local",
      "TSImportEqualsDeclaration.id",
    ],
    ["import", ANY_MEANING, blockScopeOf],
  ],
  [
    [
      "TSTypeAliasDeclaration.id",
      "TypeAlias.id",
      "OpaqueType.id",
      "DeclareTypeAlias.id",
      "DeclareOpaqueType.id",
    ],
    ["type", TYPE, blockScopeOf],
  ],
  [
    ["TSInterfaceDeclaration.id", "InterfaceDeclaration.id", "DeclareInterface.id"],
    ["interface", TYPE, blockScopeOf],
  ],
  [
    ["TSEnumDeclaration.id", "EnumDeclaration.id", "DeclareEnum.id"],
    ["enum", ANY_MEANING, blockScopeOf],
  ],
  [["TSEnumMember.id"], ["enum-member", VALUE, blockScopeOf]],
  [
    ["TSModuleDeclaration.id", "DeclareNamespace.id"],
    ["namespace", VALUE | NAMESPACE, blockScopeOf],
  ],
  [
    ["TSTypeParameter.name", "TypeParameter.name"],
    ["type-parameter", TYPE, typeParameterScope],
  ],
  [
    ["TSMappedType.key", "ObjectTypeMappedTypeProperty.key"],
    ["type-parameter", TYPE, ownScope],
  ],
  [["InferTypeAnnotation.name"], ["type-parameter", TYPE, inferScope]],
]);

/** Where a reference is not to a value. Flow has one set of names for types and values. */
const MEANINGS = byRole([
  [
    ["TSTypeReference.typeName", "TSInterfaceHeritage.expression", "TSClassImplements.expression"],
    TYPE,
  ],
  [
    [
      "ExportSpecifier.local",
      "ExportDefaultDeclaration.declaration",
      "TSExportAssignment.expression",
      "TSImportEqualsDeclaration.moduleReference",
      "GenericTypeAnnotation.id",
      "InterfaceExtends.id",
      "ClassImplements.id",
      "QualifiedTypeIdentifier.qualification",
    ],
    ANY_MEANING,
  ],
]);

const WRITTEN = new Set<Role | undefined>([
  "AssignmentExpression.left",
  "UpdateExpression.argument",
  "ForInStatement.left",
  "ForOfStatement.left",
]);

/** Roles in which a node does whatever its parent does. */
const PASSING = new Set<Role | undefined>([
  "ArrayPattern.elements",
  "ObjectPattern.properties",
  "AssignmentPattern.left",
  "RestElement.argument",
  "TSParameterProperty.parameter",
  "ComponentParameter.local",
  "TSQualifiedName.left",
  "TSAsExpression.expression",
  "TSSatisfiesExpression.expression",
  "TSTypeAssertion.expression",
  "TSNonNullExpression.expression",
  "TypeCastExpression.expression",
]);

function decidesRole({ field, parent }: Place): boolean {
  if (field.role === "ObjectProperty.value") return parent!.parent?.type !== "ObjectPattern";
  return !PASSING.has(field.role);
}

/** Whether it is an identifier that only stands for its name, as in `<is-global> "x"`. */
export function isBareName(place: Place): boolean {
  return place.type === "Identifier" && place.isInserted;
}

/** Nothing for any node but an identifier, nor for a property, key, label or exported name. */
export function occurrenceAt(place: Place): NameOccurrence | undefined {
  return place.type === "Identifier" || place.type === "JSXIdentifier"
    ? classified(place)
    : undefined;
}

const classified = memoized((place: Place): NameOccurrence | undefined => {
  const { name } = fieldsOf(place.node);
  // TypeScript's `f(this: T)` and `as const` hold identifiers.
  if (typeof name !== "string" || name === "this" || name === "const") return undefined;
  const reference = { place, name, meaning: VALUE, isWrite: false };
  if (place.parent === null || isBareName(place)) return { ...reference, meaning: ANY_MEANING };
  if (place.type === "JSXIdentifier") return isComponent(place, name) ? reference : undefined;
  const whole = closest(place, decidesRole)!;
  if (whole.parent === null) return reference;
  const namespace = innerNamespaceAt(reference);
  if (namespace !== undefined) return namespace;
  if (isPlainName(whole, whole.parent)) return undefined;
  const declaring = declaringAt(whole, whole.parent);
  if (declaring !== undefined) {
    const [kind, meaning, scopeOf] = declaring;
    const declarer = kind === "parameter" ? whole : whole.parent;
    const scope = scopeOf(whole.parent, name);
    const declaration: Declaration = { ...reference, meaning, kind, declarer, scope };
    return declaration;
  }
  const meaning = MEANINGS.get(whole.field.role) ?? VALUE;
  reference.meaning = meaning === TYPE && whole !== place ? NAMESPACE : meaning;
  const role = markupRoleOf(whole);
  if (role === "unknown") reference.meaning = ANY_MEANING;
  reference.isWrite = WRITTEN.has(whole.field.role) || role === "target" || role === "prop";
  return reference;
});

/** `namespace A.B {}` also declares `B`, as a member of `A`. */
function innerNamespaceAt(occurrence: NameOccurrence): Declaration | undefined {
  if (occurrence.place.field.role !== "TSQualifiedName.right") return undefined;
  const scope = closest(occurrence.place.parent, ({ type }) => type !== "TSQualifiedName");
  if (scope?.type !== "TSModuleDeclaration") return undefined;
  return { ...occurrence, meaning: VALUE | NAMESPACE, kind: "namespace", declarer: scope, scope };
}

function isComponent({ field }: Place, name: string): boolean {
  if (field.role === "JSXElement.name") return !isIntrinsicTag(name);
  return field.role === "JSXMemberExpression.object";
}

function isPlainName({ field }: Place, parent: Place): boolean {
  switch (field.role) {
    case "TSEnumMember.id":
      return false;
    case "TSModuleDeclaration.id":
      return fieldsOf(parent.node).kind === "global";
    // In the type `(a: T) => a is U`, `a` is a label both times.
    case "TypePredicate.parameterName":
      return hasSort(parent.parent?.node, "FunctionTypeAnnotation", "HookTypeAnnotation");
    case "ExportSpecifier.local":
      return fieldsOf(parent.parent?.node).source !== undefined;
    default:
      return field.isName && !fieldsOf(parent.node).computed;
  }
}

function declaringAt({ field }: Place, parent: Place): Declaring | undefined {
  if (field.name === "params" || field.name === "parameters") return ["parameter", VALUE, ownScope];
  const { node } = parent;
  if (node.type === "MarkupCode" && (node.role === "declaration" || node.role === "reactive"))
    return [node.role === "reactive" ? "let" : "const", VALUE, blockScopeOf];
  if (field.name === "id" && node.type === "MatchBindingPattern")
    return [node.kind, VALUE, blockScopeOf];
  if (field.name === "id" && node.type === "DeclareVariable")
    return [(node.variableKind as DeclarationKind | undefined) ?? "var", VALUE, blockScopeOf];
  if (field.role !== "VariableDeclarator.id") return DECLARING.get(field.role);
  const statement = parent.parent?.node;
  const kind = hasSort(statement, "VariableDeclaration") ? statement.kind : "let";
  return [kind, VALUE, kind === "var" ? varScopeOf : blockScopeOf];
}

export function occurrencesAmong(places: readonly Place[]): NameOccurrence[] {
  const occurrences: NameOccurrence[] = [];
  for (const place of places) {
    const occurrence = occurrenceAt(place);
    if (occurrence !== undefined) occurrences.push(occurrence);
  }
  return occurrences;
}

const storeUseAt = memoized((place: Place): NameOccurrence | undefined => {
  const occurrence = classified(place)!;
  const name = isDeclaration(occurrence) ? undefined : storeNamedBy(place, occurrence.name);
  return name ? { place, name, meaning: VALUE, isWrite: false, isStoreUse: true } : undefined;
});

function withStoreUses(occurrences: NameOccurrence[]): NameOccurrence[] {
  const mayBeOne = ({ name }: NameOccurrence): boolean => name[0] === "$";
  if (!occurrences.some(mayBeOne)) return occurrences;
  return occurrences.flatMap((each) => {
    const storeUse = mayBeOne(each) && storeUseAt(each.place);
    return storeUse ? [each, storeUse] : each;
  });
}

/** Those in a region, whatever they refer to: all of them by name, and those of one name. */
export const { all: occurrencesIn, named: occurrencesOfName } = searchByName((places) =>
  groupBy(withStoreUses(occurrencesAmong(places)), ({ name }) => name),
);
