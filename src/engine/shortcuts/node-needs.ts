/** What a file must hold to have some node, beyond the clues of a pattern, each of which marks a place. */
import { readSort } from "../../javascript/signature/shapes.ts";
import type { ByType } from "../../javascript/signature/sorts.ts";
import type { NodeType } from "../../javascript/signature/types.generated.ts";
import {
  allOf,
  ALWAYS,
  anyOf,
  type Clue,
  escapeRegExp,
  type Need,
  pathNeed,
  TYPESCRIPT,
} from "../../rules/clues/index.ts";
import { spelledKey } from "../../rules/quotation/like.ts";
import type { Construct } from "../../rules/quotation/patterns.ts";
import { keywordClue } from "./clues.ts";

function tokens(text: string, sequence: string): Clue {
  return { kind: "token", text, sequence, spansComments: true };
}

const SPELLINGS: ByType<Need> = {
  JSXSpreadAttribute: tokens("...", String.raw`\{\s*\.\.\.`),
  TSExportAssignment: tokens("export", String.raw`export\s*=`),
};

const NOT_A_TS_FILE = pathNeed(String.raw`(?<!\.[^./\\]*[tT][sS])$`);

function typeNeed(type: NodeType): Need {
  const language = type.startsWith("TS") ? TYPESCRIPT : ALWAYS;
  return allOf(type.startsWith("JSX") ? NOT_A_TS_FILE : language, SPELLINGS[type] ?? ALWAYS);
}

/** Any file may have a term that is no node. */
export function sortNeed(sort: string): Need {
  const types = [...readSort(sort)] as NodeType[];
  if (types.length === 0) return ALWAYS;
  return anyOf(...types.map((type) => allOf(typeNeed(type), keywordClue(type) ?? ALWAYS)));
}

/** For one node of a pattern. */
export function nodeNeed(node: Construct): Need {
  const key = node.name === "ObjectProperty" ? spelledKey(node) : undefined;
  if (key !== undefined && /^[a-z]\w*$/i.test(key) && key !== "Infinity") {
    // `{ from: a }`, `{ ["from"]: a }` and `{ from = a }`, but not `import a from "a"`.
    const sequence = String.raw`${escapeRegExp(key)}[\s"'\`)\]]*[:,=}]`;
    return { kind: "name", text: key, sequence, spansComments: true };
  }
  return typeNeed(node.name as NodeType);
}
