/** Puts each node in its place: as source text, as patched source text, or as new code. */
import { Appl, listOf } from "../../terms/term.ts";
import { hasSort, SHAPES } from "../signature/shapes.ts";
import { addedCommentsOf, isPristine, type Origin, originOf, placeOf } from "../tree/origin.ts";
import { needsBraces } from "./braces.ts";
import { type Child, type ListPart, type Part, partsOf } from "./grammar/parts.ts";
import { type Variant, variantInSource, variantOf } from "./grammar/variants.ts";
import { commentCarrier } from "./lists/neighbours.ts";
import { type Frame, perch } from "./output/draft.ts";
import { allowsParentheses, hasInfixOperator, limitsOf, needsParentheses } from "./parentheses.ts";
import { type Limits, NO_LIMITS, type Position } from "./parentheses.ts";
import { type ChildWriter, patchParts, writeParts } from "./patch.ts";
import { isUnterminated, openEnd } from "./semicolons.ts";
import { baseIndentation, castAround, extentOf } from "./source/extents.ts";
import { locate, type Seat } from "./source/locate.ts";
import type { Range } from "./source/source-text.ts";
import type { Workbench } from "./workbench.ts";

/**
 * How little of the source to rely on in a statement whose first printing failed the check: the
 * changed nodes are written anew, or all of them are. Either way operands get parentheses, and
 * comments that have lost their place go before the statement.
 */
export type Caution = "changed" | "all";

/** The node whose children are being written. */
interface Parent {
  readonly node: Appl;
  readonly variant: Variant;
  readonly limits: Limits;
  /** The source node whose text is being patched. */
  readonly model: Origin | undefined;
}

const SAME_LINE_PARENTS = /^(?:ReturnStatement|ThrowStatement|YieldExpression)$/;
const HOLDS_ELEMENT = /^(?:ReturnStatement|ArrowFunctionExpression|VariableDeclarator)$/;

export class Composer {
  private caution: Caution | undefined;
  /** Source nodes whose JSDoc casts have been written. */
  private readonly casts = new Set<Origin>();

  constructor(
    private readonly bench: Workbench,
    private readonly suspects: ReadonlyMap<Origin, Caution>,
  ) {}

  /** Writes a file's `Program` over the source's. */
  writeProgram(program: Appl, old: Origin): void {
    const { draft, source } = this.bench;
    const extent = extentOf(old, source);
    draft.copy(0, extent.start);
    if (extent.start > 0 && addedCommentsOf(program).length > 0) draft.lineBreak("");
    this.writeAddedComments(program, true);
    this.writeNode(program, undefined, NO_LIMITS, { isInPlace: true });
  }

  /** Writes a node on its own. */
  writeRoot(node: Appl): void {
    this.writeAddedComments(node, hasSort(node, "Statement"));
    const isCast = node.ctor.name === "TypeCastExpression";
    if (isCast) this.bench.draft.text("(");
    this.writeNode(node, undefined, NO_LIMITS, { isInPlace: false });
    if (isCast) this.bench.draft.text(")");
  }

  private writeChild(given: Appl, part: Child | ListPart, parent: Parent, seat?: Seat): void {
    const caution = seat?.origin && this.suspects.get(seat.origin);
    const outerCaution = this.caution;
    const isBraced = part.kind === "child" && needsBraces(given, parent.node);
    const node = isBraced
      ? new Appl(SHAPES.get("BlockStatement")!.short, [listOf([given])])
      : given;
    const position: Position = {
      parent: parent.node,
      parentVariant: parent.variant,
      key: part.key,
      limits: limitsOf(parent.node, part.key, node, parent.limits),
    };
    const takesComments = this.takesComments(node, part, position);
    const isInPlace = seat?.origin !== undefined && originOf(node) === seat.origin;
    const { draft, source } = this.bench;
    const isOperand = SAME_LINE_PARENTS.test(parent.node.ctor.name);
    const isEnclosed =
      seat !== undefined && this.keepsParentheses(node, seat, position, parent.model!);
    if (isOperand) draft.add({ kind: "sameLine" });
    if (isEnclosed) draft.copy(seat.start, seat.inner.start);
    const mayLoseComments = seat !== undefined && !(node === seat.node && seat.parentheses === 0);
    if (takesComments && mayLoseComments && source.hasComments(seat)) draft.hole(seat, "before");
    this.caution = caution ?? outerCaution;
    if (isEnclosed) {
      this.casts.add(seat.origin!);
      const inside = { ...position, limits: NO_LIMITS };
      this.writeBetweenComments(node, part, inside, parent, isInPlace, "none");
      draft.copy(seat.inner.end, seat.end);
    } else {
      const wrap = this.wrapFor(node, position, seat, parent.model);
      this.writeBetweenComments(node, part, position, parent, isInPlace, wrap);
    }
    if (isOperand) draft.add({ kind: "endSameLine" });

    this.caution = outerCaution;
  }

