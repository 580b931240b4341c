import { listOf, NIL, NONE, type Term } from "../../terms/term.ts";
import type { Node } from "../signature/types.generated.ts";
import { declaredIdentifiers } from "../tree/declared-names.ts";
import { makeNode, withFields } from "../tree/factory.ts";
import { remembered } from "../tree/memo.ts";
import { isIntrinsicTag } from "../tree/node.ts";
import { type Binding, bindingOf, bindingsIn, isSameBinding, lookUp } from "./bindings.ts";
import { exportOf, isAmbient, isMember } from "./declarations.ts";
import { edited, isFrozen, type NodeEdits } from "./edit-nodes.ts";
import { misspellingAt } from "./markup.ts";
import { type Declaration, isDeclaration, type NameOccurrence, VALUE } from "./occurrences.ts";
import { isWithin, type Place, type Tree } from "./place.ts";
import {
  hasUnknownUses,
  isDynamic,
  isExported,
  occurrencesNamed,
  referencesTo,
  regionOf,
  UNKNOWN_USES,
} from "./references.ts";
import { isVariableName } from "./variable-names.ts";

/** What the tree alone does not tell. */
interface Circumstances {
  readonly frozen: ReadonlySet<Term> | null;
  /** A `.d.ts` file. */
  readonly isAmbient: boolean;
  /** `export const a` becomes `export const b`, where else it would keep its exported name. */
  readonly renamesExports?: boolean;
  /** Whether JSX in the binding's scope compiles to a use of it. */
  isJsxFactory(binding: Binding): boolean;
}

/** For one new name, the old names that are changed to it, by scope. */
interface Claims {
  readonly at: Map<Place, string>;
  /** Also for the scopes around those. */
  readonly below: Map<Place, Set<string>>;
}

/** Renames that are checked one by one, against the tree and each other, and then made at once. */
export class Renaming {
  private readonly names = new Map<NameOccurrence, string>();
  private readonly claims = new Map<string, Claims>();

  constructor(private readonly circumstances: Circumstances) {}

  /** Why a binding cannot be given a name, if it cannot. */
  obstacleTo(binding: Binding, name: string, seenFrom: Tree): string | undefined {
    if (binding.declarations.length === 0) return "it is not declared in this file";
    if (name === binding.name) return undefined;
    if (!isVariableName(name)) return `\`${name}\` is no valid name for a variable`;
    if (this.isClaimed(binding, name)) return `another variable is being renamed to \`${name}\``;
    for (const each of withTwin(binding, seenFrom)) {
      const obstacle =
        fixedNameOf(each, seenFrom, this.circumstances) ?? clashOf(each, name, seenFrom);
      if (obstacle !== undefined) return obstacle;
    }
    return undefined;
  }

  /** Adds a rename that has no obstacle, and gives the occurrences that it changes. */
  add(binding: Binding, name: string, seenFrom: Tree): NameOccurrence[] {
    if (name === binding.name) return [];
    const { at, below } = remembered(this.claims, name, () => ({
      at: new Map(),
      below: new Map(),
    }));
    at.set(binding.scope, binding.name);
    for (let scope: Place | null = binding.scope; scope !== null; scope = scope.scope) {
      remembered(below, scope, () => new Set<string>()).add(binding.name);
    }
    const occurrences = withTwin(binding, seenFrom).flatMap((each) =>
      occurrencesOf(each, seenFrom),
    );
    for (const occurrence of occurrences) this.addOccurrence(occurrence, name);
    return occurrences;
  }

  /** Changes one occurrence, unchecked. */
  addOccurrence(occurrence: NameOccurrence, name: string): void {
    this.names.set(occurrence, name);
  }

  /** `top` must hold all the occurrences. */
  applyTo(top: Place): Term {
    const edits: NodeEdits = new Map();
    const exported: Declaration[] = [];
    for (const [occurrence, name] of this.names) {
      const spelling = occurrence.isStoreUse ? `$${name}` : name;
      edits.set(occurrence.place, (node) =>
        withFields(node as Node<"Identifier" | "JSXIdentifier">, { name: spelling }),
      );
      if (isDeclaration(occurrence) && isExportedByName(occurrence)) exported.push(occurrence);
    }
    if (!this.circumstances.renamesExports) keepExportedNames(exported, edits);
    return edited(top, edits);
  }

  /** Nested bindings of one name may get one new name, since they hide each other as before. */
  private isClaimed(binding: Binding, name: string): boolean {
    const claims = this.claims.get(name);
    if (claims === undefined) return false;
    if ([...(claims.below.get(binding.scope) ?? [])].some((old) => old !== binding.name))
      return true;
    for (let { scope } = binding.scope; scope !== null; scope = scope.scope) {
      if ((claims.at.get(scope) ?? binding.name) !== binding.name) return true;
    }
    return false;
  }
}

function occurrencesOf(binding: Binding, seenFrom: Tree): NameOccurrence[] {
  return [...binding.declarations, ...referencesTo(binding, seenFrom)];
}

/** A value and a type that are exported under one name can only be renamed together. */
function withTwin(binding: Binding, seenFrom: Tree): readonly Binding[] {
  const both = bindingsIn(binding.scope, binding.name, seenFrom);
  return both.length > 1 && isExported(binding, seenFrom) ? both : [binding];
}

