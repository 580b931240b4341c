/**
 * Keys and shapes. Both come from the *outline* of a left side: a pattern in which each variable is
 * a context variable, each dummy is a wildcard, and nothing else is left that a key does not hold.
 */
import type { Pattern } from "../syntax/ast.ts";
import {
  isListVariable,
  mapPattern,
  type Mappers,
  variableNamedBy,
  visiting,
} from "../syntax/walk.ts";
import { Syntax } from "./syntax.ts";

type ListPattern = Pattern & { kind: "list" };

export function outlineOf(left: Pattern, context: ReadonlySet<string>): Pattern {
  const map: Mappers = { strategy: (strategy) => strategy, pattern: outline };
  // Several statements are looked for in any list, so the subject alone does not give their key.
  if (left.kind === "quotation" && left.term.kind === "list" && left.term.elements.length > 1) {
    return new Syntax(left.at).wildcard();
  }
  return outline(left);

  function outline(node: Pattern): Pattern {
    const make = new Syntax(node.at);
    const name = variableNamedBy(node);
    if (name !== undefined && context.has(name)) {
      return node.kind === "run" ? node : make.variable(name);
    }
    switch (node.kind) {
      case "integer":
      case "real":
      case "string":
        return node;
      case "as":
      case "annotated":
      case "quotation":
        return outline(node.term);
      case "run":
        return { kind: "run", at: node.at };
      case "list":
      case "construct": {
        const list = asList(node);
        if (list === undefined) return mapPattern(node, "match", map);
        return simplifyList(mapPattern(list, "match", map) as ListPattern);
      }
      case "generic":
        return isDummy(outline(node.head)) && isDummy(outline(node.children))
          ? make.wildcard()
          : mapPattern(node, "match", map);
      case "view":
        return mapPattern(node, "match", map);
      default:
        return make.wildcard();
    }
  }
}

/** One spelling for `[x, r*]`, `[x | r*]` and `Cons(x, r*)`. */
function asList(node: Pattern): ListPattern | undefined {
  if (node.kind === "list") {
    const last = node.elements.at(-1);
    if (node.tail !== undefined || last === undefined || !isListVariable(last)) return node;
    return { ...node, elements: node.elements.slice(0, -1), tail: last };
  }
  if (node.kind !== "construct" || node.quoted) return undefined;
  const { name, args, at } = node;
  if (name === "Nil" && args.length === 0) return { kind: "list", elements: [], at };
  if (name !== "Cons" || args.length !== 2) return undefined;
  return { kind: "list", elements: [args[0]], tail: args[1], at };
}

function simplifyList(list: ListPattern): Pattern {
  const { elements, tail, at } = list;
  if (tail?.kind === "list") return { ...tail, elements: [...elements, ...tail.elements], at };
  if (tail !== undefined) return elements.length === 0 ? tail : list;
  const first = elements.findIndex(({ kind }) => kind === "run");
  const last = elements.findLastIndex(({ kind }) => kind === "run");
  // With two runs a list can match in many ways, so all from the first to the last is one dummy.
  const kept =
    first === last ? elements : elements.toSpliced(first, last - first + 1, { kind: "run", at });
  const isAnyList = kept.length === 1 && kept[0].kind === "run" && isDummy(kept[0]);
  return isAnyList ? new Syntax(at).wildcard() : { ...list, elements: kept };
}

function isDummy(node: Pattern): boolean {
  return node.kind === "wildcard" || (node.kind === "run" && node.name === undefined);
}

function holdsDummy(outline: Pattern): boolean {
  let found = false;
  visiting({ pattern: (node) => void (found ||= isDummy(node)) }).pattern(outline, "match");
  return found;
}

/** The pattern that builds the key from the outline's variables. */
export function keyPattern(outline: Pattern): Pattern {
  const make = new Syntax(outline.at);
  if (isDummy(outline)) return make.applied(make.primitive("DR_dummy", []));
  if (outline.kind === "view") return keyPattern(outline.term);
  if (outline.kind === "generic" && holdsDummy(outline)) {
    // `c#(ts)` cannot be built around a dummy. A `c` from the context must still be a head.
    const { head, children } = outline;
    const isHead = make.where(make.build({ ...outline, children: make.list() }));
    const name =
      head.kind === "variable"
        ? make.applied(make.sequence(isHead, make.build(head)))
        : keyPattern(head);
    return make.tuple(make.string("#"), name, keyPattern(children));
  }
  if (outline.kind !== "list") {
    return mapPattern(outline, "build", { strategy: (strategy) => strategy, pattern: keyPattern });
  }
  const { elements, tail } = outline;
  return {
    ...outline,
    // Before the end of a list `a*` matches one element, so it must not be spliced.
    elements: elements.map((each) =>
      isListVariable(each) ? make.applied(make.build(each)) : keyPattern(each),
    ),
    tail: tail && (isDummy(tail) ? make.list(keyPattern(tail)) : keyPattern(tail)),
  };
}

/** The outline with a variable of its own in each context position. */
export function shapeOf(outline: Pattern): Pattern {
  let count = 0;
  const map: Mappers = {
    strategy: (strategy) => strategy,
    pattern: (node) =>
      (node.kind === "variable" || node.kind === "run") && node.name !== undefined
        ? { ...node, name: `part ${++count}` }
        : mapPattern(node, "match", map),
  };
  return map.pattern(outline, "match");
}

type Relation = "alike" | "overlapping" | "disjoint";

/** Whether one term can fit both shapes, with a dummy below the root of one where the other has none. */
export function overlap(left: Pattern, right: Pattern): boolean {
  return !isDummy(left) && !isDummy(right) && relate(left, right) === "overlapping";
}

function relate(left: Pattern, right: Pattern): Relation {
  if (left.kind === "view") return relate(left.term, right);
  if (right.kind === "view") return relate(left, right.term);
  if (isDummy(left) || isDummy(right)) {
    return left.kind === right.kind && isDummy(left) === isDummy(right) ? "alike" : "overlapping";
  }
  if (variableNamedBy(left) !== undefined || variableNamedBy(right) !== undefined) return "alike";
  if (left.kind === "list" && right.kind === "list") return relateLists(left, right);
  if (left.kind === "generic" && right.kind === "generic") {
    return combine([relate(left.head, right.head), relate(left.children, right.children)]);
  }
  if (left.kind === "construct" && right.kind === "construct") {
    const same =
      left.name === right.name &&
      !left.quoted === !right.quoted &&
      left.args.length === right.args.length;
    return same ? combine(left.args.map((arg, i) => relate(arg, right.args[i]))) : "disjoint";
  }
  const same =
    left.kind === right.kind && "value" in left && "value" in right && left.value === right.value;
  return same ? "alike" : "disjoint";
}

function relateLists(left: ListPattern, right: ListPattern): Relation {
  const [[first], [second]] = [left.elements, right.elements];
  if (first === undefined || second === undefined) {
    const remaining = first ?? second;
    if (remaining === undefined) return "alike";
    return remaining.kind === "run" ? relate(remaining, { ...left, elements: [] }) : "disjoint";
  }
  // A run against an element says nothing of how the rest lines up.
  if ((first.kind === "run") !== (second.kind === "run")) return relate(first, second);
  return combine([relate(first, second), relate(restOf(left), restOf(right))]);
}

function restOf(list: ListPattern): Pattern {
  const elements = list.elements.slice(1);
  return elements.length === 0 && list.tail !== undefined ? list.tail : { ...list, elements };
}

function combine(parts: Relation[]): Relation {
  if (parts.includes("disjoint")) return "disjoint";
  return parts.includes("overlapping") ? "overlapping" : "alike";
}
