import { prepareThread } from "../runner/threads/thread.ts";
import type { Arguments } from "./arguments/flags.ts";

/**
 * If the job looks large, starts a thread before anything else is loaded, so that it boots while
 * this one compiles the rules and finds the files. A wrong guess costs only time.
 */
export function startThreadEarly({ operands, flags }: Arguments): void {
  const paths = operands.slice((flags.expression ?? flags.rules) === undefined ? 1 : 0);
  if (paths.length <= 8 && paths.every((path) => /^[^*]*\.\w+$/.test(path))) return;
  // Any sooner, the new flags would make the thread reject its code cache.
  prepareThread().once("message", tuneEngine);
}

/** The flags hold for the whole process, which is why the API does not set them. */
async function tuneEngine(): Promise<void> {
  // They are measured on Node 20, and other versions may not know them.
  if (!process.versions.node.startsWith("20.")) return;
  const { setFlagsFromString } = await import("node:v8");
  // Otherwise optimising Babel's parser takes about as long as running it.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  // One node that is born in the old generation would keep its file's whole tree alive.
  setFlagsFromString("--no-allocation-site-pretenuring");
}
