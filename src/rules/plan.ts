/** Decides what a rule file runs on each file. */
import { basename } from "pathe";
import type { Entry, Program } from "../stratego/contract/program.ts";
import { errorInFile, type SourceText } from "../stratego/diagnostics/diagnostic.ts";
import { definitionKey } from "../stratego/runtime/strategy.ts";
import type { Strategy } from "../stratego/syntax/ast.ts";

/** A strategy for the whole `Program`, or rules to try at each node. */
export type Plan = { readonly strategy: string } | { readonly rules: readonly string[] };

const at = { start: 0, end: 0 };

export function entryKey(name: string): string {
  return definitionKey(name, 0, 0);
}

/** The main file's own definitions that have no parameters and that nothing else calls. */
function uncalled(program: Program, isRule: boolean): string[] {
  const names = program.ownDefinitions
    .filter((each) => each.isRule === isRule && each.modifiers.every((word) => word === "internal"))
    .filter((each) => each.strategyParameters.length + each.termParameters.length === 0)
    .map(({ name }) => name);
  return [...new Set(names)].filter((name) => !program.isCalled(entryKey(name)));
}

/** The lines `@strategy NAME if key=value` of a rule file, with which an argument picks what runs. */
export function alternativesIn(text: string): { strategy: string; key: string; value: string }[] {
  const lines = text.matchAll(/^[ \t/]*\*+ *@strategy +(\S+) +if +([^\s=]+)=(\S*)/gm);
  return [...lines].map(([, strategy, key, value]) => ({ strategy, key, value }));
}

const EACH_NODE = "(each node) ";

/** A `strategy`, which no program can spell, that tries just this rule at each node. */
export function atEachNode(rule: string): string {
  return EACH_NODE + rule;
}

/** The plan, or `undefined` if the file has nothing to run, as a module of helpers may not. */
export function findPlan(program: Program, main: SourceText, strategy?: string): Plan | undefined {
  if (strategy?.startsWith(EACH_NODE)) return { rules: [strategy.slice(EACH_NODE.length)] };
  if (strategy !== undefined) return { strategy };
  if (program.lookUp(entryKey("main")) !== undefined) return { strategy: "main" };
  const rules = uncalled(program, true);
  if (rules.length > 0) return { rules };
  // A codemod that others import cannot have a `main`, which would merge with theirs.
  const namesake = basename(main.path).replace(/\.str2?$/, "");
  return program.lookUp(entryKey(namesake))?.owner === "user" ? { strategy: namesake } : undefined;
}

/** @throws StaticError */
export function planOf(program: Program, main: SourceText, strategy?: string): Plan {
  const plan = findPlan(program, main, strategy);
  if (plan !== undefined) return plan;
  const [candidate] = uncalled(program, false);
  const advice = candidate === undefined ? "" : `, or run one with --strategy ${candidate}`;
  const message =
    "there is nothing to run: define `main`, or write a rule such as " +
    `\`Name: |[ before ]| -> |[ after ]|\`${advice}`;
  throw errorInFile(main.path, message);
}

export function namesIn(plan: Plan): readonly string[] {
  return "rules" in plan ? plan.rules : [plan.strategy];
}

export function callOf(name: string): Strategy {
  return { kind: "call", at, name, strategies: [], terms: [] };
}

/** The first of the rules that applies, or else `id`. */
function choiceOf(rules: readonly string[]): Strategy {
  return rules.reduceRight<Strategy>(
    (rest, name) => ({
      kind: "guarded",
      at,
      guard: callOf(name),
      then: { kind: "id", at },
      else: rest,
    }),
    { kind: "id", at },
  );
}

/** For rules this is `bottomup(try(…))`, spelled out since a rule file may shadow those names. */
export function entryOf(plan: Plan): Entry {
  if ("strategy" in plan) return { name: plan.strategy };
  const name = "(each node)";
  const steps: Strategy[] = [{ kind: "all", at, body: callOf(name) }, choiceOf(plan.rules)];
  const body: Strategy = { kind: "sequence", at, steps };
  const visit = {
    at,
    name,
    modifiers: [],
    strategyParameters: [],
    termParameters: [],
    body,
    isRule: false,
  };
  return { syntax: { kind: "let", at, definitions: [visit], body: callOf(name) } };
}
