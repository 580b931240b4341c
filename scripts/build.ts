/** Builds `dist/`: the bundles, their types, the licences of what they hold, and the playground. */
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeBundles } from "./build/bundles.ts";
import { writeDeclarations } from "./build/declarations.ts";
import { writeLibraryDocs, writeLibrarySources } from "./build/library-docs.ts";
import { writeLicences } from "./build/licences.ts";
import { writePlayground } from "./build/playground.ts";

async function build(): Promise<void> {
  process.chdir(fileURLToPath(new URL("..", import.meta.url)));
  mkdirSync(".scratch", { recursive: true });
  const work = mkdtempSync(join(".scratch", "build-"));
  try {
    // Built aside and swapped in, so that a failed build leaves the last one working.
    const fresh = join(work, "dist");
    writeLicences(fresh, await writeBundles(fresh));
    await writePlayground(join(fresh, "playground"));
    writeDeclarations(fresh);
    writeLibraryDocs(fresh);
    writeLibrarySources(fresh);
    if (existsSync("dist")) renameSync("dist", join(work, "old"));
    renameSync(fresh, "dist");
  } finally {
    rmSync(work, { recursive: true });
  }
}

build().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
