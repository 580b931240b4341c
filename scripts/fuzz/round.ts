/** One round of the printer's property test: a few random edits to one file, printed and judged. */
import { printFile, UnprintableError } from "../../src/javascript/printer/index.ts";
import type { SourceFile } from "../../src/javascript/source/source-file.ts";
import type { Origin } from "../../src/javascript/tree/origin.ts";
import { InvalidTermError, wellFormed } from "../../src/javascript/tree/well-formed.ts";
import type { Appl } from "../../src/terms/term.ts";
import { canBeWritten, faultOf } from "./judge.ts";
import { mutated, type Mutation, Mutator } from "./mutations.ts";
import { Random } from "./random.ts";
import { restyled } from "./restyle.ts";

const EDITS_PER_ROUND = 8;

export interface Incident {
  readonly seed: number;
  readonly message: string;
  readonly file: SourceFile;
  readonly mutations: readonly Mutation[];
}

export class Tally {
  /** Edits that were printed and judged. */
  edits = 0;
  /** Edits that made no valid program, such as a second `default:`, and were rightly refused. */
  readonly invalid: Incident[] = [];
  readonly fallbacks: Incident[] = [];
  /** Wrong output, and refusals of valid edits. */
  readonly faults: Incident[] = [];
}

/** Members of one union count as overlapping, as deleting one may put another in its place. */
function overlap(a: Origin, b: Origin): boolean {
  if (a.parent === b.parent && /Union|Intersection|Sequence/.test(a.parent!.node.type)) return true;
  return a.start <= b.end && b.start <= a.end;
}

/** Edits may nest only inside one that keeps what is in its node. */
function conflict(a: Mutation, b: Mutation): boolean {
  const encloses = (outer: Mutation, x: Origin, y: Origin): boolean =>
    outer.kind === "wrap" && !outer.dropped!.length && x.start < y.start && y.end < x.end;
  return [...a.changes.keys()].some((x) =>
    [...b.changes.keys()].some((y) => overlap(x, y) && !encloses(a, x, y) && !encloses(b, y, x)),
  );
}

function judge(file: SourceFile, mutations: Mutation[], seed: number, tally: Tally): void {
  const incident = (message: string): Incident => ({ seed, message, file, mutations });
  let result: Appl | undefined;
  try {
    result = wellFormed(mutated(file.program, mutations), "Program");
    const { edits, fallbacks } = printFile(file, result);
    tally.edits += mutations.length;
    for (let count = 0; count < fallbacks; count++) tally.fallbacks.push(incident("fell back"));
    const fault = faultOf(file, result, edits, mutations);
    if (fault !== undefined) tally.faults.push(incident(fault));
  } catch (error) {
    if (!(error instanceof InvalidTermError || error instanceof UnprintableError)) {
      tally.faults.push(incident(`crashed: ${(error as Error).stack}`));
    } else if (result !== undefined && canBeWritten(file, result)) {
      tally.faults.push(incident(`refused: ${error.message}`));
    } else if (mutations.length === 1) tally.invalid.push(incident(error.message));
    else {
      const half = mutations.length >> 1;
      judge(file, mutations.slice(0, half), seed, tally);
      judge(file, mutations.slice(half), seed, tally);
    }
  }
}

/** The same seed and file give the same round. */
export function runRound(original: SourceFile, seed: number, tally: Tally): void {
  const random = new Random(seed);
  const file = random.oneIn(2) ? original : restyled(original, random);
  const mutator = new Mutator(file, random);
  const mutations: Mutation[] = [];
  for (let tries = 0; tries < 40 && mutations.length < EDITS_PER_ROUND; tries++) {
    const drawn = mutator.draw();
    if (drawn && !mutations.some((other) => conflict(drawn, other))) mutations.push(drawn);
  }
  judge(file, mutations, seed, tally);
}
