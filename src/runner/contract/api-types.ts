/** The types of the public API. They are published as they stand, so they import nothing. */

declare const compound: unique symbol;

/** A Stratego term. Strings and integers are JavaScript's own; read the others through `terms`. */
export type Term = string | number | { readonly [compound]: true };

/** A term, or what stands for one: an array is a list, and a number with a fraction is a real. */
export type TermLike = Term | readonly TermLike[];

/** A strategy that was passed to an external. Gives `null` if it fails. */
export type Strategy = (subject: Term) => Term | null;

/**
 * Implements `external name(s|t)`. After the subject come the strategy arguments, then the term
 * arguments. `true` succeeds with the subject; `false`, `null` and `undefined` fail.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the rule file fixes which are strategies
export type External = (subject: Term, ...args: any[]) => TermLike | boolean | null | undefined;

export interface CompileOptions {
  /** The entry, if not `main`. */
  readonly strategy?: string;
  /** More folders to look for imports in. */
  readonly include?: string | readonly string[];
  /** By name. They are always called on the calling thread. */
  readonly externals?: Readonly<Record<string, External>>;
  /** Report each rule that fired, and each whose condition failed. */
  readonly trace?: boolean;
  /** Parse every file in full, also one whose text shows that no rule can apply. */
  readonly exhaustive?: boolean;
  /** Seconds for compiling, of which it gets at least 2; 0 for no limit. By default 20. */
  readonly timeout?: number;
}

export interface RuleOptions {
  /** For `arg(|key)`. */
  readonly args?: Readonly<Record<string, string>>;
  /** Let a rule drop types, decorators and modifiers that it does not mention. */
  readonly allowDrops?: boolean;
  /** Seconds for one file; 0 for no limit. By default 20, and 10 more for each megabyte. */
  readonly timeout?: number;
}

export interface TransformOptions extends RuleOptions {
  /** Its extension picks the dialect, or the kind of document. By default TypeScript and JSX are both accepted. */
  readonly path?: string;
}

export interface SearchOptions extends RuleOptions {
  /** What paths are relative to. */
  readonly cwd?: string;
  /** Files to leave out, written as in `.gitignore`. */
  readonly ignorePatterns?: string | readonly string[];
  /** The documents that folders and globs give too, such as `["vue", "md"]`. */
  readonly extensions?: string | readonly string[];
  /** Called before the run with the components that folders and globs did not give, if there are any. */
  readonly onLeftOut?: (paths: readonly string[]) => void;
  /** `false` takes the files that git ignores too. */
  readonly gitignore?: boolean;
  /** Takes only one of `count` disjoint parts of the files. `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** The most threads to work on. By default it follows from the amount of work. */
  readonly jobs?: number;
  /** Stands in for the contents of the one path given, which is then neither read nor written. */
  readonly contents?: Uint8Array;
  /** Called for each file, in order, as soon as it is done. */
  readonly onResult?: (result: FileResult, progress: { done: number; total: number }) => void;
  /** Told of long work that gives no result yet, such as loading types, and `undefined` when that is over. */
  readonly onStatus?: (status: string | undefined) => void;
  /** Ends the run early, with the results so far. */
  readonly signal?: { readonly aborted: boolean };
}

export interface ApplyOptions extends SearchOptions {
  /** Write nothing, and give each changed file's `diff` and `patch`. */
  readonly dryRun?: boolean;
  /** Leave out, and report, each change that would add an error in the project's own TypeScript. */
  readonly typecheck?: boolean;
  /** Report what each rule that came close did on this line, or what stood in its way. */
  readonly explain?: { readonly path: string; readonly line: number };
  /** Asked about each change. After `"quit"`, what was accepted until then is still made. */
  readonly review?: (change: ProposedChange) => Verdict | Promise<Verdict>;
}

/** Edits that only make sense together, such as a call and its import. */
export interface ProposedChange {
  readonly path: string;
  readonly diff: string;
  /** From 1, among the `count` changes to this file. */
  readonly index: number;
  readonly count: number;
  /** In an all-or-nothing run, which is one change: all of its files. `path` is the first. */
  readonly paths?: readonly string[];
}

export type Verdict = "accept" | "skip" | "quit";

/**
 * A stretch of the original text. Offsets count UTF-16 units from 0, after any byte-order mark;
 * lines and columns count from 1. The end is exclusive.
 */
