/** The most specific rule for edits that have the same stencil, but for the code that they keep. */
import { shapeOf } from "../../../javascript/signature/shapes.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import { keyTextOf } from "../../../javascript/tree/keys.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { quote } from "../../../terms/quoting.ts";
import type { Appl } from "../../../terms/term.ts";
import {
  isAccess,
  isFunctionBody,
  isInvocation,
  isKnownGlobal,
  isLiteralLeaf,
  isLocal,
  isVariable,
  listKindOf,
  spellingOf,
  type Subtree,
} from "../edits/index.ts";
import { areEqual, shareName } from "./agreement.ts";
import type { Choices, FilledHole, InferredRule } from "./choices.ts";
import { HoleNames, ruleNameFrom } from "./hole-names.ts";
import { ImportHoles } from "./imports.ts";
import { bodyHole, holeNode, nodeLike, prefixFor, quotationOf } from "./quoting.ts";
import { LINE_WIDTH } from "./rule-file.ts";
import { safeguardsFor } from "./safeguards.ts";
import { type Opening, partsIn, type Spelled, type Stencil, type StencilPart } from "./stencils.ts";

class Generaliser {
  readonly holes: FilledHole[] = [];
  readonly tests: string[] = [];
  readonly names = new HoleNames();
  readonly imports = new ImportHoles(this.names);
  readonly words: string[] = [];
  size = 0;

  private readonly filled = new Map<Opening, Appl[]>();
  private readonly declared = new Map<string, string>();
  private readonly globals = new Set<string>();

  constructor(
    private readonly stencils: readonly Stencil[],
    private readonly choices: Choices,
    /** Nothing but its holes tells the rule's sites from other code, as in `$a === 0`. */
    private readonly isBare: boolean,
  ) {}

  /** `lists` has the same list of each stencil. */
  side(lists: readonly (readonly StencilPart[])[], isLeft: boolean, field = "body"): Appl[] {
    return lists[0].flatMap((part, at) => {
      const parts = lists.map((list) => list[at]);
      if (part.kind === "opening") {
        const others = lists[0].filter(
          (each) => each !== part && each.kind === "opening" && each.isRun,
        );
        const name = others.length > 0 && part.isRun ? (at === 0 ? "before" : "after") : field;
        return remembered(this.filled, part, () =>
          this.opening(parts as Opening[], name, lists[0].length),
        );
      }
      const subtrees = (parts as Spelled[]).map(({ subtree }) => subtree);
      if (part.kind === "import") return [this.imported(subtrees, isLeft)];
      const children = part.fields.map((_, index) =>
        this.fieldOf(parts as Spelled[], index, isLeft),
      );
      const extras = children.at(-1)!;
      const spelling = spellingOf(part.subtree);
      // `x: any` to `x: unknown` is not about `x`.
      if (
        spelling !== undefined &&
        (isLeft
          ? isLocal(part.subtree) && this.stencils[0].framing.spine.has(part.subtree)
          : extras.length > 0 || this.declared.has(spelling))
      ) {
        const name = isLeft
          ? remembered(this.declared, spelling, () => this.names.claim("name"))
          : this.declared.get(spelling);
        if (name !== undefined && !part.subtree.isName)
          return [holeNode(`$${name}`, undefined, extras)];
      }
      return [this.spell(subtrees, children, isLeft)];
    });
  }

  private fieldOf(parts: readonly Spelled[], index: number, isLeft: boolean): Appl[] {
    const { subtree, fields } = parts[0];
    const name = shapeOf(subtree.place.node)!.fields[index]?.name;
    const lists = parts.map((each) => each.fields[index]);
    const list = fields[index];
    const runs = list.filter((each): each is Opening => each.kind === "opening" && each.isRun);
    if (listKindOf(subtree, index) !== "keyed" || runs.length === 0)
      return this.side(lists, isLeft, name);

    if (!this.choices.isLike || runs.length < 2) {
      const nodes = this.side(lists, isLeft, name);
      if (!isLeft) this.demandAbsent(list, runs);
      return nodes;
    }
    // Under `like` one run takes all the others.
    const rest = remembered(this.filled, runs[0], () => [
      holeNode(`$$$${this.names.claim("rest")}`, undefined),
    ]);
    const middles = lists.map((each) => each.slice(1, -1));
    return [...this.side(middles, isLeft, name), ...rest];
  }

  /** A property is added only where it is missing. */
  private demandAbsent(list: readonly StencilPart[], runs: readonly Opening[]): void {
    if (runs.length > 1) return;
    const [hole] = this.filled.get(runs[0])!;
    for (const part of list) {
      const key = part.kind === "spelled" ? keyTextOf(part.subtree.place.node) : undefined;
      if (key !== undefined && hasSort(hole, "Identifier"))
        this.tests.push(`not(<has-prop(|${quote(key)})> ${hole.name.slice(3)})`);
    }
  }

