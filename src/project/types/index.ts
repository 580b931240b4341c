/**
 * What the user's own TypeScript says of a project. The compiler is handed in, as the files are.
 *
 * - `compiler`: what is needed of any version, and which program a file belongs to
 * - `questions`: the answers for rules
 * - `typecheck`: the errors that changes add, and which changes can be kept
 */
export type * from "./compiler/contract.ts";
export { Programs } from "./compiler/programs.ts";
export * from "./questions/contract.ts";
export { ProjectTypes } from "./questions/project-types.ts";
export { type EditedFile, type NewError, NewErrors } from "./typecheck/new-errors.ts";
export { selectChanges } from "./typecheck/selection.ts";
