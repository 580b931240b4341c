import { Appl, appl, Cons, type List, listOf, NIL, NONE, Real, some } from "../../terms/term.ts";
import type { Term } from "../../terms/term.ts";
import type { ExtraKind } from "../signature/extras.ts";
import { type Field, SHAPES } from "../signature/shapes.ts";
import { flag } from "../tree/node.ts";
import { Origin } from "../tree/origin.ts";
import type { SyntaxNode } from "./syntax-node.ts";
import { upgrade } from "./upgrade.ts";

const ELISION = appl("Elision");

/** Converts a Babel node whose offsets refer to `text`. Each node's term knows its origin. */
export function toTerm(node: SyntaxNode, text: string): Appl {
  return convert(upgrade(node, text), text, null, false);
}

export function numberTerm(value: number): Term {
  return Number.isSafeInteger(value) ? value : new Real(value);
}

function convert(node: SyntaxNode, text: string, parent: Origin | null, isName: boolean): Appl {
  const shape = SHAPES.get(node.type);
  if (shape === undefined) throw new TypeError(`stramod has no term for Babel's ${node.type}`);
  const origin = new Origin(node, parent, isName);
  const args = shape.fields.map((field) => convertField(field, origin, text));
  const extras = shape.extras.flatMap((kind) => convertExtras(kind, origin, text));
  if (extras.length > 0) args.push(listOf(extras));
  origin.term = new Appl(extras.length > 0 ? shape.long! : shape.short, args, NIL, origin);
  return origin.term;
}

function convertField(field: Field, parent: Origin, text: string): Term {
  const value = parent.node[field.name];
  switch (field.form) {
    case "string":
      return value;
    case "number":
      return numberTerm(value);
    case "flag":
      return flag(value);
    case "node":
      return convert(upgrade(value, text), text, parent, holdsName(field, parent));
    case "option":
      if (!value) return NONE;
      return some(convert(upgrade(value, text), text, parent, holdsName(field, parent)));
    case "list": {
      let list: List = NIL;
      for (let index = (value?.length ?? 0) - 1; index >= 0; index--) {
        const child = value[index];
        list = new Cons(child ? convert(upgrade(child, text), text, parent, false) : ELISION, list);
      }
      return list;
    }
  }
}

function holdsName(field: Field, { node, parent }: Origin): boolean {
  if (field.holdsName) return !node.computed;
  switch (node.type) {
    // In `export { a } from "m"`, `a` is the other module's name.
    case "ExportSpecifier":
      return Boolean(parent?.node.source);
    case "JSXAttribute":
    case "JSXNamespacedName":
      return true;
    case "JSXMemberExpression":
      return field.name === "property";
    case "JSXElement":
      return isIntrinsicTag(node.name.name);
    default:
      return false;
  }
}

/** `<div>` and `<my-tag>` name no variable. */
export function isIntrinsicTag(name: unknown): boolean {
  return typeof name === "string" && /^[a-z]|-/.test(name);
}

function convertExtras(kind: ExtraKind, parent: Origin, text: string): Term[] {
  const value = parent.node[kind.name];
  if (!value) return [];
  switch (kind.form) {
    case "flag":
      return [appl("Modifier", kind.name)];
    case "word":
      return value === "value" ? [] : [appl(kind.constructors[0], value)];
    case "node": {
      const node = upgrade(value, text);
      const named = kind.name === "returnType" ? { ...node, type: "ReturnType" } : node;
      return [convert(named, text, parent, false)];
    }
    case "nodes":
      return value.map((each: SyntaxNode) => convert(upgrade(each, text), text, parent, false));
  }
}
