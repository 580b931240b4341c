/** What a process that does one run over files can do for its speed, and the API cannot. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { Worker } from "node:worker_threads";
import { startThreadEarly, USUAL_HEAP_MB } from "../../front-end.ts";
import type { Arguments } from "../arguments/index.ts";

/** With fewer, a run may well do without a thread. */
const MANY_FILES = 40;
const MOST_FOLDERS = 100;

/** A guess from the first few folders, made before the code that finds files has loaded. */
function mayNameManyFiles(operands: readonly string[]): boolean {
  const folders = operands.map((path) => path.replace(/[^/\\]*[*?{].*/, "") || ".");
  let count = operands.length;
  for (let index = 0; index < Math.min(folders.length, MOST_FOLDERS); index++) {
    try {
      for (const entry of readdirSync(folders[index], { withFileTypes: true })) {
        if (/^(?:\.|node_modules$)/.test(entry.name)) continue;
        if (entry.isDirectory()) folders.push(join(folders[index], entry.name));
        else count++;
      }
    } catch {
      // It is no folder. If that is a mistake, the run will tell.
    }
    if (count > MANY_FILES) return true;
  }
  return false;
}

export function tuneForFiles({ operands, flags }: Arguments): void {
  process.on("worker", (worker) => {
    // Set before a thread is up, the flags would make Node compile its own modules anew for it.
    worker.once("message", () => tuneV8(worker));
  });
  const paths = operands.slice(flags.expression === undefined ? 1 : 0);
  if (mayNameManyFiles(paths)) startThreadEarly();
}

function tuneV8({ resourceLimits }: Worker): void {
  // A large heap would grow to four times what is alive in it.
  if (resourceLimits!.maxOldGenerationSizeMb! > USUAL_HEAP_MB)
    setFlagsFromString("--heap-growing-percent=20");
  // These save a fifth of the processor's time. They are measured on Node 20, and other versions may not know them.
  if (!process.versions.node.startsWith("20.")) return;
  // Otherwise optimising Babel's parser takes about as long as running it.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  // One node that is born in the old generation would keep its file's whole tree alive.
  setFlagsFromString("--no-allocation-site-pretenuring");
}
