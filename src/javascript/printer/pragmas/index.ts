/**
 * Keeps each pragma, a comment that a tool reads, with its code. The rest of the printer treats it
 * as any other comment. Here its output is read as the tools would read it and compared with the
 * input; what differs is repaired in the text, and the text is read again, until nothing differs.
 *
 * - `reading.ts` finds the pragmas of a text, and `pragma-review.ts` pairs the nodes of two texts.
 * - `for-lines.ts`, `for-nodes.ts` and `for-ranges.ts` find what differs.
 * - `repairs.ts` moves comments, and `line-breaks.ts` joins and breaks lines.
 */
import type { Span } from "../../../terms/span.ts";
import type { Appl } from "../../../terms/term.ts";
import { hasSort } from "../../signature/sorts.ts";
import {
  derivedFrom,
  HollowError,
  parseSource,
  type SourceFile,
} from "../../source/source-file.ts";
import { applyEdits, type Edit } from "../../text/edits.ts";
import { type Fault, SourceSyntaxError } from "../../text/errors.ts";
import { countWhile } from "../../text/seeking.ts";
import { mismatches } from "../check/index.ts";
import { composeEdits, originalOffset } from "../output/index.ts";
import type { Habits } from "../source/index.ts";
import { coveredNodes, coveredRange, reviewLines } from "./for-lines.ts";
import { reviewNodes } from "./for-nodes.ts";
import { reviewFile, reviewRanges } from "./for-ranges.ts";
import { type PragmaProblem, Review } from "./pragma-review.ts";
import { isForLines, isForNode, lineCountOf, type Pragma, Reading } from "./reading.ts";
import { removals } from "./repairs.ts";

interface CheckedEdits {
  readonly file: SourceFile;
  /** Relinked, so that code which a rule only built again is known for what it was. */
  readonly program: Appl;
  /** They have passed the check of meaning. */
  readonly edits: Edit[];
  readonly habits: Habits;
  /** Some source code is in the result more than once. */
  readonly hasCopies: boolean;
}

/** A pragma may have to be taken out, have its lines joined or broken, and be put in again. */
const MOST_ROUNDS = 8;
/** Each takes a search of the whole text. */
const FEW_NAMES = 20;

const readPragmas = (file: SourceFile): Reading => new Reading(file);

/** The text that decides what a pragma applies to. */
function rangeOfInfluence(input: Reading, pragma: Pragma): Span {
  const { source } = input;
  const start = Math.min(source.lineStartAt(pragma.start), source.skipBack(pragma.start));
  if (isForLines(pragma)) {
    const offset = input.coveredOffset(pragma) ?? source.skip(pragma.end);
    return { start, end: coveredRange(input, offset, lineCountOf(pragma)).end };
  }
  if (!isForNode(pragma))
    return { start: pragma.start < input.codeStart ? 0 : start, end: pragma.end };
  const node =
    pragma.target === "enclosingCall" ? input.markedNode(pragma) : input.nodeAfter(pragma);
  let end = source.skip(node?.end ?? pragma.end);
  while (source.text[end] === ")") end = source.skip(end + 1);
  return { start: Math.min(start, node?.start ?? start), end };
}

/** As in `/*#__PURE__*\/ f(() => { … })`, where the call stays what it is whatever its function holds. */
function isInBlockAfter(input: Reading, pragma: Pragma, { start, end }: Edit): boolean {
  return input
    .nodesAt(start)
    .some(
      (node) =>
        hasSort(node.term, "BlockStatement") &&
        pragma.end <= node.start &&
        node.start < start &&
        end < node.end,
    );
}

/** False only if the pragma is sure to apply to what it did. */
function isDisturbed(input: Reading, pragma: Pragma, edits: readonly Edit[]): boolean {
  const { start, end } = rangeOfInfluence(input, pragma);
  const earlier = countWhile(edits, (edit) => edit.end < start);
  for (let index = earlier; edits[index]?.start <= end; index++)
    if (pragma.target !== "nextCall" || !isInBlockAfter(input, pragma, edits[index])) return true;
  // With edits on both sides of a bound, code may have crossed it.
  return pragma.target === "range" && earlier > 0 && earlier < edits.length;
}

/** Whether names only give way to ones that the text did not have, so that no code moves or is copied. */
function onlyRenames(text: string, edits: readonly Edit[]): boolean {
  const isWord = (each: string): boolean => /^[\w$]+$/.test(each);
  if (!edits.every((edit) => isWord(edit.text) && isWord(text.slice(edit.start, edit.end))))
    return false;
  const names = new Set(edits.map((edit) => edit.text));
  return names.size <= FEW_NAMES && [...names].every((name) => !text.includes(name));
}

/** False only if every pragma is sure to apply to what it did. */
function needsReview(input: Reading, { file, edits, hasCopies }: CheckedEdits): boolean {
  const disturbed = input.pragmas.filter((each) => isDisturbed(input, each, edits));
  if ((hasCopies ? input.pragmas : disturbed).length === 0) return false;
  return disturbed.some(isForNode) || !onlyRenames(file.text, edits);
}

