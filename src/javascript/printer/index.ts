/**
 * The source-preserving printer. docs/printer.md says what it promises. A result passes through:
 *
 * 1. `provenance`, which tells what each node is a version of, and what is left of the source;
 * 2. `compose`, which copies, patches or writes each node, with `lists` and `parentheses`;
 * 3. `output`, which places comments, indents, and gives edits;
 * 4. `check`, which parses the edited text; a statement that fails goes to `fallback`;
 * 5. `pragmas`, which keeps the comments that tools read with their code.
 *
 * All of them ask `source` about the old text, and `grammar` how a node is spelled.
 */
import type { Appl } from "../../terms/term.ts";
import { derivedFrom, type SourceFile } from "../source/source-file.ts";
import { applyEdits, type Edit } from "../text/edits.ts";
import { SiteError } from "../text/errors.ts";
import type { SparedComments } from "../tree/hints.ts";
import { isPristine, originOf } from "../tree/origin.ts";
import { check } from "./check/index.ts";
import { Composer } from "./compose/index.ts";
import { FailedStatements } from "./fallback/index.ts";
import { Draft, editsOf, type PrintContext } from "./output/index.ts";
import { keepPragmas } from "./pragmas/index.ts";
import { relink, Survivors, withOriginsIn, withoutOrigins } from "./provenance/index.ts";
import { extentOf, Habits, OldText } from "./source/index.ts";

/** No way of printing the result passed the check. */
export class UnprintableError extends SiteError {}

interface Printed {
  /** Sorted and disjoint. */
  readonly edits: Edit[];
  /** The number of statements that Babel's generator had to write. */
  readonly fallbacks: number;
}

type SourceStyle = Pick<PrintContext, "source" | "habits">;

const NO_TEXT = new OldText("", []);
const NO_FILE: SourceStyle = { source: NO_TEXT, habits: new Habits(undefined, NO_TEXT) };

/** It is kept with the file, since rules may ask for the code of many of its nodes. */
function readStyle(file: SourceFile): SourceStyle {
  const source = new OldText(file.text, file.comments);
  return { source, habits: new Habits(file, source) };
}

/**
 * The edits that turn a file into the code of `built`, a well-formed `Program`. They have been
 * checked: the edited text parses to `built`, has its comments, and those that tools
 * read apply to the code that they did. Without `copiesAround`, a shortcut is not taken: see
 * `compose/inner-changes.ts`.
 * @throws UnprintableError
 */
export function printFile(
  file: SourceFile,
  built: Appl,
  spared?: SparedComments,
  { copiesAround = true } = {},
): Printed {
  const root = originOf(file.program)!;
  const result = withOriginsIn(root.file, built);
  const program = relink(result, root);
  if (isPristine(program)) return { edits: [], fallbacks: 0 };
  const { source, habits } = derivedFrom(file, readStyle);
  const survivors = new Survivors(program, root, source, spared);
  const failed = new FailedStatements(file, program);
  for (;;) {
    const context = { draft: new Draft(), source, habits, survivors };
    const isRetry = failed.size > 0;
    const writeInstead = isRetry ? (node: Appl) => failed.write(node, context) : undefined;
    new Composer(context, writeInstead, copiesAround && !isRetry).writeProgram(program, root);
    if (failed.unwritable.length > 0) throw new UnprintableError(failed.unwritable);
    const edits = editsOf(context);
    const faults = check({ file, result, edits, survivors, codeOf: printNode, isRetry });
    if (faults.length === 0) {
      const kept = keepPragmas({ file, program, edits, habits, hasCopies: survivors.hasCopies });
      if (kept.faults.length > 0) throw new UnprintableError(kept.faults);
      return { edits: kept.edits, fallbacks: failed.size };
    }
    const hopeless = failed.add(faults);
    if (hopeless.length > 0) throw new UnprintableError(hopeless);
  }
}

/** The code for a well-formed node, unchecked. What was not read from `file` is new code. */
export function printNode(node: Appl, file?: SourceFile, spared?: SparedComments): string {
  const { source, habits } = file === undefined ? NO_FILE : derivedFrom(file, readStyle);
  const root =
    file === undefined
      ? withoutOrigins(node)
      : relink(withOriginsIn(originOf(file.program)!.file, node), undefined);
  if (isPristine(root)) {
    const { start, end } = extentOf(originOf(root)!, source);
    return source.text.slice(start, end);
  }

  const survivors = new Survivors(root, originOf(root), source, spared);
  const context = { draft: new Draft(), source, habits, survivors };
  new Composer(context).writeRoot(root);
  return applyEdits(source.text, editsOf(context));
}
