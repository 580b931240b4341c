/** The other ways in which a file can spell the characters of a name or a string. */
import { escapeRegExp } from "../../rules/clues/index.ts";

const ESCAPE =
  /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|\r\n|([^]))/gi;
const ENTITY = /&#(?:x([\da-f]+)|(\d+));/gi;

function character(code: number): string {
  return code <= 0x10ffff ? String.fromCodePoint(code) : "";
}

function unescaped(_: string, ...[braced, unicode, hex, octal, other]: string[]): string {
  const digits = braced ?? unicode ?? hex;
  if (digits !== undefined) return character(parseInt(digits, 16));
  if (octal !== undefined) return character(parseInt(octal, 8));
  if (other === undefined || /[\r\n\u2028\u2029]/.test(other)) return "";
  return "bfnrtv".includes(other) ? " " : other;
}

/** The lines that have a backslash or a numeric entity, each with those that continue it. */
export function linesWithEscapes(text: string): string {
  let lines = "";
  for (const mark of ["\\", "&#"]) {
    for (let at = text.indexOf(mark), end: number; at >= 0; at = text.indexOf(mark, end)) {
      end = text.indexOf("\n", at);
      while (end > 0 && text[text[end - 1] === "\r" ? end - 2 : end - 1] === "\\")
        end = text.indexOf("\n", end + 1);
      if (end < 0) end = text.length;
      lines += `${text.slice(text.lastIndexOf("\n", at) + 1, end)}\n`;
    }
  }
  return lines;
}

/** The text as a string would read it, and again as JSX would. No named entity is a letter of ASCII. */
export function withEscapesRead(text: string): string {
  const asJsx = text.includes("&#")
    ? text.replace(ENTITY, (_, hex, decimal) => character(hex ? parseInt(hex, 16) : +decimal))
    : "";
  return text.replace(ESCAPE, unescaped) + asJsx;
}

/** Matches the text with any of its characters written as an escape or an entity. */
export function anySpelling(text: string): RegExp {
  const escapes = (each: string): string => {
    const hex = each.codePointAt(0)!.toString(16);
    const plain = escapeRegExp(each);
    return String.raw`(?:${plain}|\\(?:u\{?0*${hex}\}?|${plain}|x${hex}|[0-7]{1,3})|&#\w+;)`;
  };
  const continuation = String.raw`(?:\\[\r\n\u2028\u2029]+)`;
  const characters = [...text].map(escapes).join(`${continuation}*`);
  return new RegExp(`${continuation}?${characters}${continuation}?`, "gi");
}
