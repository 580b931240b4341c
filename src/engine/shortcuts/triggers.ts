/** Works out what a file must hold for a strategy to act on it, by running the strategy on abstract terms. */
import { readSort, SHAPES } from "../../javascript/signature/shapes.ts";
import { mentionsJavaScript } from "../../rules/adapt/adapt-rule.ts";
import { allOf, ALWAYS, anyOf, type Need, NEVER } from "../../rules/clues/index.ts";
import { callOf } from "../../rules/plan.ts";
import type { Entry, Program } from "../../stratego/contract/program.ts";
import { withRules } from "../../stratego/load/adapt.ts";
import { definitionKey } from "../../stratego/runtime/strategy.ts";
import type { Definition, Pattern, Rule, Strategy } from "../../stratego/syntax/ast.ts";
import { patternVariables } from "../../stratego/syntax/walk.ts";
import { abstractBuild, AbstractMatch, applyPatternsIn } from "./abstract-patterns.ts";
import {
  type AbstractTerm,
  abstractTerm,
  asNode,
  needIn,
  needToBeNamed,
  partOf,
  reached,
} from "./abstract-terms.ts";
import { AbstractVariables } from "./abstract-variables.ts";
import {
  acting,
  type Applied,
  aside,
  type Behaviour,
  failing,
  followed,
  giving,
  inPlace,
  inSequence,
  keeping,
  provided,
  someOf,
  testing,
} from "./behaviour.ts";
import { type Call, Callees, type Closure, type Context, withLocals } from "./callees.ts";
import { LibraryBehaviour, onChildren, runsOnce, tracing } from "./library-behaviour.ts";
import { sortNeed } from "./node-needs.ts";
import { type PassNeeds, PassRecorder } from "./pass-needs.ts";
import { Recursion } from "./recursion.ts";

export interface TriggerOptions {
  /** Those of the run. Without them no clue is taken from a condition: a rule acts if its left side matches. */
  readonly args?: Readonly<Record<string, string>>;
  /** The names of rules that act whenever they succeed, as a search lists those places. */
  readonly watched?: readonly string[];
}

/** Bounds the work on definitions that call each other a lot. */
const MOST_STEPS = 50_000;
const MOST_DEPTH = 400;

/** A rule that gives such a term only looks at the code, and so is never refused for what it would lose. */
function isNoCode(right: Pattern): boolean {
  if (right.kind === "list") return right.elements.length > 0 && isNoCode(right.elements[0]);
  if (right.kind === "construct") return right.name === "";
  return right.kind === "string" || right.kind === "template" || right.kind === "integer";
}

class Analysis {
  private readonly variables = new AbstractVariables();
  private readonly recursion = new Recursion();
  private readonly callees: Callees;
  private readonly library: LibraryBehaviour;
  private steps = 0;
  private depth = 0;

  constructor(
    program: Program,
    private readonly options: TriggerOptions,
    /** Given if passes are analysed. Those may run when other rules have acted. */
    private readonly passes?: PassRecorder,
  ) {
    this.callees = new Callees(program);
    this.library = new LibraryBehaviour(options.args);
  }

  ofEntry(entry: Strategy): Behaviour {
    this.steps = 0;
    const program = abstractTerm(NEVER, { facts: { sort: "Program" } });
    return this.of(entry, { scope: this.variables.scope(), owner: "user" }, program);
  }

  private of(node: Strategy, context: Context, subject: AbstractTerm): Behaviour {
    if (++this.steps > MOST_STEPS || this.depth > MOST_DEPTH) return acting(subject);
    this.depth++;
    const behaviour = this.ofKind(node, context, subject);
    this.depth--;
    return behaviour;
  }

