/**
 * Turns a choice among many rules into a look-up on what tells their left sides apart: the root
 * constructor, and below it whichever constructor or name differs most.
 */
import { alternativesOf, choice, type Core } from "../core/core.ts";
import { mapCore } from "../core/walk.ts";
import { groupBy } from "../groups.ts";
import { type Demands, demandsOf } from "./demands.ts";

interface Alternative {
  readonly body: Core;
  readonly demands: Demands;
}

/** Fewer alternatives are as quickly tried in turn. */
const MIN_FOR_DEEP_DISPATCH = 4;

export function withDispatch(node: Core): Core {
  const bodies = alternativesOf(node);
  if (bodies.length === 1) return mapCore(node, withDispatch);
  const alternatives = bodies.map((body) => ({
    body: withDispatch(body),
    demands: demandsOf(body),
  }));
  return dispatched(alternatives, new Set());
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
    [...demands.get(path)!.keys].map((key) => ({ key, index })),
  );
  const byKey = [...groupBy(entries, ({ key }) => key)].map(([key, group]) => ({
    key,
    indices: group.map(({ index }) => index),
  }));
  const cases = [...groupBy(byKey, ({ indices }) => indices.join()).values()].map((group) => {
    const candidates = group[0].indices.map((index) => segment[index]);
    return { keys: group.map(({ key }) => key), body: dispatched(candidates, tested) };
  });
  return { kind: "dispatch", path: segment[0].demands.get(path)!.path, cases };
}

/** The first untested path on the way down to the one with the most distinct demands. */
function nextPath(alternatives: Alternative[], tested: ReadonlySet<string>): string | undefined {
  if (alternatives.length < 2) return undefined;
  if (!tested.has("") && alternatives.some(({ demands }) => demands.has(""))) return "";
  if (alternatives.length < MIN_FOR_DEEP_DISPATCH) return undefined;
  const demands = alternatives.flatMap((alternative) => [...alternative.demands]);
  let best: string | undefined;
  let most = 2;
  for (const [path, group] of groupBy(demands, ([path]) => path)) {
    const distinct = new Set(group.flatMap(([, { keys }]) => [...keys])).size;
    if (distinct > most && !tested.has(path)) [best, most] = [path, distinct];
  }
  const steps = best?.split("/") ?? [];
  return steps.map((_, end) => steps.slice(0, end + 1).join("/")).find((path) => !tested.has(path));
}
