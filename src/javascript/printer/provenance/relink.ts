/**
 * Prepares a result for printing. Nodes that a rule built from nothing get the source node that
 * they most likely stand for as their origin, and a node that equals its origin becomes that node.
 */
import { equal } from "../../../terms/equality.ts";
import {
  Appl,
  childrenOf,
  Cons,
  elementsOf,
  isList,
  listOf,
  NIL,
  some,
  type Term,
} from "../../../terms/term.ts";
import { extraKindOf } from "../../signature/extras.ts";
import { shapeOf } from "../../signature/shapes.ts";
import { hasSort, type Sort, sortOf, typeOf } from "../../signature/sorts.ts";
import { quotedKeywordOf } from "../../tree/hints.ts";
import { contentOf, extrasOf, FALSE, TRUE } from "../../tree/node.ts";
import {
  allAddedCommentsOf,
  type FileText,
  isPristine,
  type Origin,
  originOf,
  originWith,
  placeOf,
  type Provenance,
  Replacement,
} from "../../tree/origin.ts";
import { childNodesOf } from "../source/index.ts";

/** Nodes that are written so much alike that the text of one can be patched into another. */
const FAMILIES: readonly Sort[] = [
  sortOf("ArrayExpression", "ArrayPattern"),
  sortOf("Binary"),
  sortOf("BlockStatement", "TSModuleBlock"),
  sortOf("CallExpression", "NewExpression", "OptionalCallExpression"),
  sortOf("Class"),
  sortOf("ForXStatement"),
  sortOf("FunctionDeclaration", "FunctionExpression"),
  sortOf("JSXElement", "JSXFragment"),
  sortOf("MemberExpression", "OptionalMemberExpression"),
  sortOf("ObjectExpression", "ObjectPattern"),
  sortOf("TSAsExpression", "TSSatisfiesExpression"),
];

const FAMILY_OF = new Map(
  FAMILIES.flatMap((family) => [...family].map((type) => [type, family] as const)),
);

function areAlike(node: Appl, other: Appl): boolean {
  const [type, otherType] = [typeOf(node)!, typeOf(other)!];
  return type === otherType || (FAMILY_OF.get(type)?.has(otherType) ?? false);
}

/** The argument for a field, which a node of the same family may have elsewhere, or lack. */
function argumentNamed(node: Appl, name: string): Term | undefined {
  return node.args[shapeOf(node)!.fields.findIndex((field) => field.name === name)];
}

/** Whether a rebuilt argument holds the very nodes that the source has there. */
function isUnchanged(now: Term, old: Term): boolean {
  if (now === old) return true;
  if (isList(now) && isList(old)) {
    const [elements, olds] = [elementsOf(now), elementsOf(old)];
    return elements.length === olds.length && elements.every((e, at) => isUnchanged(e, olds[at]));
  }
  const content = contentOf(now);
  if (content !== undefined) return content === contentOf(old);
  return originOf(old) === undefined && equal(now, old);
}

function holdsSame(now: Term, old: Term): boolean {
  for (; now instanceof Cons && old instanceof Cons; now = now.tail, old = old.tail)
    if (now.head !== old.head) return false;
  return (contentOf(now) ?? now) === (contentOf(old) ?? old);
}

function withLink(node: Appl, args: readonly Term[], link: Provenance): Appl {
  return new Appl(node.ctor, args, NIL, originWith(node, link));
}

function mapNodes(term: Term, change: (node: Appl) => Appl): Term {
  if (isList(term)) return listOf(elementsOf(term).map((element) => change(element as Appl)));
  const content = contentOf(term) as Appl | undefined;
  if (content !== undefined) return some(change(content));
  return term instanceof Appl && shapeOf(term) !== undefined ? change(term) : term;
}

/** The node as if it had been read from no source. */
export function withoutOrigins(node: Appl): Appl {
  const args = node.args.map((arg) => mapNodes(arg, withoutOrigins));
  return withLink(node, args, null);
}

function holdsForeign(node: Appl, file: FileText): boolean {
  const place = placeOf(node);
  if (place !== undefined && place.file !== file) return true;
  return !isPristine(node) && childNodesOf(node).some((child) => holdsForeign(child, file));
}

