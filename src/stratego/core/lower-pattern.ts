import { Real } from "../../terms/term.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import type { Pattern } from "../syntax/ast.ts";
import { eachInPattern, type Mappers, type Use } from "../syntax/walk.ts";
import type { Context } from "./context.ts";
import {
  build,
  type Core,
  type CorePattern,
  match,
  type Occurrence,
  read,
  scope,
  sequence,
  type Variable,
  where,
  written,
} from "./core.ts";
import { framed, lowerStrategy } from "./lower-strategy.ts";
import { isNullary } from "./overlays.ts";
import { subpatternsOf } from "./subnodes.ts";
import { unknownConstructor } from "./unknown-names.ts";

type ApplyPattern = Pattern & { kind: "apply" };
/** Gives the variable that stands in for `<s>` or `<s> t`. */
type StandIn = (application: ApplyPattern) => Occurrence;

const WILDCARD: CorePattern = { kind: "wildcard" };

/** Lowers `?pattern` and the steps after it, which a pattern with runs backtracks through. */
export function lowerMatch(
  context: Context,
  pattern: Pattern,
  lowerRest: () => Core[] = () => [],
): Core {
  const projections: { application: ApplyPattern; variable: Variable }[] = [];
  const lowered = lowerPattern(context, pattern, "match", (application) => {
    const variable = { name: "projected" };
    projections.unshift({ application, variable });
    return written(variable);
  });
  const rest = [
    ...projections.flatMap(({ application, variable }) => [
      build(read(variable)),
      lowerApplication(context, application),
    ]),
    ...lowerRest(),
  ];
  const hasRuns = subpatternsOf(lowered).some(({ kind }) => kind === "run");
  return scope(
    projections.map(({ variable }) => variable),
    hasRuns ? { kind: "match", pattern: lowered, rest } : sequence(match(lowered), ...rest),
  );
}

export function lowerBuild(context: Context, pattern: Pattern): Core {
  if (pattern.kind === "apply") return lowerApplication(context, pattern);
  return withTerms(context, [pattern], ([term]) => build(term));
}

/** Runs the applications in some terms, left to right, and then a step that builds those terms. */
export function withTerms(
  context: Context,
  patterns: Pattern[],
  lowerStep: (terms: CorePattern[]) => Core,
): Core {
  const results: Variable[] = [];
  const steps = applicationsIn(patterns).map((application, index) => {
    results[index] = { name: "result" };
    return where(sequence(lowerApplication(context, application), match(written(results[index]))));
  });
  let next = 0;
  const standIn: StandIn = () => read(results[next++]);
  const terms = patterns.map((pattern) => lowerPattern(context, pattern, "build", standIn));
  return steps.length === 0
    ? lowerStep(terms)
    : scope(results, sequence(...steps, lowerStep(terms)));
}

function applicationsIn(patterns: Pattern[]): ApplyPattern[] {
  const found: ApplyPattern[] = [];
  const map: Mappers = {
    strategy: (strategy) => strategy,
    pattern(node) {
      if (node.kind === "apply") found.push(node);
      else eachInPattern(node, "build", map);
      return node;
    },
  };
  for (const pattern of patterns) map.pattern(pattern, "build");
  return found;
}

function lowerApplication(context: Context, { strategy, term }: ApplyPattern): Core {
  const subject = term === undefined ? [] : [lowerBuild(context, term)];
  return sequence(...subject, framed(context, lowerStrategy(context, strategy), "aside"));
}

