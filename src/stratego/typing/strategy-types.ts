import type { Span } from "../../terms/span.ts";
import type { Namespace } from "../core/context.ts";
import { definitionKey, keyOf, keyOfSignature } from "../runtime/strategy.ts";
import type {
  Definition,
  DynamicDefinition,
  Module,
  Pattern,
  Strategy,
  StrategyType,
  Type,
} from "../syntax/ast.ts";
import { ANY, UNTYPED } from "../syntax/types.ts";
import {
  freeVariables,
  mapDefinition,
  mapStrategy,
  patternVariables,
  visiting,
} from "../syntax/walk.ts";
import { typeOfCall, typeOfCongruence } from "./call-types.ts";
import { typeOfBuild, typeOfMatch } from "./pattern-types.ts";
import { NO_RESULT, TypeRelations } from "./type-relations.ts";
import {
  afterTest,
  type Expectation,
  expectType,
  forked,
  SUBJECT,
  type TypingScope,
} from "./typing-scope.ts";

/** Gives the function that checks one clause, whose overlays are expanded. */
export function signatureChecker(
  namespace: Namespace,
  modules: readonly Module[],
): (clause: Definition, warn: TypingScope["warn"]) => void {
  const signatures = new Map<string, StrategyType>();
  for (const { definitions, typeSignatures } of modules) {
    for (const each of definitions) if (each.type) signatures.set(keyOf(each), each.type);
    for (const each of typeSignatures) signatures.set(keyOfSignature(each), each.type);
  }
  const relations = new TypeRelations(namespace.signature);
  return (clause, warn) => {
    const type = signatures.get(keyOf(clause));
    if (type === undefined && !holdsTypedDefinition(clause, signatures)) return;
    checkClause(
      {
        namespace,
        relations,
        signatures,
        locals: new Map(),
        variables: new Map(),
        isChecked: false,
        warn,
      },
      clause,
      type,
    );
  };
}

function dynamicRuleType(
  signatures: TypingScope["signatures"],
  { name, strategyParameters, termParameters }: DynamicDefinition,
): StrategyType | undefined {
  return signatures.get(definitionKey(name, strategyParameters.length, termParameters.length));
}

function holdsTypedDefinition(clause: Definition, signatures: TypingScope["signatures"]): boolean {
  let found = false;
  const strategy = (node: Strategy): void => {
    found ||= node.kind === "let" && node.definitions.some(({ type }) => type);
    found ||=
      node.kind === "dynamicRules" &&
      node.definitions.some((each) => dynamicRuleType(signatures, each));
  };
  mapDefinition(clause, visiting({ strategy }));
  return found;
}

function checkClause(
  outer: TypingScope,
  clause: Definition,
  declared: StrategyType | undefined,
): void {
  const { name, strategyParameters, termParameters, body } = clause;
  if (body === undefined) return;
  const type = outer.relations.fromInside(declared ?? UNTYPED);
  const parameters = strategyParameters.map(
    (each, index) => [each, type.strategies[index] ?? UNTYPED] as const,
  );
  const locals = new Map([...outer.locals, ...parameters]);
  const scope = { ...forked(outer), locals, isChecked: outer.isChecked || declared !== undefined };
  for (const variable of patternVariables(...termParameters)) scope.variables.delete(variable);
  termParameters.forEach((pattern, index) => {
    typeOfMatch(scope, pattern, {
      type: type.terms[index] ?? ANY,
      place: `term argument ${index + 1} of \`${name}\``,
    });
  });
  const [input, output] = type.preserves ? [SUBJECT, SUBJECT] : [type.input, type.output];
  typeOfResult(scope, body, input, {
    type: output,
    place: type.preserves ? `\`${name}\`` : `the result of \`${name}\``,
  });
}

function checkDynamicRule(scope: TypingScope, definition: DynamicDefinition): void {
  const { name, strategyParameters, action, at } = definition;
  if (!("rule" in action))
    return checkParts(scope, { kind: "dynamicRules", definitions: [definition], at });
  const termParameters = definition.termParameters.map((each): Pattern => ({
    kind: "variable",
    name: each,
    at,
  }));
  const body: Strategy = { kind: "rule", rule: action.rule, at };
  const clause = {
    name,
    modifiers: [],
    strategyParameters,
    termParameters,
    body,
    isRule: true,
    at,
  };
  checkClause(scope, clause, dynamicRuleType(scope.signatures, definition));
}

