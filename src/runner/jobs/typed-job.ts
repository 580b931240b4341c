/** The jobs of a run that has the compiler. They share one thread, so it loads once. */
import type { FileProcessor } from "../../engine/index.ts";
import type { Project, Staged } from "../../project/index.ts";
import { Programs, ProjectTypes, TYPES, WANTS_TYPECHECK } from "../../project/types/index.ts";
import { compilerHost } from "../typescript/index.ts";
import {
  type FileInput,
  projectHandler,
  type StagingInput,
  type TypecheckInput,
  type TypesSetup,
} from "./file-job.ts";
import type { Caller, JobHandler } from "./handler.ts";
import { Typecheck } from "./typecheck-job.ts";

export function typedHandler(
  processor: FileProcessor,
  project: Project,
  { isOneText, typecheck }: TypesSetup,
  caller: Caller,
): JobHandler<FileInput | StagingInput | TypecheckInput, unknown> {
  const programs = new Programs(
    project,
    compilerHost(project.paths.cwd, caller.whileBusy),
    isOneText,
  );
  project.answers.set(TYPES, new ProjectTypes(programs, caller.whileBusy));
  const handle = projectHandler(processor, project);
  const check = new Typecheck(processor, programs, caller);
  return (input) => {
    if ("files" in input) return check.ofChanges(input.files);
    const output = handle(input, caller);
    const isChecked = typecheck || project.answers.has(WANTS_TYPECHECK);
    return "changes" in input && isChecked ? check.ofStaged(output as Staged) : output;
  };
}
