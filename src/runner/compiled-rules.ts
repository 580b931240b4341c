/** Rules or a pattern, ready to run on any thread, and the jobs that run them on files. */
import { dirname, resolve } from "node:path";
import { preloadParserFor } from "../documents/index.ts";
import {
  compilePatternSearch,
  type FileOptions,
  type FileProcessor,
  type Outcome,
  stageProject,
} from "../engine/index.ts";
import { type FileChange, preloadResolver, type Project, type Staged } from "../project/index.ts";
import type { ApplyOptions, CompileOptions, RuleOptions, SearchOptions } from "./contract/index.ts";
import { compileInTime, fileLimits, type Job } from "./executor/index.ts";
import type { JobLimits } from "./executor/limits.ts";
import { externalsOf } from "./externals.ts";
import { whyNotSource } from "./files/index.ts";
import { openProject, type ProjectSetup, sourceTexts } from "./files/project-files.ts";
import {
  asPrimitives,
  type CheckedFile,
  compileRecipe,
  fileHandler,
  type FileInput,
  type FileToCheck,
  type Recipe,
  RULE_COMPILERS,
  type StagingInput,
  type TypecheckInput,
} from "./jobs/file-job.ts";
import type { Callees, JobHandler } from "./jobs/handler.ts";
import { bundledFolder, type ConfinedImports, withRulesErrors } from "./rule-files/index.ts";

/** Up to this many files, a run tries to do without threads, and parses even what cannot match. */
export const FEW_FILES = 8;

export interface CompiledRules {
  /** For the calling thread; read it with `localProcessor`. It is dropped if it was interrupted. */
  processor: FileProcessor | undefined;
  readonly recipe: Recipe;
  readonly externals: Callees;
  readonly exhaustive?: boolean;
  /** If they are bound to one run; see `boundToProject`. */
  readonly run?: {
    readonly setup: ProjectSetup;
    readonly length: number;
    readonly hasCompiler: boolean;
    readonly absentClues: readonly string[];
    readonly onStatus?: SearchOptions["onStatus"];
    local?: Project;
  };
}

/** @throws StramodError */
export function compiledPattern(
  pattern: string,
  { timeout, exhaustive }: CompileOptions,
  asOtherSorts = false,
): CompiledRules {
  const processor = compileInTime("pattern", timeout, () =>
    withRulesErrors(() => compilePatternSearch(pattern, asOtherSorts)),
  );
  return {
    processor,
    recipe: { kind: "pattern", pattern, asOtherSorts },
    externals: {},
    exhaustive,
  };
}

let recipeCount = 0;

/** @throws StramodError */
export function compiledRules(
  kind: keyof typeof RULE_COMPILERS,
  imports: ConfinedImports,
  options: CompileOptions,
): CompiledRules {
  const { strategy, trace, exhaustive } = options;
  const externals = externalsOf(options.externals);
  const settings = { strategy, trace, bundledFolder: bundledFolder() };
  const processor = imports.load((load) =>
    RULE_COMPILERS[kind]({ ...load, ...settings, externals: asPrimitives(externals) }),
  );
  const { main, include, record } = imports;
  const names = Object.keys(externals);
  const recipe = {
    kind,
    id: ++recipeCount,
    main,
    include,
    imports: record,
    externals: names,
    ...settings,
  };
  return { processor, recipe, externals, exhaustive };
}

/** Whether the rules are a bundled codemod, or import one. */
export function usesCatalogue({ recipe }: CompiledRules): boolean {
  if (recipe.kind === "pattern") return false;
  const imported = [...recipe.imports.texts].flatMap(([path, text]) => (text ? path : []));
  const folder = resolve(recipe.bundledFolder);
  return [recipe.main.path, ...imported].some((path) => dirname(resolve(path)) === folder);
}

export function localProcessor(rules: CompiledRules): FileProcessor {
  return (rules.processor ??= compileRecipe(rules.recipe, rules.externals));
}