/** Checks a strategy on a subject of that type. A result that is not `wanted` is blamed on the step that makes it. */
export function typeOfResult(
  scope: TypingScope,
  node: Strategy,
  subject: Type,
  wanted?: Expectation,
  subjectAt?: Span,
): Type {
  const checked = (type: Type): Type => (
    expectType(scope, node.at, type, wanted, "what this gives"),
    type
  );
  switch (node.kind) {
    case "id":
      return checked(subject);
    case "fail":
      return NO_RESULT;
    case "match":
      return checked(afterMatch(scope, node.pattern, subject));
    case "build":
      return typeOfBuild(scope, node.pattern, subject, wanted);
    case "is":
    case "cast":
      return checked(afterTest(scope, subject, scope.relations.instance(node.type, new Map())));
    case "where":
    case "with":
      typeOfResult(scope, node.body, subject);
      return checked(subject);
    case "sequence": {
      let [type, at] = [subject, subjectAt];
      for (const step of node.steps) {
        type = typeOfResult(scope, step, type, step === node.steps.at(-1) ? wanted : undefined, at);
        if (type === NO_RESULT) break;
        at = step.kind === "build" ? step.pattern.at : undefined;
      }
      return type;
    }
    case "guarded": {
      const { guard, then, at } = node;
      const steps = then.kind === "id" ? [guard] : [guard, then];
      return typeOfBranches(scope, [{ kind: "sequence", steps, at }, node.else], subject, wanted);
    }
    case "switch": {
      typeOfResult(scope, node.subject, subject);
      for (const { test } of node.cases) typeOfResult(forked(scope), test, ANY);
      const bodies = [
        ...node.cases.map(({ body }) => body),
        ...(node.otherwise ? [node.otherwise] : []),
      ];
      return typeOfBranches(scope, bodies, subject, wanted);
    }
    case "rule": {
      const { left, conditions, right } = node.rule;
      const matched = afterMatch(scope, left, subject);
      for (const { body } of conditions) typeOfResult(scope, body, matched);
      return typeOfBuild(scope, right, matched, wanted);
    }
    case "lambda":
      return withFresh(scope, patternVariables(node.rule.left), () =>
        typeOfResult(scope, { ...node, kind: "rule" }, subject, wanted),
      );
    case "scope":
      return withFresh(scope, node.variables ?? freeVariables(node.body), () =>
        typeOfResult(scope, node.body, subject, wanted),
      );
    case "let": {
      const locals = node.definitions.map((each) => [keyOf(each), each.type ?? UNTYPED] as const);
      const inner = { ...scope, locals: new Map([...scope.locals, ...locals]) };
      for (const each of node.definitions) checkClause(inner, each, each.type);
      return typeOfResult(inner, node.body, subject, wanted);
    }
    case "call":
      return typeOfCall(scope, node, subject, wanted, subjectAt);
    case "congruence":
      return typeOfCongruence(scope, node, subject, wanted);
    case "dynamicScope":
      return typeOfResult(scope, node.body, subject, wanted);
    case "dynamicRules":
      for (const each of node.definitions) checkDynamicRule(forked(scope), each);
      return checked(subject);
    default:
      checkParts(forked(scope), node);
      return ANY;
  }
}

function afterMatch(scope: TypingScope, pattern: Pattern, subject: Type): Type {
  const matched = typeOfMatch(scope, pattern, { type: subject, place: "the subject" });
  let isProjection = false;
  visiting({ pattern: ({ kind }) => void (isProjection ||= kind === "apply") }).pattern(
    pattern,
    "match",
  );
  return isProjection ? ANY : matched;
}

/** For a strategy that tells nothing of the subjects of its parts. */
function checkParts(scope: TypingScope, node: Strategy): void {
  mapStrategy(node, {
    strategy: (child) => (typeOfResult(scope, child, ANY), child),
    pattern(child, use) {
      if (use === "match") afterMatch(scope, child, ANY);
      else typeOfBuild(scope, child, ANY);
      return child;
    },
  });
}

function typeOfBranches(
  scope: TypingScope,
  branches: readonly Strategy[],
  subject: Type,
  wanted?: Expectation,
): Type {
  const { relations, variables } = scope;
  const outcomes = branches.map((branch) => {
    const inner = forked(scope);
    return { type: typeOfResult(inner, branch, subject, wanted), variables: inner.variables };
  });
  for (const outcome of outcomes) {
    for (const [name, type] of outcome.variables)
      variables.set(name, relations.either(variables.get(name) ?? NO_RESULT, type));
  }
  return outcomes.reduce((joined, { type }) => relations.either(joined, type), NO_RESULT);
}

function withFresh<Result>(
  { variables }: TypingScope,
  names: Iterable<string>,
  check: () => Result,
): Result {
  const outer = Array.from(names, (name) => [name, variables.get(name)] as const);
  for (const [name] of outer) variables.delete(name);
  const result = check();
  for (const [name, type] of outer) {
    if (type === undefined) variables.delete(name);
    else variables.set(name, type);
  }
  return result;
}
