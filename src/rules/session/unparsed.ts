/** Runs rules on a file that has not been parsed, in the hope that they never look at its code. */
import { SHAPES } from "../../javascript/signature/shapes.ts";
import { HollowError, type SourceFile } from "../../javascript/source/source-file.ts";
import { IGNORE_WORD } from "../../javascript/text/comment.ts";
import { Appl, NIL, type Term } from "../../terms/term.ts";

class TreeNeeded extends Error {}

/**
 * Made once, and without `new`, which records the stack. For one that is recorded while the bundle
 * loads, a browser with its inspector attached parses all of the bundle twice more.
 */
const TREE_NEEDED: TreeNeeded = Object.create(TreeNeeded.prototype);

const CONTENT = Symbol("content");

const NEEDS_TREE: PropertyDescriptor = {
  get() {
    throw TREE_NEEDED;
  },
};

/** It is known to be a `Program`, and no more. It may stand for one that rules must not look into. */
export function sealedProgram(content?: Term): Appl {
  return Object.create(Appl.prototype, {
    ctor: { value: SHAPES.get("Program")!.short },
    annos: { value: NIL },
    args: NEEDS_TREE,
    origin: NEEDS_TREE,
    [CONTENT]: { value: content },
  });
}

/** The file as it was read. */
export const UNPARSED_PROGRAM = sealedProgram();

/** What a sealed program stands for; any other term is itself. */
export function unsealed(term: Term): Term {
  return (term as { [CONTENT]?: Term })[CONTENT] ?? term;
}

/** Thrown by rules that can do with the parts of the file in which a pattern matches. */
export class PartsNeeded extends Error {
  constructor(readonly words: RegExp) {
    super();
  }
}

function unlessTreeNeeded<Result>(work: () => Result): Result | PartsNeeded | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof PartsNeeded) return error;
    if (error === TREE_NEEDED || error instanceof HollowError) return undefined;
    throw error;
  }
}

/**
 * Gives what `work` does, or `undefined` as soon as it needs more of the file than its path and its
 * text. Then it has to be done again, so it must have had no effect. If it needs only some parts,
 * `withParts` gets a try first.
 */
export function withoutParsing<Result>(
  path: string,
  text: string,
  work: (source: SourceFile) => Result,
  withParts?: (words: RegExp) => Result | undefined,
): Result | undefined {
  if (text.includes(IGNORE_WORD)) return undefined;
  const known = { path, text, program: UNPARSED_PROGRAM };
  const source = Object.defineProperties(known, { dialect: NEEDS_TREE, comments: NEEDS_TREE });
  const first = unlessTreeNeeded(() => work(source as SourceFile));
  const last =
    first instanceof PartsNeeded ? unlessTreeNeeded(() => withParts?.(first.words)) : first;
  return last instanceof PartsNeeded ? undefined : last;
}
