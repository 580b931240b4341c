/** `--typecheck`, judged by `tsc`. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileRewrite } from "../../src/engine/index.ts";
import { listCodemods } from "../../src/front-end.ts";
import type { FileResult } from "../../src/index.ts";
import { applyEdits } from "../../src/javascript/text/edits.ts";
import { Random } from "../fuzz/random.ts";
import { newErrors } from "../projects/commands.ts";
import { git, restore } from "../projects/packages.ts";
import { TRIALS } from "../projects/trials.ts";
import { apply, typeErrors } from "./tools.ts";

/** Rules that break much, in the place of the change and far from it. */
export const RECKLESS_RULES = [
  "R: |[ $o?.$p ]| -> |[ $o.$p ]|",
  "R: |[ $a! ]| -> a",
  "R: |[ $a as any ]| -> a",
];

/** For the codemods that need arguments, and have no trial that chooses them. */
const ARGUMENTS: Readonly<Record<string, Record<string, string>>> = {
  "move-import": { name: "operate", from: "../util/lift", to: "../util/nowhere" },
  "remove-feature-flag": { flag: "config.useDeprecatedSynchronousErrorHandling", value: "false" },
  "rename-member": {
    module: "src/internal/Subscription.ts",
    type: "Subscription",
    from: "add",
    to: "attach",
  },
  "rename-symbol": { from: "result", to: "outcome" },
  "optional-chaining": { types: "true" },
};

function leftOutIn(
  results: readonly FileResult[],
): { path: string; start: number; message: string }[] {
  return results.flatMap(({ path, reports }) =>
    reports.flatMap(({ start, message }) =>
      message.startsWith("this change was left out") ? { path, start, message } : [],
    ),
  );
}

/** Leaves the changes in the folder. */
function run(
  folder: string,
  old: readonly string[],
  args: readonly string[],
): { results: FileResult[]; faults: number } {
  const results = apply(folder, [...args, "--typecheck"]);
  const changed = results.filter(({ status }) => status === "changed").length;
  const errors = changed > 0 ? newErrors(old, typeErrors(folder)) : [];
  const leftOut = leftOutIn(results);
  console.log(
    `${args.join(" ")}: ${changed} files changed, ${leftOut.length} changes left out, ${errors.length} new errors`,
  );
  const failures = results.flatMap(({ path, errors }) =>
    errors.map(({ message }) => `failed: ${path}: ${message}`),
  );
  const said = args[0] === "-e" ? [] : leftOut.map(({ path, message }) => `${path}: ${message}`);
  for (const lines of [errors, failures, said])
    for (const line of lines.slice(0, 3)) console.log(`  ${line}`);
  return { results, faults: errors.length };
}

/** Gives the number of faults. Without names, it tries all. */
export async function checkCodemods(
  folder: string,
  old: readonly string[],
  names: readonly string[],
  seed: number,
): Promise<number> {
  let faults = 0;
  for (const { name } of await listCodemods()) {
    if (names.length > 0 && !names.includes(name)) continue;
    const args = ARGUMENTS[name] ?? TRIALS[name]?.choose?.(folder, new Random(seed), 1) ?? {};
    faults += run(folder, old, [
      name,
      ...Object.entries(args).flatMap(([key, value]) => ["--arg", `${key}=${value}`]),
    ]).faults;
    restore(folder);
  }
  return faults;
}

/** Also makes a sample of the changes that were left out, each on top of those that were kept. Each must add an error. */
export function checkReckless(
  folder: string,
  old: readonly string[],
  sample: number,
  seed: number,
): number {
  const random = new Random(seed);
  let total = 0;
  for (const rule of RECKLESS_RULES) {
    const files = { read: () => undefined, list: () => undefined };
    const processor = compileRewrite({ main: { path: "rules.str", text: rule }, files });
    const { results, faults } = run(folder, old, ["-e", rule]);
    const leftOut = leftOutIn(results);
    const rest = [...leftOut];
    let [tried, harmless] = [0, 0];
    for (; tried < sample && rest.length > 0; tried++) {
      const [{ path, start }] = rest.splice(random.below(rest.length), 1);
      const [before, after] = [
        git(folder, "show", `HEAD:${path}`),
        readFileSync(join(folder, path), "utf8"),
      ];
      const split = processor.process(path, before, { split: true });
      const changes = split.status === "done" ? split.changes! : [];
      const isOut = (offset: number): boolean =>
        offset !== start && leftOut.some((each) => each.path === path && each.start === offset);
      const only = changes.flatMap(({ places }, index) => (isOut(places[0].start) ? [] : index));
      const outcome =
        only.length === changes.length ? split : processor.process(path, before, { only });
      writeFileSync(
        join(folder, path),
        applyEdits(before, outcome.status === "done" ? outcome.edits : []),
      );
      if (newErrors(old, typeErrors(folder)).length === 0) {
        console.log(`  left out, and adds no error: ${path}, at offset ${start}`);
        harmless++;
      }
      writeFileSync(join(folder, path), after);
    }
    console.log(`  of ${tried} that were left out, ${tried - harmless} add an error`);
    total += faults + harmless;
    restore(folder);
  }
  return total;
}
