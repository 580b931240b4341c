/**
 * What front ends need beyond the public API in `index.ts`. It is not published, so it may change.
 * Like the API it prints nothing and never exits.
 *
 * Loading it is cheap: the parser and the compiler load only for a function that needs them, which is
 * why those functions are asynchronous.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Recovery, Remedy } from "./runner/commit/recovery.ts";
import {
  checkOptions,
  type Codemod,
  type CompileOptions,
  describeError,
  type FileResult,
  locationOf,
  reasonOf,
  type SearchOptions,
  StramodError,
} from "./runner/contract/index.ts";
import type * as editing from "./runner/editor.ts";
import { Executor } from "./runner/executor/index.ts";
import { installedPath } from "./runner/files/installation.ts";
import type { EditSource, InferredFromEdits } from "./runner/infer.ts";
import type { BundledCodemod, CheckOptions, CheckResult } from "./runner/inspect-rules.ts";
import { formatDiagnostic } from "./stratego/diagnostics/diagnostic.ts";
import { counted, didYouMean } from "./stratego/diagnostics/suggestions.ts";

// The work of the commands that the API does not have.

export { Evaluator } from "./runner/evaluator.ts";
export type { Evaluation } from "./runner/jobs/evaluation.ts";

/** The errors and warnings of rule files, or of those in folders. @throws StramodError */
export async function checkRuleFiles(
  paths: readonly string[],
  options: CheckOptions,
): Promise<CheckResult> {
  return (await import("./runner/index.ts")).checkRuleFiles(paths, options);
}

/** Searches for a pattern as each sort that it was not written as. A match's `rule` is the sort. */
export async function searchAsOtherSorts(
  pattern: string,
  paths: readonly string[],
  options: SearchOptions,
): Promise<FileResult[]> {
  const { compiledPattern, runOnFiles } = await import("./runner/index.ts");
  return runOnFiles(compiledPattern(pattern, options, true), paths, options);
}

export type { InferredFromEdits };

/** The rules that make the edits in a repository, or between two files. @throws StramodError */
export async function inferFromEdits(source: EditSource): Promise<InferredFromEdits> {
  return (await import("./runner/infer.ts")).inferFromEdits(source);
}

/** Tells of a run that was killed while it wrote, or finishes or undoes it. @throws StramodError */
export async function recover(folder: string, remedy?: Remedy): Promise<Recovery> {
  return (await import("./runner/commit/recovery.ts")).recover(folder, remedy);
}

export async function listCodemods(): Promise<BundledCodemod[]> {
  return (await import("./runner/index.ts")).listCodemods();
}

/** Gives the address, and serves until the process ends. Port 0 is any free one. @throws StramodError */
export async function servePlayground(port?: number): Promise<string> {
  return (await import("./runner/playground-server.ts")).servePlayground(port);
}

/**
 * `compileFile` for a front end that lives long. The codemod's threads stay between calls, with the
 * rules compiled, until `close`; while idle they do not keep the process alive.
 * @throws StramodError
 */
export async function openCodemod(
  path: string,
  options: CompileOptions = {},
): Promise<Codemod & { close(): void }> {
  checkOptions("compileFile", options);
  const { createCodemod, readRules } = await import("./runner/index.ts");
  const executor = new Executor();
  return {
    ...createCodemod(readRules(path), options, { executor }),
    close: () => executor.close(),
  };
}

export { startThreadEarly, USUAL_HEAP_MB } from "./runner/executor/index.ts";

export function version(): string {
  return JSON.parse(readFileSync(installedPath("package.json"), "utf8")).version;
}

export { pathInRepository } from "./runner/files/repository-path.ts";

// For the language server.

export type Editing = typeof editing;
export type { FileRange, RuleWorkspace, TaskInput, TaskProcess } from "./runner/editor.ts";

export function loadEditing(): Promise<Editing> {
  return import("./runner/editor.ts");
}

/** It has a bundle of its own, so that the other commands do not even read its text. */
export function startLanguageServer(include: readonly string[]): Promise<void> {
  return createRequire(import.meta.url)(installedPath("dist", "server.cjs")).serve(include);
}

// For the ESLint rule.

export { applyEdits } from "./javascript/text/edits.ts";
export { type Linted, linterOf, type Site } from "./runner/contract/linter.ts";
export type { Span } from "./terms/span.ts";

/** @throws StramodError */
export function checkRuleOptions(options: unknown): void {
  checkOptions("rule", options);
}

// Errors, so that a front end's own are like the API's.

/** Throws a usage error unless the condition holds. */
export { demand } from "./runner/contract/index.ts";

/** Checks options that come from flags, which a message names as `--jobs`. @throws StramodError */
export function checkFlagValues(options: SearchOptions): void {
  checkOptions("search", options, "--");
}

/** What to tell of anything that was thrown. There is no `code` unless it is a StramodError. */
export function explain(error: unknown): { code?: StramodError["code"]; message: string } {
  if (error instanceof StramodError) return { code: error.code, message: error.message };
  return { message: reasonOf(error) };
}

/** Phrases that must read alike in the API's messages and in a front end's. */
export const wording = {
  counted,
  didYouMean,
  location: locationOf,
  fileError: describeError,
  diagnostic: formatDiagnostic,
};
