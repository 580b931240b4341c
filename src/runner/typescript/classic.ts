/** TypeScript 5 and 6. */
import type * as TS from "typescript";
import { remembered } from "../../javascript/tree/memo.ts";
import type {
  Compiler,
  CompilerDiagnostic,
  Overlay,
  TsChecker,
  TsEnums,
  TsFile,
  TsNode,
  TsProgram,
} from "../../project/types/index.ts";
import { type FolderEntries, OverlayDisk } from "./overlay-disk.ts";

/** `matchFiles` is what `sys.readDirectory` calls. It is exported, but not declared. */
export type ClassicModule = typeof TS & {
  matchFiles(
    path: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    isCaseSensitive: boolean,
    cwd: string,
    depth: number | undefined,
    entriesOf: (folder: string) => FolderEntries,
    realPath: (path: string) => string,
  ): string[];
};

interface Loaded {
  readonly layout: string;
  readonly parsed: TS.ParsedCommandLine;
  program?: TS.Program;
}

export class ClassicCompiler implements Compiler {
  readonly version: string;
  private disk = new OverlayDisk(new Map());
  private readonly loaded = new Map<string, Loaded>();
  /** Parsed files, shared among programs whose options parse alike. Those of an overlay have a place beside the disk's. */
  private readonly files = new Map<string, TS.SourceFile | undefined>();

  constructor(private readonly ts: ClassicModule) {
    this.version = ts.version;
  }

  filesOf(config: string): readonly string[] {
    return this.configAt(config, new OverlayDisk(new Map())).parsed.fileNames;
  }

  programOf(config: string, overlay: Overlay): TsProgram {
    const { ts } = this;
    if (overlay !== this.disk.overlay) this.disk = new OverlayDisk(overlay);
    const loaded = this.configAt(config, this.disk);
    const { fileNames, options, projectReferences } = loaded.parsed;
    const program = ts.createProgram({
      rootNames: fileNames,
      options,
      projectReferences,
      host: this.hostFor(options, this.disk),
      oldProgram: loaded.program,
    });
    loaded.program = program;
    return this.adapted(program, config, loaded.parsed);
  }

  private configAt(config: string, disk: OverlayDisk): Loaded {
    const known = this.loaded.get(config);
    if (known?.layout === disk.layout) return known;
    const { ts } = this;
    const errors: TS.Diagnostic[] = [];
    const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
      ...this.systemOn(disk),
      onUnRecoverableConfigFileDiagnostic: (error) => void errors.push(error),
    }) ?? { options: {}, fileNames: [], errors };
    const loaded = { layout: disk.layout, parsed };
    this.loaded.set(config, loaded);
    return loaded;
  }

  private systemOn(
    disk: OverlayDisk,
  ): Omit<TS.ParseConfigFileHost, "onUnRecoverableConfigFileDiagnostic"> {
    const { ts } = this;
    const { sys } = ts;
    const { useCaseSensitiveFileNames, getCurrentDirectory } = sys;
    return {
      useCaseSensitiveFileNames,
      getCurrentDirectory,
      fileExists: (path) => disk.hasFile(path) ?? sys.fileExists(path),
      directoryExists: (path) => disk.leadsToNewFile(path) || sys.directoryExists(path),
      readFile: (path) => (disk.overlay.has(path) ? disk.overlay.get(path) : sys.readFile(path)),
      readDirectory: (path, extensions, excludes, includes, depth) =>
        ts.matchFiles(
          path,
          extensions,
          excludes,
          includes,
          useCaseSensitiveFileNames,
          getCurrentDirectory(),
          depth,
          (folder) => disk.entriesOf(folder),
          (each) => sys.realpath?.(each) ?? each,
        ),
    };
  }

  private hostFor(options: TS.CompilerOptions, disk: OverlayDisk): TS.CompilerHost {
    const { ts, files } = this;
    const { fileExists, directoryExists, readFile, readDirectory } = this.systemOn(disk);
    const settings = ts.createDocumentRegistry().getKeyForCompilationSettings(options);
    const host: TS.CompilerHost &
      Pick<TS.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...ts.createCompilerHost(options),
      fileExists,
      directoryExists,
      readFile,
      readDirectory: (...args) => [...readDirectory(...args)],
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      // As in an editor: a referenced project need not have been built, and its changes are seen.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile(path, how) {
        const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
        const key = `${settings} ${format} ${disk.overlay.has(path)} ${path}`;
        if (disk.overlay.has(path) && files.get(key)?.text !== disk.overlay.get(path))
          files.delete(key);
        return remembered(files, key, () => {
          const text = readFile(path);
          return text === undefined ? undefined : ts.createSourceFile(path, text, how);
        });
      },
    };
    return host;
  }

  private adapted(program: TS.Program, config: string, parsed: TS.ParsedCommandLine): TsProgram {
    const { ts } = this;
    // Making the checker binds every file, which is part of loading.
    const checker = program.getTypeChecker();
    const { options } = parsed;
    const errorsAmong = (diagnostics: readonly TS.Diagnostic[]): CompilerDiagnostic[] =>
      diagnostics
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map(({ file, start = 0, length = 0, code, messageText }) => ({
          path: file?.fileName ?? config,
          start,
          end: start + length,
          code,
          message: typeof messageText === "string" ? messageText : messageText.messageText,
        }));
    const diagnosticsOf = (file?: TS.SourceFile): TS.Diagnostic[] => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(options.declaration || options.composite ? program.getDeclarationDiagnostics(file) : []),
    ];
    const isStrict = options.strict ?? !ts.version.startsWith("5.");
    return {
      enums: ts as unknown as TsEnums,
      checker: {
        ...(checker as unknown as TsChecker),
        resolveName: (name, at, meaning) => checker.resolveName(name, at as never, meaning, false),
      },
      options: { ...options, strictNullChecks: options.strictNullChecks ?? isStrict },
      fileAt: (path) => program.getSourceFile(path) as unknown as TsFile | undefined,
      has: (path) => program.getSourceFile(path) !== undefined,
      declarationsOf: (symbol) => ((symbol as TS.Symbol).declarations ?? []) as unknown as TsNode[],
      chosenOverloadOf: (call) =>
        checker.getResolvedSignature(call as never)?.declaration as unknown as TsNode | undefined,
      partsOf: (type) => (type as TS.UnionType).types,
      configErrors: () => errorsAmong(ts.getConfigFileParsingDiagnostics(parsed)),
      errors: (paths) =>
        errorsAmong(
          paths?.flatMap((path) => diagnosticsOf(program.getSourceFile(path))) ?? [
            ...program.getOptionsDiagnostics(),
            ...diagnosticsOf(),
          ],
        ),
    };
  }
}
