import type * as EnhancedResolve from "enhanced-resolve";
import { dirname, join, normalize, resolve } from "pathe";
import { remembered } from "../../javascript/tree/memo.ts";
import { type FileSystem, isInside } from "../files/file-system.ts";
import loadResolver from "./load-resolver.cts";
import { packageNameOf, Packages } from "./packages.ts";
import { type Alias, type Tsconfig, Tsconfigs } from "./tsconfig.ts";

/**
 * - `import`: an import or export declaration
 * - `dynamic`: `import()` and `import.meta.resolve`
 * - `type`: an import type, also in JSDoc, and `declare module`
 * - `require`: `require`, `require.resolve` and `import x = require`
 * - `mock`: `jest.mock`, `vi.mock` and their like
 * - `file`: a plain path, as in `new URL(…, import.meta.url)` and `/// <reference path>`
 */
export type ReferenceKind = "import" | "dynamic" | "type" | "require" | "mock" | "file";

const TYPED = [".ts", ".tsx", ".js", ".jsx", ".d.ts"];
const UNTYPED = [".js", ".jsx", ".ts", ".tsx", ".d.ts"];
const OTHERS = [".mjs", ".mts", ".cjs", ".cts", ".json", ".vue"];

/** Beside `a.js`, `a.d.ts` only describes it; but `a.ts` is what TypeScript code means by it. */
function extensionOptions(isTyped: boolean): Partial<EnhancedResolve.ResolveOptions> {
  const order = (script: string, source: string, ...rest: string[]): string[] =>
    isTyped ? [source, script, ...rest] : [script, source, ...rest];
  return {
    extensions: [...(isTyped ? TYPED : UNTYPED), ...OTHERS],
    extensionAlias: {
      ".js": isTyped ? TYPED : UNTYPED,
      ".jsx": order(".jsx", ".tsx"),
      ".mjs": order(".mjs", ".mts", ".d.mts"),
      ".cjs": order(".cjs", ".cts", ".d.cts"),
    },
  };
}

