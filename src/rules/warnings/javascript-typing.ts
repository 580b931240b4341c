/**
 * JavaScript's sorts, for the check of type signatures. Two fit if they share a constructor: the `$x` of
 * `f($x)` may be a spread, and a rule that gives it as an `Expression` should hear nothing of that.
 */
import { ALIASES } from "../../javascript/signature/aliases.prepared.ts";
import { type Field, readSort, SHAPES } from "../../javascript/signature/shapes.ts";
import { canCoerce } from "../../javascript/tree/coercions.ts";
import type { HostTyping } from "../../stratego/contract/host.ts";
import type { Type } from "../../stratego/syntax/ast.ts";
import { ANY } from "../../stratego/syntax/types.ts";
import { sortType } from "../../stratego/typing/type-relations.ts";

const FAMILIES = ["Expression", "Statement"];

function typeOfField({ form, sort }: Field): Type {
  if (form === "number") return ANY;
  if (form === "flag") return sortType("Bool");
  if (form === "list" || form === "option")
    return sortType(form === "list" ? "List" : "Option", sortType(sort));
  return sortType(sort);
}

function overlap(a: string, b: string): boolean {
  const members = readSort(b);
  return [...readSort(a)].some((each) => members.has(each));
}

export const javascriptTyping: HostTyping = {
  fieldsOf: (name) =>
    SHAPES.get(name)?.fields.map((field) => ({
      name: field.name,
      // An expression statement around a statement is that statement.
      type:
        name === "ExpressionStatement" ? sortType(`${field.sort}|Statement`) : typeOfField(field),
    })),
  overlap,
  converts: (from, to) => [...readSort(from)].some((each) => canCoerce(SHAPES.get(each)!.name, to)),
  familyOf(sort) {
    if (readSort(sort).size === 0) return undefined;
    const families = FAMILIES.filter((family) => overlap(sort, family));
    return families.length === 1 ? sortType(families[0]) : ANY;
  },
  sortNames: () => [...Object.keys(ALIASES), ...SHAPES.keys()],
  advice(found, wanted) {
    if (found === "ExpressionStatement" && overlap("CallExpression", wanted))
      return "for an expression, write the quotation without its `;`";
    if (overlap(found, "Expression") && overlap("ExpressionStatement", wanted))
      return "for a statement, end the quotation with `;`";
    if (found === "string" && overlap("Identifier", wanted))
      return "use Identifier or StringLiteral";
    return undefined;
  },
};
