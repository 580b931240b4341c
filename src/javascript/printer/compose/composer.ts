/** Puts each node in its place: as source text, as patched source text, or as new code. */
import type { Span } from "../../../terms/span.ts";
import { type Appl, appl, listOf } from "../../../terms/term.ts";
import { hasSort, sortOf, typeOf } from "../../signature/sorts.ts";
import {
  addedCommentsOf,
  addedTrailingCommentsOf,
  isPristine,
  type Origin,
  originOf,
  placeOf,
} from "../../tree/origin.ts";
import {
  type ChildPart,
  findParts,
  isUnterminated,
  type ListPart,
  needsBraces,
  type OldChild,
  partsOf,
  type PartSpan,
  type Variant,
  variantInSource,
  variantOf,
} from "../grammar/index.ts";
import { commentCarrier } from "../lists/index.ts";
import type { CommentPoint, PrintContext, Reindent } from "../output/index.ts";
import {
  allowsParentheses,
  type ChildPosition,
  type Limits,
  limitsOf,
  NO_LIMITS,
} from "../parentheses/index.ts";
import { isOnlyRebuilt } from "../provenance/index.ts";
import { baseIndentation, castAround, extentOf } from "../source/index.ts";
import { hasBodyWithComments, InnerChanges } from "./inner-changes.ts";
import { HAS_OPERANDS, OperandComments } from "./operand-comments.ts";
import { type ChildWriter, openEnd, patchParts, writeParts } from "./patch.ts";
import { type Wrap, wrapFor } from "./wrapping.ts";

/** A node and how it is to be written. */
interface Placement {
  readonly node: Appl;
  readonly variant: Variant;
  readonly limits: Limits;
  /** It stands where its origin does, in a parent that is being patched. */
  readonly isInPlace: boolean;
  /** The indentation that it lines up with, if not that of the line it starts on. */
  readonly alignment: string | undefined;
}

/** One child of the node that is being written. */
interface ChildToWrite extends ChildPosition {
  readonly node: Appl;
  readonly part: ChildPart | ListPart;
  /** The old child whose place it takes. */
  readonly oldChild: OldChild | undefined;
  /** The source node whose text the parent is patched into. */
  readonly parentModel: Origin | undefined;
}

const SAME_LINE_PARENTS = sortOf("ReturnStatement", "ThrowStatement", "YieldExpression");
const VERBATIM = sortOf("JSXText", "TemplateElement");

function atTop(node: Appl, isInPlace: boolean): Placement {
  return { node, variant: undefined, limits: NO_LIMITS, isInPlace, alignment: undefined };
}

export class Composer {
  /** Source nodes whose JSDoc casts have been written. */
  private readonly casts = new Set<Origin>();
  private readonly operands: OperandComments;
  private readonly innerChanges: InnerChanges;

  /** `writeInstead` is offered each node first, and says whether it has written it. */
  constructor(
    private readonly context: PrintContext,
    private readonly writeInstead?: (node: Appl) => boolean,
    private readonly copiesAround = false,
  ) {
    this.operands = new OperandComments(context);
    this.innerChanges = new InnerChanges(context.source);
  }

  /** Writes a file's `Program` over the source's. */
  writeProgram(program: Appl, old: Origin): void {
    const { draft, source } = this.context;
    const { start } = extentOf(old, source);
    draft.copy(0, start);
    if (start > 0 && addedCommentsOf(program).length > 0) draft.lineBreak("");
    draft.addedComments(addedCommentsOf(program), true);
    this.writeNode(atTop(program, true));
  }

  /** Writes a node on its own. */
  writeRoot(node: Appl): void {
    const { draft } = this.context;
    const isCast = typeOf(node) === "TypeCastExpression";
    draft.addedComments(addedCommentsOf(node), hasSort(node, "Statement"));
    if (isCast) draft.text("(");
    this.writeNode(atTop(node, false));
    if (isCast) draft.text(")");
  }

  private writeNode(placement: Placement): void {
    const { draft, source, habits, survivors } = this.context;
    const { node, variant, isInPlace } = placement;
    if (this.writeInstead?.(node)) return;
    const origin = originOf(node);
    const isCopied = isPristine(node) && variantInSource(origin!) === variant;
    if (isCopied) return this.copyNode(origin!, placement);
    const mayCopyAround = this.copiesAround && isInPlace && draft.isInPlace;
    const inner =
      mayCopyAround && variantInSource(origin!) === variant && this.innerChanges.in(node);
    if (inner) return this.copyAround(inner, node, origin!);

    const located = origin && this.locateParts(origin);
    if (located && hasSort(node, HAS_OPERANDS)) this.operands.plan(node, origin!);
    const above = located && hasBodyWithComments(origin!, source) ? draft.pointAbove() : undefined;
    const write: ChildWriter = (own, part, oldChild) =>
      this.writeChild(childToWrite(own, part, oldChild, placement, located && origin), above);
    const parts = partsOf(node, { model: origin, variant, source, habits });
    const job = { draft, source, habits, survivors, node, variant, parts, write };
    if (located === undefined) {
      draft.enter({ from: "", to: placement.alignment });
      writeParts(job);
      return draft.leave();
    }
    const extent = extentOf(origin!, source);
    const isTemplate = hasSort(node, "TemplateLiteral", "TSTemplateLiteralType");
    const isReindented = !isInPlace || (isTemplate && !draft.isInPlace);
    if (isReindented) draft.enter(isTemplate ? FROZEN : this.reindentFor(extent, placement));
    patchParts({ ...job, keepsGaps: this.operands.isPlanned(origin!) }, located, extent);
    if (isReindented) draft.leave();
  }

