/**
 * The files of a project, before anything is known of their code.
 *
 * - `file-system`: what the project is handed, and a view of it with changes made
 * - `json`: `package.json`, `tsconfig.json` and the like, as values
 */
export { withComponentsAsCode } from "./documents.ts";
export { type FileSystem, isInside, withChanges } from "./file-system.ts";
export { isJsonPath, type Json, jsonOf, parseJson } from "./json.ts";
