/** From the core language to JavaScript functions. */
import { Cons, listOf } from "../../terms/term.ts";
import type { Runner } from "../contract/program.ts";
import { reserveStrings } from "../library/primitives/names.ts";
import type { Optimised } from "../optimise/index.ts";
import { RECORDED_FRAMES, withCallStack } from "../runtime/call-stack.ts";
import { FAILURE, RuntimeError } from "../runtime/strategy.ts";
import { Units } from "./units.ts";

/** Turns what the entry reaches into JavaScript functions, once for any number of sessions. */
export function generateRunner(program: Optimised): Runner {
  const { enter, functionFor, functions } = new Units(program);
  const entry = functionFor(program.entry);
  const literals = listOf(program.literals);
  return (session, subject) => {
    reserveStrings(session, new Cons(subject, literals));
    // It stays entered afterwards, as a strategy that is packed into a term can be applied by a later
    // program in the same session. Nothing is put back at the end, since a run may be cut off.
    enter(session);
    session.functions = functions;
    const [{ frame, isUndecided }, { stackTraceLimit }] = [session, Error];
    Error.stackTraceLimit = RECORDED_FRAMES;
    try {
      const result = entry(subject);
      return session.isUndecided ? FAILURE : result;
    } catch (error) {
      // A `with` has failed for want of an answer, which the user has been told.
      if (session.isUndecided && error instanceof RuntimeError) return FAILURE;
      throw withCallStack(error, functions);
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
      session.frame = frame;
      session.isUndecided = isUndecided;
    }
  };
}
