import { ParseError } from "../diagnostics/diagnostic.ts";
import type { Pattern } from "./ast.ts";
import { Scanner } from "./scanner.ts";
import { term } from "./terms.ts";

const PREFIX = /[a-z]+(?:\s+[a-z]+)?(?=\|\[)/y;
const AFTER_LAST_TERM = /[,)\]]/y;

/** Reads a quotation such as `|[ a + b ]|` or `type|[ T ]|`, if one is next. */
export function quotation(scanner: Scanner): Pattern | undefined {
  const { start } = scanner;
  PREFIX.lastIndex = start;
  const written = PREFIX.exec(scanner.text)?.[0] ?? "";
  if (written === "" && !scanner.sees("|[")) return undefined;
  const sort = scanner.host?.quotationSorts.find((each) => each === written.replace(/\s+/g, " "));
  const opening = start + (sort === undefined ? 0 : written.length);
  const found = quotationAt(scanner, opening, sort);
  if (found === null) return undefined;
  if (found instanceof ParseError) {
    if (isClosedLikeQuotation(scanner.text, opening)) throw found;
    // It may yet be `f(type|[1, 2` with a mistake further on.
    return sort === undefined ? scanner.reject(found.message, found.at, start) : undefined;
  }
  scanner.position = found.at.end;
  return found;
}

/** Whether the next token is a `|` on its own, as in `f(|[1, 2])`, and opens no quotation. */
export function seesBar(scanner: Scanner): boolean {
  if (!scanner.sees("|")) return false;
  const found = quotationAt(scanner, scanner.start, undefined);
  return found === null || found instanceof ParseError;
}

function quotationAt(
  scanner: Scanner,
  opening: number,
  sort: string | undefined,
): Pattern | ParseError | null {
  if (!scanner.text.startsWith("|[", opening)) return null;
  let found = scanner.quotations.get(opening);
  if (found === undefined) {
    found = isBarAndList(scanner, opening) ? null : readQuotation(scanner, opening, sort);
    scanner.quotations.set(opening, found);
  }
  return found;
}

function isBarAndList(scanner: Scanner, opening: number): boolean {
  const probe = new Scanner(scanner.text, scanner.host, scanner.quotations);
  probe.position = opening + 1;
  probe.inOverlay = scanner.inOverlay;
  try {
    return probe.attempt(term) !== undefined && probe.peek(AFTER_LAST_TERM) !== undefined;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}

function readQuotation(
  { host, text }: Scanner,
  opening: number,
  sort: string | undefined,
): Pattern | ParseError {
  if (host === undefined) {
    return new ParseError(
      "a quotation `|[ … ]|` needs the JavaScript library, which a plain Stratego program does not import",
      { start: opening, end: opening + 2 },
    );
  }
  try {
    return host.readQuotation(text, opening, sort);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** A guess that ignores strings and comments; it only chooses between two syntax errors. */
function isClosedLikeQuotation(text: string, opening: number): boolean {
  let depth = 0;
  for (let index = opening + 1; index < text.length; index++) {
    if (text[index] === "[") depth++;
    else if (text[index] === "]" && --depth === 0) return text[index + 1] === "|";
  }
  return false;
}
