/** Takes down, while a pass is analysed, what each of its traversals needs. See `rules/session/passes.ts`. */
import { ALWAYS, anyOf, type Need, NEVER } from "../../rules/clues/index.ts";
import { traversalKey, traversalsIn } from "../../rules/session/passes.ts";
import type { Program } from "../../stratego/contract/program.ts";
import type { Strategy } from "../../stratego/syntax/ast.ts";
import { type AbstractTerm, abstractTerm } from "./abstract-terms.ts";
import type { AbstractVariables } from "./abstract-variables.ts";
import { acting, type Applied, type Behaviour, giving } from "./behaviour.ts";
import type { Call } from "./callees.ts";

export interface PassNeeds {
  /** By the key of each traversal, what a node must hold for it to act there or below. */
  readonly traversals: ReadonlyMap<string, Need>;
  /** For anything else in the pass to act. The analysis goes no further than an act, so then nothing is known. */
  readonly others: Need;
}

export class PassRecorder {
  private readonly traversals: ReadonlySet<Strategy>;
  /** Missing inside a traversal. */
  private pass: { needs: Map<string, Need>; isAsRead: boolean } | undefined;

  constructor({ clauses }: Program) {
    this.traversals = new Set([...traversalsIn(clauses).values()].flat());
  }

  /** With `isAsRead`, the result holds only as long as no traversal changes anything. */
  record(isAsRead: boolean, analyse: () => Behaviour): PassNeeds {
    const { needs } = (this.pass = { needs: new Map(), isAsRead });
    return { traversals: needs, others: analyse().acts };
  }

  isTraversal(call: Call): boolean {
    return this.traversals.has(call);
  }

  /** What the rest of the pass sees of a traversal. Nothing if it is inside another. */
  of(
    call: Call,
    subject: AbstractTerm,
    strategy: Applied,
    variables: AbstractVariables,
  ): Behaviour | undefined {
    const { pass } = this;
    if (pass === undefined) return undefined;
    if (subject.facts?.sort !== "Program") return acting(subject);
    this.pass = undefined;
    const [{ acts, changes, fails }, bindsOutside] = variables.bindsOutside(() =>
      strategy(abstractTerm(NEVER, { isInVisited: true })),
    );
    this.pass = pass;
    const key = traversalKey(call);
    const known = pass.needs.get(key) ?? NEVER;
    pass.needs.set(key, anyOf(known, acts, changes, bindsOutside ? ALWAYS : fails));
    const result = pass.isAsRead ? subject : { ...subject, identity: {} };
    return { ...giving(subject, result), fails: ALWAYS };
  }
}
