/** TypeScript 7. Each call on a checker, a type or a symbol is a request to its process. */
import type * as Old from "typescript-7.0/unstable/sync";
import type * as Native from "typescript-7.1/sync";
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
import { statOf } from "../files/paths.ts";
import { OverlayDisk, readAsCompiler } from "./overlay-disk.ts";

export interface NativeModules {
  readonly version: string;
  readonly api: typeof Native;
  readonly ast: Pick<TsEnums, "SyntaxKind">;
}

/** The two versions differ in how they are told of an overlay. */
interface Server {
  readonly api: Pick<Native.API, "parseConfigFile">;
  projectOf(config: string, overlay: Overlay): Native.Project | undefined;
}

/** What differs between two overlays. */
function fileEvents(
  from: Overlay,
  to: Overlay,
): Record<"changed" | "created" | "deleted", string[]> {
  const events = { changed: [] as string[], created: [] as string[], deleted: [] as string[] };
  const exists = (overlay: Overlay, path: string): boolean =>
    overlay.has(path) ? overlay.get(path) !== undefined : statOf(path) !== undefined;
  for (const path of new Set([...from.keys(), ...to.keys()])) {
    if (from.has(path) === to.has(path) && from.get(path) === to.get(path)) continue;
    events[exists(to, path) ? (exists(from, path) ? "changed" : "created") : "deleted"].push(path);
  }
  return events;
}

/** 7.0 asks for each file and folder that it reads. */
function serverWithCallbacks(module: typeof Old, cwd: string): Server {
  let disk = new OverlayDisk(new Map());
  let snapshot: Old.Snapshot | undefined;
  const api = new module.API({
    cwd,
    fs: {
      readFile: (path) => (disk.overlay.has(path) ? (disk.overlay.get(path) ?? null) : undefined),
      fileExists: (path) => disk.hasFile(path),
      directoryExists: (path) => disk.leadsToNewFile(path) || undefined,
      getAccessibleEntries: (path) => (disk.layout === "[]" ? undefined : disk.entriesOf(path)),
    },
  });
  return {
    api: api as unknown as Server["api"],
    projectOf(config, overlay) {
      if (overlay !== disk.overlay || snapshot?.getProject(config) === undefined) {
        const [last, fileChanges] = [snapshot, fileEvents(disk.overlay, overlay)];
        disk = new OverlayDisk(overlay);
        const isOpen = last?.getProject(config) !== undefined;
        snapshot = api.updateSnapshot({ openProjects: isOpen ? [] : [config], fileChanges });
        if (Object.values(fileChanges).some((paths) => paths.length > 0)) last?.dispose();
      }
      return snapshot!.getProject(config) as unknown as Native.Project | undefined;
    },
  };
}

/** From 7.1 on, a snapshot takes the texts. */
function serverWithLayers(module: typeof Native, cwd: string): Server {
  const api = new module.API({ cwd });
  let shown: Overlay = new Map();
  let snapshots: Native.Snapshot[] = [];
  return {
    api,
    projectOf(config, overlay) {
      const last = snapshots.at(-1);
      const isOpen = last?.getConfiguredProject(config) !== undefined;
      if (overlay === shown && isOpen) return last!.getConfiguredProject(config);
      const { changed, created, deleted } = fileEvents(shown, overlay);
      // A layer cannot be taken off, so a file that is as on the disk again is laid over the last.
      const textOf = (path: string): string => overlay.get(path) ?? readAsCompiler(path)!;
      const files = Object.fromEntries(
        [...changed, ...created].map((path) => [path, textOf(path)]),
      );
      const request = {
        openProjects: isOpen ? [] : [config],
        fileSystem: { kind: "layer", files, removedPaths: deleted },
        ensurePrograms: true,
      } as const;
      const next = last ? last.update(request) : api.createSnapshot(request);
      if (overlay !== shown) for (const snapshot of snapshots.splice(0)) snapshot.dispose();
      [shown, snapshots] = [overlay, [...snapshots, next]];
      return next.getConfiguredProject(config);
    },
  };
}

export class NativeCompiler implements Compiler {
  readonly version: string;
  private readonly server: Server;
  private readonly hasLayers: boolean;

  constructor(
    private readonly modules: NativeModules,
    cwd: string,
  ) {
    const { api, version } = modules;
    this.version = version;
    this.hasLayers = "createSnapshot" in api.API.prototype;
    this.server = this.hasLayers
      ? serverWithLayers(api, cwd)
      : serverWithCallbacks(api as never, cwd);
  }

  filesOf(config: string): readonly string[] {
    return this.server.api.parseConfigFile(config).fileNames ?? [];
  }

  programOf(config: string, overlay: Overlay): TsProgram {
    const project = this.server.projectOf(config, overlay);
    if (project === undefined) throw new Error(`it did not load ${config}`);
    const { program, checker } = project;
    const { api, ast } = this.modules;
    const options = program.getCompilerOptions();
    const nodeOf = (handle: Native.NodeHandle): TsNode =>
      handle.resolve(project) as unknown as TsNode;
    const errorsAmong = (diagnostics: readonly Native.Diagnostic[]): CompilerDiagnostic[] =>
      diagnostics
        .filter(({ category }) => category === api.DiagnosticCategory.Error)
        .map(({ fileName, pos, end, code, text }) => ({
          path: fileName ?? config,
          start: Math.max(pos, 0),
          end: Math.max(end, 0),
          code,
          message: text,
        }));
    const diagnosticsOf = (files?: string | readonly string[]): Native.Diagnostic[] => [
      ...program.getSyntacticDiagnostics(files),
      ...program.getSemanticDiagnostics(files),
      ...(options.declaration || options.composite ? program.getDeclarationDiagnostics(files) : []),
    ];
    let paths: ReadonlySet<string> | undefined;
    return {
      enums: { ...api, ...ast } as unknown as TsEnums,
      checker: new Proxy(checker as unknown as TsChecker, {
        get: (target, key) => {
          if (key === "resolveName")
            return (name: string, at: never, meaning: number) =>
              checker.resolveName(name, meaning, at);
          return Reflect.get(target, key)?.bind(target);
        },
      }),
      options: { ...options, strictNullChecks: options.strictNullChecks ?? options.strict ?? true },
      fileAt: (path) => program.getSourceFile(path) as unknown as TsFile | undefined,
      has: (path) => (paths ??= new Set(program.getSourceFileNames())).has(path),
      declarationsOf: (symbol) =>
        (symbol as Native.Symbol).declarations.flatMap((each) => nodeOf(each) ?? []),
      chosenOverloadOf(call) {
        const declaration = checker.getResolvedSignature(call as never)?.declaration;
        return declaration && nodeOf(declaration);
      },
      partsOf: (type) => (type as Native.UnionType).getTypes(),
      configErrors: () => errorsAmong(program.getConfigFileParsingDiagnostics()),
      errors: (files) => {
        if (files === undefined)
          return errorsAmong([...program.getProgramDiagnostics(), ...diagnosticsOf()]);
        if (files.length === 0) return [];
        return errorsAmong(
          this.hasLayers ? diagnosticsOf(files) : files.flatMap((file) => diagnosticsOf(file)),
        );
      },
    };
  }
}
