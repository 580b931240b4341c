/** Matches and builds, on abstract terms. */
import { shapeOfPattern } from "../../rules/adapt/pattern-nodes.ts";
import { allOf, ALWAYS, memberNeed, type Need, NEVER } from "../../rules/clues/index.ts";
import { spelledNode } from "../../rules/quotation/like.ts";
import { type Construct, unmarked } from "../../rules/quotation/patterns.ts";
import { CAST, SPECIFIER, SPLIT_EXTRAS } from "../../rules/quotation/views.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";
import { equal } from "../../terms/equality.ts";
import { isList, listOf, NIL } from "../../terms/term.ts";
import {
  type AbstractTerm,
  abstractTerm,
  asNode,
  constantsOf,
  constantTerm,
  givenFor,
  holding,
  knowing,
  knownChildren,
  needIn,
  needToBeNamed,
  reached,
  tupleOf,
} from "./abstract-terms.ts";
import type { AbstractVariables, VariableScope } from "./abstract-variables.ts";
import { type Behaviour, testing } from "./behaviour.ts";
import { cluesOf } from "./clues.ts";
import { nodeNeed } from "./node-needs.ts";

/** `<s>` or `<s> t` */
export type ApplyPattern = Pattern & { kind: "apply" };

/** These show the pattern parts that they have made. */
const MAKING_VIEWS = [CAST, SPECIFIER, SPLIT_EXTRAS];

function isSplice(element: Pattern): boolean {
  return element.kind === "run" || (element.kind === "variable" && element.name.endsWith("*"));
}

/** `like` shows `a["b"]` as `a.b` and `<a b />` as `<a b={true} />`, and a near miss is found with `like`. */
function mayBeRespelled(node: Construct, index: number): boolean {
  const field = shapeOfPattern(node)?.fields[index]?.name;
  return field === "key" || field === "property" || node.name === "JSXAttribute";
}

function isMember({ name, args }: Construct, index: number): boolean {
  return name === "MemberExpression" && index === 1 && spelledNode(args[2])?.name === "False";
}

export class AbstractMatch {
  /** The `<s>` in the pattern from left to right, with the terms that they get. */
  readonly projections: { pattern: ApplyPattern; term: AbstractTerm }[] = [];
  private readonly needs: Need[] = [];
  private mayFail = false;

  constructor(
    private readonly variables: AbstractVariables,
    private readonly scope: VariableScope,
  ) {}

  /** Without the projections. */
  of(pattern: Pattern, subject: AbstractTerm): Behaviour {
    const refined = withFactsOf(pattern, subject);
    this.match(pattern, refined, "outside");
    return testing(refined, allOf(...this.needs), this.mayFail ? ALWAYS : NEVER);
  }

  private require(need: Need): void {
    this.needs.push(need);
    this.mayFail = true;
  }

  /** Inside a node or a quotation, its clues have been taken. */
  private match(pattern: Pattern, term: AbstractTerm, place: "outside" | "node" | "quoted"): void {
    const isCode = pattern.kind === "quotation" || shapeOfPattern(pattern) !== undefined;
    if (isCode && place === "outside") this.require(needIn(term, allOf(...cluesOf(pattern))));
    const inner =
      pattern.kind === "quotation" ? "quoted" : isCode && place === "outside" ? "node" : place;
    switch (pattern.kind) {
      case "wildcard":
        return;
      case "variable":
        return this.matchVariable(pattern.name, term);
      case "run":
        return pattern.name === undefined ? undefined : this.matchVariable(pattern.name, term);
      case "as":
        this.matchVariable(pattern.name, term);
        return this.match(pattern.term, term, inner);
      case "string":
      case "integer":
        // A quotation also matches other spellings of its strings.
        return place === "quoted"
          ? this.require(ALWAYS)
          : this.compare(constantTerm(pattern.value), term);
      case "quotation":
        return this.match(pattern.term, term, inner);
      case "view": {
        const mayBeNew = term.mayBeNew || MAKING_VIEWS.includes(pattern.primitive);
        this.require(ALWAYS);
        return this.match(pattern.term, { ...reached(term, "down", false), mayBeNew }, inner);
      }
      case "construct":
        return this.matchConstruct(pattern, term, inner);
      case "list":
        return this.matchList(pattern, term, inner);
      case "apply":
        return void this.projections.push({ pattern, term });
      default:
        this.require(ALWAYS);
        for (const part of otherPartsOf(pattern))
          this.match(part, abstractTerm(ALWAYS, { mayBeNew: term.mayBeNew }), inner);
    }
  }

