/** Peak memory on a very large file, and how a project codemod grows with the project. Each runs once, while its memory is watched. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, printTable, run } from "./measure.ts";
import { copyCorpus, stramod } from "./workspace.ts";

const SITES = 72_000;

function largeFile(cwd: string): Command {
  const functions = Array.from(
    { length: SITES },
    (_, index) =>
      `export function compute${index}(value, other) {\n  const next = other.items[${index}] + 1;\n` +
      `  return value === next ? format(value, "a") : null;\n}\n`,
  );
  writeFileSync(join(cwd, "large.js"), functions.join(""));
  const swap = "|[ $a === $b ]| -> |[ $b === $a ]|";
  return stramod(cwd, "apply", "--dry-run", "-e", swap, "large.js");
}

function onCopies(cwd: string, count: number): Command {
  const project = join(cwd, `project-${count}`);
  for (let copy = 0; copy < count; copy++) copyCorpus(join(project, `${copy}`));
  return stramod(project, "apply", "--dry-run", "import-extensions", ".");
}

export async function measureMemory(cwd: string): Promise<void> {
  const jobs: [string, Command][] = [
    [`A 10 MB file with ${SITES.toLocaleString("en")} sites`, largeFile(cwd)],
    ["`import-extensions` on the corpus", onCopies(cwd, 1)],
    ["`import-extensions` on ten copies", onCopies(cwd, 10)],
  ];
  const rows: string[][] = [];
  for (const [name, command] of jobs) {
    const { seconds, megabytes } = await run(command, true);
    rows.push([name, `${seconds.toFixed(1)} s`, megabytes.toFixed(0)]);
  }
  printTable(["Job", "Time", "Peak MB"], rows);
}
