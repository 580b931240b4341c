import type { Term } from "../../terms/term.ts";
import type { Definition, TypeSignature } from "../syntax/ast.ts";
import type { Session } from "./session.ts";

/** Failure is a value, never an exception. Compare with `===`: `0` and `""` are terms. */
export const FAILURE = null;
export type Result = Term | typeof FAILURE;

/** A compiled strategy that takes no arguments of its own. */
export interface Executable {
  (subject: Term): Result;
  /** Set when a bare name was passed that is defined with parameters; see {@link withArity}. */
  overloads?: Readonly<Record<string, Parameterised | undefined>>;
}

/** Takes the subject, then the strategy arguments, then the term arguments. */
export type Parameterised = (subject: Term, ...args: (Executable | Term)[]) => Result;

/**
 * A strategy written in TypeScript. After the subject come the strategy arguments, then the term
 * arguments. In a table of primitives, the key `name/1/2` implements the library's
 * `external name(s|a, b)`, and a key without arities is what `prim("key", …)` calls.
 */
export type Primitive = (session: Session, subject: Term, ...args: never[]) => Result;
export type Primitives = Readonly<Record<string, Primitive>>;

export function definitionKey(name: string, strategyArity: number, termArity: number): string {
  return `${name}/${strategyArity}/${termArity}`;
}

export function keyOf(definition: Definition): string {
  const { name, strategyParameters, termParameters } = definition;
  return definitionKey(name, strategyParameters.length, termParameters.length);
}

export function keyOfSignature({ name, type }: TypeSignature): string {
  return definitionKey(name, type.strategies.length, type.terms.length);
}

export function nameInKey(key: string): string {
  return key.slice(0, key.indexOf("/"));
}

export function splitKey(key: string): { name: string; strategyArity: number; termArity: number } {
  const parts = key.split("/");
  return { name: parts[0], strategyArity: Number(parts[1]), termArity: Number(parts[2]) };
}

/** A definition that the compiler adds for `R` is named `R (role)`, and messages call it `R`. */
export function shownName(name: string): string {
  return name.split(" (")[0];
}

/** An error that no choice catches. It ends the run, or under `apply` the work on one file. */
export class RuntimeError extends Error {
  /** The Stratego definitions that were running, innermost first. */
  readonly calls: string[] = [];

  constructor(
    message: string,
    /** The term that the error is about, from which a host finds a source position. */
    readonly term?: Term,
  ) {
    super(message);
  }
}

/** The error that `catch-with` catches. */
export class FailedWith extends RuntimeError {}

/** Recursion that is endless, or deeper than the stack allows. */
export class StackExhausted extends RuntimeError {}

/** Thrown by `exit`. */
export class ExitRequest extends Error {
  constructor(readonly status: number) {
    super(`the rules called exit with status ${status}`);
  }
}

/** The definition behind a strategy argument that is called with arguments of its own. */
export function withArity(
  strategy: Executable,
  strategyArity: number,
  termArity: number,
): Parameterised {
  const found = strategy.overloads?.[`${strategyArity}/${termArity}`];
  if (found !== undefined) return found;
  throw new RuntimeError(
    `a strategy argument is called with ${strategyArity} strategy and ${termArity} term ` +
      "arguments; pass the bare name of a definition that takes those",
  );
}
