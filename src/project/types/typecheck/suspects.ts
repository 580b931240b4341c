/** Which change an error is likely to come from. A guess is always put to the test. */
import type { Edit } from "../../../javascript/text/edits.ts";
import type { Span } from "../../../terms/span.ts";
import type { NewError } from "./new-errors.ts";

export interface CandidateChange {
  readonly path: string;
  /** Of the whole file, before the edits. */
  readonly text: string;
  readonly places: readonly Span[];
  /** Those beyond its places, such as an import, may be other changes' too. */
  readonly edits: readonly Edit[];
}

function gapBetween(a: Span, b: Span): Span {
  return { start: Math.min(a.end, b.end), end: Math.max(a.start, b.start) };
}

function nearestGap(spans: readonly Span[], error: Span): Span {
  const width = ({ start, end }: Span): number => Math.max(0, end - start);
  return spans
    .map((span) => gapBetween(span, error))
    .reduce((a, b) => (width(b) < width(a) ? b : a));
}

export function touches(spans: readonly Span[], error: Span): boolean {
  return spans.some(({ start, end }) => start <= error.end && error.start <= end);
}

/** `changes` are those of the error's file that are made. */
export function suspectsOf<Change extends CandidateChange>(
  error: NewError,
  changes: readonly Change[],
): Change[] {
  if (changes.length === 0) return [];
  const point = { start: error.start, end: error.start };
  const holders = changes.filter(({ places }) => touches(places, error));
  if (holders.length > 0)
    return [holders.find(({ places }) => touches(places, point)) ?? holders[0]];
  // An import that cannot be resolved stays as long as any change needs it.
  const sharers = changes.filter(({ edits }) => touches(edits, point));
  if (sharers.length > 0) return sharers;
  const byDistance = changes
    .map((change) => ({ change, gap: nearestGap(change.places, error) }))
    .sort((a, b) => a.gap.end - a.gap.start - (b.gap.end - b.gap.start));
  const [nearest] = byDistance;
  const isOnLine = !nearest.change.text.slice(nearest.gap.start, nearest.gap.end).includes("\n");
  // A variable is unused, as the changes have removed all its uses.
  const user = byDistance.find(({ change: { text, places } }) =>
    places.some(({ start, end }) =>
      text
        .slice(start, end)
        .split(/[^\w$]+/)
        .includes(error.subject),
    ),
  );
  return [(isOnLine ? nearest : (user ?? nearest)).change];
}
