/**
 * What a rule file can say about code. It plugs JavaScript into Stratego as a `Host`.
 *
 * - `quotation`: from `|[ … ]|` to a pattern
 * - `session`: what the rules know and have asked for while they run on one file
 * - `adapt`: what a rule does beyond matching and building, such as carrying types
 * - `warnings`: what is likely to be wrong with rules that load
 * - `mentions`: the names in a rule file, for an editor
 * - `library`: the strategies for scope, imports and comments
 */
export { checkRules, loadWithJavaScript, type RulesOptions } from "./load.ts";
export type { Note } from "./session/file-context.ts";
