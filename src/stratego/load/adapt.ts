/** Lets the host rewrite each rule, once. Dynamic rules are adapted when they are desugared. */
import type { Host } from "../contract/host.ts";
import type { Definition, Rule, Strategy } from "../syntax/ast.ts";
import {
  freeVariables,
  mapPattern,
  type Mappers,
  mapRule,
  mapStrategy,
  patternVariables,
} from "../syntax/walk.ts";

export function adaptRules(host: Host, definition: Definition): Definition {
  const { name, body, termParameters } = definition;
  if (body === undefined) return definition;
  const inner: Mappers = {
    strategy: (node) => adapt(node, []),
    pattern: (node, use) => mapPattern(node, use, inner),
  };

  /** `fresh` are the variables that are unbound before `node` and dead after it. */
  function adapt(node: Strategy, fresh: readonly string[]): Strategy {
    switch (node.kind) {
      case "rule": {
        const rule = mapRule(node.rule, inner);
        const used = freeVariables(node);
        const locals = fresh.filter((variable) => used.has(variable));
        return host.adaptRule(rule, name, locals) ?? { ...node, rule };
      }
      case "lambda": {
        const variables = [...patternVariables(node.rule.left)];
        const adapted = adapt({ ...node, kind: "rule" }, variables);
        return { kind: "scope", variables, body: adapted, lambda: true, at: node.at };
      }
      case "scope": {
        const variables = node.variables ?? freeVariables(node.body);
        return { ...node, body: adapt(node.body, [...new Set([...fresh, ...variables])]) };
      }
      case "guarded": {
        const guard = adapt(node.guard, node.then.kind === "id" ? fresh : []);
        return { ...node, guard, then: adapt(node.then, []), else: adapt(node.else, fresh) };
      }
      case "sequence": {
        const steps = withRules(node.steps);
        if (steps.length === 1) return adapt(steps[0], fresh);
        return { ...node, steps: steps.map(inner.strategy) };
      }
      default:
        return mapStrategy(node, inner);
    }
  }

  const parameters = patternVariables(...termParameters);
  const fresh = [...freeVariables(body)].filter((variable) => !parameters.has(variable));
  return { ...definition, body: adapt(body, fresh) };
}

/** Replaces each `?l; where(…); !r` by the rule that it spells out. */
export function withRules(given: readonly Strategy[]): Strategy[] {
  const steps: Strategy[] = [];
  for (const step of given) {
    const start =
      step.kind === "build" ? steps.findLastIndex(({ kind }) => !isCondition(kind)) : -1;
    const first = steps[start];
    if (step.kind === "build" && first?.kind === "match") {
      const conditions = steps.splice(start).slice(1) as Rule["conditions"];
      const at = { start: first.at.start, end: step.at.end };
      const rule = { left: first.pattern, right: step.pattern, conditions, at };
      steps.push({ kind: "rule", rule, at });
    } else {
      steps.push(step);
    }
  }
  return steps;
}

function isCondition(kind: Strategy["kind"]): boolean {
  return kind === "where" || kind === "with";
}
