import { basename, dirname, resolve } from "pathe";
import {
  type Connection,
  type Diagnostic as EditorDiagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  Range,
} from "vscode-languageserver/node";
import { explain, type TaskProcess, wording } from "../front-end.ts";
import type { Diagnostic } from "../index.ts";
import type { OpenFiles } from "./open-files.ts";

const FIRST_LINE = Range.create(0, 0, 1, 0);

export function editorRangeOf({
  line,
  column,
  endLine,
  endColumn,
}: Pick<Diagnostic, "line" | "column" | "endLine" | "endColumn">): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

function errorAt(range: Range, message: string): EditorDiagnostic {
  return { range, message, severity: DiagnosticSeverity.Error, source: "stramod" };
}

function translated(diagnostic: Diagnostic): EditorDiagnostic {
  const { severity, message } = diagnostic;
  return {
    ...errorAt(editorRangeOf(diagnostic), message),
    ...(severity === "warning" && { severity: DiagnosticSeverity.Warning }),
    ...(/ is never (?:used|reached)/.test(message) && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

/** Checks the open files, one at a time. Keystrokes that come during a check share the next one. */
export class Checker {
  private readonly process: TaskProcess;
  /** The last is checked first. */
  private waiting: string[] = [];
  private isBusy = false;
  /** For each checked file, the files and folders that its imports were looked for in. */
  private readonly read = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly connection: Connection,
    private readonly files: OpenFiles,
  ) {
    this.process = new files.editing.TaskProcess(files.root);
    this.process.start();
  }

  /** Checks the file again, and then the open ones that import it. */
  refresh(changed: string): void {
    const { workspace } = this.files;
    if (!workspace.unsaved.has(changed) && this.read.delete(changed)) this.publish(changed, []);
    const isAffected = (path: string): boolean => {
      const read = this.read.get(path);
      // Nothing is known while it is being checked, or if that failed.
      return !read?.size || read.has(changed) || read.has(dirname(changed));
    };
    const importers = [...workspace.unsaved.keys()].filter(isAffected);
    this.waiting = [
      ...new Set([...this.waiting, ...importers].filter((path) => path !== changed)),
      changed,
    ];
    if (!this.isBusy) void this.work();
  }

  stop(): void {
    this.process.stop();
  }

  private async work(): Promise<void> {
    const { workspace } = this.files;
    this.isBusy = true;
    for (let path; (path = this.waiting.pop()) !== undefined;) {
      // The library's files are no programs: they declare what the library has already.
      if (!workspace.unsaved.has(path) || workspace.isLibrary(path)) continue;
      this.read.set(path, new Set());
      const version = this.files.versionOf(path);
      const diagnostics = await this.check(path);
      if (!workspace.unsaved.has(path)) this.read.delete(path);
      else if (version === this.files.versionOf(path)) this.publish(path, diagnostics);
    }
    this.isBusy = false;
  }

  private async check(path: string): Promise<EditorDiagnostic[]> {
    try {
      const { diagnostics, read } = await this.process.run("check", this.files.taskInputFor(path));
      this.read.set(path, new Set([path, ...read]));
      const isOwn = (diagnostic: Diagnostic): boolean => resolve(diagnostic.path) === path;
      const elsewhere = diagnostics.filter((each) => !isOwn(each));
      return [...diagnostics.filter(isOwn).map(translated), ...this.atImports(path, elsewhere)];
    } catch (error) {
      // The editor shows the file, and has no flag to give.
      const reason = explain(error).message.replace(
        /^.*?: error: | If not, allow more with --timeout$/g,
        "",
      );
      return [errorAt(FIRST_LINE, `the file could not be checked: ${reason}`)];
    }
  }

  /** The errors of a module keep this file from running, so they show at the import that leads there. */
  private atImports(path: string, errors: readonly Diagnostic[]): EditorDiagnostic[] {
    return [...new Set(errors.map((error) => error.path))].map((faulty) => {
      const own = errors.filter((error) => error.path === faulty);
      const range = this.files.workspace.importLeadingTo(path, resolve(faulty)) ?? FIRST_LINE;
      const more = own.length > 1 ? ` (and ${wording.counted(own.length - 1, "other error")})` : "";
      const uri = this.files.uriOf(resolve(faulty));
      return {
        ...errorAt(
          range,
          `${wording.location(basename(faulty), own[0])}: ${own[0].message}${more}`,
        ),
        relatedInformation: own.map((error) => ({
          location: { uri, range: editorRangeOf(error) },
          message: error.message,
        })),
      };
    });
  }

  private publish(path: string, diagnostics: EditorDiagnostic[]): void {
    void this.connection.sendDiagnostics({
      uri: this.files.uriOf(path),
      version: this.files.versionOf(path),
      diagnostics,
    });
  }
}
