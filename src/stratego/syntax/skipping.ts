/** Finds where some text ends, without reading it. */

const LAYOUT = /(?:\s+|\/\/[^\n\r]*|\/\*[^]*?\*\/)*/y;
const [SPACE, SLASH, LAST_ASCII] = [32, 47, 126];
/** Strings, and text in which no parenthesis can hide: no character, comment, template or quotation. */
const PLAIN_TEXT = /(?:[^()"'/$|]+|\|(?!\[)|"(?:[^"\\]|\\.)*")*/y;
/** Past this, nested calls would be scanned too often. */
const MAX_DEPTH = 12;

export function afterLayout(text: string, from: number): number {
  const code = text.charCodeAt(from);
  if (code > SPACE && code <= LAST_ASCII && code !== SLASH) return from;
  LAYOUT.lastIndex = from;
  LAYOUT.test(text);
  return LAYOUT.lastIndex;
}

/** Where the next token starts, past the `(…)` that may follow a name. Nothing if that is in doubt. */
export function afterArguments(text: string, nameEnd: number): number | undefined {
  if (text[nameEnd] === "*") return undefined;
  let index = afterLayout(text, nameEnd);
  if (text[index] !== "(") return index;
  for (let depth = 0; depth < MAX_DEPTH; index = PLAIN_TEXT.lastIndex) {
    if (text[index] === "(") depth++;
    else if (text[index] !== ")") return undefined;
    else if (--depth === 0) return afterLayout(text, index + 1);
    PLAIN_TEXT.lastIndex = index + 1;
    PLAIN_TEXT.test(text);
  }
  return undefined;
}
