import { ParseError } from "../../stratego/diagnostics/diagnostic.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";
import type { Span } from "../../terms/span.ts";
import { readQuotation } from "../quotation/index.ts";
import type { ModuleIndex } from "./module-index.ts";

const WIDTH = 72;

function bracketed(open: string, parts: readonly Pattern[], close: string, indent: string): string {
  const inner = `${indent}  `;
  const texts = parts.map((part) => patternText(part, inner));
  const line = open + texts.join(", ") + close;
  if (indent.length + line.length <= WIDTH && !line.includes("\n")) return line;
  return `${open}\n${inner}${texts.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** Only for what a quotation can hold. Views are left out, as no rule file can spell them. */
function patternText(pattern: Pattern, indent: string): string {
  switch (pattern.kind) {
    case "construct":
      return bracketed(`${pattern.name}(`, pattern.args, ")", indent);
    case "list":
      return bracketed("[", pattern.elements, "]", indent);
    case "view":
    case "quotation":
      return patternText(pattern.term, indent);
    case "variable":
      return pattern.name;
    case "run":
      return `$$$${pattern.name ?? ""}`;
    default:
      return "value" in pattern ? JSON.stringify(pattern.value) : "_";
  }
}

/** The term that the quotation around an offset spells. Nothing if there is none, or it does not parse. */
export function quotedTermAt(
  { text, quotations }: ModuleIndex,
  offset: number,
): { at: Span; term: string; isLoose: boolean } | undefined {
  const at = quotations.find(({ start, end }) => start <= offset && offset < end);
  if (at === undefined) return undefined;
  const sort = at.prefix?.replace(/^like ?/, "");
  try {
    const term = patternText(readQuotation(text, at.start, sort || undefined), "");
    return { at, term, isLoose: sort !== at.prefix };
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
