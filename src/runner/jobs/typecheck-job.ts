/** `--typecheck`, on the thread that has the compiler. */
import type { Change, FileProcessor } from "../../engine/index.ts";
import type { Edit } from "../../javascript/text/edits.ts";
import { LineIndex } from "../../javascript/text/line-index.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import type { Finding, Staged } from "../../project/index.ts";
import {
  type EditedFile,
  type NewError,
  NewErrors,
  type Programs,
  selectChanges,
} from "../../project/types/index.ts";
import type { Note } from "../../rules/session/file-context.ts";
import { groupBy } from "../../terms/groups.ts";
import { type CheckedFile, type FileToCheck, fileHandler } from "./file-job.ts";
import type { Caller } from "./handler.ts";

/** Stands for a set of changes that gives no valid code. No error of TypeScript's has this code. */
const UNPRINTABLE = 0;
/** One wrong name in a base type can give thousands of errors. */
const MOST_REFUSALS = 20;

interface FileChange extends Change {
  readonly path: string;
  readonly text: string;
  readonly index: number;
}

function notChecked(why: string): string {
  return `--typecheck did not check this file, as ${why}`;
}

function wordsFor({ code, message }: NewError): string {
  return `TS${code}: ${message}`;
}

export class Typecheck {
  /** By real path: the edits of the last set of changes that was printed. */
  private readonly printed = new Map<string, { key: string; edits: readonly Edit[] | undefined }>();
  private readonly lines = new Map<string, LineIndex>();

  constructor(
    private readonly processor: FileProcessor,
    private readonly programs: Programs,
    private readonly caller: Caller,
  ) {}

  /** What is left of each file's changes. */
  ofChanges(files: readonly FileToCheck[]): CheckedFile[] {
    const byPath = new Map(
      files.map((file) => [this.programs.project.locate(file.input.path), file]),
    );
    const all = [...byPath].map(([path, { input, edits }]) => ({
      path,
      before: input.text,
      edits,
    }));
    const newErrors = new NewErrors(this.programs, all);
    const unchecked = new Map(
      all.map(({ path, before }) => [path, newErrors.whyUnchecked(path, before)]),
    );
    const candidates = [...byPath].flatMap(([path, { input, changes, accepted }]) =>
      accepted.map((index): FileChange => ({ ...changes[index], path, text: input.text, index })),
    );
    let rounds = 0;
    const leftOut = selectChanges(candidates, (made, paths) =>
      this.caller.whileBusy(`Checking types, round ${++rounds}`, () => {
        const edited: EditedFile[] = [];
        const unprintable: NewError[] = [];
        for (const [path, changes] of groupBy(made, (change) => change.path)) {
          const edits = this.editsOf(path, byPath.get(path)!, changes);
          const spans = changes.map(({ places, edits }) => [...places, ...edits]);
          if (edits) edited.push({ path, before: changes[0].text, edits, changes: spans });
          else
            unprintable.push({
              path,
              start: 0,
              end: 0,
              code: UNPRINTABLE,
              message: "",
              subject: "",
            });
        }
        return [...unprintable, ...newErrors.after(edited, paths)];
      }),
    );
    const ofFiles = groupBy(candidates, ({ path }) => path);
    return [...byPath].map(([path, file]) => {
      const changes = ofFiles.get(path)!;
      const kept = changes.filter((change) => !leftOut.has(change));
      const notes = changes.flatMap((change) =>
        leftOut.has(change) ? this.noteOn(change, leftOut.get(change)!) : [],
      );
      const why = kept.length > 0 ? unchecked.get(path) : undefined;
      if (why !== undefined)
        notes.unshift({ kind: "report", message: notChecked(why), start: 0, end: 0 });
      return { edits: kept.length > 0 ? this.editsOf(path, file, kept)! : [], notes };
    });
  }

  /** An all-or-nothing run is refused for any new error. */
  ofStaged(staged: Staged): Staged {
    const files = staged.files.filter(
      (file) => file.edits.length > 0 || file.movedTo || file.isDeleted,
    );
    if (files.length === 0) return staged;
    const newErrors = new NewErrors(this.programs, files, true);
    const reports = files.flatMap(({ path, before, isDeleted }): Finding[] => {
      const why =
        before === undefined || isDeleted ? undefined : newErrors.whyUnchecked(path, before);
      return why === undefined ? [] : [{ path, message: notChecked(why) }];
    });
    const errors = this.caller.whileBusy("Checking types", () => newErrors.after(files));
    const refusals = errors.slice(0, MOST_REFUSALS).map((error, index): Finding => {
      const { path, start, end } = error;
      const hasPlace = this.programs.textOf(path) !== undefined && !path.endsWith(".json");
      const rest = index === MOST_REFUSALS - 1 ? errors.length - MOST_REFUSALS : 0;
      const more = rest > 0 ? ` (and ${rest} more, which are not listed)` : "";
      const message = `the run would add a type error: ${wordsFor(error)}${more}`;
      return { path, message, ...(hasPlace && { start, end }) };
    });
    return refusals.length > 0
      ? { files: [], refusals, reports: [] }
      : { ...staged, reports: [...staged.reports, ...reports] };
  }

  /** Nothing if just these changes give no valid code. */
  private editsOf(
    path: string,
    file: FileToCheck,
    changes: readonly FileChange[],
  ): readonly Edit[] | undefined {
    if (changes.length === file.changes.length) return file.edits;
    const only = changes.map(({ index }) => index).sort((a, b) => a - b);
    const key = only.join();
    if (this.printed.get(path)?.key !== key) {
      const { input } = file;
      // What the rules print, they have printed.
      const outcome = fileHandler(this.processor, this.programs.project)(
        { ...input, options: { ...input.options, only } },
        { ...this.caller, print: () => {} },
      );
      this.printed.set(path, { key, edits: outcome.status === "done" ? outcome.edits : undefined });
    }
    return this.printed.get(path)!.edits;
  }

  private noteOn({ places: [place] }: FileChange, error: NewError): Note {
    const text = (): string => this.programs.textOf(error.path) ?? "";
    const { line, column } = remembered(
      this.lines,
      error.path,
      () => new LineIndex(text()),
    ).positionAt(error.start);
    const why =
      error.code === UNPRINTABLE
        ? "it gives no valid code without another that was"
        : `it would add a type error: ${this.programs.project.shown(error.path)}:${line}:${column}: ${wordsFor(error)}`;
    return { kind: "skipped", message: `this change was left out, as ${why}`, ...place };
  }
}
