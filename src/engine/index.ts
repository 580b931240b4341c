/**
 * One file through the rules: text in, and edits, matches and notes out. It reads and writes nothing.
 *
 * - `shortcuts`: what need not be parsed
 * - `pass`: the rules on the parsed file
 * - `documents`: a component or a page, program by program
 * - `explain`: near misses, and why a rule did not apply
 * - `changes`: the edits of a file in groups that can be accepted one by one
 * - `sites`: where the rules applied, for a linter
 * - `infer`: the other way round, from edited files to rules
 */
export * from "./pass/index.ts";
export { inferRules } from "./inference.ts";
export { stageProject } from "./project-stage.ts";
export { compileRewrite } from "./rewrite.ts";
export { compilePatternSearch, compileRuleSearch } from "./search.ts";
