import type { Span } from "../../terms/span.ts";
import type { ErrorSink } from "../diagnostics/error-list.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import { type Core, type Mark, type Occurrence, scope, type Variable } from "./core.ts";

interface Scope {
  readonly names: Map<string, Variable>;
  /** It declares every variable that no scope inside it does. */
  readonly isImplicit: boolean;
  readonly declared: Variable[];
  readonly repetitions: number;
  readonly outer: Scope | undefined;
}

/** A variable that has no mark is unbound. */
type Marks = Map<Variable, Mark>;

/** Resolves the variables of one clause and marks their occurrences, in the order of execution. */
export class Variables {
  private scope: Scope | undefined;
  private marks: Marks = new Map();
  /** How many pieces of code that may run any number of times lie around the current place. */
  private repetitions = 0;
  private readonly matched = new Set<Variable>();
  /** Inside the definitions of a `let`: checks that wait until its body has been seen. */
  private postponed: (() => void)[] | undefined;

  constructor(private readonly report: ErrorSink) {}

  /** Lowers a body in a scope of the given variables or, without any given, of all its free ones. */
  scoped(names: Iterable<string> | undefined, lowerBody: () => Core): Core {
    const { repetitions, scope: outer } = this;
    const isImplicit = names === undefined;
    const inner: Scope = { names: new Map(), isImplicit, declared: [], repetitions, outer };
    for (const name of names ?? []) declare(inner, name);
    this.scope = inner;
    const body = lowerBody();
    this.scope = outer;
    for (const variable of inner.declared) this.marks.delete(variable);
    return scope(inner.declared, body);
  }

  /** Makes a name of the innermost scope stand for a term parameter, unless it has been bound. */
  alias(name: string, parameter: Variable): boolean {
    const { variable } = this.resolve(name);
    if (this.marks.has(variable)) return false;
    const { names, declared } = this.scope!;
    declared.splice(declared.indexOf(variable), 1);
    names.set(name, parameter);
    this.marks.set(parameter, "bound");
    this.matched.add(parameter);
    return true;
  }

  match(name: string): Occurrence {
    const occurrence = this.occurrence(name);
    this.marks.set(occurrence.variable, "bound");
    this.matched.add(occurrence.variable);
    return occurrence;
  }

  build(name: string, at: Span, hint: () => string): Occurrence {
    const occurrence = this.occurrence(name);
    const { variable, mark } = occurrence;
    const { scope } = this;
    const check = (): void => {
      if (mark !== "unbound" && this.matched.has(variable)) return;
      const advice = didYouMean(name, this.boundNames(scope)) || hint();
      this.report(at, `the variable \`${name}\` is not bound here${advice}`, name);
    };
    if (this.postponed) this.postponed.push(check);
    else check();
    if (mark !== "unbound") this.marks.set(variable, mark);
    return occurrence;
  }

  isBound(name: string): boolean {
    return [...this.boundNames(this.scope)].includes(name);
  }

  /** Lowers two branches, of which one runs, from the same marks. */
  either<First, Second>(first: () => First, second: () => Second): [First, Second] {
    const before = new Map(this.marks);
    const firstResult = first();
    const afterFirst = this.marks;
    this.marks = before;
    const secondResult = second();
    const { marks } = this;
    const merge = (_mark: Mark, variable: Variable): void => {
      if (afterFirst.get(variable) !== marks.get(variable)) marks.set(variable, "maybe");
    };
    marks.forEach(merge);
    afterFirst.forEach(merge);
    return [firstResult, secondResult];
  }

  /** Lowers code that may run any number of times. */
  repeated<Result>(lower: () => Result): Result {
    this.repetitions++;
    const [result] = this.either(lower, () => undefined);
    this.repetitions--;
    return result;
  }

  /** In `let f = !x in ?x; f end`, what is written later runs earlier. */
  inLet<Definitions>(definitions: () => Definitions, body: () => Core): [Definitions, Core] {
    const outer = this.postponed;
    const checks = (this.postponed = outer ?? []);
    const lowered = definitions();
    this.postponed = outer;
    const loweredBody = body();
    if (outer === undefined) checks.forEach((check) => check());
    return [lowered, loweredBody];
  }

  private occurrence(name: string): Occurrence {
    const { variable, home } = this.resolve(name);
    const unmarked = home.repetitions < this.repetitions ? "maybe" : "unbound";
    return { kind: "variable", variable, mark: this.marks.get(variable) ?? unmarked };
  }

  private resolve(name: string): { variable: Variable; home: Scope } {
    let home = this.scope!;
    while (!home.names.has(name) && !home.isImplicit) home = home.outer!;
    return { variable: home.names.get(name) ?? declare(home, name), home };
  }

  private *boundNames(innermost: Scope | undefined): Generator<string> {
    for (let each = innermost; each; each = each.isImplicit ? undefined : each.outer) {
      for (const [name, variable] of each.names) if (this.matched.has(variable)) yield name;
    }
  }
}

function declare(home: Scope, name: string): Variable {
  const variable = { name };
  home.names.set(name, variable);
  home.declared.push(variable);
  return variable;
}
