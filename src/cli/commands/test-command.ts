import { type FixtureResult, testFixtures } from "../../index.ts";
import type { Arguments } from "../arguments/flags.ts";
import { compileOptions, extensionsOf, ruleOptions } from "../arguments/options.ts";
import { showDiff } from "../terminal/diffs.ts";
import { EXIT } from "../terminal/exit.ts";
import { jsonLine, oneLine, printable } from "../terminal/printable.ts";
import { stderr, stdout } from "../terminal/streams.ts";
import { showLog } from "./file-run.ts";

const LABELS = {
  passed: ["green", "PASS"],
  failed: ["red", "FAIL"],
  updated: ["yellow", "UPDATE"],
} as const;

export async function test({ operands, flags }: Arguments): Promise<number> {
  const results = await testFixtures(operands.length > 0 ? operands : ".", {
    ...compileOptions(flags),
    ...ruleOptions(flags),
    extensions: extensionsOf(flags),
    update: flags.update,
    ignoreFormatting: flags["ignore-formatting"],
    onResult({ log, ...result }) {
      showLog(log);
      if (flags.json) stdout.line(jsonLine(result));
      else show(result);
    },
  });
  const count = (status: FixtureResult["status"]): number =>
    results.filter((result) => result.status === status).length;
  const updated = flags.update ? `, ${count("updated")} updated` : "";
  stderr.line(`${count("passed")} passed, ${count("failed")} failed${updated}`);
  return count("failed") > 0 ? EXIT.no : EXIT.done;
}

function show({ path, status, message, diff }: FixtureResult): void {
  const [colour, label] = LABELS[status];
  const reason = message === undefined ? "" : `: ${printable(message)}`;
  stdout.line(`${stdout.paint(colour, label)} ${oneLine(path)}${reason}`);
  if (diff !== undefined) showDiff(stdout, diff);
}
