/**
 * Finds as many changes as add no error. Each round asks the compiler about one set of changes, and
 * serves all the errors at once, so the rounds grow with the logarithm of the number of changes.
 *
 * 1. For each error a suspect is left out. If the error goes, and none takes its place, that was the cause.
 * 2. For the other errors, a binary search finds the cause, in whichever file it is.
 * 3. Leaving one change out may break those that needed it, so both steps are repeated.
 * 4. A change may only have shown another's fault, so each that is left out is tried without each other.
 *
 * Only the first and the last round check the whole project.
 */
import { groupBy } from "../../../terms/groups.ts";
import type { NewError } from "./new-errors.ts";
import { type CandidateChange, suspectsOf, touches } from "./suspects.ts";

/** The new errors with just these changes made: in the files at `paths`, or else anywhere. */
export type Round<Change> = (
  made: ReadonlySet<Change>,
  paths?: ReadonlySet<string>,
) => readonly NewError[];

const MOST_SEARCHES = 6;
const MOST_SECOND_CHANCES = 3;

function keyOf({ path, start, code }: NewError): string {
  return `${path}:${start} ${code}`;
}

function pathsOf(items: Iterable<{ readonly path: string }>): Set<string> {
  return new Set(Array.from(items, ({ path }) => path));
}

/**
 * For each of `count` things, the rounds that it takes part in, as bits. All have equally many, so for
 * any two there is a round that has the first and not the second.
 */
function separatingRounds(count: number): { rounds: number; masks: number[] } {
  for (let rounds = 2; ; rounds++) {
    const isHalf = (mask: number): boolean =>
      mask.toString(2).replaceAll("0", "").length === rounds >> 1;
    const masks = [...Array(2 ** rounds).keys()].filter(isHalf);
    if (masks.length >= count) return { rounds, masks };
  }
}

class Selection<Change extends CandidateChange> {
  /** With the error that each would add. */
  leftOut = new Map<Change, NewError>();
  /** The files that have had an error, or a change that was left out. */
  private readonly watched = new Set<string>();
  /** By error, the changes that it was blamed on, each time that it was. */
  private readonly blames = new Map<string, Change[][]>();
  /** The errors that have had their one guess. */
  private readonly guessed = new Set<string>();
  private searchesLeft = MOST_SEARCHES;
  private stepsLeft: number;

  constructor(
    private readonly changes: readonly Change[],
    private readonly round: Round<Change>,
  ) {
    this.stepsLeft = 8 + 2 * Math.ceil(Math.log2(changes.length + 1));
  }

  run(): void {
    const first = this.errorsWithout(this.leftOut);
    let chances = MOST_SECOND_CHANCES;
    for (let errors = first; errors.length > 0; errors = this.errorsWithout(this.leftOut)) {
      this.settle(errors);
      if (errors === first) this.undoFalseBlame(first);
      while (chances > 0 && this.leftOut.size > 1) {
        chances--;
        if (!this.tryWithout(this.stillGuilty())) break;
      }
    }
  }

  private madeWithout(leftOut: ReadonlyMap<Change, NewError>): Change[] {
    return this.changes.filter((change) => !leftOut.has(change));
  }

  private errorsWithout(
    leftOut: ReadonlyMap<Change, NewError>,
    paths?: ReadonlySet<string>,
  ): readonly NewError[] {
    const made = this.madeWithout(leftOut);
    return made.length === 0 ? [] : this.round(new Set(made), paths);
  }

  private watchedErrorsWithout(leftOut: ReadonlyMap<Change, NewError>): readonly NewError[] {
    for (const [change, error] of leftOut) this.watched.add(change.path).add(error.path);
    return this.errorsWithout(leftOut, this.watched);
  }

  private blame(causes: ReadonlyMap<Change, NewError>): void {
    for (const [change, error] of causes) this.leftOut.set(change, error);
    for (const [key, group] of groupBy(causes.keys(), (change) => keyOf(causes.get(change)!)))
      this.blames.set(key, [...(this.blames.get(key) ?? []), group]);
  }

  /** Leaves changes out until the watched files have no new error. */
  private settle(first: readonly NewError[]): void {
    for (let errors = first; errors.length > 0;) {
      for (const { path } of errors) this.watched.add(path);
      const { size } = this.leftOut;
      const rest = this.stepsLeft-- > 0 ? this.guess(errors) : undefined;
      if (this.leftOut.size === size) {
        const maySearch = this.stepsLeft >= 0 && this.searchesLeft-- > 0;
        this.blame(maySearch ? this.search(errors) : this.allNear(errors));
      }
      errors = rest ?? this.watchedErrorsWithout(this.leftOut);
    }
  }

