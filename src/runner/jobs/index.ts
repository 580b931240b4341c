/**
 * The work that the executor runs. Nothing here knows which thread it is on.
 *
 * - `file-job`, `file-results`: one file through a codemod or a search
 * - `typed-job`, `typecheck-job`: the same in a run that has the compiler, and `--typecheck`
 * - `program-job`: `eval`, `run` and `parse`
 * - `repl-job`, `repl-definitions`, `repl-docs`: one input of the REPL
 * - `handler`, `evaluation`, `read-code`, `world-files`: what those share
 */
import type { FileProcessor } from "../../engine/index.ts";
import { openProject } from "../files/project-files.ts";
import { compileRecipe, fileHandler, projectHandler, type Recipe } from "./file-job.ts";
import type { Caller, JobHandler } from "./handler.ts";
import { handleProgram } from "./program-job.ts";
import { replHandler, type ReplSetup } from "./repl-job.ts";
import { typedHandler } from "./typed-job.ts";

/** What a thread needs once, however many jobs follow: rules to compile, or a REPL to restore. */
export type JobSetup = Recipe | ReplSetup | { readonly kind: "program" };

/** Rules are sent ahead of the project that they will be bound to. */
let latest: { id: number; processor: FileProcessor } | undefined;

export function handlerFor(setup: JobSetup, caller: Caller): JobHandler<never, unknown> {
  if (setup.kind === "program") return handleProgram;
  if (setup.kind === "repl") return replHandler(setup, caller);
  if (setup.kind === "pattern") return fileHandler(compileRecipe(setup, {}));
  if (latest?.id !== setup.id) {
    const externals = Object.fromEntries(
      setup.externals.map((name) => [name, caller.callee(name)]),
    );
    latest = { id: setup.id, processor: compileRecipe(setup, externals) };
  }
  const { processor } = latest;
  if (setup.project === undefined) return fileHandler(processor);
  const project = openProject(setup.project);
  return setup.types
    ? typedHandler(processor, project, setup.types, caller)
    : projectHandler(processor, project);
}
