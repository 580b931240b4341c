/**
 * Where a node stands.
 *
 * A traversal knows the place that it has come to, and a rule stands there. Any other node stands
 * where the first of these puts it. (1) A changed version of the node at that place, or a rule's
 * result for it, takes that place. (2) A node that is in the tree stands where that very object is,
 * in the smallest piece of code around the rule that holds it; the tree as it is now comes before
 * those that the running strategies started from. (3) Whatever else a traversal goes on with takes
 * the place that it has come to. (4) A changed version of another node takes the place of that node.
 * (5) A newly built node takes the rule's place too, if it is a statement for a statement or neither
 * is one; otherwise, and always if it is a lone identifier, it only sees the names and ancestors
 * there, and has no parent. A question is undecided if this gives the node no place, if it asks for
 * a parent that the node has not, if it compares places in two versions of the program, or if the
 * node has several places that answer differently.
 */
import { placesOfNode, placesOfVersions } from "../../javascript/scope/find-node.ts";
import { type Place, rootAbove, type Tree } from "../../javascript/scope/place.ts";
import { hasSort, isNode } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { memoized, remembered } from "../../javascript/tree/memo.ts";
import { contentOf } from "../../javascript/tree/node.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import { ASIDE, type Frame, type Session } from "../../stratego/runtime/session.ts";
import { Appl, Cons, elementsOf, isList, type List, type Term } from "../../terms/term.ts";
import { rootOf } from "./tables.ts";
import { Undecided } from "./undecided.ts";

interface TreeList {
  readonly tree: Tree;
  readonly earlier: TreeList | undefined;
}

/** Where the work is, according to `Session.frame`. */
interface Focus {
  /** All hold one node. After `$a ** 2 -> $a * $a` there are two for `a`. None if it is lost. */
  readonly places: readonly Place[];
  /** Set if the work is not on the node, but on this argument of it: a list, option or leaf. */
  readonly argument: number | undefined;
  /** A traversal has just come here, and no rule has begun yet. */
  readonly isArrival: boolean;
  /** Those that the frames have been in, latest first. */
  readonly trees: TreeList | undefined;
  /** The frame of the traversal that has come here. */
  readonly traversal?: Frame;
}

/** Gives the focus of one frame from its `index`, which changes as a traversal goes on. */
type FocusAt = (index: number) => Focus | undefined;

/** The numbered steps of the rule, for a node and the focus around it. */
function placesFor(session: Session, node: Node, focus: Focus | undefined): readonly Place[] {
  if (focus === undefined || node.type === "Program") return [rootOf(session, node)];
  const { places, argument } = focus;
  const current = places.at(0)?.node;
  if (current === node) return places;
  const origin = originOf(node);
  const takesPlace = (place: Place): Place => place.replacedBy(node);
  const isOnNode = argument === undefined;

  const isVersion = origin !== undefined && current !== undefined && origin === originOf(current);
  if (isVersion || (isOnNode && isResult(node, focus))) return places.map(takesPlace); // 1

  const found = search(placesOfNode, node, focus);
  if (found.length > 0) return found; // 2

  const isReplaceable = isOnNode && current?.type !== "Program";
  if (isReplaceable && focus.isArrival) return places.map(takesPlace); // 3

  if (origin !== undefined) return search(placesOfVersions, node, focus).map(takesPlace); // 4

  const fits = node.type !== "Identifier" && isStatement(node) === isStatement(current);
  return isReplaceable && fits ? places.map(takesPlace) : placesBeside(focus, node); // 5
}

function isResult(term: Term, { traversal }: Focus): boolean {
  const results = traversal?.results;
  return (
    results !== undefined && results.index === traversal!.index && results.terms.includes(term)
  );
}

function isStatement(term: Term | undefined): term is Node<"Statement"> {
  return hasSort(term, "Statement");
}

/** Looks from each place of the focus, and stops at the latest tree in which there is a find. */
function search(look: typeof placesOfNode, node: Node, { places, trees }: Focus): readonly Place[] {
  const lookFrom = (place: Place): readonly Place[] => {
    let found = look(place.tree, node, place);
    for (let rest = trees; found.length === 0 && rest !== undefined; rest = rest.earlier)
      found = look(rest.tree, node, place);
    return found;
  };
  return places.length === 1 ? lookFrom(places[0]) : [...new Set(places.flatMap(lookFrom))];
}