  private imported(uses: readonly Subtree[], isLeft: boolean): Appl {
    if (isLeft) {
      this.size += 2;
      const { exported } = uses[0].imported!;
      this.words.push(/^(?:default|\*)$/.test(exported) ? spellingOf(uses[0])! : exported);
      return holeNode(`$${this.imports.match(uses)}`, uses[0]);
    }
    const { specifier, exported } = uses[0].imported!;
    const global = `<is-global> ${quote(exported)}`;
    if (
      this.words.includes(exported) &&
      this.globals.has(exported) &&
      spellingOf(uses[0]) === exported
    ) {
      this.tests.push(global, `<import-global(|${quote(specifier)})> ${quote(exported)}`);
      return nodeLike(uses[0], [[], []]);
    }
    const { hole, member } = this.imports.build(uses);
    const node = holeNode(`$${hole}`, uses[0]);
    if (member === undefined) return node;
    const property = nodeLike(member.fields[1][0], [[], []]);
    return nodeLike(
      member,
      member.fields.map((_, at) => [[node], [property]][at] ?? []),
    );
  }

  private spell(codes: readonly Subtree[], children: readonly Appl[][], isLeft: boolean): Appl {
    const [code] = codes;
    const word = spellingOf(code);
    if (isLeft) this.size++;
    if (isLeft && word !== undefined) {
      this.words.push(word);
      if (isVariable(code)) this.globals.add(word);
      if (
        code.type === "Identifier" &&
        codes.every(isKnownGlobal) &&
        !/^(?:undefined|arguments)$/.test(word)
      )
        this.tests.push(`<is-global> ${quote(word)}`);
    }
    return nodeLike(code, children);
  }

  private opening(openings: readonly Opening[], field: string, listLength: number): Appl[] {
    const [{ isRun, isNeeded, isLandmark, codes }] = openings;
    const id = String(this.stencils[0].openings.indexOf(openings[0]));
    const lists = openings.map((each) => each.codes);
    const isArguments = field === "arguments" && listLength === 1 && isNeeded;
    const isSingle = this.standsAlone(openings[0]);
    if (isRun || (this.choices.hasRuns && isArguments && !isSingle))
      return [this.run(field, isNeeded)];
    if (isLandmark && areEqual(lists.flat())) return [this.common(id, lists.flat(), isNeeded)];
    return lists.every(({ length }) => length === codes.length) || isSingle
      ? codes.map((_, at) =>
          this.column(
            `${id}.${at}`,
            lists.map((list) => list[at]),
            isNeeded,
          ),
        )
      : this.uneven(id, lists, field, isNeeded);
  }

  /** Whether the right side has it where there is no list. */
  private standsAlone(opening: Opening): boolean {
    const { right } = this.stencils[0];
    return (
      right.includes(opening) ||
      partsIn(right).some(
        (part) =>
          part.kind === "spelled" &&
          part.fields.some((list, at) => list.includes(opening) && !listKindOf(part.subtree, at)),
      )
    );
  }

  private uneven(
    id: string,
    lists: readonly (readonly Subtree[])[],
    field: string,
    isNeeded: boolean,
  ): Appl[] {
    if (!this.choices.spelled.includes(id)) {
      if (lists.every(({ length }) => length > 0))
        this.holes.push({ id, codes: lists.map(([first]) => first), isRun: true });
      return [this.run(field, isNeeded)];
    }
    const first = this.column(
      `${id}.0`,
      lists.map((list) => list[0]),
      isNeeded,
    );
    return [
      first,
      ...this.uneven(
        `${id}+`,
        lists.map((list) => list.slice(1)),
        "rest",
        isNeeded,
      ),
    ];
  }

  private run(field: string, isNeeded: boolean): Appl {
    return holeNode(`$$$${isNeeded ? this.names.forRun(field) : ""}`, undefined);
  }

  /** One node of each example. */
  private column(id: string, codes: readonly Subtree[], isNeeded: boolean): Appl {
    if (this.choices.spelled.includes(id) || this.isSpelledAnyway(codes, isNeeded))
      return this.common(id, codes, isNeeded);
    this.holes.push({ id, codes, isRun: false });
    const tests = this.choices.tests.filter((each) => each.id === id).map(({ test }) => test);
    // `throw "a"` to `throw new Error("a")` says nothing of `throw error`.
    if (
      this.isBare &&
      this.isWrapped(codes[0]) &&
      codes.every(({ type }) => type === "StringLiteral")
    )
      tests.push("is(StringLiteral)");
    if (codes.every(isFunctionBody)) return bodyHole(isNeeded ? this.names.claim("body") : "");
    const name = isNeeded || tests.length > 0 ? this.names.forNode(codes) : "_";
    for (const test of tests) this.tests.push(`<${test}> ${name}`);
    return holeNode(`$${name}`, codes[0]);
  }

  private isWrapped(code: Subtree): boolean {
    return this.stencils[0].framing.cluster.alterations.some(({ olds }) => olds[0] === code);
  }

