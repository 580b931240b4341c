/** A document through the rules: each of its programs as if it were a file, and one outcome for all. */
import {
  type Document,
  type EmbeddedCode,
  faultOfReading,
  isModulePath,
  type PlacedEdits,
  placeEdits,
  placeUnchecked,
  readDocument,
  readModule,
} from "../documents/index.ts";
import type { Edit } from "../javascript/text/edits.ts";
import { SiteError } from "../javascript/text/errors.ts";
import { remembered } from "../javascript/tree/memo.ts";
import type { Note } from "../rules/session/file-context.ts";
import { failureOf } from "./pass/failures.ts";
import type { Change, FileOptions, FileProcessor, Match, Outcome } from "./pass/outcome.ts";

interface ProgramProcessor extends Pick<FileProcessor, "reach" | "process"> {
  /** For code that cannot be read. What a condition needs may be elsewhere in the document. */
  mayApplyToPart(text: string): boolean;
}

type Done = Outcome & { status: "done" };

const inOrder = (a: Match, b: Match): number => a.start - b.start || b.end - a.end;

/** The changes of a document are those of its programs, in turn. */
class DocumentRun {
  private readonly edited: PlacedEdits[] = [];
  private readonly changes: Change[] = [];
  private readonly matches: Match[] = [];
  private readonly notes: Note[] = [];
  private passedOver = 0;
  private ignored = 0;
  private ofModule: Pick<Done, "codeEdits" | "requests"> = {};

  constructor(
    private readonly processor: ProgramProcessor,
    private readonly document: Document,
    private readonly options: FileOptions,
    /** Reads the document again for each result, to find the sites to blame, and not once for all. */
    private readonly checksEach: boolean,
  ) {}

  outcome(): Outcome {
    const { document, options, edited, changes, matches, notes } = this;
    for (const code of document.programs) {
      const failure = this.run(code);
      if (failure !== undefined) return failure;
    }
    if (!this.checksEach && faultOfReading(document, edited) !== undefined) {
      // What the rules print, they have printed once.
      return new DocumentRun(
        this.processor,
        document,
        { ...options, write: undefined },
        true,
      ).outcome();
    }
    if (this.ignored > 0 && this.ignored === document.programs.length) return { status: "ignored" };
    const line = options.explain;
    if (line !== undefined && !notes.some(({ kind }) => kind === "explanation")) {
      const message = `line ${line} holds no code that stramod can read`;
      notes.push({ kind: "explanation", message, start: 0, end: 0 });
    }
    return {
      status: "done",
      edits: edited.flatMap(({ placed }) => placed).sort((a, b) => a.start - b.start),
      matches: matches.sort(inOrder),
      notes,
      ...(options.split && options.only === undefined && { changes }),
      ...(this.passedOver > 0 && { passedOver: this.passedOver }),
      ...this.ofModule,
    };
  }

  /** Gives the outcome for the whole document if it has failed. */
  private run(code: EmbeddedCode): Outcome | undefined {
    const { document, options, processor } = this;
    const known = new Map<readonly Edit[], PlacedEdits>();
    const place = (edits: readonly Edit[]): PlacedEdits | undefined => {
      if (edits.length === 0) return undefined;
      return remembered(known, edits, () =>
        this.checksEach
          ? placeEdits(document, code, edits)
          : placeUnchecked(document.path, code, edits),
      );
    };
    const process = (only?: readonly number[]): Outcome =>
      processor.process(document.path, code.text, {
        ...options,
        explain: options.explain && code.spanOfLine(options.explain) ? options.explain : undefined,
        split: options.split || options.only !== undefined,
        only,
        embedding: { code, check: place },
      });
    let outcome = process();
    if (outcome.status === "done") {
      const first = this.changes.length;
      const own = outcome.changes ?? [];
      for (const { edits, places } of own)
        this.changes.push({
          edits: place(edits)?.placed ?? [],
          places: places.map((each) => code.spanInDocument(each)),
        });
      const only = options.only?.map((index) => index - first).filter((index) => own[index]);
      if (only?.length === 0) outcome = { ...outcome, edits: [] };
      else if (only !== undefined && only.length < own.length) outcome = process(only);
    }
    if (outcome.status === "ignored") return void this.ignored++;
    const isUnparsed = outcome.status === "failed" && outcome.failure.kind === "syntax";
    if (isUnparsed && code.isExample) return void this.passedOver++;
    this.addNotes(code, outcome.notes);
    if (outcome.status === "failed") {
      const { failure } = outcome;
      const offset = failure.offset === undefined ? undefined : code.inDocument(failure.offset);
      const own = { ...failure, message: code.withoutMarkup(failure.message), offset };
      const { fault } = document;
      return {
        ...outcome,
        failure: fault && isUnparsed ? failureOf(fault) : own,
        notes: this.notes,
      };
    }
    if (outcome.edits.length > 0) this.edited.push(place(outcome.edits)!);
    for (const match of outcome.matches)
      if (!code.isImplied(match)) this.matches.push({ ...match, ...code.spanInDocument(match) });
    if (document.isModule) this.ofModule = { codeEdits: outcome.edits, requests: outcome.requests };
    return undefined;
  }

  private addNotes(code: EmbeddedCode, notes: readonly Note[]): void {
    const { text, isModule } = this.document;
    const placed = notes.map((note) => ({
      ...note,
      ...code.spanInDocument(note),
      message: code.withoutMarkup(note.message),
    }));
    const unread = (isModule ? [] : code.unread)
      .filter(({ start, end }) => this.processor.mayApplyToPart(text.slice(start, end)))
      .map((part): Note => ({ ...part, kind: "skipped" }));
    // A template may stand above its script. What was traced stays in the order in which it happened.
    const isPlaced = ({ kind }: Note): boolean => kind !== "trace" && kind !== "explanation";
    const said = [...placed.filter(isPlaced), ...unread].sort(inOrder);
    for (const note of [...placed.filter((each) => !isPlaced(each)), ...said])
      this.notes.push(note);
  }
}

/** `processor` is handed the text of each program, with an `embedding` among the options. */
export function processDocument(
  processor: ProgramProcessor,
  path: string,
  text: string,
  options: FileOptions,
): Outcome {
  const { project } = options;
  const asModule = (): Document => {
    const known = project?.files.documentAt?.(project.locate(path));
    return known?.text === text ? { ...known, path } : readModule(path, text);
  };
  try {
    // Requests hold offsets, so their run has to see the file as the project does.
    const isModule = processor.reach === "all-or-nothing" && isModulePath(path);
    const document = isModule ? asModule() : readDocument(path, text);
    // Each change has to be sound on its own.
    const isSplit = !!options.split || options.only !== undefined;
    return new DocumentRun(processor, document, options, isSplit).outcome();
  } catch (error) {
    // Its offset is in the text of a program, and not in the document.
    const failure = {
      ...failureOf(error),
      ...(error instanceof SiteError && { offset: undefined }),
    };
    return { status: "failed", failure, notes: [] };
  }
}
