/** Translates the syntax of dynamic rules into ordinary Stratego that calls primitives. */
import { definitionKey, keyOf } from "../runtime/strategy.ts";
import type {
  Definition,
  DynamicDefinition,
  DynamicName,
  Pattern,
  Rule,
  Strategy,
} from "../syntax/ast.ts";
import {
  freeVariables,
  mapDefinition,
  mapPattern,
  type Mappers,
  mapRule,
  mapStrategy,
  patternVariables,
  variableNamedBy,
  visitDefinition,
  visiting,
} from "../syntax/walk.ts";
import { Catalogue, type DesugarContext, type WrittenRule } from "./catalogue.ts";
import { keyPattern, outlineOf } from "./outlines.ts";
import { identityRule } from "./rule-text.ts";
import { Syntax } from "./syntax.ts";

interface Desugared {
  /** In the order given. One without dynamic rules is the same object. */
  definitions: Definition[];
  /** The generated definitions, each with the given one whose text its spans point into. */
  origins: Map<Definition, Definition>;
  /** Likewise, but these hold none of the user's text, and so no mistake. */
  fixed: Map<Definition, Definition>;
}

const DYNAMIC_KINDS = new Set(["dynamicRules", "dynamicScope", "fork", "fixpoint"]);

/** Needs all the user's definitions at once, because any of them can give a rule a shape. */
export function desugarDynamicRules(definitions: Definition[], context: DesugarContext): Desugared {
  const called = new Set<string>();
  const dynamic = new Set<Definition>();
  for (const definition of definitions) {
    const strategy = (node: Strategy): void => {
      if (node.kind === "call") called.add(node.name);
      if (DYNAMIC_KINDS.has(node.kind)) dynamic.add(definition);
    };
    visitDefinition(definition, { strategy });
  }
  const catalogue = new Catalogue(context, called);
  const translated = definitions.map((clause) => {
    if (!dynamic.has(clause)) return clause;
    const variables = clause.body === undefined ? [] : variablesOutsideRules(clause.body);
    return new Translator({ clause, catalogue, context }, new Set(variables)).definition(clause);
  });
  return {
    definitions: translated,
    origins: catalogue.origins,
    fixed: catalogue.fixedDefinitions(),
  };
}

/** Whether adding the definition to a program could change what `desugarDynamicRules` makes of that. */
export function concernsDynamicRules(definition: Definition): boolean {
  let found = false;
  const strategy = (node: Strategy): void => {
    found ||=
      DYNAMIC_KINDS.has(node.kind) || (node.kind === "call" && node.name.startsWith("aux-"));
  };
  visitDefinition(definition, { strategy });
  return found;
}

const withoutRules: Mappers = {
  strategy: (node) =>
    node.kind === "dynamicRules" ? { kind: "id", at: node.at } : mapStrategy(node, withoutRules),
  pattern: (node, use) => mapPattern(node, use, withoutRules),
};

function variablesOutsideRules(strategy: Strategy): Set<string> {
  return freeVariables(withoutRules.strategy(strategy));
}

interface Translation {
  readonly clause: Definition;
  readonly catalogue: Catalogue;
  readonly context: DesugarContext;
}

/** Translates the syntax at one place in a clause. */
class Translator implements Mappers {
  constructor(
    private readonly task: Translation,
    /** What a rule that is defined here captures. */
    private readonly variables: ReadonlySet<string>,
    /**
     * Strategy parameters by name and local definitions by key, and whether they can be called
     * from here: a dynamic rule outlives those around it.
     */
    private readonly strategies: ReadonlyMap<string, boolean> = new Map(),
  ) {}

  private declaring(variables: Iterable<string>, strategies: string[] = []): Translator {
    return new Translator(
      this.task,
      new Set([...this.variables, ...variables]),
      new Map([...this.strategies, ...strategies.map((name) => [name, true] as const)]),
    );
  }

