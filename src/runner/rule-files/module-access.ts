/** What a rule file can import. */
import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { LoadOptions, ModuleFiles } from "../../stratego/contract/program.ts";
import { type SourceText, StaticError } from "../../stratego/diagnostics/diagnostic.ts";
import { StramodError } from "../contract/stramod-error.ts";
import { isWithin, statOf, withRealFolders, withSlashes } from "../files/paths.ts";
import { bundledFolder, readRuleText, type UnsavedFiles } from "./lookup.ts";

/** Imports as they were first read, so that every thread compiles the same rules. */
export interface ImportRecord {
  readonly texts: Map<string, string | undefined>;
  readonly listings: Map<string, string[] | undefined>;
}

const anyFiles: ModuleFiles = {
  read: (path) => (statOf(path)?.isFile() ? readRuleText(path) : undefined),
  list: (folder) =>
    statOf(folder)?.isDirectory()
      ? readdirSync(folder, { withFileTypes: true })
          .filter((entry) => !entry.isDirectory())
          .map(({ name }) => name)
      : undefined,
};

/** For the commands that let rules read any file anyway. */
export function openImports(main: SourceText, include: readonly string[] = []): LoadOptions {
  return { main, files: anyFiles, include: includeFolders(include) };
}

/** Reads only within the main file's folder and the include folders, whatever links lead out. */
export class ConfinedImports {
  readonly record: ImportRecord = { texts: new Map(), listings: new Map() };
  readonly include: string[];
  private refused: string | undefined;

  constructor(
    readonly main: SourceText,
    include: readonly string[] = [],
    private readonly unsaved: UnsavedFiles = new Map(),
  ) {
    this.include = includeFolders(include);
  }

  /** Runs `load` with these imports. @throws StramodError in place of a StaticError */
  load<Loaded>(load: (options: LoadOptions) => Loaded): Loaded {
    const files: ModuleFiles = {
      read: (path) =>
        this.recorded(this.record.texts, path, () => this.unsavedAt(path) ?? anyFiles.read(path)),
      list: (folder) => this.recorded(this.record.listings, folder, () => this.list(folder)),
    };
    const options = { main: this.main, files, include: this.include };
    return withRulesErrors(
      () => load(options),
      () => this.hint(),
    );
  }

  private unsavedAt(path: string): string | undefined {
    return this.unsaved.get(withSlashes(resolve(path)));
  }

  private list(folder: string): string[] | undefined {
    const names = anyFiles.list(folder);
    const open = [...this.unsaved.keys()].filter((path) => resolve(path, "..") === resolve(folder));
    return names && [...new Set([...names, ...open.map((path) => basename(path))])];
  }

  private recorded<Value>(
    record: Map<string, Value | undefined>,
    path: string,
    read: () => Value | undefined,
  ): Value | undefined {
    if (!record.has(path)) record.set(path, this.allows(path) ? read() : undefined);
    return record.get(path);
  }

  private allows(path: string): boolean {
    const exists = statOf(path) !== undefined;
    if (!exists && this.unsavedAt(path) === undefined) return false;
    const real = exists ? realpathSync.native(path) : withRealFolders(resolve(path));
    const allowed = [dirname(this.main.path), ...this.include].some(
      (folder) => statOf(folder) !== undefined && isWithin(realpathSync.native(folder), real),
    );
    if (!allowed) this.refused ??= path;
    return allowed;
  }

  private hint(): string {
    if (this.refused === undefined) return "";
    return (
      `\n\n${this.refused} was not read: it lies outside the rule file's folder. ` +
      "Name its folder with --include to allow it."
    );
  }
}

/** Turns the engine's StaticError into the API's own error. */
export function withRulesErrors<Value>(compile: () => Value, hint = (): string => ""): Value {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof StaticError)) throw error;
    throw new StramodError("rules", error.message + hint(), error.diagnostics);
  }
}

export function replayImports({ texts, listings }: ImportRecord): ModuleFiles {
  return { read: (path) => texts.get(path), list: (folder) => listings.get(folder) };
}

function includeFolders(given: readonly string[]): string[] {
  const missing = given.find((folder) => !statOf(folder)?.isDirectory());
  if (missing === undefined) return [...given, bundledFolder()];
  throw new StramodError("usage", `the include folder ${missing} does not exist`);
}
