/**
 * From files before and after an edit by hand to a rule file that makes the edit.
 *
 * - `edits`: what was changed; `rules`: the rule for changes of one kind
 * - `proposals`: finds rules one by one, and narrows them; `renames` finds those for variables; `trial` runs each
 * - `selection`: chooses those that go in the file; `proof` runs that, as `apply` would
 * - `judgement`: whether rules do as the author did; `infer-rules`: all of this in turn
 */
export type { Example, ExampleSpan, Unexplained } from "./edits/index.ts";
export { type InferredRules, inferWith } from "./infer-rules.ts";
