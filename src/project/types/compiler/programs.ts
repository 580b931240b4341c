import { basename, dirname, join, resolve } from "pathe";
import { remembered } from "../../../javascript/tree/memo.ts";
import { isInside } from "../../files/file-system.ts";
import { isObject, parseJson, stringsIn } from "../../files/json.ts";
import type { Project } from "../../modules/project.ts";
import type { Compiler, CompilerHost, Overlay, TsProgram } from "./contract.ts";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];
/** Is never written: it stands in the overlay, for the files that no `tsconfig.json` takes. */
const STAND_IN = "tsconfig.stramod.json";

const DEFAULT_OPTIONS = {
  strict: true,
  checkJs: true,
  target: "esnext",
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  jsx: "preserve",
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  skipLibCheck: true,
};

/** The text does not parse, or a base is missing. An unknown option does not keep `tsc` from working. */
function spoilsConfig(code: number): boolean {
  return code < 2000 || [5083, 5092, 6053, 18000].includes(code);
}

export function isReadByCompiler(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isTypeScriptPath(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

function isDeclarationPath(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

/** The programs of a project, with some texts in place of those on the disk. Each loads when it is first needed. */
export class Programs {
  /** What stands in for the disk in the whole run. */
  private readonly pinned = new Map<string, string>();
  private changes: Overlay = new Map();
  private overlay: Overlay | undefined;
  private readonly loaded = new Map<string, TsProgram>();
  /** Only an owner's matters: a template or a fixture may well have a broken `tsconfig.json`. */
  private readonly soundness = new Map<string, "unknown" | "sound">();
  private readonly inFolders = new Map<string, readonly string[]>();
  private readonly listings = new Map<string, ReadonlySet<string>>();
  private readonly owners = new Map<string, string>();
  private readonly standIns = new Map<string, Set<string>>();

  /** With `isOneText`, a file that no `tsconfig.json` takes is seen without the others of its kind. */
  constructor(
    readonly project: Project,
    private readonly host: CompilerHost,
    private readonly isOneText: boolean,
  ) {}

  /** Has the compiler see the text that the rules do, which may come from stdin or be in another encoding. */
  pin(path: string, text: string): void {
    if (this.textOf(path) === text) return;
    this.pinned.set(path, text);
    this.overlay = undefined;
  }

  /** As it was before the run. */
  textOf(path: string): string | undefined {
    return this.pinned.get(path) ?? this.host.read(path);
  }

  /** From now on the programs have these changes, in place of any earlier ones. */
  show(changes: Overlay): void {
    if (changes === this.changes || changes.size + this.changes.size === 0) return;
    this.changes = changes;
    this.overlay = undefined;
  }

  programOf(config: string): TsProgram {
    if (this.overlay === undefined) {
      const standIns = [...this.standIns.keys()].map((path) => [path, this.standIn(path)] as const);
      this.overlay = new Map([...this.pinned, ...standIns, ...this.changes]);
      this.loaded.clear();
    }
    const program = remembered(this.loaded, config, () =>
      this.loading(config, (compiler) => compiler.programOf(config, this.overlay!)),
    );
    if (this.soundness.get(config) === "unknown") this.demandSound(config, program);
    return program;
  }

  /** The nearest `tsconfig.json` that lists a file or imports it, itself or through its `references`. */
  ownerOf(path: string): string {
    return remembered(this.owners, path, () => {
      const imports = (config: string): boolean =>
        this.filesOf(config).size > 0 && this.programOf(config).has(path);
      const owner =
        this.listerOf(path) ?? this.nearestTo(path).find(imports) ?? this.standInFor(path);
      if (!this.soundness.has(owner)) this.soundness.set(owner, "unknown");
      return owner;
    });
  }

  /** Those of the whole project for which TypeScript is installed. */
  configs(): string[] {
    const folders = [...(this.isOneText ? [] : this.project.files.ownFiles())]
      .filter((path) => CONFIG_NAMES.includes(basename(path)))
      .map((path) => dirname(path))
      .filter((folder) => this.host.hasCompilerFor(folder));
    return [...new Set(folders.flatMap((folder) => this.inFolder(folder)))];
  }

  filesOf(config: string): ReadonlySet<string> {
    return remembered(this.listings, config, () =>
      this.loading(config, (compiler) => new Set(compiler.filesOf(config))),
    );
  }

  /** A new file will be checked with the others that no `tsconfig.json` takes, if its model is. */
  adopt(path: string, model: string): void {
    this.standIns.get(this.ownerOf(model))?.add(path);
    this.overlay = undefined;
  }

  private loading<Value>(config: string, work: (compiler: Compiler) => Value): Value {
    const name = this.standIns.has(config) ? "the project" : this.project.shown(config);
    return this.host.whileBusy(`Loading the types of ${name}`, () =>
      work(this.host.compilerFor(dirname(config))),
    );
  }

  private demandSound(config: string, program: TsProgram): void {
    const error = program.configErrors().find(({ code }) => spoilsConfig(code));
    if (error === undefined) return void this.soundness.set(config, "sound");
    const path = this.standIns.has(error.path) ? (this.baseOf(config) ?? config) : error.path;
    this.host.giveUp(
      `TypeScript cannot read ${this.project.shown(path)}: ${error.message.replace(/\.$/, "")}; ` +
        "mend it, or install what it extends",
    );
  }

  /** That of the folder itself, and all that it refers to. */
  private inFolder(folder: string): readonly string[] {
    return remembered(this.inFolders, folder, () => {
      const isFile = (path: string): boolean => this.host.read(path) !== undefined;
      const own = CONFIG_NAMES.map((name) => join(folder, name)).filter(isFile);
      const configs = new Set(own.slice(0, 1));
      for (const config of configs) {
        const json = parseJson(this.host.read(config)!)?.value;
        for (const reference of stringsIn(isObject(json) ? json.get("references") : undefined)) {
          const start = resolve(dirname(config), reference);
          const found = [start, join(start, CONFIG_NAMES[0])].find(isFile);
          if (found !== undefined) configs.add(found);
        }
      }
      return [...configs];
    });
  }

  /** Like `tsc`, it looks beyond the root of the project. */
  private *configsAbove(path: string): Generator<readonly string[], undefined> {
    for (let folder = path; folder !== dirname(folder);) {
      folder = dirname(folder);
      if (this.inFolder(folder).length > 0) yield this.inFolder(folder);
    }
  }

  private nearestTo(path: string): readonly string[] {
    return this.configsAbove(path).next().value ?? [];
  }

  private listerOf(path: string): string | undefined {
    for (const configs of this.configsAbove(path)) {
      // A project may include the files of one that it refers to, and they stay that one's.
      const listers = configs.filter((config) => this.filesOf(config).has(path));
      if (listers.length > 0) return listers.find((config) => config !== configs[0]) ?? configs[0];
    }
    return undefined;
  }

  private standInPathFor(path: string): string {
    const { root } = this.project.files;
    const [nearest] = this.nearestTo(path);
    const folder = nearest ? dirname(nearest) : isInside(root, path) ? root : dirname(path);
    return join(folder, STAND_IN);
  }

  private standInFor(path: string): string {
    const config = this.standInPathFor(path);
    const belongs = (other: string): boolean =>
      isReadByCompiler(other) &&
      this.standInPathFor(other) === config &&
      this.listerOf(other) === undefined;
    const files = remembered(this.standIns, config, () => {
      const base = this.baseOf(config);
      const ambient = base ? [...this.filesOf(base)].filter(isDeclarationPath) : [];
      this.overlay = undefined;
      return new Set([
        ...ambient,
        ...(this.isOneText ? [] : this.project.sourcePaths().filter(belongs)),
      ]);
    });
    if (files.size < files.add(path).size) this.overlay = undefined;
    return config;
  }

  /** The nearest may hold nothing but `references`. */
  private baseOf(standIn: string): string | undefined {
    const configs = this.inFolder(dirname(standIn));
    return configs.find((config) => this.filesOf(config).size > 0) ?? configs.at(0);
  }

  private standIn(config: string): string {
    const base = this.baseOf(config);
    // Up to TypeScript 5, all the `@types` packages are seen unless `types` says otherwise.
    const isOld = this.host.compilerFor(dirname(config)).version.startsWith("5.");
    const defaults = { ...DEFAULT_OPTIONS, ...(!isOld && { types: ["*"] }) };
    const isThere = (path: string): boolean =>
      !this.changes.has(path) || this.changes.get(path) !== undefined;
    return JSON.stringify({
      extends: base,
      compilerOptions: {
        ...(base === undefined && defaults),
        allowJs: true,
        noEmit: true,
        composite: false,
        declaration: false,
        isolatedDeclarations: false,
      },
      include: [],
      files: [...this.standIns.get(config)!].filter(isThere),
    });
  }
}