/** Makes new code of the nodes that were read from another file, whose offsets mean nothing here. */
export function withOriginsIn(file: FileText, root: Appl): Appl {
  const visit = (node: Appl): Appl => {
    const isOwn = placeOf(node)?.file === file;
    if (isOwn && isPristine(node)) return node;
    const args = node.args.map((arg) => mapNodes(arg, visit));
    return withLink(node, args, isOwn ? (originOf(node) ?? new Replacement(placeOf(node)!)) : null);
  };
  return holdsForeign(root, file) ? visit(root) : root;
}

/** How many of the first few subterms of two terms agree. */
function likeness(term: Term, other: Term): number {
  const pairs = [[term, other]];
  let count = 0;
  for (let index = 0; index < pairs.length && index < 64; index++) {
    const [a, b] = pairs[index];
    const isSame =
      a instanceof Appl ? a.ctor === (b as Appl).ctor : isList(a) ? isList(b) : a === b;
    if (!isSame) continue;
    count++;
    const [left, right] = [a, b].map(firstChildren);
    for (let at = 0; at < left.length && at < right.length; at++) pairs.push([left[at], right[at]]);
  }
  return count;
}

function firstChildren(term: Term): readonly Term[] {
  return term instanceof Cons ? [term.head, term.tail] : childrenOf(term);
}

/** How far ahead to look for a counterpart. */
const REACH = 8;

/** For each element with no link, the old one that stood in its place, going by order and looks. */
function counterparts(elements: Term[], olds: Term[]): (Term | undefined)[] {
  if (elements.length === olds.length) return olds;
  if (elements.some(placeOf)) return [];
  let next = 0;
  const best = (term: Term, candidates: Term[]): number => {
    const scores = candidates.map((candidate) => likeness(term, candidate));
    return scores.indexOf(Math.max(...scores));
  };
  return elements.map((element, index) => {
    const surplus = olds.length - next - (elements.length - index);
    const reach = Math.min(Math.abs(surplus), REACH) + 1;
    if (surplus >= 0) next += best(element, olds.slice(next, next + reach));
    else if (next === olds.length || best(olds[next], elements.slice(index, index + reach)) > 0) {
      return undefined;
    }
    return olds[next++];
  });
}

class Relinker {
  /** When each origin was last met, on a walk that meets children before their parent. */
  private readonly claims = new Map<Origin, number>();
  /** Nodes that hold another version of their own origin, as `f(x)` in `wrap(f(x))`. */
  private readonly wrappers = new Set<Appl>();
  /** Statements that have an origin only because they come first, as `lock();` in `lock(); put(x);`. */
  private readonly additions = new Set<Appl>();
  /** The source nodes that are in the result untouched, with all that is in them. */
  private readonly intact = new Set<Origin>();
  /** Those of which the result has several versions. Each needs an object of its own. */
  private readonly repeated = new Set<Origin>();
  private clock = 0;

  claim(node: Appl): void {
    const entered = ++this.clock;
    const children = isPristine(node) ? [] : childNodesOf(node);
    children.forEach((child, index) => {
      if (isOnlyFirst(children, index)) this.additions.add(child);
      else this.claim(child);
    });
    const origin = originOf(node);
    if (origin === undefined) return;
    if (isPristine(node)) this.intact.add(origin);
    if (this.claims.has(origin)) this.repeated.add(origin);
    if (this.claims.get(origin)! > entered) this.wrappers.add(node);
    this.claims.set(origin, this.clock);
  }

  /** `old` stood in the same place. Without `mayClaim`, another node has a better right to it. */
  relink(node: Appl, old: Origin | undefined, mayClaim = true): Appl {
    if (isPristine(node)) return node;
    if (this.additions.has(node)) {
      return withLink(node, withoutOrigins(node).args, new Replacement(placeOf(node)!));
    }
    const own = this.wrappers.has(node) ? undefined : originOf(node);
    const model = own ?? (mayClaim ? this.infer(node, old) : undefined);
    const { fields } = shapeOf(node)!;
    const args = node.args.map((arg, index) => {
      if (index === fields.length) return this.relinkExtras(node, model);
      return this.relinkField(arg, model && argumentNamed(model.term, fields[index].name));
    });
    const isAsRead =
      model?.term.ctor === node.ctor &&
      allAddedCommentsOf(node).length === 0 &&
      quotedKeywordOf(node) === undefined &&
      args.every((arg, index) => isUnchanged(arg, model.term.args[index]));
    if (isAsRead) return model.term;
    // A copy of each ancestor of each change would be an eighth of all that a large file takes.
    const isOnlyVersion = own !== undefined && !this.repeated.has(own) && node.annos === NIL;
    if (isOnlyVersion && args.every((arg, index) => holdsSame(arg, node.args[index]))) return node;
    const place = placeOf(node);
    return withLink(node, args, model ?? (place === undefined ? null : new Replacement(place)));
  }

