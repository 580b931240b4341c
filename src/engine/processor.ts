/** What rewriting and searching have in common. */
import { isDocumentPath } from "../documents/index.ts";
import { parseSource, type SourceFile } from "../javascript/source/source-file.ts";
import { parseForOutline } from "../project/modules/outline.ts";
import type { Reach } from "../rules/library/project/index.ts";
import type { Note } from "../rules/session/file-context.ts";
import { withoutParsing } from "../rules/session/unparsed.ts";
import { processDocument } from "./documents.ts";
import { failureOf } from "./pass/failures.ts";
import { isIgnoredFile } from "./pass/ignore-comments.ts";
import type { FileOptions, FileProcessor, Outcome } from "./pass/outcome.ts";
import type { Shortcuts } from "./shortcuts/index.ts";
import { prefilter } from "./shortcuts/prefilter.ts";

export type Findings = Partial<
  Pick<Outcome & { status: "done" }, "edits" | "changes" | "matches" | "requests">
>;

/** Works on one parsed file, adding to `notes` as it goes. */
export type Work = (source: SourceFile, options: FileOptions, notes: Note[]) => Findings;

/** A rule that is tried again on a node, as under `innermost`, says the same thing again. */
function tidy(notes: readonly Note[]): Note[] {
  const seen = new Set<string>();
  const isNew = ({ kind, start, message }: Note): boolean =>
    kind === "trace" || seen.size < seen.add(`${kind} ${start} ${message}`).size;
  const distinct = notes.filter(isNew);
  const keepsOrder = ({ kind }: Note): boolean => kind === "trace" || kind === "explanation";
  return [
    ...distinct.filter(keepsOrder),
    ...distinct.filter((note) => !keepsOrder(note)).sort((a, b) => a.start - b.start),
  ];
}

function attempt(parse: () => SourceFile, work: Work, options: FileOptions): Outcome {
  const notes: Note[] = [];
  try {
    const source = parse();
    if (isIgnoredFile(source)) return { status: "ignored" };
    const findings = work(source, options, notes);
    return { status: "done", edits: [], matches: [], ...findings, notes: tidy(notes) };
  } catch (error) {
    return { status: "failed", failure: failureOf(error), notes: tidy(notes) };
  }
}

/** What the rules print is passed on only if the outcome stands. */
function attemptUnparsed(
  path: string,
  text: string,
  work: Work,
  options: FileOptions,
): Outcome | undefined {
  let printed: string[] = [];
  const write = (each: string): void => void printed.push(each);
  const attemptOnParts = (words: RegExp): Outcome | undefined => {
    printed = [];
    const parse = (): SourceFile => noted(parseForOutline(path, text, [words]), options);
    const outcome = attempt(parse, work, { ...options, write, isSealed: true });
    return outcome.status === "failed" ? undefined : outcome;
  };
  const attemptOn = (source: SourceFile): Outcome =>
    attempt(() => source, work, { ...options, write });
  const outcome = withoutParsing(path, text, attemptOn, attemptOnParts);
  if (outcome !== undefined) for (const each of printed) options.write?.(each);
  return outcome;
}

/** The project and the rules share one parse of a file. */
function noted(source: SourceFile, { project }: FileOptions): SourceFile {
  project?.noteSource(project.locate(source.path), source);
  return source;
}

function sourceFor(path: string, text: string, options: FileOptions): SourceFile {
  const kept = options.project?.keptSource(options.project.locate(path));
  return kept?.text === text && kept.path === path ? kept : noted(parseSource(path, text), options);
}

/** A run has one set of arguments, and an editor changes them rarely. */
export function forLatestArgs<Value>(
  make: (args: NonNullable<FileOptions["args"]>) => Value,
): (args: FileOptions["args"]) => Value {
  let latest: { key: string; value: Value } | undefined;
  return (args = {}) => {
    const key = JSON.stringify(args);
    if (latest?.key !== key) latest = { key, value: make(args) };
    return latest.value;
  };
}

export function processorOf(
  shortcuts: Shortcuts,
  work: Work,
  reach: Reach = "file",
): FileProcessor {
  const filterFor = forLatestArgs((args) => prefilter(() => shortcuts.needFor(args)));
  const mayApplyToPart = prefilter(() => shortcuts.needFor()).passes;
  const processor: FileProcessor = {
    reach,
    // A document may spell a name or an operator in other ways: `<user-card>`, `&amp;&amp;`.
    mayApply: (text, path, { args, absentClues } = {}) =>
      isDocumentPath(path) || filterFor(args).passes(text, path, absentClues),
    absentClues: (files, args) => filterFor(args).absentFrom(files),
    process(path, text, options = {}) {
      const { embedding } = options;
      if (!embedding && isDocumentPath(path))
        return processDocument({ ...processor, mayApplyToPart }, path, text, options);
      const attemptOn = (parse: () => SourceFile): Outcome => attempt(parse, work, options);
      const isWhole = options.whole || options.explain !== undefined;
      const tryShortcut = (): Outcome | undefined =>
        shortcuts.mayNeedNoTree
          ? attemptUnparsed(path, text, work, options)
          : embedding
            ? undefined
            : shortcuts.hollowing?.tryOn(path, text, attemptOn);
      const quick = isWhole ? undefined : tryShortcut();
      return quick ?? attemptOn(() => sourceFor(path, text, options));
    },
  };
  return processor;
}