function appliesToNothing(reading: Reading, pragma: Pragma): boolean {
  if (isForLines(pragma)) return coveredNodes(reading, pragma).length === 0;
  return isForNode(pragma) && reading.markedNode(pragma) === undefined;
}

/** Reports the pragmas of the output that apply to other code than they did, or have lost theirs. */
function reviewRest(review: Review, edits: readonly Edit[]): void {
  const { input, output, confirmed, added } = review;
  const unconfirmed = output.pragmas.filter(
    (each) =>
      (isForLines(each) || isForNode(each)) && !confirmed.has(each) && !added.has(each.words),
  );
  // One that applied to nothing, as in `/*#__PURE__*/ name`, may stay as long as that is so.
  const harmless = new Set<Pragma>();
  for (const idle of input.pragmas.filter((each) => appliesToNothing(input, each))) {
    const next = input.nodeAfter(idle);
    const starts =
      next === undefined ? [] : review.pairsFor(next).map(({ printed }) => printed.start);
    const copies = unconfirmed.filter((each) => each.words === idle.words && !harmless.has(each));
    const same = copies.filter((each) => starts.includes(output.nodeAfter(each)?.start ?? -1));
    const found = (same.length > 0 ? same : copies).find((each) => appliesToNothing(output, each));
    if (found !== undefined) harmless.add(found);
  }
  const stray = unconfirmed.filter((each) => !harmless.has(each));
  for (const removal of removals(output, stray)) {
    const pragma = stray[countWhile(stray, ({ start }) => start < removal.start)];
    const offset = originalOffset(output.codeAfter(pragma.end), edits);
    review.report(pragma, "would apply to other code", offset, [removal]);
  }
}

/** The repairs that do not overlap, sorted. The others wait for the next round. */
function compatibleRepairs(problems: readonly PragmaProblem[]): Edit[] {
  const chosen: Edit[] = [];
  const placeFor = (edit: Edit): number =>
    countWhile(
      chosen,
      ({ start, end }) => start < edit.start || (start === edit.start && end <= edit.end),
    );
  const fits = (edit: Edit): boolean => {
    const index = placeFor(edit);
    const [previous, next] = [chosen[index - 1], chosen[index]];
    const isRepeated = previous?.start === edit.start && previous.text === edit.text;
    return !isRepeated && !(previous?.end > edit.start) && !(next?.start < edit.end);
  };
  for (const { repair } of problems) {
    if (repair!.every(fits)) for (const edit of repair!) chosen.splice(placeFor(edit), 0, edit);
  }
  return chosen;
}

/** The repaired file, unless the repairs change its meaning, as a line break after `return` does. */
function repaired(file: SourceFile, repairs: readonly Edit[]): SourceFile | undefined {
  try {
    const next = parseSource(file.path, applyEdits(file.text, repairs));
    return mismatches(file.program, next.program).length === 0 ? next : undefined;
  } catch (error) {
    if (error instanceof SourceSyntaxError) return undefined;
    throw error;
  }
}

/** The first problem whose repair changes the meaning, found by halving. */
function culprit(file: SourceFile, problems: readonly PragmaProblem[]): PragmaProblem {
  const spoils = (count: number): boolean =>
    repaired(file, compatibleRepairs(problems.slice(0, count))) === undefined;
  const counts = problems.map((_, index) => index + 1);
  return problems[countWhile(counts, (count) => !spoils(count))];
}

/** Edits under which every pragma applies to its own code, or else the faults that forbid that. */
export function keepPragmas(printing: CheckedEdits): { edits: Edit[]; faults: Fault[] } {
  const { file, program, habits } = printing;
  let { edits } = printing;
  const input = derivedFrom(file, readPragmas);
  if (!needsReview(input, printing)) return { edits, faults: [] };
  if (file.hollows !== undefined) throw new HollowError();
  const refusal = (problems: readonly PragmaProblem[]): ReturnType<typeof keepPragmas> => ({
    edits,
    faults: problems.map(({ message, offset }) => ({ message, offset })),
  });
  let printed = parseSource(file.path, applyEdits(file.text, edits));
  for (let round = 0; ; round++) {
    const review = new Review(input, new Reading(printed), habits, program);
    reviewFile(review);
    reviewRanges(review);
    reviewNodes(review);
    reviewLines(review);
    const ofInput = [...review.problems];
    reviewRest(review, edits);
    const { problems } = review;
    const hopeless = problems.filter(({ repair }) => repair === undefined);
    if (problems.length === 0 || hopeless.length > 0) return refusal(hopeless);
    if (round === MOST_ROUNDS) return refusal(ofInput.length > 0 ? ofInput : problems);
    const repairs = compatibleRepairs(problems);
    const next = repaired(printed, repairs);
    if (next === undefined) return refusal([culprit(printed, problems)]);
    edits = composeEdits(file.text, edits, printed.text, repairs);
    printed = next;
  }
}
