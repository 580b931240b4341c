/** Loads rule files with JavaScript as their host. */
import { join, normalize } from "pathe";
import type { LoadOptions, Program } from "../stratego/contract/program.ts";
import {
  type Diagnostic,
  type SourceText,
  StaticError,
} from "../stratego/diagnostics/diagnostic.ts";
import { loadProgram } from "../stratego/index.ts";
import { keyOf } from "../stratego/runtime/strategy.ts";
import { javascriptHost } from "./host.ts";
import { alternativesIn, entryKey, findPlan, namesIn, type Plan } from "./plan.ts";
import { warningsOf } from "./warnings/index.ts";

export interface RulesOptions extends Omit<LoadOptions, "host"> {
  /** The entry, in place of `main`. */
  readonly strategy?: string;
  readonly trace?: boolean;
  /** Holds the rule files that came with the tool. */
  readonly bundledFolder?: string;
}

/** Whether a rule file is the user's, who can act on advice about it. */
export function isUsersOwn(
  { path }: SourceText,
  { bundledFolder }: Pick<RulesOptions, "bundledFolder">,
): boolean {
  return bundledFolder === undefined || !normalize(path).startsWith(join(bundledFolder, "/"));
}

/** @throws StaticError */
export function loadWithJavaScript(options: RulesOptions): Program {
  const isShielded = (source: SourceText): boolean => !isUsersOwn(source, options);
  return loadProgram({ ...options, host: javascriptHost, isShielded });
}

/** The warnings of rules that are about to run. One of several entries leaves the others unused. */
export function warningsOfRun(program: Program, rules: RulesOptions): Diagnostic[] {
  const plan = rules.strategy === undefined ? findPlan(program, rules.main) : undefined;
  return warningsOf(program, entriesOf(program, plan, rules.main), (source) =>
    isUsersOwn(source, rules),
  );
}

/** A module that has nothing to run is there to be imported, so any of it may be used. */
function entriesOf(program: Program, plan: Plan | undefined, main: SourceText): string[] {
  if (plan === undefined) return program.ownDefinitions.map(keyOf);
  const alternatives = alternativesIn(main.text).map(({ strategy }) => strategy);
  return [...namesIn(plan), ...alternatives].map(entryKey);
}

/** The errors of a rule file or, if it has none, the warnings of the modules that are wanted. */
export function checkRules(
  options: RulesOptions,
  isWanted?: (source: SourceText) => boolean,
): readonly Diagnostic[] {
  try {
    const program = loadWithJavaScript(options);
    const plan = findPlan(program, options.main, options.strategy);
    if (options.strategy !== undefined) program.compile({ name: options.strategy });
    return warningsOf(program, entriesOf(program, plan, options.main), isWanted);
  } catch (error) {
    if (error instanceof StaticError) return error.diagnostics;
    throw error;
  }
}
