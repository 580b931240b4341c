/** What `tsconfig.json` and `jsconfig.json` say of resolution. get-tsconfig reads only the real disk. */
import { dirname, join, resolve } from "pathe";
import { remembered } from "../../javascript/tree/memo.ts";
import { type FileSystem, foldersFrom, isInside } from "../files/file-system.ts";
import { entriesIn, type Json, readJsonObject, stringsIn } from "../files/json.ts";

/** A key of `paths`, `imports` or `exports`, and the absolute paths that it may stand for. */
export interface Alias {
  readonly pattern: string;
  readonly targets: readonly string[];
}

/** A value, with the folder of the file that gave it. */
interface Setting {
  readonly value: Json;
  readonly folder: string;
}

type Settings = ReadonlyMap<string, Setting>;

/** What {@link Tsconfigs.ownerOf} gives for a file, and whether it is more than the nearest. */
export interface OwningTsconfig {
  readonly config: Tsconfig;
  readonly includesFile: boolean;
}

const INHERITED = ["files", "include", "exclude"];
const JSX_OPTIONS = ["jsxFactory", "jsxFragmentFactory", "reactNamespace"];

export class Tsconfig {
  readonly aliases: readonly Alias[];
  readonly baseUrl: string | undefined;
  readonly conditions: readonly string[];

  constructor(
    readonly path: string,
    private readonly settings: Settings,
  ) {
    [this.baseUrl] = this.pathsIn("baseUrl");
    const paths = settings.get("paths");
    this.aliases = entriesIn(paths?.value).map(([pattern, targets]) => ({
      pattern,
      targets: stringsIn(targets).map((each) => this.located(each, this.baseUrl ?? paths!.folder)),
    }));
    this.conditions = stringsIn(settings.get("customConditions")?.value);
  }

  /** The value of a compiler option; in lower case, as TypeScript compares those that are words. */
  option(name: string): Json | undefined {
    const value = this.settings.get(name)?.value;
    return typeof value === "string" ? value.toLowerCase() : value;
  }

  /** The variables that JSX compiles to: none for the automatic runtime, and nothing if it does not say. */
  jsxFactories(): string[] | undefined {
    const [factory, fragment, namespace] = JSX_OPTIONS.map(
      (name) => stringsIn(this.settings.get(name)?.value).at(0)?.split(".")[0],
    );
    if (factory ?? namespace) return [(factory ?? namespace)!, fragment ?? namespace ?? "React"];
    const jsx = this.option("jsx");
    return jsx === "react-jsx" || jsx === "react-jsxdev" ? [] : undefined;
  }

  /** The absolute paths in a setting. */
  pathsIn(name: string): string[] {
    const setting = this.settings.get(name);
    return stringsIn(setting?.value).map((each) => this.located(each, setting!.folder));
  }

  includes(file: string): boolean {
    if (this.pathsIn("files").includes(file)) return true;
    const isListed = this.settings.has("include") || this.settings.has("files");
    const globs = isListed ? this.pathsIn("include") : [dirname(this.path)];
    const matches = (glob: string): boolean => matchesGlob(glob, file);
    return globs.some(matches) && !this.pathsIn("exclude").some(matches);
  }

  private located(path: string, folder: string): string {
    return resolve(folder, path.replace("${configDir}", dirname(this.path)));
  }
}

/** TypeScript's globs have only `*`, `?` and `**`, and a folder stands for all that is in it. */
export function matchesGlob(glob: string, file: string): boolean {
  if (!/[*?]/.test(glob)) return isInside(glob, file);
  const parts: Record<string, string> = { "/**": "(?:/.*)?", "*": "[^/]*", "?": "[^/]" };
  const source = glob.replace(/\/\*\*|[^\w/]/g, (part) => parts[part] ?? `\\${part}`);
  return new RegExp(`^${source}(?:/|$)`).test(file);
}

export class Tsconfigs {
  private readonly byPath = new Map<string, Tsconfig>();
  private readonly byFolder = new Map<string, readonly Tsconfig[]>();
  private readonly byFile = new Map<string, Tsconfig | undefined>();

  constructor(private readonly files: FileSystem) {}

  /** The nearest that includes a file, or else the nearest: a test is often left out of its package's. */
  ownerOf(file: string): Tsconfig | undefined {
    return remembered(this.byFile, file, () => {
      const folders = foldersFrom(dirname(file), this.files);
      const [nearest = [], ...others] = folders
        .map((folder) => this.inFolder(folder))
        .filter((configs) => configs.length > 0);
      const isOwner = (config: Tsconfig): boolean => config.includes(file);
      return (
        [nearest, ...others].flat().find(isOwner) ??
        nearest.find(({ aliases }) => aliases.length > 0) ??
        nearest.at(0)
      );
    });
  }

  /** That of the folder itself, and those that it refers to: it may hold nothing but `references`. */
  inFolder(folder: string): readonly Tsconfig[] {
    return remembered(this.byFolder, folder, () => {
      const own = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name));
      const paths = new Set(own.filter((path) => this.isFile(path)).slice(0, 1));
      for (const path of paths) {
        for (const reference of this.at(path).pathsIn("references")) {
          const found = [reference, join(reference, "tsconfig.json")].find((each) =>
            this.isFile(each),
          );
          if (found !== undefined) paths.add(found);
        }
      }
      return [...paths].map((path) => this.at(path));
    });
  }

  at(path: string): Tsconfig {
    return remembered(this.byPath, path, () => new Tsconfig(path, this.settingsOf(path, [])));
  }

  private settingsOf(path: string, extending: readonly string[]): Settings {
    const json = extending.includes(path) ? undefined : readJsonObject(this.files, path);
    const folder = dirname(path);
    const inherited = stringsIn(json?.get("extends")).flatMap((name) => {
      const base = this.baseNamed(name, folder);
      return base === undefined ? [] : [...this.settingsOf(base, [...extending, path])];
    });
    const keys = extending.length === 0 ? [...INHERITED, "references"] : INHERITED;
    const own = [
      ...entriesIn(json).filter(([key]) => keys.includes(key)),
      ...entriesIn(json?.get("compilerOptions")),
    ];
    return new Map([...inherited, ...own.map(([key, value]) => [key, { value, folder }] as const)]);
  }

  /** A base that is not installed is passed over, so that what the file itself says still counts. */
  private baseNamed(name: string, folder: string): string | undefined {
    const starts = /^[./]/.test(name)
      ? [resolve(folder, name)]
      : foldersFrom(folder, this.files).map((each) => join(each, "node_modules", name));
    const found = starts
      .flatMap((start) => [start, `${start}.json`, join(start, "tsconfig.json")])
      .find((path) => this.isFile(path));
    return found && this.files.realPath(found);
  }

  private isFile(path: string): boolean {
    return this.files.kindOf(path) === "file";
  }
}
