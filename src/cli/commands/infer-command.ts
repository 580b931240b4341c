import { demand, inferFromEdits, type InferredFromEdits, wording } from "../../front-end.ts";
import type { Arguments } from "../arguments/flags.ts";
import { EXIT } from "../terminal/exit.ts";
import { printable } from "../terminal/printable.ts";
import { stderr, stdout } from "../terminal/streams.ts";

const { counted } = wording;

/** Of each kind of remark. */
const MOST_LISTED = 20;

function list(remarks: readonly string[]): void {
  const lines = [...new Set(remarks)];
  for (const line of lines.slice(0, MOST_LISTED)) stderr.line(printable(line));
  if (lines.length > MOST_LISTED) stderr.line(`… and ${lines.length - MOST_LISTED} more`);
}

function commandLine(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w./@=,:~^-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return printable(["stramod", ...words].map(quoted).join(" "));
}

function showRemarks({ passed, unexplained, unfinished }: InferredFromEdits): void {
  const at = ({ path, line }: { path: string; line: number }): string => `${path}:${line}`;
  const errorsFirst = passed.toSorted((a, b) => Number(b.isError) - Number(a.isError));
  list(errorsFirst.map(({ path, message }) => `${path}: ${message}`));
  list(
    unexplained.map(
      (each) => `${at(each)}: ${each.message}${each.cause ? `, at ${at(each.cause)}` : ""}`,
    ),
  );
  list(
    unfinished
      .map(at)
      .map((place) => `${place}: you left this site alone, and the rules would change it`),
  );
}

async function showSites(inferred: InferredFromEdits, ownWords: readonly string[]): Promise<void> {
  const { searched, extensions, repeats } = inferred;
  if (repeats)
    stderr.line(
      "The rules would also change the edited code a second time. Save them, and undo your edits before you apply them.",
    );
  const { sites, files, failed } = await inferred.countSites();
  if (failed > 0) stderr.line(`${counted(failed, "file")} could not be searched.`);
  if (sites === 0) return stderr.line("No more sites would change.");
  const count = counted(sites, repeats ? "site" : "more site");
  stderr.line(`${count} in ${counted(files, "file")} would change. To see the diff:`);
  const ext = extensions.length > 0 ? ["--ext", extensions.join(",")] : [];
  stderr.line(`  ${commandLine(["infer", ...ownWords])} > inferred.str`);
  stderr.line(`  ${commandLine(["apply", "inferred.str", ...searched, ...ext, "--dry-run"])}`);
}

export async function infer({ operands, flags }: Arguments): Promise<number> {
  const { from, before, after } = flags;
  const hasFiles = before !== undefined && after !== undefined;
  demand(
    hasFiles || (before ?? after) === undefined,
    "--before and --after go together: give both files",
  );
  demand(
    !hasFiles || (operands.length === 0 && from === undefined),
    "--before and --after cannot be combined with paths or --from",
  );
  const inferred = await inferFromEdits(
    hasFiles ? { before, after } : { paths: operands, revision: from },
  );
  const { rules, ruleCount, explainedCount, unexplained, passed } = inferred;
  if (rules !== "") stdout.writeData(stdout.isTerminal ? printable(rules) : rules);
  showRemarks(inferred);
  const edits = counted(explainedCount + unexplained.length, "edit");
  const hasErrors = passed.some(({ isError }) => isError);
  if (rules !== "") {
    const share = unexplained.length === 0 ? edits : `${explainedCount} of ${edits}`;
    stderr.line(`${counted(ruleCount, "rule")} ${ruleCount === 1 ? "makes" : "make"} ${share}.`);
    const revision = from === undefined ? [] : ["--from", from];
    await showSites(
      inferred,
      hasFiles ? ["--before", before, "--after", after] : [...revision, ...operands],
    );
  } else if (unexplained.length > 0) {
    stderr.line(
      `No rule was found for ${edits}. Make the same change in another place, or finish a file.`,
    );
  } else if (!hasErrors) {
    const advice = hasFiles
      ? "The two files have the same code, formatting and comments aside."
      : `No code differs from ${from ?? "the last commit"}, formatting and comments aside. Make the change by hand in two or three places${from ? "" : ", or name an earlier commit with --from"}.`;
    stderr.line(printable(advice));
  }
  return hasErrors ? EXIT.failed : rules === "" ? EXIT.no : EXIT.done;
}
