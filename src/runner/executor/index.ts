/**
 * Runs jobs under limits of stack, memory and time, and can cancel them.
 *
 * - `executor`: which thread gets a job, and what follows when one has to be stopped
 * - `calling-thread`: the fast path, which does without a thread
 * - `thread`, `worker`: the two ends of one thread. `worker` is the entry of `dist/worker.cjs`,
 *   which `start-worker` starts
 * - `protocol`, `calls`, `term-channel`: what passes between them
 * - `limits`: every limit. `interrupt` and `compile-time` hold the calling thread to a time
 */
export { compileInTime } from "./compile-time.ts";
export { CANCELLED, Executor } from "./executor.ts";
export { withinSeconds } from "./interrupt.ts";
export { fileLimits, programLimits, threadsFor, USUAL_HEAP_MB } from "./limits.ts";
export { startThreadEarly } from "./start-worker.ts";
export type { Job } from "./protocol.ts";
