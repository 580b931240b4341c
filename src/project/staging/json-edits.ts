/** Merges what several files have asked of one JSON file, and prints that in its layout. */
import { printFile } from "../../javascript/printer/index.ts";
import { hasSort } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { applyEdits, type Edit } from "../../javascript/text/edits.ts";
import { SourceError } from "../../javascript/text/errors.ts";
import { makeNode, withFields } from "../../javascript/tree/factory.ts";
import { FALSE, flag, numberTerm } from "../../javascript/tree/node.ts";
import { withHints } from "../../javascript/tree/origin.ts";
import { groupBy } from "../../terms/groups.ts";
import { listOf, type Term } from "../../terms/term.ts";
import {
  isArray,
  isObject,
  type Json,
  JSON_OPENING,
  jsonKeyOf,
  jsonOf,
  type ParsedJson,
  parseJson,
} from "../files/json.ts";
import type { ProjectDraft } from "./draft.ts";
import { whyUnusable } from "./layout.ts";
import type { ProjectRequest } from "./requests.ts";

type Maybe = Json | undefined;

export function isSameJson(a: Maybe, b: Maybe): boolean {
  if (isObject(a) && isObject(b)) return isSameJson([...a], [...b]);
  if (!isArray(a) || !isArray(b)) return a === b;
  return a.length === b.length && a.every((each, index) => isSameJson(each, b[index]));
}

class Conflict extends Error {}

/** Both changes to `base`. @throws Conflict, with the keys that lead to it */
function mergedJson(base: Maybe, a: Maybe, b: Maybe, keys: readonly string[]): Maybe {
  if (isSameJson(a, b) || isSameJson(base, b)) return a;
  if (isSameJson(base, a)) return b;
  if (isObject(a) && isObject(b)) {
    const object = new Map<string, Json>();
    for (const key of new Set([...a.keys(), ...b.keys()])) {
      const old = isObject(base) ? base.get(key) : undefined;
      const value = mergedJson(old, a.get(key), b.get(key), [...keys, key]);
      if (value !== undefined) object.set(key, value);
    }
    return object;
  }
  if (!isArray(a) || !isArray(b)) throw new Conflict(keys.join("."));
  const old = isArray(base) ? base : [];
  const has = (array: readonly Json[], value: Json): boolean =>
    array.some((each) => isSameJson(each, value));
  return [
    ...a.filter((each) => has(b, each) || !has(old, each)),
    ...b.filter((each) => !has(a, each) && !has(old, each)),
  ];
}

function stringNode(text: string): Term {
  // JavaScript has escapes that JSON lacks, such as `\x00`.
  return withHints(makeNode("StringLiteral", text) as Node, {
    layout: JSON.stringify(text).slice(1, -1),
  });
}

/** The expression for a value, made of as much of `old` as still fits. */
function nodeFor(value: Json, old?: Node): Term {
  if (old !== undefined && isSameJson(jsonOf(old), value)) return old;
  if (isObject(value)) {
    const earlier = hasSort(old, "ObjectExpression") ? old.properties : [];
    const properties = [...value].map(([key, each]) => {
      const property = earlier.findLast((candidate) => jsonKeyOf(candidate) === key);
      return property?.type === "ObjectProperty"
        ? withFields(property, { value: nodeFor(each, property.value) })
        : makeNode("ObjectProperty", stringNode(key), nodeFor(each), FALSE);
    });
    if (hasSort(old, "ObjectExpression") && earlier.length > 0)
      return withFields(old, { properties });
    const object = makeNode("ObjectExpression", listOf(properties)) as Node;
    return properties.length > 0 ? withHints(object, { layout: "properties" }) : object;
  }
  if (isArray(value)) {
    if (!hasSort(old, "ArrayExpression"))
      return makeNode("ArrayExpression", listOf(value.map((each) => nodeFor(each))));
    const unused: Node[] = old.elements;
    const elements = value.map((each) => {
      const at = unused.findIndex((element) => isSameJson(jsonOf(element), each));
      return at < 0 ? nodeFor(each) : unused.splice(at, 1)[0];
    });
    return withFields(old, { elements });
  }
  if (typeof value === "string") return stringNode(value);
  if (value === null) return makeNode("NullLiteral");
  if (typeof value === "boolean") return makeNode("BooleanLiteral", flag(value));
  const number = makeNode("NumericLiteral", numberTerm(Math.abs(value)));
  return value < 0 ? makeNode("UnaryExpression", "-", number) : number;
}

function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** `{}` shows the printer no habit, and its own is a comma after the last line of an object. */
function withoutLastCommas(edit: Edit, text: string): Edit {
  const isLast = (at: number): boolean =>
    /^,\s*[}\]]/.test(edit.text.slice(at) + text.slice(edit.end));
  const trimmed = edit.text.replace(/,(?=\r?\n)/g, (comma, at) => (isLast(at) ? "" : comma));
  return { ...edit, text: trimmed };
}

/** Nothing if the printer gives no JSON. */
function editsTo(
  value: Json,
  text: string,
  { source, expression }: ParsedJson,
): Edit[] | undefined {
  const program = source.program as Node<"Program">;
  const statement = program.body[0] as Node<"ExpressionStatement">;
  const body = [withFields(statement, { expression: nodeFor(value, expression) })];
  try {
    const printed = printFile(source, withFields(program, { body }) as Node).edits.map((edit) => ({
      start: edit.start - JSON_OPENING.length,
      end: edit.end - JSON_OPENING.length,
      text: edit.text,
    }));
    const isStrict = isStrictJson(text);
    const edits = isStrict ? printed.map((edit) => withoutLastCommas(edit, text)) : printed;
    const result = applyEdits(text, edits);
    const isValid = isStrictJson(result) || !isStrict;
    return isValid && isSameJson(parseJson(result)?.value, value) ? edits : undefined;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

export function editJsonFiles(draft: ProjectDraft, requests: readonly ProjectRequest[]): void {
  const wishes = requests.filter((request) => request.kind === "json");
  for (const [path, ofFile] of groupBy(wishes, (request) => request.path)) {
    const why = whyUnusable(draft.before, path);
    if (why !== undefined) {
      draft.refuse(path, `would have to change, but ${why}`);
      continue;
    }
    const text = draft.textOf(path);
    const parsed = parseJson(text)!;
    try {
      const values = ofFile.map(({ value }) => value);
      const value = values.reduce((a, b) => mergedJson(parsed.value, a, b, [])!);
      const edits = editsTo(value, text, parsed);
      if (edits === undefined) draft.refuse(path, "cannot be edited so that it stays JSON");
      else draft.edit(path, edits);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      draft.refuse(path, `the rules ask for different values of \`${error.message || "it"}\``);
    }
  }
}