function placesBeside({ places, argument }: Focus, node: Node): Place[] {
  return places.map((place) =>
    argument !== undefined || place.parent === null
      ? place.withInserted(node, argument ?? 0, 0)
      : place.parent.withInserted(node, place.field.index, place.position),
  );
}

function moved(
  from: Focus | undefined,
  places: readonly Place[],
  how: "arrives" | "stays",
  argument?: number,
): Focus {
  const earlier = from?.trees;
  const tree = places.at(0)?.tree;
  const trees = tree === undefined || tree === earlier?.tree ? earlier : { tree, earlier };
  return { places, argument, isArrival: how === "arrives", trees };
}

/** The places all hold one node, so either each has that child or none has. */
function childrenAt(places: readonly Place[], argument: number, position: number): Place[] {
  const children = places.map((place) => place.childAt(argument, position));
  return children[0] === undefined ? [] : (children as Place[]);
}

function inNode(session: Session, node: Node, from: Focus | undefined): FocusAt {
  const places = placesFor(session, node, from);
  return (index) => {
    if (index < 0) return moved(from, places, "stays");
    return isNode(node.args[index])
      ? moved(from, childrenAt(places, index, 0), "arrives")
      : moved(from, places, "arrives", index);
  };
}

/** In a list or option that is an argument of the node at `owners`. */
function inArgument(owners: readonly Place[], from: Focus): FocusAt {
  return (index) => {
    const children = index < 0 ? [] : childrenAt(owners, from.argument!, index);
    return children.length > 0
      ? moved(from, children, "arrives")
      : moved(from, owners, "stays", from.argument);
  };
}

const versionsOf = memoized((_place: Place) => new WeakMap<object, Place>());

/** The node that a list or option is an argument of; by step 3, a version of it if that has changed. */
function ownersOf(term: Term, { places, argument, isArrival }: Focus): readonly Place[] {
  if (argument === undefined || places.length === 0) return [];
  const { ctor, args, annos, origin } = places[0].node;
  const entered = args[argument];
  if (entered === term) return places;
  const isVersion = isList(entered)
    ? isList(term) && !isTailOf(entered, term)
    : contentOf(entered) !== undefined && contentOf(term) !== undefined;
  if (!isArrival || !isVersion) return [];
  let version: Node | undefined;
  return places.map((place) =>
    remembered(versionsOf(place), term as object, () =>
      place.replacedBy(
        (version ??= new Appl(ctor, args.with(argument, term), annos, origin) as Node),
      ),
    ),
  );
}

function isTailOf(list: List, tail: List): boolean {
  let rest = list;
  while (rest !== tail && rest instanceof Cons) rest = rest.tail;
  return rest === tail;
}

/** Steps 1 to 3 for several statements in place of one: their places, for each place of the focus. */
function replacingStatements(term: Term, from: Focus): Place[][] | undefined {
  if (!(term instanceof Cons) || !isStatement(term.head) || from.argument !== undefined)
    return undefined;
  const isGiven = isResult(term, from);
  if (!(isGiven || from.isArrival) || !isStatement(from.places.at(0)?.node)) return undefined;
  const statements = elementsOf(term);
  if (!statements.every(isStatement)) return undefined;
  if (!isGiven && statements.every((each) => search(placesOfNode, each, from).length > 0))
    return undefined;
  return from.places.map((place) => place.replacedByAll(statements));
}

/** In a list or tuple that is no part of the tree, such as the result of `references`. */
function inCollection(term: Term, from: Focus): FocusAt {
  const unmoved = { ...from, isArrival: false };
  let [cell, cellIndex] = [term, 0];
  return (index) => {
    if (index < 0) return unmoved;
    if (index < cellIndex) [cell, cellIndex] = [term, 0];
    for (; cellIndex < index && cell instanceof Cons; cellIndex++) cell = cell.tail;
    const child = cell instanceof Cons ? cell.head : (cell as Appl).args?.[index];
    const places = isNode(child) ? search(placesOfNode, child, from) : [];
    return places.length > 0 ? moved(from, places, "arrives") : unmoved;
  };
}

