/** Finds the names in a module. The syntax tree has spans for phrases only, so each name is sought in its phrase. */
import { writtenHead } from "../../stratego/library/strategy-docs.ts";
import { definitionKey, keyOf } from "../../stratego/runtime/strategy.ts";
import type {
  Definition,
  DynamicDefinition,
  DynamicName,
  Module,
  Pattern,
  Strategy,
} from "../../stratego/syntax/ast.ts";
import {
  type Mappers,
  mapPattern,
  mapRule,
  mapStrategy,
  patternVariables,
  variableNamedBy,
} from "../../stratego/syntax/walk.ts";
import type { Span } from "../../terms/span.ts";

export interface Mention {
  /** A `local` is a strategy parameter, or is defined by a `let` or `rec`. */
  readonly kind:
    "strategy" | "dynamic rule" | "constructor" | "sort" | "module" | "local" | "variable";
  readonly name: string;
  /** Of the name alone, without a `$` or a `*`. */
  readonly at: Span;
  /** The numbers of strategy and term arguments. A constructor's count as the first. */
  readonly arity?: readonly [number, number];
  /** A bare name: as an argument it may be a strategy with parameters, and in a term a constructor. */
  readonly isBare?: boolean;
  /** Equal for the mentions of one variable or local. */
  readonly binder?: number;
  readonly declares?: boolean;
}

export interface Declaration extends Mention {
  readonly arity: readonly [number, number];
  readonly whole: Span;
  /** As in `map-prop(s | k)`. */
  readonly head: string;
  readonly form: "rule" | "strategy" | "dynamic rule" | "constructor" | "overlay";
  readonly doc?: string;
  readonly modifiers?: Definition["modifiers"];
}

interface Binders {
  /** Variables by name; locals by key, and parameters by name and a slash. */
  readonly names: Map<string, number>;
  /** It declares every variable that no scope inside it does. */
  readonly isImplicit: boolean;
  readonly outer: Binders | undefined;
}

