/**
 * Becomes `dist/start.cjs`, which loads the bundle with the V8 code cache that the build made.
 * Another version of Node rejects the cache, and only starts more slowly.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { workerData } from "node:worker_threads";
import type * as Roles from "./roles.ts";
import { unlessFailing } from "./runner/refusal.ts";

/** Set by the build. V8 checks only the length of the source, so the name holds its hash. */
declare const CACHE_NAME: string;

const filename = join(__dirname, "main.cjs");
export const cachePath = join(__dirname, CACHE_NAME);
export const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: unlessFailing(() => readFileSync(cachePath)),
});
export const roles: typeof Roles = script.runInThisContext()(require, filename);

const role: "fileWorker" | "commandWorker" | undefined = workerData?.stramodRole;
if (role !== undefined) void roles[role]();
