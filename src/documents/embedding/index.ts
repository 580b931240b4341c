/**
 * Code that stands in a document, as a text that Babel can parse and the printer can edit.
 *
 * - `slot`: one piece of code in a document; `kind`: what a kind of document has to say
 * - `builder`: puts the slots of one program together; `embedded-code`: the result, and its offsets
 * - `document-edits`, `escaping`: from edits of that text to edits of the document
 * - `scripts`: what kinds need to know of a script's code
 */
export { CodeBuilder } from "./builder.ts";
export { documentEditsFor } from "./document-edits.ts";
export type { EmbeddedCode } from "./embedded-code.ts";
export { IN_SCRIPT, inQuotes } from "./escaping.ts";
export type { DocumentKind, Language } from "./kind.ts";
export { isExpression, languageOf, namesAlsoIn, topLevelOf } from "./scripts.ts";
export {
  codeIn,
  type Escaping,
  newBlock,
  type Slot,
  spelled,
  spelledAt,
  type Substitution,
} from "./slot.ts";
