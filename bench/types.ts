/** Runs that use types, as dry runs of whole processes, against `tsc --noEmit` of the same version. */
import { rmSync } from "node:fs";
import { checkOutWith } from "../scripts/types/tools.ts";
import { medians, printTable } from "./measure.ts";
import { node, stramod } from "./workspace.ts";

const JOBS = {
  "A typed rule": [
    "-e",
    '|[ $a.indexOf($x) ]| -> |[ $a.lastIndexOf($x) ]| where <has-type(|"readonly unknown[]")> a',
  ],
  "`nullish-coalescing`": ["nullish-coalescing"],
  "`--typecheck`, all kept": [
    "-e",
    "|[ $a === $b ]| -> |[ $b === $a ]| where <is(StringLiteral)> b",
    "--typecheck",
  ],
  "`--typecheck`, of `$o?.$p` → `$o.$p`": ["-e", "|[ $o?.$p ]| -> |[ $o.$p ]|", "--typecheck"],
};

export async function compareWithTsc(_corpus: string, rounds: number): Promise<void> {
  const rows: string[][] = [];
  for (const name of ["zod", "rxjs"]) {
    for (const version of ["5.9", "6.0", "7.1"]) {
      const cwd = checkOutWith(name, version);
      try {
        // rxjs has an error of its own, for which `tsc` fails.
        const tsc = { ...node(cwd, "node_modules/typescript/bin/tsc", "--noEmit"), mayFail: true };
        const ours = Object.values(JOBS).map((job) =>
          stramod(cwd, "apply", ...job, "src", "--dry-run"),
        );
        const [theirs, ...times] = await medians([tsc, ...ours], rounds);
        rows.push([
          name,
          version,
          `${theirs.toFixed(1)} s`,
          ...times.map((each) => (each / theirs).toFixed(2)),
        ]);
      } finally {
        rmSync(cwd, { recursive: true });
      }
    }
  }
  printTable(
    ["Package", "TypeScript", "`tsc`", ...Object.keys(JOBS).map((job) => `${job} ÷ \`tsc\``)],
    rows,
  );
}
