/** Where to go on after a syntax error, and what can still be trusted. */

const SECTION_WORD = "(?:imports|signature|sorts|constructors|overlays|strategies|rules)";
const DEFINITION_HEAD = String.raw`[A-Za-z][\w'-]*(?:\([^()\n]*\))?[ \t]*(?::(?![=+-])|=(?!>))`;

/** The start of a line that looks like the start of a definition or section. */
const FRESH_START = new RegExp(
  String.raw`^[ \t]*(?:${DEFINITION_HEAD}|${SECTION_WORD}(?=\s|$)(?!\s*\())`,
  "gm",
);
const CHANGES_CONTEXT = new RegExp(
  String.raw`(?<![\w'-])${SECTION_WORD}(?![\w'-]|\s*\()|/\*(?![^]*\*/)`,
);

function lineStart(text: string, position: number): number {
  return text.lastIndexOf("\n", position) + 1;
}

/** Whether an item looks meant as one, unlike the `wher x` that is left after `R : a -> b`. */
export function startsAfresh(text: string, itemStart: number): boolean {
  FRESH_START.lastIndex = lineStart(text, itemStart);
  const found = FRESH_START.exec(text);
  return found !== null && found.index + found[0].search(/\S/) === itemStart;
}

/** The next line that starts an item and is indented no deeper than the one that went wrong. */
export function placeToResume(text: string, itemStart: number, errorEnd: number): number {
  const indent = text.slice(lineStart(text, itemStart)).search(/\S|$/);
  FRESH_START.lastIndex = Math.max(errorEnd, itemStart + 1);
  for (let found; (found = FRESH_START.exec(text));) {
    if (found[0].search(/\S/) <= indent) return found.index;
  }
  return text.length;
}

/** Whether skipped text opens a section or a comment, so that what follows it may be misread. */
export function changesContext(skipped: string): boolean {
  return CHANGES_CONTEXT.test(skipped.replace(/\/\/.*|\/\*[^]*?\*\//g, " "));
}
