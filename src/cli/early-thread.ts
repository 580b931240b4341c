import { prepareThread } from "../runner/threads/thread.ts";
import type { Arguments } from "./arguments/flags.ts";

/**
 * If the job looks large, starts a thread before anything else is loaded, so that it boots while
 * this one compiles the rules and finds the files. A wrong guess costs only time.
 */
export function startThreadEarly({ operands, flags }: Arguments): void {
  const paths = operands.slice((flags.expression ?? flags.rules) === undefined ? 1 : 0);
  if (paths.length > 8 || paths.some((path) => !/^[^*]*\.\w+$/.test(path))) prepareThread();
}
