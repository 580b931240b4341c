/** Cautious tests for code that never runs: when in doubt they say that it does. */
import type { Definition, Pattern, Strategy } from "../syntax/ast.ts";
import { variableNamedBy, visiting } from "../syntax/walk.ts";

/** Whether `earlier` succeeds on every term that `later`, a clause of the same key, applies to. */
export function hides(earlier: Definition, later: Definition): boolean {
  const { body, termParameters } = earlier;
  if (body === undefined || later.body === undefined) return false;
  const left = body.kind === "rule" ? [body.rule.left] : [];
  if (!isLinear([...termParameters, ...left]) || !allCover(termParameters, later.termParameters)) {
    return false;
  }
  if (body.kind !== "rule") return alwaysSucceeds(body);
  const subject: Pattern =
    later.body.kind === "rule" ? later.body.rule.left : { kind: "wildcard", at: later.at };
  const { conditions, right } = body.rule;
  return conditions.length === 0 && alwaysBuilds(right) && covers(left[0], subject);
}

export function alwaysSucceeds(node: Strategy): boolean {
  switch (node.kind) {
    case "id":
      return true;
    case "build":
      // A variable that only some branch has bound fails to build.
      return alwaysBuilds(node.pattern) && namesIn([node.pattern]).length === 0;
    case "sequence":
      return node.steps.every(alwaysSucceeds);
    case "guarded":
      return alwaysSucceeds(node.then) && alwaysSucceeds(node.else);
    default:
      return false;
  }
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
