/**
 * Turns a choice among many rules into a look-up on what tells their left sides apart: the root
 * constructor, and below it whichever constructor or name differs most.
 */
import { groupBy } from "../../terms/groups.ts";
import { alternativesOf, choice, type Core, ID, type Procedure, sequence } from "../core/core.ts";
import { mapCore } from "../core/subnodes.ts";
import { type Demands, demandsOf, stepsOf } from "./demands.ts";
import { canBeCut, choiceInPortions, isHeavy, portionOf, type Weighed } from "./portions.ts";

interface Alternative extends Weighed {
  readonly demands: Demands;
}

/** The texts of the paths whose key is known at some place. */
type Tested = ReadonlySet<string>;

/** Fewer alternatives are as quickly tried in turn. */
const MANY = 4;
/** What the test of one alternative's demands weighs. */
const TEST_WEIGHT = 2;

/** `body` is what `self` does. */
export function withDispatch(body: Core, self: Procedure): Core {
  function rewrite(node: Core): Core {
    const bodies = node.kind === "guarded" ? alternativesOf(node) : [];
    if (bodies.length <= 1) return mapCore(node, rewrite);
    const alternatives = bodies.map((each) => ({ body: each, demands: demandsOf(each) }));
    const isCut =
      (node === body || bodies.length > MANY) &&
      isHeavy(alternatives) &&
      (node === body || canBeCut(node, self));
    return new Dispatcher(rewrite, isCut ? self : undefined).choose(alternatives);
  }
  return rewrite(body);
}

/** Arranges one choice. */
class Dispatcher {
  constructor(
    private readonly rewrite: (node: Core) => Core,
    /** Set if the choice is to be cut into portions. */
    private readonly whole: Procedure | undefined,
  ) {}

  choose(alternatives: Alternative[]): Core {
    // A last `id` stays in sight, as it shows that the choice cannot fail.
    const last = alternatives.at(-1)!;
    const hasDefault = last.demands.size === 0;
    const segments = segmentsOf(
      hasDefault ? alternatives.slice(0, -1) : alternatives,
      ({ demands }) => demands.size > 0,
    );
    const chosen = choiceInPortions(this.whole, segments, (segment) =>
      this.inOrder(segment, new Set()),
    );
    return hasDefault ? choice([...alternativesOf(chosen), this.rewrite(last.body)]) : chosen;
  }

  /**
   * Alternatives that demand different keys exclude each other, so they may change places. One that
   * demands nothing at that path must keep its place, and so ends the look-up.
   */
  private inOrder(alternatives: Alternative[], tested: Tested): Core {
    if (alternatives.length === 1) return this.rewrite(alternatives[0].body);
    const path = pathWorthTesting(alternatives, tested);
    const segments =
      path === undefined
        ? alternatives.map((each) => [each])
        : segmentsOf(alternatives, ({ demands }) => demands.has(path));
    const ordered = choiceInPortions(this.whole, segments, (segment) =>
      segment.length > 1 && segment[0].demands.has(path!)
        ? this.dispatchOn(path!, segment, tested, (...rest) => this.inOrder(...rest))
        : this.inOrder(segment, tested),
    );
    if (segments.length <= MANY) return ordered;
    const tests = alternatives.map((each) => ({ ...each, weight: TEST_WEIGHT }));
    if (tests.some((each) => isMet(each, tested))) return ordered;
    return sequence(
      portionOf(isHeavy(alternatives) ? this.whole : undefined, tests, () =>
        this.anyMayApply(tests, tested),
      ),
      ordered,
    );
  }

  /**
   * A test that the subject meets the demands of some alternative. Order is nothing to it, so it is
   * quick even where rules of different forms take turns; and most nodes of a tree fail it.
   */
  private anyMayApply(alternatives: Alternative[], tested: Tested): Core {
    if (alternatives.some((each) => isMet(each, tested))) return ID;
    const path = mostTellingPath(alternatives, tested, 1)!;
    const demanding = alternatives.filter(({ demands }) => demands.has(path));
    const others = alternatives.filter(({ demands }) => !demands.has(path));
    const test = this.dispatchOn(path, demanding, tested, (...rest) => this.anyMayApply(...rest));
    return others.length === 0 ? test : choice([test, this.anyMayApply(others, tested)]);
  }

  private dispatchOn(
    path: string,
    alternatives: Alternative[],
    tested: Tested,
    choose: (candidates: Alternative[], tested: Tested) => Core,
  ): Core {
    const byKey = new Map<unknown, number[]>();
    alternatives.forEach(({ demands }, index) => {
      for (const key of demands.get(path)!.keys) {
        if (byKey.get(key)?.push(index) === undefined) byKey.set(key, [index]);
      }
    });
    const whole = this.whole && isHeavy(alternatives) ? this.whole : undefined;
    const below = new Set([...tested, path]);
    const groups = [...groupBy(byKey, ([, indices]) => indices.join()).values()];
    const cases = groups.map((group) => {
      const candidates = group[0][1].map((index) => alternatives[index]);
      const body = portionOf(groups.length > 1 ? whole : undefined, candidates, () =>
        choose(candidates, below),
      );
      return { keys: group.map(([key]) => key), body };
    });
    return { kind: "dispatch", path: stepsOf(alternatives[0].demands.get(path)!.path), cases };
  }
}

function isMet({ demands }: Alternative, tested: Tested): boolean {
  return [...demands.keys()].every((path) => tested.has(path));
}

/** Cuts a list wherever the answer to `test` changes. */
function segmentsOf<Item>(items: Item[], test: (item: Item) => boolean): Item[][] {
  const segments: Item[][] = [];
  items.forEach((item, index) => {
    if (index > 0 && test(items[index - 1]) === test(item)) segments.at(-1)!.push(item);
    else segments.push([item]);
  });
  return segments;
}

function pathWorthTesting(alternatives: Alternative[], tested: Tested): string | undefined {
  if (!tested.has("") && alternatives.some(({ demands }) => demands.has(""))) return "";
  return alternatives.length < MANY ? undefined : mostTellingPath(alternatives, tested, MANY - 1);
}

/** The first untested path on the way down to the one that has the most keys, and enough. */
function mostTellingPath(
  alternatives: Alternative[],
  tested: Tested,
  fewestKeys: number,
): string | undefined {
  const keysByPath = new Map<string, Set<unknown>>();
  for (const { demands } of alternatives) {
    demands.forEach(({ keys }, path) => {
      let all = keysByPath.get(path);
      if (all === undefined) keysByPath.set(path, (all = new Set()));
      for (const key of keys) all.add(key);
    });
  }
  let best: string | undefined;
  let most = fewestKeys - 1;
  for (const [path, { size }] of keysByPath) {
    if (size > most && !tested.has(path)) [best, most] = [path, size];
  }
  const steps = best?.split("/") ?? [];
  return steps.map((_, end) => steps.slice(0, end + 1).join("/")).find((path) => !tested.has(path));
}
