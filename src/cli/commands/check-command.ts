import { checkRuleFiles, demand, wording } from "../../front-end.ts";
import type { Diagnostic } from "../../index.ts";
import type { Arguments } from "../arguments/flags.ts";
import { type Format, formatOf, ruleOptions } from "../arguments/options.ts";
import { annotate } from "../terminal/annotations.ts";
import { EXIT } from "../terminal/exit.ts";
import { jsonLine, printable } from "../terminal/printable.ts";
import { stderr, stdout } from "../terminal/streams.ts";

export async function check({ operands, flags }: Arguments): Promise<number> {
  demand(operands.length > 0, "name the rule files to check, as in `stramod check rules.str`");
  const format = formatOf(flags);
  const { timeout } = ruleOptions(flags);
  const { strategy, include } = flags;
  const { fileCount, diagnostics } = await checkRuleFiles(operands, { strategy, include, timeout });
  for (const diagnostic of diagnostics) show(diagnostic, format);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  stderr.line(
    `${wording.counted(fileCount, "file")} checked: ${wording.counted(errors, "error")}, ` +
      wording.counted(diagnostics.length - errors, "warning"),
  );
  return errors > 0 ? EXIT.usage : EXIT.done;
}

function show(diagnostic: Diagnostic & { text: string }, format: Format): void {
  const { path, line, column, endLine, endColumn, severity, message } = diagnostic;
  if (format === "json")
    stdout.line(jsonLine({ path, line, column, endLine, endColumn, severity, message }));
  else if (format === "github") annotate(severity, path, diagnostic, message);
  else stderr.line(`${printable(diagnostic.text)}\n`);
}
