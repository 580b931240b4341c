/** What each character stands for after a backslash. */
export const ESCAPED: Readonly<Record<string, string | undefined>> = {
  '"': '"',
  "'": "'",
  "\\": "\\",
  n: "\n",
  t: "\t",
  r: "\r",
  b: "\b",
  f: "\f",
};

const ESCAPES = new Map(Object.entries(ESCAPED).map(([letter, char]) => [char, `\\${letter}`]));

/** A string as ATerm text. */
export function quote(text: string): string {
  return `"${text.replace(/["\\\n\t\r\b\f]/g, (char) => ESCAPES.get(char)!)}"`;
}

/** Undoes {@link quote}. An unknown escape stays as written, and the last quote may be missing. */
export function unquote(quoted: string): string {
  return quoted
    .slice(1)
    .replace(/\\(.)|"$/gs, (whole, letter?: string) =>
      letter === undefined ? "" : (ESCAPED[letter] ?? whole),
    );
}
