/** Each schema parses the same values, under Zod 3 before and 4 after. */
import { install } from "./support/packages.ts";
import { outputOf, runNode } from "./support/programs.ts";
import type { Trial } from "./support/trial.ts";
import { build, driver, expectTypes, projectOf, upgrade } from "./support/upgrade.ts";

const FIXTURES = ["schemas.before.ts", "required.before.cjs"];
const ENTRIES = ["schemas.ts", "required.cjs"];

export default function judge(trial: Trial): void {
  const [old, now] = [install("zod-3", ["zod@3.24.4"]), install("zod-4", ["zod@4.1.12"])];
  const folder = projectOf(trial, FIXTURES, old);
  expectTypes(trial, folder, "under 3");
  build(folder, ...ENTRIES);
  const before = outputOf(folder, driver("zod"));

  const untouched = projectOf(trial, FIXTURES, now);
  build(untouched, ...ENTRIES);
  trial.expect(
    runNode(untouched, driver("zod")).stdout !== before,
    "without the codemod, it fails under 4",
  );

  upgrade(trial, folder, now);
  expectTypes(trial, folder, "under 4");
  build(folder, ...ENTRIES);
  const claim = `${before.trim().split("\n").length} results are the same under 3 and 4`;
  trial.expectSame(before, outputOf(folder, driver("zod")), claim);
}
