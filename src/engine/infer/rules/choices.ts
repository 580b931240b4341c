/** What goes into a rule besides its examples, and what is known of it once it is written. */
import type { Subtree } from "../edits/index.ts";
import type { NamedRule } from "./rule-file.ts";

/** What the examples leave open. A hole's id says where it stands, and so outlasts other choices. */
export interface Choices {
  readonly isLike: boolean;
  /** Arguments that are kept are a run, although all the examples have as many. */
  readonly hasRuns: boolean;
  /** It has no safeguards. */
  readonly isBold: boolean;
  /** Holes in whose place stands what the examples have in common. For a run, its first element. */
  readonly spelled: readonly string[];
  /** `where <test> hole`, or without a hole `where test`. */
  readonly tests: readonly { readonly id?: string; readonly test: string }[];
}

export const NO_CHOICES: Choices = {
  isLike: false,
  hasRuns: false,
  isBold: false,
  spelled: [],
  tests: [],
};

/** A hole of a rule, and what it holds in each example. For a run, the first element. */
export interface FilledHole {
  readonly id: string;
  readonly codes: readonly Subtree[];
  readonly isRun: boolean;
}

export interface InferredRule extends NamedRule {
  readonly holes: readonly FilledHole[];
  /** The number of nodes that its left side spells out. */
  readonly size: number;
  /** The number of names among those. */
  readonly words: number;
  /** The number of nodes that its right side spells out beyond those. */
  readonly addedSize: number;
  /** Whether its right side has a variable that only the examples are known to have. */
  readonly hasLocal: boolean;

  readonly hasSafeguards: boolean;
  /** Whether it may take away the last use of an import. */
  readonly replacesImport: boolean;
}