  definition(node: Definition): Definition {
    const variables = patternVariables(...node.termParameters);
    return mapDefinition(node, this.declaring(variables, node.strategyParameters));
  }

  pattern(node: Pattern, use: "match" | "build"): Pattern {
    return mapPattern(node, use, this);
  }

  strategy(node: Strategy): Strategy {
    const make = new Syntax(node.at);
    switch (node.kind) {
      case "scope":
        return mapStrategy(
          node,
          node.variables === undefined
            ? new Translator(this.task, variablesOutsideRules(node.body), this.strategies)
            : this.declaring(node.variables),
        );
      case "lambda":
        return mapStrategy(node, this.declaring(patternVariables(node.rule.left)));
      case "let": {
        const keys = node.definitions.map(keyOf);
        const inner = this.declaring([], keys);
        const definitions = node.definitions.map((each) => inner.definition(each));
        return { ...node, definitions, body: inner.strategy(node.body) };
      }
      case "call":
        return this.call(node);
      case "dynamicRules":
        return make.sequence(...node.definitions.flatMap((each) => this.dynamicDefinition(each)));
      case "dynamicScope":
        return node.names.reduceRight(
          (body, name) => this.dynamicScope(name, body),
          this.strategy(node.body),
        );
      case "fork":
      case "fixpoint": {
        const operands = node.kind === "fork" ? [node.left, node.right] : [node.body];
        return make.primitive(
          node.kind === "fork" ? "DR_fork" : "DR_fixpoint",
          operands.map((operand) => this.strategy(operand)),
          make.list(...node.intersect.map((name) => this.names(name))),
          make.list(...node.union.map((name) => this.names(name))),
        );
      }
      default:
        return mapStrategy(node, this);
    }
  }

  private call(node: Strategy & { kind: "call" }): Strategy {
    const { name, strategies, terms, at } = node;
    const key = definitionKey(name, strategies.length, terms.length);
    const reachable = [this.strategies.get(key), this.strategies.get(name)];
    if (reachable.includes(true) || !reachable.includes(false)) return mapStrategy(node, this);
    this.task.context.report(
      this.task.clause,
      at,
      `a dynamic rule cannot call ${name}, which is a parameter or a local definition outside it; ` +
        `define ${name} at the top level, or make it a parameter of the dynamic rule`,
    );
    return { kind: "fail", at };
  }

  private names(name: DynamicName): Pattern {
    return "names" in name
      ? this.pattern(name.names, "build")
      : new Syntax(name.at).string(name.name);
  }

  /** Inline, not as a strategy argument: the body runs once, so its variables stay plain. */
  private dynamicScope(name: DynamicName, body: Strategy): Strategy {
    const make = new Syntax(name.at);
    const between = (begin: Strategy, inside: Strategy, end: Strategy): Strategy =>
      make.sequence(begin, make.guarded(inside, end, make.sequence(end, make.fail())));
    if ("names" in name) {
      const names = make.variable("rule names");
      return make.scope(
        ["rule names"],
        make.where(make.sequence(make.build(this.names(name)), make.match(names))),
        between(
          make.primitive("DR_begin_scopes", [], names),
          body,
          make.primitive("DR_end_scopes", [], names),
        ),
      );
    }
    const rule = this.names(name);
    const labelling =
      name.label && make.primitive("DR_label", [], rule, this.pattern(name.label, "build"));
    return between(
      make.primitive("DR_begin_scope", [], rule),
      labelling ? make.sequence(labelling, body) : body,
      make.primitive("DR_end_scope", [], rule),
    );
  }

