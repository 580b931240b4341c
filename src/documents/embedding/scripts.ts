/** What a kind of document needs to know of the code in it. */
import { declarationsIn } from "../../javascript/scope/declarations.ts";
import { newRoot, type Place } from "../../javascript/scope/place.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { parseSource } from "../../javascript/source/source-file.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import type { Language } from "./kind.ts";

const LANGUAGES = new Map<string, Language>([
  ...["js", "javascript", "mjs", "cjs"].map((name) => [name, "js"] as const),
  ...["ts", "typescript", "mts", "cts"].map((name) => [name, "ts"] as const),
  ["jsx", "jsx"],
  ["tsx", "tsx"],
]);

/** For the `lang` of a script, or the first word of a fence. */
export function languageOf(name: string): Language | undefined {
  return LANGUAGES.get(name.toLowerCase());
}

/** The place of a script's program, to ask scope about. Nothing if it does not parse. */
export function topLevelOf(code: string, language: Language): Place | undefined {
  try {
    return newRoot(parseSource(`script.${language}`, code).program as Node);
  } catch (error) {
    if (error instanceof SourceSyntaxError) return undefined;
    throw error;
  }
}

export function isExpression(code: string, language: Language): boolean {
  return topLevelOf(`async () => [${code}\n]`, language) !== undefined;
}

/** The names that a script declares at its top level, and that are words of another text. */
export function namesAlsoIn(other: string, script: Place | undefined): string[] {
  const words = new Set(other.match(/[\p{ID_Continue}$]+/gu));
  return [...(script ? declarationsIn(script).keys() : [])].filter((name) => words.has(name));
}
