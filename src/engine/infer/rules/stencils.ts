/** One edit with its particulars left open. Edits of one kind have stencils with the same `key`. */
import { shapeOf } from "../../../javascript/signature/shapes.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import {
  type Framing,
  isAccess,
  isCallee,
  isInvocation,
  isKnownGlobal,
  isLiteralLeaf,
  isLocal,
  isReceiver,
  isVariable,
  keysIn,
  listKindOf,
  spellingOf,
  type Subtree,
  subtreesIn,
} from "../edits/index.ts";

/** Code that may differ from one edit to the next: a node, or elements of a list that stay together. */
export interface Opening {
  readonly kind: "opening";
  readonly codes: Subtree[];
  /** Whether it stands for any number of elements, however many the examples have. */
  readonly isRun: boolean;
  /** A name beside the change, which is spelled out if all the examples have it. */
  readonly isLandmark: boolean;
  /** Whether the edit keeps it, or has it twice. */
  isNeeded: boolean;
}

export interface Spelled {
  readonly kind: "spelled";
  readonly subtree: Subtree;
  readonly fields: StencilPart[][];
}

export type StencilPart =
  Opening | Spelled | { readonly kind: "import"; readonly subtree: Subtree };

export interface Stencil {
  readonly framing: Framing;
  readonly left: readonly StencilPart[];
  readonly right: readonly StencilPart[];
  /** In the order of the left side. */
  readonly openings: readonly Opening[];
  readonly key: string;
}

export function partsIn(tops: readonly StencilPart[]): StencilPart[] {
  return tops.flatMap((part) =>
    part.kind === "spelled" ? [part, ...partsIn(part.fields.flat())] : [part],
  );
}

/** The fields that lead from a statement to the call that says what it does. */
const LEADING =
  /^(?:ExpressionStatement\.expression|VariableDeclaration\.declarations|VariableDeclarator\.init|(?:Await|Unary)Expression\.argument|ReturnStatement\.argument|AssignmentExpression\.left|IfStatement\.test|Decorator\.expression)$/;

/** Whether the code tells what kind of thing its parent is, and so is no hole although it is kept. */
function isTelling(subtree: Subtree): boolean {
  const { parent, place, imported, isName, type, fields } = subtree;
  // `const { a } = useData()`
  if (place.field.role === "VariableDeclarator.init")
    return isInvocation(type) && parent!.fields[0][0].type === "ObjectPattern";
  if (isCallee(subtree)) return isVariable(subtree) || isAccess(type) || type === "Super";
  if (/^(?:JSXElement\.name|TSTypeReference\.typeName)$/.test(place.field.role ?? "")) return true;
  if (isName)
    return isAccess(parent!.type) && (isCallee(parent!) || parent!.type.startsWith("JSX"));
  if (!isReceiver(subtree)) return type === "TemplateElement";
  // `expect(a).toBe(b)`
  const head = isInvocation(type) ? fields[0][0] : subtree;
  return imported !== undefined || (isVariable(head) && !isLocal(head));
}

class StencilMaker {
  readonly openings: Opening[] = [];
  private readonly replaced: Set<Subtree>;
  private readonly keptKeys: Set<number>;
  private readonly oldKeys: Set<number>;
  /** The variables that the replaced code declares, whose names differ from one edit to the next. */
  private readonly declaredKeys: Set<number>;
  private readonly inAlteration = new Set<Opening>();
  /** By the place of a node that is on both sides, and by field: the runs around its changed elements. */
  private readonly margins = new Map<object, Map<number, Opening[]>>();

  constructor(
    private readonly framing: Framing,
    private readonly opened: ReadonlySet<Subtree>,
  ) {
    const proper = framing.cluster.alterations.filter(({ isRelabelling }) => !isRelabelling);
    this.replaced = new Set(proper.flatMap(({ olds }) => olds));
    this.keptKeys = keysIn(proper.flatMap(({ news }) => news));
    this.oldKeys = keysIn([...this.replaced]);
    const isGone = proper.every(({ news }) => news.length === 0);
    const declared = subtreesIn(isGone ? [] : [...this.replaced]).filter(
      ({ place }) => place.field.role === "VariableDeclarator.id",
    );
    this.declaredKeys = new Set(declared.map(({ key }) => key));
  }

