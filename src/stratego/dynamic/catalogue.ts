import { hashText } from "../../terms/hash.ts";
import type { Span } from "../../terms/span.ts";
import { definitionKey } from "../runtime/strategy.ts";
import type { Definition, DynamicDefinition, Pattern, Rule, Strategy } from "../syntax/ast.ts";
import { freeVariables, patternVariables } from "../syntax/walk.ts";
import {
  applyingStrategies,
  instanceName,
  managingStrategies,
  type RuleHead,
  shapeName,
} from "./generated.ts";
import { keyPattern, overlap, shapeOf } from "./outlines.ts";
import { fingerprint } from "./rule-text.ts";
import { Syntax } from "./syntax.ts";

export interface DesugarContext {
  report(definition: Definition, at: Span, message: string): void;
  widenLeft(left: Pattern): Pattern;
  /** The strategy that applies a rule. `locals` are fresh on each application. */
  adaptRule(rule: Rule, name: string, locals: string[]): Strategy;
}

/** One definition in a `rules(…)`, and the clause whose text holds it. */
export interface WrittenRule {
  readonly definition: DynamicDefinition;
  readonly clause: Definition;
}

interface Overload extends RuleHead {
  readonly first: WrittenRule;
  /** By fingerprint. */
  readonly shapes: Map<string, { pattern: Pattern; name: string }>;
  /** The tag of the instances of each rule text, by fingerprint. */
  readonly tags: Map<string, string>;
}

/** Gathers what the text of a program says about each dynamic rule, and makes its strategies. */
export class Catalogue {
  /** Each definition that is made from the text of a rule, and the clause whose text its spans point into. */
  readonly origins = new Map<Definition, Definition>();
  private readonly variants = new Map<string, Overload>();
  private readonly dependent = new Set<string>();
  private readonly tags = new Set<string>();
  private shapeCount = 0;

  constructor(
    private readonly context: DesugarContext,
    /** The names that the program calls. */
    private readonly called: ReadonlySet<string>,
  ) {}

  mention(site: WrittenRule): Overload {
    const { name, strategyParameters, termParameters, action } = site.definition;
    if ("dependsOn" in action && action.dependsOn !== undefined) this.dependent.add(name);
    const signature = {
      name,
      strategyArity: strategyParameters.length,
      termArity: termParameters.length,
    };
    const key = definitionKey(name, signature.strategyArity, signature.termArity);
    if (!this.variants.has(key)) {
      this.variants.set(key, { ...signature, first: site, shapes: new Map(), tags: new Map() });
    }
    return this.variants.get(key)!;
  }

  addShape(site: WrittenRule, outline: Pattern): void {
    const { name, shapes } = this.mention(site);
    const pattern = shapeOf(outline);
    const text = fingerprint(pattern);
    if (shapes.has(text)) return;
    if ([...shapes.values()].some((shape) => overlap(shape.pattern, pattern))) {
      this.context.report(
        site.clause,
        outline.at,
        `this left side of the dynamic rule ${name} overlaps an earlier one: where one has a ` +
          "wildcard or a variable of its own, the other has a fixed term or a context variable. " +
          "Give both the same form, or use two rule names",
      );
    }
    const shape = { pattern, name: shapeName(name, this.shapeCount++) };
    shapes.set(text, shape);
    const make = new Syntax(outline.at);
    const body = make.sequence(make.match(pattern), make.build(make.list(keyPattern(pattern))));
    this.origins.set(make.define(shape.name, [], [], body), site.clause);
  }

  /** Gives the tag of the rule's instances, each of which is the tuple of it and `captured`. */
  addRule(site: WrittenRule, rule: Rule, captured: string[]): string {
    const { name, strategyParameters, termParameters } = site.definition;
    const { tags } = this.mention(site);
    const make = new Syntax(rule.at);
    const parameters = termParameters.map((each) => make.variable(each));
    const values = captured.map((each) => make.variable(each));
    const text = fingerprint(
      [strategyParameters.length, parameters, values, rule],
      strategyParameters,
    );
    const known = tags.get(text);
    if (known !== undefined) return known;
    const tag = this.newTag(name, text);
    tags.set(text, tag);

    const instance = make.tuple(make.string(tag), ...values);
    const given = new Set([...captured, ...termParameters]);
    const locals = [...freeVariables({ kind: "rule", rule, at: rule.at })].filter(
      (each) => !given.has(each),
    );
    const body = this.context.adaptRule(rule, name, locals);
    this.origins.set(
      make.define(instanceName(name), strategyParameters, [...parameters, instance], body),
      site.clause,
    );
    // It repeats the whole rule, and hardly any program wants it.
    if (this.called.has(`aux-${name}`)) {
      this.origins.set(auxiliary(site.definition, rule, instance, given), site.clause);
    }
    return tag;
  }

  /** Made from the text, so that instances keep their meaning when a REPL adds to the program. */
  private newTag(name: string, text: string): string {
    let tag = `${name}-${(hashText(text) >>> 0).toString(36)}`;
    while (this.tags.has(tag)) tag += "'";
    this.tags.add(tag);
    return tag;
  }

  /** Those that each rule gets, each with the clause whose text its spans point into. */
  fixedDefinitions(): Map<Definition, Definition> {
    const origins = new Map<Definition, Definition>();
    const names = new Set<string>();
    for (const variant of this.variants.values()) {
      const { name, first } = variant;
      const make = new Syntax(first.definition.at);
      const shapes = Array.from(variant.shapes.values(), (shape) => shape.name);
      const definitions = [
        ...applyingStrategies(make, variant, shapes, variant.tags.size > 0),
        ...(names.has(name) ? [] : managingStrategies(make, name, this.dependent.has(name))),
      ];
      names.add(name);
      for (const definition of definitions) origins.set(definition, first.clause);
    }
    return origins;
  }
}

/** `aux-R(|vars…, subject)`, which is applied to an instance and does not match the left side. */
function auxiliary(
  { name, strategyParameters, termParameters }: DynamicDefinition,
  rule: Rule,
  instance: Pattern,
  given: ReadonlySet<string>,
): Definition {
  const make = new Syntax(rule.at);
  const subject = make.variable("the subject");
  const parameters = [
    ...termParameters.map((each) => make.variable(each)),
    ...Array.from(patternVariables(rule.left), (each) =>
      given.has(each) ? make.wildcard() : make.variable(each),
    ),
    subject,
  ];
  const body = make.sequence(
    make.match(instance),
    make.build(subject),
    ...rule.conditions.map(({ kind, body }): Strategy => ({ kind, body, at: body.at })),
    make.build(rule.right),
  );
  return make.define(`aux-${name}`, strategyParameters, parameters, body);
}
