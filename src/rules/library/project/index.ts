/**
 * The strategies that look beyond one file. `../project.str` declares them.
 *
 * - `access`: the project, and paths as arguments
 * - `export-names`: the places in code that spell the name of an export; `namespace-uses`: for the check
 * - `module-primitives`: questions. `gather`: a strategy on all files, or on another one
 * - `loading-primitives`: questions about cycles and installed packages
 * - `run-time-primitives`: questions about types that are erased, and modules that are loaded
 * - `request-primitives`, `new-file`: requests
 * - `export-uses`: which exports the project and its entry points use
 * - `moved-code`: code that goes to another file
 * - `text-primitives`: what needs no project, and serves those who have one
 *
 * A new primitive goes into one of the tables below, which decide what kind of run the rules get.
 */
import type { Primitives } from "../../../stratego/runtime/strategy.ts";
import { exportUsePrimitives } from "./export-uses.ts";
import { gatherPrimitives, inFilePrimitives } from "./gather.ts";
import { loadingPrimitives } from "./loading-primitives.ts";
import { modulePrimitives, originPrimitives } from "./module-primitives.ts";
import { movedCodeQuestions, movedCodeRequests } from "./moved-code.ts";
import { requestPrimitives } from "./request-primitives.ts";
import { runTimePrimitives } from "./run-time-primitives.ts";

export { readNamespaces } from "./namespace-uses.ts";
export { originPrimitives } from "./module-primitives.ts";
export { fileTextClues, fileTextPrimitives } from "./text-primitives.ts";

const asking: Primitives = {
  ...modulePrimitives,
  ...runTimePrimitives,
  ...movedCodeQuestions,
  ...exportUsePrimitives,
  ...loadingPrimitives,
  ...inFilePrimitives,
};
const reading: Primitives = { ...asking, ...originPrimitives };
const staging: Primitives = { ...requestPrimitives, ...movedCodeRequests, ...gatherPrimitives };

export const projectPrimitives: Primitives = { ...asking, ...staging };

/** What rules need: one file at a time, the project to read, or a run that is all or nothing. */
export type Reach = "file" | "project" | "all-or-nothing";

/** `keys` are those of the primitives that the rules may call. */
export function reachOf(keys: ReadonlySet<string>): Reach {
  const uses = (table: Primitives): boolean => Object.keys(table).some((key) => keys.has(key));
  return uses(staging) ? "all-or-nothing" : uses(reading) ? "project" : "file";
}
