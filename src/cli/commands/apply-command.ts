import { constants } from "node:os";
import { isatty } from "node:tty";
import { demand, wording } from "../../front-end.ts";
import { type Codemod, compile, compileFile, type FileResult } from "../../index.ts";
import type { Arguments, Flags } from "../arguments/flags.ts";
import { compileOptions, lineToExplain } from "../arguments/options.ts";
import { annotate } from "../terminal/annotations.ts";
import { showDiff } from "../terminal/diffs.ts";
import { EXIT } from "../terminal/exit.ts";
import { jsonLine, oneLine } from "../terminal/printable.ts";
import { Reviewer } from "../terminal/reviewer.ts";
import { stderr, stdout } from "../terminal/streams.ts";
import { commandFence } from "../terminal/workflow-commands.ts";
import {
  annotateFileEvent,
  fileEventCounts,
  fileEventNote,
  warnOfPatchBase,
} from "./file-events.ts";
import {
  type FileRun,
  fileRunOf,
  reportCounts,
  showingResults,
  showWarnings,
  unreadCounts,
} from "./file-run.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
type Signal = (typeof SIGNALS)[number];

export async function apply({ operands, flags }: Arguments): Promise<number> {
  const { expression } = flags;
  demand(
    expression !== undefined || operands.length > 0,
    "name the rules and the files, as in `stramod apply rules.str src`",
  );
  if (flags.interactive) checkInteractive(flags);
  const codemod =
    expression === undefined
      ? compileFile(operands[0], compileOptions(flags))
      : compile(expression, compileOptions(flags));
  const run = fileRunOf(operands.slice(expression === undefined ? 1 : 0), flags);
  showWarnings(codemod);
  const { results, signal } = await applyUntilSignal(codemod, run, flags);
  const count = (status: FileResult["status"]): number =>
    results.filter((result) => result.status === status).length;
  const { contents } = run.options;
  if (contents === undefined) {
    if (flags["dry-run"] && run.format === "text") warnOfPatchBase(results);
    stderr.line(
      `${signal === undefined ? "" : "Interrupted. "}${wording.counted(count("changed"), "file")} changed${fileEventCounts(results)}, ` +
        `${count("unchanged")} unchanged, ${count("skipped")} skipped, ${count("failed")} failed` +
        reportCounts(results) +
        unreadCounts(run, results) +
        closingNote(results, flags),
    );
  } else if (run.format === "text" && !writesNothing(flags) && results[0]?.errors.length === 0) {
    writeCode(results[0].path, results[0].contents ?? contents);
  }
  if (signal !== undefined) return 128 + constants.signals[signal];
  if (count("failed") > 0) return EXIT.failed;
  return flags.check && count("changed") > 0 ? EXIT.no : EXIT.done;
}

function closingNote(results: readonly FileResult[], flags: Flags): string {
  if (results.some(({ withheld }) => withheld)) {
    return " (nothing was written: these files change together or not at all)";
  }
  return writesNothing(flags) ? " (nothing was written)" : "";
}

function checkInteractive(flags: Flags): void {
  for (const other of ["check", "stdin-filepath"] as const) {
    demand(!flags[other], `--interactive cannot be combined with --${other}`);
  }
  demand(isatty(0), "--interactive needs a terminal; use --dry-run to see the changes");
}

function writesNothing(flags: Flags): boolean {
  return Boolean(flags["dry-run"] || flags.check);
}

async function applyUntilSignal(
  codemod: Codemod,
  run: FileRun,
  flags: Flags,
): Promise<{ results: FileResult[]; signal?: Signal }> {
  let signal: Signal | undefined;
  const reviewer = flags.interactive ? new Reviewer(() => (signal = "SIGINT")) : undefined;
  // With a handler, a signal takes effect between two files and leaves no temporary file behind.
  for (const name of writesNothing(flags) ? [] : SIGNALS) {
    process.once(name, () => {
      signal = name;
      reviewer?.cancel();
    });
  }
  try {
    const results = await showingResults(
      run,
      (result) => show(result, run, flags),
      (onResult, bar) => {
        if (reviewer !== undefined) bar.stop();
        return codemod.apply(run.paths, {
          ...run.options,
          dryRun: writesNothing(flags),
          typecheck: flags.typecheck,
          explain: lineToExplain(flags),
          review: reviewer && ((change) => reviewer.review(change)),
          onResult,
          onStatus: (status) => bar.setStatus(status),
          signal: {
            // Under `| head` a preview may stop, but a rewrite or a check must be finished.
            get aborted() {
              return signal !== undefined || (stdout.closed && !!flags["dry-run"] && !flags.check);
            },
          },
        });
      },
    );
    return { results, signal };
  } finally {
    reviewer?.close();
  }
}

function show(result: FileResult, { format, options }: FileRun, flags: Flags): void {
  const { path, status, edits, reports, errors, diff, patch } = result;
  if (format === "json") {
    const { movedTo, created, deleted, withheld, passedOver } = result;
    const whole = { movedTo, created, deleted, withheld, passedOver };
    const patched = flags["dry-run"] ? { diff } : {};
    stdout.line(jsonLine({ path, status, edits, reports, errors, ...whole, ...patched }));
  } else if (format === "github") {
    const verb = writesNothing(flags) || options.contents ? "would change" : "changed";
    const level = flags.check ? "error" : "notice";
    annotateFileEvent(level, result, writesNothing(flags));
    for (const edit of result.created ? [] : edits) {
      const message = `stramod ${verb} this to${edit.text === "" ? " nothing" : `: ${edit.text}`}`;
      annotate(level, path, edit, message);
    }
  } else if (status === "changed" && flags["dry-run"]) {
    // Even under FORCE_COLOR, which CI often sets: `git apply` takes no colours.
    if (stdout.isTerminal) showDiff(stdout, diff!);
    else writePatch(patch!);
  } else if (status === "changed" && flags.check) {
    stdout.line(oneLine(path) + fileEventNote(result));
  }
}

function writePatch(patch: Uint8Array): void {
  const [before, after] = stdout.wouldBeObeyed(patch) ? commandFence() : ["", ""];
  for (const part of [before, patch, after]) stdout.writeExactly(part);
}

/** Code can be neither escaped nor fenced in, since whatever reads it would keep that. */
function writeCode(path: string, code: Uint8Array): void {
  if (stdout.wouldBeObeyed(code)) {
    throw new Error(
      `${oneLine(path)} holds text that GitHub Actions would take for a command, so it is not printed; ` +
        "redirect stdout to a file, or unset GITHUB_ACTIONS if a program reads it",
    );
  }
  stdout.writeExactly(code);
}
