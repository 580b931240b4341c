/**
 * From files before and after an edit by hand to a rule file that makes the edit.
 *
 * - `edits`: what was changed; `rules`: the rule for changes of one kind
 * - `proposals`: tries rules one by one, and narrows them; `judgement`: whether one does as the author did
 * - `proof`: the same for a whole rule file, on text; `infer-rules`: chooses that file
 */
export type { Example, Unexplained } from "./edits/index.ts";
export { inferWith, type InferredRules } from "./infer-rules.ts";
