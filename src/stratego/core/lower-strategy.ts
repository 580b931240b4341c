import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import { diagnosticAt } from "../diagnostics/diagnostic.ts";
import { inShort } from "../runtime/operations.ts";
import { typeTest } from "../runtime/sort-tests.ts";
import {
  FailedWith,
  FAILURE,
  keyOf,
  RuntimeError,
  shownName,
  splitKey,
} from "../runtime/strategy.ts";
import type { Definition, Rule, Strategy } from "../syntax/ast.ts";
import { typeText } from "../syntax/types.ts";
import { patternVariables } from "../syntax/walk.ts";
import type { Context, Surroundings } from "./context.ts";
import {
  type Abstraction,
  build,
  choice,
  type Core,
  FAIL,
  freshParameters,
  ID,
  type Local,
  match,
  native,
  type Parameters,
  type Procedure,
  read,
  scope,
  sequence,
  type Variable,
  where,
  written,
} from "./core.ts";
import { findCallee, lowerCall, lowerCongruence, lowerPrimitive } from "./lower-call.ts";
import { lowerBuild, lowerMatch } from "./lower-pattern.ts";
import { Variables } from "./variables.ts";

/** Lowers one clause of a top-level definition, reporting its static errors. */
export function lowerClause(surroundings: Surroundings, procedure: Procedure): Core {
  const variables = new Variables(surroundings.report);
  const { definition, owner, source } = surroundings;
  const { name, at, isRule } = definition;
  const traced = owner === "user" && isRule && source ? { name, source, at } : undefined;
  const { namespace, original, report, importTerm } = surroundings;
  // Spelled out, since V8 is slow to copy an object that gains fields.
  const context: Context = {
    namespace,
    definition,
    source,
    owner,
    original,
    report,
    importTerm,
    procedure,
    variables,
    locals: {},
    traced,
  };
  const body = variables.scoped(undefined, () => lowerDefinition(context, definition, procedure));
  const clause = framed(context, body, isRule ? "rule" : undefined);
  return traced ? { kind: "traced", event: "fired", clause: traced, body: clause } : clause;
}

export function lowerStrategy(context: Context, node: Strategy): Core {
  const { variables } = context;
  const lower = (child: Strategy): Core => lowerStrategy(context, child);
  switch (node.kind) {
    case "id":
      return ID;
    case "fail":
      return FAIL;
    case "match":
      return lowerMatch(context, node.pattern);
    case "build":
      return lowerBuild(context, node.pattern);
    case "sequence":
      return lowerSequence(context, node.steps, lower);
    case "guarded":
      return lowerGuarded(
        context,
        () => lower(node.guard),
        node.then,
        () => lower(node.else),
      );
    case "trySome": {
      const { left, right, at } = node;
      const id: Strategy = { kind: "id", at };
      const then: Strategy = { kind: "guarded", guard: right, then: id, else: id, at };
      return lower({ kind: "guarded", guard: left, then, else: right, at });
    }
    case "where":
      return where(framed(context, lower(node.body), "aside"));
    case "with":
      return framed(context, lowerWith(context, node.body), "aside");
    case "all":
    case "one":
    case "some":
      return { kind: node.kind, body: variables.repeated(() => lower(node.body)) };
    case "scope": {
      const scoped = variables.scoped(node.variables, () => lower(node.body));
      return node.lambda ? framed(context, scoped) : scoped;
    }
    case "rule":
      return lowerRule(context, node.rule);
    case "lambda": {
      const locals = patternVariables(node.rule.left);
      const scoped = variables.scoped(locals, () => lowerRule(context, node.rule));
      return framed(context, scoped, "rule");
    }
    case "let":
      return lowerLet(context, node.definitions, node.body);
    case "switch":
      return lowerSwitch(context, node);
    case "proceed":
      return lower({ ...node, kind: "call", name: "proceed", strategies: [], terms: [] });
    case "call":
      return lowerCall(context, node);
    case "congruence":
      return lowerCongruence(context, node);
    case "listCongruence":
      return {
        kind: node.kind,
        args: node.elements.map(lower),
        tail: node.tail && lower(node.tail),
      };
    case "annoCongruence":
      return onHalves("annotated", lower(node.term), lower(node.annos));
    case "genericCongruence":
      return onHalves("generic", lower(node.head), lower(node.children));
    case "primitive":
      return lowerPrimitive(context, node);
    case "is":
    case "cast":
      return lowerTypeTest(context, node);
    case "importTerm": {
      const value = context.importTerm(node.path, node.at);
      return value === undefined ? FAIL : build({ kind: "constant", value });
    }
    default:
      context.report(node.at, "a library can use dynamic rules only through the dr-* strategies");
      return FAIL;
  }
}

