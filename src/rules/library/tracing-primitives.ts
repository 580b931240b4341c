/** What `tracing.str` cannot say in Stratego. */
import type { Session } from "../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
} from "../../stratego/runtime/strategy.ts";
import type { Term } from "../../terms/term.ts";
import type { ClueDeclarations } from "../clues/index.ts";

const createFollowed = (): Set<Term> => new Set();

/** In `this.query = this.query.where()`, a strategy that goes on to the call's object is back at the call. */
function unlessFollowed(session: Session, subject: Term, strategy: Executable): Result {
  const followed = session.state(createFollowed);
  if (followed.has(subject)) return FAILURE;
  followed.add(subject);
  try {
    return strategy(subject);
  } finally {
    followed.delete(subject);
  }
}

export const tracingPrimitives: Primitives = { "unless-followed/1/0": unlessFollowed };

/** These are written in Stratego, where it is less plain that they end. */
export const tracingClues: ClueDeclarations = {
  "declared-type/0/0": { gives: "code" },
  "returned-value/0/0": { gives: "part" },
  "value-kind/0/0": { gives: "string" },
};
