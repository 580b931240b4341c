import type { Edit } from "../../javascript/text/edits.ts";
import type { Span } from "../../terms/span.ts";

/** Where the code differs from the document's text, as `&&` does from `&amp;&amp;`. */
export interface Substitution extends Edit {
  /** The code does not say all that the document does, so it must be neither changed nor moved. */
  readonly isFixed?: boolean;
}

/** What new code must not hold in its place, and what to write instead. */
export interface Escaping {
  /** Global. */
  readonly unsafe: RegExp;
  /** `isText`: it stands in a literal or a comment. */
  escape(found: string, isText: boolean): string;
  /** A new string with this quote gets the other one. */
  readonly quote?: string;
}

/** A piece of code, by its range in the document. */
export interface Slot extends Span {
  /** Sorted, with offsets in the document. */
  readonly substitutions?: readonly Substitution[];
  readonly escaping?: Escaping;
  /** What starts each new line, as `> ` does in a Markdown quote. */
  readonly prefix?: string;
  /** Of new statements, if it has none yet. */
  readonly indentation?: string;
  /** The edits for changed code, if that is written as a whole. Nothing if it has no spelling here. */
  readonly respell?: (code: string) => Edit[] | undefined;
  /** What has to follow changed code, if anything. */
  readonly suffixFor?: (code: string) => string;
  /** What goes if no code is left. By default, the code and the blanks before it. */
  readonly removal?: Span;
  /** The document does not spell this name. It follows from other code, and so needs no edit. */
  readonly isImplied?: boolean;
}

/** Code that the document spells in another way, as `<user-card>` does `UserCard`. */
export function spelled(span: Span, code: string, respell: NonNullable<Slot["respell"]>): Slot {
  const { start, end } = span;
  return { start, end, substitutions: [{ start, end, text: code }], respell };
}

/** The same, for a name that is written at each of `spans`, as in an opening and a closing tag. */
export function spelledAt(
  spans: readonly Span[],
  code: string,
  spell: (code: string) => string | undefined = (name) => name,
): Slot {
  return spelled(spans[0], code, (changed) => {
    const text = /^[\p{ID_Continue}$.]+$/u.test(changed) ? spell(changed) : undefined;
    return text === undefined ? undefined : spans.map(({ start, end }) => ({ start, end, text }));
  });
}

/** A script that is written at the top of the document, between two lines, once it gets code. */
export function newBlock(document: string, open: string, close: string, indentation = ""): Slot {
  const lineEnd = lineEndOf(document);
  const write = (code: string): Edit[] => {
    const text = [open, indentation + code, close, "", ""].join(lineEnd);
    return [{ start: 0, end: 0, text }];
  };
  return { ...spelled({ start: 0, end: 0 }, "", write), indentation };
}

export function lineEndOf(document: string): string {
  return /\r\n?|\n/.exec(document)?.[0] ?? "\n";
}

export function codeIn(document: string, { start, end, substitutions = [] }: Slot): string {
  let code = "";
  let copied = start;
  for (const each of substitutions) {
    code += document.slice(copied, each.start) + each.text;
    copied = each.end;
  }
  return code + document.slice(copied, end);
}

/** The range that each substitution has in the slot's code. */
export function substitutedRanges({ start, substitutions = [] }: Slot): Span[] {
  let shift = start;
  return substitutions.map((each) => {
    const from = each.start - shift;
    shift += each.end - each.start - each.text.length;
    return { start: from, end: from + each.text.length };
  });
}

/** The offset in the document for one in the slot's code. */
export function offsetInDocument(slot: Slot, offset: number, side: "start" | "end"): number {
  let shift = slot.start;
  for (const { start, end, text } of slot.substitutions ?? []) {
    if (offset + shift <= start) break;
    if (offset + shift < start + text.length) return side === "start" ? start : end;
    shift += end - start - text.length;
  }
  return offset + shift;
}
