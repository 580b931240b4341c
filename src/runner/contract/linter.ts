/** A codemod as a linter needs it: without the event loop, and change by change. */
import type { Edit } from "../../javascript/text/edits.ts";
import type { Span } from "../../terms/span.ts";
import type { Codemod, FileError, Report, RuleOptions } from "./api-types.ts";

export interface Site extends Span {
  /** The doc comment or the name of the rule that applied here. */
  readonly message: string;
}

export interface LintedChange {
  /** What it does on its own, an import too. */
  readonly edits: readonly Edit[];
  /** The code that it rewrites. There is at least one, and the first stands for them all. */
  readonly sites: readonly Site[];
}

export interface Linted {
  /** Those of `apply`. */
  readonly edits: readonly Edit[];
  readonly changes: readonly LintedChange[];
  readonly reports: readonly Report[];
  /** Why the text could not be rewritten. */
  readonly error?: FileError;
}

export interface Linter {
  /** One sentence about the codemod. */
  readonly summary: string;
  /**
   * `text` has no byte-order mark, and `path` is absolute. The nodes within `ignored` are left alone,
   * as under an ignore comment.
   * @throws StramodError if the rules need a TypeScript that is not there
   */
  lint(path: string, text: string, ignored: readonly Span[]): Linted;
}

/** The key of a codemod's unpublished method. */
export const AS_LINTER = Symbol("as a linter");

export interface LintingCodemod extends Codemod {
  [AS_LINTER](options: RuleOptions): Linter;
}

/** @throws StramodError if an argument is missing, or the rules change more than one file at a time */
export function linterOf(codemod: Codemod, options: RuleOptions): Linter {
  return (codemod as LintingCodemod)[AS_LINTER](options);
}
