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

export interface ImportedModule {
  /** The same for every specifier of one module. */
  readonly module: string;
  /** Its path, if the specifier is relative and the project has the file. */
  readonly file?: string;
}

type ModuleOf = (specifier: string) => ImportedModule;

/** An export, as some code reaches it. */
export interface ImportUse extends ImportedModule {
  /** As the file writes it. */
  readonly specifier: string;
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
  readonly isTypeOnly?: boolean;
}

/** A program, with its imports set apart, since their order and grouping say nothing. */
export interface ProgramTree {
  readonly root: Subtree;
  readonly imports: readonly ImportEntry[];
}

export function importEntriesOf(root: Place, moduleOf: ModuleOf): ImportEntry[] {
  const entry = (statement: Place, specifier: string, exported = "", local = ""): ImportEntry => ({
    statement,
    specifier,
    ...moduleOf(specifier),
    exported,
    local,
  });
  return [
    ...importsOf(root).map((each) => ({
      ...entry(each.statement, each.module, exportsOf(each)[0], each.binding.name),
      isTypeOnly: each.isTypeOnly,
    })),
    ...root.children.flatMap((statement) => {
      const { node } = statement;
      const isBare = node.type === "ImportDeclaration" && node.specifiers.length === 0;
      return isBare ? [entry(statement, node.source.value)] : [];
    }),
  ];
}

/** What a formatter adds and removes, although it is in the tree: `;` and `{" "}`. */
function isLayout({ node, field }: Place): boolean {
  if (node.type === "EmptyStatement")
    return field.role === "Program.body" || field.role === "BlockStatement.body";
  const inner =
    node.type === "JSXExpressionContainer" && field.name === "children"
      ? node.expression
      : undefined;
  if (inner?.type === "JSXEmptyExpression") return true;
  const text = node.type === "JSXText" ? node : hasSort(inner, "StringLiteral") ? inner : undefined;
  return text?.value.trim() === "";
}

function quotedKeyAt({ node, field, parent }: Place): string | undefined {
  const isKey = field.name === "key" && !fieldsOf(parent?.node).computed;
  return isKey && node.type === "StringLiteral" ? node.value : undefined;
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
  read(program: Node, moduleOf: ModuleOf, known = new Map<Node, Subtree>()): ProgramTree {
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
      return { specifier: found.module, ...moduleOf(found.module), exported };
    };
    const visit = (place: Place): Subtree => {
      const { node, type, field, parent } = place;
      // The key and the value of `{ a }` may be one term.
      const same = place.children.length > 0 && !isFirst ? known.get(node) : undefined;
      if (same !== undefined) return same;
      const shape = shapeOf(node)!;
      const fields: Subtree[][] = Array.from({ length: shape.fields.length + 1 }, () => []);
      for (const child of place.children)
        if (!statements.has(child) && !isLayout(child))
          fields[child.field.index].push(visit(child));
      // A formatter adds and removes the quotes of a key.
      const key = quotedKeyAt(place);
      if (key !== undefined) {
        const label = `Identifier name ${printTerm(key)}`;
        return this.make({ type: "Identifier", label, place, isName: true }, fields);
      }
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
      if (node.type === "JSXText") label = `JSXText ${node.value.trim()}`;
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

export function isFunctionBody({ type, place }: Subtree): boolean {
  return type === "BlockStatement" && hasSort(place.parent?.node, "Function");
}

export function isVariable({ type, isName }: Subtree): boolean {
  return (type === "Identifier" || type === "JSXIdentifier") && !isName;
}

export function isLiteralLeaf({ place, size, isName }: Subtree): boolean {
  return size === 1 && !isName && hasSort(place.node, "Literal");
}

/** The text of an identifier, or of a key in quotes. */
export function spellingOf({ place }: Subtree): string | undefined {
  return hasSort(place.node, "Identifier", "JSXIdentifier") ? place.node.name : quotedKeyAt(place);
}

export function isUndeclared(subtree: Subtree): boolean {
  const occurrence = isVariable(subtree) ? occurrenceAt(subtree.place) : undefined;
  return occurrence !== undefined && bindingOf(occurrence).kind === "global";
}

const WELL_KNOWN =
  /^(?:[A-Z].+|console|window|document|navigator|location|(?:local|session)Storage|performance|process|global(?:This)?|self|module|exports|require|arguments|undefined|__dirname|__filename|parse(?:Int|Float)|is(?:NaN|Finite)|(?:un)?escape|(?:en|de)codeURI(?:Component)?|(?:set|clear)(?:Timeout|Interval|Immediate)|fetch|alert|eval|jest|vi|cy|expect|assert|describe|it|test|jQuery|\$|_)$/;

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
