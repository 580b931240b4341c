/**
 * TypeScript, whatever its version.
 *
 * - `contract`: the part of its API that is used, which a driver in the runner provides
 * - `programs`: which `tsconfig.json` a file is asked under, and its program
 * - `nodes`: finding and telling apart the compiler's nodes
 */
export type * from "./contract.ts";
export { Programs } from "./programs.ts";
