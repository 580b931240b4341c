/** Finding a place in a text, or in a sorted list. */
import type { Span } from "../../terms/span.ts";

/** Where a sticky pattern's match at `start` ends, or `start` itself if it does not match. */
export function after(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The number of leading elements for which `isBefore` holds, in a list that is sorted by it. */
export function countWhile<Element>(
  sorted: readonly Element[],
  isBefore: (element: Element) => boolean,
): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether one of the sorted offsets lies in the span. */
export function holdsOffset({ start, end }: Span, offsets: readonly number[]): boolean {
  return offsets[countWhile(offsets, (offset) => offset < start)] < end;
}
