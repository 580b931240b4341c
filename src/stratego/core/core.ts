/** The core language: Stratego with names resolved, sugar removed and variables marked. */
import type { Span } from "../../terms/span.ts";
import type { Constructor, Term } from "../../terms/term.ts";
import type { About } from "../runtime/call-stack.ts";
import type { TracedClause } from "../runtime/session.ts";
import type { Primitive } from "../runtime/strategy.ts";

/** Variables, parameters and local names are told apart by identity. */
export interface Variable {
  readonly name: string;
}

export interface Parameter {
  readonly kind: "parameter";
}

/** The name of a definition in a `let`. */
export interface Local {
  readonly kind: "local";
  readonly about: About;
}

export type Parameters = Omit<Abstraction, "body">;

export interface Abstraction {
  readonly strategyParameters: readonly Parameter[];
  readonly termParameters: readonly Variable[];
  readonly body: Core;
}

/** A top-level definition. Its body is made when first asked for. */
export class Procedure implements Abstraction {
  readonly kind = "procedure";
  readonly strategyParameters: readonly Parameter[];
  readonly termParameters: readonly Variable[];
  private made: Core | undefined;

  constructor(
    readonly about: About,
    parameters: Parameters,
    private readonly makeBody: (self: Procedure) => Core,
  ) {
    this.strategyParameters = parameters.strategyParameters;
    this.termParameters = parameters.termParameters;
  }

  get body(): Core {
    return (this.made ??= this.makeBody(this));
  }
}

/** Some alternatives of a long choice in `whole`, whose parameters it shares. Only one place calls it. */
export class Portion extends Procedure {
  constructor(
    readonly whole: Procedure,
    makeBody: () => Core,
  ) {
    super({ owner: whole.about.owner }, whole, makeBody);
  }
}

export function freshParameters(arity: { strategyArity: number; termArity: number }): Parameters {
  return {
    strategyParameters: Array(arity.strategyArity)
      .fill(0)
      .map(() => ({ kind: "parameter" })),
    termParameters: Array(arity.termArity)
      .fill(0)
      .map(() => ({ name: "parameter" })),
  };
}

export const NO_PARAMETERS: Parameters = { strategyParameters: [], termParameters: [] };

export type Callee = Procedure | Local | Parameter;

export interface Native {
  readonly name: string;
  readonly run: Primitive;
  /** It neither reads nor changes any state. */
  readonly pure?: boolean;
  /** It reads `Session.frame`. */
  readonly contextual?: boolean;
}

/** A constructor as a pattern or congruence uses it. */
export interface ConstructorForms {
  readonly ctor: Constructor;
  /** Its applications are made by the session's factory. */
  readonly isHosts?: boolean;
  /** The other form of an extensible constructor. */
  readonly otherForm?: Constructor;
}

/** What is known of a variable where it occurs, which decides what a match or build does. */
export type Mark = "unbound" | "bound" | "maybe";

export interface Occurrence {
  readonly kind: "variable";
  readonly variable: Variable;
  readonly mark: Mark;
  /** In a match: compares the variable's value with the subject, in place of `equal`. */
  readonly isSame?: (bound: Term, subject: Term) => boolean;
}

export interface View {
  readonly kind: "view";
  readonly native: Native;
  readonly args: string[];
  readonly term: CorePattern;
}

/** Holds no strategies: applications have become steps before a build or after a match. */
export type CorePattern =
  | Occurrence
  | { kind: "wildcard" }
  | { kind: "constant"; value: Term } // In a match, a leaf.
  | { kind: "construct"; shape: ConstructorForms; args: CorePattern[] }
  | { kind: "list"; elements: CorePattern[]; tail?: CorePattern }
  | { kind: "run"; of?: Occurrence } // Only as a list element.
  | { kind: "generic" | "annotated" | "both" | "concatenation"; parts: [CorePattern, CorePattern] }
  | View
  | { kind: "template"; parts: (string | { splice: CorePattern; indent: string })[] };

