/**
 * Lets `topdown` and `bottomup` pass over the code in which their strategy can do nothing. A rule file
 * such as
 *
 *     step = both(A, B)
 *     both(a, b) = bottomup(try(a)); topdown(try(b))
 *
 * is compiled as if it told the session that it is in the *pass* `step`, and at which of the two
 * traversals. The engine knows what each needs there, and gives a test for the nodes to visit.
 */
import { hasSort, isNode } from "../../javascript/signature/sorts.ts";
import { isPristine } from "../../javascript/tree/origin.ts";
import type { Clause } from "../../stratego/contract/program.ts";
import { altersLibrary } from "../../stratego/load/link.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  keyOf,
  type Primitives,
} from "../../stratego/runtime/strategy.ts";
import type { Definition, Strategy } from "../../stratego/syntax/ast.ts";
import {
  mapDefinition,
  mapPattern,
  type Mappers,
  mapStrategy,
  visitDefinition,
} from "../../stratego/syntax/walk.ts";
import type { Term } from "../../terms/term.ts";
import { fileContextOf } from "./file-context.ts";
import { wantedImportsOf } from "./wanted-imports.ts";

type Call = Strategy & { kind: "call" };

/**
 * Gives the test for what a traversal has to visit; nothing if that is everything. `isAsRead` tells
 * that the rules have not changed the file so far.
 */
export type Pruning = (
  pass: string,
  traversal: string,
  isAsRead: boolean,
) => ((term: Term) => boolean) | undefined;

interface Progress {
  pruning?: Pruning;
  /** A traversal of some pass has given another term than it got. */
  hasChanged?: boolean;
  /** Missing inside a traversal, whose strategy is no longer the pass itself. */
  pass?: string;
  needsVisit?: (term: Term) => boolean;
  /** Gives the test for when the traversal has changed a node above those that are left. */
  afterChange?: () => Progress["needsVisit"];
}

const createProgress = (): Progress => ({});

export function prune(session: Session, pruning: Pruning): void {
  session.state(createProgress).pruning = pruning;
}

function isTraversal({ name, strategies, terms }: Call): boolean {
  return (
    (name === "topdown" || name === "bottomup") && strategies.length === 1 && terms.length === 0
  );
}

/** Two that share it get the needs of both. */
export function traversalKey({ at }: Call): string {
  return `${at.start} ${at.end}`;
}

function primitive(at: Strategy["at"], name: string, key?: string, body?: Strategy): Strategy {
  const terms = key === undefined ? [] : [{ kind: "string", at, value: key } as const];
  return { kind: "primitive", at, name, strategies: body ? [body] : [], terms };
}

function pruned(call: Call, strategy: Strategy): Strategy {
  const { at } = call;
  const name = `(${call.name})`;
  const again: Strategy = { kind: "call", at, name, strategies: [], terms: [] };
  const below: Strategy = { kind: "all", at, body: again };
  const steps =
    call.name === "topdown" ? [strategy, primitive(at, "js-visited"), below] : [below, strategy];
  const body: Strategy = {
    kind: "guarded",
    at,
    guard: primitive(at, "js-needs-visit"),
    then: { kind: "sequence", at, steps },
    else: { kind: "id", at },
  };
  const head = { at, name, modifiers: [], strategyParameters: [], termParameters: [] };
  const definitions = [{ ...head, body, isRule: false }];
  return primitive(at, "js-traversal", traversalKey(call), {
    kind: "let",
    at,
    definitions,
    body: again,
  });
}

/** The calls of a definition that have arguments. Nothing if it has local definitions, which may hide others. */
function callsWithArgumentsIn(definition: Definition): Call[] | undefined {
  const calls: Call[] = [];
  let hasLocals = false;
  visitDefinition(definition, {
    strategy(node) {
      hasLocals ||= node.kind === "let";
      if (node.kind === "call" && node.strategies.length + node.terms.length > 0) calls.push(node);
    },
  });
  const isParameter = ({ name }: Call): boolean => definition.strategyParameters.includes(name);
  return hasLocals || calls.some(isParameter) ? undefined : calls;
}

