/** How Node would import a package that is installed in the project. */
import type * as EnhancedResolve from "enhanced-resolve";
import { dirname, join } from "pathe";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { foldersFrom } from "../files/file-system.ts";
import { packageNameOf } from "../resolution/packages.ts";
import { newResolver } from "../resolution/resolution.ts";
import { outlineOf, parseForOutline } from "./outline.ts";
import type { Project } from "./project.ts";

export interface InstalledModule {
  /** As an `import` has to write it. */
  readonly specifier: string;
  /** `dual`: an `import` gets another file than `require` does. */
  readonly kind: "commonjs" | "json" | "module" | "dual";
  /** The exports of a `module` or a `dual`, as far as they are known. */
  readonly names: readonly string[];
}

export class InstalledPackages {
  private readonly resolvers = new Map<string, EnhancedResolve.Resolver>();
  private readonly names = new Map<string, string[]>();

  private constructor(private readonly project: Project) {}

  static of(project: Project): InstalledPackages {
    const create = (): InstalledPackages => new InstalledPackages(project);
    return remembered(project.answers, InstalledPackages, create) as InstalledPackages;
  }

  /** What `require(specifier)` loads in a file. Nothing if it is not installed, or no `import` can load it. */
  moduleFor(importer: string, specifier: string): InstalledModule | undefined {
    if (/^[./]|^[\w+-]+:|(?:^|\/)\.\.(?:\/|$)|\\/.test(specifier)) return undefined;
    const folder = dirname(importer);
    const required = this.resolve(folder, specifier, "require");
    if (required === undefined || required.endsWith(".node")) return undefined;
    // Without `exports`, an `import` needs the file's whole name.
    const spellings = ["", ".js", ".json", "/index.js"].map(
      (ending) => specifier.replace(/\/$/, "") + ending,
    );
    for (const spelling of spellings) {
      const imported = this.resolve(folder, spelling, "import");
      if (imported === undefined || (imported !== required && spelling !== specifier)) continue;
      const isModule = this.isModule(imported);
      const format = imported.endsWith(".json") ? "json" : isModule ? "module" : "commonjs";
      return {
        specifier: spelling,
        kind: imported === required ? format : "dual",
        names: isModule ? this.namesOf(imported) : [],
      };
    }
    return undefined;
  }

  private resolve(folder: string, request: string, mode: "require" | "import"): string | undefined {
    const { files } = this.project;
    const isExact = mode === "import" && request !== packageNameOf(request);
    const resolver = remembered(this.resolvers, `${mode} ${isExact}`, () =>
      newResolver(files, (path) => files.kindOf(path), {
        conditionNames: [mode, "node", "module-sync"],
        extensions: [".js", ".json", ".node"],
        mainFields: ["main"],
        modules: ["node_modules"],
        fullySpecified: isExact,
      }),
    );
    try {
      const found = resolver.resolveSync({}, folder, request);
      return found ? files.realPath(found.replaceAll("\\", "/")) : undefined;
    } catch {
      // It throws for whatever leads nowhere.
      return undefined;
    }
  }

  private isModule(path: string): boolean {
    const { files, resolution } = this.project;
    if (!path.endsWith(".js")) return path.endsWith(".mjs");
    const hasManifest = (folder: string): boolean =>
      files.kindOf(join(folder, "package.json")) === "file";
    const folder = foldersFrom(dirname(path), files).find(hasManifest);
    return !!folder && resolution.packages.around(folder)[0]?.json.get("type") === "module";
  }

  private namesOf(path: string): string[] {
    const known = this.names.get(path);
    if (known !== undefined) return known;
    // Entered first, as `export *` may go round in a circle.
    const names: string[] = [];
    this.names.set(path, names);
    try {
      const outline = outlineOf(parseForOutline(path, this.project.files.read(path) ?? ""));
      names.push(...outline.exports.keys());
      for (const { specifier } of outline.stars) {
        const target = this.resolve(dirname(path), specifier, "import");
        if (target !== undefined && this.isModule(target))
          names.push(...this.namesOf(target).filter((name) => name !== "default"));
      }
    } catch (error) {
      if (!(error instanceof SourceSyntaxError)) throw error;
    }
    return names;
  }
}
