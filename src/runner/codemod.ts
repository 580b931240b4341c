import { isDocumentPath } from "../documents/index.ts";
import { isSourcePath } from "../javascript/text/dialect.ts";
import { applyEdits } from "../javascript/text/edits.ts";
import { remembered } from "../javascript/tree/memo.ts";
import { alternativesIn } from "../rules/plan.ts";
import type { SourceText } from "../stratego/diagnostics/diagnostic.ts";
import { runOnFiles } from "./batch.ts";
import {
  boundToProject,
  type CompiledRules,
  compiledRules,
  fileJob,
  localProcessor,
} from "./compiled-rules.ts";
import type {
  CompileOptions,
  FileResult,
  RuleOptions,
  TransformOptions,
  TransformResult,
} from "./contract/api-types.ts";
import { demandRunGoesOn } from "./contract/job-failure.ts";
import { AS_LINTER, type LintingCodemod } from "./contract/linter.ts";
import { checkOptions, stringsOf } from "./contract/option-checks.ts";
import { demand, StramodError } from "./contract/stramod-error.ts";
import { describeError } from "./contract/wording.ts";
import { compileInTime } from "./executor/compile-time.ts";
import { Executor } from "./executor/index.ts";
import { withoutMark } from "./files/encoding.ts";
import { projectSetupOf } from "./files/project-files.ts";
import { resultOf } from "./jobs/file-results.ts";
import { createLinter } from "./lint-text.ts";
import { withDefinition } from "./rule-files/bare-rules.ts";
import { checkArgs, headerOf } from "./rule-files/header.ts";
import { codemodName, type UnsavedFiles } from "./rule-files/lookup.ts";
import { ConfinedImports } from "./rule-files/module-access.ts";

/** The names under which code without one is tried: `<T>x` needs the second, Flow the third. */
const SNIPPET_PATHS = ["input.tsx", "input.ts", "input.js"];

/**
 * With `mayBeBare`, the text may be one rule without a name, or a strategy. Without an `executor`,
 * each call has one of its own, which ends with it.
 * @throws StramodError
 */
export function createCodemod(
  source: SourceText,
  options: CompileOptions,
  {
    mayBeBare = false,
    executor,
    unsaved,
  }: { mayBeBare?: boolean; executor?: Executor; unsaved?: UnsavedFiles } = {},
): LintingCodemod {
  const name = source.path;
  const { imports, rewriter, header, warnings } = compileInTime(name, options.timeout, () => {
    const main = mayBeBare ? withDefinition(source) : source;
    const imports = new ConfinedImports(main, stringsOf(options.include), unsaved);
    const rewriter = compiledRules("rewrite", imports, options);
    const warnings = rewriter.processor!.warnings!();
    return { imports, rewriter, header: headerOf(main.text), warnings };
  });
  const alternatives = alternativesIn(source.text);
  const others = new Map<string, CompiledRules>();
  /** Each strategy is compiled on its own, as what it can call decides the kind of run. */
  function rulesFor(kind: "rewrite" | "search", { args }: RuleOptions): CompiledRules {
    const picked = alternatives.find(({ key, value }) => args?.[key] === value);
    const strategy = options.strategy ?? picked?.strategy;
    if (kind === "rewrite" && strategy === options.strategy) return rewriter;
    return remembered(others, `${kind} ${strategy}`, () =>
      compileInTime(name, options.timeout, () =>
        compiledRules(kind, imports, { ...options, strategy }),
      ),
    );
  }
  function check(method: "transform" | "apply" | "codemod.search", given: RuleOptions): void {
    checkOptions(method, given);
    checkArgs(codemodName(name), header, given.args);
  }
  function run(code: string, given: TransformOptions): TransformResult {
    check("transform", given);
    const rules = rulesFor("rewrite", given);
    // A thread would keep the compiler, and what it has read of the disk.
    const used = (localProcessor(rules).asksTypes ? undefined : executor) ?? new Executor();
    try {
      return transform(rules, code, given, used);
    } finally {
      if (used !== executor) used.close();
    }
  }
  return {
    warnings,
    transform: (code, given = {}) => run(code, given),
    [AS_LINTER](given) {
      // No argument would help a project codemod, so that is said first.
      const linter = createLinter(rulesFor("rewrite", given), source, given);
      check("transform", given);
      return linter;
    },
    async apply(paths, given = {}) {
      check("apply", given);
      return runOnFiles(rulesFor("rewrite", given), paths, given, executor);
    },
    async search(paths, given = {}) {
      check("codemod.search", given);
      return runOnFiles(rulesFor("search", given), paths, given, executor);
    },
  };
}

/** Types come from the current folder, as if the code lay at that path. */
function withTypesFor(rules: CompiledRules, path: string): CompiledRules {
  const { asksTypes, reach } = localProcessor(rules);
  if (!asksTypes || reach === "all-or-nothing") return rules;
  const options = { contents: new Uint8Array() };
  return boundToProject(rules, projectSetupOf([path], [], options), 0, options);
}

function transform(
  rules: CompiledRules,
  code: string,
  options: TransformOptions,
  executor: Executor,
): TransformResult {
  demand(typeof code === "string", "the code to transform must be a string");
  const { path } = options;
  demand(
    path === undefined || isSourcePath(path) || isDocumentPath(path),
    `${path} is no JavaScript or TypeScript file, nor a document that holds such code`,
  );
  const { text, mark } = withoutMark(code);
  const attempts: FileResult[] = [];
  for (const name of path === undefined ? SNIPPET_PATHS : [path]) {
    const answer = executor.runSync(fileJob(withTypesFor(rules, name), name, text, options));
    demandRunGoesOn(answer.failure);
    attempts.push(resultOf(name, text, answer));
    if (attempts.at(-1)!.errors[0]?.kind !== "syntax") break;
  }
  const result = attempts.find(({ errors }) => errors[0]?.kind !== "syntax") ?? attempts[0];
  const { status, edits, reports, errors, log } = result;
  if (status === "failed") throw new StramodError("source", describeError(result.path, errors[0]));
  return {
    code: mark + applyEdits(text, edits),
    changed: edits.length > 0,
    edits,
    reports,
    log,
  };
}
