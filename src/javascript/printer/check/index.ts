/**
 * Confirms that edited text means what the rules built, and has the comments that it should.
 * `skeleton.ts` leaves untouched statements out of the parse, and `mismatches.ts` compares the terms.
 */
import { abbreviate } from "../../../terms/aterm.ts";
import type { Appl } from "../../../terms/term.ts";
import { toTerm } from "../../babel/to-term.ts";
import { hasSort, sortOf } from "../../signature/sorts.ts";
import {
  HollowError,
  type Parsed,
  parseInDialects,
  parsePastErrors,
  type SourceFile,
} from "../../source/source-file.ts";
import type { Comment } from "../../text/comment.ts";
import { type Dialect, dialectsOf } from "../../text/dialect.ts";
import { applyEdits, type Edit } from "../../text/edits.ts";
import { type Fault, SourceSyntaxError } from "../../text/errors.ts";
import { countWhile } from "../../text/seeking.ts";
import { allAddedCommentsOf, isPristine, originOf } from "../../tree/origin.ts";
import { originalOffset } from "../output/index.ts";
import type { Survivors } from "../provenance/index.ts";
import { childNodesOf, wordsOf } from "../source/index.ts";
import { type Mismatch, mismatches } from "./mismatches.ts";
import { type Skeleton, skeletonsOf } from "./skeleton.ts";

export { isEmptyContainer, mismatches } from "./mismatches.ts";

interface ProposedEdits {
  readonly file: SourceFile;
  readonly result: Appl;
  readonly edits: readonly Edit[];
  readonly survivors: Survivors;
  /** Gives the code for a node, whatever its origins. */
  readonly codeOf: (node: Appl) => string;
  /** Earlier edits have failed, so a short parse would most likely be one too many. */
  readonly isRetry: boolean;
}

export interface CheckFault extends Fault {
  /** "syntax": the text does not parse. "invalid": nor would any other text for the result. */
  readonly kind?: "syntax" | "invalid";
}

/** Babel's names for errors that no spelling avoids, as parentheses avoid that of `a ?? b || c`. */
const ERRORS_OF_MEANING =
  /Redeclaration|Duplicate(?!Modifier|Access)|ParamDupe|Await|Yield|Illegal(?:Break|Return|Language)|MissingInitializer|Strict(?:With|Delete|Eval|Function)|Super|ReservedWord|ExportUndefined|PrivateFieldResolution|MultipleDefaults|UnexpectedImportExport|UnexpectedNewTarget/;

/** Each takes time in proportion to the file to describe and to mend. */
const MOST_FAULTS = 200;

function lineAround(offset: number, text: string): string {
  const before = /.*$/.exec(text.slice(Math.max(0, offset - 60), offset))![0];
  return (before + /^.*/.exec(text.slice(offset, offset + 60))![0]).trim();
}

