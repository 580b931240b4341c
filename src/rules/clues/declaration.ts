import type { Need } from "./need.ts";

/**
 * What a primitive gives. The first eight are made of the file's own nodes, if the input is.
 *
 * - `input`: the very term
 * - `part`: something inside the input; `input or part`: that, the input, or a list of its parts
 * - `ancestor`: a node around the input
 * - `code`: any node of the file, or a list of them
 * - `name`: a string whose words the file spells; `own name`: that of the input; `bare name`: that, without `node:`
 * - `path`: the path of the file
 * - `constant`: a literal, which may be new
 * - `string`, `other`: nothing more is known
 */
export type Given =
  | "input"
  | "part"
  | "input or part"
  | "ancestor"
  | "code"
  | "name"
  | "own name"
  | "bare name"
  | "path"
  | "constant"
  | "string"
  | "other";

/** Each term argument as a list of strings: its elements, or else itself. */
type Arguments = readonly (readonly string[])[];

/**
 * What a primitive does in a file that no rule has touched yet. Unless `acts` says so, it promises to
 * change nothing, say nothing, raise no error and never be undecided there. Of a primitive that has
 * no declaration nothing is assumed, so no file is skipped in which it may be called.
 */
export interface ClueDeclaration {
  /** Two of them stand for a pair. */
  readonly gives: Given | readonly [Given, Given] | ((args: Arguments) => Given);
  /** The only input for which the promise holds. */
  readonly takes?: "Program" | "string" | "code";
  /** The only term arguments for which it holds. By default each must be one string. */
  readonly arguments?: "strings or lists" | "regex" | "any";
  /** It succeeds only if its input has one of these names. */
  names?(args: Arguments): readonly string[];
  /** What it needs to succeed, if its input is from the file. `names` are those of an identifier, if known. */
  inInput?(args: Arguments, names: readonly string[] | undefined): Need;
  /** What it needs to succeed on the `Program`. */
  inProgram?(args: Arguments): Need;
  /** What it needs to succeed on the result of `file-path`. */
  inPath?(args: Arguments): Need;
  /** What it needs to succeed, whatever its input. */
  inFile?(args: Arguments): Need;
  /** Where its need is met, it may do anything. Elsewhere it fails, unless it `neverFails`. */
  readonly acts?: boolean;
  readonly neverFails?: boolean;
  /** Nothing but these decide its result, so it is run beforehand where they are constants. */
  readonly dependsOn?: "input and arguments" | "arguments";
  /** It gives what its strategy argument gives for one of these terms, or fails. */
  readonly tries?: Given;
  /** It asks its strategy argument about such terms, and has no use for the results. */
  readonly asks?: Given;
}

/** By definition key. */
export type ClueDeclarations = Readonly<Record<string, ClueDeclaration>>;
