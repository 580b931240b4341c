import { ESCAPED } from "../../terms/quoting.ts";
import type { Pattern } from "./ast.ts";
import type { Scanner } from "./scanner.ts";

const NUMBER = /-?\d+(?:\.\d+)?/y;
// `'\'` is a backslash when no further quote follows.
const CHARACTER = /'(?:\\["'\\ntrbf ]|[^])'/uy;

/** Reads a number, a character or a string, if one is next. */
export function literal(scanner: Scanner): Pattern | undefined {
  const { start } = scanner;
  const text = stringLiteral(scanner);
  if (text !== undefined) return { kind: "string", value: text, at: scanner.spanFrom(start) };

  const character = scanner.read(CHARACTER)?.slice(1, -1);
  if (character !== undefined) {
    const escaped = character.length === 2 && character[0] === "\\";
    const value = (escaped ? (ESCAPED[character[1]] ?? " ") : character).codePointAt(0)!;
    return { kind: "integer", value, at: scanner.spanFrom(start) };
  }

  const digits = scanner.read(NUMBER);
  if (digits === undefined) return undefined;
  const value = Number(digits);
  const at = scanner.spanFrom(start);
  if (digits.includes(".")) return { kind: "real", value, at };
  if (!Number.isSafeInteger(value)) {
    const message = `integers are exact only up to ±${Number.MAX_SAFE_INTEGER}; write a real instead`;
    scanner.reject(message, at, at.end);
  }
  // Adding zero turns `-0` into 0.
  return { kind: "integer", value: value + 0, at };
}

export function stringLiteral(scanner: Scanner): string | undefined {
  const { start, text } = scanner;
  if (text[start] !== '"') return undefined;
  let value = "";
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === '"') {
      scanner.position = index + 1;
      return value;
    }
    if (text[index] === "\\") {
      const at = { start: index, end: index + 2 };
      value +=
        ESCAPED[text[++index]] ??
        scanner.reject("unknown escape in a string; write `\\\\` for a backslash", at);
    } else if (!text.startsWith("\r\n", index)) {
      value += text[index];
    }
  }
  return scanner.reject("this string has no closing quote", { start, end: start + 1 }, text.length);
}
