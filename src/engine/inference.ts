/** The entry of `infer`, which proves its rules with the very function that `apply` compiles with. */
import { type Example, type InferredRules, inferWith } from "./infer/index.ts";
import { compileRewrite } from "./rewrite.ts";

export type { Example, InferredRules, Unexplained } from "./infer/index.ts";

/** The rules that make the edits by which each `before` became its `after`, proved on those. */
export function inferRules(examples: readonly Example[]): InferredRules {
  return inferWith(compileRewrite, examples);
}
