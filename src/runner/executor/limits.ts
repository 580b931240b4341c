/** How much stack, memory and time a job gets. docs/files.md tells users the same. */
import { availableParallelism, totalmem } from "node:os";
import type { ResourceLimits } from "node:worker_threads";

const GIGABYTE = 2 ** 30;
/** Syntax trees and terms, before and after, for each character of dense code. */
const BYTES_PER_CHARACTER = 800;
const CHARACTERS_PER_EXTRA_SECOND = 100_000;
export const DEFAULT_SECONDS = 20;
/** Milliseconds between two looks at a job's time and memory. */
export const WATCH_INTERVAL = 50;
/** For a try on the calling thread. Too short for a rule to use up the memory. */
export const TRIAL_SECONDS = 0.5;
/** What a thread that is waited for gets to load and to compile the rules again. */
export const START_SECONDS = 2;
/** A caller that waits gets no `error` event, so silence is the only sign of a thread that cannot start. */
export const SILENT_SECONDS = 30;

export interface JobLimits {
  /** 0 for no limit. */
  readonly seconds: number;
  /** By how much the process may grow. */
  readonly bytes: number;
  /** Its thread holds the compiler, which has no limit while it loads. So there is one, with a large heap. */
  readonly hasCompiler?: boolean;
}

export function fileLimits(length: number, timeout?: number): JobLimits {
  return {
    seconds: timeout ?? DEFAULT_SECONDS + Math.floor(length / CHARACTERS_PER_EXTRA_SECOND),
    bytes: GIGABYTE + BYTES_PER_CHARACTER * length,
  };
}

/** For `eval`, `run`, `parse` and the REPL. */
export function programLimits(timeout = 0): JobLimits {
  return { seconds: timeout, bytes: 4 * GIGABYTE };
}

export type HeapSize = "usual" | "large";

export function needsLargeHeap({ bytes, hasCompiler = false }: JobLimits): boolean {
  return hasCompiler || bytes > fileLimits(1_000_000).bytes;
}

/** Only the thread for a very large file, or for the compiler, may have more. */
export const USUAL_HEAP_MB = 2000;

export function resourceLimitsFor(heap: HeapSize): ResourceLimits {
  return {
    stackSizeMb: 256,
    maxYoungGenerationSizeMb: 96,
    // Both lie above what a job is allowed, since one large allocation at the limit aborts the whole
    // process. From 2 GB up, V8 lets twice as much garbage gather before it collects.
    maxOldGenerationSizeMb: heap === "usual" ? USUAL_HEAP_MB : 16_384,
  };
}

export type Excess = "time" | "memory";

/** Gives a test of which limit has been passed, counting from now. */
export function limitTest({ seconds, bytes }: JobLimits): () => Excess | undefined {
  const deadline = Date.now() + (seconds || Infinity) * 1000;
  let least = Infinity;
  return () => {
    const used = process.memoryUsage.rss();
    least = Math.min(least, used);
    if (used - least > Math.min(bytes, machineMemory() / 2)) return "memory";
    return Date.now() < deadline ? undefined : "time";
  };
}

let memory: number | undefined;

function machineMemory(): number {
  return (memory ??= Math.min(totalmem(), process.constrainedMemory() || Infinity));
}

/** About what a busy thread takes. */
export const BYTES_PER_THREAD = 200 * 2 ** 20;
/** A thread takes as long to load and to warm up as to work through this much text. */
const LENGTH_PER_THREAD = 2_000_000;

/**
 * How many threads pay off for this much text to parse. Each warms up its own compiler, on helper
 * threads that need a core too; so the last core gains only on a long run.
 */
export function threadsFor(
  length: number,
  cores = availableParallelism(),
  bytes = machineMemory(),
): number {
  const isLong = length > 8 * LENGTH_PER_THREAD * cores;
  const most = Math.min(isLong ? cores : cores - 1, bytes / 4 / BYTES_PER_THREAD);
  return Math.max(1, Math.floor(Math.min(most, 1 + length / LENGTH_PER_THREAD)));
}
