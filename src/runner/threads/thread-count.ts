import { availableParallelism } from "node:os";

/** Each thread has a heap of its own, and three keep a run under 600 MB. */
const MAX_THREADS = 3;

/**
 * How many threads pay off for this much text to parse. Each warms up its own compiler, on helper
 * threads that need a core too; so a second one gains little on two cores, and only on a long run.
 */
export function threadsFor(length: number): number {
  const cores = availableParallelism();
  const lengthPerThread = cores > 2 ? 2_000_000 : 16_000_000;
  return Math.min(1 + Math.floor(length / lengthPerThread), cores, MAX_THREADS);
}
