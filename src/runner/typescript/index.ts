/**
 * The user's own TypeScript, as the project layer wants it. Only a thread's code includes this.
 *
 * - `find-compiler`: finds the package, and picks a driver
 * - `classic`: 5 and 6, which run in this process. `native`: 7, which is a process of its own
 * - `overlay-disk`: the disk with an overlay on it
 */
export { compilerHost } from "./find-compiler.ts";
