/**
 * What each file imports and exports.
 *
 * - `references`: every way in which code names a module; `glance`: the same from the text alone
 * - `outline`, `commonjs`: the names that a file imports and exports
 * - `project`: the files that may be read, with their outlines and importers
 * - `exports`: following an export to its definition
 * - `habits`: how a file would write a new specifier
 * - `run-time`: what is left when types are erased, from the `run-time-uses` and `load-time` of each file
 * - `load-order`: whether it matters which modules are loaded, and when; `cycles`: which load each other
 * - `installed`: how Node would import a package
 */
export { type ExportOrigin, Exports } from "./exports.ts";
export { habitualSpecifier } from "./habits.ts";
export type { Outline } from "./outline.ts";
export { Project } from "./project.ts";
export type { ModuleReference } from "./references.ts";
