import { createContext, Script } from "node:vm";
import type { FileProcessor } from "../../javascript/outcome.ts";
import {
  type Executor,
  performTask,
  stopped,
  type Task,
  type TaskOutcome,
  type TaskResult,
  timedOut,
} from "../task.ts";

/** The longest that `vm` accepts, in milliseconds. */
const MAX_TIMEOUT = 2 ** 31 - 1;

let callWithin: ((work: () => TaskOutcome, milliseconds: number) => TaskOutcome) | undefined;

/** A script's timeout is the only way to interrupt code on the thread that it runs on. */
function interruptibleCaller(): NonNullable<typeof callWithin> {
  const context = createContext();
  const script = new Script("work()");
  return (work, timeout) => script.runInContext(Object.assign(context, { work }), { timeout });
}

/** Limits the time, but not the memory, and has only the usual small stack. */
export function runHere(processor: FileProcessor, task: Task): TaskResult {
  let log = "";
  const work = (): TaskOutcome => performTask(processor, task, (text) => (log += text));
  let outcome: TaskOutcome;
  try {
    const timeout = Math.min(Math.ceil(task.seconds * 1000), MAX_TIMEOUT);
    outcome = timeout === 0 ? work() : (callWithin ??= interruptibleCaller())(work, timeout);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    outcome = stopped(timedOut(task.seconds));
  }
  return { outcome, log };
}

/** Too short for a rule to use up the memory. */
const TRIAL_SECONDS = 0.5;
const MAX_TRIAL_LENGTH = 200_000;

/** An interrupted run may have left the engine's caches half filled. */
let interrupted = false;

/**
 * Saves a small job the start of a thread: tries each file here, and hands over whatever takes long
 * or fails, since it may have failed only for want of stack.
 */
export function tryingHereFirst(processor: FileProcessor, fallback: Executor): Executor {
  return {
    async run(task) {
      if (interrupted || task.text.length > MAX_TRIAL_LENGTH) return fallback.run(task);
      const seconds = Math.min(task.seconds || Infinity, TRIAL_SECONDS);
      const result = runHere(processor, { ...task, seconds });
      const { outcome } = result;
      if (!("failure" in outcome) || outcome.failure.kind === "syntax") return result;
      interrupted ||= outcome.failure.kind === "timeout";
      return fallback.run(task);
    },
  };
}
