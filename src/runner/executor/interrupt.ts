import { createRequire } from "node:module";
import { createContext, Script } from "node:vm";

/** The longest that `vm` accepts, in milliseconds. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** Those that `require` has loaded, in order. */
const modules = createRequire(process.execPath).cache;

let callWithin: (<Value>(work: () => Value, milliseconds: number) => Value) | undefined;

/** A script's timeout is the only way to interrupt code on the thread that it runs on. */
function interruptibleCaller(): NonNullable<typeof callWithin> {
  const context = createContext();
  const script = new Script("work()");
  return (work, timeout) =>
    script.runInContext(Object.assign(context, { work }), { timeout, displayErrors: false });
}

/** A module that was cut off while it loaded would stay half loaded for good, and so would its users. */
function forgetModulesIfCutOff(known: number): void {
  const added = Object.entries(modules).slice(known);
  if (added.some(([, module]) => !module!.loaded)) for (const [path] of added) delete modules[path];
}

/** Gives what `work` does, or else what `late` does once the time is up. 0 is no limit. */
export function withinSeconds<Value>(seconds: number, work: () => Value, late: () => Value): Value {
  if (seconds === 0) return work();
  const known = Object.keys(modules).length;
  try {
    const timeout = Math.min(Math.ceil(seconds * 1000), MAX_TIMEOUT);
    return (callWithin ??= interruptibleCaller())(work, timeout);
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    forgetModulesIfCutOff(known);
    return late();
  }
}