  private ofKind(node: Strategy, context: Context, subject: AbstractTerm): Behaviour {
    const applied = (inner: Strategy): Applied => this.applied(inner, context);
    const repeated = (inner: Strategy): Applied => this.repeated({ node: inner, context });
    switch (node.kind) {
      case "id":
        return keeping(subject);
      case "fail":
        return failing(subject);
      case "match":
        return this.match(node.pattern, context, subject);
      case "build":
        return this.build([node.pattern], context, subject, ([term]) => giving(subject, term));
      case "rule":
        return this.rule(node.rule, context, subject);
      case "lambda": {
        const scope = this.variables.scope(context.scope, patternVariables(node.rule.left));
        return this.rule(node.rule, { ...context, scope }, subject);
      }
      case "sequence":
        return inSequence(subject, withRules(node.steps).map(applied));
      case "guarded":
        return this.guarded(subject, applied(node.guard), applied(node.then), applied(node.else));
      case "trySome": {
        const right = applied(node.right);
        const perhapsRight: Applied = (term) => this.guarded(term, right, keeping, keeping);
        return this.guarded(subject, applied(node.left), perhapsRight, right);
      }
      case "switch":
        return this.switch(node, context, subject);
      case "where":
      case "with":
        return this.condition(node, context, subject);
      case "scope": {
        const scope = this.variables.scope(node.variables && context.scope, node.variables);
        return this.of(node.body, { ...context, scope }, subject);
      }
      case "dynamicScope":
        return node.names.every((each) => "name" in each && !each.label)
          ? this.of(node.body, context, subject)
          : acting(subject);
      case "all":
        return { ...inPlace(subject, onChildren(subject, repeated(node.body))), succeeds: ALWAYS };
      case "one":
      case "some":
        return { ...inPlace(subject, onChildren(subject, repeated(node.body))), fails: ALWAYS };
      case "congruence":
        return this.congruence(node.name, node.args.map(repeated), subject);
      case "listCongruence": {
        const onTail: Applied = (term) =>
          node.tail ? repeated(node.tail)(reached(term, "down", false)) : keeping(term);
        const steps = node.elements.map((each) => onPart(repeated(each)));
        const all = inSequence(subject, [...steps, (term) => inPlace(term, onTail(term))]);
        return { ...all, fails: ALWAYS };
      }
      case "is":
        return havingSort(subject, node.type.kind === "sort" ? node.type.name : "");
      case "let":
        return this.of(node.body, withLocals(context, node.definitions), subject);
      case "call":
        return this.call(node, context, subject);
      default:
        return acting(subject);
    }
  }

  private applied(node: Strategy, context: Context): Applied {
    return (subject) => this.of(node, context, subject);
  }

  private repeated({ node, context }: Closure): Applied {
    return (subject) => this.variables.repeatedly(() => this.of(node, context, subject));
  }

  private match(pattern: Pattern, context: Context, subject: AbstractTerm): Behaviour {
    const match = new AbstractMatch(this.variables, context.scope);
    const matched = match.of(pattern, subject);
    const projections = match.projections
      .toReversed()
      .flatMap((each): Applied[] => [
        (before) => giving(before, each.term),
        (term) => this.build([each.pattern], context, term, ([result]) => giving(term, result)),
      ]);
    return inSequence(subject, [() => matched, ...projections]);
  }

  /** Builds the terms, and goes on with `use`. */
  private build(
    patterns: readonly Pattern[],
    context: Context,
    subject: AbstractTerm,
    use: (terms: AbstractTerm[]) => Behaviour,
  ): Behaviour {
    const results = new Map<Pattern, AbstractTerm>();
    const applications = patterns.flatMap(applyPatternsIn).map((pattern): Applied => () => {
      const { term, strategy } = pattern;
      const input = term
        ? this.build([term], context, subject, ([built]) => giving(subject, built))
        : keeping(subject);
      const behaviour = followed(subject, input, this.applied(strategy, context));
      results.set(pattern, behaviour.result);
      return aside(subject, behaviour);
    });
    const termOf = (leaf: Pattern | string): AbstractTerm | undefined => {
      if (typeof leaf !== "string") return results.get(leaf);
      const variable = this.variables.find(leaf, context.scope);
      return variable.isSurelyBound ? variable.term : undefined;
    };
    return followed(subject, inSequence(subject, applications), () => {
      const terms = patterns.map((pattern) => abstractBuild(pattern, termOf));
      return terms.includes(undefined) ? acting(subject) : use(terms as AbstractTerm[]);
    });
  }