  /** Gives the errors that are left, if all the guesses were right, and so they are known. */
  private guess(errors: readonly NewError[]): readonly NewError[] | undefined {
    const byPath = groupBy(this.madeWithout(this.leftOut), ({ path }) => path);
    const untried = errors.filter((error) => !this.guessed.has(keyOf(error)));
    for (const error of untried) this.guessed.add(keyOf(error));
    const guesses = untried.flatMap((error) =>
      suspectsOf(error, byPath.get(error.path) ?? []).map((change) => [change, error] as const),
    );
    if (guesses.length === 0) return undefined;
    const rest = this.watchedErrorsWithout(new Map([...this.leftOut, ...guesses]));
    const [before, after] = [errors, rest].map((each) => new Set(each.map(keyOf)));
    const fresh = groupBy(
      rest.filter((error) => !before.has(keyOf(error))),
      ({ path }) => path,
    );
    // Without a use of a renamed method, there is still an error in that place, but another.
    const isRight = ([change, error]: readonly [Change, NewError]): boolean =>
      !after.has(keyOf(error)) &&
      !fresh.get(error.path)?.some((other) => touches([error, ...change.places], other));
    const right = new Map(guesses.filter(isRight).toReversed());
    this.blame(right);
    return guesses.every(([change]) => right.has(change)) ? rest : undefined;
  }

  /** For each error, the last change of the shortest run of changes, from the first on, that shows it. */
  private search(errors: readonly NewError[]): Map<Change, NewError> {
    const made = this.madeWithout(this.leftOut);
    const starts = errors.map(() => 0);
    for (let half = 2 ** Math.ceil(Math.log2(made.length)) / 2; half >= 1; half /= 2) {
      const [open, last] = [new Set(starts), starts.reduce((a, b) => Math.max(a, b))];
      const isMade = (_: Change, index: number): boolean => {
        const start = index - (index % (2 * half));
        return open.has(start) ? index < start + half : index < last;
      };
      const shown = new Set(this.round(new Set(made.filter(isMade)), pathsOf(errors)).map(keyOf));
      errors.forEach((error, index) => {
        if (!shown.has(keyOf(error)) && starts[index] + half < made.length) starts[index] += half;
      });
    }
    return new Map(
      errors.map((error, index) => [made[starts[index]], error] as const).toReversed(),
    );
  }

  /** The way out of a long chain of changes that each need the one before: whole files, and then all. */
  private allNear(errors: readonly NewError[]): Map<Change, NewError> {
    const byPath = new Map(errors.map((error) => [error.path, error]));
    const made = this.madeWithout(this.leftOut);
    const near = this.stepsLeft > -MOST_SEARCHES ? made.filter(({ path }) => byPath.has(path)) : [];
    return new Map(
      (near.length > 0 ? near : made).map((change) => [
        change,
        byPath.get(change.path) ?? errors[0],
      ]),
    );
  }

  /** An error that had to be blamed again had only been hidden, and what was left out for it may be sound. */
  private undoFalseBlame(first: readonly NewError[]): void {
    const blames = first.map((error) => ({ error, times: this.blames.get(keyOf(error)) ?? [] }));
    if (blames.every(({ times }) => times.length < 2)) return;
    this.tryWithout(
      new Map(
        blames.flatMap(({ error, times }) =>
          (times.at(-1) ?? []).map((change) => [change, error] as const),
        ),
      ),
    );
  }

  /** Those that are left out and show their error whichever of the others are made. */
  private stillGuilty(): Map<Change, NewError> {
    const guilty = new Map(this.leftOut);
    const suspects = [...guilty.keys()];
    const { rounds, masks } = separatingRounds(suspects.length);
    const kept = this.madeWithout(this.leftOut);
    for (let bit = 0; bit < rounds; bit++) {
      const made = suspects.filter((_, index) => masks[index] & (1 << bit));
      const tried = made.filter((change) => guilty.has(change));
      if (tried.length === 0) continue;
      const errors = this.round(
        new Set([...kept, ...made]),
        pathsOf(tried.map((change) => guilty.get(change)!)),
      );
      const [shown, byPath] = [new Set(errors.map(keyOf)), groupBy(errors, ({ path }) => path)];
      for (const change of tried) {
        const hasOwn = byPath.get(change.path)?.some((error) => touches(change.places, error));
        if (!shown.has(keyOf(guilty.get(change)!)) && !hasOwn) guilty.delete(change);
      }
    }
    return guilty;
  }

  /** Starts again with only these left out, and keeps the outcome if it is better. */
  private tryWithout(leftOut: Map<Change, NewError>): boolean {
    const best = this.leftOut;
    if (leftOut.size >= best.size) return false;
    this.leftOut = leftOut;
    this.guessed.clear();
    this.settle(this.watchedErrorsWithout(leftOut));
    if (this.leftOut.size < best.size) return true;
    this.leftOut = best;
    return false;
  }
}

/** The changes to leave out, each with an error that it adds. The last round has checked all the others. */
export function selectChanges<Change extends CandidateChange>(
  changes: readonly Change[],
  round: Round<Change>,
): Map<Change, NewError> {
  const selection = new Selection(changes, round);
  selection.run();
  return selection.leftOut;
}