export interface Range {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Edit extends Range {
  /** What takes the place of the range. */
  readonly text: string;
}

export interface Match extends Range {
  readonly text: string;
  /** What precedes the match on its first line and follows it on its last, cut short if long. */
  readonly before: string;
  readonly after: string;
  readonly rule?: string;
}

export interface Report extends Range {
  /**
   * From `report`; a site that a rule matched but had to leave alone; one that differs from a rule
   * only in spelling; or a line that `trace` or `explain` asked for.
   */
  readonly kind: "report" | "skipped" | "near-miss" | "trace" | "explanation";
  readonly message: string;
}

/** Why a file was left as it was. */
export interface FileError {
  readonly kind:
    | "unsupported"
    | "unreadable"
    | "too-large"
    | "binary"
    | "encoding"
    | "conflict"
    | "syntax"
    | "too-deep"
    | "runtime"
    | "timeout"
    | "memory"
    | "invalid-output"
    | "modified"
    | "unwritable"
    | "refused"
    | "internal";
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface FileResult {
  /** Relative to `cwd` if it lies inside, with forward slashes. */
  readonly path: string;
  /** `"skipped"`: it has a `stramod-ignore-file` comment, or `review` accepted no change. */
  readonly status: "changed" | "unchanged" | "skipped" | "failed";
  /** Where a changed file goes, written like `path`. It may have no `edits`. */
  readonly movedTo?: string;
  /** The changed file is new. Its one edit inserts all of its text. */
  readonly created?: true;
  /** The changed file is removed. It has no `edits`. */
  readonly deleted?: true;
  /** It would have changed, but is skipped since its all-or-nothing run wrote nothing. */
  readonly withheld?: true;
  /** The number of its fences that did not parse, if there are any. */
  readonly passedOver?: number;
  readonly edits: readonly Edit[];
  readonly matches: readonly Match[];
  readonly reports: readonly Report[];
  readonly errors: readonly FileError[];
  /** What the rules printed. */
  readonly log: string;
  /** In a dry run: a unified diff for reading. */
  readonly diff?: string;
  /** In a dry run: the same in the file's own encoding, for `git apply`. */
  readonly patch?: Uint8Array;
  /** The new contents, if `contents` were given and have changed. */
  readonly contents?: Uint8Array;
}

export interface TransformResult {
  readonly code: string;
  readonly changed: boolean;
  readonly edits: readonly Edit[];
  readonly reports: readonly Report[];
  /** What the rules printed. */
  readonly log: string;
}

/** Compiled rules. */
export interface Codemod {
  /** What is likely to be wrong with the rules. Bundled codemods are not looked at. */
  readonly warnings: readonly Diagnostic[];
  /** Rewrites a string. @throws StramodError */
  transform(code: string, options?: TransformOptions): TransformResult;
  /** Rewrites files, folders and globs. A file that fails is a result, not a rejection. */
  apply(paths: string | readonly string[], options?: ApplyOptions): Promise<FileResult[]>;
  /** Finds the places where the rules apply. */
  search(paths: string | readonly string[], options?: SearchOptions): Promise<FileResult[]>;
}

export interface FixtureOptions extends CompileOptions, RuleOptions {
  /** The documents that the folder of a fixture gives too. */
  readonly extensions?: string | readonly string[];
  /** Write what the codemod gives as what is expected. */
  readonly update?: boolean;
  /** Compare the code and its comments, and not their layout. */
  readonly ignoreFormatting?: boolean;
  readonly onResult?: (result: FixtureResult) => void;
}

export interface FixtureResult {
  /** The before file; or the rule file, if it has no fixtures. */
  readonly path: string;
  readonly status: "passed" | "failed" | "updated";
  /** Why it failed. */
  readonly message?: string;
  /** From what was expected to what came out. */
  readonly diff?: string;
  /** What the rules printed. */
  readonly log?: string;
}

/** A mistake in a rule file. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Just past the last character. */
  readonly endColumn: number;
  /** The lines around the place, with the place marked. */
  readonly frame: string;
}

/** Reads and makes terms, for use in externals. */
export interface Terms {
  /** `make("Identifier", "x")`. The name `""` makes a tuple. */
  make(name: string, ...args: TermLike[]): Term;
  /** The constructor's name, if it is an application or a tuple. */
  nameOf(term: Term): string | undefined;
  /** The arguments of an application, or the elements of a list. */
  childrenOf(term: Term): Term[];
  /** The string, integer or real that it is, whatever its annotations. */
  valueOf(term: Term): string | number | undefined;
  /** Reads ATerm text. */
  parse(text: string): Term;
  /** Canonical ATerm text. */
  print(term: TermLike): string;
}

/** A node of Babel 7's syntax tree. */
export interface BabelNode {
  readonly type: string;
}
