/** Threads with a stack that is deep enough for Stratego, and the watch that is kept on them. */
import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { installedPath } from "../installation.ts";

export const GIGABYTE = 2 ** 30;
const WATCH_INTERVAL = 50;

/**
 * Both lie above what `watch` is told to allow, since one large allocation at the limit aborts the
 * whole process. From 2 GB up, V8 lets twice as much garbage gather before it collects.
 */
const HEAP_MEGABYTES = { usual: 2000, large: 16_384 };

/** `role` names an export of `src/roles.ts`. */
export function startThread(
  role: "fileWorker" | "commandWorker",
  heap: keyof typeof HEAP_MEGABYTES,
): Worker {
  return new Worker(installedPath("dist", "start.cjs"), {
    workerData: { stramodRole: role },
    // The caller's own loaders and hooks are not meant for this thread.
    execArgv: [],
    // Piping these to the process's streams takes longer to set up than a small file takes to rewrite.
    stdout: true,
    stderr: true,
    resourceLimits: {
      stackSizeMb: 256,
      maxYoungGenerationSizeMb: 96,
      maxOldGenerationSizeMb: HEAP_MEGABYTES[heap],
    },
  });
}

let spare: Worker | undefined;

/** Starts the next thread for files ahead of need. It does not keep the process alive. */
export function prepareThread(): Worker {
  // A thread that cannot start fails again when it is really needed, and is reported then.
  spare ??= startThread("fileWorker", "usual").once("error", () => (spare = undefined));
  spare.unref();
  return spare;
}

export function takeThread(): Worker {
  const thread = spare ?? startThread("fileWorker", "usual");
  spare = undefined;
  thread.ref();
  return thread;
}

interface Allowance {
  /** 0 for no limit. */
  readonly seconds: number;
  /** By how much the process may grow. */
  readonly bytes: number;
}

/** Calls `onExcess` once the allowance, counted from now, is used up. Gives the way to stop watching. */
export function watch(
  allowance: Allowance,
  onExcess: (excess: "time" | "memory") => void,
): () => void {
  const deadline = Date.now() + (allowance.seconds || Infinity) * 1000;
  let least = Infinity;
  let verdict: NodeJS.Immediate | undefined;
  const timer = setInterval(() => {
    const used = process.memoryUsage.rss();
    least = Math.min(least, used);
    const grown = used - least > Math.min(allowance.bytes, machineMemory() / 2);
    if (!grown && Date.now() < deadline) return;
    clearInterval(timer);
    // If this thread was busy, the answer may be waiting already; messages come before immediates.
    verdict = setImmediate(onExcess, grown ? "memory" : "time");
  }, WATCH_INTERVAL);
  return () => {
    clearInterval(timer);
    clearImmediate(verdict);
  };
}

let memory: number | undefined;

function machineMemory(): number {
  return (memory ??= Math.min(totalmem(), process.constrainedMemory() || Infinity));
}

export function isOutOfMemory(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
}