  /** The parts of a node's origin in the source, if its template accounts for its text. */
  private locateParts(model: Origin): PartSpan[] | undefined {
    const { source, habits } = this.context;
    const parts = partsOf(model.term, { model, variant: variantInSource(model), source, habits });
    return findParts(parts, extentOf(model, source), source);
  }

  private copyNode(origin: Origin, placement: Placement): void {
    const { draft, source } = this.context;
    const { node, isInPlace } = placement;
    const extent = extentOf(origin, source);
    if (!isInPlace) {
      draft.enter(
        typeOf(node) === "TemplateElement" ? FROZEN : this.reindentFor(extent, placement),
      );
    }
    if (hasSort(node, VERBATIM)) draft.copyVerbatim(extent);
    else draft.copy(extent.start, extent.end, origin);
    if (!isInPlace) draft.leave();
    if (isUnterminated(origin, this.context)) draft.add(openEnd(node));
  }

  /** Copies the text of a node, and writes the `changed` ones below it in their places. */
  private copyAround(changed: readonly Appl[], node: Appl, origin: Origin): void {
    const { draft, source } = this.context;
    const whole = extentOf(origin, source);
    let cursor = whole.start;
    for (const each of changed) {
      const own = originOf(each)!;
      const extent = extentOf(own, source);
      draft.copy(cursor, extent.start);
      if (source.hasComments(extent)) draft.drop(extent, "before");
      this.writeNode({
        ...atTop(each, true),
        variant: variantOf(each, own.parent!.term, () => undefined),
      });
      cursor = extent.end;
    }
    draft.copy(cursor, whole.end);
    if (isUnterminated(origin, this.context)) draft.add(openEnd(node));
  }

  private reindentFor(extent: Span, { node, alignment }: Placement): Reindent {
    const { source } = this.context;
    const from = baseIndentation(extent, source);
    const hangs =
      (!isPristine(node) || source.spansLines(extent)) &&
      hasSort(node, "Binary", "SequenceExpression", "MemberExpression", "CallExpression") &&
      source.startsLine(extent.start) &&
      source.indentationAt(extent.end) === from &&
      !"}])`".includes(source.text[source.lineStartAt(extent.end) + from.length]);
    return { from, to: alignment, hangs };
  }

  /**
   * `above` is on the line above the parent. When `if (a) {⏎// why⏎return b;⏎}` loses its braces and
   * the `return` with them, `// why` goes there, not between `if (a)` and its new body.
   */
  private writeChild(child: ChildToWrite, above: CommentPoint | undefined): void {
    const { draft, source } = this.context;
    const { node, oldChild } = child;
    const arrivals = this.operands.arrivalsAt(child.parent, child.key);
    if (arrivals === undefined && isUndisturbed(child)) {
      if (oldChild!.parentheses > 0) this.casts.add(oldChild!.origin!);
      return draft.copy(oldChild!.start, oldChild!.end, oldChild!.origin);
    }
    const isOperand = hasSort(child.parent, SAME_LINE_PARENTS);
    const wrap = wrapFor(node, child, oldChild, this.context);
    if (isOperand) draft.add({ kind: "sameLine" });
    draft.exchangedComments(arrivals?.lead, "before");
    if (wrap === "kept") {
      this.casts.add(oldChild!.origin!);
      draft.copy(oldChild!.start, oldChild!.inner.start);
    }
    if (oldChild !== undefined && source.hasComments(oldChild) && this.takesComments(child)) {
      draft.drop(oldChild, "before", hasSort(oldChild.node, "BlockStatement") ? above : undefined);
    }
    if (wrap === "lines") this.writeOnLines(child);
    else this.writeWithComments(child, wrap);
    if (wrap === "kept") draft.copy(oldChild!.inner.end, oldChild!.end);
    draft.exchangedComments(arrivals?.tail, "after");
    if (isOperand) draft.add({ kind: "endSameLine" });
  }

  /** Whether comments of any kind can stand before and after the child. */
  private takesComments(child: ChildToWrite): boolean {
    if (child.part.kind === "list") return child.part.style.kind !== "children";
    return hasSort(child.node, "Statement") || allowsParentheses(child.node, child);
  }