const WORD_OR_COMMENT = /\/\/.*|\/\*[^]*?\*\/|[A-Za-z_](?:[\w']|-(?!>))*/g;

export class MentionCollector implements Mappers {
  /** By the start of the name. `rec x(…)` is a definition and a call at one place. */
  readonly mentions = new Map<number, Mention>();
  readonly declarations: Declaration[] = [];
  private binders: Binders | undefined;
  private binderCount = 0;
  private readonly declared = new Set<number>();

  constructor(
    private readonly text: string,
    module: Module,
  ) {
    for (const { name, at } of module.imports) this.add({ kind: "module", name, at });
    for (const { name, args, at, quoted } of module.constructors) {
      if (name === undefined || quoted) continue;
      const head = text.slice(at.start, at.end);
      this.declare({
        kind: "constructor",
        form: "constructor",
        name,
        arity: [args.length, 0],
        head,
        whole: at,
      });
    }
    for (const { name, parameters, body, at } of module.overlays) {
      const head = text.slice(at.start, at.end);
      const end = this.declare({
        kind: "constructor",
        form: "overlay",
        name,
        arity: [parameters.length, 0],
        head,
        whole: at,
      });
      this.scoped(undefined, () => {
        this.listed("variable", parameters, { ...at, start: end });
        this.pattern(body);
      });
    }
    for (const { name, type, at } of module.typeSignatures)
      this.addWithin(at, {
        kind: "strategy",
        name,
        arity: [type.strategies.length, type.terms.length],
      });
    for (const definition of module.definitions) this.topLevel(definition);
    for (const { 0: line, 1: name, index } of text.matchAll(/^[ \t/]*\*+ *@strategy +(\S+)/gm)) {
      const end = index + line.length;
      this.add({ kind: "strategy", name, arity: [0, 0], at: { start: end - name.length, end } });
    }
  }

  pattern(node: Pattern): Pattern {
    const name = variableNamedBy(node);
    if (name !== undefined) {
      const isBare = node.kind === "variable" && !node.marked;
      this.addWithin(node.at, { kind: "variable", name, isBare, ...this.bindingOf(name) });
    } else if (node.kind === "construct" && node.name !== "" && !node.quoted) {
      this.addWithin(node.at, {
        kind: "constructor",
        name: node.name,
        arity: [node.args.length, 0],
      });
    }
    mapPattern(node, "match", this);
    return node;
  }

  strategy(node: Strategy): Strategy {
    const below = (): unknown => mapStrategy(node, this);
    switch (node.kind) {
      case "call":
        this.call(node);
        break;
      case "is":
      case "cast":
        if (node.type.kind === "sort")
          this.addWithin(node.at, { kind: "sort", name: node.type.name });
        break;
      case "scope":
        this.scoped(node.variables, () => {
          this.listed("variable", node.variables ?? [], node.at);
          below();
        });
        return node;
      case "lambda":
        this.scoped(patternVariables(node.rule.left), () => mapRule(node.rule, this));
        return node;
      case "let":
        this.scoped(node.definitions.map(keyOf), () => {
          for (const each of node.definitions) this.local(each);
          this.strategy(node.body);
        });
        return node;
      case "dynamicRules":
        for (const each of node.definitions) this.dynamic(each, node);
        return node;
      case "dynamicScope":
        this.dynamicNames(node.names);
        break;
      case "fork":
      case "fixpoint":
        this.dynamicNames([...node.intersect, ...node.union]);
        break;
    }
    below();
    return node;
  }

  private topLevel(definition: Definition): void {
    const { name, strategyParameters, termParameters, isRule, doc, modifiers, at } = definition;
    const end = this.declare({
      kind: "strategy",
      form: isRule ? "rule" : "strategy",
      name,
      arity: [strategyParameters.length, termParameters.length],
      head: writtenHead(definition),
      whole: at,
      doc,
      modifiers,
    });
    this.scoped(undefined, () => this.clause(definition, end));
  }

  private local(definition: Definition): void {
    const binder = this.find(keyOf(definition));
    const end = this.addWithin(definition.at, {
      kind: "local",
      name: definition.name,
      binder,
      declares: true,
    });
    this.scoped(patternVariables(...definition.termParameters), () => this.clause(definition, end));
  }

  private clause(
    { strategyParameters, termParameters, body, at }: Definition,
    nameEnd: number,
  ): void {
    // A bare `external` may have made-up parameters, which nothing uses.
    if (body === undefined) return;
    this.scoped(
      strategyParameters.map((name) => `${name}/`),
      () => {
        this.listed("local", strategyParameters, { ...at, start: nameEnd });
        for (const parameter of termParameters) this.pattern(parameter);
        this.strategy(body);
      },
    );
  }

  private dynamic(
    definition: DynamicDefinition,
    parent: Strategy & { kind: "dynamicRules" },
  ): void {
    const { name, strategyParameters, termParameters, at } = definition;
    const arity = [strategyParameters.length, termParameters.length] as const;
    const end = this.declare({
      kind: "dynamic rule",
      form: "dynamic rule",
      name,
      arity,
      head: `rules(${name}: …)`,
      whole: at,
    });
    this.scoped([...strategyParameters.map((each) => `${each}/`), ...termParameters], () => {
      const start = this.listed("local", strategyParameters, { ...at, start: end });
      this.listed("variable", termParameters, { ...at, start });
      mapStrategy({ ...parent, definitions: [definition] }, this);
    });
  }

  private dynamicNames(names: readonly DynamicName[]): void {
    for (const each of names)
      if ("name" in each) this.addWithin(each.at, { kind: "dynamic rule", name: each.name });
  }

  private call({ name, strategies, terms, bare, at }: Strategy & { kind: "call" }): void {
    const arity = [strategies.length, terms.length] as const;
    const binder = this.find(definitionKey(name, ...arity), `${name}/`);
    if (binder === undefined) this.addWithin(at, { kind: "strategy", name, arity, isBare: bare });
    else this.addWithin(at, { kind: "local", name, binder });
  }

  /** Declares names that stand one after another, and gives the end of the last. */
  private listed(
    kind: "variable" | "local",
    names: readonly string[],
    { start, end }: Span,
  ): number {
    for (const name of names) {
      const binding =
        kind === "local" ? { binder: this.find(`${name}/`), declares: true } : this.bindingOf(name);
      start = this.addWithin({ start, end }, { kind, name, ...binding });
    }
    return start;
  }

  private scoped(names: Iterable<string> | undefined, walk: () => void): void {
    const outer = this.binders;
    const own = new Map(Array.from(names ?? [], (name) => [name, this.binderCount++]));
    this.binders = { names: own, isImplicit: names === undefined, outer };
    walk();
    this.binders = outer;
  }

  private find(...keys: string[]): number | undefined {
    for (let each = this.binders; each; each = each.outer)
      for (const key of keys) if (each.names.has(key)) return each.names.get(key);
    return undefined;
  }

  /** The walk is in the order of execution, so a variable's first mention is the one that binds it. */
  private bindingOf(name: string): Pick<Mention, "binder" | "declares"> {
    let home = this.binders!;
    while (!home.names.has(name) && !home.isImplicit) home = home.outer!;
    if (!home.names.has(name)) home.names.set(name, this.binderCount++);
    const binder = home.names.get(name)!;
    return { binder, declares: this.declared.size < this.declared.add(binder).size };
  }

  private declare(declaration: Omit<Declaration, "at">): number {
    const at = this.spanOfName(declaration.name, declaration.whole);
    if (at === undefined) return declaration.whole.start;
    const placed = { ...declaration, at, declares: true };
    this.declarations.push(placed);
    this.add(placed);
    return at.end;
  }

  /** Gives the end of the name. */
  private addWithin(phrase: Span, mention: Omit<Mention, "at">): number {
    const at = this.spanOfName(mention.name, phrase);
    if (at !== undefined) this.add({ ...mention, at });
    return at?.end ?? phrase.start;
  }

  private add(mention: Mention): void {
    if (!this.mentions.has(mention.at.start)) this.mentions.set(mention.at.start, mention);
  }

  private spanOfName(name: string, { start, end }: Span): Span | undefined {
    const word = name.replace(/\*$/, "");
    // In a quotation, `$a-1` is a hole and a subtraction.
    if (this.text.slice(start, end).replace(/^\$+/, "") === word)
      return { start: end - word.length, end };
    WORD_OR_COMMENT.lastIndex = start;
    for (let found; (found = WORD_OR_COMMENT.exec(this.text)) && found.index < end;)
      if (found[0] === word) return { start: found.index, end: found.index + word.length };
    return undefined;
  }
}