  private rule(rule: Rule, context: Context, subject: AbstractTerm): Behaviour {
    const { left, right, conditions, at } = rule;
    const matched: Applied = (term) => this.match(left, context, term);
    if (this.options.args === undefined) return inSequence(subject, [matched, acting]);
    return inSequence(subject, [
      matched,
      ...conditions.map(
        (each): Applied =>
          (term) =>
            this.condition(each, context, term),
      ),
      // Even a rule that gives back a part of its match may be refused, and then says so.
      (term) =>
        !isNoCode(right) && mentionsJavaScript(rule)
          ? acting(term)
          : this.of({ kind: "build", pattern: right, at }, context, term),
    ]);
  }

  private condition(
    { kind, body }: { kind: string; body: Strategy },
    context: Context,
    subject: AbstractTerm,
  ): Behaviour {
    const inner = aside(subject, this.of(body, context, subject));
    return kind === "with"
      ? { ...inner, acts: anyOf(inner.acts, inner.fails), fails: NEVER }
      : inner;
  }

  private guarded(
    subject: AbstractTerm,
    guard: Applied,
    then: Applied,
    otherwise: Applied,
  ): Behaviour {
    let guardFails = NEVER;
    const [first, boundInFirst] = this.variables.perhaps(() => {
      const tested = guard(subject);
      guardFails = tested.fails;
      return followed(subject, { ...tested, fails: NEVER }, then);
    });
    if (first.acts === ALWAYS) return acting(subject);
    const [second, boundInSecond] = this.variables.perhaps(() =>
      provided(guardFails, guardFails === NEVER ? failing(subject) : otherwise(subject)),
    );
    this.variables.confirm(
      first.succeeds === NEVER
        ? boundInSecond
        : boundInFirst.filter((each) => second.succeeds === NEVER || boundInSecond.includes(each)),
    );
    return someOf(subject, [first, second]);
  }

  private switch(
    node: Strategy & { kind: "switch" },
    context: Context,
    subject: AbstractTerm,
  ): Behaviour {
    const switched = this.of(node.subject, context, subject);
    const cases = node.cases.reduceRight<Applied>(
      (rest, { test, body }) =>
        (term) => {
          const guard: Applied = () => aside(term, this.of(test, context, switched.result));
          return this.guarded(term, guard, this.applied(body, context), rest);
        },
      node.otherwise ? this.applied(node.otherwise, context) : failing,
    );
    return followed(subject, aside(subject, switched), cases);
  }

  private congruence(name: string, args: readonly Applied[], subject: AbstractTerm): Behaviour {
    const isKnown = SHAPES.has(name) || ["", "Some", "None", "True", "False"].includes(name);
    if (!isKnown) return acting(subject);
    const parts = subject.facts?.parts;
    const steps = args.map((strategy, index): Applied =>
      parts?.length === args.length
        ? (term) => inPlace(term, strategy(parts[index]))
        : onPart(strategy),
    );
    return inSequence(subject, [(term) => havingSort(term, name), ...steps]);
  }

