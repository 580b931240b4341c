/** Makes new code safe for its place in a document. */
import { childNodesOf } from "../../javascript/printer/source/index.ts";
import { hasSort } from "../../javascript/signature/sorts.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import type { Edit } from "../../javascript/text/edits.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Span } from "../../terms/span.ts";
import type { Escaping } from "./slot.ts";

export const IN_SCRIPT: Escaping = {
  unsafe: /<\/(?=script)/gi,
  escape: (_, isText) => (isText ? "<\\/" : "< /"),
};

/** For an attribute's value. `isEntity` tells whether the document would decode a text like `&lt`. */
export function inQuotes(quote: string, isEntity: (text: string) => boolean): Escaping {
  return {
    quote,
    unsafe: new RegExp(String.raw`${quote}|&#?\w+[;=]?`, "g"),
    escape(found) {
      if (found === quote) return quote === '"' ? "&quot;" : "&#39;";
      return isEntity(found) ? `&amp;${found.slice(1)}` : found;
    },
  };
}

/** A literal or a comment. */
export interface TextToken extends Span {
  readonly isString: boolean;
}

export function textTokensOf({ program, comments }: SourceFile): TextToken[] {
  const tokens = comments.map(({ start, end }) => ({ start, end, isString: false }));
  const nodes = [program];
  for (const node of nodes) {
    if (hasSort(node, "StringLiteral", "DirectiveLiteral", "TemplateElement", "RegExpLiteral")) {
      const { start, end, parent } = originOf(node)!;
      const isString = node.type === "StringLiteral" && parent!.term.type !== "JSXAttribute";
      tokens.push({ start, end, isString });
    } else for (const child of childNodesOf(node)) nodes.push(child);
  }
  return tokens;
}

function withOtherQuote(literal: string): string {
  const [old, other] = literal[0] === '"' ? `"'` : `'"`;
  const body = literal
    .slice(1, -1)
    .replace(/\\[^]|["']/g, (each) =>
      each === `\\${old}` ? old : each === other ? `\\${other}` : each,
    );
  return other + body + other;
}

/** The edits that make `code` safe where it touches `written`, the ranges that are new in it. */
export function escapesFor(
  code: string,
  written: readonly Span[],
  tokens: readonly TextToken[],
  { unsafe, escape, quote }: Escaping,
): Edit[] {
  const isNew = ({ start, end }: Span): boolean =>
    written.some((range) => range.start <= end && start <= range.end);
  const requoted = tokens
    .filter((token) => token.isString && code[token.start] === quote && isNew(token))
    .map(({ start, end }) => {
      const text = withOtherQuote(code.slice(start, end)).replace(unsafe, (each) =>
        escape(each, true),
      );
      return { start, end, text };
    });
  const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;
  const escaped = [...code.matchAll(unsafe)].flatMap(({ 0: found, index: start }) => {
    const span = { start, end: start + found.length };
    if (!isNew(span) || requoted.some((each) => holds(each, start))) return [];
    const text = escape(
      found,
      tokens.some((token) => holds(token, start)),
    );
    return text === found ? [] : { ...span, text };
  });
  return [...requoted, ...escaped].sort((a, b) => a.start - b.start);
}
