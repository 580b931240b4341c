import type { Definition, DynamicDefinition, DynamicName, Pattern, Rule, Strategy } from "./ast.ts";

/** Whether a pattern is matched or built. */
export type Use = "match" | "build";

/** What to do with each child. The functions here go one level down; recursion is the caller's. */
export interface Mappers {
  strategy(strategy: Strategy): Strategy;
  pattern(pattern: Pattern, use: Use): Pattern;
}

/** Maps the patterns and strategies directly in a pattern, in textual order. */
export function mapPattern(node: Pattern, use: Use, map: Mappers): Pattern {
  const child = (pattern: Pattern): Pattern => map.pattern(pattern, use);
  switch (node.kind) {
    case "template":
      return {
        ...node,
        parts: node.parts.map((part) =>
          typeof part === "string" ? part : { ...part, splice: map.pattern(part.splice, "build") },
        ),
      };
    case "construct":
      return { ...node, args: node.args.map(child) };
    case "list":
      return { ...node, elements: node.elements.map(child), tail: node.tail && child(node.tail) };
    case "generic":
      return { ...node, head: child(node.head), children: child(node.children) };
    case "annotated":
      return { ...node, term: child(node.term), annos: child(node.annos) };
    case "as":
    case "default":
    case "view":
    case "quotation":
      return { ...node, term: child(node.term) };
    case "apply":
      return {
        ...node,
        strategy: map.strategy(node.strategy),
        term: node.term && map.pattern(node.term, "build"),
      };
    default:
      return node;
  }
}

/** Maps the patterns and strategies directly in a strategy, or in its rules and definitions. */
export function mapStrategy(node: Strategy, map: Mappers): Strategy {
  const child = (strategy: Strategy): Strategy => map.strategy(strategy);
  const names = (list: DynamicName[]): DynamicName[] => list.map((name) => mapName(name, map));
  switch (node.kind) {
    case "match":
    case "build":
      return { ...node, pattern: map.pattern(node.pattern, node.kind) };
    case "sequence":
      return { ...node, steps: node.steps.map(child) };
    case "guarded":
      return { ...node, guard: child(node.guard), then: child(node.then), else: child(node.else) };
    case "trySome":
      return { ...node, left: child(node.left), right: child(node.right) };
    case "where":
    case "with":
    case "all":
    case "one":
    case "some":
    case "scope":
      return { ...node, body: child(node.body) };
    case "rule":
    case "lambda":
      return { ...node, rule: mapRule(node.rule, map) };
    case "let":
      return {
        ...node,
        definitions: node.definitions.map((definition) => mapDefinition(definition, map)),
        body: child(node.body),
      };
    case "switch":
      return {
        ...node,
        subject: child(node.subject),
        cases: node.cases.map(({ test, body }) => ({ test: child(test), body: child(body) })),
        otherwise: node.otherwise && child(node.otherwise),
      };
    case "call":
    case "primitive":
      return {
        ...node,
        strategies: node.strategies.map(child),
        terms: node.terms.map((term) => map.pattern(term, "build")),
      };
    case "congruence":
      return { ...node, args: node.args.map(child) };
    case "listCongruence":
      return { ...node, elements: node.elements.map(child), tail: node.tail && child(node.tail) };
    case "annoCongruence":
      return { ...node, term: child(node.term), annos: child(node.annos) };
    case "genericCongruence":
      return { ...node, head: child(node.head), children: child(node.children) };
    case "dynamicRules":
      return { ...node, definitions: node.definitions.map((each) => mapDynamic(each, map)) };
    case "dynamicScope":
      return { ...node, names: names(node.names), body: child(node.body) };
    case "fork":
    case "fixpoint": {
      const sets = { intersect: names(node.intersect), union: names(node.union) };
      return node.kind === "fork"
        ? { ...node, ...sets, left: child(node.left), right: child(node.right) }
        : { ...node, ...sets, body: child(node.body) };
    }
    default:
      return node;
  }
}

/** In the order of execution: left side, conditions, right side. */
export function mapRule(rule: Rule, map: Mappers): Rule {
  return {
    ...rule,
    left: map.pattern(rule.left, "match"),
    conditions: rule.conditions.map(({ kind, body }) => ({ kind, body: map.strategy(body) })),
    right: map.pattern(rule.right, "build"),
  };
}

export function mapDefinition(definition: Definition, map: Mappers): Definition {
  return {
    ...definition,
    termParameters: definition.termParameters.map((pattern) => map.pattern(pattern, "match")),
    body: definition.body && map.strategy(definition.body),
  };
}

function mapName(name: DynamicName, map: Mappers): DynamicName {
  if ("names" in name) return { ...name, names: map.pattern(name.names, "build") };
  return { ...name, label: name.label && map.pattern(name.label, "build") };
}

