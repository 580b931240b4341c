/**
 * From what the rules did and asked for, to the files as they would be. Nothing here writes.
 *
 * - `requests`: what can be asked for. `draft`: the changes so far, and what stands against them
 * - `layout`: moves, deletions and creations. `insertions`: code that moves. `json-edits`: edits of JSON files
 * - `manifests`, `mending`: the paths in `package.json` and in code, after a move
 * - `check`: that each import still leads to its definition. `new-cycles`: that a new cycle does no harm
 * - `stage`: those in order
 */
export type { NamespaceReader, NamespaceUse } from "./check.ts";
export type { Finding, DraftFile } from "./draft.ts";
export type { FileChange, ProjectRequest } from "./requests.ts";
export { stage, type Staged } from "./stage.ts";
