/**
 * The edits that each change would make on its own. A print takes time in proportion to the file, so
 * changes that lie apart are printed together, and each edit goes to the change that it is nearest to.
 */
import type { Edit } from "../../javascript/text/edits.ts";
import { SourceError } from "../../javascript/text/errors.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import type { Change } from "../pass/outcome.ts";
import type { ChangeSet } from "./change-set.ts";
import type { Hunk } from "./hunks.ts";

type Print = (result: Term) => readonly Edit[];

/** How many hunks on either side must belong to other batches. One may be empty, and so part nothing. */
const NEIGHBOURS = 2;

function distance(a: Span, b: Span): number {
  return Math.max(0, a.start - b.end, b.start - a.end);
}

class ChangePrinter {
  readonly edits: (readonly Edit[])[] = [];
  private readonly sorted: Hunk[];
  /** The index of the change whose own a hunk is. */
  private readonly owners = new Map<Hunk, number>();

  constructor(
    private readonly set: ChangeSet,
    private readonly print: Print,
  ) {
    const hunks = new Set(set.groups.flatMap(({ own, shared }) => [...own, ...shared]));
    this.sorted = [...hunks].sort((a, b) => a.start - b.start || a.end - b.end);
    set.groups.forEach(({ own }, index) => own.forEach((hunk) => this.owners.set(hunk, index)));
  }

  /** In a batch no two changes are neighbours, and all need the same imports. */
  batches(): number[][] {
    const { sorted, owners, set } = this;
    const positions = new Map(sorted.map((hunk, position) => [hunk, position]));
    const colours: number[] = [];
    for (const { own } of set.groups) {
      const near = own.flatMap((hunk) => {
        const position = positions.get(hunk)!;
        return sorted.slice(Math.max(0, position - NEIGHBOURS), position + NEIGHBOURS + 1);
      });
      const taken = new Set(near.map((hunk) => colours[owners.get(hunk) ?? -1]));
      let colour = 0;
      while (taken.has(colour)) colour++;
      colours.push(colour);
    }
    const keyOf = (index: number): string =>
      [colours[index], ...set.groups[index].shared.map((hunk) => positions.get(hunk))].join();
    return [...groupBy(colours.keys(), keyOf).values()];
  }

  /** @throws SourceError if one of them gives no valid code on its own */
  printAll(batch: readonly number[]): void {
    if (batch.length === 1) this.edits[batch[0]] = this.print(this.set.resultOf(batch));
    else if (!this.printTogether(batch)) {
      this.printAll(batch.slice(0, batch.length >> 1));
      this.printAll(batch.slice(batch.length >> 1));
    }
  }

  /** False if that fails, or if it is not clear whose an edit is. */
  private printTogether(batch: readonly number[]): boolean {
    const edits = unlessInvalid(() => this.print(this.set.resultOf(batch)));
    if (edits === undefined) return false;
    const shared = new Set(this.set.groups[batch[0]].shared);
    const found = new Map(batch.map((index): [number, Edit[]] => [index, []]));
    for (const edit of edits) {
      const takers = new Set(
        this.nearestTo(edit).flatMap((hunk): (Edit[] | "all")[] => {
          const taker = shared.has(hunk) ? "all" : found.get(this.owners.get(hunk)!);
          return taker === undefined ? [] : [taker];
        }),
      );
      if (takers.size !== 1) return false;
      const [taker] = takers;
      for (const each of taker === "all" ? found.values() : [taker]) each.push(edit);
    }
    for (const [index, each] of found) this.edits[index] = each;
    return true;
  }

  /** All that touch the edit, if any does. */
  private nearestTo(edit: Edit): Hunk[] {
    const { sorted } = this;
    const first = countWhile(sorted, ({ start }) => start < edit.start);
    const last = countWhile(sorted, ({ start }) => start <= edit.end);
    const near = sorted.slice(Math.max(0, first - NEIGHBOURS), last + NEIGHBOURS);
    const least = near.reduce((best, hunk) => Math.min(best, distance(hunk, edit)), Infinity);
    return near.filter((hunk) => distance(hunk, edit) === least);
  }
}

function unlessInvalid<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

function placesOf(hunks: readonly Span[]): Span[] {
  return hunks.map(({ start, end }) => ({ start, end })).sort((a, b) => a.start - b.start);
}

/**
 * `edits` are those of all the changes together. If some change gives no valid code on its own, the
 * file has just one change, with all of them.
 */
export function changesOf(set: ChangeSet, edits: readonly Edit[], print: Print): Change[] {
  if (edits.length === 0) return [];
  const separately = (): Change[] => {
    const printer = new ChangePrinter(set, print);
    for (const batch of printer.batches()) printer.printAll(batch);
    return set.groups.map(({ own }, index) => ({
      edits: printer.edits[index],
      places: placesOf(own),
    }));
  };
  const hunks = set.groups.flatMap(({ own }) => own);
  const whole = [{ edits, places: placesOf(hunks.length > 0 ? hunks : edits) }];
  return (set.groups.length > 1 && unlessInvalid(separately)) || whole;
}