function lowerPattern(context: Context, node: Pattern, use: Use, standIn: StandIn): CorePattern {
  const lower = (child: Pattern): CorePattern => lowerPattern(context, child, use, standIn);
  const onlyIn = (allowed: Use, message: string): void => {
    if (use !== allowed) context.report(node.at, message);
  };
  switch (node.kind) {
    case "variable":
      return lowerVariable(context, node.name, node, use);
    case "wildcard":
      onlyIn("match", "a wildcard cannot be built; match a variable, and build that");
      return WILDCARD;
    case "run":
      if (node.name !== undefined) {
        return { kind: "run", of: lowerVariable(context, node.name, node, use) };
      }
      onlyIn("match", "`$$$` matches anything, so it cannot be built; name it, as in `$$$rest`");
      return { kind: "run" };
    case "integer":
    case "string":
      return { kind: "constant", value: node.value };
    case "real":
      return { kind: "constant", value: new Real(node.value) };
    case "template": {
      onlyIn("build", "a string template cannot be matched, only built");
      if (use === "match") return WILDCARD;
      const parts = node.parts.map((part) =>
        typeof part === "string" ? part : { ...part, splice: lower(part.splice) },
      );
      return { kind: "template", parts };
    }
    case "construct":
      return lowerConstruct(context, node, use, node.args.map(lower));
    case "list":
      return lowerList(node, use, node.elements.map(lower), node.tail && lower(node.tail));
    case "generic":
      return { kind: "generic", parts: [lower(node.head), lower(node.children)] };
    case "annotated":
      return { kind: "annotated", parts: [lower(node.term), lower(node.annos)] };
    case "as":
      onlyIn("match", `\`${node.name}@…\` can only be matched; build either half of it`);
      return { kind: "both", parts: [context.variables.match(node.name), lower(node.term)] };
    case "apply":
      return standIn(node);
    case "default":
      context.report(node.at, "`_ t` can only stand in an overlay");
      return lower(node.term);
    case "view": {
      if (use === "build") return lower(node.term);
      const native = context.namespace.primitive(node.primitive);
      return { kind: "view", native, args: node.args, term: lower(node.term) };
    }
    case "quotation":
      if (node.isLoose) {
        onlyIn("match", "`like` is for matching; build the code with a plain quotation");
        if (use === "build") return WILDCARD;
      }
      return lowerPattern({ ...context, inQuotation: true }, node.term, use, standIn);
  }
}

function lowerVariable(context: Context, name: string, { at }: Pattern, use: Use): Occurrence {
  if (use === "match") {
    const occurrence = context.variables.match(name);
    const isSame = context.inQuotation ? context.namespace.isSameCode : undefined;
    return isSame ? { ...occurrence, isSame } : occurrence;
  }
  return context.variables.build(name, at, () => {
    if (standsInString(context, name))
      return `; \`$${name}\` inside a string is plain text, so write it without the quotes`;
    const { signature } = context.namespace;
    if (isNullary(signature, name)) return `; the constructor is written \`${name}()\``;
    const constructors = /^[A-Z]/.test(name) ? signature.names() : [];
    if (constructors.includes(name)) return `; the constructor is written \`${name}(…)\``;
    return didYouMean(name, constructors) || "; match it before building it";
  });
}

/** `|[ f("$x") ]|` binds nothing. */
function standsInString({ source, definition: { at } }: Context, name: string): boolean {
  const strings = source?.text.slice(at.start, at.end).match(/"[^"\n]*"|'[^'\n]*'|`[^`]*`/g) ?? [];
  return strings.some((text) => text.match(/(?<!\{)\$\w+/g)?.includes(`$${name}`));
}

function lowerConstruct(
  context: Context,
  { name, quoted = false, at }: Pattern & { kind: "construct" },
  use: Use,
  args: CorePattern[],
): CorePattern {
  const special = quoted ? undefined : name;
  if (special === "Nil" && args.length === 0) return { kind: "list", elements: [] };
  if (special === "Cons" && args.length === 2)
    return { kind: "list", elements: [args[0]], tail: args[1] };
  if (special === "Conc" && args.length === 2 && use === "build") {
    return { kind: "concatenation", parts: [args[0], args[1]] };
  }
  const { signature } = context.namespace;
  const shape =
    (context.inQuotation ? signature.hostShape(name, args.length) : undefined) ??
    signature.shape(name, args.length, quoted);
  if (shape) return { kind: "construct", shape, args };
  context.report(at, unknownConstructor(context.namespace, name, args.length, quoted), name);
  return WILDCARD;
}

/** Gives list variables their meaning: a tail in last place, and in a build a splice anywhere. */
function lowerList(
  node: Pattern & { kind: "list" },
  use: Use,
  elements: CorePattern[],
  tail: CorePattern | undefined,
): CorePattern {
  let end = elements.length;
  let rest = tail;
  const listFrom = (start: number): CorePattern => {
    return { kind: "list", elements: elements.slice(start, end), tail: rest };
  };
  for (let index = end - 1; index >= 0; index--) {
    const element = node.elements[index];
    if (element.kind !== "variable" || !element.name.endsWith("*")) continue;
    if (index === elements.length - 1 && tail === undefined) rest = elements[index];
    else if (use === "match") continue;
    else rest = { kind: "concatenation", parts: [elements[index], listFrom(index + 1)] };
    end = index;
  }
  return listFrom(0);
}
