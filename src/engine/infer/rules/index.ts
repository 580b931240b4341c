/**
 * From edits to the text of a rule.
 *
 * - `stencils`: one edit, with holes for the code that it keeps or drops
 * - `generalisation`, with `agreement`, `choices` and `hole-names`: the rule for edits that have the same stencil
 * - `quoting`: its two sides as quotations; `imports`: its conditions about modules
 * - `restrictions`: the ways to make a rule match less; `safeguards`: those that need no example
 * - `rule-file`: several rules as one text
 */
export { type Choices, type InferredRule, NO_CHOICES } from "./choices.ts";
export { generalise } from "./generalisation.ts";
export { ruleNameFrom } from "./hole-names.ts";
export { moduleRules } from "./imports.ts";
export { restrictionsOf } from "./restrictions.ts";
export { type NamedRule, type RuleFileLayout, textOfRules } from "./rule-file.ts";
export { type Stencil, stencilOf } from "./stencils.ts";
