import {
  Appl,
  appl,
  Cons,
  type Constructor,
  type List,
  listOf,
  NIL,
  NONE,
  some,
  type Term,
} from "../../terms/term.ts";
import { type Field, type Shape, SHAPES } from "../signature/shapes.ts";
import { flag, isIntrinsicTag, numberTerm } from "../tree/node.ts";
import { type FileText, Origin } from "../tree/origin.ts";
import type { SyntaxNode } from "../tree/syntax-node.ts";
import { upgradeFor } from "./upgrade.ts";

const ELISION = appl("Elision");

type Convert = (node: SyntaxNode, file: FileText, parent: Origin | null, isName: boolean) => Appl;

/** Converts a Babel node whose offsets refer to the text of `file`, and uses it up. Each node's term knows its origin. */
export function toTerm(node: SyntaxNode, file: FileText): Appl {
  return convert(node, file, null, false);
}

/** By the type that Babel gives a node. */
const converters = new Map<string, Convert>();
/** By the type that a node has in the signature. */
const readers = new Map<string, Convert>();

const convert: Convert = (node, file, parent, isName) =>
  (converters.get(node.type) ?? addConverter(node.type))(node, file, parent, isName);

const read: Convert = (node, file, parent, isName) =>
  (readers.get(node.type) ?? addReader(node.type))(node, file, parent, isName);

function addConverter(type: string): Convert {
  const upgrade = upgradeFor(type);
  const converter: Convert = upgrade
    ? (node, file, parent, isName) => read(upgrade(node, file.text), file, parent, isName)
    : addReader(type);
  converters.set(type, converter);
  return converter;
}

/**
 * Generates the function for one type of node. A loop over the fields would look each one up by
 * name, on nodes of every shape, and take twice as long. The code holds only the signature's names.
 * Lines and columns are dropped, since they are a third of what a file would keep in memory.
 */
function addReader(type: string): Convert {
  const shape = SHAPES.get(type);
  if (shape === undefined) throw new TypeError(`stramod has no term for Babel's ${type}`);
  const mayHaveExtras = shape.extras.map(({ name }) => `node.${name}`).join(" || ") || "false";
  const code = `return function read${type}(node, file, parent, isName) {
    node.loc = undefined;
    const origin = new Origin(node, parent, isName, file);
    const args = [${shape.fields.map((field) => fieldCode(type, field)).join(", ")}];
    const ctor = ${mayHaveExtras} ? addExtras(shape, args, origin, file) : shape.short;
    return (origin.term = new Appl(ctor, args, NIL, origin));
  }`;
  const scope = { ...READER_SCOPE, shape };
  const reader: Convert = new Function(...Object.keys(scope), code)(...Object.values(scope));
  readers.set(type, reader);
  return reader;
}

const READER_SCOPE = {
  ...{ Appl, NIL, NONE, Origin, some, flag, numberTerm },
  ...{ convert, convertList, addExtras, isIntrinsicTag },
};

function fieldCode(type: string, field: Field): string {
  const value = `node.${field.name}`;
  const child = `convert(${value}, file, origin, ${isNameCode(type, field)})`;
  switch (field.form) {
    case "string":
      return value;
    case "number":
      return `numberTerm(${value})`;
    case "flag":
      return `flag(${value})`;
    case "node":
      return child;
    case "option":
      return `${value} ? some(${child}) : NONE`;
    case "list":
      return `convertList(${value}, file, origin)`;
  }
}

function convertList(
  nodes: (SyntaxNode | null)[] | undefined,
  file: FileText,
  parent: Origin,
): List {
  let list: List = NIL;
  for (let index = (nodes?.length ?? 0) - 1; index >= 0; index--) {
    const node = nodes![index];
    list = new Cons(node ? convert(node, file, parent, false) : ELISION, list);
  }
  return list;
}

function isNameCode(type: string, field: Field): string {
  if (field.holdsName) return "!node.computed";
  switch (type) {
    // In `export { a } from "m"`, `a` is the other module's name.
    case "ExportSpecifier":
      return "Boolean(parent?.node.source)";
    case "JSXAttribute":
    case "JSXNamespacedName":
      return "true";
    case "JSXMemberExpression":
      return `${field.name === "property"}`;
    case "JSXElement":
      return "isIntrinsicTag(node.name.name)";
    default:
      return "false";
  }
}

/** Adds the list of extras to `args` if there are any, and gives the constructor that then fits. */
function addExtras(shape: Shape, args: Term[], parent: Origin, file: FileText): Constructor {
  const extras: Term[] = [];
  for (const { name, form, constructors } of shape.extras) {
    const value = parent.node[name];
    if (!value) continue;
    if (form === "flag") {
      extras.push(appl("Modifier", name));
    } else if (form === "word") {
      if (value !== "value") extras.push(appl(constructors[0], value));
    } else if (form === "nodes") {
      for (const each of value) extras.push(convert(each, file, parent, false));
    } else {
      if (name === "returnType") value.type = "ReturnType";
      extras.push(convert(value, file, parent, false));
    }
  }
  if (extras.length === 0) return shape.short;
  args.push(listOf(extras));
  return shape.long!;
}
