import { Cons, type List, listOf, pair, type Term } from "../../../terms/term.ts";
import type { Primitives } from "../../runtime/strategy.ts";
import { rewriteFronts } from "./escape.ts";
import { both, count, each, integer, list, native, strategy, string } from "./native.ts";

const LAST_CODE_POINT = 0x10ffff;

function character(term: Term): string | undefined {
  const code = count(term);
  return code === undefined || code > LAST_CODE_POINT ? undefined : String.fromCodePoint(code);
}

function upperCode(code: number): number {
  return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
}

function compareCodes(
  first: List,
  second: List,
  key: (code: number) => number,
): number | undefined {
  let left = first;
  let right = second;
  for (; left instanceof Cons && right instanceof Cons; left = left.tail, right = right.tail) {
    const leftCode = integer(left.head);
    const rightCode = integer(right.head);
    if (leftCode === undefined || rightCode === undefined) return undefined;
    if (key(leftCode) !== key(rightCode)) return key(leftCode) < key(rightCode) ? -1 : 1;
  }
  return Number(left instanceof Cons) - Number(right instanceof Cons);
}

/** The pieces, empty ones too, with the separators between them. */
function cutAt(text: string, separators: string[]): string[] {
  const parts = [""];
  for (const char of text) {
    if (separators.includes(char)) parts.push(char, "");
    else parts[parts.length - 1] += char;
  }
  return parts;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "n", "\r": "r" };
const UNESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

function isSlash(char: string): boolean {
  return char === "/" || char === "\\";
}

/** Where the last non-empty part between slashes starts and ends. Both are 0 if there is none. */
function fileNameIn(path: string): [number, number] {
  let end = path.length;
  while (end > 0 && isSlash(path[end - 1])) end--;
  let start = end;
  while (start > 0 && !isSlash(path[start - 1])) start--;
  return [start, end];
}

function directoryOf(path: string): string {
  const [start] = fileNameIn(path);
  const [, end] = fileNameIn(path.slice(0, start));
  if (end > 0) return path.slice(0, end);
  return isSlash(path.charAt(0)) ? "/" : ".";
}

function splitExtension(path: string): Term | undefined {
  const [start, end] = fileNameIn(path);
  const dot = path.lastIndexOf(".", end);
  if (dot <= start) return undefined;
  return pair(path.slice(0, dot) + path.slice(end), path.slice(dot + 1, end));
}

export const stringPrimitives: Primitives = {
  "is-string/0/0": (_session, subject) => (string(subject) === undefined ? null : subject),
  "explode-string/0/0": native([string], (text) =>
    listOf(Array.from(text, (char) => char.codePointAt(0)!)),
  ),
  "implode-string/0/0": native([each(character)], (chars) => chars.join("")),
  "strcat/0/0": native([both(string, string)], ([left, right]) => left + right),
  "concat-strings/0/0": native([each(string)], (texts) => texts.join("")),
  "string-length/0/0": native([string], (text) => text.length),
  "upper-case/0/0": native([string], (text) => text.replace(/[a-z]+/g, (run) => run.toUpperCase())),
  "lower-case/0/0": native([string], (text) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase())),
  "is-between/0/2": native(
    [integer, integer, integer],
    (code, low, high) => low <= code && code <= high,
  ),
  "string-starts-with/0/1": native([string, string], (text, start) => text.startsWith(start)),
  "string-ends-with/0/1": native([string, string], (text, end) => text.endsWith(end)),
  "string-replace/0/2": native([string, string, string], (text, old, replacement) =>
    old === "" ? text : text.split(old).join(replacement),
  ),
  "split-around/0/1": native([string, string], (text, part) => {
    const start = text.indexOf(part);
    return start >= 0 && pair(text.slice(0, start), text.slice(start + part.length));
  }),
  "string-tokenize-keep-all/0/1": native([string, each(character)], (text, separators) =>
    listOf(cutAt(text, separators)),
  ),
  "string-tokenize-keep-empty/0/1": native([string, each(character)], (text, separators) =>
    listOf(cutAt(text, separators).filter((_, index) => index % 2 === 0)),
  ),
  "get-lines/0/0": native([string], (text) => listOf(text.split(/\r\n|\n|\r/))),
  "escape/0/0": native([string], (text) =>
    text.replace(/["\\\n\r]/g, (char) => `\\${ESCAPES[char] ?? char}`),
  ),
  "rewrite-fronts/1/0": native([list, strategy], rewriteFronts),
  "unescape/0/0": native([string], (text) =>
    text.replace(/\\(["\\nrt])/g, (_, letter: string) => UNESCAPES[letter] ?? letter),
  ),
  "strcmp/0/0": native([both(list, list)], (lists) => compareCodes(...lists, (code) => code)),
  "strcasecmp/0/0": native([both(list, list)], (lists) => compareCodes(...lists, upperCode)),
  "base-filename/0/0": native([string], (path) => path.slice(...fileNameIn(path)) || undefined),
  "dirname/0/0": native([string], directoryOf),
  "split-extension/0/0": native([string], splitExtension),
};
