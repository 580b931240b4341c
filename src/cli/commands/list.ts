import { join } from "node:path";
import { demand } from "../../runner/options.ts";
import { headerOf } from "../../runner/rules/header.ts";
import { bundledFolder, bundledNames, readRuleText } from "../../runner/rules/rule-files.ts";
import type { Arguments } from "../arguments/flags.ts";
import { EXIT } from "../exit.ts";
import { stdout } from "../terminal/output.ts";
import { jsonLine } from "../terminal/text.ts";

export function list({ operands, flags }: Arguments): number {
  demand(operands.length === 0, "`stramod list` takes no arguments");
  const names = bundledNames();
  const width = Math.max(...names.map((name) => name.length)) + 2;
  for (const name of names) {
    const header = headerOf(readRuleText(join(bundledFolder(), `${name}.str`)));
    if (flags.json) {
      stdout.line(jsonLine({ name, ...header }));
      continue;
    }
    stdout.line(stdout.paint("bold", name.padEnd(width)) + header.summary);
    for (const { key, required, description } of header.args) {
      const usage = required ? `--arg ${key}=…` : `[--arg ${key}=…]`;
      stdout.line(`${" ".repeat(width + 2)}${stdout.paint("cyan", usage)}  ${description}`);
    }
  }
  return EXIT.done;
}
