/** Two scripts print the same under Node 20 before, and under 20 and 24 with `--throw-deprecation` after. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { install } from "./support/packages.ts";
import type { Trial } from "./support/trial.ts";
import { projectOf, upgrade } from "./support/upgrade.ts";

const STRICT = ["--throw-deprecation", "--pending-deprecation"];

function nodeBinary(version: string): string {
  const name = `node-${process.platform}-${process.arch}`;
  return join(install(`node-${parseInt(version)}`, [`${name}@${version}`]), name, "bin/node");
}

/** What both scripts print, with the error of one that fails. */
function printed(node: string, cwd: string, ...flags: string[]): string {
  const runs = ["script.cjs", "module.mjs"].map((script) =>
    spawnSync(node, [...flags, script], { cwd, encoding: "utf8", timeout: 60_000 }),
  );
  return runs
    .map(({ status, stdout, stderr }) => (status === 0 ? stdout : `FAILED ${stderr}`))
    .join("");
}

export default function judge(trial: Trial): void {
  const [old, now] = [nodeBinary("20.19.5"), nodeBinary("24.11.1")];
  const fixtures = ["script.before.cjs", "module.before.mjs"];
  const folder = projectOf(trial, fixtures);
  const before = printed(old, folder);
  trial.expect(!before.includes("FAILED"), "the scripts run under Node 20", before);
  const failures = printed(old, projectOf(trial, fixtures), ...STRICT).match(/FAILED/g);
  trial.expect(failures?.length === 2, "without the codemod, both fail with --throw-deprecation");

  upgrade(trial, folder);
  const lines = `${before.trim().split("\n").length} lines are the same with --throw-deprecation`;
  trial.expectSame(before, printed(old, folder, ...STRICT), `${lines} under Node 20`);
  trial.expectSame(before, printed(now, folder, ...STRICT), `${lines} under Node 24`);
}
