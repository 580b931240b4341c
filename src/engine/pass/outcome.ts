/** What the JavaScript layer answers about one file. Plain data, so it can cross threads. */
import type { EmbeddedCode } from "../../documents/index.ts";
import type { Edit } from "../../javascript/text/edits.ts";
import type { FileText } from "../../javascript/tree/origin.ts";
import type { OwningTsconfig, Project, ProjectRequest } from "../../project/index.ts";
import type { Reach } from "../../rules/library/project/index.ts";
import type { Note } from "../../rules/session/file-context.ts";
import type { Diagnostic } from "../../stratego/diagnostics/diagnostic.ts";
import type { Session, Tracer } from "../../stratego/runtime/session.ts";
import type { Span } from "../../terms/span.ts";

/** Edits that only make sense together, such as a call and its import. */
export interface Change {
  readonly edits: readonly Edit[];
  /** The code that it rewrites, in order, without an import that it only needs. There is at least one. */
  readonly places: readonly Span[];
}

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The rule that applies here, when searching with rules that have no `main`. */
  readonly rule?: string;
}

/** Why a file was left alone. */
export interface Failure {
  /** The file does not parse; the rules hit a runtime error; or the output did not pass its check. */
  readonly kind: "syntax" | "runtime" | "invalid-output" | "too-deep";
  /** May have several lines, such as the Stratego call stack. */
  readonly message: string;
  readonly offset?: number;
}

export type Outcome =
  | { readonly status: "ignored" } // It has a `stramod-ignore-file` comment.
  | { readonly status: "failed"; readonly failure: Failure; readonly notes: readonly Note[] }
  | {
      readonly status: "done";
      /** Sorted and disjoint. None if the file is unchanged, or was only searched. */
      readonly edits: readonly Edit[];
      /** If {@link FileOptions.split} asked for them. Several may hold the same import. */
      readonly changes?: readonly Change[];
      readonly matches: readonly Match[];
      /** The number of fences that did not parse, if there were any. */
      readonly passedOver?: number;
      /** For `stageProject`, if the file is a component: the edits of the text that the project has for it. */
      readonly codeEdits?: readonly Edit[];
      /** To be carried out when all files are done; see `stageProject`. */
      readonly requests?: readonly ProjectRequest[];
      readonly notes: readonly Note[];
    };

export interface FileOptions {
  /** For `arg(|key)`. */
  readonly args?: Readonly<Record<string, string>>;
  readonly allowDrops?: boolean;
  /** From {@link FileProcessor.absentClues}. */
  readonly absentClues?: readonly string[];
  /** Parses all of the text, so that any syntax error is found. */
  readonly whole?: boolean;
  /** A line, on which notes are to say why each rule did or did not apply. */
  readonly explain?: number;
  /** Gives the tracer of each session in turn, unless a line is explained. What the last one hears counts. */
  readonly listen?: (session: Session) => Tracer;
  /** Only the parts that `only-around` asked for were parsed, and the rules see them only through that. */
  readonly isSealed?: boolean;
  readonly split?: boolean;
  /** Makes only these changes, by their index in a split outcome for the same text that has several. */
  readonly only?: readonly number[];
  /** For rules that reach beyond the file. The path of the file is relative to its current folder. */
  readonly project?: Project;
  /** Called only if the rules need to know how the file is compiled. */
  readonly readTsconfig?: () => OwningTsconfig | undefined;
  /** The text is that of one program of a document. `check` throws a `SiteError` for edits that it cannot take. */
  readonly embedding?: { readonly code: EmbeddedCode; check(edits: readonly Edit[]): void };
  /** Receives what the rules print. */
  readonly write?: (text: string) => void;
}

/** All the source files of a project. `undefined` stands for some that have not been read. */
export type ProjectTexts = Iterable<FileText | undefined>;

/** Rules or a pattern, compiled once to run on many files. */
export interface FileProcessor {
  readonly reach: Reach;
  /** If so, it needs a project that has the compiler, whatever its reach. */
  readonly asksTypes?: boolean;
  /** Never throws for a fault of the file or the rules. `text` has no byte-order mark. */
  process(path: string, text: string, options?: FileOptions): Outcome;
  /**
   * A quick test on the text alone. If it says no, `process` would find and change nothing with those
   * `args`, so the file need not be parsed.
   */
  mayApply(
    text: string,
    path: string,
    options?: Pick<FileOptions, "args" | "absentClues">,
  ): boolean;
  /** What the rules look for in other files, as through `comes-from`, and no file of the project has. */
  absentClues(files: ProjectTexts, args?: FileOptions["args"]): string[];
  /** Those of the user's own rule files, if it was compiled to rewrite. */
  warnings?(): Diagnostic[];
}
