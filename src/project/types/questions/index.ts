/**
 * What rules can ask about types.
 *
 * - `contract`: the questions. `project-types`: from a range of a file to the compiler's node, and the answer
 * - `written-types`: a type that a rule spells out, or names by its module
 * - `values`: what a type may hold. `deprecation`: `@deprecated`
 * - `members`: what the name of a member stands for. `member-family`: all that must share that name
 */
export * from "./contract.ts";
export { ProjectTypes } from "./project-types.ts";
