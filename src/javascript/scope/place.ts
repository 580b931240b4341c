/**
 * Terms know nothing of what is around them, and one term may stand in several places. A `Place` is
 * a node together with its ancestors. Places are made on demand and once, so they compare by
 * identity and answers can be cached on them.
 */
import { childrenOf, Cons, type Term } from "../../terms/term.ts";
import type { FieldName } from "../signature/fields.ts";
import type { MarkupTrait } from "../signature/markup.ts";
import { type Shape, shapeOf } from "../signature/shapes.ts";
import { isNode } from "../signature/sorts.ts";
import type { Node, NodeType } from "../signature/types.generated.ts";
import { remembered, Remembering } from "../tree/memo.ts";
import { contentOf } from "../tree/node.ts";
import { isInsideScope, type Role, sharesScopeWithBody } from "./scope-nodes.ts";

/** The argument of its parent in which a node stands. */
interface ParentField {
  readonly index: number;
  /** Missing, like the role, for a node that has no parent. */
  readonly name: FieldName | "extras" | undefined;
  readonly role: Role | undefined;
  /** An identifier here is a property, key, label or exported name, unless the parent is computed. */
  readonly isName: boolean;
  readonly isInsideScope: boolean;
}

const NO_FIELD: ParentField = {
  index: 0,
  name: undefined,
  role: undefined,
  isName: false,
  isInsideScope: false,
};

/** Filled as types are met, to start sooner. It holds nothing of any file. */
const FIELDS_BY_SHAPE = new Map<Shape, readonly ParentField[]>();

function parentFieldsOf(node: Node): readonly ParentField[] {
  const shape = shapeOf(node)!;
  return remembered(FIELDS_BY_SHAPE, shape, () =>
    [...shape.fields, { name: "extras", holdsName: false }].map((field, index) => {
      const name = field.name as FieldName | "extras";
      const role = `${shape.name}.${name}` as Role;
      return {
        index,
        name,
        role,
        isName: field.holdsName,
        isInsideScope: isInsideScope(shape.name, name),
      };
    }),
  );
}

/**
 * A whole program, or a fragment: nodes that rules have made, which hang in another tree. The nodes
 * of a fragment know their ancestors, but those do not know them, as rebuilding the ancestors for
 * each rewritten statement would take quadratic time.
 */
export class Tree extends Remembering {
  /** The root, or the nodes of a fragment whose parent is in the outer tree. */
  readonly outermost: Place[] = [];

  constructor(
    readonly outer: Tree | null,
    /** What the fragment takes the place of. Without it, the fragment merely stands there as well. */
    readonly replaced: Place | null,
  ) {
    super();
  }
}

export class Place extends Remembering {
  readonly type: NodeType;
  readonly depth: number;
  /** The child of its scope that it is or lies in: for the `b` of `(a = b) => c`, the parameter. */
  readonly scopeChild: Place | null;
  private madeChildren: Place[] | undefined = undefined;
  private lastFragment: Place | undefined = undefined;

  constructor(
    readonly node: Node,
    /** The nearest node above. Lists and options have no places. */
    readonly parent: Place | null,
    readonly field: ParentField,
    /** In a list; otherwise 0. */
    readonly position: number,
    readonly tree: Tree,
  ) {
    super();
    this.type = node.type;
    this.depth = parent === null ? 0 : parent.depth + 1;
    this.scopeChild = parent && scopeChildOf(this, parent);
  }

  /** The innermost node whose declarations are visible here. */
  get scope(): Place | null {
    return this.scopeChild && this.scopeChild.parent;
  }

  /** Whether it comes from {@link withInserted}, so that its parent does not really hold it. */
  get isInserted(): boolean {
    return this.tree.replaced === null && this.tree.outer === this.parent?.tree;
  }

  /** In the order of the fields. */
  get children(): readonly Place[] {
    if (this.madeChildren !== undefined) return this.madeChildren;
    const children: Place[] = [];
    const { args } = this.node;
    for (const field of parentFieldsOf(this.node)) {
      let rest = args[field.index];
      if (!(rest instanceof Cons)) this.addPlaces(children, rest, field, 0);
      for (let position = 0; rest instanceof Cons; rest = rest.tail)
        this.addPlaces(children, rest.head, field, position++);
    }
    // An array that has grown keeps spare room, and there is one for each node.
    return (this.madeChildren = children.slice());
  }

  /** A rule's result may be a list in a list, until the node around it is rebuilt. */
  private addPlaces(places: Place[], term: Term, field: ParentField, position: number): void {
    if (isNode(term)) {
      places.push(new Place(term, this, field, position, this.tree));
    } else if (term instanceof Cons || contentOf(term) !== undefined) {
      for (const each of childrenOf(term)) this.addPlaces(places, each, field, position);
    }
  }

  /** The first child in that field. */
  child(field: FieldName): Place | undefined {
    return this.children.find((child) => child.field.name === field);
  }

  childrenIn(field: FieldName): Place[] {
    return this.children.filter((child) => child.field.name === field);
  }

