/** Conditions that a careful author adds unasked, as the rule would break code without them. */
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Framing } from "../edits/index.ts";

/** Those about the whole match. */
export function safeguardsFor({ olds: [old], news }: Framing): string[] {
  if (news.length !== 1) return [];
  const [before, after] = [old, news[0]].map(({ place }) => place.node);
  if (after.type === "AwaitExpression" && news[0].fields[0][0].key === old.key)
    return ["not(parent(is(AwaitExpression)))"];
  if (hasSort(before, "VariableDeclaration") && hasSort(after, "VariableDeclaration"))
    return after.kind === "const" && before.kind !== "const" ? ["not(is-reassigned)"] : [];
  if (before.type === "FunctionExpression" && after.type === "ArrowFunctionExpression")
    return ["not(uses-this)", "not(uses-arguments)"];
  return [];
}
