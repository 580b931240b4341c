/**
 * The text that a run of JSX text stands for. Blanks next to a line break are layout, and the
 * lines that remain are joined by one space.
 */
export function significantText(text: string): string {
  if (!/[\r\n]/.test(text)) return text;
  const lines = text.split(/\r\n|\r|\n/);
  return lines
    .map((line, index) => {
      let start = 0;
      let end = line.length;
      while (index > 0 && start < end && isBlank(line[start])) start++;
      while (index < lines.length - 1 && end > start && isBlank(line[end - 1])) end--;
      return line.slice(start, end);
    })
    .filter((line) => line !== "")
    .join(" ");
}

function isBlank(character: string): boolean {
  return character === " " || character === "\t";
}
