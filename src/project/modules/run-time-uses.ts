/** Which names of a file its compiled code still has. The result holds no term. */
import { bindingOf, bindingsIn } from "../../javascript/scope/bindings.ts";
import { hasJsx, jsxFactoriesOf } from "../../javascript/scope/implicit-uses.ts";
import {
  isDeclaration,
  type NameOccurrence,
  occurrencesIn,
  VALUE,
} from "../../javascript/scope/occurrences.ts";
import { closest, type Place } from "../../javascript/scope/place.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { hasSort } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { declaredIdentifiers } from "../../javascript/tree/declared-names.ts";
import type { Tsconfig } from "../resolution/tsconfig.ts";
import { spelledName } from "./module-names.ts";

/** A `const enum` is a value that the compiler may write in place of its uses. */
export type RunTimeRole = "type" | "value" | "const enum" | "unknown";

/** An import or a re-export that is not marked as `type` as a whole. */
export interface ModuleRequest {
  readonly specifier: string;
  /** Its local names, or those that it exports. Missing if it always loads, as `import "a"` does. */
  readonly names?: readonly string[];
  readonly isExport: boolean;
}

export interface RunTimeUses {
  readonly requests: ModuleRequest[];
  /** By local name. `passed` is a use only if the name is a value, as in `export { a }`. */
  readonly imports: Map<string, "marked" | "value" | "passed">;
  /** What the file declares and exports. */
  readonly ownExports: Map<string, RunTimeRole>;
  readonly markedExports: Set<string>;
  /** The specifiers of `export type *`. */
  readonly markedStars: Set<string>;
}

function isMarked(node: Node | undefined): boolean {
  const { importKind, exportKind } = fieldsOf(node);
  return (importKind ?? exportKind) !== undefined;
}

export function isErased(place: Place): boolean {
  const erases = ({ node }: Place): boolean =>
    hasSort(node, "TSType", "TSInterfaceDeclaration", "TSDeclareFunction", "TSDeclareMethod") ||
    fieldsOf(node).declare === true ||
    isMarked(node);
  return closest(place, erases) !== undefined;
}

/** Whether it is a use of a value that the top level declares or imports. */
export function isTopLevelUse(occurrence: NameOccurrence): boolean {
  if (isDeclaration(occurrence) || !(occurrence.meaning & VALUE)) return false;
  return bindingOf(occurrence).scope.parent === null && !isErased(occurrence.place);
}

function isDecorated(node: Node | undefined): boolean {
  const { decorators = [], params = [] } = fieldsOf(node);
  return decorators.length > 0 || (hasSort(node, "ClassMethod") && params.some(isDecorated));
}

/** `emitDecoratorMetadata` makes a value of the `A` in `@inject a: A`, but not of that in `B<A>`. */
function isInMetadata(place: Place, hasStrictNulls: boolean): boolean {
  const reference = closest(place.parent, ({ type }) => type !== "TSQualifiedName");
  if (reference?.type !== "TSTypeReference") return false;
  const isSeenThrough = ({ node, parent }: Place): boolean => {
    if (node.type === "TSArrayType") return parent?.parent?.type === "RestElement";
    if (node.type !== "TSUnionType") return false;
    const others = node.types.filter((each) => each !== reference.node);
    const isNullish = (each: Node): boolean => hasSort(each, "TSNullKeyword", "TSUndefinedKeyword");
    return !hasStrictNulls && others.every(isNullish);
  };
  const annotation = closest(reference.parent, (each) => !isSeenThrough(each));
  if (!hasSort(annotation?.node, "TypeAnnotation", "ReturnType")) return false;
  const member = closest(
    annotation.parent,
    ({ node }) => !hasSort(node, "Identifier", "Pattern", "RestElement", "TSParameterProperty"),
  );
  if (member?.parent?.type !== "ClassBody") return false;
  const isConstructor = fieldsOf(member.node).kind === "constructor";
  return isDecorated(member.node) || (isConstructor && isDecorated(member.parent.parent?.node));
}

