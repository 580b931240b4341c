/**
 * What a name stands for. All is worked out on demand from terms, and remembered on their places.
 *
 * - `place`: a node with its ancestors; `find-node`: the places that a node has in a tree
 * - `name-search`: the places that have a name
 * - `fragments`: how a tree looks from new nodes that hang in it
 * - `occurrences`: whether an identifier declares a name, uses one, or neither
 * - `scope-nodes`, `hoisting`, `strictness`, `declarations`: which scope has which names
 * - `bindings`: from a name to what it stands for; `references`, `implicit-uses`: the way back
 * - `doc-mentions`: the names in doc comments; `early-uses`: those that are used before their declaration
 * - `function-context`, `side-effects`: `this`, `arguments`, closures, and pure code
 * - `rename`, `edit-nodes`, `variable-names`: changing names
 */
export { type Binding, bindingOf, isSameBinding } from "./bindings.ts";
export { edited, type NodeEdits } from "./edit-nodes.ts";
export {
  type Declaration,
  isDeclaration,
  type NameOccurrence,
  occurrencesIn,
  occurrencesOfName,
} from "./occurrences.ts";
export { closest, newRoot, type Place } from "./place.ts";
export { referencesTo } from "./references.ts";
