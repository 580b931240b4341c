/**
 * Checks what uses types on real packages, against TypeScript's own rename and `tsc`.
 *
 *     npm run build && npx tsx scripts/check-types.ts [renames] [reckless] [codemods]
 *         [--package zod] [--typescript 6.0] [--count 30] [--sample 5] [--codemod NAME] [--seed 1]
 */
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { REAL_PACKAGES } from "./projects/packages.ts";
import { checkRenames } from "./types/renames.ts";
import { checkOutWith, COMPILERS, typeErrors } from "./types/tools.ts";
import { checkCodemods, checkReckless } from "./types/typecheck.ts";

const { values, positionals } = parseArgs({
  options: {
    package: { type: "string", multiple: true, default: ["zod", "rxjs"] },
    typescript: { type: "string", default: "7.1" },
    codemod: { type: "string", multiple: true, default: [] },
    count: { type: "string", default: "30" },
    sample: { type: "string", default: "5" },
    seed: { type: "string", default: "1" },
  },
  allowPositionals: true,
});
const seed = Number(values.seed);

const PARTS: Readonly<Record<string, (folder: string, old: string[]) => number | Promise<number>>> =
  {
    renames: (folder, old) => checkRenames(folder, old, Number(values.count), seed),
    reckless: (folder, old) => checkReckless(folder, old, Number(values.sample), seed),
    codemods: (folder, old) => checkCodemods(folder, old, values.codemod, seed),
  };

for (const [names, table] of [
  [positionals, PARTS],
  [values.package, REAL_PACKAGES],
  [[values.typescript], COMPILERS],
] as const) {
  const unknown = names.find((name) => !Object.hasOwn(table, name));
  if (unknown !== undefined)
    throw new Error(`${unknown} is none of ${Object.keys(table).join(", ")}`);
}

for (const name of values.package) {
  const folder = checkOutWith(name, values.typescript);
  try {
    const old = typeErrors(folder);
    console.log(
      `${name}, TypeScript ${values.typescript}: ${old.length} type errors to begin with`,
    );
    for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS))
      if ((await PARTS[part](folder, old)) > 0) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