/** For a caller whose work has a time limit, which is not meant for loading. */
export function preloadResolver(): void {
  // A getter loads it.
  void (loadResolver() as typeof EnhancedResolve).ResolverFactory;
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** `a.d.ts` for `a.js`, where it says what the file exports. */
export function declarationFileOf(path: string): string | undefined {
  return /\.[cm]?jsx?$/.test(path) ? path.replace(/\.([cm]?)jsx?$/, ".d.$1ts") : undefined;
}

/** `./a.svg?raw` is `./a.svg` and `?raw`. */
export function splitQuery(specifier: string): [path: string, query: string] {
  const at = specifier.search(/\?|(?<=\.\w+)#/);
  return at < 0 ? [specifier, ""] : [specifier.slice(0, at), specifier.slice(at)];
}

/** What the `*` of a pattern stands for in a text; `""` if it has none and they are the same. */
export function starIn(pattern: string, text: string): string | undefined {
  const [head, tail] = pattern.split("*") as [string, string?];
  if (tail === undefined) return pattern === text ? "" : undefined;
  const fits = text.length >= pattern.length - 1 && text.startsWith(head) && text.endsWith(tail);
  return fits ? text.slice(head.length, text.length - tail.length) : undefined;
}

/** TypeScript tries one entry of `paths`: an exact one, or that with the longest prefix. */
function aliasedPaths(aliases: readonly Alias[], specifier: string): string[] {
  const rank = ({ pattern }: Alias): number =>
    pattern.includes("*") ? pattern.indexOf("*") : Number.MAX_SAFE_INTEGER;
  const [best] = aliases
    .filter(({ pattern }) => starIn(pattern, specifier) !== undefined)
    .sort((a, b) => rank(b) - rank(a));
  return (
    best?.targets.map((each) => each.replace("*", () => starIn(best.pattern, specifier)!)) ?? []
  );
}

/** How one file resolves. Most files of a project share theirs. */
interface Manner {
  readonly isTyped: boolean;
  readonly conditions: readonly string[];
  /** A path in an `outDir` stands for its source, so a workspace need not have been built. */
  readonly seesSources?: boolean;
  /** `require("..")` means the `main` of that folder, also if it has a `module` for bundlers. */
  readonly takesMain?: boolean;
}

export class Resolution {
  readonly tsconfigs: Tsconfigs;
  readonly packages: Packages;
  private readonly resolvers = new Map<string, EnhancedResolve.Resolver>();
  private readonly targets = new Map<string, string | undefined>();

  constructor(readonly files: FileSystem) {
    this.tsconfigs = new Tsconfigs(files);
    this.packages = new Packages(files, this.tsconfigs);
  }

  /** The real path of the project's file that a specifier means in `importer`. */
  resolve(importer: string, specifier: string, kind: ReferenceKind = "import"): string | undefined {
    const [request] = splitQuery(specifier);
    const folder = dirname(importer);
    if (kind === "file") return this.fileNamed(folder, request);
    const config = isRelative(request) ? undefined : this.tsconfigs.ownerOf(importer);
    const isTyped = /\.[cm]?tsx?$/.test(importer);
    const mode = kind === "require" || /\.c[jt]s$/.test(importer) ? "require" : "import";
    return remembered(
      this.targets,
      `${folder}\0${request}\0${mode}${isTyped}${config?.path}`,
      () => {
        const conditions = [...(config?.conditions ?? []), mode, "node", "module"];
        const manner = { isTyped, conditions };
        if (!isRelative(request)) return this.findBare(folder, request, config, manner);
        const takesMain = mode === "require" && !isTyped;
        return (
          (takesMain ? this.findRelative(folder, request, { ...manner, takesMain }) : undefined) ??
          this.findRelative(folder, request, manner) ??
          this.merged(importer, request, manner)
        );
      },
    );
  }

  /** The source file that a path in an `outDir` is compiled from. */
  sourceOfBuilt(path: string): string | undefined {
    const unbuilt = this.packages.unbuilt(path)?.replace(/\.d\.([cm]?)ts$/, ".$1js");
    if (unbuilt === undefined) return undefined;
    const stem = unbuilt.replace(/\.[cm]?jsx?$/, "");
    return [...[".ts", ".tsx", ".mts", ".cts"].map((each) => stem + each), unbuilt].find(
      (each) => this.files.kindOf(each) === "file",
    );
  }

  /** The resolver is slow, and slower where it finds nothing. Many folders name one file. */
  private findRelative(folder: string, request: string, manner: Manner): string | undefined {
    const path = resolve(folder, request);
    if (path !== this.files.root && this.files.kindOf(dirname(path)) !== "folder") return undefined;
    const isFolder = /(?:^|\/)\.{0,2}$/.test(request);
    const key = `${path}\0${isFolder}${manner.isTyped}${manner.takesMain}`;
    return remembered(this.targets, key, () => this.find(folder, request, manner));
  }

  private findBare(
    folder: string,
    request: string,
    config: Tsconfig | undefined,
    manner: Manner,
  ): string | undefined {
    if (request === "" || /^\/|^[\w+-]+:/.test(request)) return undefined;
    const paths = aliasedPaths(config?.aliases ?? [], request);
    if (config?.baseUrl !== undefined) paths.push(join(config.baseUrl, request));
    for (const path of paths) {
      const found = this.find(folder, path, manner);
      if (found !== undefined) return found;
    }
    if (request.startsWith("#")) return this.findEntry(folder, request, manner);
    const name = packageNameOf(request);
    const home = this.packages.named(name, folder);
    if (home === undefined) return undefined;
    // From inside a package, its own name leads through its `exports`.
    const own = home.json.has("exports") ? home.name : ".";
    return this.findEntry(home.folder, own + request.slice(name.length), manner);
  }

  private findEntry(folder: string, request: string, manner: Manner): string | undefined {
    const more = { ...manner, conditions: [...manner.conditions, "types", "source", "require"] };
    const find = (each: Manner): string | undefined =>
      this.find(folder, request, { ...each, seesSources: true });
    return find(manner) ?? find(more);
  }

  /** With `rootDirs`, several folders count as one. */
  private merged(importer: string, request: string, manner: Manner): string | undefined {
    const roots = this.tsconfigs.ownerOf(importer)?.pathsIn("rootDirs") ?? [];
    const path = resolve(dirname(importer), request);
    const [own] = roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length);
    if (own === undefined) return undefined;
    return roots
      .map((root) => this.find(root, root + path.slice(own.length), manner))
      .find(Boolean);
  }

  private fileNamed(folder: string, request: string): string | undefined {
    const path = resolve(folder, request);
    return /^\/|^[\w+-]+:/.test(request) || this.files.kindOf(path) !== "file"
      ? undefined
      : this.inProject(path);
  }

  private find(folder: string, request: string, manner: Manner): string | undefined {
    const resolver = remembered(this.resolvers, JSON.stringify(manner), () =>
      this.resolverFor(manner),
    );
    let found: string | false;
    try {
      found = resolver.resolveSync({}, folder, request);
    } catch {
      // It throws for whatever leads nowhere.
      return undefined;
    }
    if (found === false) return undefined;
    // It escapes a `#` in a path with a null character.
    const path = normalize(found.replaceAll("\0", ""));
    return this.inProject((manner.seesSources && this.sourceOfBuilt(path)) || path);
  }

  private inProject(path: string): string | undefined {
    const { root } = this.files;
    const real = this.files.realPath(path);
    return isInside(root, real) && !real.includes("/node_modules/", root.length) ? real : undefined;
  }

  private resolverFor(manner: Manner): EnhancedResolve.Resolver {
    const { isTyped, conditions, seesSources, takesMain } = manner;
    const { files } = this;
    const kindOf = (path: string): string | undefined => {
      if (!seesSources) return files.kindOf(path);
      if (this.sourceOfBuilt(path) !== undefined) return "file";
      const isFolder = files.kindOf(this.packages.unbuilt(path) ?? path) === "folder";
      return isFolder ? "folder" : files.kindOf(path);
    };
    return newResolver(files, kindOf, {
      ...extensionOptions(isTyped),
      conditionNames: [...conditions],
      extensionAliasForExports: true,
      mainFields: takesMain ? ["main"] : ["source", "module", "main", "types", "typings"],
      modules: [],
    });
  }
}

/** enhanced-resolve, on a file system of ours. */
export function newResolver(
  files: FileSystem,
  kindOf: (path: string) => string | undefined,
  options: Partial<EnhancedResolve.ResolveOptions>,
): EnhancedResolve.Resolver {
  type Answer<Value> = (error: Error | null, value?: Value) => void;
  const missing = Object.assign(new Error("no such file"), { code: "ENOENT" });
  const manifests = new Map<string, object | undefined>();
  // Each answers at once, which is all that `resolveSync` asks.
  const fileSystem = {
    stat(path: string, answer: Answer<object>): void {
      const kind = kindOf(resolve(path));
      if (kind === undefined) answer(missing);
      else answer(null, { isFile: () => kind === "file", isDirectory: () => kind === "folder" });
    },
    readJson(path: string, answer: Answer<object>): void {
      const json = remembered(manifests, path, () => plainJson(files.read(resolve(path))));
      answer(json === undefined ? missing : null, json);
    },
  };
  return (loadResolver() as typeof EnhancedResolve).ResolverFactory.createResolver({
    ...options,
    fileSystem: fileSystem as unknown as EnhancedResolve.FileSystem,
    symlinks: false,
    pnpApi: null,
    tsconfig: false,
  });
}

function plainJson(text: string | undefined): object | undefined {
  try {
    return text === undefined ? undefined : Object(JSON.parse(text));
  } catch {
    return undefined;
  }
}