  private open(codes: readonly Subtree[], isRun: boolean, isLandmark = false): Opening {
    const opening: Opening = {
      kind: "opening",
      codes: [...codes],
      isRun,
      isLandmark,
      isNeeded: false,
    };
    this.openings.push(opening);
    return opening;
  }

  /** `isLeading`: the rule would say nothing if this were a hole. */
  left(subtree: Subtree, isLeading: boolean, wasInside = false): StencilPart {
    const { spine, olds } = this.framing;
    const isInside = wasInside || this.replaced.has(subtree);
    const isKept = !isInside || this.keptKeys.has(subtree.key);
    const isForced = spine.has(subtree) || this.opened.has(subtree) || isTelling(subtree);
    const isHead = olds.includes(subtree) || (isLeading && !isLocal(subtree));
    if (subtree.imported && (isForced || isHead || !isKept)) return { kind: "import", subtree };
    const holdsKept = (): boolean =>
      subtreesIn([subtree]).some(
        (each) =>
          this.declaredKeys.has(each.key) ||
          (!each.isName && !isLiteralLeaf(each) && this.keptKeys.has(each.key)),
      );
    const holdsKeptLiteral = (): boolean =>
      subtree.fields.flat().some((each) => isLiteralLeaf(each) && this.keptKeys.has(each.key));
    const isSpelled =
      isForced ||
      isHead ||
      (!isKept &&
        (subtree.isName ||
          isWrapper(subtree) ||
          (subtree.size > 1 && holdsKept()) ||
          holdsKeptLiteral()));
    if (!isSpelled) {
      const isLandmark = subtree.isName && !isInside && !this.isRelabelled(subtree.parent!);
      const isDroppedHead = subtree.isName && isLeading;
      const opening = this.open([subtree], false, isLandmark || isDroppedHead);
      if (isInside) this.inAlteration.add(opening);
      return opening;
    }
    const leads = (child: Subtree): boolean =>
      isHead &&
      !spine.has(subtree) &&
      LEADING.test(child.place.field.role ?? "") &&
      (isKept || !this.keptKeys.has(child.key));
    const fields = subtree.fields.map((children, field) => {
      const isExtras = field === subtree.fields.length - 1;
      const isTouched = (each: Subtree): boolean =>
        spine.has(each) || this.replaced.has(each) || (isInside && !this.keptKeys.has(each.key));
      // The rule carries the extras that it does not mention.
      const shown = isExtras ? children.filter(isTouched) : children;
      const kind = isExtras ? undefined : listKindOf(subtree, field);
      const isOpenEnded =
        kind === "keyed" ||
        kind === "sequence" ||
        isParameterList(subtree, field) ||
        (subtree.type === "VariableDeclaration" &&
          kind !== undefined &&
          !children.some(leads) &&
          !children.some((each) => spine.has(each)));
      if (isOpenEnded && !isInside) return this.withMargins(subtree, field);
      const parts = shown.map((child) => this.left(child, leads(child), isInside));
      return isOpenEnded && kind !== "keyed" ? parts.map((part) => this.asRun(part)) : parts;
    });
    return { kind: "spelled", subtree, fields };
  }

  private isRelabelled(subtree: Subtree): boolean {
    return this.framing.cluster.alterations.some(({ olds }) => olds[0] === subtree);
  }

  private asRun(part: StencilPart): StencilPart {
    const isWhole = part.kind === "opening" && this.keptKeys.has(part.codes[0].key);
    return isWhole ? Object.assign(part, { isRun: true }) : part;
  }

