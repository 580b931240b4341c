import { StramodError } from "./stramod-error.ts";
import type { SearchOptions } from "./types.ts";

/** `dashes` goes before an option's name in a message. @throws StramodError */
export function checkOptions(options: SearchOptions, dashes = ""): void {
  const { args = {}, timeout, jobs, shard } = options;
  for (const [key, value] of Object.entries(args)) {
    demand(typeof value === "string", `the argument ${key} must be a string`);
  }
  demand(
    timeout === undefined || (typeof timeout === "number" && timeout >= 0),
    `${dashes}timeout must be a number of seconds, or 0 for no limit`,
  );
  demand(jobs === undefined || isCount(jobs), `${dashes}jobs must be a whole number, at least 1`);
  demand(
    shard === undefined ||
      (isCount(shard.index) && isCount(shard.count) && shard.index <= shard.count),
    `${dashes}shard must be one of 1/N to N/N, such as 2/4`,
  );
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 1;
}

/** @throws StramodError */
export function demand(condition: boolean, message: string): asserts condition {
  if (!condition) throw new StramodError("usage", message);
}
