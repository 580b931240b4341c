/** Calls whose strategy must mean the same wherever and whenever it runs; see `Host.closed`. */
import type { ErrorSink } from "../diagnostics/error-list.ts";
import type { Definition, Strategy } from "../syntax/ast.ts";
import {
  freeVariables,
  mapDefinition,
  mapPattern,
  type Mappers,
  mapStrategy,
  variableNamedBy,
  visitDefinition,
  visiting,
} from "../syntax/walk.ts";

type Call = Strategy & { kind: "call" };

/** The variables, parameters and local strategies of a definition, apart from those in one call. */
function namesAround(definition: Definition, call: Call): Set<string> {
  const names = new Set(definition.strategyParameters);
  const visitor = visiting({
    strategy(node) {
      if (node.kind === "let")
        for (const each of node.definitions)
          for (const name of [each.name, ...each.strategyParameters]) names.add(name);
      return node !== call;
    },
    pattern: (node) => void names.add(variableNamedBy(node) ?? ""),
  });
  mapDefinition(definition, visitor);
  return names;
}

/** Turns each `name(s)` into `prim("name", s|key)`, where the key stands for that call in the file `path`. */
export function withClosedCalls(
  definition: Definition,
  isClosed: (name: string) => boolean,
  path: string,
  report: ErrorSink,
): Definition {
  const isOne = (node: Strategy): node is Call =>
    node.kind === "call" &&
    node.strategies.length === 1 &&
    node.terms.length === 0 &&
    isClosed(node.name);
  let hasOne = false;
  visitDefinition(definition, { strategy: (node) => void (hasOne ||= isOne(node)) });
  if (!hasOne) return definition;

  function closed(call: Call): Strategy {
    const { name, at, strategies } = call;
    const around = namesAround(definition, call);
    if (around.has(name)) return mapStrategy(call, map);
    const variables = [...freeVariables(strategies[0])];
    const used = [...variables];
    visiting({ strategy: (node) => void (node.kind === "call" && used.push(node.name)) }).strategy(
      strategies[0],
    );
    const shared = used.find((each) => around.has(each));
    if (shared !== undefined)
      report(
        at,
        `\`${name}\` is worked out once, so it cannot use \`${shared}\` from around it; filter its result instead`,
      );
    const body: Strategy = { kind: "scope", at, variables, body: map.strategy(strategies[0]) };
    const key = { kind: "string", at, value: `${path}:${at.start}` } as const;
    return { kind: "primitive", at, name, strategies: [body], terms: [key] };
  }

  const map: Mappers = {
    strategy: (node) => (isOne(node) ? closed(node) : mapStrategy(node, map)),
    pattern: (node, use) => mapPattern(node, use, map),
  };
  return mapDefinition(definition, map);
}
