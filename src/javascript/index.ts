/** What the layers above use of JavaScript. */
export { compileRewrite } from "./engine/rewrite.ts";
export { checkRules, loadWithJavaScript, type RulesOptions } from "./engine/rules.ts";
export { javascriptSession } from "./engine/run-rules.ts";
export { compilePatternSearch, compileRuleSearch } from "./engine/search.ts";
export type { Note } from "./file-context.ts";
export { babelToTerm, codeOf, parseSnippet, termToBabel } from "./interop.ts";
export * from "./outcome.ts";
export { EXTENSIONS, isSourcePath } from "./source/dialect.ts";
export { LineIndex } from "./source/line-index.ts";
export { parseSource, SourceError, type SourceFile } from "./source/source-file.ts";
export { javascriptFactory } from "./tree/factory.ts";
