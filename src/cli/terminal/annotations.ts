import { printable } from "./text.ts";

interface Place {
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** A workflow command that GitHub Actions shows beside the code. */
export function annotation(
  level: "error" | "warning" | "notice",
  path: string,
  { line, column, endLine, endColumn }: Place,
  message: string,
): string {
  // GitHub refuses columns on an annotation that spans lines.
  const columns = (endLine ?? line) === line ? { col: column, endColumn } : {};
  const properties = Object.entries({ file: path, line, endLine, ...columns, title: "stramod" })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${properties.join(",")}::${escaped(message, /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
