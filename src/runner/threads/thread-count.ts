import { availableParallelism } from "node:os";

/**
 * How many threads pay off for this much text to parse. Each warms up its own compiler, on helper
 * threads that need a core too; so on two cores a second one gains only on a long run. A third
 * would take the run past 600 MB, which is left for `--jobs` to ask for.
 */
export function threadsFor(length: number): number {
  const cores = availableParallelism();
  return cores > 1 && length > (cores > 2 ? 2_000_000 : 16_000_000) ? 2 : 1;
}
