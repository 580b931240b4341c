/**
 * Turns a choice among many rules into a look-up on what tells their left sides apart: the root
 * constructor, and below it whichever constructor or name differs most.
 */
import { Cons, Nil } from "../../terms/term.ts";
import { choice, type Core, type CorePattern, type Path, type Variable } from "../core/core.ts";
import { mapCore } from "../core/walk.ts";
import { groupBy } from "../groups.ts";

/** By path, parts joined with `/`: the `rootKey`s, one of which the subterm there must have. */
type Demands = Map<string, Set<unknown>>;

interface Alternative {
  readonly body: Core;
  readonly demands: Demands;
}

/** Fewer alternatives are as quickly tried in turn. */
const MIN_FOR_DEEP_DISPATCH = 4;
const MAX_CALL_DEPTH = 4;

export function withDispatch(node: Core): Core {
  const bodies = alternativesOf(node);
  if (bodies.length === 1) return mapCore(node, withDispatch);
  const alternatives = bodies.map((body) => ({
    body: withDispatch(body),
    demands: demandsOf(body, new Set(), 0),
  }));
  return dispatched(alternatives, new Set());
}

/** The `a`, `b`, … of `a <+ b <+ …`. */
export function alternativesOf(node: Core): Core[] {
  const alternatives: Core[] = [];
  let rest = node;
  for (; rest.kind === "guarded" && rest.then.kind === "id"; rest = rest.else) {
    alternatives.push(...alternativesOf(rest.guard));
  }
  return [...alternatives, rest];
}

/** `tested` are the paths whose key is known here. */
function dispatched(alternatives: Alternative[], tested: ReadonlySet<string>): Core {
  const path = nextPath(alternatives, tested);
  if (path === undefined) return choice(alternatives.map(({ body }) => body));
  // Those that demand different keys exclude each other, so they may change places. One that
  // demands nothing here must keep its place, and so ends a segment.
  const segments: Alternative[][] = [];
  alternatives.forEach((alternative, index) => {
    const continues = alternatives[index - 1]?.demands.has(path) === alternative.demands.has(path);
    if (continues) segments.at(-1)!.push(alternative);
    else segments.push([alternative]);
  });
  return choice(
    segments.map((segment) =>
      segment.length > 1 && segment[0].demands.has(path)
        ? dispatchOn(path, segment, new Set([...tested, path]))
        : dispatched(segment, tested),
    ),
  );
}

function dispatchOn(path: string, segment: Alternative[], tested: ReadonlySet<string>): Core {
  const entries = segment.flatMap(({ demands }, index) =>
    [...demands.get(path)!].map((key) => ({ key, index })),
  );
  const byKey = [...groupBy(entries, ({ key }) => key)].map(([key, group]) => ({
    key,
    indices: group.map(({ index }) => index),
  }));
  const cases = [...groupBy(byKey, ({ indices }) => indices.join()).values()].map((group) => {
    const candidates = group[0].indices.map((index) => segment[index]);
    return { keys: group.map(({ key }) => key), body: dispatched(candidates, tested) };
  });
  return { kind: "dispatch", path: stepsOf(path), cases };
}

function stepsOf(path: string): Path {
  const steps = path.split("/").slice(1);
  return steps.map((step) => (step === "head" || step === "tail" ? step : Number(step)));
}

/** The first untested path on the way down to the one with the most distinct demands. */
function nextPath(alternatives: Alternative[], tested: ReadonlySet<string>): string | undefined {
  if (alternatives.length < 2) return undefined;
  if (!tested.has("")) return alternatives.some(({ demands }) => demands.has("")) ? "" : undefined;
  if (alternatives.length < MIN_FOR_DEEP_DISPATCH) return undefined;
  const demands = alternatives.flatMap((alternative) => [...alternative.demands]);
  let best: string | undefined;
  let most = 2;
  for (const [path, group] of groupBy(demands, ([path]) => path)) {
    const distinct = new Set(group.flatMap(([, keys]) => [...keys])).size;
    if (distinct > most && !tested.has(path)) [best, most] = [path, distinct];
  }
  const steps = best?.split("/") ?? [];
  return steps.map((_, end) => steps.slice(0, end + 1).join("/")).find((path) => !tested.has(path));
}

