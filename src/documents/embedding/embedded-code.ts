import { MARKUP_WORD } from "../../javascript/signature/markup.ts";
import { LineIndex, type Position } from "../../javascript/text/line-index.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import type { Span } from "../../terms/span.ts";
import { offsetInDocument, type Slot, substitutedRanges } from "./slot.ts";

const MARKUP_CODE = new RegExp(String.raw`${MARKUP_WORD}\.\w+\[(.*?)(?:\];|$)`, "gm");

/** A slot, and the range of its code in the program's text. */
export interface PlacedSlot extends Span {
  readonly slot: Slot;
}

/** A part of the document that may hold code, and was not read. */
export interface Unread extends Span {
  readonly message: string;
}

/** One program of a document: a component, a fence or an inline script. */
export class EmbeddedCode {
  private lines: LineIndex | undefined;

  constructor(
    readonly document: string,
    /** JavaScript or TypeScript, under a first line that says which; see `dialectsOf`. */
    readonly text: string,
    /** In the order of `text`. */
    readonly slots: readonly PlacedSlot[],
    readonly unread: readonly Unread[],
    /** It may be a sketch, as in a fence, so it is no error if it does not parse. */
    readonly isExample: boolean,
  ) {}

  /** The slot that holds an offset of the text, or else the nearest one on that side. */
  private slotNear(offset: number, side: "start" | "end"): PlacedSlot | undefined {
    const { slots } = this;
    return side === "start"
      ? (slots[countWhile(slots, ({ end }) => end < offset)] ?? slots.at(-1))
      : (slots[countWhile(slots, ({ start }) => start <= offset) - 1] ?? slots[0]);
  }

  inDocument(offset: number, side: "start" | "end" = "start"): number {
    const placed = this.slotNear(offset, side);
    if (placed === undefined) return 0;
    const { start, end, slot } = placed;
    return offsetInDocument(slot, Math.min(Math.max(offset, start), end) - start, side);
  }

  spanInDocument({ start, end }: Span): Span {
    const from = this.inDocument(start);
    return { start: from, end: start === end ? from : Math.max(from, this.inDocument(end, "end")) };
  }

  isImplied({ start }: Span): boolean {
    return this.slotNear(start, "start")?.slot.isImplied ?? false;
  }

  /** A message may quote a line of the text, of which the user has written only the code. */
  withoutMarkup(message: string): string {
    return message.replace(MARKUP_CODE, "$1");
  }

  /** The offset in the text that is nearest to one in the document. */
  fromDocument(offset: number): number {
    const distance = ({ slot }: PlacedSlot): number =>
      slot.isImplied ? Infinity : Math.max(slot.start - offset, offset - slot.end, 0);
    const nearest = this.slots.reduce((a, b) => (distance(b) < distance(a) ? b : a), this.slots[0]);
    return nearest === undefined ? 0 : offsetInText(nearest, offset);
  }

  /** The line and column that an offset of the text has in the document. */
  positionAt(offset: number): Position {
    return (this.lines ??= new LineIndex(this.document)).positionAt(this.inDocument(offset));
  }

  /** The part of the text that comes from a line of the document, if any does. */
  spanOfLine(number: number): Span | undefined {
    const line = (this.lines ??= new LineIndex(this.document)).spanOfLine(number);
    const met = this.slots.filter(
      ({ slot }) => !slot.isImplied && slot.start < line.end && slot.end > line.start,
    );
    if (met.length === 0) return undefined;
    return { start: offsetInText(met[0], line.start), end: offsetInText(met.at(-1)!, line.end) };
  }
}

function offsetInText({ start, end, slot }: PlacedSlot, offset: number): number {
  const { substitutions = [] } = slot;
  const passed = countWhile(substitutions, (each) => each.end <= offset) - 1;
  const inCode =
    passed < 0
      ? offset - slot.start
      : substitutedRanges(slot)[passed].end + offset - substitutions[passed].end;
  return Math.min(Math.max(start + inCode, start), end);
}
