/**
 * Writes strategies as statements. Success falls through with a value; failure is a jump, which
 * each piece is given: out of the function, to the next alternative, or round a loop.
 */
import type { Core, CoreOf } from "../core/core.ts";
import { writeBuild } from "./builds.ts";
import { writeDispatch } from "./switches.ts";
import { type Enclosing, writeCall, writeLastCall, writeLet } from "./functions.ts";
import { writeMatch, writeSaved } from "./matches.ts";
import { writeCongruence, writeFramed, writeListCongruence, writeTraversal } from "./traversals.ts";
import { type Atom, type Jump, type Writer } from "./writer.ts";

/** Where a strategy's result goes. */
export interface Exit {
  readonly jump: (result: string) => Jump;
  /** Set if the jump returns from that function. */
  readonly from?: Enclosing;
}

/** Writes a strategy so that the code goes on after it, and gives the name of its result. */
export function writeValue(out: Writer, node: Core, subject: Atom, fail: Jump): Atom {
  switch (node.kind) {
    case "id":
      return subject;
    case "fail":
      out.line(fail);
      return subject;
    case "match":
      return writeMatch(out, node, subject, fail);
    case "build":
      return writeBuild(out, node.pattern, fail);
    case "sequence":
      return node.steps.reduce((input, step) => writeValue(out, step, input, fail), subject);
    case "where":
      writeValue(
        out,
        node.body,
        subject,
        node.unbinds ? `{ ${writeSaved(out, node)} ${fail} }` : fail,
      );
      return subject;
    case "scope":
      return inScope(out, node, () => writeValue(out, node.body, subject, fail));
    case "let":
      return writeLet(out, node, () => writeValue(out, node.body, subject, fail));
    case "reference":
      return writeValue(out, node.body, subject, fail);
    case "call":
    case "native":
      return out.succeed(writeCall(out, node, subject, fail), fail);
    case "all":
    case "one":
    case "some":
      return writeTraversal(out, node, subject, fail);
    case "congruence":
      return writeCongruence(out, node, subject, fail);
    case "listCongruence":
      return writeListCongruence(out, node, subject, fail);
    case "framed":
      return writeFramed(out, node, subject, fail);
    case "attempt":
      return writeAttempt(out, node, subject, fail);
    case "traced":
      return writeTraced(out, node, subject, fail);
    case "guarded":
    case "dispatch": {
      const [result, done] = [out.mutable(), out.fresh("L")];
      out.line(`${done}: {`);
      writeToExit(out, node, subject, fail, {
        jump: (value) => `${result} = ${value}; break ${done};`,
      });
      out.line("}");
      return result;
    }
  }
}

/** Writes a strategy so that every path ends in a jump: to `exit` or to `fail`. */
export function writeToExit(out: Writer, node: Core, subject: Atom, fail: Jump, exit: Exit): void {
  switch (node.kind) {
    case "sequence": {
      const before = writeValue(out, { ...node, steps: node.steps.slice(0, -1) }, subject, fail);
      return writeToExit(out, node.steps.at(-1)!, before, fail, exit);
    }
    case "scope":
      return inScope(out, node, () => writeToExit(out, node.body, subject, fail, exit));
    case "let":
      return writeLet(out, node, () => writeToExit(out, node.body, subject, fail, exit));
    case "guarded":
      return writeChoice(out, node, subject, fail, exit);
    case "dispatch":
      return writeDispatch(out, node, subject, fail, exit);
    case "call":
    case "native":
      if (exit.from) return writeLastCall(out, exit.from, node, subject, fail);
      return out.line(exit.jump(out.succeedBriefly(writeCall(out, node, subject, fail), fail)));
  }
  out.line(exit.jump(writeValue(out, node, subject, fail)));
}

function inScope<Result>(out: Writer, { variables }: CoreOf<"scope">, write: () => Result): Result {
  const cells = variables.map(() => out.mutable());
  return out.naming(variables, cells, write);
}

function writeChoice(out: Writer, node: Core, subject: Atom, fail: Jump, exit: Exit): void {
  let rest = node;
  for (; rest.kind === "guarded"; rest = rest.else) {
    const label = out.fresh("L");
    const next = `break ${label};`;
    out.line(`${label}: {`);
    if (rest.then.kind === "id") writeToExit(out, rest.guard, subject, next, exit);
    else writeToExit(out, rest.then, writeValue(out, rest.guard, subject, next), fail, exit);
    out.line("}");
  }
  writeToExit(out, rest, subject, fail, exit);
}

function writeAttempt(out: Writer, { body }: CoreOf<"attempt">, subject: Atom, fail: Jump): Atom {
  const before = out.hold("session.isUndecided");
  const cleanUp = `if (!${before} && session.dropUndecided()) ${fail}`;
  return out.protect(cleanUp, fail, (innerFail) => writeValue(out, body, subject, innerFail));
}

function writeTraced(out: Writer, node: CoreOf<"traced">, subject: Atom, fail: Jump): Atom {
  if (node.event === "stepFailed") {
    const note = `session.failedStep = [${out.constant(node.at)}, ${subject}];`;
    return writeValue(out, node.body, subject, `{ ${note} ${fail} }`);
  }
  const tell = `session.tracer?.${node.event}?.(${out.constant(node.clause)}, ${subject}`;
  if (node.event === "conditionFailed") {
    return writeValue(out, node.body, subject, `{ ${tell}, ...session.failedStep); ${fail} }`);
  }
  const result = writeValue(out, node.body, subject, fail);
  out.line(node.event === "fired" ? `${tell}, ${result});` : `${tell});`);
  return result;
}