const STEPS_WITHOUT_FRAME = ["match", "build", "where", "with"];

/** In `rewrite; <is-global> "x"`, the question is about what `rewrite` has made. */
function lowerSequence(
  context: Context,
  steps: readonly Strategy[],
  lower: (step: Strategy) => Core,
): Core {
  return steps
    .map(lower)
    .reduceRight((rest, step, index) =>
      sequence(
        step,
        STEPS_WITHOUT_FRAME.includes(steps[index].kind) ? rest : framed(context, rest),
      ),
    );
}

export function framed(context: Context, body: Core, role?: "rule" | "aside"): Core {
  return context.owner === "standard" ? body : { kind: "framed", role, body };
}

function lowerDefinition(outer: Context, definition: Definition, self: Parameters): Core {
  const parameters = new Map(
    definition.strategyParameters.map((name, index) => [name, self.strategyParameters[index]]),
  );
  const context =
    parameters.size === 0 ? outer : { ...outer, locals: { parameters, outer: outer.locals } };
  const tests = definition.termParameters.map((pattern, index) => {
    const parameter = self.termParameters[index];
    if (pattern.kind === "variable" && context.variables.alias(pattern.name, parameter)) return ID;
    return where(sequence(build(read(parameter)), lowerMatch(context, pattern)));
  });
  return sequence(...tests, definition.body ? lowerStrategy(context, definition.body) : FAIL);
}

function lowerLet(outer: Context, given: Definition[], body: Strategy): Core {
  const { variables, owner } = outer;
  const groups = groupBy(given, keyOf);
  const names = new Map<string, Local>();
  for (const [key, [{ name }]] of groups) names.set(key, { kind: "local", about: { name, owner } });
  const context = { ...outer, locals: { definitions: names, outer: outer.locals } };
  const lowerGroup = ([key, group]: [string, Definition[]]): Abstraction & { local: Local } => {
    const self = freshParameters(splitKey(key));
    const clauses = group.map((clause) => {
      const locals = patternVariables(...clause.termParameters);
      return variables.repeated(() =>
        variables.scoped(locals, () => lowerDefinition(context, clause, self)),
      );
    });
    return { ...self, local: names.get(key)!, body: choice(clauses) };
  };
  const [definitions, loweredBody] = variables.inLet(
    () => [...groups].map(lowerGroup),
    () => lowerStrategy(context, body),
  );
  return { kind: "let", definitions, body: loweredBody };
}

function lowerGuarded(
  context: Context,
  lowerGuard: () => Core,
  then: Strategy,
  lowerElse: () => Core,
): Core {
  const [taken, other] = context.variables.either(
    () => ({ guard: lowerGuard(), then: lowerStrategy(context, then) }),
    lowerElse,
  );
  return { kind: "guarded", guard: taken.guard, then: taken.then, else: other };
}

function lowerSwitch(context: Context, node: Strategy & { kind: "switch" }): Core {
  const value: Variable = { name: "switched" };
  const first = where(sequence(lowerStrategy(context, node.subject), match(written(value))));
  const casesFrom = (index: number): Core => {
    const next = node.cases.at(index);
    if (next === undefined) return node.otherwise ? lowerStrategy(context, node.otherwise) : FAIL;
    const test = (): Core => where(sequence(build(read(value)), lowerStrategy(context, next.test)));
    return lowerGuarded(context, test, next.body, () => casesFrom(index + 1));
  };
  return scope([value], sequence(first, casesFrom(0)));
}

