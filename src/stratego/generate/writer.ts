import { equal } from "../../terms/equality.ts";
import { headOf } from "../../terms/generic.ts";
import {
  annosOf,
  AnnotatedLeaf,
  Appl,
  Cons,
  isList,
  NIL,
  Nil,
  unwrapLeaf,
  withAnnos,
} from "../../terms/term.ts";
import { type Callee, type Local, Portion, type Procedure, type Variable } from "../core/core.ts";
import { type About, endlessRecursion, functionName } from "../runtime/call-stack.ts";
import { type Parameterised, withArity } from "../runtime/strategy.ts";
import * as operations from "../runtime/operations.ts";
import * as traversal from "../runtime/traversal.ts";

/** What generated code can use by name, besides `session`. */
export const RUNTIME = {
  ...{ AnnotatedLeaf, annosOf, Appl, Cons, isList, NIL, Nil, unwrapLeaf, withAnnos },
  ...{ equal, headOf, endlessRecursion, withArity },
  ...operations,
  ...traversal,
};

/** A JavaScript name, which may be used any number of times. */
export type Atom = string;
/** A JavaScript statement that does not complete: a `return`, `break` or `continue`. */
export type Jump = string;

export const RETURN_FAILURE: Jump = "return null;";

/** With fewer, a small program would take several units; with more, much is generated that never runs. */
const PROCEDURES_PER_UNIT = 24;

/** Whose loop a function's last call may go round. */
export interface TailContext {
  readonly self: Procedure | Local | undefined;
  /** Whether `self` fails if this function does. */
  readonly isLast: boolean;
  /** Whether `self` surely succeeds. */
  neverFails(): boolean;
}

/** What the units of one program share. */
export interface Linkage {
  /** By the number in a function's name. */
  readonly functions: About[];
  readonly made: ReadonlyMap<Procedure, Parameterised>;
  /** For each portion whose result is that of its whole. */
  readonly callers: Map<Procedure, TailContext>;
}

/**
 * Collects the text of one unit. Nothing from a rule file enters that text: names are numbered,
 * and strings are constants that are handed in as values.
 */
export class Writer {
  lines: string[] = [];
  readonly constants = new Map<unknown, Atom>();
  /** Grows while it is being written out. */
  readonly procedures = new Map<Procedure, Atom>();
  /** The procedures of later units, each with the variable that will hold its function. */
  readonly awaited = new Map<Procedure, Atom>();
  private readonly names = new Map<Variable | Callee, Atom>();
  private count = 0;

  constructor(
    readonly keepsFrames: boolean,
    readonly linkage: Linkage,
    first: Procedure,
  ) {
    this.procedures.set(first, this.newFunction(first.about));
  }

  line(text: string): void {
    this.lines.push(text);
  }

  fresh(prefix: string): Atom {
    return `${prefix}${this.count++}`;
  }

  /** Evaluates an expression here. */
  hold(expression: string): Atom {
    if (/^[\w$]+$/.test(expression)) return expression;
    const name = this.fresh("t");
    this.line(`const ${name} = ${expression};`);
    return name;
  }

  /** Evaluates an expression that may give failure. */
  succeed(expression: string, fail: Jump): Atom {
    const result = this.hold(expression);
    this.line(`if (${result} === null) ${fail}`);
    return result;
  }

  /** Likewise, for a result that is used at once. All these share one place in the stack frame. */
  succeedBriefly(expression: string, fail: Jump): Atom {
    this.line(`var result = ${expression}; if (result === null) ${fail}`);
    return "result";
  }

  require(condition: string, fail: Jump): void {
    this.line(`if (!(${condition})) ${fail}`);
  }

  mutable(initial = "null"): Atom {
    const name = this.fresh("m");
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  constant(value: unknown): Atom {
    let name = this.constants.get(value);
    if (name === undefined) this.constants.set(value, (name = this.fresh("k")));
    return name;
  }

  newFunction(about: About): Atom {
    return functionName(this.linkage.functions.push(about) - 1);
  }

  /** For a procedure of a later unit, it is an expression that generates the unit if need be. */
  nameOf(symbol: Variable | Callee): Atom {
    if (!("kind" in symbol) || symbol.kind !== "procedure") return this.names.get(symbol)!;
    const { procedures, awaited } = this;
    if (procedures.has(symbol)) return procedures.get(symbol)!;
    const made = this.linkage.made.get(symbol);
    if (made) return this.constant(made);
    if (procedures.size < PROCEDURES_PER_UNIT && !(symbol instanceof Portion)) {
      return procedures.set(symbol, this.newFunction(symbol.about)).get(symbol)!;
    }
    if (!awaited.has(symbol)) awaited.set(symbol, this.fresh("f"));
    return `(${awaited.get(symbol)} ??= functionFor(${this.constant(symbol)}))`;
  }

  /** Gives symbols their JavaScript names while `write` runs. Inlined code may name one twice. */
  naming<Result>(
    symbols: readonly (Variable | Callee)[],
    names: Atom[],
    write: () => Result,
  ): Result {
    const outer = symbols.map((symbol) => this.names.get(symbol)!);
    symbols.forEach((symbol, index) => this.names.set(symbol, names[index]));
    const result = write();
    symbols.forEach((symbol, index) => this.names.set(symbol, outer[index]));
    return result;
  }

  /** The lines that `write` writes, kept out of the program. */
  capture(write: () => void): string {
    const outer = this.lines;
    this.lines = [];
    write();
    const text = this.lines.join("\n");
    this.lines = outer;
    return text;
  }

  /** Writes `body`, and runs `cleanUp` after it whether it succeeds or fails. */
  protect(cleanUp: string, fail: Jump, body: (fail: Jump) => Atom): Atom {
    const result = this.mutable();
    const label = this.fresh("L");
    this.line(`${label}: {`);
    this.line(`${result} = ${body(`break ${label};`)};\n}\n${cleanUp}`);
    return this.succeed(result, fail);
  }
}