function inTerm(session: Session, term: Term, from: Focus | undefined): FocusAt {
  if (isNode(term)) return inNode(session, term, from);
  if (from === undefined) return () => undefined;
  const owners = ownersOf(term, from);
  if (owners.length > 0) return inArgument(owners, from);
  const statements = replacingStatements(term, from);
  if (statements === undefined) return inCollection(term, from);
  return (index) => {
    const places = statements.map((each) => each[Math.max(index, 0)]);
    return moved(from, places, index < 0 ? "stays" : "arrives");
  };
}

function inFrame(session: Session, frame: Frame, from: Focus | undefined): FocusAt {
  if (frame.index === ASIDE) return () => from;
  const focusAt = inTerm(session, frame.term, from);
  return (index) => {
    const focus = focusAt(index);
    if (focus === undefined) return undefined;
    // Spelled out, since V8 is slow to copy an object that gains a field.
    const { places, argument, isArrival, trees } = focus;
    return { places, argument, isArrival, trees, traversal: index < 0 ? from?.traversal : frame };
  };
}

/** While a frame is open those around it stand still, so what it makes of their focus is kept on it. */
function focusOf(session: Session): Focus | undefined {
  const unknown: Frame[] = [];
  let frame = session.frame;
  for (; frame !== null && frame.memo === undefined; frame = frame.outer) unknown.push(frame);
  let focus = frame === null ? undefined : (frame.memo as FocusAt)(frame.index);
  while ((frame = unknown.pop() ?? null) !== null) {
    const focusAt = (frame.memo = inFrame(session, frame, focus));
    focus = focusAt(frame.index);
  }
  return focus;
}

/**
 * The places of a node, or without one those of the node that is being worked on or that holds the
 * list or string that is. There may be none.
 */
export function knownPlaces(session: Session, node?: Node): readonly Place[] {
  const focus = focusOf(session);
  return node === undefined ? (focus?.places ?? []) : placesFor(session, node, focus);
}

function required(places: readonly Place[]): readonly Place[] {
  if (places.length > 0) return places;
  throw new Undecided(
    "the node is no longer in the code; ask in the traversal that finds it, and keep the answer",
  );
}

/** As {@link knownPlaces}; none only where no node is being worked on at all. @throws Undecided */
export function locate(session: Session, node?: Node): readonly Place[] {
  const focus = focusOf(session);
  if (node !== undefined) return required(placesFor(session, node, focus));
  return focus === undefined ? [] : required(focus.places);
}

/** The places of a node that only sees what is around the work. @throws Undecided */
export function locateBeside(session: Session, node: Node): readonly Place[] {
  const focus = focusOf(session);
  return focus === undefined ? [rootOf(session, node)] : required(placesBeside(focus, node));
}

/** The answer that all the places of a node give. @throws Undecided */
export function agreed<Answer>(
  answers: readonly Answer[],
  isSame: (a: Answer, b: Answer) => boolean = Object.is,
): Answer {
  const [first] = answers;
  if (answers.every((each, index) => index === 0 || isSame(first, each))) return first;
  throw new Undecided(
    "a rule has put the node in several places, which answer differently; " +
      "ask in a rule that matches the node itself, or before it is copied",
  );
}

/** @throws Undecided */
export function requireParent(place: Place): void {
  if (!place.isInserted) return;
  throw new Undecided(
    "the node was built by the rule and has no parent; ask about a part of the match, " +
      "as in `x@|[ … ]|`, not about an equal node",
  );
}

/** @throws Undecided */
export function requireOneProgram(first: Place, second: Place): void {
  if (rootAbove(first) === rootAbove(second)) return;
  throw new Undecided(
    "the two nodes are in different versions of the program; find both in one traversal",
  );
}

/** Whether a traversal has come to this term as an argument of a node, and it is no node itself. */
export function isVisitedArgument(session: Session, term: Term): boolean {
  const focus = focusOf(session);
  return focus?.argument !== undefined && focus.places.at(0)?.node.args[focus.argument] === term;
}

/** The trees that the running strategies have seen, latest first. */
export function treesInSight(session: Session): Tree[] {
  const trees = new Set<Tree>();
  for (let rest = focusOf(session)?.trees; rest; rest = rest.earlier) trees.add(rest.tree);
  return [...trees];
}
