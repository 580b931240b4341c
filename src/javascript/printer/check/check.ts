/** Confirms that edited text means what the rules built, and has the comments that it should. */
import { abbreviate } from "../../../terms/aterm.ts";
import type { Appl } from "../../../terms/term.ts";
import { toTerm } from "../../babel/to-term.ts";
import { applyEdits, type Edit } from "../../outcome.ts";
import { type Dialect, dialectsOf } from "../../source/dialect.ts";
import { type Comment, type Parsed, parseInDialects } from "../../source/source-file.ts";
import { type SourceFile, SourceSyntaxError } from "../../source/source-file.ts";
import { addedCommentsOf, isPristine, originOf } from "../../tree/origin.ts";
import { childNodesOf } from "../source/extents.ts";
import type { Survivors } from "../survivors.ts";
import { differences } from "./compare.ts";

export interface Fault {
  readonly message: string;
  /** In the original text. */
  readonly offset: number;
}

export interface Printing {
  readonly file: SourceFile;
  readonly result: Appl;
  readonly edits: readonly Edit[];
  readonly survivors: Survivors;
}

/** The offset in the original text that is nearest to one in the edited text. */
function originalOffset(offset: number, edits: readonly Edit[]): number {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return offset - growth;
}

function lineAround(offset: number, text: string): string {
  const before = /.*$/.exec(text.slice(Math.max(0, offset - 60), offset))![0];
  return (before + /^.*/.exec(text.slice(offset, offset + 60))![0]).trim();
}

/** Comments are the same if only their indentation differs. */
function wordsOf(value: string): string {
  return value.replace(/\s+/g, " ").trim();
}

function addedComments(node: Appl, found: string[]): string[] {
  for (const comment of addedCommentsOf(node)) found.push(comment.replace(/^\/[/*]|\*\/$/g, ""));
  if (!isPristine(node)) for (const child of childNodesOf(node)) addedComments(child, found);
  return found;
}

function commentFaults(printing: Printing, printed: readonly Comment[]): Fault[] {
  const { file, result, survivors } = printing;
  const tallies = new Map<string, { least: number; most: number; offset: number }>();
  const count = (value: string, least: number, most: number, offset = 0): void => {
    const words = wordsOf(value);
    const tally = tallies.get(words);
    if (tally === undefined) return void tallies.set(words, { least, most, offset });
    tally.least += least;
    tally.most += most;
  };
  for (const comment of file.comments) {
    const most = survivors.repeated.has(comment) ? Infinity : 1;
    count(comment.value, survivors.deleted.has(comment) ? 0 : 1, most, comment.start);
  }
  for (const value of addedComments(result, [])) count(value, 1, 1);
  for (const { value } of printed) count(value, -1, -1);
  return [...tallies]
    .filter(([, { least, most }]) => least > 0 || most < 0)
    .map(([words, { least, offset }]) => ({
      message: `the comment "${words.slice(0, 60)}" would be ${least > 0 ? "lost" : "doubled"}`,
      offset,
    }));
}

function faultsIn(printing: Printing, text: string, dialects: readonly Dialect[]): Fault[] {
  const { result, edits } = printing;
  let parsed: Parsed;
  try {
    parsed = parseInDialects(text, dialects);
  } catch (error) {
    if (!(error instanceof SourceSyntaxError)) throw error;
    const line = lineAround(error.offset!, text);
    const message = `the rules built code that does not parse: ${error.message}, in: ${line}`;
    return [{ message, offset: originalOffset(error.offset!, edits) }];
  }
  const wrong = differences(result, toTerm(parsed.node, text)).map(({ built, printed }) => {
    const { start } = originOf(printed)!;
    const message =
      `the rules built ${abbreviate(built, 120)}, which cannot be written here: ` +
      `\`${lineAround(start, text)}\` would mean ${abbreviate(printed, 120)}`;
    return { message, offset: originalOffset(start, edits) };
  });
  return wrong.length > 0 ? wrong : commentFaults(printing, parsed.comments);
}

/** What is wrong with the edits; nothing if they can be written. */
export function check(printing: Printing): Fault[] {
  const { file, edits } = printing;
  const text = applyEdits(file.text, edits);
  // The output is judged as the next run would read it. Types make a plain file Flow.
  return faultsIn(printing, text, dialectsOf(file.path, text));
}
