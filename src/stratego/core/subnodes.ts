import type { Term } from "../../terms/term.ts";
import type { Callee, Core, CorePattern, Native, Occurrence, Procedure, Variable } from "./core.ts";

const NOTHING: readonly never[] = [];

/** Maps the strategies directly in a strategy. */
export function mapCore(node: Core, map: (child: Core) => Core): Core {
  const each = (children: Core[]): Core[] => children.map((child) => map(child));
  switch (node.kind) {
    case "id":
    case "fail":
    case "build":
      return node;
    case "match":
      return node.rest.length === 0
        ? node
        : { kind: "match", pattern: node.pattern, rest: each(node.rest) };
    case "sequence":
      return { kind: "sequence", steps: each(node.steps) };
    case "scope":
      return { kind: "scope", variables: node.variables, body: map(node.body) };
    case "guarded":
      return {
        kind: "guarded",
        guard: map(node.guard),
        then: map(node.then),
        else: map(node.else),
      };
    case "let":
      return {
        ...node,
        definitions: node.definitions.map((local) => ({ ...local, body: map(local.body) })),
        body: map(node.body),
      };
    case "call":
    case "native":
      return node.strategies.length === 0 ? node : { ...node, strategies: each(node.strategies) };
    case "congruence":
      return { ...node, args: each(node.args) };
    case "listCongruence":
      return { ...node, args: each(node.args), tail: node.tail && map(node.tail) };
    case "dispatch":
      return { ...node, cases: node.cases.map(({ keys, body }) => ({ keys, body: map(body) })) };
    default:
      return { ...node, body: map(node.body) };
  }
}

/** The strategies directly in a strategy. */
function childrenOfCore(node: Core): readonly Core[] {
  switch (node.kind) {
    case "id":
    case "fail":
    case "build":
      return NOTHING;
    case "match":
      return node.rest;
    case "sequence":
      return node.steps;
    case "guarded":
      return [node.guard, node.then, node.else];
    case "let":
      return [...node.definitions.map(({ body }) => body), node.body];
    case "call":
    case "native":
      return node.strategies;
    case "congruence":
      return node.args;
    case "listCongruence":
      return node.tail ? [...node.args, node.tail] : node.args;
    case "dispatch":
      return node.cases.map(({ body }) => body);
    default:
      return [node.body];
  }
}

/** A strategy and all those in it, parents first. */
export function nodesOf(root: Core): Core[] {
  const nodes = [root];
  for (let index = 0; index < nodes.length; index++) {
    const children = childrenOfCore(nodes[index]);
    for (let child = 0; child < children.length; child++) nodes.push(children[child]);
  }
  return nodes;
}

export function partsOf(pattern: CorePattern): readonly CorePattern[] {
  switch (pattern.kind) {
    case "variable":
    case "wildcard":
    case "constant":
      return NOTHING;
    case "construct":
      return pattern.args;
    case "list":
      return pattern.tail ? [...pattern.elements, pattern.tail] : pattern.elements;
    case "run":
      return pattern.of ? [pattern.of] : [];
    case "view":
      return [pattern.term];
    case "template":
      return pattern.parts.flatMap((part) => (typeof part === "string" ? [] : [part.splice]));
    default:
      return pattern.parts;
  }
}

/** Some patterns and all those in them. */
export function subpatternsOf(...roots: CorePattern[]): CorePattern[] {
  for (let index = 0; index < roots.length; index++) {
    const parts = partsOf(roots[index]);
    for (let part = 0; part < parts.length; part++) roots.push(parts[part]);
  }
  return roots;
}

/** The patterns, at any depth, that belong to this very node. */
export function patternsOf(node: Core): readonly CorePattern[] {
  const { kind } = node;
  if (kind === "match" || kind === "build") return subpatternsOf(node.pattern);
  return kind === "call" || kind === "native" ? subpatternsOf(...node.terms) : NOTHING;
}

function calleesOf(node: Core): readonly Callee[] {
  if (node.kind === "reference") return [...node.overloads.values()];
  return node.kind === "call" ? [node.callee] : NOTHING;
}

/** What a strategy uses of the definition around it. */
export function freeIn(root: Core): { occurrences: Occurrence[]; callees: Callee[] } {
  const declared = new Set<Variable | Callee>();
  const free: ReturnType<typeof freeIn> = { occurrences: [], callees: [] };
  // Parents come first, so a name is declared before it is met.
  for (const node of nodesOf(root)) {
    if (node.kind === "scope") for (const variable of node.variables) declared.add(variable);
    for (const each of node.kind === "let" ? node.definitions : NOTHING) {
      for (const name of [each.local, ...each.strategyParameters, ...each.termParameters])
        declared.add(name);
    }
    for (const pattern of patternsOf(node)) {
      if (pattern.kind === "variable" && !declared.has(pattern.variable))
        free.occurrences.push(pattern);
    }
    for (const callee of calleesOf(node)) {
      if (callee.kind !== "procedure" && !declared.has(callee)) free.callees.push(callee);
    }
  }
  return free;
}

/** What a procedure uses, and all those that it can reach. */
export interface Uses {
  /** Those that run as strategies. */
  readonly natives: Set<Native>;
  /** Those that are part of a pattern. */
  readonly views: Set<Native>;
  /** The strings and the imported terms. */
  readonly literals: Set<Term>;
}

export function usesOf(entry: Procedure): Uses {
  const uses: Uses = { natives: new Set(), views: new Set(), literals: new Set() };
  const reached = new Set([entry]);
  function notePattern(pattern: CorePattern): void {
    if (pattern.kind === "constant") uses.literals.add(pattern.value);
    else if (pattern.kind === "view") uses.views.add(pattern.native);
    else if (pattern.kind === "template")
      for (const part of pattern.parts) if (typeof part === "string") uses.literals.add(part);
    partsOf(pattern).forEach(notePattern);
  }
  function note(node: Core): void {
    const { kind } = node;
    if (kind === "match" || kind === "build") notePattern(node.pattern);
    else if (kind === "call" || kind === "native") node.terms.forEach(notePattern);
    if (kind === "native") uses.natives.add(node.native);
    else if (kind === "call" || kind === "reference") {
      for (const callee of calleesOf(node)) if (callee.kind === "procedure") reached.add(callee);
    }
  }
  for (const procedure of reached) nodesOf(procedure.body).forEach(note);
  return uses;
}