  childAt(fieldIndex: number, position: number): Place | undefined {
    const { children } = this;
    for (let low = 0, high = children.length - 1; low <= high;) {
      const middle = (low + high) >> 1;
      const child = children[middle];
      const order = child.field.index - fieldIndex || child.position - position;
      if (order === 0) return child;
      if (order < 0) low = middle + 1;
      else high = middle - 1;
    }
    return undefined;
  }

  /** The place that `node` has if it is put here instead. */
  replacedBy(node: Node): Place {
    if (this.lastFragment?.node !== node) [this.lastFragment] = this.replacedByAll([node]);
    return this.lastFragment;
  }

  replacedByAll(nodes: readonly Node[]): Place[] {
    const { parent, tree } = this;
    if (parent === null) return nodes.map(newRoot);
    // The other statements of a fragment stay when one of them is rewritten again.
    const isTop = tree !== parent.tree;
    const fragment = new Tree(parent.tree, isTop ? tree.replaced : this);
    const put = (node: Node): Place => parent.adopt(node, this.field, this.position, fragment);
    return (isTop ? tree.outermost : [this]).flatMap((top) => {
      if (top === this) return nodes.map(put);
      put(top.node);
      return [];
    });
  }

  /** The place of a node that stands in a field of this one, without replacing anything. */
  withInserted(node: Node, fieldIndex: number, position: number): Place {
    const field = parentFieldsOf(this.node)[fieldIndex];
    return this.adopt(node, field, position, new Tree(this.tree, null));
  }

  private adopt(node: Node, field: ParentField, position: number, fragment: Tree): Place {
    const place = new Place(node, this, field, position, fragment);
    fragment.outermost.push(place);
    return place;
  }
}

/** A template that sees nothing of the scripts lies in no scope. */
function isClosedMarkup(node: Node): boolean {
  return node.type === "Markup" && node.traits.includes("closed" satisfies MarkupTrait);
}

function scopeChildOf(place: Place, parent: Place): Place | null {
  if (place.type === "Decorator") {
    // In `m(@inject(a) a) {}` the first `a` is not the parameter.
    const { scopeChild } = parent;
    return scopeChild?.field.name === "params" ? scopeChild.parent!.scopeChild : scopeChild;
  }
  // A piece of code that has no program around it is a scope.
  if (parent.parent === null) return isClosedMarkup(place.node) ? null : place;
  const isSharedBody = parent.type === "BlockStatement" && sharesScopeWithBody(parent.parent.type);
  return place.field.isInsideScope && !isSharedBody ? place : parent.scopeChild;
}

/** A place for a node that has nothing around it. All that is remembered hangs on it, so keep it. */
export function newRoot(node: Node): Place {
  const root = new Place(node, null, NO_FIELD, 0, new Tree(null, null));
  root.tree.outermost.push(root);
  return root;
}

export function rootAbove(place: Place): Place {
  let { tree } = place;
  while (tree.outer !== null) tree = tree.outer;
  return tree.outermost[0];
}

/** The nearest of the place and its ancestors that passes a test. */
export function closest(start: Place | null, test: (place: Place) => boolean): Place | undefined {
  let place = start;
  while (place !== null && !test(place)) place = place.parent;
  return place ?? undefined;
}

/** A place is within itself. */
export function isWithin(place: Place, outer: Place): boolean {
  return closest(place, ({ depth }) => depth <= outer.depth) === outer;
}

/** Negative if `first` comes earlier in the code, and 0 if one holds the other. */
export function comparePlaces(first: Place, second: Place): number {
  let a = closest(first, ({ depth }) => depth <= second.depth)!;
  let b = closest(second, ({ depth }) => depth <= first.depth)!;
  let order = 0;
  for (; a !== b && a.parent !== null; a = a.parent, b = b.parent!) {
    const fields = a.field.index - b.field.index;
    order =
      (a.parent.type === "DoWhileStatement" ? -fields : fields) || a.position - b.position || order;
  }
  return order;
}

/** `top` and the places below it in pre-order, not going below those that `enter` refuses. */
export function placesFrom(top: Place, enter?: (place: Place) => boolean): Place[] {
  const places: Place[] = [];
  const waiting = [top];
  for (let place; (place = waiting.pop()) !== undefined;) {
    places.push(place);
    if (place !== top && enter?.(place) === false) continue;
    const { children } = place;
    for (let index = children.length - 1; index >= 0; index--) waiting.push(children[index]);
  }
  return places;
}

/** `top` and the places below it in pre-order, without those that fail a test and all below them. */
export function placesWhere(top: Place, test: (place: Place) => boolean): Place[] {
  const places: Place[] = [];
  const waiting = [top];
  for (let place; (place = waiting.pop()) !== undefined;) {
    if (!test(place)) continue;
    places.push(place);
    const { children } = place;
    for (let index = children.length - 1; index >= 0; index--) waiting.push(children[index]);
  }
  return places;
}