  private matchConstruct(
    pattern: Construct,
    term: AbstractTerm,
    place: "outside" | "node" | "quoted",
  ): void {
    const { parts, constant } = term.facts ?? {};
    const fits = pattern.name === "" && !pattern.quoted && parts?.length === pattern.args.length;
    if (!fits) this.require(parts === undefined && constant === undefined ? ALWAYS : NEVER);
    if (!term.mayBeNew && shapeOfPattern(pattern) !== undefined)
      this.require(needIn(term, nodeNeed(pattern)));
    // The pair of `js-pick` and the node of `$x: T` are no smaller than what the view was given.
    const moves = place !== "quoted" || shapeOfPattern(pattern) !== undefined;
    pattern.args.forEach((arg, index) => {
      const part = fits ? parts[index] : reached(term, "down", moves);
      const isRespelled = place === "quoted" && mayBeRespelled(pattern, index);
      const shown = isRespelled ? { ...part, mayBeNew: true } : part;
      this.match(
        arg,
        isMember(pattern, index) ? knowing(shown, { nameNeed: memberNeed }) : shown,
        place,
      );
    });
  }

  private matchList(
    { elements, tail }: Pattern & { kind: "list" },
    term: AbstractTerm,
    place: "outside" | "node" | "quoted",
  ): void {
    const constant = term.facts?.constant;
    const known = constant !== undefined && isList(constant) ? knownChildren(term) : undefined;
    if (known !== undefined && !elements.some(isSplice)) {
      const fits = tail ? known.length >= elements.length : known.length === elements.length;
      if (!fits) return this.require(NEVER);
      elements.forEach((element, index) => this.match(element, known[index], place));
      const rest = constantsOf(known.slice(elements.length))!;
      return tail && this.match(tail, constantTerm(listOf(rest)), place);
    }
    const hasElement = !elements.every(isSplice);
    this.require((hasElement ? term.facts?.elements : undefined) ?? ALWAYS);
    for (const element of elements) {
      const moves = !isSplice(element) && place !== "quoted";
      this.match(element, reached(term, "down", moves), place);
    }
    if (tail) this.match(tail, reached(term, "down", hasElement), place);
  }

  private matchVariable(name: string, term: AbstractTerm): void {
    const variable = this.variables.find(name, this.scope);
    if (variable.isSurelyBound) this.compare(variable.term!, term);
    else if (!this.variables.bind(variable, term)) this.require(ALWAYS);
  }

  private compare(a: AbstractTerm, b: AbstractTerm): void {
    const [first, second] = [a.facts?.constant, b.facts?.constant];
    if (first !== undefined && second !== undefined) {
      if (!equal(first, second)) this.require(NEVER);
    } else if (typeof first === "string") this.require(needToBeNamed(b, first));
    else if (typeof second === "string") this.require(needToBeNamed(a, second));
    else if (a.identity !== b.identity) this.require(ALWAYS);
  }
}

function otherPartsOf(pattern: Pattern): Pattern[] {
  if (pattern.kind === "generic") return [pattern.head, pattern.children];
  if (pattern.kind === "annotated") return [pattern.term, pattern.annos];
  if (pattern.kind === "default") return [pattern.term];
  if (pattern.kind !== "template") return [];
  return pattern.parts.flatMap((part) => (typeof part === "string" ? [] : part.splice));
}

