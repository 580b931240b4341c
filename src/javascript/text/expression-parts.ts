/**
 * Parts of calls and of constants that declare nothing outside, found without parsing. Each is given
 * a filler, with which the file parses as it did; or, if it is odd, not at all.
 */
import type { Span } from "../../terms/span.ts";
import type { Hollow, Scan } from "./scan.ts";
import { after, countWhile } from "./seeking.ts";

const KEYWORD =
  /^(?:if|while|for|with|switch|catch|await|yield|async|function|import|return|throw|case|default|else|do|new|delete|void|typeof|keyof|instanceof|in|of|as|satisfies|is|extends|readonly|constructor)$/;

/** After parameters comes `=>`, a body or a return type, and their names count there. */
const AFTER_CALL =
  /\s*(?:[)\],;.}]|$)|[ \t]*\r?\n(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?!renders\b)[\w$]/y;

/** A string is both an argument and a type. An empty list would not do, as the printer closes that up. */
function filled({ start, end }: Span, head = ""): Hollow {
  return {
    start,
    end,
    filler: `${head}"${" ".repeat(Math.max(0, end - start - head.length - 2))}"`,
  };
}

/** For each offset of a text, another one or 0. A `Map` would take as long as the scan. */
type Jumps = Int32Array;

function followsName(text: string, offset: number): boolean {
  let start = offset;
  while (start > 0 && /[\w$]/.test(text[start - 1])) start--;
  return start < offset && !KEYWORD.test(text.slice(start, offset));
}

/** The `<` that goes with a `>`, if nothing but types seem to stand between them. */
function openingAngle(text: string, close: number, starts: Jumps): number | undefined {
  let depth = 0;
  for (let at = close; at >= 0; at--) {
    if (starts[at] > 0) at = starts[at];
    else if (text[at] === ">" && text[at - 1] === "=") at--;
    else if (text[at] === ">") depth++;
    else if (text[at] === "<" && --depth === 0) return at;
    else if (/[(){}"'`/;=]/.test(text[at])) return undefined;
  }
  return undefined;
}

/** The arguments and type arguments of calls, in no order. */
export function callPartsIn(
  text: string,
  { groups, bodies, comments }: Scan,
  hasTypes: boolean,
): Hollow[] {
  // From the last character of whatever is passed over, to its first.
  const starts: Jumps = new Int32Array(hasTypes ? text.length : 0);
  for (const { start, end } of [...groups, ...bodies]) starts[end] = start - 1;
  for (const { start, end } of comments) starts[end - 1] = start;
  return groups.flatMap((group: Span): Hollow[] => {
    AFTER_CALL.lastIndex = group.end + 1;
    if (!AFTER_CALL.test(text)) return [];
    const open = group.start - 1;
    if (followsName(text, open)) return [filled(group)];
    const hasAngle = hasTypes && text[open - 1] === ">" && text[open - 2] !== "=";
    const angle = hasAngle ? openingAngle(text, open - 1, starts) : undefined;
    if (angle === undefined || !followsName(text, angle)) return [];
    return [filled({ start: angle + 1, end: open - 1 }), filled(group)];
  });
}

const CONSTANT = /^(?:export )?const [\w$]+(?=:| =)/gm;
const BEFORE_STATEMENT = /\n(?:export |const |$)/y;
/** In `const a = 1\n  let b`, the second line is a statement of its own. */
const MAY_BE_STATEMENT =
  /\n(?:[\w$@]|[ \t]+(?:let|var|const|using|function|async|class|abstract|enum|type|interface|namespace|module|declare|import|export)\b)/y;

/** Where the declarator ends that goes on at `from`, if it surely is its statement's last, and has a call or a function. */
function declaratorEnd(text: string, from: number, ends: Jumps): number | undefined {
  let [end, depth, hasGroup] = [from, 0, false];
  for (let at = from; at < text.length && text[at] !== ";"; at++) {
    const character = text[at];
    if (character === "\n") {
      if (after(BEFORE_STATEMENT, text, at) > at) break;
      if (after(MAY_BE_STATEMENT, text, at) > at) return undefined;
    }
    if (character <= " ") continue;
    hasGroup ||= character === "(";
    if (ends[at] > 0) at = ends[at];
    else if (character === "=" && text[at + 1] === ">") at++;
    else if (character === "[" || (character === "<" && text[at + 1] !== " ")) depth++;
    else if (character === "]" || character === ">") depth--;
    else if (/[(){}"'`/<]/.test(character) || (character === "," && depth <= 0)) return undefined;
    if (character !== "/") end = at + 1;
  }
  return depth === 0 && hasGroup ? end : undefined;
}

/** The type and the value of each constant that starts a line, in order. */
export function constantPartsIn(text: string, { groups, bodies, comments }: Scan): Hollow[] {
  // From the first character of whatever is passed over, to its last.
  const ends: Jumps = new Int32Array(text.length);
  for (const { start, end } of [...groups, ...bodies]) ends[start - 1] = end;
  for (const { start, end } of comments) ends[start] = end - 1;
  return Array.from(text.matchAll(CONSTANT)).flatMap(({ 0: head, index }) => {
    const start = index + head.length;
    const isInComment = comments[countWhile(comments, (each) => each.end <= start)]?.start < start;
    const end = isInComment ? undefined : declaratorEnd(text, start, ends);
    return end === undefined ? [] : filled({ start, end }, "=");
  });
}
