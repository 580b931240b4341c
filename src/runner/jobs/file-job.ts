/** One file through a codemod or a search. */
import {
  type Change,
  compilePatternSearch,
  compileRewrite,
  compileRuleSearch,
  type FileOptions,
  type FileProcessor,
  type Outcome,
  stageProject,
} from "../../engine/index.ts";
import { processWithSites } from "../../engine/sites.ts";
import type { Edit } from "../../javascript/text/edits.ts";
import type { FileChange, Project, Staged } from "../../project/index.ts";
import type { Note } from "../../rules/session/file-context.ts";
import type { Primitives, SourceText } from "../../stratego/index.ts";
import type { Span } from "../../terms/span.ts";
import { type ProjectSetup, tsconfigOf } from "../files/project-files.ts";
import { type ImportRecord, replayImports } from "../rule-files/module-access.ts";
import type { Callees, JobHandler } from "./handler.ts";

/** All that another thread needs to compile the same processor. */
export type Recipe =
  | { readonly kind: "pattern"; readonly pattern: string; readonly asOtherSorts: boolean }
  | {
      readonly kind: "rewrite" | "search";
      /** The same in the copies that are bound to a project. */
      readonly id: number;
      readonly main: SourceText;
      readonly imports: ImportRecord;
      readonly include: readonly string[];
      readonly bundledFolder: string;
      /** Only their names. */
      readonly externals: readonly string[];
      readonly strategy?: string;
      readonly trace?: boolean;
      /** Of one run, for rules that reach beyond the file. */
      readonly project?: ProjectSetup;
      readonly types?: TypesSetup;
    };

/** Of a run that may need the compiler. */
export interface TypesSetup {
  /** It works on a text that was handed to it, and not on files. */
  readonly isOneText: boolean;
  readonly typecheck: boolean;
}

export const RULE_COMPILERS = { rewrite: compileRewrite, search: compileRuleSearch };

export function compileRecipe(recipe: Recipe, externals: Callees): FileProcessor {
  if (recipe.kind === "pattern") return compilePatternSearch(recipe.pattern, recipe.asOtherSorts);
  return RULE_COMPILERS[recipe.kind]({
    ...recipe,
    files: replayImports(recipe.imports),
    externals: asPrimitives(externals),
  });
}

export function asPrimitives(externals: Callees): Primitives {
  return Object.fromEntries(
    Object.entries(externals).map(([name, callee]): [string, Primitives[string]] => [
      name,
      (_session, subject, ...args) => callee(subject, ...args),
    ]),
  );
}

export interface FileInput {
  readonly path: string;
  readonly text: string;
  readonly options: Omit<FileOptions, "write" | "project" | "readTsconfig">;
  /** What the path is relative to. Missing for code that lies nowhere. */
  readonly cwd?: string;
  /** For a linter: the outcome is to tell where rules applied, and these stretches are to stay. */
  readonly linting?: { readonly ignored: readonly Span[] };
}

const MAX_LOG_LENGTH = 8_000_000;
/** What a write counts for at least, so that a loop of tiny ones cannot flood the main thread. */
const MIN_WRITE_LENGTH = 40;

export function fileHandler(
  processor: FileProcessor,
  project?: Project,
): JobHandler<FileInput, Outcome> {
  return ({ path, text, options, cwd, linting }, caller) => {
    let room = MAX_LOG_LENGTH;
    // The log goes out as it is written: it is wanted most when the job never ends.
    function write(printed: string): void {
      if (room < 0) return;
      caller.print("stderr", printed.slice(0, room));
      room -= Math.max(printed.length, MIN_WRITE_LENGTH);
      if (room < 0) caller.print("stderr", "\n(the rules printed more, which is not shown)\n");
    }
    const readTsconfig = cwd === undefined ? undefined : () => tsconfigOf(path, cwd);
    const all = { ...options, write, project, readTsconfig };
    return linting
      ? processWithSites(processor, path, text, { ...all, ...linting })
      : processor.process(path, text, all);
  };
}

/** The changes of a file, of which a review may have `accepted` only some, by their indices. */
export interface FileToCheck {
  readonly input: FileInput;
  readonly edits: readonly Edit[];
  readonly changes: readonly Change[];
  readonly accepted: readonly number[];
}

/** The last job of a run with `typecheck` that is not all or nothing. It gives a {@link CheckedFile} for each. */
export interface TypecheckInput {
  readonly files: readonly FileToCheck[];
}

export interface CheckedFile {
  readonly edits: readonly Edit[];
  readonly notes: readonly Note[];
}

/** The last job of an all-or-nothing run. */
export interface StagingInput {
  readonly changes: readonly FileChange[];
}

/** Both kinds of job share what is known of the project. */
export function projectHandler(
  processor: FileProcessor,
  project: Project,
): JobHandler<FileInput | StagingInput, Outcome | Staged> {
  const handleFile = fileHandler(processor, project);
  return (input, caller) =>
    "changes" in input ? stageProject(project, input.changes) : handleFile(input, caller);
}