  private writeOnLines(child: ChildToWrite): void {
    const { draft, habits } = this.context;
    draft.enter({ from: "" });
    draft.text("(");
    draft.lineBreak(habits.indentation);
    this.writeWithComments(child, "lines");
    draft.lineBreak("");
    draft.text(")");
    draft.leave();
  }

  private writeWithComments(child: ChildToWrite, wrap: Wrap): void {
    const { draft, source } = this.context;
    const { node, part, oldChild, parentModel } = child;
    const isInPlace = oldChild?.origin !== undefined && originOf(node) === oldChild.origin;
    const cast = isInPlace ? undefined : this.claimCast(child);
    const after = isInPlace ? undefined : this.attractComments(child, cast);
    this.writeAddedComments(child);
    const inner = cast && extentOf(placeOf(node)!, source);
    if (cast !== undefined) this.copyMoved(cast.start, inner!.start);
    else if (wrap === "parentheses") draft.text("(");
    // A block lines up with the start of its statement, not with the end of a long condition.
    const isBody =
      !isInPlace && part.kind === "child" && hasSort(node, "BlockStatement", "ClassBody");
    const statementLine = isBody && parentModel ? source.indentationAt(parentModel.start) : "";
    this.writeNode({
      node,
      variant: variantOf(node, child.parent, () => child.parentVariant),
      limits: cast === undefined && wrap === "none" ? child.limits : NO_LIMITS,
      isInPlace,
      alignment: isBody ? statementLine : undefined,
    });
    if (cast !== undefined) this.copyMoved(inner!.end, cast.end);
    else if (wrap === "parentheses") draft.text(")");
    this.writeAddedTrailingComments(child);
    if (after !== undefined) draft.add(after);
  }

  /** Lets a moved node be followed by its comments. Gives the point for those that come after it. */
  private attractComments(child: ChildToWrite, cast: Span | undefined): CommentPoint | undefined {
    const { draft, source } = this.context;
    const origin = source.comments.length > 0 ? originOf(commentCarrier(child.node)) : undefined;
    const range = cast ?? (origin && extentOf(origin, source));
    const isStatement = hasSort(child.node, "Statement") && !hasSort(child.node, "BlockStatement");
    return range && this.takesComments(child) ? draft.startMoved(range, isStatement) : undefined;
  }

  /** A JSDoc cast moves with its node, parentheses and all. */
  private claimCast(child: ChildToWrite): Span | undefined {
    const { node } = child;
    const place = placeOf(node);
    const cast = place && castAround(place, this.context.source);
    if (cast === undefined || this.casts.has(place!) || !allowsParentheses(node, child)) return;
    if (originOf(node) !== place && this.context.survivors.isKept(place!)) return undefined;
    this.casts.add(place!);
    return cast;
  }

  private copyMoved(start: number, end: number): void {
    const { draft, source } = this.context;
    draft.enter({ from: source.indentationAt(start) });
    draft.copy(start, end);
    draft.leave();
  }

  private writeAddedTrailingComments({ node, part }: ChildToWrite): void {
    const { draft } = this.context;
    const comments = addedTrailingCommentsOf(node);
    if (comments.length === 0) return;
    if (part.kind !== "list" || part.style.kind !== "children")
      return draft.add({ kind: "comments", side: "after", comments: [...comments] });
    for (const comment of comments) draft.text(asJsxChild(comment));
  }

  private writeAddedComments({ node, part }: ChildToWrite): void {
    const { draft } = this.context;
    const style = part.kind === "list" ? part.style : undefined;
    if (style?.kind !== "children") return draft.addedComments(addedCommentsOf(node), style?.lines);
    for (const comment of addedCommentsOf(node)) draft.text(asJsxChild(comment));
  }
}

function asJsxChild(comment: string): string {
  return `{${comment.startsWith("//") ? `/*${comment.slice(2)} */` : comment}}`;
}

const FROZEN: Reindent = { from: "", frozen: true };

function childToWrite(
  own: Appl,
  part: ChildPart | ListPart,
  oldChild: OldChild | undefined,
  { node: parent, variant: parentVariant, limits: outer }: Placement,
  parentModel: Origin | undefined,
): ChildToWrite {
  const isBraced = part.kind === "child" && needsBraces(own, parent);
  const node = isBraced ? appl("BlockStatement", listOf([own])) : own;
  const limits = limitsOf(parent, part.key, node, outer);
  return { node, part, oldChild, parent, parentVariant, parentModel, key: part.key, limits };
}

/** Whether a child is an expression as it was read, in a place that asks of it what it did. */
function isUndisturbed({ node, oldChild, limits, parent, parentModel }: ChildToWrite): boolean {
  return (
    node === oldChild?.node &&
    limits === NO_LIMITS &&
    parent.ctor === parentModel!.term.ctor &&
    hasSort(node, "Expression") &&
    hasSort(parent, "Expression") &&
    isOnlyRebuilt(parent, parentModel!)
  );
}