  private call(node: Call, context: Context, subject: AbstractTerm): Behaviour {
    if (this.passes?.isTraversal(node)) {
      this.recursion.dependsOnCaller();
      const strategy = this.applied(node.strategies[0], context);
      const recorded = this.passes.of(node, subject, strategy, this.variables);
      if (recorded !== undefined) return recorded;
    }
    const strategies = node.strategies.map((each) => this.callees.closureOf(each, context));
    const key = definitionKey(node.name, strategies.length, node.terms.length);
    return this.build(node.terms, context, subject, (terms) => {
      const ways = this.callees.of(node, context).map((callee) => {
        if (callee.kind === "unknown") return acting(subject);
        if (callee.kind === "dynamic") return this.passes ? acting(subject) : failing(subject);
        if (callee.kind === "closure") return this.repeated(callee)(subject);
        const isOnce =
          callee.kind === "clauses" && callee.owner === "library" && runsOnce(callee.key);
        const applied = strategies.map((each) =>
          isOnce ? this.applied(each.node, each.context) : this.repeated(each),
        );
        if (callee.kind === "congruence") return this.congruence(callee.name, applied, subject);
        const { clauses, owner, outer } = callee;
        const isLibrarys = owner === "library" && !outer;
        if (isLibrarys && callee.key === "comes-from/1/0" && this.options.args !== undefined)
          return this.recursion.inAnyFile(() => tracing(subject, applied[0]));
        const known = isLibrarys ? this.library.of(callee.key, subject, applied, terms) : undefined;
        const call = { clauses, outer, strategies, terms };
        const body: Applied = (term) => this.clauses(clauses, outer ?? owner, call, term);
        return known ?? this.recursion.of(call, subject, body);
      });
      const behaviour = ways.length === 1 ? ways[0] : someOf(subject, ways);
      const isWatched = key.endsWith("/0/0") && this.options.watched?.includes(node.name);
      return isWatched ? followed(subject, behaviour, acting) : behaviour;
    });
  }

  /** `home` is the context of a `let`, or else whose top-level clauses they are. */
  private clauses(
    clauses: readonly Definition[],
    home: Context | Context["owner"],
    args: { strategies: readonly Closure[]; terms: readonly AbstractTerm[] },
    subject: AbstractTerm,
  ): Behaviour {
    const outer = typeof home === "string" ? undefined : home;
    const ofClause = ({ body, strategyParameters, termParameters }: Definition): Behaviour => {
      if (body === undefined) return acting(subject);
      const parameters = new Map(strategyParameters.map((name, at) => [name, args.strategies[at]]));
      const context: Context = {
        scope: this.variables.scope(outer?.scope, patternVariables(...termParameters)),
        owner: outer?.owner ?? (home as Context["owner"]),
        names: { parameters, outer: outer?.names },
      };
      const matches = termParameters.map(
        (pattern, at): Applied =>
          (term) =>
            aside(term, this.match(pattern, context, args.terms[at])),
      );
      return inSequence(subject, [...matches, this.applied(body, context)]);
    };
    // No guard has a `then`, so the clauses can be tried in a loop, however many they are.
    const ways: Behaviour[] = [];
    let reachesNext = ALWAYS;
    for (const clause of clauses) {
      const way = provided(
        reachesNext,
        this.variables.repeatedly(() => ofClause(clause)),
      );
      if (way.acts === ALWAYS) return acting(subject);
      ways.push({ ...way, fails: NEVER });
      if ((reachesNext = way.fails) === NEVER) break;
    }
    return { ...someOf(subject, ways), fails: reachesNext };
  }
}

function havingSort(subject: AbstractTerm, sort: string): Behaviour {
  const types = [...readSort(sort)];
  const refined = types.length === 0 ? subject : asNode(subject, types[1] ? undefined : types[0]);
  const named = subject.facts?.names?.map((name) => needToBeNamed(refined, name));
  const need = allOf(sortNeed(sort), named ? anyOf(...named) : ALWAYS);
  return testing(refined, subject.mayBeNew ? ALWAYS : needIn(subject, need));
}

function onPart(strategy: Applied): Applied {
  return (term) => inPlace(term, strategy(partOf(term)));
}

/**
 * What a file must hold for the entry to act on it. A rule that fires only on another's result is
 * covered by the need of that other rule.
 */
export function triggersOf(program: Program, entry: Entry, options: TriggerOptions): Need {
  if ("expression" in entry) return ALWAYS;
  const start = "syntax" in entry ? entry.syntax : callOf(entry.name);
  const { acts, changes } = new Analysis(program, options).ofEntry(start);
  return anyOf(acts, changes);
}

/** Gives the needs of each pass, by its name. */
export function passNeedsOf(
  program: Program,
  args: TriggerOptions["args"],
): (pass: string, isAsRead: boolean) => PassNeeds {
  const passes = new PassRecorder(program);
  const analysis = new Analysis(program, { args }, passes);
  return (pass, isAsRead) => passes.record(isAsRead, () => analysis.ofEntry(callOf(pass)));
}