/**
 * What the subject must be like, or the strategy fails without any effect that outlasts it.
 * `local` are the variables whose binding is no such effect.
 */
function demandsOf(node: Core, local: Set<Variable>, depth: number): Demands {
  switch (node.kind) {
    case "match": {
      const demands: Demands = new Map();
      addDemands(node.pattern, "", local, demands);
      return demands;
    }
    case "congruence":
      return new Map([["", new Set([node.shape.ctor, node.shape.otherForm ?? node.shape.ctor])]]);
    case "listCongruence":
      return node.args.length > 0 || !node.tail
        ? new Map([["", new Set([node.args.length > 0 ? Cons : Nil])]])
        : new Map();
    case "sequence":
      return demandsOf(node.steps[0], local, depth);
    case "scope":
      return demandsOf(node.body, new Set([...local, ...node.variables]), depth);
    case "where":
    case "framed":
      return demandsOf(node.body, local, depth);
    case "traced":
      return node.event === "fired" ? demandsOf(node.body, local, depth) : new Map();
    case "guarded": {
      const alternatives = alternativesOf(node);
      const branches = alternatives.length > 1 ? alternatives : [node.guard, node.else];
      return branches.map((branch) => demandsOf(branch, local, depth)).reduce(either);
    }
    case "call": {
      const { callee, terms } = node;
      const isOpaque = callee.kind !== "procedure" || terms.some(({ kind }) => kind === "template");
      if (isOpaque || depth === MAX_CALL_DEPTH) return new Map();
      return demandsOf(callee.body, new Set(), depth + 1);
    }
    default:
      return new Map();
  }
}

function either(first: Demands, second: Demands): Demands {
  for (const [path, keys] of first) {
    const others = second.get(path);
    if (others === undefined) first.delete(path);
    else for (const key of others) keys.add(key);
  }
  return first;
}

/** Gives false once the match has bound a variable that others can see: the rest must then run. */
function addDemands(
  pattern: CorePattern,
  path: string,
  local: ReadonlySet<Variable>,
  demands: Demands,
): boolean {
  const below = (part: CorePattern, step: number | string): boolean =>
    addDemands(part, `${path}/${step}`, local, demands);
  const unseen = (part: CorePattern): boolean => addDemands(part, path, local, new Map());
  switch (pattern.kind) {
    case "wildcard":
      return true;
    case "variable":
      return pattern.mark === "bound" || local.has(pattern.variable);
    case "constant":
      if (typeof pattern.value !== "object") demands.set(path, new Set([pattern.value]));
      return true;
    case "construct": {
      const { ctor, otherForm = ctor } = pattern.shape;
      demands.set(path, new Set([ctor, otherForm]));
      return pattern.args.every((arg, i) => (i < otherForm.arity ? below(arg, i) : unseen(arg)));
    }
    case "list": {
      const [first, ...others] = pattern.elements;
      if (first === undefined && pattern.tail)
        return addDemands(pattern.tail, path, local, demands);
      const rest = { ...pattern, elements: others };
      if (first?.kind === "run") return (!first.of || unseen(first.of)) && unseen(rest);
      demands.set(path, new Set([first ? Cons : Nil]));
      return first === undefined || (below(first, "head") && below(rest, "tail"));
    }
    case "both":
      return pattern.parts.every((part) => addDemands(part, path, local, demands));
    case "annotated":
      return addDemands(pattern.parts[0], path, local, demands) && unseen(pattern.parts[1]);
    case "view":
      return unseen(pattern.term);
    default:
      return false;
  }
}
