/** What `eval`, `run` and `repl` share. */
import { fileContextOf } from "../../rules/session/file-context.ts";
import { describeRuntimeError } from "../../stratego/runtime/describe-error.ts";
import type { Session, World } from "../../stratego/runtime/session.ts";
import { ExitRequest, RuntimeError } from "../../stratego/runtime/strategy.ts";
import { parseTerm, type Term, TermSyntaxError } from "../../terms/index.ts";
import { StramodError } from "../contract/stramod-error.ts";
import { reasonOf } from "../contract/wording.ts";
import { decode } from "../files/encoding.ts";
import { withRulesErrors } from "../rule-files/module-access.ts";
import type { Caller } from "./handler.ts";
import { realFiles } from "./world-files.ts";

/** What the rules had to say, as with `report`. */
export interface Remark {
  readonly kind: string;
  readonly message: string;
}

/** How a strategy, a program or an input of the REPL ended. */
export type Evaluation =
  /** `text` is the result as it is to be shown, if there is one to show. */
  | { readonly status: "done"; readonly text?: string; readonly remarks?: readonly Remark[] }
  | { readonly status: "failed"; readonly remarks?: readonly Remark[] }
  | { readonly status: "exited"; readonly code: number }
  /** A runtime error, or a limit. */
  | { readonly status: "error"; readonly message: string }
  | { readonly status: "cancelled" };

/** An error loses its class on the way between threads. With a `code` it is a StramodError. */
export interface ThrownError {
  readonly status: "thrown";
  readonly code?: StramodError["code"];
  readonly message: string;
  readonly diagnostics?: StramodError["diagnostics"];
  readonly stack?: string;
}

/** Gives what `action` does, or tells of the `exit` or the error that ends it. */
export function evaluating(action: () => Evaluation): Evaluation | ThrownError {
  try {
    return withRulesErrors(action);
  } catch (error) {
    if (error instanceof ExitRequest) return { status: "exited", code: error.status };
    if (error instanceof RuntimeError) {
      return { status: "error", message: describeRuntimeError(error) };
    }
    if (!(error instanceof StramodError)) {
      return { status: "thrown", message: reasonOf(error), stack: (error as Error).stack };
    }
    const { code, message, diagnostics } = error;
    return { status: "thrown", code, message, diagnostics };
  }
}

/** How much may be printed before the caller must have taken it, and the least that a write counts for. */
const UNTAKEN_LENGTH = 256_000;
const LEAST_LENGTH = 250;

/** The real files, and the caller's streams. The caller has the callees `flush` and `readStdin`. */
export function openWorld(programName: string, caller: Caller): World {
  let untaken = 0;
  function flush(): void {
    if (untaken > 0) caller.callee("flush")("");
    untaken = 0;
  }
  return {
    programName,
    write(stream, text) {
      caller.print(stream, text);
      untaken += Math.max(text.length, LEAST_LENGTH);
      // `repeat(debug)` prints faster than a terminal shows it, and would fill the memory.
      if (untaken > UNTAKEN_LENGTH) flush();
    },
    files: realFiles(
      flush,
      () => decode(Buffer.from(caller.callee("readStdin")("") as string, "latin1")).text,
    ),
    processorSeconds() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    },
  };
}

/** What the rules have reported since the last time. */
export function takeRemarks(session: Session): Remark[] {
  return fileContextOf(session).notes.splice(0);
}

/** @throws StramodError */
export function readTerm(text: string): Term {
  try {
    return parseTerm(text);
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    const message = `the term is no ATerm text, at character ${error.offset + 1}: ${error.message}`;
    throw new StramodError("usage", message);
  }
}