/** The same rules for one run in a project, whose sources are `length` characters long in all. */
export function boundToProject(
  rules: CompiledRules,
  setup: ProjectSetup,
  length: number,
  { args, contents, typecheck = false, onStatus }: ApplyOptions,
): CompiledRules {
  const hasCompiler = typecheck || localProcessor(rules).asksTypes === true;
  const types = hasCompiler ? { isOneText: contents !== undefined, typecheck } : undefined;
  const isWhole = setup.sources.length <= FEW_FILES || rules.exhaustive;
  const absentClues = isWhole ? [] : localProcessor(rules).absentClues(sourceTexts(setup), args);
  return {
    ...rules,
    recipe: { ...rules.recipe, project: setup, types } as Recipe,
    run: { setup, length, hasCompiler, absentClues, onStatus },
  };
}

/** The compiler cannot be stopped on the calling thread, nor shared with it. */
function onOneThread<Input, Output>(
  { run }: CompiledRules,
  job: Job<Input, Output>,
): Job<Input, Output> {
  if (!run?.hasCompiler) return job;
  return {
    ...job,
    limits: { ...job.limits, hasCompiler: true },
    local: undefined,
    onStatus: run.onStatus,
  };
}

export function typecheckJob(
  rules: CompiledRules,
  files: readonly FileToCheck[],
): Job<TypecheckInput, CheckedFile[]> {
  // The rules have come to an end on each of these files before.
  const limits = { seconds: 0, bytes: Infinity };
  return onOneThread(rules, {
    setup: rules.recipe,
    input: { files },
    limits,
    callees: rules.externals,
  });
}

function localProject({ run }: CompiledRules): Project | undefined {
  if (run === undefined) return undefined;
  preloadResolver();
  if (run.local === undefined) run.setup.sources.forEach(preloadParserFor);
  return (run.local ??= openProject(run.setup));
}

function discardLocal(rules: CompiledRules): void {
  rules.processor = undefined;
  if (rules.run !== undefined) rules.run.local = undefined;
}

/** The job of one file may be the one that has to read all the others. */
function limitsFor({ run }: CompiledRules, length: number, timeout: number | undefined): JobLimits {
  const { seconds } = fileLimits(length + (run?.length ?? 0), timeout);
  return { ...fileLimits(length), seconds };
}

export function stagingJob(
  rules: CompiledRules,
  changes: readonly FileChange[],
): Job<StagingInput, Staged> {
  const get = (): JobHandler<StagingInput, Staged> => {
    const project = localProject(rules)!;
    return (input) => stageProject(project, input.changes);
  };
  return onOneThread(rules, {
    setup: rules.recipe,
    input: { changes },
    // No rule runs here, so nothing can loop.
    limits: limitsFor(rules, 0, 0),
    local: { get, discard: () => discardLocal(rules), failureIn: () => undefined },
  });
}

export type FileJob = Job<FileInput, Outcome>;

type JobOptions = Pick<FileOptions, "split" | "whole" | "explain"> &
  Pick<FileInput, "cwd" | "linting">;

/** With `whole`, or if the text may be no source code, it is parsed in full even if no rule could apply. */
export function fileJob(
  rules: CompiledRules,
  path: string,
  text: string,
  { args, allowDrops, timeout }: RuleOptions,
  { split = false, whole = true, explain, cwd, linting }: JobOptions = {},
): FileJob {
  // A copy, since `import * as args` cannot be sent to a thread.
  const options = {
    args: { ...args },
    absentClues: rules.run?.absentClues,
    allowDrops,
    split,
    explain,
    whole: whole || explain !== undefined || whyNotSource(text) !== undefined,
  };
  return onOneThread<FileInput, Outcome>(rules, {
    setup: rules.recipe,
    input: { path, text, options, cwd: cwd && resolve(cwd), linting },
    limits: limitsFor(rules, text.length, timeout),
    size: text.length,
    callees: rules.externals,
    local: {
      get() {
        preloadParserFor(path);
        return fileHandler(localProcessor(rules), localProject(rules));
      },
      discard: () => discardLocal(rules),
      failureIn: (outcome) => (outcome.status === "failed" ? outcome.failure.kind : undefined),
    },
  });
}
