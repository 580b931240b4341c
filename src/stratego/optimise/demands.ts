import { Cons, Nil } from "../../terms/term.ts";
import {
  alternativesOf,
  type ConstructorForms,
  type Core,
  type CorePattern,
  type Path,
  type Procedure,
  type Variable,
} from "../core/core.ts";

/**
 * The `rootKey`s, one of which the subterm at a path must have. They are listed by the path's text,
 * in which each `/` follows the text of a path that has a demand too.
 */
export type Demands = Map<string, { path: PathNode; keys: readonly unknown[] }>;

/** A path, linked to the one that it extends. */
export interface PathNode {
  readonly text: string;
  readonly length: number;
  readonly last?: Path[number];
  readonly outer?: PathNode;
  readonly below: Map<Path[number], PathNode>;
}

const ROOT: PathNode = { text: "", length: 0, below: new Map() };
/** Paths up to this length are made once, as most rules have the same few. */
const SHARED_LENGTH = 4;

export function stepsOf({ outer, last }: PathNode): Path {
  return outer ? [...stepsOf(outer), last!] : [];
}

function extended(outer: PathNode, last: Path[number]): PathNode {
  const known = typeof last === "object" ? undefined : outer.below.get(last);
  if (known) return known;
  const step =
    typeof last === "object"
      ? `@${encodeURIComponent([last.native.name, ...last.args].join())}`
      : `/${last}`;
  const path = { text: outer.text + step, length: outer.length + 1, last, outer, below: new Map() };
  if (typeof last !== "object" && path.length <= SHARED_LENGTH) outer.below.set(last, path);
  return path;
}

/** A long list pattern has as many paths as elements, and only the first few tell rules apart. */
const MAX_PATH_LENGTH = 16;

const ofProcedures = new WeakMap<Procedure, Demands>();

/**
 * What the subject must be like, or the strategy fails without any effect that outlasts it.
 * `local` are the variables whose binding is no such effect.
 */
export function demandsOf(node: Core, local: readonly Variable[] = []): Demands {
  const demands: Demands = new Map();
  switch (node.kind) {
    case "match":
      addDemands(node.pattern, ROOT, local, demands);
      break;
    case "congruence":
      demand(demands, ROOT, formsOf(node.shape));
      break;
    case "listCongruence":
      if (node.args.length > 0 || !node.tail)
        demand(demands, ROOT, [node.args.length > 0 ? Cons : Nil]);
      break;
    case "sequence":
      return demandsOf(node.steps[0], local);
    case "scope":
      return demandsOf(node.body, local.concat(node.variables));
    case "where":
    case "framed":
      return demandsOf(node.body, local);
    case "traced":
      return node.event === "fired" ? demandsOf(node.body, local) : demands;
    case "guarded": {
      const branches = node.then.kind === "id" ? alternativesOf(node) : [node.guard, node.else];
      return inAll(branches.map((branch) => demandsOf(branch, local)));
    }
    case "call": {
      const { callee, terms } = node;
      const isPlain = terms.every(({ kind }) => kind === "variable" || kind === "constant");
      if (callee.kind !== "procedure" || !isPlain) break;
      if (!ofProcedures.has(callee)) {
        // Until it is known, a recursive call demands nothing.
        ofProcedures.set(callee, demands).set(callee, demandsOf(callee.body));
      }
      return ofProcedures.get(callee)!;
    }
  }
  return demands;
}

/** What holds whichever of some alternatives succeeds. */
function inAll(alternatives: Demands[]): Demands {
  const common: Demands = new Map();
  for (const [text, { path }] of alternatives[0]) {
    if (!alternatives.every((demands) => demands.has(text))) continue;
    const keys = new Set<unknown>();
    for (const demands of alternatives) for (const key of demands.get(text)!.keys) keys.add(key);
    common.set(text, { path, keys: [...keys] });
  }
  return common;
}

function formsOf({ ctor, otherForm }: ConstructorForms): unknown[] {
  return otherForm ? [ctor, otherForm] : [ctor];
}

function demand(demands: Demands, path: PathNode, keys: unknown[]): void {
  demands.set(path.text, { path, keys });
}

/** Gives false once the match has bound a variable that others can see: the rest must then run. */
function addDemands(
  pattern: CorePattern,
  path: PathNode,
  local: readonly Variable[],
  demands: Demands,
): boolean {
  if (path.length > MAX_PATH_LENGTH) return false;
  const here = (part: CorePattern): boolean => addDemands(part, path, local, demands);
  const below = (part: CorePattern, step: Path[number]): boolean =>
    addDemands(part, extended(path, step), local, demands);
  const unseen = (part: CorePattern): boolean =>
    addDemands(part, extended(path, 0), local, new Map());
  switch (pattern.kind) {
    case "wildcard":
      return true;
    case "variable":
      return pattern.mark === "bound" || local.includes(pattern.variable);
    case "constant":
      if (typeof pattern.value !== "object") demand(demands, path, [pattern.value]);
      return true;
    case "construct": {
      const { shape, args } = pattern;
      demand(demands, path, formsOf(shape));
      const { arity } = shape.otherForm ?? shape.ctor;
      return args.every((arg, index) => (index < arity ? below(arg, index) : unseen(arg)));
    }
    case "list": {
      const [first, ...others] = pattern.elements;
      if (first === undefined && pattern.tail) return here(pattern.tail);
      const rest = { ...pattern, elements: others };
      if (first?.kind === "run") return (!first.of || unseen(first.of)) && unseen(rest);
      demand(demands, path, [first ? Cons : Nil]);
      return first === undefined || (below(first, "head") && below(rest, "tail"));
    }
    case "both":
      return pattern.parts.every(here);
    case "annotated":
      return here(pattern.parts[0]) && unseen(pattern.parts[1]);
    case "view":
      // A view of a view would be given the first one's failure.
      return typeof path.last === "object" ? unseen(pattern.term) : below(pattern.term, pattern);
    default:
      return false;
  }
}
