/** The fast path: the same handler as on a thread, with the time limited, but not the memory. */
import { jobFailureOf, timedOut } from "../contract/job-failure.ts";
import type { Answer, Caller } from "../jobs/handler.ts";
import { withinSeconds } from "./interrupt.ts";
import type { Job, LocalHandler } from "./protocol.ts";

export function runOnCallingThread<Input, Output>(
  { input, callees = {} }: Job<Input, Output>,
  local: LocalHandler<Input, Output>,
  seconds: number,
): Answer<Output> {
  let log = "";
  const caller: Caller = {
    print: (_, text) => (log += text),
    callee: (name) => callees[name],
    whileBusy: (_, work) => work(),
  };
  try {
    const handler = local.get();
    return withinSeconds<Answer<Output>>(
      seconds,
      () => ({ output: handler(input, caller), log }),
      () => {
        local.discard();
        return { failure: timedOut(seconds), log };
      },
    );
  } catch (error) {
    return { failure: jobFailureOf(error), log };
  }
}
