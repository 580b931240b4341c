/**
 * The file system: finding source files, and reading and writing them without losing a byte.
 *
 * - `find`, with `listing`, `globs`, `exclusions`, `ignore-rules` and `git`: from paths to files
 * - `read`, `encoding`, `not-source`: from a file to its text
 * - `safe-write`: replacing a file's contents, all or nothing
 * - `project-files`: the project around the paths, and what a run may change in it
 * - `revisions`: the files that differ from a commit
 * - `paths`, `installation`: paths in the user's project, and in this package
 */
export { decode, type Decoded, encode, withoutMark } from "./encoding.ts";
export { findFiles, type FoundFile, virtualFile } from "./find.ts";
export { whyNotSource } from "./not-source.ts";
export { statOf } from "./paths.ts";
export { checkSize, readBytes } from "./read.ts";
export { replaceContents } from "./safe-write.ts";