  private isSpelledAnyway(codes: readonly Subtree[], isNeeded: boolean): boolean {
    const [first] = codes;
    if (!isNeeded) return areEqual(codes) || shareName(codes);
    if (!hasSort(first.parent?.place.node, "Binary", "UnaryExpression")) return false;
    // `a[a.length - 1]` to `a.at(-1)` does not hold for every number.
    if (isBoundary(first)) return areEqual(codes);
    if (isLiteralLeaf(first)) return areEqual(codes) && codes.length > 1;
    if (!this.isBare) return false;
    // `a.length === 0` to `!a.length` is about lengths, unlike `a.b == c` to `a.b === c`.
    const dropsLiteral = this.stencils[0].openings.some(
      (each) => !each.isNeeded && each.codes.some(isLiteralLeaf),
    );
    return shareName(codes) && (dropsLiteral || new Set(codes.map(({ key }) => key)).size > 1);
  }

  /** Spells out the root, which the codes agree on, and the names in it. */
  private common(id: string, codes: readonly Subtree[], isNeeded: boolean): Appl {
    const [first] = codes;
    if (codes.every(({ imported }) => imported) && areEqual(codes))
      return this.imported(codes, true);
    const children = first.fields.map((own, field) => {
      const lists = codes.map(({ fields }) => fields[field]);
      const name = shapeOf(first.place.node)!.fields[field]?.name;
      if (name === undefined) return [];
      if (lists.some(({ length }) => length !== own.length))
        return this.uneven(`${id}/${field}`, lists, name, isNeeded);
      return own.map((child, at) => {
        const column = lists.map((list) => list[at]);
        const isCalled = isInvocation(first.type) && field === 0;
        const isTelling =
          child.isName ||
          isCalled ||
          child.type === "TemplateElement" ||
          (isVariable(child) && !isLocal(child));
        const inner = `${id}/${field}.${at}`;
        return isTelling && (areEqual(column) || shareName(column))
          ? this.common(inner, column, isNeeded)
          : this.column(inner, column, isNeeded);
      });
    });
    return this.spell(codes, children, true);
  }
}

/** `null`, `undefined`, 0, 1 and -1, which as operands are part of an idiom. */
function isBoundary(code: Subtree): boolean {
  const { node } = code.place;
  if (node.type === "UnaryExpression")
    return node.operator === "-" && isBoundary(code.fields[1][0]);
  if (node.type === "NumericLiteral") return node.value === 0 || node.value === 1;
  return node.type === "NullLiteral" || spellingOf(code) === "undefined";
}

function hasName({ left }: Stencil): boolean {
  return partsIn(left).some((part) =>
    part.kind === "opening"
      ? part.isLandmark || (!part.isNeeded && part.codes.some((each) => isAccess(each.type)))
      : part.kind === "import" ||
        (spellingOf(part.subtree) !== undefined && part.subtree.size === 1),
  );
}

/** Gives nothing if no quotation can hold the code. */
export function generalise(
  stencils: readonly Stencil[],
  choices: Choices,
): InferredRule | undefined {
  const [{ framing, right: rightParts }] = stencils;
  const prefix = prefixFor(framing.olds[0]);
  const rightPrefix = framing.news.length === 0 ? "" : prefixFor(framing.news[0]);
  if (prefix === undefined || rightPrefix === undefined) return undefined;
  const maker = new Generaliser(stencils, choices, !hasName(stencils[0]));
  const leftNodes = maker.side(
    stencils.map((each) => each.left),
    true,
  );
  const leftWords = [...maker.words];
  const rightNodes = maker.side(
    stencils.map((each) => each.right),
    false,
  );
  const left = quotationOf(leftNodes, `${choices.isLike ? `like${prefix && " "}` : ""}${prefix}`);
  const right = quotationOf(rightNodes, rightParts[0]?.kind === "opening" ? "" : rightPrefix);
  const safeguards = choices.isBold ? [] : safeguardsFor(framing);
  const conditions = new Set([
    ...maker.imports.tests,
    ...maker.tests,
    ...safeguards,
    ...choices.tests.flatMap(({ id, test }) => (id === undefined ? [test] : [])),
    ...maker.imports.requests,
  ]);
  const spelledRight = partsIn(rightParts).flatMap((part) =>
    part.kind === "spelled" ? [part.subtree] : [],
  );
  const rightWords = spelledRight.map(spellingOf);
  const word =
    leftWords.findLast((each) => !rightWords.includes(each)) ??
    leftWords.at(-1) ??
    framing.olds[0].type.replace(/^TS|Expression$|Statement$|Keyword$/g, "");
  const name = ruleNameFrom(word);
  const fits = `${name}: ${left} -> ${right}`.length <= LINE_WIDTH;
  const declared = new Set(
    spelledRight
      .filter(({ place }) => /^(?:id|params|param)$/.test(place.field.name ?? ""))
      .map(({ key }) => key),
  );
  return {
    name,
    body: [`${left}${fits ? " " : "\n  "}-> ${right}`, ...conditions].join("\n  where "),
    holes: maker.holes,
    size: maker.size,
    words: leftWords.length,
    addedSize: spelledRight.length - maker.size,
    hasLocal: spelledRight.some(
      (each) =>
        isLocal(each) &&
        !declared.has(each.key) &&
        !leftWords.includes(spellingOf(each)!) &&
        each.place.field.name !== "callee" &&
        each.place.field.name !== "object",
    ),
    hasSafeguards: safeguards.length > 0,
    replacesImport: maker.imports.dropsOne(),
  };
}