  /** `{ $$$before, changed, $$$after }`, also where nothing comes before or after. */
  private withMargins(parent: Subtree, field: number): StencilPart[] {
    const { spine, cluster } = this.framing;
    const children = parent.fields[field];
    const touched = [
      ...children.flatMap((each, at) =>
        spine.has(each) || this.opened.has(each) ? [at, at + 1] : [],
      ),
      ...cluster.alterations
        .filter((each) => each.parent === parent && each.field === field)
        .flatMap(({ index, olds }) => [index, index + olds.length]),
    ];
    if (touched.length > 0 && isParameterList(parent, field))
      return children.map((child) => this.left(child, false));
    const [start, end] = [Math.min(...touched, children.length), Math.max(...touched, 0)];
    const isAdded = touched.length > 0 && start === end;
    // What is added at one end of a list goes to that end in every list.
    const atStart = isAdded && start === 0 && children.length > 0;
    const atEnd = touched.length === 0 || (isAdded && end === children.length);
    const before = atStart ? [] : [this.open(children.slice(0, start), true)];
    const middle = children
      .slice(start, Math.max(start, end))
      .map((each) => this.left(each, false));
    const after = atEnd ? [] : [this.open(children.slice(end), true)];
    const byField = this.margins.get(parent.fields) ?? new Map<number, Opening[]>();
    this.margins.set(parent.fields, byField.set(field, [before[0], after[0]]));
    return [...before, ...middle, ...after];
  }

  /** `old` is what the subtree continues, if it was not replaced. */
  right(subtree: Subtree, old: Subtree | undefined): StencilPart {
    const single = this.openings.filter(({ codes }) => codes.length === 1);
    const equal = single.filter(
      (each) => each.codes[0].key === subtree.key && (!each.isRun || this.inAlteration.has(each)),
    );
    const fresh = equal.filter((each) => this.inAlteration.has(each));
    const opening =
      equal.find(({ codes }) => codes[0] === subtree) ??
      fresh.find(({ isNeeded }) => !isNeeded) ??
      fresh[0] ??
      // `f(0)` to `f(0, 0)` adds a zero, and `f(a)` to `f(a, a)` a copy.
      (isLiteralLeaf(subtree) || subtree.isName ? undefined : equal[0]);
    if (opening !== undefined) {
      const isRun = opening.isRun && staysInList(opening.codes[0], subtree);
      return Object.assign(opening, { isNeeded: true, isRun });
    }
    if (subtree.imported) return { kind: "import", subtree };
    const fields = subtree.fields.map((children, field) => {
      const olds = old?.fields[field] ?? [];
      const isCarried = (each: Subtree): boolean =>
        olds.includes(each) || this.oldKeys.has(each.key);
      const isExtras = field === subtree.fields.length - 1;
      const shown = isExtras ? children.filter((each) => !isCarried(each)) : children;
      const [before, after] = (old && this.margins.get(old.fields)?.get(field)) ?? [];
      const middle = shown
        .slice(before?.codes.length, shown.length - (after?.codes.length ?? 0))
        .map((child) => this.right(child, this.continued(child, olds)));
      for (const margin of [before, after]) if (margin) margin.isNeeded = true;
      return [before, ...middle, after].filter((part) => part !== undefined);
    });
    return { kind: "spelled", subtree, fields };
  }

  continued(subtree: Subtree, olds: readonly Subtree[]): Subtree | undefined {
    const relabelled = this.framing.cluster.alterations.find(
      ({ isRelabelling, news }) => isRelabelling && news[0].place === subtree.place,
    );
    return relabelled?.olds[0] ?? olds.find(({ place }) => place === subtree.place);
  }

  /** `a && a.b` has one hole twice. */
  shareRepeated(left: StencilPart[]): void {
    const lists = [
      left,
      ...partsIn(left).flatMap((part) => (part.kind === "spelled" ? part.fields : [])),
    ];
    for (const opening of [...this.inAlteration]) {
      const [code] = opening.codes;
      if (opening.isNeeded || isLiteralLeaf(code)) continue;
      const twin = this.openings.find(
        (each) => each !== opening && !each.isRun && each.codes[0].key === code.key,
      );
      if (twin === undefined) continue;
      twin.isNeeded = true;
      this.openings.splice(this.openings.indexOf(opening), 1);
      for (const list of lists) if (list.includes(opening)) list[list.indexOf(opening)] = twin;
    }
  }

