/** Follows an expression back to the module that it comes from. */
import { type Binding, bindingOf, isUnderWith } from "../../../javascript/scope/bindings.ts";
import { isAmbient } from "../../../javascript/scope/declarations.ts";
import { type Declaration, occurrenceAt } from "../../../javascript/scope/occurrences.ts";
import type { Place, Tree } from "../../../javascript/scope/place.ts";
import { isReassigned } from "../../../javascript/scope/references.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort, sortOf } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { literalText } from "../../../project/modules/references.ts";
import type { Term } from "../../../terms/term.ts";
import type { WantedImport } from "../../session/wanted-imports.ts";
import { NODE_MODULES } from "./node-modules.prepared.ts";

/** A module, or something that is reached from it. */
export interface Imported {
  readonly module: string;
  /** The members that lead there, starting with an export. */
  readonly path: readonly string[];
  /** What `require` gives serves as the namespace and as the default. */
  readonly isRequired: boolean;
}

/** `node:fs` is `fs`, but `node:test` is not `test`. */
export function moduleKey(specifier: string): string {
  const bare = specifier.replace(/^node:/, "");
  return bare !== specifier && NODE_MODULES.includes(bare) ? bare : specifier;
}

/** The exports that it counts as, the most exact first. `React.useState` is `useState`. */
export function exportsOf({ path, isRequired }: Imported): string[] {
  if (path.length === 0) return isRequired ? ["*", "default"] : ["*"];
  return [(path.length > 1 && path[0] === "default" ? path.slice(1) : path).join(".")];
}

function keyIn(holder: Node, key: Term | undefined): string | undefined {
  return !fieldsOf(holder).computed && hasSort(key, "Identifier", "JSXIdentifier")
    ? key.name
    : literalText(key);
}

function memberOf(object: Imported | undefined, key: string | undefined): Imported | undefined {
  return object && key !== undefined ? { ...object, path: [...object.path, key] } : undefined;
}

function whole(specifier: Term | undefined, isRequired: boolean): Imported | undefined {
  const module = literalText(specifier);
  return module === undefined ? undefined : { module, path: [], isRequired };
}

const MEMBERS = sortOf(
  "MemberExpression",
  "OptionalMemberExpression",
  "JSXMemberExpression",
  "TSQualifiedName",
  "MatchMemberPattern",
);
const WRAPPERS = sortOf(
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSInstantiationExpression",
  "TypeCastExpression",
  "TSTypeReference",
  "GenericTypeAnnotation",
  "AsExpression",
  "AsConstExpression",
  "MatchIdentifierPattern",
);

export class Resolver {
  /** `var a = b, b = a` must end. */
  private readonly followed = new Set<Place>();

  constructor(
    private readonly seenFrom: Tree,
    private readonly wanted: ReadonlyMap<string, WantedImport> = new Map(),
  ) {}

  resolve(place: Place | undefined): Imported | undefined {
    if (place === undefined) return undefined;
    const { node, children } = place;
    if (hasSort(node, MEMBERS)) {
      const key = node.type === "TSQualifiedName" ? node.right : node.property;
      return memberOf(this.resolve(children[0]), keyIn(node, key));
    }
    if (hasSort(node, WRAPPERS)) return this.resolve(children[0]);
    switch (node.type) {
      case "QualifiedTypeIdentifier":
        return memberOf(this.resolve(place.child("qualification")), keyIn(node, node.id));
      case "TSTypeAssertion":
        return this.resolve(place.child("expression"));
      // Compilers write `(0, lib.f)()`.
      case "SequenceExpression":
        return children.length === 2 && children[0].type === "NumericLiteral"
          ? this.resolve(children[1])
          : undefined;
      case "AwaitExpression":
        return hasSort(node.argument, "ImportExpression")
          ? whole(node.argument.source, false)
          : undefined;
      case "TSExternalModuleReference":
        return whole(node.expression, true);
      case "CallExpression":
        return this.isRequire(children[0]) ? whole(children[1]?.node, true) : undefined;
      default:
        return this.resolveName(place);
    }
  }

  private isRequire(callee: Place): boolean {
    const occurrence = occurrenceAt(callee);
    if (occurrence?.name !== "require") return false;
    const [declaration] = bindingOf(occurrence, this.seenFrom).declarations;
    if (declaration === undefined || isAmbient(declaration)) return true;
    const maker = this.resolve(declaration.declarer.child("init")?.child("callee"));
    return (
      maker !== undefined &&
      moduleKey(maker.module) === "module" &&
      exportsOf(maker)[0] === "createRequire"
    );
  }

  private resolveName(place: Place): Imported | undefined {
    const occurrence = occurrenceAt(place);
    if (occurrence === undefined) return undefined;
    const binding = bindingOf(occurrence, this.seenFrom);
    if (isUnderWith(place, binding.scope)) return undefined;
    if (binding.kind !== "global") return this.resolveBinding(binding);
    const wanted = this.wanted.get(binding.name);
    return (
      wanted && {
        module: wanted.module,
        path: wanted.exported === "*" ? [] : [wanted.exported],
        isRequired: false,
      }
    );
  }

  resolveBinding(binding: Binding): Imported | undefined {
    const [declaration] = binding.declarations;
    if (declaration === undefined || this.followed.has(declaration.place)) return undefined;
    this.followed.add(declaration.place);
    if (declaration.kind === "import") return this.resolveImport(declaration);
    if (declaration.declarer.type !== "VariableDeclarator") return undefined;
    const imported = this.resolveTarget(declaration.place);
    return imported && (binding.kind === "const" || !isReassigned(binding, this.seenFrom))
      ? imported
      : undefined;
  }

  private resolveImport({ declarer }: Declaration): Imported | undefined {
    const { node, type, parent } = declarer;
    if (type === "TSImportEqualsDeclaration")
      return this.resolve(declarer.child("moduleReference"));
    const namespace = whole(fieldsOf(parent?.node).source, false);
    if (type === "ImportNamespaceSpecifier") return namespace;
    return memberOf(
      namespace,
      node.type === "ImportSpecifier" ? keyIn(node, node.imported) : "default",
    );
  }

  /** What a declarator gives to a part of its pattern. */
  private resolveTarget({ field, parent }: Place): Imported | undefined {
    if (field.role === "VariableDeclarator.id") return this.resolve(parent!.child("init"));
    if (field.role !== "ObjectProperty.value") return undefined;
    return memberOf(
      this.resolveTarget(parent!.parent!),
      keyIn(parent!.node, fieldsOf(parent!.node).key),
    );
  }
}