/** What is known of a term that has matched. */
function withFactsOf(pattern: Pattern, term: AbstractTerm): AbstractTerm {
  if (pattern.kind === "list" && !pattern.elements.every(isSplice))
    return knowing(term, { hasElements: true });
  const node = spelledNode(pattern);
  if (node?.name === "Identifier") {
    const [name] = node.args;
    const names = name.kind === "string" ? [name.value] : term.facts?.names;
    return knowing(asNode(term, node.name), { names });
  }
  // Under `like` a member access may be a cast, which has no name, or an optional link.
  const isSure = node?.name === "MemberExpression" || node === unmarked(pattern);
  return node && isSure && shapeOfPattern(node) ? asNode(term, node.name) : term;
}

/** The `<s>` and `<s> t` of a build, in the order in which they run. */
export function applyPatternsIn(pattern: Pattern): ApplyPattern[] {
  switch (pattern.kind) {
    case "apply":
      return [pattern];
    case "construct":
      return pattern.args.flatMap(applyPatternsIn);
    case "list":
      return [...pattern.elements, ...(pattern.tail ? [pattern.tail] : [])].flatMap(
        applyPatternsIn,
      );
    case "quotation":
    case "view":
    case "as":
      return applyPatternsIn(pattern.term);
    default:
      return otherPartsOf(pattern).flatMap(applyPatternsIn);
  }
}

/**
 * What a pattern builds, given the terms of its variables and applications. Nothing if building it may
 * act, as it does for any node: the factory may refuse it.
 */
export function abstractBuild(
  pattern: Pattern,
  termOf: (leaf: ApplyPattern | string) => AbstractTerm | undefined,
): AbstractTerm | undefined {
  const buildAll = (patterns: readonly Pattern[]): AbstractTerm[] | undefined => {
    const terms = patterns.map((each) => abstractBuild(each, termOf));
    return terms.includes(undefined) ? undefined : (terms as AbstractTerm[]);
  };
  switch (pattern.kind) {
    case "string":
    case "integer":
      return constantTerm(pattern.value);
    case "variable":
      return termOf(pattern.name);
    case "apply":
      return termOf(pattern);
    case "construct": {
      const parts = shapeOfPattern(pattern) ? undefined : buildAll(pattern.args);
      if (parts === undefined) return undefined;
      if (pattern.name === "" && !pattern.quoted) return tupleOf(parts);
      return ["Some", "None", "True", "False"].includes(pattern.name) ? holding(parts) : undefined;
    }
    case "list": {
      const elements = pattern.elements.some(isSplice) ? undefined : buildAll(pattern.elements);
      const tail = pattern.tail ? abstractBuild(pattern.tail, termOf)?.facts?.constant : NIL;
      if (elements === undefined || tail === undefined || !isList(tail)) return undefined;
      const constants = constantsOf(elements);
      if (constants !== undefined) return constantTerm(listOf(constants, tail));
      return tail === NIL
        ? holding(elements, { items: elements })
        : holding([...elements, constantTerm(tail)]);
    }
    case "template": {
      const splices = buildAll(otherPartsOf(pattern));
      return splices?.every(({ facts }) => facts?.isString)
        ? filledTemplate(pattern, splices)
        : undefined;
    }
    default:
      return undefined;
  }
}

function filledTemplate(
  { parts }: Pattern & { kind: "template" },
  splices: readonly AbstractTerm[],
): AbstractTerm {
  const filled = (texts: string[]): string =>
    parts.map((part) => (typeof part === "string" ? part : texts.shift())).join("");
  const texts = constantsOf(splices) as string[] | undefined;
  // The lines of a splice are indented.
  if (texts?.every((text) => !/[\r\n]/.test(text))) return constantTerm(filled(texts));
  const joined = holding(splices);
  const isPath = /^\0(?:\.\0)*$/.test(filled(splices.map(() => "\0")));
  return givenFor(joined, isPath ? "name" : "string");
}
