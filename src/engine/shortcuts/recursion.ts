/** The behaviour of a definition that may call itself. */
import { ALWAYS, anyOf, type Need, NEVER } from "../../rules/clues/index.ts";
import type { Definition } from "../../stratego/syntax/ast.ts";
import { type AbstractTerm, abstractTerm, type Descent, descentOf } from "./abstract-terms.ts";
import { acting, type Applied, type Behaviour, inPlace, testing } from "./behaviour.ts";
import type { Closure, Context } from "./callees.ts";

interface Invocation {
  readonly clauses: readonly Definition[];
  readonly outer: Context | undefined;
  readonly strategies: readonly Closure[];
  readonly terms: readonly AbstractTerm[];
}

interface Activation {
  readonly call: Invocation;
  readonly subject: AbstractTerm;
  /** What is assumed of the calls that it makes of itself. Without a `result` they are tests. */
  succeeds: Need;
  result?: Pick<AbstractTerm, "foreign" | "mayBeNew">;
  /** Which way those calls go in the tree, once there is one. */
  way?: Descent["way"];
}

/** `try(… try(…))` is no recursion, but `f(s) = f(try(s))` is. */
const MOST_NESTED = 12;

function hasSameStrategies(a: Invocation, b: Invocation): boolean {
  const isSame = ({ node, context }: Closure, at: number): boolean =>
    node === b.strategies[at].node && context === b.strategies[at].context;
  return a.outer === b.outer && a.strategies.every(isSame);
}

export class Recursion {
  private readonly active: Activation[] = [];

  /**
   * The innermost call that succeeds has seen all its own calls fail, so a first round, in which they
   * do, tells what success needs. In a second round they have that need.
   */
  of(call: Invocation, subject: AbstractTerm, body: Applied): Behaviour {
    const around = this.active.filter((each) => each.call.clauses[0] === call.clauses[0]);
    const earlier = around.findLast((each) => hasSameStrategies(each.call, call));
    if (earlier !== undefined) {
      const hasSameTerms = call.terms.every(
        ({ identity }, at) => identity === earlier.call.terms[at].identity,
      );
      if (!hasSameTerms) return acting(subject);
      // What holds for the first subject, such as being the `Program`, need not hold for the next.
      if (earlier.subject.facts === undefined) return again(earlier, subject);
    }
    if (around.length >= MOST_NESTED) return acting(subject);
    const start = earlier ? { ...subject, facts: undefined } : subject;
    const activation: Activation = { call, subject: start, succeeds: NEVER };
    this.active.push(activation);
    let behaviour = body(start);
    if (activation.way !== undefined && behaviour.acts !== ALWAYS) {
      activation.succeeds = behaviour.succeeds;
      const second = secondRound(activation, behaviour, body);
      behaviour = { ...second, acts: anyOf(behaviour.acts, second.acts) };
    }
    this.active.pop();
    return behaviour;
  }
}

/** Whatever goes beyond what was assumed of the calls counts as acting. */
function secondRound(activation: Activation, first: Behaviour, body: Applied): Behaviour {
  const { subject } = activation;
  const asTests = first.changes === ALWAYS ? first : body(subject);
  if (asTests.changes !== ALWAYS) return inPlace(subject, asTests);
  const { foreign, mayBeNew } = asTests.result;
  activation.result = { foreign, mayBeNew };
  const second = body(subject);
  if (second.result.mayBeNew && !mayBeNew) return acting(subject);
  const isCovered = foreign === ALWAYS || second.result.foreign === foreign;
  return isCovered ? second : { ...second, acts: anyOf(second.acts, second.result.foreign) };
}

function again(earlier: Activation, subject: AbstractTerm): Behaviour {
  const descent = descentOf(subject, earlier.subject);
  const ends = descent?.moves && descent.way === (earlier.way ?? descent.way);
  if (!ends || (subject.mayBeNew && !earlier.subject.mayBeNew)) return acting(subject);
  earlier.way = descent.way;
  const test = testing(subject, earlier.succeeds);
  const { result } = earlier;
  return result
    ? { ...test, changes: test.succeeds, result: abstractTerm(result.foreign, result) }
    : test;
}
