/** The behaviour of a definition that may call itself. */
import { ALWAYS, anyOf, anywhereInProject, type Need, NEVER } from "../../rules/clues/index.ts";
import type { Definition } from "../../stratego/syntax/ast.ts";
import { type AbstractTerm, abstractTerm, type Descent, descentOf } from "./abstract-terms.ts";
import { acting, type Applied, type Behaviour, inPlace, testing } from "./behaviour.ts";
import type { Closure, Context } from "./callees.ts";
import { Summaries } from "./summaries.ts";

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
  callsItself?: boolean;
  /** Which way those calls go in the tree. Those that follow a name are taken to end. */
  way?: Descent["way"];
  /** How many steps into other files lay around it. */
  readonly hops: number;
  /** One of those calls may be in another file. */
  leavesFile?: boolean;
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
  private readonly summaries = new Summaries();
  private hops = 0;
  /** The index of the outermost activation of which the present call has assumed something. */
  private outermostAssumed = Infinity;

  /** Analyses what `comes-from` may run in any file. */
  inAnyFile(analyse: () => Behaviour): Behaviour {
    this.hops++;
    const behaviour = analyse();
    this.hops--;
    return behaviour;
  }

  of(call: Invocation, subject: AbstractTerm, body: Applied): Behaviour {
    const { clauses, outer, strategies, terms } = call;
    const isClosed = outer === undefined && strategies.length + terms.length === 0;
    const known = isClosed ? this.summaries.find(clauses[0], subject) : undefined;
    if (known !== undefined) return known;
    const [before, depth] = [this.outermostAssumed, this.active.length];
    this.outermostAssumed = Infinity;
    const behaviour = this.analysed(call, subject, body);
    if (isClosed && this.outermostAssumed >= depth)
      this.summaries.add(clauses[0], subject, behaviour);
    this.outermostAssumed = Math.min(before, this.outermostAssumed);
    return behaviour;
  }

  /** What is being analysed depends on where it is called, and must not be kept for other calls. */
  dependsOnCaller(): void {
    this.outermostAssumed = -1;
  }

  /**
   * The innermost call that succeeds has seen all its own calls fail, so a first round, in which they
   * do, tells what success needs. In a second round they have that need.
   */
  private analysed(call: Invocation, subject: AbstractTerm, body: Applied): Behaviour {
    const around = this.active.filter((each) => each.call.clauses[0] === call.clauses[0]);
    const earlier = around.findLast((each) => hasSameStrategies(each.call, call));
    if (earlier !== undefined) {
      const hasSameTerms = call.terms.every(
        ({ identity }, at) => identity === earlier.call.terms[at].identity,
      );
      if (!hasSameTerms) return acting(subject);
      // What holds for the first subject, such as being the `Program`, need not hold for the next.
      const { facts, isInVisited } = earlier.subject;
      if (facts === undefined && (subject.isInVisited || !isInVisited))
        return this.again(earlier, subject);
    }
    if (around.length >= MOST_NESTED) return acting(subject);
    const start = earlier ? { ...subject, facts: undefined } : subject;
    const activation: Activation = { call, subject: start, succeeds: NEVER, hops: this.hops };
    this.active.push(activation);
    let behaviour = body(start);
    if (activation.callsItself && behaviour.acts !== ALWAYS) {
      const { succeeds } = behaviour;
      activation.succeeds = activation.leavesFile ? anywhereInProject(succeeds) : succeeds;
      const second = secondRound(activation, behaviour, body);
      behaviour = { ...second, acts: anyOf(behaviour.acts, second.acts) };
    }
    this.active.pop();
    return behaviour;
  }

  private again(earlier: Activation, subject: AbstractTerm): Behaviour {
    this.outermostAssumed = Math.min(this.outermostAssumed, this.active.indexOf(earlier));
    if (subject.mayBeNew && !earlier.subject.mayBeNew) return acting(subject);
    const descent = descentOf(subject, earlier.subject);
    const leavesFile = this.hops > earlier.hops;
    if (leavesFile || descent?.way === "across") {
      if (subject.foreign !== NEVER && earlier.subject.foreign !== ALWAYS) return acting(subject);
      earlier.leavesFile ||= leavesFile;
    } else if (!descent?.moves || descent.way !== (earlier.way ??= descent.way)) {
      return acting(subject);
    }
    earlier.callsItself = true;
    const test = testing(subject, earlier.succeeds);
    const { result } = earlier;
    return result
      ? { ...test, changes: test.succeeds, result: abstractTerm(result.foreign, result) }
      : test;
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
