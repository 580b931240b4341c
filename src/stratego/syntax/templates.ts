import type { Pattern } from "./ast.ts";
import type { Scanner } from "./scanner.ts";

type Parts = (Pattern & { kind: "template" })["parts"];

const CLOSERS: Readonly<Record<string, string | undefined>> = {
  "[": "]",
  "{": "}",
  "(": ")",
  "<": ">",
};
const TAB_WIDTH = 4;

/** Reads a string template such as `$[f([x])]`, if one is next, and settles its indentation. */
export function template(
  scanner: Scanner,
  readTerm: (scanner: Scanner) => Pattern,
): Pattern | undefined {
  const { start, text } = scanner;
  const opener = text[start + 1];
  const closer = text[start] === "$" ? CLOSERS[opener] : undefined;
  if (closer === undefined) return undefined;

  const parts: Parts = [];
  let index = skipBlanks(text, start + 2);
  let margin = columnAt(text, index);
  let chunk = "";
  while (text[index] !== closer) {
    const character = text[index];
    if (character === undefined) {
      const message = `this template has no closing \`${closer}\``;
      scanner.reject(message, { start, end: start + 2 }, index);
    } else if (text.startsWith(`$${opener}$`, index) || text.startsWith(`$${closer}$`, index)) {
      chunk += text[index + 1];
      index += 3;
    } else if (character === opener) {
      const indent = indentAt(text, index, margin);
      scanner.position = index + 1;
      parts.push(chunk, { splice: scanner.nested("brackets", readTerm), indent });
      scanner.expect(closer);
      chunk = "";
      index = scanner.position;
    } else if (character === "\n") {
      const textStart = skipBlanks(text, index + 1);
      if (!["\n", "\r", opener, closer].includes(text[textStart])) {
        margin = Math.min(margin, columnAt(text, textStart));
      }
      chunk += "\n";
      index = skipMargin(text, index + 1, margin);
    } else {
      if (!text.startsWith("\r\n", index)) chunk += character;
      index++;
    }
  }
  scanner.position = index + 1;
  parts.push(withoutFinalBlanks(chunk));
  const at = scanner.spanFrom(start);
  return { kind: "template", parts: parts.filter((part) => part !== ""), at };
}

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

function widthOf(character: string): number {
  return character === "\t" ? TAB_WIDTH : 1;
}

function skipBlanks(text: string, from: number): number {
  return skipMargin(text, from, Infinity);
}

function skipMargin(text: string, from: number, margin: number): number {
  let index = from;
  for (let column = 0; isBlank(text[index]); index++) {
    column += widthOf(text[index]);
    if (column > margin) break;
  }
  return index;
}

function withoutFinalBlanks(text: string): string {
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

/** The line up to `position` as blanks, less the margin. Its tabs stay. */
function indentAt(text: string, position: number, margin: number): string {
  const before = text.slice(text.lastIndexOf("\n", position) + 1, position);
  const start = skipMargin(before.replace(/[^\t]/g, " "), 0, margin);
  return before.slice(start).replace(/[^\t]/gu, " ");
}

function columnAt(text: string, position: number): number {
  let column = 0;
  for (let index = position - 1; index >= 0 && text[index] !== "\n"; index--) {
    column += widthOf(text[index]);
  }
  return column;
}
