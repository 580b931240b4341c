/** From the core language to JavaScript functions. */
import { Appl, Cons, type List, listOf, type Term } from "../../terms/term.ts";
import type { Runner } from "../contract/program.ts";
import { reserveStrings } from "../library/primitives/names.ts";
import type { Optimised } from "../optimise/index.ts";
import { RECORDED_FRAMES, withCallStack } from "../runtime/call-stack.ts";
import type { Session } from "../runtime/session.ts";
import { type Executable, FAILURE, RuntimeError } from "../runtime/strategy.ts";
import { writeFunction } from "./functions.ts";
import { RUNTIME, Writer } from "./writer.ts";

interface Generated {
  readonly entry: Executable;
  /** Makes the functions work in a session, and gives the one that they worked in before. */
  enter(session: Session): void;
}

/** Turns all that the entry reaches into JavaScript functions, once for any number of sessions. */
export function generateRunner({ entry, keepsFrames, bodyOf }: Optimised): Runner {
  const out = new Writer(keepsFrames);
  const entryName = out.nameOf(entry);
  for (const procedure of out.procedures.keys()) {
    const { strategyParameters, termParameters } = procedure;
    const body = bodyOf(procedure);
    out.line(writeFunction(out, procedure, { strategyParameters, termParameters, body }));
  }
  const text = [
    '"use strict";',
    `const { ${Object.keys(RUNTIME)} } = runtime;`,
    ...[...out.constants.values()].map((name, index) => `const ${name} = constants[${index}];`),
    "let session;",
    "function enter(next, result) { session = next; return result; }",
    ...out.lines,
    `return { entry: ${entryName}, enter };`,
  ].join("\n");
  const constants = [...out.constants.keys()];
  const generated: Generated = new Function("runtime", "constants", text)(RUNTIME, constants);
  return runnerOf(generated, out.functions, listOf(constants.filter(mayHoldStrings)));
}

function mayHoldStrings(constant: unknown): constant is Term {
  return typeof constant === "string" || constant instanceof Appl || constant instanceof Cons;
}

function runnerOf(
  { entry, enter }: Generated,
  functions: Writer["functions"],
  literals: List,
): Runner {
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