  /** Whether comments of any kind can stand before and after the node. */
  private takesComments(node: Appl, part: Part, position: Position): boolean {
    if (this.caution !== undefined) return false;
    if (part.kind === "list") return part.style.kind !== "children";
    return hasSort(node, "Statement") || allowsParentheses(node, position);
  }

  /** Parentheses belong to the place. They go only if they were there for the old node's sake. */
  private keepsParentheses(node: Appl, seat: Seat, position: Position, model: Origin): boolean {
    const { source, survivors } = this.bench;
    const { start, inner, origin } = seat;
    if (start === inner.start || origin === undefined) return false;
    if (seat.parentheses === 0) return originOf(node) === origin;
    if (!allowsParentheses(node, position)) return false;
    const place = placeOf(node) ?? origin;
    const isStranger = place.end <= start || place.start >= seat.end;
    if (isStranger || (placeOf(node) !== origin && survivors.stands(origin))) return false;
    const isTight = inner.start - start === 1 || source.skipBlanks(start + 1) === inner.start;
    if (!isTight || hasInfixOperator(node) || needsParentheses(node, position)) return true;
    if (source.hasComments({ start: inner.end, end: seat.end })) return true;
    if (isPristine(node) && node === seat.node && isOnlyRebuilt(position.parent, model))
      return true;
    return !needsParentheses(seat.node, { ...position, parent: model.term });
  }

  private wrapFor(node: Appl, position: Position, seat: Seat | undefined, model?: Origin): Wrap {
    if (needsParentheses(node, position)) {
      // What the source did without, as in `- -a`, it can go on doing without.
      const isAsBefore =
        seat?.parentheses === 0 &&
        originOf(node) === seat.origin &&
        isOnlyRebuilt(node, seat.origin!) &&
        isOnlyRebuilt(position.parent, model!) &&
        needsParentheses(seat.node, { ...position, parent: model!.term, limits: NO_LIMITS }) &&
        !needsParentheses(node, { ...position, key: "", parentVariant: undefined });
      return isAsBefore && this.caution === undefined ? "none" : "parentheses";
    }
    if (this.caution !== undefined) {
      const isOperation = hasSort(node, "Expression") && hasInfixOperator(node);
      const isOperand = hasSort(position.parent, "Expression") && allowsParentheses(node, position);
      return isOperation && isOperand ? "parentheses" : "none";
    }
    return this.wasElementOnItsLines(node, position, seat) ? "lines" : "none";
  }

  /** JSX of several lines looks wrong without the parentheses that it had. */
  private wasElementOnItsLines(node: Appl, { parent }: Position, seat: Seat | undefined): boolean {
    const origin = hasSort(node, "JSXElement|JSXFragment") ? originOf(node) : undefined;
    if (origin === undefined || origin === seat?.origin) return false;
    const { source } = this.bench;
    const hadLines = source.startsLine(origin.start) && source.spansLines(origin);
    if (!hadLines || !HOLDS_ELEMENT.test(parent.ctor.name)) return false;
    return seat === undefined || !source.startsLine(seat.start);
  }

  private writeBetweenComments(
    node: Appl,
    part: Child | ListPart,
    position: Position,
    parent: Parent,
    isInPlace: boolean,
    wrap: Wrap,
  ): void {
    const { draft, source, habits } = this.bench;
    const place = isInPlace ? undefined : placeOf(node);
    const cast = place && this.claimCast(place, node, position);
    const carrier = isInPlace ? undefined : originOf(commentCarrier(node));
    const range = cast ?? (carrier && extentOf(carrier, source));
    const isPerched =
      range && source.comments.length > 0 && this.takesComments(node, part, position);
    const moved = isPerched
      ? { ...range, before: perch("before"), after: perch("after") }
      : undefined;
    if (wrap === "lines") {
      draft.enter({ from: "" });
      draft.text("(");
      draft.lineBreak(habits.indentation);
    }
    if (moved !== undefined) {
      draft.moved.push(moved);
      draft.add(moved.before);
    }
    this.writeCommentsFor(node, part);
    if (cast !== undefined) this.copyMoved(cast.start, extentOf(place!, source).start);
    else if (wrap === "parentheses") draft.text("(");
    const variant = variantOf(node, parent.node, () => parent.variant);
    const limits = cast === undefined && wrap === "none" ? position.limits : NO_LIMITS;
    // A block lines up with the start of its statement, not with the end of a long condition.
    const isBody = part.kind === "child" && hasSort(node, "BlockStatement|ClassBody");
    const to = isBody ? (parent.model ? source.indentationAt(parent.model.start) : "") : undefined;
    this.writeNode(node, variant, limits, { isInPlace, to });
    if (cast !== undefined) this.copyMoved(extentOf(place!, source).end, cast.end);
    else if (wrap === "parentheses") draft.text(")");
    if (moved !== undefined) draft.add(moved.after);
    if (wrap === "lines") {
      draft.lineBreak("");
      draft.text(")");
      draft.leave();
    }
  }

