/** One round of the printer's property test: random edits to one file, printed and judged. */
import { applyEdits, type Edit } from "../../src/javascript/text/edits.ts";
import { printFile } from "../../src/javascript/printer/index.ts";
import type { SourceFile } from "../../src/javascript/source/source-file.ts";
import { SiteError } from "../../src/javascript/text/errors.ts";
import type { Origin } from "../../src/javascript/tree/origin.ts";
import { InvalidTermError, wellFormed } from "../../src/javascript/tree/well-formed.ts";
import type { Appl } from "../../src/terms/term.ts";
import { PRAGMA } from "./judge-pragmas.ts";
import { canBeWritten, faultOf } from "./judge.ts";
import { mutated, type Mutation, Mutator } from "./mutations.ts";
import { Random } from "./random.ts";
import { renameFault } from "./renames.ts";
import { excerpt, restyled } from "./restyle.ts";

/** Parsing costs more than editing, so long files are mostly cut, and edits are made many at a time. */
const EXCERPT_LENGTH = 3000;
const CHARACTERS_PER_EDIT = 120;
const [FEWEST_EDITS, MOST_EDITS] = [4, 24];
const CHARACTERS_PER_ROUND = 30_000;

export interface Incident {
  readonly seed: number;
  readonly message: string;
  readonly file: SourceFile;
  readonly mutations: readonly Mutation[];
}

export class Tally {
  /** Edits that were printed and judged. */
  edits = 0;
  /** Files that were renamed throughout. These are not counted as edits. */
  renames = 0;
  /** Edits that made no valid program, such as a second `default:`, and were rightly refused. */
  invalid = 0;
  /** Edits that were refused because a comment for a tool could not be kept with its code. */
  readonly blocked: Incident[] = [];
  readonly fallbacks: Incident[] = [];
  /** Wrong output, and refusals of valid edits. */
  readonly faults: Incident[] = [];
}

/** Members of one union count as overlapping, as deleting one may put another in its place. */
function overlap(a: Origin, b: Origin): boolean {
  if (a.start <= b.end && b.start <= a.end) return true;
  return a.parent === b.parent && /Union|Intersection|Sequence/.test(a.parent!.node.type);
}

/** Edits may nest only inside one that keeps what is in its node. */
function conflict(a: Mutation, b: Mutation): boolean {
  const encloses = (outer: Mutation, x: Origin, y: Origin): boolean =>
    outer.kind === "wrap" && !outer.dropped!.length && x.start < y.start && y.end < x.end;
  for (const x of a.changes.keys()) {
    for (const y of b.changes.keys()) {
      if (overlap(x, y) && !encloses(a, x, y) && !encloses(b, y, x)) return true;
    }
  }
  return false;
}

/** The edit that is nearest to the offset of a fault, and the others; else two halves. */
function divided(mutations: Mutation[], offset: number | undefined): Mutation[][] {
  const half = mutations.length >> 1;
  if (offset === undefined) return [mutations.slice(0, half), mutations.slice(half)];
  const distance = ({ changes }: Mutation): number =>
    Math.min(
      ...[...changes.keys()].map(({ start, end }) => Math.max(start - offset, offset - end)),
    );
  const sorted = mutations.toSorted((a, b) => Math.max(distance(a), 0) - Math.max(distance(b), 0));
  return [sorted.slice(0, 1), sorted.slice(1)];
}

function isAboutPragma({ message }: Error): boolean {
  const words = /^the comment "(.*)" (?!would be (?:lost|doubled))/.exec(message)?.[1];
  return words !== undefined && PRAGMA.test(words);
}

function faultOfShortcut(
  file: SourceFile,
  result: Appl,
  edits: readonly Edit[],
): string | undefined {
  const plain = printFile(file, result, undefined, { copiesAround: false }).edits;
  const [quick, slow] = [edits, plain].map((each) => applyEdits(file.text, each));
  if (quick === slow) return undefined;
  const at = quick.split("").findIndex((character, index) => character !== slow[index]);
  const excerpts = [quick, slow].map((each) => each.slice(Math.max(0, at - 60), at + 60));
  return `copying around the changes gives other code: ${JSON.stringify(excerpts)}`;
}

function judge(file: SourceFile, mutations: Mutation[], seed: number, tally: Tally): void {
  const incident = (message: string): Incident => ({ seed, message, file, mutations });
  let result: Appl | undefined;
  try {
    result = wellFormed(mutated(file.program, mutations), "Program");
    const { edits, fallbacks } = printFile(file, result);
    tally.edits += mutations.length;
    for (let count = 0; count < fallbacks; count++) tally.fallbacks.push(incident("fell back"));
    const fault = faultOf(file, result, edits, mutations) ?? faultOfShortcut(file, result, edits);
    if (fault !== undefined) tally.faults.push(incident(fault));
  } catch (error) {
    if (!(error instanceof InvalidTermError || error instanceof SiteError)) {
      return void tally.faults.push(incident(`crashed: ${(error as Error).stack}`));
    }
    const explained = (): number => tally.invalid + tally.blocked.length + tally.faults.length;
    const before = explained();
    if (mutations.length > 1) {
      const offset = error instanceof SiteError ? error.offset : undefined;
      for (const part of divided(mutations, offset)) judge(file, part, seed, tally);
    }
    if (explained() > before) return;
    if (isAboutPragma(error)) tally.blocked.push(incident(error.message));
    else if (result !== undefined && canBeWritten(file, result)) {
      tally.faults.push(incident(`refused: ${error.message}`));
    } else tally.invalid++;
  }
}

/** Renames one name in `share` throughout the file. */
export function runRenames(file: SourceFile, share: number, seed: number, tally: Tally): void {
  let message: string | undefined;
  try {
    message = renameFault(file, share, seed);
  } catch (error) {
    message = `a rename failed: ${(error as Error).message}`;
  }
  tally.renames++;
  if (message !== undefined) tally.faults.push({ seed, message, file, mutations: [] });
}

/** The same seed and file give the same round. */
export function runRound(original: SourceFile, seed: number, tally: Tally, mostBatches = 12): void {
  const random = new Random(seed);
  const isCut = original.text.length > EXCERPT_LENGTH && !random.oneIn(32);
  const part = isCut ? excerpt(original, EXCERPT_LENGTH, random) : original;
  const file = random.oneIn(3) ? part : restyled(part, random);
  const mutator = new Mutator(file, random);
  const most = Math.min(Math.max(file.text.length / CHARACTERS_PER_EDIT, FEWEST_EDITS), MOST_EDITS);
  const batches = Math.min(mostBatches, CHARACTERS_PER_ROUND / file.text.length);

  for (let batch = 0; batch < batches; batch++) {
    // With only a few edits, most of the file is left out of the printer's check.
    const count = batch === 0 && random.oneIn(2) ? 1 + random.below(8) : most;
    const mutations: Mutation[] = [];
    for (let tries = 0; tries < 5 * count && mutations.length < count; tries++) {
      const drawn = mutator.draw();
      if (drawn && !mutations.some((other) => conflict(drawn, other))) mutations.push(drawn);
    }
    if (mutations.length > 0) judge(file, mutations, seed, tally);
  }
  if (random.oneIn(8)) runRenames(file, 1 + random.below(4), seed, tally);
}
