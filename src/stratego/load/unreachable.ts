/** Cautious tests for code that never runs: when in doubt they say that it does. */
import type { Namespace } from "../core/context.ts";
import { definitionKey } from "../runtime/strategy.ts";
import type { Definition, Pattern, Strategy } from "../syntax/ast.ts";
import { mapDefinition, variableNamedBy, visiting } from "../syntax/walk.ts";

const NEVER_FAILING = new Set(["try/1/0", "repeat/1/0", "alltd/1/0", "innermost/1/0"]);

/** Whether `earlier` succeeds on every term that `later`, a clause of the same key, applies to. */
export function hides(namespace: Namespace, earlier: Definition, later: Definition): boolean {
  const { body, termParameters } = earlier;
  if (body === undefined || later.body === undefined) return false;
  if (!allCover(termParameters, later.termParameters)) return false;
  if (body.kind !== "rule")
    return isLinear(termParameters) && alwaysSucceeds(namespace, body, earlier);
  const subject: Pattern =
    later.body.kind === "rule" ? later.body.rule.left : { kind: "wildcard", at: later.at };
  const { left, conditions, right } = body.rule;
  // This is asked of each pair of clauses, so the quick tests come first.
  return (
    conditions.length === 0 &&
    covers(left, subject) &&
    alwaysBuilds(right) &&
    isLinear([...termParameters, left])
  );
}

export function alwaysSucceeds(namespace: Namespace, node: Strategy, clause: Definition): boolean {
  const holds = (child: Strategy): boolean => alwaysSucceeds(namespace, child, clause);
  switch (node.kind) {
    case "id":
      return true;
    case "build":
      // A variable that only some branch has bound fails to build.
      return alwaysBuilds(node.pattern) && namesIn([node.pattern]).length === 0;
    case "sequence":
      return node.steps.every(holds);
    case "guarded":
      return holds(node.then) && holds(node.else);
    case "call": {
      const key = definitionKey(node.name, node.strategies.length, node.terms.length);
      if (!NEVER_FAILING.has(key) || namespace.find(key)?.about.owner !== "standard") return false;
      // A `let` or a parameter may hide the library's.
      return !declaredIn(clause).includes(node.name);
    }
    default:
      return false;
  }
}

function declaredIn(clause: Definition): string[] {
  const definitions = [clause];
  const strategy = (node: Strategy): void => {
    if (node.kind === "let") definitions.push(...node.definitions);
  };
  mapDefinition(clause, visiting({ strategy }));
  return definitions.flatMap(({ name, strategyParameters }) => [name, ...strategyParameters]);
}

function alwaysBuilds(pattern: Pattern): boolean {
  let builds = true;
  const check = (node: Pattern): void => {
    if (["apply", "generic", "annotated"].includes(node.kind)) builds = false;
  };
  visiting({ pattern: check }).pattern(pattern, "build");
  return builds;
}

function namesIn(patterns: Pattern[]): string[] {
  const names: (string | undefined)[] = [];
  const walker = visiting({ pattern: (node) => void names.push(variableNamedBy(node)) });
  for (const pattern of patterns) walker.pattern(pattern, "match");
  return names.filter((name) => name !== undefined);
}

function isLinear(patterns: Pattern[]): boolean {
  const names = namesIn(patterns);
  return new Set(names).size === names.length;
}

function allCover(general: Pattern[], specific: Pattern[]): boolean {
  return (
    general.length === specific.length &&
    general.every((pattern, index) => covers(pattern, specific[index]))
  );
}

/** Whether a linear pattern matches all that another does. */
function covers(general: Pattern, specific: Pattern): boolean {
  if (general.kind === "variable" || general.kind === "wildcard") return true;
  if (general.kind === "as" || general.kind === "quotation") return covers(general.term, specific);
  switch (specific.kind) {
    case "as":
    case "quotation":
    case "annotated":
      return covers(general, specific.term);
    case "integer":
    case "real":
    case "string":
      return general.kind === specific.kind && general.value === specific.value;
    case "construct":
      return (
        general.kind === "construct" &&
        general.name === specific.name &&
        !general.quoted === !specific.quoted &&
        allCover(general.args, specific.args)
      );
    case "view":
      return (
        general.kind === "view" &&
        general.primitive === specific.primitive &&
        JSON.stringify(general.args) === JSON.stringify(specific.args) &&
        covers(general.term, specific.term)
      );
    case "list":
      return general.kind === "list" && coversList(general, specific);
    default:
      return false;
  }
}

function coversList(general: Pattern & { kind: "list" }, specific: typeof general): boolean {
  const [wide, narrow] = [general, specific].map(({ elements, tail }) => {
    const firstOpen = elements.findIndex(
      (each) => each.kind === "run" || variableNamedBy(each)?.endsWith("*"),
    );
    const fixed = firstOpen < 0 ? elements : elements.slice(0, firstOpen);
    const rest = [...elements.slice(fixed.length), ...(tail ? [tail] : [])];
    return { fixed, rest };
  });
  if (wide.rest.length === 0) return narrow.rest.length === 0 && allCover(wide.fixed, narrow.fixed);
  const takesAnyRest =
    wide.rest.length === 1 && ["run", "variable", "wildcard"].includes(wide.rest[0].kind);
  return takesAnyRest && allCover(wide.fixed, narrow.fixed.slice(0, wide.fixed.length));
}