  /** A JSDoc cast moves with its node, parentheses and all. */
  private claimCast(place: Origin, node: Appl, position: Position): Range | undefined {
    if (this.casts.has(place) || !allowsParentheses(node, position)) return undefined;
    if (originOf(node) !== place && this.bench.survivors.isKept(place)) return undefined;
    const cast = castAround(place, this.bench.source);
    if (cast !== undefined) this.casts.add(place);
    return cast;
  }

  private copyMoved(start: number, end: number): void {
    const { draft, source } = this.bench;
    draft.enter({ from: source.indentationAt(start) });
    draft.copy(start, end);
    draft.leave();
  }

  private writeCommentsFor(node: Appl, part: Part): void {
    const { draft } = this.bench;
    if (addedCommentsOf(node).length === 0) return;
    if (part.kind !== "list" || part.style.kind !== "children") {
      return this.writeAddedComments(node, part.kind === "list" && part.style.lines);
    }
    for (const comment of addedCommentsOf(node)) {
      draft.text("{");
      draft.text(comment.startsWith("//") ? `/*${comment.slice(2)} */` : comment);
      draft.text("}");
    }
  }

  private writeAddedComments(node: Appl, ownLine: boolean): void {
    const comments = [...addedCommentsOf(node)];
    if (comments.length > 0) this.bench.draft.add({ ...perch("before"), comments, ownLine });
  }

  private writeNode(node: Appl, variant: Variant, limits: Limits, at: Placement): void {
    const { draft, source, habits } = this.bench;
    const origin = originOf(node);
    const isCopied = isPristine(node) && variantInSource(origin!) === variant;
    if (isCopied && this.caution !== "all") return this.copyNode(origin!, at);

    const isTrusted =
      this.caution === undefined || node.args.every((arg) => typeof arg !== "object");
    const extent = isTrusted && origin !== undefined ? extentOf(origin, source) : undefined;
    const spelling = { model: origin, variant, source, habits };
    const oldSpelling = extent && { ...spelling, variant: variantInSource(origin!) };
    const located = oldSpelling && locate(partsOf(origin!.term, oldSpelling), extent, source);
    const parent = { node, variant, limits, model: located && origin };
    const write: ChildWriter = (child, part, seat) => this.writeChild(child, part, parent, seat);
    const job = { ...this.bench, node, variant, parts: partsOf(node, spelling), write };
    if (located === undefined) {
      draft.enter({ from: "", to: at.to });
      writeParts(job);
      draft.leave();
      return;
    }
    const frozen = /TemplateLiteral/.test(node.ctor.name) && !(at.isInPlace && draft.isInPlace);
    if (!at.isInPlace || frozen) draft.enter({ ...this.frameFor(origin!, extent!, at), frozen });
    patchParts(job, located, extent!);
    if (!at.isInPlace || frozen) draft.leave();
  }

  private copyNode(origin: Origin, at: Placement): void {
    const { draft, source } = this.bench;
    const extent = extentOf(origin, source);
    const { type } = origin.node;
    if (!at.isInPlace) draft.enter(this.frameFor(origin, extent, at));
    if (type === "JSXText" || type === "TemplateElement") {
      draft.add({ kind: "copy", ...extent, verbatim: true });
    } else draft.copy(extent.start, extent.end, origin);
    if (!at.isInPlace) draft.leave();
    if (isUnterminated(origin, this.bench)) draft.add(openEnd(origin.term));
  }

  private frameFor({ term }: Origin, extent: Range, { to }: Placement): Omit<Frame, "kind"> {
    const { source } = this.bench;
    if (term.ctor.name === "TemplateElement") return { from: "", frozen: true };
    const from = baseIndentation(extent, source);
    const hangs =
      hasSort(term, "Binary|SequenceExpression|MemberExpression|CallExpression") &&
      source.startsLine(extent.start) &&
      source.indentationAt(extent.end) === from &&
      !"}])`".includes(source.text[source.lineStartAt(extent.end) + from.length]);
    return { from, to, hangs };
  }
}

/** Parentheses to add: none, on the same line, or on lines of their own. */
type Wrap = "none" | "parentheses" | "lines";

interface Placement {
  /** The node stands where its origin does, in a parent that is being patched. */
  readonly isInPlace: boolean;
  /** The indentation that it lines up with, if not that of the line it starts on. */
  readonly to?: string;
}

/** Whether a node differs from its origin in its children at most. */
function isOnlyRebuilt(node: Appl, origin: Origin): boolean {
  const old = origin.term;
  if (node.ctor.name !== old.ctor.name) return false;
  return node.args.every((arg, index) => typeof arg !== "string" || arg === old.args[index]);
}