function isExportedByName(declaration: Declaration): boolean {
  return exportOf(declaration)?.type === "ExportNamedDeclaration";
}

/** Why a binding must keep its name, whatever the new one is. */
function fixedNameOf(binding: Binding, seenFrom: Tree, file: Circumstances): string | undefined {
  const { declarations, name } = binding;
  if (declarations.some(isMember)) return "it is also a member of its enum or namespace";
  if (declarations.some(({ declarer }) => declarer.type === "TSParameterProperty")) {
    return "it is also a property of its class";
  }
  const describesOutside = (each: Declaration): boolean =>
    each.kind !== "parameter" &&
    each.kind !== "type-parameter" &&
    each.kind !== "import" &&
    (file.isAmbient || ((each.meaning & VALUE) !== 0 && isAmbient(each)));
  if (!file.renamesExports && declarations.some(describesOutside))
    return "it declares something that is defined elsewhere";
  if (hasUnknownUses(binding, seenFrom)) return UNKNOWN_USES;
  if (isDynamic(binding, seenFrom)) return "`with` or `eval` may use it";
  if (file.isJsxFactory(binding)) return "JSX uses it without naming it";
  if (occurrencesOf(binding, seenFrom).some(({ place }) => isFrozen(place, file.frozen))) {
    return "it is used in a statement under `stramod-ignore`";
  }
  // In `catch (e) { var e = 1 }`, one identifier declares a variable and assigns to another.
  const isShared = (each: NameOccurrence): boolean =>
    each.kind === "var" &&
    isSameBinding(bindingOf(each, seenFrom), binding) !==
      isSameBinding(lookUp(each.place, name, VALUE, seenFrom), binding);
  const sharesName = occurrencesNamed(regionOf(binding), name, seenFrom).some(isShared);
  return sharesName ? "a `var` has the name of a `catch` parameter" : undefined;
}

function clashOf(binding: Binding, name: string, seenFrom: Tree): string | undefined {
  const { scope } = binding;
  if (bindingsIn(scope, name, seenFrom).length > 0)
    return `\`${name}\` is already declared in its scope`;
  const isInner = (other: Binding): boolean =>
    other.kind !== "global" && isWithin(other.scope, scope);
  for (const { place, meaning, isStoreUse } of occurrencesOf(binding, seenFrom)) {
    const misspelling = misspellingAt(place, binding.name, name);
    if (misspelling !== undefined) return misspelling;
    if (isStoreUse && lookUp(place, `$${name}`, VALUE, seenFrom).kind !== "global")
      return `\`$${name}\` is a variable, and would not read the store`;
    if (place.field.role === "JSXElement.name" && isIntrinsicTag(name)) {
      return `\`<${name}>\` would be a tag, not a component`;
    }
    if (place.field.role === "RecordExpression.recordConstructor" && /^[a-z]/.test(name)) {
      return `\`${name} {}\` would be no record, as it starts with a small letter`;
    }
    if (place.field.role === "MatchIdentifierPattern.id" && name === "_") {
      return "`_` in a pattern would match anything";
    }
    if (isInner(lookUp(place, name, meaning, seenFrom)))
      return `an inner \`${name}\` would capture a use of it`;
  }
  const isCaptured = (other: NameOccurrence): boolean =>
    (other.meaning & binding.meaning) !== 0 &&
    sees(other.place, scope) &&
    !isInner(bindingOf(other, seenFrom));
  const captures = occurrencesNamed(regionOf(binding), name, seenFrom).some(isCaptured);
  return captures ? `it would capture a use of another \`${name}\`` : undefined;
}

function sees(place: Place, outer: Place): boolean {
  let { scope } = place;
  while (scope !== null && scope !== outer) scope = scope.scope;
  return scope !== null;
}

/** `export const a = 1` becomes `const b = 1; export { b as a }`. */
function keepExportedNames(declarations: readonly Declaration[], edits: NodeEdits): void {
  // Overloads and merged declarations are exported once, after the last of them.
  const last = new Map<string, Place>();
  const values = new Set<string>();
  for (const declaration of declarations) {
    const statement = exportOf(declaration)!;
    const { name, meaning } = declaration;
    if (statement.position >= (last.get(name)?.position ?? 0)) last.set(name, statement);
    if (meaning & VALUE) values.add(name);
  }
  for (const statement of declarations.map((each) => exportOf(each)!)) {
    edits.set(statement, (node) => {
      const declarationIn = (each: Node): Node =>
        (each as Node<"ExportNamedDeclaration">).declaration!;
      const namesIn = (each: Node): string[] =>
        declaredIdentifiers(declarationIn(each)).map(({ name }) => name);
      const [before, after] = [namesIn(statement.node), namesIn(node)];
      const specifiers = before.flatMap((name, index) =>
        (last.get(name) ?? statement) === statement
          ? [
              makeNode(
                "ExportSpecifier",
                makeNode("Identifier", after[index]),
                makeNode("Identifier", name),
              ),
            ]
          : [],
      );
      const declaration = declarationIn(node);
      if (specifiers.length === 0) return declaration;
      const extras = before.some((name) => values.has(name))
        ? NIL
        : listOf([makeNode("ExportKind", "type")]);
      return listOf([
        declaration,
        makeNode("ExportNamedDeclaration", NONE, listOf(specifiers), NONE, extras),
      ]);
    });
  }
}
