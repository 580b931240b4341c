/** How much the code that one hole holds in each example has in common. */
import { isAccess, isInvocation, listKindOf, type Subtree } from "../edits/index.ts";

/** Whether the roots are the same, so that one pattern can spell them all. */
export function agree(codes: readonly Subtree[]): boolean {
  const [first] = codes;
  return codes.every(
    ({ label, fields }) =>
      label === first.label &&
      fields
        .slice(0, -1)
        .every((each, at) => each.length === first.fields[at].length || listKindOf(first, at)),
  );
}

export function areEqual(codes: readonly Subtree[]): boolean {
  return codes.every(({ key }) => key === codes[0].key);
}

/** `a.length` and `b.length`, or `f(a)` and `f(b)`. */
export function shareName(codes: readonly Subtree[]): boolean {
  if (!agree(codes)) return false;
  const child = (field: number): Subtree[] => codes.map(({ fields }) => fields[field][0]);
  if (isAccess(codes[0].type)) return child(1)[0].isName && areEqual(child(1));
  if (codes[0].type === "UnaryExpression") return true;
  return isInvocation(codes[0].type) && (areEqual(child(0)) || shareName(child(0)));
}
