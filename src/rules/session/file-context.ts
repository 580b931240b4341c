import type { EmbeddedCode } from "../../documents/index.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import type { Edit } from "../../javascript/text/edits.ts";
import type { Spared } from "../../javascript/tree/hints.ts";
import { nearestPlace, type Origin } from "../../javascript/tree/origin.ts";
import type { OwningTsconfig, Project, ProjectRequest } from "../../project/index.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";

/** Something for the user to read, about a place in the original text. */
export interface Note {
  /**
   * From `report`; a site that a rule matched and was kept from changing; one that only `like` would
   * have matched; or from `--trace` or `--explain`.
   */
  readonly kind: "report" | "skipped" | "near-miss" | "trace" | "explanation";
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

/** What the rules know of the file that they run on, and what they have to say about it. */
export class FileContext {
  /** Missing when a strategy runs on a bare term. */
  source: SourceFile | undefined;
  /** Where the source stands in a document, if it does. */
  embedded: EmbeddedCode | undefined;
  args: Readonly<Record<string, string>> = {};
  allowDrops = false;
  /** Missing unless the rules use it, and run on files. */
  project: Project | undefined;
  /** Missing unless the rules run on files. */
  readTsconfig: (() => OwningTsconfig | undefined) | undefined;
  requests: ProjectRequest[] = [];
  readonly notes: Note[] = [];
  /** The source ranges of the runs of statements that rules have replaced as one. */
  readonly runs: { start: number; end: number }[] = [];
  /** By the identifier that declares a renamed binding, its name in doc comments. */
  readonly docMentions = new Map<Origin, readonly Span[]>();
  readonly commentEdits: Edit[] = [];
  readonly spared = new Map<Origin, Spared>();

  /** Adds a note at the source position nearest to `term`, or else at `fallback`. */
  note(kind: Note["kind"], message: string, term: Term, fallback?: Origin): void {
    const place = nearestPlace(term) ?? fallback;
    this.notes.push({ kind, message, start: place?.start ?? 0, end: place?.end ?? 0 });
  }
}

const createContext = (): FileContext => new FileContext();

export function fileContextOf(session: Session): FileContext {
  return session.state(createContext);
}

const readTsconfig = (session: Session): { owner?: OwningTsconfig } => ({
  owner: fileContextOf(session).readTsconfig?.(),
});

/** The `tsconfig.json` or `jsconfig.json` that the file goes by. */
export function owningTsconfigOf(session: Session): OwningTsconfig | undefined {
  return session.state(readTsconfig).owner;
}
