/** Code in one uniform shape, in which equal code has the same number. */
import { bindingOf } from "../../../javascript/scope/bindings.ts";
import { occurrenceAt } from "../../../javascript/scope/occurrences.ts";
import { newRoot, type Place } from "../../../javascript/scope/place.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { shapeOf } from "../../../javascript/signature/shapes.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node, NodeType } from "../../../javascript/signature/types.generated.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { importsOf } from "../../../rules/library/imports/existing.ts";
import { exportsOf, Resolver } from "../../../rules/library/imports/resolve.ts";
import { printTerm } from "../../../terms/aterm.ts";

/** An export, as some code reaches it. */
export interface ImportUse {
  /** As the file writes it. */
  readonly specifier: string;
  /** The same for every specifier of one module. */
  readonly module: string;
  readonly exported: string;
}

export interface Subtree {
  readonly type: NodeType;
  /** All of the node but its children. */
  readonly label: string;
  /** The children in each field of its shape, and then its extras. */
  readonly fields: readonly (readonly Subtree[])[];
  /** The same for equal code, in all the examples. */
  readonly key: number;
  readonly size: number;
  /** Where it was read. Its node may have other children, if the subtree was rebuilt. */
  readonly place: Place;
  /** A property, key or label, as opposed to a variable. */
  readonly isName: boolean;
  /** For `a` or `ns.a`, if that is an export. */
  readonly imported?: ImportUse;
  /** In the tree that it was first read in. */
  parent?: Subtree;
}

/** An import statement's effect on one name, or `import "m"`. */
export interface ImportEntry extends ImportUse {
  readonly local: string;
  readonly statement: Place;
}

/** A program, with its imports set apart, since their order and grouping say nothing. */
export interface ProgramTree {
  readonly root: Subtree;
  readonly imports: readonly ImportEntry[];
}

export function importEntriesOf(
  root: Place,
  moduleOf: (specifier: string) => string,
): ImportEntry[] {
  const entry = (statement: Place, specifier: string, exported = "", local = ""): ImportEntry => ({
    statement,
    specifier,
    module: moduleOf(specifier),
    exported,
    local,
  });
  return [
    ...importsOf(root).map((each) =>
      entry(each.statement, each.module, exportsOf(each)[0], each.binding.name),
    ),
    ...root.children.flatMap((statement) => {
      const { node } = statement;
      const isBare = node.type === "ImportDeclaration" && node.specifiers.length === 0;
      return isBare ? [entry(statement, node.source.value)] : [];
    }),
  ];
}

/** Numbers the code of all the examples. */
export class SubtreeMaker {
  private readonly keys = new Map<string, number>();

  /** `model` with other children. */
  make(model: Omit<Subtree, "key" | "size" | "fields">, fields: Subtree["fields"]): Subtree {
    const { type, label, place, isName, imported } = model;
    let [text, size] = [label, 1];
    for (const field of fields) {
      text += "|";
      for (const child of field) [text, size] = [`${text}${child.key},`, size + child.size];
    }
    const key = remembered(this.keys, text, () => this.keys.size);
    return { type, label, fields, key, size, place, isName, imported, parent: undefined };
  }

  /** Takes from `known` the subtrees of the nodes that it has, and adds the others if it is empty. */
  read(
    program: Node,
    moduleOf: (specifier: string) => string,
    known = new Map<Node, Subtree>(),
  ): ProgramTree {
    const root = newRoot(program);
    const imports = importEntriesOf(root, moduleOf);
    const locals = new Set(imports.map(({ local }) => local));
    const statements = new Set(
      imports
        .map(({ statement }) => statement)
        .filter(({ node }) => (fieldsOf(node).declarations?.length ?? 1) === 1)
        .filter(({ type }) => type !== "ExportNamedDeclaration"),
    );
    const isFirst = known.size === 0;
    const useAt = (place: Place): ImportUse | undefined => {
      const found = new Resolver(root.tree).resolve(place);
      const [exported] = found ? exportsOf(found) : [];
      if (found === undefined || (place.children.length > 0 && exported.includes(".")))
        return undefined;
      return { specifier: found.module, module: moduleOf(found.module), exported };
    };
    const visit = (place: Place): Subtree => {
      const { node, type, field, parent } = place;
      // The key and the value of `{ a }` may be one term.
      const same = place.children.length > 0 && !isFirst ? known.get(node) : undefined;
      if (same !== undefined) return same;
      const shape = shapeOf(node)!;
      const fields: Subtree[][] = Array.from({ length: shape.fields.length + 1 }, () => []);
      for (const child of place.children)
        if (!statements.has(child)) fields[child.field.index].push(visit(child));
      const isIdentifier = hasSort(node, "Identifier", "JSXIdentifier");
      const isName =
        type === "JSXIdentifier"
          ? occurrenceAt(place) === undefined
          : type === "PrivateName" ||
            (isIdentifier && field.isName && !fieldsOf(parent?.node).computed);
      const mayBeImported = isIdentifier
        ? !isName && locals.has(node.name)
        : isAccess(type) && fields[0][0]?.imported !== undefined;
      const imported = mayBeImported ? useAt(place) : undefined;
      let label = `${type}${isName ? " name" : ""}`;
      shape.fields.forEach(({ form }, index) => {
        if (form === "string" || form === "number" || form === "flag")
          label += ` ${printTerm(node.args[index])}`;
      });
      if (imported && isIdentifier) label += ` ${imported.module} ${imported.exported}`;
      const subtree = this.make({ type, label, place, isName, imported }, fields);
      for (const children of fields) for (const child of children) child.parent ??= subtree;
      if (isFirst) known.set(node, subtree);
      return subtree;
    };
    return { root: visit(root), imports };
  }
}