function lowerRule(context: Context, rule: Rule): Core {
  // The clause's own rule ends where the clause does, whatever a host has wrapped around it.
  const clause = rule.at.end === context.definition.at.end ? context.traced : undefined;
  const lowerCondition = ({ kind, body }: Rule["conditions"][number]): Core => {
    if (!clause || kind === "with") return lowerStrategy(context, { kind, body, at: body.at });
    const steps = where(framed(context, lowerTracedSteps(context, body, body.at), "aside"));
    return { kind: "traced", event: "conditionFailed", clause, body: steps };
  };
  return lowerMatch(context, rule.left, () => [
    ...(clause ? [{ kind: "traced", event: "matched", clause, body: ID } as const] : []),
    ...rule.conditions.map(lowerCondition),
    lowerBuild(context, rule.right),
  ]);
}

/** `<s> t`, `p := t` and `s => p` are sequences too, but are written, and reported, as one step. */
function lowerTracedSteps(context: Context, node: Strategy, at: Span): Core {
  if (node.kind !== "sequence") {
    return { kind: "traced", event: "stepFailed", at, body: lowerStrategy(context, node) };
  }
  const isOneStep = node.steps.some(isImplied);
  return lowerSequence(context, node.steps, (step) =>
    lowerTracedSteps(context, step, isOneStep ? at : step.at),
  );
}

/** A match or build that is written without its `?` or `!`. */
function isImplied(step: Strategy): boolean {
  return "pattern" in step && step.at.start === step.pattern.at.start;
}

function lowerWith(context: Context, body: Strategy): Core {
  const condition = context.variables.repeated(() => lowerStrategy(context, body));
  const complain = native("with", (_session, subject) => {
    const place = placeOf(context, body.at);
    throw new FailedWith(`a \`with\` failed in ${place}, on ${inShort(subject)}`, subject);
  });
  return choice([where(condition), complain]);
}

function placeOf({ definition, source }: Context, at: Span): string {
  const name = `\`${shownName(definition.name)}\``;
  if (source === undefined) return name;
  const { path, line, column } = diagnosticAt(source, at, "");
  return `${name} at ${path}:${line}:${column}`;
}

/** `s1{s2}` and `s1#(s2)`: takes the subject apart, transforms each half and joins the results. */
function onHalves(kind: "annotated" | "generic", first: Core, second: Core): Core {
  const [a, b, newA, newB] = ["a", "b", "newA", "newB"].map((name): Variable => ({ name }));
  return scope(
    [a, b, newA, newB],
    sequence(
      match({ kind, parts: [written(a), written(b)] }),
      ...[build(read(a)), first, match(written(newA))],
      ...[build(read(b)), second, match(written(newB))],
      build({ kind, parts: [read(newA), read(newB)] }),
    ),
  );
}

function lowerTypeTest(context: Context, node: Strategy & { kind: "is" | "cast" }): Core {
  const { kind, type, at } = node;
  // `cast` is no keyword in Stratego 1, where a program may define a strategy of that name.
  if (kind === "cast" && type.kind === "sort" && findCallee(context, kind, 1, 0)) {
    const argument: Strategy = { kind: "call", name: type.name, strategies: [], terms: [], at };
    return lowerCall(context, { kind: "call", name: kind, strategies: [argument], terms: [], at });
  }
  const test = typeTest(context.namespace.signature, type);
  return native(kind, (_session, subject) => {
    if (test(subject)) return subject;
    if (kind === "is") return FAILURE;
    const message = `${inShort(subject)} cannot be cast to ${typeText(type)}`;
    throw new RuntimeError(`${message}, in ${placeOf(context, at)}`, subject);
  });
}
