/**
 * `--typecheck`.
 *
 * - `new-errors`: the errors of the project with some edits made, less those that it had
 * - `selection`: as many changes as add none. `suspects`: which change an error is likely to come from
 */
export { NewErrors } from "./new-errors.ts";
export { selectChanges } from "./selection.ts";
