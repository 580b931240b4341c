/** The names in doc comments: in types, in links, and after `@param`. */
import type { Span } from "../../terms/span.ts";
import { hasSort } from "../signature/sorts.ts";
import { derivedFrom, type SourceFile } from "../source/source-file.ts";
import type { Comment } from "../text/comment.ts";
import { placeOf } from "../tree/origin.ts";
import { type Binding, bindingOf, isSameBinding } from "./bindings.ts";
import { isDeclaration } from "./occurrences.ts";
import { isWithin, type Place, type Tree } from "./place.ts";
import { occurrencesNamed, regionOf } from "./references.ts";

export interface DocMention extends Span {
  readonly name: string;
  /** A link, and `typeof a` in a type, may name anything. */
  readonly kind: "type" | "any" | "parameter";
  readonly comment: Comment;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const LINK = new RegExp(String.raw`(?:\{@link\w*|@see)[ \t]+(${NAME})(?![\w$]*[:/])`, "gu");
const TAG = /(?<![\w{])@(\w+)[ \t]*/g;
/** In a type: a string, `import("m")`, or a name with what tells its part. */
const TYPE_WORD = new RegExp(
  String.raw`"[^"]*"|'[^']*'|(?:module|event|external):[^\s}|>,)]+|(typeof\s+|(?<!\.)[.#~])?(${NAME})`,
  "gu",
);
const PARAMETER = new RegExp(String.raw`^([\s*]*\[?(?:\.\.\.)?)(${NAME})`, "u");
const LOCAL_TYPE = new RegExp(String.raw`^[\s*]*(${NAME}(?:\s*,\s*${NAME})*)`, "u");

const TAGS_WITH_BARE_TYPE =
  /^(?:extends|augments|implements|type|satisfies|this|enum|mixes|memberof)$/;
const KEYWORDS =
  /^(?:any|bigint|boolean|function|never|null|number|object|string|symbol|unknown|void)$/;

/** The type that starts a text: up to its closing brace or, without braces, to the first blank outside `<>`. */
function typeAt(text: string): string {
  const [open, close] = text.startsWith("{") ? "{}" : "<>";
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (depth === 0 && (open === "{" ? index > 0 : /\s/.test(text[index])))
      return text.slice(0, index);
    depth += Number(text[index] === open) - Number(text[index] === close);
  }
  return text;
}

function mentionsIn(comment: Comment): { mentions: DocMention[]; typedefs: string[] } {
  const { value } = comment;
  const mentions: DocMention[] = [];
  const [templates, typedefs]: string[][] = [[], []];
  const add = (name: string, kind: DocMention["kind"], offset: number): void => {
    const start = comment.start + "/*".length + offset;
    mentions.push({ name, kind, comment, start, end: start + name.length });
  };
  const addType = (type: string, offset: number): void => {
    for (const { 0: whole, 1: before = "", 2: name, index } of type.matchAll(TYPE_WORD)) {
      if (name === undefined || /^[.#~]/.test(before)) continue;
      // The `a` of `{ a: T }` and `(a?: T) => U`.
      const isKey =
        /^\??\s*:/.test(type.slice(index + whole.length)) &&
        /(?:[{(,;[]|\.\.\.|\n\s*\*?)\s*$/.test(type.slice(0, index));
      if (isKey || (before === "" && KEYWORDS.test(name))) continue;
      add(name, before === "" ? "type" : "any", offset + index + before.length);
    }
  };
  // Flow's `/*: T */` and `/*:: type A = T */`.
  if (value.startsWith(":")) addType(value, 0);
  if (!value.startsWith("*")) return { mentions, typedefs };
  for (const { 0: whole, 1: name, index } of value.matchAll(LINK))
    add(name, "any", index + whole.length - name.length);
  for (const { 0: whole, 1: tag, index } of value.matchAll(TAG)) {
    const offset = index + whole.length;
    const rest = value.slice(offset);
    const hasType = /^\{(?!@)/.test(rest) || TAGS_WITH_BARE_TYPE.test(tag);
    const type = hasType && tag !== "import" ? typeAt(rest) : "";
    addType(type, offset);
    const after = rest.slice(type.length);
    const parameter = /^(?:param|arg|argument)$/.test(tag) ? PARAMETER.exec(after) : null;
    if (parameter) add(parameter[2], "parameter", offset + type.length + parameter[1].length);
    const declared = LOCAL_TYPE.exec(after)?.[1].split(/\s*,\s*/) ?? [];
    if (tag === "template") templates.push(...declared);
    if (tag === "typedef" || tag === "callback") typedefs.push(...declared);
  }
  const isOuter = ({ name, kind }: DocMention): boolean =>
    kind !== "type" || !templates.includes(name);
  return { mentions: mentions.filter(isOuter), typedefs };
}

function readMentions({ comments }: SourceFile): DocMention[] {
  const found = comments.filter(({ type }) => type === "CommentBlock").map(mentionsIn);
  const typedefs = new Set(found.flatMap((each) => each.typedefs));
  return found
    .flatMap((each) => each.mentions)
    .filter(({ name, kind }) => kind !== "type" || !typedefs.has(name));
}

/** Whether the comment stands right before the scope, or before a statement or member that has it as its value. */
function documents({ end }: Comment, scope: Place, { text }: SourceFile): boolean {
  if (
    !hasSort(scope.node, "Function", "Class", "Declaration", "TSDeclareMethod", "TSMethodSignature")
  )
    return false;
  for (let place: Place | null = scope; place !== null; place = place.parent) {
    const start = placeOf(place.node)?.start ?? -1;
    if (start >= end && /^[\s(]*(?:\/\/.*\s*)*$/.test(text.slice(end, start))) return true;
    if (!/^(?:init|declarations?|value|right|expression)$/.test(place.field.name ?? "")) break;
  }
  return false;
}

function mayMean({ kind, comment }: DocMention, binding: Binding, source: SourceFile): boolean {
  const { scope, declarations } = binding;
  const isDocumented = documents(comment, scope, source);
  if (kind === "parameter") {
    // Any name may stand for a parameter that is destructured.
    const isWhole = declarations.some(
      ({ place, declarer }) => place === declarer || place.parent === declarer,
    );
    return isDocumented && binding.kind === "parameter" && isWhole;
  }
  if (kind === "type" && (binding.kind === "parameter" || binding.kind === "catch")) return false;
  const span = placeOf(scope.node);
  const holds = span !== undefined && span.start <= comment.start && comment.end <= span.end;
  return scope.parent === null || holds || isDocumented;
}

/** Where the file's doc comments mean a binding, and not an inner one of the same name. */
export function docMentionsOf(binding: Binding, source: SourceFile, seenFrom: Tree): DocMention[] {
  const candidates = derivedFrom(source, readMentions).filter(
    (each) => each.name === binding.name && mayMean(each, binding, source),
  );
  if (candidates.length === 0) return [];
  const inner = occurrencesNamed(regionOf(binding), binding.name, seenFrom)
    .filter(isDeclaration)
    .map((each) => bindingOf(each, seenFrom))
    .filter((other) => !isSameBinding(other, binding) && other.scope !== binding.scope)
    .filter(({ scope }) => isWithin(scope, binding.scope));
  return candidates.filter((each) => !inner.some((other) => mayMean(each, other, source)));
}