function hasParameters({ strategyParameters, termParameters }: Definition): boolean {
  return strategyParameters.length + termParameters.length > 0;
}

/** The definitions that run a traversal, or give arguments to one that does, each with its own traversals. */
export function traversalsIn(clauses: readonly Clause[]): Map<Definition, Call[]> {
  const definitions = clauses.map(({ definition }) => definition);
  const isOwn = (each: Definition): boolean => /^(?:topdown|bottomup)\/1\/0$/.test(keyOf(each));
  if (definitions.some((each) => isOwn(each) || altersLibrary(each))) return new Map();
  const calls = new Map(
    definitions.map((each) => [each, each.isRule ? [] : callsWithArgumentsIn(each)]),
  );
  const leading = new Set<string>();
  const leadsToOne = (definition: Definition): boolean | undefined =>
    calls.get(definition)?.some((call) => isTraversal(call) || leading.has(call.name));
  for (let size = -1; size < leading.size;) {
    size = leading.size;
    for (const each of definitions)
      if (hasParameters(each) && leadsToOne(each)) leading.add(each.name);
  }
  return new Map(
    definitions.filter(leadsToOne).map((each) => [each, calls.get(each)!.filter(isTraversal)]),
  );
}

/** Gives the form to compile for each of these clauses. */
export function withPasses(clauses: readonly Clause[]): (definition: Definition) => Definition {
  const leading = traversalsIn(clauses);
  const map: Mappers = {
    strategy: (node) =>
      node.kind === "call" && isTraversal(node)
        ? pruned(node, map.strategy(node.strategies[0]))
        : mapStrategy(node, map),
    pattern: (node, use) => mapPattern(node, use, map),
  };
  return (definition) => {
    if (!leading.has(definition)) return definition;
    const { body, name } = mapDefinition(definition, map);
    if (hasParameters(definition)) return { ...definition, body };
    return { ...definition, body: primitive(body!.at, "js-pass", name, body) };
  };
}

function within<Result>(session: Session, changes: Progress, work: () => Result): Result {
  const progress = session.state(createProgress);
  const { pass, needsVisit, afterChange } = progress;
  Object.assign(progress, changes);
  try {
    return work();
  } finally {
    Object.assign(progress, { pass, needsVisit, afterChange });
  }
}

/** Notes when what is left to visit may have new code around it. */
function progressAt(session: Session, term: Term): Progress {
  const progress = session.state(createProgress);
  if (progress.afterChange === undefined) return progress;
  const isNewParent =
    isNode(term) && !isPristine(term) && term.args.some((each) => typeof each === "object");
  // After `import-global`, a name that the file has as a global resolves to a module.
  if (isNewParent || wantedImportsOf(session).size > 0) {
    progress.needsVisit = progress.afterChange();
    progress.afterChange = undefined;
  }
  return progress;
}

export const passPrimitives: Primitives = {
  "js-pass": (session, subject, body: Executable, name: Term) =>
    within(session, { pass: hasSort(subject, "Program") ? (name as string) : undefined }, () =>
      body(subject),
    ),
  "js-traversal"(session, subject, body: Executable, key: Term) {
    const progress = session.state(createProgress);
    const { pruning, pass, hasChanged } = progress;
    const testFor = (isAsRead: boolean): Progress["needsVisit"] =>
      pass === undefined ? undefined : pruning?.(pass, key as string, isAsRead);
    const isAsRead =
      !hasChanged &&
      subject === fileContextOf(session).source?.program &&
      wantedImportsOf(session).size === 0;
    const afterChange = isAsRead ? () => testFor(false) : undefined;
    const inside = { pass: undefined, needsVisit: testFor(isAsRead), afterChange };
    const result = within(session, inside, () => body(subject));
    if (pass !== undefined && result !== subject) progress.hasChanged = true;
    return result;
  },
  "js-needs-visit"(session, subject) {
    return progressAt(session, subject).needsVisit?.(subject) === false ? FAILURE : subject;
  },
  "js-visited"(session, subject) {
    progressAt(session, subject);
    return subject;
  },
};
