/** Finds the parts of a source node in its text. */
import type { Appl } from "../../../terms/term.ts";
import { type Origin, originOf } from "../../tree/origin.ts";
import { holdsStatements } from "../grammar/list-styles.ts";
import type { ListPart, Part } from "../grammar/parts.ts";
import { afterSameLineComments, castBefore, extentOf } from "./extents.ts";
import type { Range, SourceText } from "./source-text.ts";

/** The text that a child takes up in its parent, with any parentheses around it. */
export interface Seat extends Range {
  readonly node: Appl;
  /** Missing for a hole in an array. */
  readonly origin: Origin | undefined;
  readonly inner: Range;
  readonly parentheses: number;
}

/** A part in the source. A list's range is all that lies between the parts on either side. */
export interface Located extends Range {
  readonly part: Part;
  readonly seats: readonly Seat[];
}

const NO_SEATS: readonly Seat[] = [];

function locateChild(node: Appl, from: number, source: SourceText): Seat | undefined {
  const origin = originOf(node);
  if (origin === undefined) {
    const inner = { start: source.skip(from), end: source.skip(from) };
    return { ...inner, node, origin, inner, parentheses: 0 };
  }
  const inner = extentOf(origin, source);
  let start = inner.start;
  let parentheses = 0;
  for (let at = source.skip(from); at < inner.start; at = source.skip(at + 1)) {
    // `| A` is a way to write the type `A`.
    if (!"(|&".includes(source.text[at])) return undefined;
    if (source.text[at] === "(") parentheses++;
    start = Math.min(start, castBefore(at, source)?.start ?? at);
  }
  let end = inner.end;
  for (let count = 0; count < parentheses; count++) end = source.skip(end) + 1;
  return { start, end, node, origin, inner, parentheses };
}

function locateList(
  part: ListPart,
  start: number,
  limit: number,
  source: SourceText,
): Located | undefined {
  const { style, elements } = part;
  const separators = holdsStatements(style) ? ";" : style.separators;
  const skipSeparator = (offset: number, before: number): number => {
    const next = source.skip(offset);
    if (next >= before || !separators.includes(source.text[next])) return offset;
    return holdsStatements(style) ? skipSeparator(next + 1, before) : next + 1;
  };
  const seats: Seat[] = [];
  let end = start;
  for (const element of elements) {
    const mayBeSeparated = seats.length > 0 || !style.enclosed || holdsStatements(style);
    const from = mayBeSeparated ? skipSeparator(end, originOf(element)?.start ?? limit) : end;
    const seat = locateChild(element, from, source);
    if (seat === undefined) return undefined;
    seats.push(seat);
    end = seat.end;
  }
  if (style.enclosed) end = source.skip(skipSeparator(end, limit));
  else if (style.kind === "decorators") end = source.skip(end);
  else end = Math.min(afterSameLineComments(end, source), limit);
  return { start, end, part, seats };
}

function locatePart(
  part: Part,
  from: number,
  limit: number,
  source: SourceText,
): Located | undefined {
  if (part.kind === "list") return locateList(part, from, limit, source);
  if (part.kind === "child") {
    const seat = locateChild(part.node, from, source);
    return seat && { start: seat.start, end: seat.end, part, seats: [seat] };
  }
  const text = part.kind === "token" ? part.text : ";";
  const start = source.text.startsWith(text, from) ? from : source.skip(from);
  if (start < limit && source.text.startsWith(text, start)) {
    return { start, end: start + text.length, part, seats: NO_SEATS };
  }
  return part.kind === "terminator" ? { start: from, end: from, part, seats: NO_SEATS } : undefined;
}

/** Gives `undefined` for text that no template foresees, such as a keyword with an escape. */
export function locate(
  parts: readonly Part[],
  extent: Range,
  source: SourceText,
): Located[] | undefined {
  const located: Located[] = [];
  let end = extent.start;
  for (const part of parts) {
    const found = locatePart(part, end, extent.end, source);
    if (found === undefined) return undefined;
    located.push(found);
    end = found.end;
  }
  return end <= extent.end && source.skip(end) >= extent.end ? located : undefined;
}