  private dynamicDefinition(definition: DynamicDefinition): Strategy[] {
    const make = new Syntax(definition.at);
    const site = { definition, clause: this.task.clause };
    const { name, label, action } = definition;
    this.task.catalogue.mention(site);
    const rule = make.string(name);
    const labelTerm = label && this.pattern(label.term, "build");
    const steps = label?.kind === "add" ? [make.primitive("DR_label", [], rule, labelTerm!)] : [];
    if (action.kind === "label") return steps;

    const { effect, key, instance } = this.action(site, action);
    const write = (target: Pattern | undefined): Strategy =>
      target === undefined
        ? make.primitive(effect, [], rule, key, ...instance)
        : make.primitive(`${effect}_at`, [], rule, target, key, ...instance);
    const target = label?.kind === "find" ? labelTerm : undefined;
    const dependencies = "dependsOn" in action ? action.dependsOn : undefined;
    if (dependencies === undefined) return [...steps, write(target)];

    // The label is needed twice, and may be an application with effects.
    const built = make.variable("rule label");
    const dependent = make.scope(
      ["rule label"],
      make.where(make.sequence(make.build(target ?? make.tuple()), make.match(built))),
      write(target && built),
      make.primitive("DR_depend", [], rule, built, key, this.pattern(dependencies, "build")),
    );
    return [...steps, dependent];
  }

  private action(
    site: WrittenRule,
    action: Exclude<DynamicDefinition["action"], { kind: "label" }>,
  ): { effect: "DR_set" | "DR_add" | "DR_undefine"; key: Pattern; instance: Pattern[] } {
    const make = new Syntax(site.definition.at);
    switch (action.kind) {
      case "undefine":
        return { effect: "DR_undefine", key: this.key(site, action.left), instance: [] };
      case "assign":
      case "append": {
        const right = make.variable("the value");
        const rule = { left: make.wildcard(), right, conditions: [], at: make.at };
        const tag = this.task.catalogue.addRule(site, rule, ["the value"]);
        return {
          effect: action.kind === "assign" ? "DR_set" : "DR_add",
          key: this.key(site, rule.left),
          instance: [make.tuple(make.string(tag), this.pattern(action.value, "build"))],
        };
      }
      default: {
        const isIdentity = action.kind === "identity";
        const rule = isIdentity ? identityRule(action.left) : action.rule;
        return {
          effect: (isIdentity ? action.add : action.kind === "add") ? "DR_add" : "DR_set",
          key: this.key(site, rule.left),
          instance: [this.instance(site, rule)],
        };
      }
    }
  }

  private contextOf({ definition }: WrittenRule): Set<string> {
    return new Set([...this.variables].filter((name) => !definition.termParameters.includes(name)));
  }

  private key(site: WrittenRule, left: Pattern): Pattern {
    const outline = outlineOf(this.task.context.widenLeft(left), this.contextOf(site));
    this.task.catalogue.addShape(site, outline);
    return keyPattern(outline);
  }

  /** Lifts the rule out of the clause, and gives the pattern that builds an instance of it. */
  private instance(site: WrittenRule, rule: Rule): Pattern {
    const { strategyParameters, termParameters } = site.definition;
    const whole: Strategy = { kind: "rule", rule, at: rule.at };
    const context = this.contextOf(site);
    const captured = [...freeVariables(whole)].filter((name) => context.has(name));
    const outlived = new Map(Array.from(this.strategies.keys(), (name) => [name, false]));
    const inside = new Translator(this.task, variablesOutsideRules(whole), outlived).declaring(
      [...captured, ...termParameters],
      strategyParameters,
    );
    const tag = this.task.catalogue.addRule(site, mapRule(rule, inside), captured);
    const uses = firstUses(whole);
    const make = new Syntax(rule.at);
    return make.tuple(make.string(tag), ...captured.map((name) => uses.get(name)!));
  }
}

/** A plain variable for each name, placed where the name is first written. */
function firstUses(strategy: Strategy): Map<string, Pattern> {
  const uses = new Map<string, Pattern>();
  const pattern = (node: Pattern): void => {
    const name = variableNamedBy(node);
    if (name !== undefined && !uses.has(name)) uses.set(name, new Syntax(node.at).variable(name));
  };
  visiting({ pattern }).strategy(strategy);
  return uses;
}
