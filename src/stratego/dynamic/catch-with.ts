import { listOf, tuple } from "../../terms/term.ts";
import { callsIn, isWrittenName } from "../runtime/call-stack.ts";
import { type Executable, FailedWith, type Primitive } from "../runtime/strategy.ts";
import { scopeUnwinder } from "./store.ts";

/** The only place where a run goes on after an error, and so has to end the scopes that it skipped. */
export const catchWith: Primitive = (session, subject, body: Executable, handler: Executable) => {
  const [{ frame }, unwind] = [session, scopeUnwinder(session)];
  try {
    return body(subject);
  } catch (error) {
    // A `with` that has failed for want of an answer says nothing about the term.
    if (!(error instanceof FailedWith) || session.isUndecided) throw error;
    session.frame = frame;
    unwind();
    const names = callsIn(error, session.functions).map(({ name }) => name);
    return handler(tuple(error.message, error.term!, listOf(names.filter(isWrittenName))));
  }
};
