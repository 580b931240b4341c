/** `npm run bench -- [peers] [ast-grep] [codemods] [projects] [types] [overheads] [memory] [loading] [lsp] [playground] [interpreter] [--rounds N]` prints tables in Markdown. */
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measureLoading } from "./loading.ts";
import { measureLanguageServer } from "./lsp.ts";
import { measureMemory } from "./memory.ts";
import { measureCodemods, measureOverheads } from "./overheads.ts";
import { compareWithAstGrep, compareWithPeers } from "./peers.ts";
import { measurePlayground } from "./playground.ts";
import { compareOnProjects } from "./projects.ts";
import { compareWithTsc } from "./types.ts";
import { copyCorpus } from "./workspace.ts";

const PARTS: Readonly<Record<string, (cwd: string, rounds: number) => Promise<unknown>>> = {
  peers: compareWithPeers,
  "ast-grep": compareWithAstGrep,
  codemods: measureCodemods,
  projects: compareOnProjects,
  types: compareWithTsc,
  overheads: measureOverheads,
  memory: measureMemory,
  loading: measureLoading,
  lsp: measureLanguageServer,
  playground: measurePlayground,
  interpreter: () => import("./interpreter.ts"),
};

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "5" } },
  allowPositionals: true,
});
const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
if (unknown !== undefined)
  throw new Error(`${unknown} is none of ${Object.keys(PARTS).join(", ")}`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
const cwd = mkdtempSync(join(tmpdir(), "stramod-bench-"));
try {
  copyCorpus(join(cwd, "corpus"));
  for (const [name, part] of Object.entries(PARTS)) {
    if (positionals.length === 0 || positionals.includes(name))
      await part(cwd, Number(values.rounds));
  }
} finally {
  rmSync(cwd, { recursive: true });
}