function mapDynamic(definition: DynamicDefinition, map: Mappers): DynamicDefinition {
  const { label, action } = definition;
  return {
    ...definition,
    label: label && { ...label, term: map.pattern(label.term, "build") },
    action: mapAction(action, map),
  };
}

function mapAction(action: DynamicDefinition["action"], map: Mappers): DynamicDefinition["action"] {
  switch (action.kind) {
    case "label":
      return action;
    case "define":
    case "add":
      return {
        ...action,
        rule: mapRule(action.rule, map),
        dependsOn: action.dependsOn && map.pattern(action.dependsOn, "build"),
      };
    case "identity":
    case "undefine":
      return { ...action, left: map.pattern(action.left, "match") };
    default:
      return { ...action, value: map.pattern(action.value, "build") };
  }
}

/** Is told of each node, parents first, and may answer `false` to skip what is below it. */
interface Visitor {
  strategy?(strategy: Strategy): boolean | void;
  pattern?(pattern: Pattern, use: Use): boolean | void;
}

/** Mappers that change nothing and show every node, at any depth, to the visitor. */
export function visiting(visitor: Visitor): Mappers {
  const map: Mappers = {
    strategy(node) {
      if (visitor.strategy?.(node) !== false) eachInStrategy(node, map);
      return node;
    },
    pattern(node, use) {
      if (visitor.pattern?.(node, use) !== false) eachInPattern(node, use, map);
      return node;
    },
  };
  return map;
}

/** Like `mapPattern`, for its effect. The common kinds are not copied. */
export function eachInPattern(node: Pattern, use: Use, map: Mappers): void {
  if (node.kind === "construct") for (const arg of node.args) map.pattern(arg, use);
  else if (node.kind !== "variable") mapPattern(node, use, map);
}

function eachInStrategy(node: Strategy, map: Mappers): void {
  switch (node.kind) {
    case "match":
    case "build":
      return void map.pattern(node.pattern, node.kind);
    case "sequence":
      return node.steps.forEach((step) => map.strategy(step));
    case "guarded":
      map.strategy(node.guard);
      map.strategy(node.then);
      return void map.strategy(node.else);
    case "call":
      for (const strategy of node.strategies) map.strategy(strategy);
      return node.terms.forEach((term) => map.pattern(term, "build"));
    case "rule":
      map.pattern(node.rule.left, "match");
      for (const { body } of node.rule.conditions) map.strategy(body);
      return void map.pattern(node.rule.right, "build");
    default:
      mapStrategy(node, map);
  }
}

/** Shows the visitor all that is in a definition. */
export function visitDefinition({ termParameters, body }: Definition, visitor: Visitor): void {
  const map = visiting(visitor);
  for (const pattern of termParameters) map.pattern(pattern, "match");
  if (body) map.strategy(body);
}

/** The variable that this very node names, if any. */
export function variableNamedBy(pattern: Pattern): string | undefined {
  const { kind } = pattern;
  return kind === "variable" || kind === "as" || kind === "run" ? pattern.name : undefined;
}

/**
 * The term variables that a strategy shares with its surroundings, in order of first occurrence.
 * Those in a `rules(…)` count, except for the dynamic rule's own term parameters.
 */
export function freeVariables(strategy: Strategy): Set<string> {
  return collectFree((map) => map.strategy(strategy));
}

/** The variables of some patterns, and the free ones of the strategies in them. */
export function patternVariables(...patterns: Pattern[]): Set<string> {
  return collectFree((map) => patterns.forEach((pattern) => map.pattern(pattern, "match")));
}

function collectFree(walk: (map: Mappers) => void): Set<string> {
  const free = new Set<string>();
  const addExcept = (declared: Iterable<string>, walkInner: (map: Mappers) => void): void => {
    const inner = collectFree(walkInner);
    for (const name of declared) inner.delete(name);
    for (const name of inner) free.add(name);
  };
  walk(
    visiting({
      pattern(node) {
        const name = variableNamedBy(node);
        if (name !== undefined) free.add(name);
      },
      strategy(node) {
        if (node.kind === "scope") {
          if (node.variables) addExcept(node.variables, (map) => map.strategy(node.body));
        } else if (node.kind === "lambda") {
          addExcept(patternVariables(node.rule.left), (map) => mapRule(node.rule, map));
        } else if (node.kind === "let") {
          for (const each of node.definitions) {
            addExcept(patternVariables(...each.termParameters), (map) => mapDefinition(each, map));
          }
          addExcept([], (map) => map.strategy(node.body));
        } else if (node.kind === "dynamicRules") {
          for (const each of node.definitions) {
            addExcept(each.termParameters, (map) => mapDynamic(each, map));
          }
        } else {
          return true;
        }
        return false;
      },
    }),
  );
  return free;
}

export function isListVariable(node: Pattern): boolean {
  return node.kind === "variable" && node.name.endsWith("*");
}