export type Core =
  | { kind: "id" }
  | { kind: "fail" }
  /** If one of the steps in `rest` fails, the pattern's runs are tried at their next lengths. */
  | { kind: "match"; pattern: CorePattern; rest: Core[] }
  | { kind: "build"; pattern: CorePattern }
  | { kind: "sequence"; steps: Core[] }
  | { kind: "guarded"; guard: Core; then: Core; else: Core }
  /** With `unbinds`, a `body` that fails leaves no variable bound that was not before. */
  | { kind: "where"; body: Core; unbinds?: true }
  | { kind: "all" | "one" | "some"; body: Core }
  | { kind: "scope"; variables: Variable[]; body: Core }
  | { kind: "let"; definitions: (Abstraction & { local: Local })[]; body: Core }
  | { kind: "call"; callee: Callee; strategies: Core[]; terms: CorePattern[] }
  | { kind: "native"; native: Native; strategies: Core[]; terms: CorePattern[] }
  /** A bare name as an argument: `body` if it is called without arguments, else an overload. */
  | { kind: "reference"; body: Core; overloads: Map<string, Procedure | Local> }
  | { kind: "congruence"; shape: ConstructorForms; args: Core[] }
  | { kind: "listCongruence"; args: Core[]; tail?: Core }
  /** Runs the case that has the `rootKey` of the subterm at `path`, and fails if there is none. */
  | { kind: "dispatch"; path: Path; cases: { keys: unknown[]; body: Core }[] }
  /** Pushes the subject as a frame. Dropped from a program that keeps no frames. */
  | { kind: "framed"; role?: "rule" | "aside"; body: Core }
  /** Fails if its body has met a question without an answer, and lets the work go on. */
  | { kind: "attempt"; body: Core }
  /** Runs `body` and tells the tracer. Only `body` is kept unless the program is traced. */
  | ({ kind: "traced"; body: Core } & TracePoint);

type TracePoint =
  | { event: "matched" | "conditionFailed" | "fired"; clause: TracedClause }
  /** Notes which step failed, for the `conditionFailed` around it. */
  | { event: "stepFailed"; at: Span };

/** The way to a subterm, or to what a view makes of one. */
export type Path = readonly (number | "head" | "tail" | View)[];
export type CoreOf<Kind extends Core["kind"]> = Core & { kind: Kind };

export const ID: Core = { kind: "id" };
export const FAIL: Core = { kind: "fail" };

export function sequence(...given: Core[]): Core {
  const needed: Core[] = [];
  for (const step of given) {
    if (step.kind === "sequence") needed.push(...step.steps.filter(({ kind }) => kind !== "id"));
    else if (step.kind !== "id") needed.push(step);
  }
  return needed.length <= 1 ? (needed[0] ?? ID) : { kind: "sequence", steps: needed };
}

/** `a <+ b <+ …` */
export function choice(alternatives: readonly Core[]): Core {
  if (alternatives.length === 0) return FAIL;
  return alternatives.reduceRight((rest, guard) => ({
    kind: "guarded",
    guard,
    then: ID,
    else: rest,
  }));
}

/** The `a`, `b`, … of `a <+ b <+ …`. */
export function alternativesOf(node: Core): Core[] {
  const alternatives: Core[] = [];
  let rest = node;
  for (; rest.kind === "guarded" && rest.then.kind === "id"; rest = rest.else) {
    if (rest.guard.kind === "guarded") alternatives.push(...alternativesOf(rest.guard));
    else alternatives.push(rest.guard);
  }
  alternatives.push(rest);
  return alternatives;
}

export function scope(variables: Variable[], body: Core): Core {
  return variables.length === 0 ? body : { kind: "scope", variables, body };
}

export function where(body: Core): Core {
  return { kind: "where", body };
}

export function match(pattern: CorePattern): Core {
  return { kind: "match", pattern, rest: [] };
}

export function build(pattern: CorePattern): Core {
  return { kind: "build", pattern };
}

export function call(callee: Callee, strategies: Core[] = [], terms: CorePattern[] = []): Core {
  return { kind: "call", callee, strategies, terms };
}

/** A step that runs some TypeScript, which the program cannot tell from a function of the subject. */
export function native(name: string, run: Primitive): Core {
  return { kind: "native", native: { name, run, pure: true }, strategies: [], terms: [] };
}

/** Where a variable that the compiler adds gets its value. */
export function written(variable: Variable): Occurrence {
  return { kind: "variable", variable, mark: "unbound" };
}

export function read(variable: Variable): Occurrence {
  return { kind: "variable", variable, mark: "bound" };
}

/** The arguments that pass on all the parameters of a definition. */
export function ownArguments(self: Parameters): {
  strategies: Core[];
  terms: CorePattern[];
} {
  return {
    strategies: self.strategyParameters.map((parameter) => call(parameter)),
    terms: self.termParameters.map(read),
  };
}

/** The callee of a call that has no arguments. */
export function plainCallee(node: Core): Callee | undefined {
  const isPlain = node.kind === "call" && node.strategies.length + node.terms.length === 0;
  return isPlain ? node.callee : undefined;
}