  private infer(node: Appl, old: Origin | undefined): Origin | undefined {
    const isFree = (origin: Origin | null | undefined): origin is Origin =>
      Boolean(origin) && areAlike(node, origin!.term) && !this.claims.has(origin!);
    const parents = (): (Origin | null | undefined)[] =>
      childNodesOf(node)
        .map((child) => placeOf(child)?.parent)
        .filter((parent) => !this.isStillThere(parent));
    const place = placeOf(node);
    // What was added beside one statement is no version of a deleted neighbour, nor gets its comments.
    const isBeside = hasSort(node, "Statement") && place?.parent === old?.parent;
    const model = isFree(place) ? place : [...parents(), isBeside ? undefined : old].find(isFree);
    if (model !== undefined) this.claims.set(model, 0);
    return model;
  }

  /** A new `g(a)` is no version of an `f(a)` that stays elsewhere, and must not copy its comments. */
  private isStillThere(origin: Origin | null | undefined): boolean {
    return Boolean(origin) && (this.intact.has(origin!) || this.isStillThere(origin!.parent));
  }

  private relinkField(value: Term, old: Term | undefined): Term {
    if (!isList(value)) {
      const origin = old === undefined ? undefined : originOf(contentOf(old) ?? old);
      return mapNodes(value, (node) => this.relink(node, origin));
    }
    const elements = elementsOf(value) as Appl[];
    const olds = counterparts(elements, old !== undefined && isList(old) ? elementsOf(old) : []);
    return listOf(
      elements.map((element, index) => {
        const counterpart = olds[index] as Appl | undefined;
        const mayClaim = !isAddedBefore(elements, index);
        return this.relink(element, counterpart && originOf(counterpart), mayClaim);
      }),
    );
  }

  private relinkExtras(node: Appl, model: Origin | undefined): Term {
    const olds = model === undefined ? [] : extrasOf(model.term);
    const relinked = (extrasOf(node) as Appl[]).map((extra) => {
      const index = olds.findIndex((old) => extraKindOf(old) === extraKindOf(extra));
      return this.relink(extra, index < 0 ? undefined : originOf(olds.splice(index, 1)[0]));
    });
    return listOf(relinked);
  }
}

/** Whether a node holds any source code. Says yes rather than look at more than a few nodes. */
function holdsSource(node: Appl): boolean {
  const queue = [node];
  for (const each of queue) {
    const old = originOf(each)?.term;
    if (queue.length > 64 || (old !== undefined && equal(each, old))) return true;
    queue.push(...childNodesOf(each).slice(0, 64));
  }
  return false;
}

/** Whether a statement has nothing of the one that it replaced, while one that follows it has. */
function isOnlyFirst(siblings: readonly Appl[], index: number): boolean {
  const node = siblings[index];
  const place = placeOf(node);
  if (place === undefined || isPristine(node) || !hasSort(node, "Statement")) return false;
  const others = siblings.slice(index + 1, index + REACH).filter((each) => placeOf(each) === place);
  return others.some(holdsSource) && !holdsSource(node);
}

/** Whether the next element replaced the same node as this one, and is that node built again. */
function isAddedBefore(elements: readonly Appl[], index: number): boolean {
  const place = placeOf(elements[index]);
  const next = elements[index + 1];
  return place !== undefined && next && placeOf(next) === place && equal(next, place.term);
}

/** `old` is the source node that `root` replaces, if there is one. */
export function relink(root: Appl, old: Origin | undefined): Appl {
  const relinker = new Relinker();
  relinker.claim(root);
  return relinker.relink(root, old);
}

/** Whether a node differs from its origin in its children at most. */
export function isOnlyRebuilt(node: Appl, { term }: Origin): boolean {
  if (typeOf(node) !== typeOf(term)) return false;
  return node.args.every(
    (arg, at) =>
      arg === term.args[at] || (typeof arg === "object" && arg !== TRUE && arg !== FALSE),
  );
}
