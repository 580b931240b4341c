/**
 * What the library can say about the text of a file in which a strategy has something to do.
 *
 * - `need`: clues, and their combinations with "and" and "or"
 * - `of-names`, `of-regex`: the clues of a name, a module and a regular expression
 * - `declaration`: how a primitive declares its own
 */
export type { ClueDeclaration, ClueDeclarations, Given } from "./declaration.ts";
export {
  allOf,
  ALWAYS,
  anyOf,
  anywhereInProject,
  type Clue,
  escapeRegExp,
  inVisitedNode,
  type Need,
  NEVER,
} from "./need.ts";
export {
  computedNeed,
  exportNeed,
  memberNeed,
  moduleNeed,
  nameNeed,
  nodeNameNeed,
  pathNeed,
  textNeed,
  TYPESCRIPT,
  variableNeed,
} from "./of-names.ts";
export { nameMatchNeed, regexNeed } from "./of-regex.ts";