function roleOfDeclaration(node: Node | undefined): RunTimeRole {
  if (hasSort(node, "TSInterfaceDeclaration", "TSTypeAliasDeclaration")) return "type";
  if (hasSort(node, "TSEnumDeclaration")) return node.const ? "const enum" : "value";
  if (hasSort(node, "ExportNamedDeclaration")) return roleOfDeclaration(node.declaration);
  if (hasSort(node, "TSModuleDeclaration")) return roleOfAll(node.body?.body ?? []);
  return "value";
}

/** Of declarations that merge, or of those in a namespace. */
function roleOfAll(nodes: readonly Node[]): RunTimeRole {
  const roles = nodes.map(roleOfDeclaration);
  return (["value", "const enum"] as const).find((role) => roles.includes(role)) ?? "type";
}

function addExports(node: Node, root: Place, uses: RunTimeUses): void {
  const add = (exported: string, local: string): void => {
    const declarations = bindingsIn(root, local, root.tree).flatMap((each) => each.declarations);
    const own = declarations.filter(({ kind }) => kind !== "import");
    if (own.length > 0)
      uses.ownExports.set(exported, roleOfAll(own.map(({ declarer }) => declarer.node)));
    else if (declarations.some(({ place }) => isErased(place))) uses.markedExports.add(exported);
  };
  if (node.type === "ExportDefaultDeclaration") {
    const local = spelledName(node.declaration) ?? declaredIdentifiers(node.declaration)[0]?.name;
    if (local) add("default", local);
  }
  if (node.type !== "ExportNamedDeclaration") return;
  for (const { name } of declaredIdentifiers(node.declaration)) add(name, name);
  for (const specifier of node.specifiers) {
    const exported = spelledName(specifier.exported)!;
    if (isMarked(node) || isMarked(specifier)) uses.markedExports.add(exported);
    if (node.source === undefined) add(exported, spelledName(fieldsOf(specifier).local)!);
  }
}

function addRequest(node: Node, uses: RunTimeUses): void {
  if (!hasSort(node, "ImportDeclaration", "ExportNamedDeclaration", "ExportAllDeclaration")) return;
  if (node.source === undefined) return;
  const specifier = node.source.value;
  if (isMarked(node)) {
    if (node.type === "ExportAllDeclaration") uses.markedStars.add(specifier);
    return;
  }
  const isExport = node.type !== "ImportDeclaration";
  const names = (fieldsOf(node).specifiers ?? []).map((each) =>
    spelledName(isExport ? fieldsOf(each).exported : fieldsOf(each).local)!,
  );
  uses.requests.push({ specifier, isExport, names: names.length > 0 ? names : undefined });
}

function addImports(source: SourceFile, root: Place, uses: RunTimeUses, config?: Tsconfig): void {
  const hasMetadata = config?.option("emitDecoratorMetadata") === true;
  const hasStrictNulls = (config?.option("strictNullChecks") ?? config?.option("strict")) === true;
  const factories = [...jsxFactoriesOf(source), ...(config?.jsxFactories() ?? [])];
  for (const [name, occurrences] of occurrencesIn(root)) {
    const declaration = occurrences.find(
      (each) => isDeclaration(each) && each.kind === "import" && each.scope === root,
    );
    if (declaration === undefined) continue;
    const kept = occurrences.filter(isTopLevelUse);
    const isPassed = ({ place }: NameOccurrence): boolean =>
      hasSort(place.parent?.node, "ExportSpecifier", "ExportDefaultDeclaration");
    const isMetadata = (each: NameOccurrence): boolean =>
      isInMetadata(each.place, hasStrictNulls) && bindingOf(each).scope === root;
    if (isErased(declaration.place)) uses.imports.set(name, "marked");
    else if (!kept.every(isPassed) || (factories.includes(name) && hasJsx(root)))
      uses.imports.set(name, "value");
    else if (kept.length > 0 || (hasMetadata && occurrences.some(isMetadata)))
      uses.imports.set(name, "passed");
  }
}

export function runTimeUsesIn(source: SourceFile, root: Place, config?: Tsconfig): RunTimeUses {
  const uses: RunTimeUses = {
    requests: [],
    imports: new Map(),
    ownExports: new Map(),
    markedExports: new Set(),
    markedStars: new Set(),
  };
  for (const statement of (root.node as Node<"Program">).body) {
    addRequest(statement, uses);
    addExports(statement, root, uses);
  }
  addImports(source, root, uses, config);
  return uses;
}
