/**
 * Everything that touches the machine: it finds, reads and writes files, and runs the engine on them
 * under limits. `src/index.ts` and `src/front-end.ts` are its two faces.
 *
 * - `contract`: the API's types, options and errors
 * - `files`: source files. `rule-files`: rule files
 * - `commit`: changing many files as a whole, and recovering from a kill
 * - `diffs`: changes as text
 * - `fixtures`: finding, running and comparing those of `test`
 * - `typescript`: finding and driving the user's compiler
 * - `jobs`: the work on one input, whichever thread does it
 * - `executor`: the threads, their limits, and cancelling
 * - `editing`: what an editor asks about rule files
 *
 * The files beside this one put those together: `codemod` and `compiled-rules` compile, `batch` runs
 * over many files, `evaluator` serves `eval`, `run`, `parse` and the REPL, `inspect-rules` serves
 * `check` and `list`, `infer` and `infer-examples` serve `infer`,
 * `run-fixtures` serves `test`, `lint-text` the ESLint rule, and `editor` the language server.
 */
export { runOnFiles } from "./batch.ts";
export { createCodemod } from "./codemod.ts";
export { compiledPattern } from "./compiled-rules.ts";
export { diffBetween } from "./diffs/diff.ts";
export { checkRuleFiles, listCodemods } from "./inspect-rules.ts";
export { converting, fromPublic, publicTerms, toPublic } from "./public-terms.ts";
export { inlineRules, readRules } from "./rule-files/index.ts";
export { runFixtures } from "./run-fixtures.ts";
