/** The variables of the clauses that are being analysed. */
import { ALWAYS } from "../../rules/clues/index.ts";
import { type AbstractTerm, oneOf } from "./abstract-terms.ts";

export interface AbstractVariable {
  /** Any of the terms that it was bound to. */
  term?: AbstractTerm;
  isSurelyBound: boolean;
  /** How many pieces of code that may run many times lay around its declaration. */
  readonly repetitions: number;
}

export interface VariableScope {
  readonly variables: Map<string, AbstractVariable>;
  readonly repetitions: number;
  /** A scope without one declares every name that is used in it. */
  readonly outer?: VariableScope;
}

export class AbstractVariables {
  /** Those that are surely bound, in order. */
  private readonly bound: AbstractVariable[] = [];
  private repetitions = 0;
  /** The fewest repetitions around a variable that has been bound; see `bindsOutside`. */
  private outermostBound = Infinity;

  scope(outer?: VariableScope, names: Iterable<string> = []): VariableScope {
    const { repetitions } = this;
    const variables = new Map<string, AbstractVariable>();
    for (const name of names) variables.set(name, { isSurelyBound: false, repetitions });
    return { variables, repetitions, outer };
  }

  find(name: string, scope: VariableScope): AbstractVariable {
    const { variables, repetitions, outer } = scope;
    if (!variables.has(name)) {
      if (outer !== undefined) return this.find(name, outer);
      variables.set(name, { isSurelyBound: false, repetitions });
    }
    return variables.get(name)!;
  }

  /**
   * Gives whether it was surely unbound. It is not in `topdown(?x)`, where the second node is compared
   * with the first, and `x` then holds an equal term and not the very one.
   */
  bind(variable: AbstractVariable, term: AbstractTerm): boolean {
    const wasUnbound = variable.term === undefined && variable.repetitions === this.repetitions;
    this.outermostBound = Math.min(this.outermostBound, variable.repetitions);
    const equal = { ...term, identity: {} };
    const choices = [variable.term ?? equal, equal].map((each) => ({ term: each, need: ALWAYS }));
    variable.term = wasUnbound ? term : oneOf(choices);
    this.confirm([variable]);
    return wasUnbound;
  }

  confirm(variables: readonly AbstractVariable[]): void {
    for (const variable of variables) variable.isSurelyBound = true;
    this.bound.push(...variables);
  }

  /** Analyses code that may not run, or not to its end. Also gives the variables that it binds if it does. */
  perhaps<Result>(analyse: () => Result): [Result, AbstractVariable[]] {
    const before = this.bound.length;
    const result = analyse();
    const variables = this.bound.splice(before);
    for (const variable of variables) variable.isSurelyBound = false;
    return [result, variables];
  }

  /** Also tells whether the code, which may run any number of times, may bind a variable from around it. */
  bindsOutside<Result>(analyse: () => Result): [Result, boolean] {
    this.outermostBound = Infinity;
    return [this.repeatedly(analyse), this.outermostBound <= this.repetitions];
  }

  /** Analyses code that may run any number of times. */
  repeatedly<Result>(analyse: () => Result): Result {
    this.repetitions++;
    const [result] = this.perhaps(analyse);
    this.repetitions--;
    return result;
  }
}
