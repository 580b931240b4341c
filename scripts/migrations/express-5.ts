/** The same requests go to one server on 127.0.0.1, under Express 4 before and 5 after. */
import * as fs from "node:fs";
import { join } from "node:path";
import { install } from "./support/packages.ts";
import { outputOf, runNode } from "./support/programs.ts";
import type { Trial } from "./support/trial.ts";
import { driver, projectOf, upgrade } from "./support/upgrade.ts";

export default function judge(trial: Trial): void {
  const [old, now] = [
    install("express-4", ["express@4.21.2"]),
    install("express-5", ["express@5.1.0"]),
  ];
  const folder = projectOf(trial, ["server.before.cjs"], old);
  fs.mkdirSync(join(folder, "public"));
  for (const name of ["a.txt", ".secret"]) fs.writeFileSync(join(folder, "public", name), name);
  const before = outputOf(folder, driver("express"));

  const untouched = projectOf(trial, ["server.before.cjs"], now);
  trial.expect(
    runNode(untouched, driver("express")).status !== 0,
    "without the codemod, it fails under 5",
  );

  upgrade(trial, folder, now);
  const claim = `${before.trim().split("\n").length} answers are the same under 4 and 5`;
  trial.expectSame(before, outputOf(folder, "--throw-deprecation", driver("express")), claim);
}
