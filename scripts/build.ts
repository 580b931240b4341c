/** Builds `dist/`: the bundles, their types, the licences of what they hold, and a code cache. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeBundles } from "./build/bundles.ts";
import { writeDeclarations } from "./build/declarations.ts";
import { writeLicences } from "./build/licences.ts";

async function build(): Promise<void> {
  process.chdir(fileURLToPath(new URL("..", import.meta.url)));
  mkdirSync(".scratch", { recursive: true });
  const work = mkdtempSync(join(".scratch", "build-"));
  try {
    // Built aside and swapped in, so that a failed build leaves the last one working.
    const fresh = join(work, "dist");
    writeLicences(fresh, await writeBundles(fresh));
    writeDeclarations(fresh);
    if (existsSync("dist")) renameSync("dist", join(work, "old"));
    renameSync(fresh, "dist");
    // Flags from the environment would make V8 reject the cache in a process without them.
    execFileSync(process.execPath, ["scripts/build/code-cache.cjs", work], {
      stdio: "pipe",
      env: { ...process.env, NODE_OPTIONS: "" },
    });
  } finally {
    rmSync(work, { recursive: true });
  }
}

build().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
