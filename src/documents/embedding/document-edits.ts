/** From edits of a program's text to edits of its document. */
import { composeEdits } from "../../javascript/printer/output/index.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { applyEdits, type Edit } from "../../javascript/text/edits.ts";
import { SiteError } from "../../javascript/text/errors.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import { groupBy } from "../../terms/groups.ts";
import { contains, type Span } from "../../terms/span.ts";
import type { EmbeddedCode, PlacedSlot } from "./embedded-code.ts";
import { escapesFor, type TextToken, textTokensOf } from "./escaping.ts";
import { lineEndOf, offsetInDocument, type Slot, substitutedRanges } from "./slot.ts";

function refuse(message: string, offset: number): never {
  throw new SiteError([{ message, offset }]);
}

function moved<Range extends Span>(range: Range, by: number): Range {
  return { ...range, start: range.start + by, end: range.end + by };
}

/** Without what it leaves as it is, at either end. */
function narrowed(old: string, { start, end, text }: Edit): Edit {
  let [head, tail] = [0, 0];
  const most = Math.min(end - start, text.length);
  while (head < most && old[start + head] === text[head]) head++;
  while (head + tail < most && old[end - 1 - tail] === text[text.length - 1 - tail]) tail++;
  // Half a character cannot be encoded.
  if (/[\ud800-\udbff]/.test(text.charAt(head - 1))) head--;
  if (tail > 0 && /[\udc00-\udfff]/.test(text[text.length - tail])) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** The same edits over wider ranges. Those that then overlap become one. */
function widened(old: string, edits: readonly Edit[], widen: (edit: Span) => Span): Edit[] {
  const groups: { start: number; end: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const { start, end } = widen(edit);
    const last = groups.at(-1);
    if (last === undefined || last.end <= start) groups.push({ start, end, edits: [edit] });
    else Object.assign(last, { end: Math.max(last.end, end), edits: [...last.edits, edit] });
  }
  return groups.map(({ start, end, edits: inner }) => ({
    start,
    end,
    text: applyEdits(
      old.slice(start, end),
      inner.map((edit) => moved(edit, -start)),
    ),
  }));
}

/** Where the text of each edit is once they are made. */
function writtenBy(edits: readonly Edit[]): Span[] {
  let growth = 0;
  return edits.map(({ start, end, text }) => {
    const from = start + growth;
    growth += text.length - (end - start);
    return { start: from, end: from + text.length };
  });
}

/** The edits that take the blanks off both ends of a text. */
function trimming(text: string): Edit[] {
  const start = text.length - text.trimStart().length;
  const end = Math.max(start, text.trimEnd().length);
  return [
    { start: 0, end: start, text: "" },
    { start: end, end: text.length, text: "" },
  ].filter((edit) => edit.start < edit.end);
}

/** The range of a slot's code with the blanks around it, be they the document's or the builder's. */
function surroundingsOf(text: string, slot: PlacedSlot): Span {
  let { start, end } = slot;
  while (/\s/.test(text.charAt(start - 1))) start--;
  while (/\s/.test(text.charAt(end))) end++;
  return { start, end };
}

/**
 * The blanks at either end of a slot are the document's, whatever the printer did to them. So this
 * gives edits of the code between them, and where the changed code starts in the changed surroundings.
 */
function editsOfCore(padded: string, edits: readonly Edit[]): { edits: Edit[]; offset: number } {
  const core = padded.trim();
  const lead = padded.length - padded.trimStart().length;
  const padding = [
    { start: 0, end: 0, text: padded.slice(0, lead) },
    { start: core.length, end: core.length, text: padded.slice(lead + core.length) },
  ];
  const changed = applyEdits(padded, edits);
  const untrimmed = composeEdits(core, padding, padded, edits);
  return {
    edits: composeEdits(core, untrimmed, changed, trimming(changed)),
    offset: changed.length - changed.trimStart().length,
  };
}

/** An edit that touches a substitution writes out all of it. */
function overSubstitutions(code: string, slot: Slot, edits: readonly Edit[]): Edit[] | undefined {
  const ranges = substitutedRanges(slot);
  const touches = (edit: Span, { start, end }: Span): boolean =>
    edit.start < end && start < edit.end;
  const isFixed = (range: Span, index: number): boolean =>
    !!slot.substitutions![index].isFixed && edits.some((edit) => touches(edit, range));
  if (ranges.some(isFixed)) return undefined;
  return widened(code, edits, (edit) => {
    const all = [edit, ...ranges.filter((range) => touches(edit, range))];
    return {
      start: all.reduce((least, { start }) => Math.min(least, start), Infinity),
      end: all.reduce((most, { end }) => Math.max(most, end), 0),
    };
  });
}

/** Whole lines are written, since a blank one has a shorter prefix: `>` and not `> `. */
function withPrefixes(code: string, prefix: string, edits: readonly Edit[]): Edit[] {
  const lines = ({ start, end }: Span): Span => ({
    start: Math.max(code.slice(0, start).search(/(?:\r\n?|\n)[^\r\n]*$/), 0),
    end: end + code.slice(end).search(/[\r\n]|$/),
  });
  return widened(code, edits, lines).map((edit) => ({
    ...edit,
    text: edit.text.replace(
      /(\r\n?|\n)(?=([^\r\n])?)/g,
      (_, lineEnd: string, next?: string) => lineEnd + (next ? prefix : prefix.trimEnd()),
    ),
  }));
}

/** `edits` are those of `core`, which is the slot's code without the blanks at its ends. */
function editsOfSlot(
  { document, text }: EmbeddedCode,
  placed: PlacedSlot,
  core: string,
  edits: readonly Edit[],
): Edit[] | undefined {
  const { slot } = placed;
  const changed = applyEdits(core, edits);
  if (changed === "" && slot.removal !== undefined) return [{ ...slot.removal, text: "" }];
  if (slot.respell !== undefined) return slot.respell(changed);
  const code = text.slice(placed.start, placed.end);
  const lead = code.length - code.trimStart().length;
  let inCode = edits.map((edit) => moved(edit, lead));
  if (core === "") {
    const lineEnd = lineEndOf(document);
    const last = /[\r\n]/.test(code) ? /[ \t]*$/.exec(code)![0] : "";
    const block = lineEnd + (slot.indentation ?? last) + changed + lineEnd + last;
    inCode = [{ start: 0, end: code.length, text: block }];
  } else if (changed === "") inCode = [{ start: 0, end: lead + core.length, text: "" }];
  const widest = slot.prefix
    ? withPrefixes(code, slot.prefix, inCode)
    : overSubstitutions(code, slot, inCode);
  return widest?.map(({ start, end, text: written }) => {
    const edit = {
      start: offsetInDocument(slot, start, "start"),
      end: offsetInDocument(slot, end, "end"),
      text: written,
    };
    return slot.prefix ? narrowed(document, edit) : edit;
  });
}

/**
 * `printed` is the program with the edits made. The result has not been checked.
 * @throws SiteError with offsets in the program's text
 */
export function documentEditsFor(
  code: EmbeddedCode,
  edits: readonly Edit[],
  printed: SourceFile,
): Edit[] {
  const { text, slots } = code;
  const slotOf = ({ start, end }: Span): PlacedSlot | undefined => {
    const next = countWhile(slots, (slot) => slot.end < start);
    return [slots[next], slots[next - 1]].find(
      (slot) => slot && contains(surroundingsOf(text, slot), { start, end }),
    );
  };
  const fitted = edits.map((edit) => (slotOf(edit) ? edit : narrowed(text, edit)));
  let tokens: TextToken[] | undefined;
  let growth = 0;
  const placedEdits: Edit[] = [];
  for (const [placed, own] of groupBy(fitted, slotOf)) {
    const offset = own[0].start;
    if (placed === undefined) refuse("it would change more than the code of the document", offset);
    const around = surroundingsOf(text, placed);
    const padded = text.slice(around.start, around.end);
    const core = padded.trim();
    const trimmed = editsOfCore(
      padded,
      own.map((edit) => moved(edit, -around.start)),
    );
    const start = around.start + growth + trimmed.offset;
    for (const edit of own) growth += edit.text.length - (edit.end - edit.start);
    let safe = trimmed.edits;
    if (safe.length === 0) continue;
    const { escaping, suffixFor } = placed.slot;
    const bare = applyEdits(core, safe);
    const suffix = { start: bare.length, end: bare.length, text: suffixFor?.(bare) ?? "" };
    if (suffix.text !== "") safe = composeEdits(core, safe, bare, [suffix]);
    const changed = bare + suffix.text;
    if (escaping !== undefined && changed.search(escaping.unsafe) >= 0) {
      const inside = (tokens ??= textTokensOf(printed))
        .filter((token) => contains({ start, end: start + changed.length }, token))
        .map((token) => moved(token, -start));
      safe = composeEdits(
        core,
        safe,
        changed,
        escapesFor(changed, writtenBy(safe), inside, escaping),
      );
    }
    const result = editsOfSlot(code, placed, core, safe);
    if (result === undefined) refuse("the document has no way to write the result here", offset);
    for (const edit of result) placedEdits.push(edit);
  }
  return placedEdits.sort((a, b) => a.start - b.start || a.end - b.end);
}
