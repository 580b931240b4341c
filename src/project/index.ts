/**
 * Modules and their exports, over a file system that it is handed. So the same code looks at a
 * project as it is, and as it would be after a run. All paths are absolute, with forward slashes.
 *
 * - `files`: that file system, and JSON
 * - `resolution`: from a specifier to a file, and back
 * - `modules`: what each file imports and exports, and where an export is defined
 * - `staging`: from edits and requests to the files as they would be, and the check of those
 */
export type { FileSystem } from "./files/index.ts";
export { Project } from "./modules/index.ts";
export { preloadResolver } from "./resolution/resolution.ts";
export { type OwningTsconfig, Tsconfigs } from "./resolution/tsconfig.ts";
export type { FileChange, Finding, ProjectRequest, Staged } from "./staging/index.ts";
