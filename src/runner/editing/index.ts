/**
 * What an editor asks about the names in rule files, saved or not. It is answered at once, from the
 * indexes of `rules/mentions`.
 *
 * - `rule-workspace`: the files, their indexes and their imports
 * - `hover`, `completion`, `navigation`, `rename`, `quick-fixes`: one kind of question each
 */
export { type Completion, completionsAt } from "./completion.ts";
export { hoverAt } from "./hover.ts";
export {
  definitionsAt,
  type FileRange,
  outlineEntriesOf,
  type OutlineEntry,
  referencesAt,
} from "./navigation.ts";
export { quickFixesFor } from "./quick-fixes.ts";
export { renameAt, renameableAt } from "./rename.ts";
export { RuleWorkspace } from "./rule-workspace.ts";
