/**
 * The names in a rule file, for an editor. It works on text that does not parse or link yet.
 *
 * - `module-index`: what one file declares and mentions
 * - `collector`: the walk that finds those, and which variable each name stands for
 * - `quotation-memory`: reading quotations once, and broken ones too
 * - `visible-names`: what a mention means, among some modules and the library
 * - `quoted-term`: the term of a quotation, as text
 */
export type { Declaration, Mention } from "./collector.ts";
export { ModuleIndex, type TextPosition, type TextRange } from "./module-index.ts";
export { quotedTermAt } from "./quoted-term.ts";
export { type Declared, type Meaning, VisibleNames } from "./visible-names.ts";