  /** The subtrees to spell out so that variables get holes, as the first `a` of `a.f.apply(a, b)`. */
  toOpen(right: readonly StencilPart[]): Subtree[] {
    const dropped = [...this.inAlteration].filter(
      (each) => !each.isNeeded && this.openings.includes(each) && isReceiverLike(each.codes[0]),
    );
    const added = partsIn(right).flatMap((part) =>
      part.kind === "spelled" && isLocal(part.subtree) && !isCallee(part.subtree)
        ? [part.subtree]
        : [],
    );
    const wanted = new Set(
      [...dropped.map(({ codes }) => codes[0]), ...added].map(({ key }) => key),
    );
    const wayTo = (from: Subtree, depth: number): Subtree[] | undefined => {
      if (wanted.has(from.key)) return [];
      if (depth === 0 || hasSort(from.place.node, "Function", "Statement")) return undefined;
      for (const child of from.fields.flat()) {
        const way = wayTo(child, depth - 1);
        if (way !== undefined) return [from, ...way];
      }
      return undefined;
    };
    return this.openings.flatMap(({ codes, isNeeded, isRun }) =>
      isNeeded && !isRun ? (wayTo(codes[0], 2) ?? []) : [],
    );
  }
}

function isReceiverLike(subtree: Subtree): boolean {
  return isLocal(subtree) || subtree.type === "ThisExpression" || isAccess(subtree.type);
}

function isParameterList({ place: { node } }: Subtree, field: number): boolean {
  return hasSort(node, "Function") && shapeOf(node)!.fields[field]?.name === "params";
}

/** A hole could not stand for it, or would hide what kind of thing is dropped. */
function isWrapper(subtree: Subtree): boolean {
  const { node } = subtree.place;
  return (
    isKnownGlobal(subtree) || !hasSort(node, "Expression", "Pattern", "Statement", "SpreadElement")
  );
}

/** The `x` of `(x) => {}` is no run of parameters if it becomes that of `for (const x of xs)`. */
function staysInList(old: Subtree, now: Subtree): boolean {
  const { name, index } = now.place.field;
  if (name === old.place.field.name) return true;
  return now.parent !== undefined && listKindOf(now.parent, index) === "sequence";
}

/** Joins neighbours in a list that are neighbours wherever they stand. */
function joinNeighbours(sides: StencilPart[][], openings: Opening[]): void {
  const lists = partsIn(sides.flat()).flatMap((part) =>
    part.kind === "spelled"
      ? part.fields.filter(
          (_, field) => field < part.fields.length - 1 && part.subtree.type !== "TemplateLiteral",
        )
      : [],
  );
  const alwaysFollows = (first: Opening, second: Opening): boolean =>
    [...sides, ...lists].every((list) =>
      list.every(
        (part, at) =>
          (part !== first || list[at + 1] === second) &&
          (part !== second || list[at - 1] === first),
      ),
    );
  for (let at = 0; at + 1 < openings.length;) {
    const [first, second] = [openings[at], openings[at + 1]];
    if (first.isRun !== second.isRun || !alwaysFollows(first, second)) at++;
    else {
      first.codes.push(...second.codes);
      openings.splice(at + 1, 1);
      for (const list of [...sides, ...lists])
        while (list.includes(second)) list.splice(list.indexOf(second), 1);
    }
  }
}

export function stencilOf(framing: Framing, opened: ReadonlySet<Subtree> = new Set()): Stencil {
  const maker = new StencilMaker(framing, opened);
  const left = framing.olds.map((old) => maker.left(old, false));
  const right = framing.news.map((now) => maker.right(now, maker.continued(now, framing.olds)));
  maker.shareRepeated(left);
  const more = opened.size === 0 ? maker.toOpen(right) : [];
  if (more.length > 0) return stencilOf(framing, new Set(more));
  const { openings } = maker;
  joinNeighbours([left, right], openings);
  const write = (part: StencilPart): string => {
    if (part.kind === "opening")
      return `${part.isRun ? "*" : "$"}${openings.indexOf(part)}${part.isNeeded ? "" : "_"}`;
    const { label, imported } = part.subtree;
    if (part.kind === "import") return `<${imported!.module} ${imported!.exported}>`;
    const name =
      spellingOf(part.subtree) === undefined || part.fields.flat().length === 0 ? label : "typed";
    return `${name}(${part.fields.map((field) => field.map(write)).join("|")})`;
  };
  return { framing, left, right, openings, key: `${left.map(write)} -> ${right.map(write)}` };
}
