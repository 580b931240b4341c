/** The entry of `infer`, which proves its rules with the very function that `apply` compiles with. */
import type { Project } from "../project/index.ts";
import { type Example, type InferredRules, inferWith } from "./infer/index.ts";
import { compileRewrite } from "./rewrite.ts";

export type { Example, ExampleSpan, InferredRules, Unexplained } from "./infer/index.ts";

/**
 * The rules that make the edits by which each `before` became its `after`, proved on those.
 * With a `project`, a rule can name a file that is imported by a relative path from any folder.
 */
export function inferRules(examples: readonly Example[], project?: Project): InferredRules {
  return inferWith(compileRewrite, examples, project);
}