/** Its first field is the object, and its second the property. */
export function isAccess(type: NodeType): boolean {
  return type.endsWith("MemberExpression") || type === "TSQualifiedName";
}

/** Its first field is the callee. */
export function isInvocation(type: NodeType): boolean {
  return /^(?:(?:Optional)?Call|New|TaggedTemplate)Expression$/.test(type);
}

export function isCallee({ parent, place }: Subtree): boolean {
  return parent !== undefined && isInvocation(parent.type) && place.field.index === 0;
}

export function isReceiver({ parent, place }: Subtree): boolean {
  return parent !== undefined && isAccess(parent.type) && place.field.index === 0;
}

export function isVariable({ type, isName }: Subtree): boolean {
  return (type === "Identifier" || type === "JSXIdentifier") && !isName;
}

export function isLiteralLeaf({ place, size }: Subtree): boolean {
  return size === 1 && hasSort(place.node, "Literal");
}

/** The text of an identifier. */
export function spellingOf({ place: { node } }: Subtree): string | undefined {
  return hasSort(node, "Identifier", "JSXIdentifier") ? node.name : undefined;
}

export function isUndeclared(subtree: Subtree): boolean {
  const occurrence = isVariable(subtree) ? occurrenceAt(subtree.place) : undefined;
  return occurrence !== undefined && bindingOf(occurrence).kind === "global";
}

const WELL_KNOWN =
  /^(?:[A-Z].*[a-z].*|JSON|URL|console|window|document|navigator|location|(?:local|session)Storage|performance|process|global(?:This)?|self|module|exports|require|arguments|undefined|__dirname|__filename|parse(?:Int|Float)|is(?:NaN|Finite)|(?:un)?escape|(?:en|de)codeURI(?:Component)?|(?:set|clear)(?:Timeout|Interval|Immediate)|fetch|alert|eval|jest|vi|cy|expect|assert|describe|it|test|jQuery|\$|_)$/;

/** The `Math` of `Math.pow`, but not the `name` of a snippet that leaves its variables undeclared. */
export function isKnownGlobal(subtree: Subtree): boolean {
  return WELL_KNOWN.test(spellingOf(subtree) ?? "") && isUndeclared(subtree);
}

/** A variable whose name means nothing in another place. */
export function isLocal(subtree: Subtree): boolean {
  return isVariable(subtree) && !subtree.imported && !isKnownGlobal(subtree);
}

/** These and all that lie in them, parents first. */
export function subtreesIn(tops: readonly Subtree[]): Subtree[] {
  const found = [...tops];
  for (const { fields } of found)
    for (const field of fields) for (const each of field) found.push(each);
  return found;
}

export function keysIn(tops: readonly Subtree[]): Set<number> {
  return new Set(subtreesIn(tops).map(({ key }) => key));
}

/** The subtree, its parent, and so on. */
export function lineageOf(subtree: Subtree | undefined): Subtree[] {
  const lineage: Subtree[] = [];
  for (let each = subtree; each !== undefined; each = each.parent) lineage.push(each);
  return lineage;
}

/**
 * In a `positional` list, such as arguments, an element's index matters. A `keyed` one has properties or
 * attributes, and a `sequence` statements, members or children.
 */
export type ListKind = "positional" | "keyed" | "sequence";

export function listKindOf({ place, type }: Subtree, field: number): ListKind | undefined {
  const { name, form } = shapeOf(place.node)!.fields[field] ?? { name: "extras", form: "list" };
  if (form !== "list") return undefined;
  if (name === "properties" || name === "attributes") return "keyed";
  const isSequence = /^(?:body|consequent|cases|children|members|parts)$/.test(name);
  return isSequence && type !== "TemplateLiteral" ? "sequence" : "positional";
}
