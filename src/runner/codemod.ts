import { compilePatternSearch } from "../javascript/index.ts";
import { applyEdits } from "../javascript/outcome.ts";
import { isSourcePath } from "../javascript/source/dialect.ts";
import type { SourceText } from "../stratego/program.ts";
import { primitivesOf } from "./externals.ts";
import { withoutMark } from "./files/encoding.ts";
import { checkOptions, demand } from "./options.ts";
import { describeError, resultOf } from "./results.ts";
import { checkArgs, headerOf } from "./rules/header.ts";
import { ConfinedImports, withRulesErrors } from "./rules/imports.ts";
import { codemodName } from "./rules/rule-files.ts";
import { type Engine, runOnFiles } from "./run.ts";
import { StramodError } from "./stramod-error.ts";
import { RULE_COMPILERS, taskFor } from "./task.ts";
import { runHere } from "./threads/this-thread.ts";
import type {
  Codemod,
  CompileOptions,
  FileResult,
  RuleOptions,
  TransformOptions,
  TransformResult,
} from "./types.ts";

/** The names under which code without one is tried: `<T>x` needs the second, Flow the third. */
const SNIPPET_PATHS = ["input.tsx", "input.ts", "input.js"];

/** @throws StramodError */
export function createCodemod(main: SourceText, options: CompileOptions): Codemod {
  const imports = new ConfinedImports(main, options.include);
  const rewriter = compileEngine("rewrite", imports, options);
  let searcher: Engine | undefined;
  const header = headerOf(main.text);
  function checked<Options extends RuleOptions>(given: Options): Options {
    checkArgs(codemodName(main.path), header, given.args);
    return given;
  }
  return {
    transform: (code, given = {}) => transform(rewriter, code, checked(given)),
    apply: async (paths, given = {}) => runOnFiles(rewriter, paths, checked(given)),
    search: async (paths, given = {}) =>
      runOnFiles((searcher ??= compileEngine("search", imports, options)), paths, checked(given)),
  };
}

/** @throws StramodError */
export function patternEngine(pattern: string): Engine {
  const processor = withRulesErrors(() => compilePatternSearch(pattern));
  return { processor, recipe: { kind: "pattern", pattern } };
}

function compileEngine(
  kind: keyof typeof RULE_COMPILERS,
  imports: ConfinedImports,
  { strategy, trace, exhaustive, externals = {} }: CompileOptions,
): Engine {
  const settings = { strategy, trace };
  const processor = imports.load((load) =>
    RULE_COMPILERS[kind]({ ...load, ...settings, externals: primitivesOf(externals) }),
  );
  // Functions cannot be sent to a thread.
  if (Object.keys(externals).length > 0) return { processor, exhaustive };
  const { main, include, record } = imports;
  return { processor, exhaustive, recipe: { kind, main, include, imports: record, ...settings } };
}

function transform(engine: Engine, code: string, options: TransformOptions): TransformResult {
  demand(typeof code === "string", "the code to transform must be a string");
  const { path } = options;
  demand(path === undefined || isSourcePath(path), `${path} is no JavaScript or TypeScript file`);
  checkOptions(options);
  const { text, mark } = withoutMark(code);
  const attempts: FileResult[] = [];
  for (const name of path === undefined ? SNIPPET_PATHS : [path]) {
    const task = taskFor(name, text, options);
    attempts.push(resultOf(name, text, runHere(engine.processor, task)));
    if (attempts.at(-1)!.errors[0]?.kind !== "syntax") break;
  }
  const result = attempts.find(({ errors }) => errors[0]?.kind !== "syntax") ?? attempts[0];
  const { status, edits, reports, errors, log } = result;
  if (status === "failed") throw new StramodError("source", describeError(result.path, errors[0]));
  return { code: mark + applyEdits(text, edits), changed: edits.length > 0, edits, reports, log };
}