function addedComments(node: Appl, found: string[]): string[] {
  for (const comment of allAddedCommentsOf(node)) found.push(comment.replace(/^\/[/*]|\*\/$/g, ""));
  if (!isPristine(node)) for (const child of childNodesOf(node)) addedComments(child, found);
  return found;
}

function commentFaults(
  { result, survivors }: ProposedEdits,
  expected: readonly Comment[],
  printed: readonly Comment[],
): Fault[] {
  const tallies = new Map<string, { least: number; most: number; offset: number }>();
  const count = (value: string, least: number, most: number, offset = 0): void => {
    const words = wordsOf(value);
    const tally = tallies.get(words);
    if (tally === undefined) return void tallies.set(words, { least, most, offset });
    tally.least += least;
    tally.most += most;
  };
  let matched = 0;
  for (const comment of expected) {
    const least = survivors.deleted.has(comment) ? 0 : 1;
    const most = survivors.repeated.has(comment) ? Infinity : 1;
    // Most comments are just as they were, and so need no tally.
    if (least === most && printed[matched]?.value === comment.value) matched++;
    else count(comment.value, least, most, comment.start);
  }
  for (const value of addedComments(result, [])) count(value, 1, 1);
  for (const { value } of printed.slice(matched)) count(value, -1, -1);
  return [...tallies]
    .filter(([, { least, most }]) => least > 0 || most < 0)
    .slice(0, MOST_FAULTS)
    .map(([words, { least, offset }]) => ({
      message: `the comment "${words.slice(0, 60)}" would be ${least > 0 ? "lost" : "doubled"}`,
      offset,
    }));
}

/** A quotation's types are TypeScript's; in a Flow file they stand for those written alike. */
function wrongNodes(
  { codeOf, file }: ProposedEdits,
  builtRoot: Appl,
  printedRoot: Appl,
): Mismatch[] {
  const spelled = (node: Appl): string =>
    codeOf(node)
      .replace(/\s+/g, "")
      .replace(/[,;]\}/g, "}")
      .replaceAll(";", ",");
  return mismatches(builtRoot, printedRoot).filter(({ built, printed }) => {
    // In a file without types, `a as T` would only be a syntax error to its compiler.
    const isCast = hasSort(built, "TSAsExpression") && file.dialect.types === "flow";
    const isType = isCast || (hasSort(built, "TypeScript") && !hasSort(built, "Expression"));
    return !(isType && hasSort(printed, "Flow") && spelled(built) === spelled(printed));
  });
}

function parsedOrRefused(text: string, dialects: readonly Dialect[]): Parsed | SourceSyntaxError {
  try {
    return parseInDialects(text, dialects);
  } catch (error) {
    if (error instanceof SourceSyntaxError) return error;
    throw error;
  }
}

/**
 * All the errors of a text that says just what the rules built, so that no writer could do better.
 * This takes one parse, where another writer's attempt would take one in each dialect.
 */
function errorsOfMeaning(
  first: SourceSyntaxError,
  printing: ProposedEdits,
  text: string,
): SourceSyntaxError[] | undefined {
  const { file, result } = printing;
  const isOfMeaning = ({ reasonCode = "" }: SourceSyntaxError): boolean =>
    ERRORS_OF_MEANING.test(reasonCode);
  const parsed = isOfMeaning(first) ? parsePastErrors(text, file.dialect) : undefined;
  if (parsed === undefined || parsed.errors[0]?.offset !== first.offset) return undefined;
  if (!parsed.errors.every(isOfMeaning)) return undefined;
  const printed = toTerm(parsed.node, { path: file.path, text });
  return wrongNodes(printing, result, printed).length === 0 ? parsed.errors : undefined;
}

function syntaxFaults(
  error: SourceSyntaxError,
  printing: ProposedEdits,
  text: string,
): CheckFault[] {
  const { edits } = printing;
  const faultOf = (
    { message, offset }: SourceSyntaxError,
    kind: CheckFault["kind"],
  ): CheckFault => ({
    message: `the rules built code that does not parse: ${message}, in: ${lineAround(offset!, text)}`,
    offset: originalOffset(offset!, edits),
    kind,
  });
  const all = errorsOfMeaning(error, printing, text);
  if (all === undefined) return [faultOf(error, "syntax")];
  // Each error in new text has a site of its own to blame, and all those can be skipped in one go.
  // Errors in old text may have one cause between them, as when a function loses its `async`.
  const isInNewText = ({ offset }: SourceSyntaxError): boolean =>
    originalOffset(offset!, edits) === originalOffset(offset! + 1, edits);
  const errors = isInNewText(error) ? all.slice(0, MOST_FAULTS).filter(isInNewText) : [error];
  return errors.map((each) => faultOf(each, "invalid"));
}

/** Judges the edited text as the next run would read it: types make a plain file Flow, say. */
function checkWhole(printing: ProposedEdits): CheckFault[] {
  const { file, result, edits } = printing;
  const text = applyEdits(file.text, edits);
  const parsed = parsedOrRefused(text, dialectsOf(file.path, text));
  if (parsed instanceof SourceSyntaxError) return syntaxFaults(parsed, printing, text);
  const nodes = wrongNodes(printing, result, toTerm(parsed.node, { path: file.path, text }));
  const wrong = nodes.slice(0, MOST_FAULTS).map(({ built, printed }) => {
    const { start } = originOf(printed)!;
    const message =
      `the rules built ${abbreviate(built, 120)}, which cannot be written here: ` +
      `\`${lineAround(start, text)}\` would mean ${abbreviate(printed, 120)}`;
    return { message, offset: originalOffset(start, edits) };
  });
  return wrong.length > 0 ? wrong : commentFaults(printing, file.comments, parsed.comments);
}

const MODULE_SYNTAX = sortOf("ImportOrExportDeclaration");

function isOmitted(offset: number, omissions: readonly Edit[]): boolean {
  return omissions[countWhile(omissions, ({ end }) => end <= offset)]?.start <= offset;
}

/** True only if {@link checkWhole} would find nothing; false tells nothing. */
function passesInShort(printing: ProposedEdits): boolean {
  for (const skeleton of skeletonsOf(printing.result, printing.file.text, printing.edits))
    if (!passesAs(skeleton, printing)) return false;
  return true;
}

function passesAs({ program, omissions: runs, edits }: Skeleton, printing: ProposedEdits): boolean {
  const { file, result } = printing;
  const hollows = (file.hollows ?? []).filter(({ start }) => !isOmitted(start, runs));
  const omissions = [
    ...runs,
    ...hollows.map(({ start, end, filler = "", closer = "" }) => ({
      start,
      end,
      text: filler + closer,
    })),
  ];
  omissions.sort((a, b) => a.start - b.start);
  if (omissions.length === 0) return false;
  const all = [...edits, ...omissions].sort((a, b) => a.start - b.start);
  if (all.some(({ start }, index) => start < all[index - 1]?.end)) return false;
  const text = applyEdits(file.text, all);
  // What was left out is known to parse only in the source's dialect, as the same kind of file.
  if (dialectsOf(file.path, text)[0].flowPragma !== file.dialect.flowPragma) return false;
  const { sourceType } = originOf(file.program)!.node;
  const isModule =
    hasSort(result, "Program") && result.body.some((each) => hasSort(each, MODULE_SYNTAX));
  if (isModule !== (sourceType === "module")) return false;
  const parsed = parsedOrRefused(text, [{ ...file.dialect, sourceType }]);
  if (parsed instanceof SourceSyntaxError) return false;
  const comments = file.comments.filter(({ start }) => !isOmitted(start, omissions));
  return (
    wrongNodes(printing, program, toTerm(parsed.node, { path: file.path, text })).length === 0 &&
    commentFaults({ ...printing, result: program }, comments, parsed.comments).length === 0
  );
}

/** What is wrong with the edits; nothing if they can be written. */
export function check(printing: ProposedEdits): CheckFault[] {
  if (!printing.isRetry && passesInShort(printing)) return [];
  if (printing.file.hollows !== undefined) throw new HollowError();
  return checkWhole(printing);
}
