/**
 * `innermost(s)` as the library defines it walks each result again, although most of that is made
 * of subterms that are already normal. If `s` is pure, nobody can tell that those are skipped.
 */
import type { Term } from "../../terms/term.ts";
import {
  alternativesOf,
  build,
  call,
  choice,
  type Core,
  type CorePattern,
  ID,
  match,
  native,
  NO_PARAMETERS,
  plainCallee,
  Procedure,
  read,
  scope,
  sequence,
  type Variable,
  written,
} from "../core/core.ts";
import { FAILURE } from "../runtime/strategy.ts";
import { demandsOf } from "./demands.ts";
import { isPure } from "./purity.ts";
import { alwaysBuilds } from "./totality.ts";

const MAX_CALL_DEPTH = 4;

interface Helpers {
  /** Normalises a term whose children are normal. */
  readonly reduce: Procedure;
  /** Normalises any term, and remembers what is normal. */
  readonly revisit: Procedure;
  /** The constructors at which some rule may apply; missing if that may be any. */
  readonly roots: ReadonlySet<unknown> | undefined;
}

/** The body for `self`, which is `innermost(rules)`; or nothing if the plain one must stay. */
export function fasterInnermost(rules: Procedure, self: Procedure): Core | undefined {
  if (!isPure(rules)) return undefined;
  // Owned by the user, so that rules that rewrite for ever are stopped like any endless recursion.
  const about = { name: "innermost", owner: "user" } as const;
  const rootKeys = demandsOf(rules.body).get("")?.keys;
  const roots = rootKeys && new Set(rootKeys);
  const reduce: Procedure = new Procedure(about, NO_PARAMETERS, () =>
    choice([
      ...rulesOf(rules.body, 0).map((rule) => normalising(rule, { reduce, revisit, roots })),
      ID,
    ]),
  );
  const revisit: Procedure = new Procedure(about, NO_PARAMETERS, () => {
    const { isKnown, remember } = normalForms();
    return choice([
      isKnown,
      sequence({ kind: "all", body: call(revisit) }, call(reduce), remember),
    ]);
  });
  return sequence({ kind: "all", body: call(self) }, call(reduce));
}

function normalForms(): { isKnown: Core; remember: Core } {
  const state = (): WeakSet<Term & object> => new WeakSet();
  return {
    isKnown: native("is-normal", (session, term) =>
      typeof term === "object" && session.state(state).has(term) ? term : FAILURE,
    ),
    remember: native("remember-normal", (session, term) => {
      if (typeof term === "object") session.state(state).add(term);
      return term;
    }),
  };
}

/** The alternatives of a choice, and those of the rules that it calls. */
function rulesOf(node: Core, depth: number): Core[] {
  return alternativesOf(node).flatMap((alternative) => {
    const callee = plainCallee(alternative);
    if (callee?.kind !== "procedure" || depth === MAX_CALL_DEPTH) return [alternative];
    const rules = rulesOf(callee.body, depth + 1);
    return rules.some((rule) => partsOfRule(rule)) ? rules : [alternative];
  });
}

interface RuleParts {
  variables: Variable[];
  left: CorePattern;
  /** The match and the conditions. */
  tests: Core[];
  right: CorePattern;
}

function partsOfRule(rule: Core): RuleParts | undefined {
  if (rule.kind === "scope") {
    const parts = partsOfRule(rule.body);
    parts?.variables.push(...rule.variables);
    return parts;
  }
  if (rule.kind !== "sequence") return undefined;
  const [first, last] = [rule.steps[0], rule.steps.at(-1)!];
  if (first.kind !== "match" || last.kind !== "build" || !alwaysBuilds(last.pattern))
    return undefined;
  return {
    variables: [],
    left: first.pattern,
    tests: rule.steps.slice(0, -1),
    right: last.pattern,
  };
}

/** A rule that also normalises its result: node by node as it is built, where that can be done. */
function normalising(rule: Core, helpers: Helpers): Core {
  const parts = partsOfRule(rule);
  if (parts === undefined) return sequence(rule, call(helpers.revisit));
  const normal = new Set<Variable>();
  for (const child of childrenOf(parts.left)) addVariablesAtNodes(child, normal);
  const result = buildNormal(parts.right, normal, helpers);
  return scope(parts.variables, sequence(...parts.tests, result));
}

function childrenOf(pattern: CorePattern): CorePattern[] {
  if (pattern.kind === "construct") {
    // The extras of a short form are an empty list that is not in the term.
    return pattern.args.slice(0, pattern.shape.otherForm?.arity);
  }
  if (pattern.kind === "both") return pattern.parts.flatMap(childrenOf);
  // A tail is no node of the term, so it has not been tried; its elements have.
  if (pattern.kind !== "list") return [];
  return [...pattern.elements, ...(pattern.tail ? childrenOf(pattern.tail) : [])];
}

function addVariablesAtNodes(pattern: CorePattern, found: Set<Variable>): void {
  if (pattern.kind === "variable") found.add(pattern.variable);
  for (const part of pattern.kind === "both" ? pattern.parts : childrenOf(pattern))
    addVariablesAtNodes(part, found);
}

function buildNormal(pattern: CorePattern, normal: Set<Variable>, helpers: Helpers): Core {
  if (isNormal(pattern, normal, helpers)) return build(pattern);
  // A host's factory may change the children that it is given.
  if (pattern.kind !== "construct" || pattern.shape.isHosts) {
    return sequence(build(pattern), call(helpers.revisit));
  }
  const children: Variable[] = [];
  const steps: Core[] = [];
  const args = pattern.args.map((arg) => {
    if (isNormal(arg, normal, helpers)) return arg;
    const child: Variable = { name: "normal" };
    children.push(child);
    steps.push(buildNormal(arg, normal, helpers), match(written(child)));
    return read(child);
  });
  const node = build({ kind: "construct", shape: pattern.shape, args });
  return scope(
    children,
    sequence(...steps, node, mayReduce(pattern, helpers) ? call(helpers.reduce) : ID),
  );
}

function mayReduce({ shape }: CorePattern & { kind: "construct" }, { roots }: Helpers): boolean {
  return roots?.has(shape.ctor) ?? true;
}

/** Whether it is made only of normal variables, and of constructors at which no rule applies. */
function isNormal(pattern: CorePattern, normal: Set<Variable>, helpers: Helpers): boolean {
  if (pattern.kind === "variable") return normal.has(pattern.variable);
  if (pattern.kind !== "construct" || pattern.shape.isHosts || mayReduce(pattern, helpers))
    return false;
  return pattern.args.every((arg) => isNormal(arg, normal, helpers));
}
