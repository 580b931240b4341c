/** Follows an export, through barrels and aliases, to where it is defined. */
import { remembered } from "../../javascript/tree/memo.ts";
import { declarationFileOf, isRelative } from "../resolution/resolution.ts";
import { type Mention, mayPassOn } from "./glance.ts";
import type { ImportedName } from "./module-names.ts";
import type { Outline } from "./outline.ts";

export interface ExportOrigin {
  /** A path; for a package, the specifier. */
  readonly module: string;
  /** The name of the export there, or `*` for the namespace. */
  readonly name: string;
  /** The variable that it is in that module, if it is one. */
  readonly local?: string;
  readonly isPackage?: boolean;
  /** It is only what a barrel's `export * from "package"` would give, if the package has it. */
  readonly isAssumed?: boolean;
}

/** `ambiguous`: two `export *` give it. `unknown`: a file on the way cannot be read, or may have more. */
export type ExportLookup = ExportOrigin | "missing" | "ambiguous" | "unknown";

/** What this needs of a project. */
interface Modules {
  outlineOf(path: string): Outline | undefined;
  isSource(path: string): boolean;
  textOf(path: string): string | undefined;
  targetOf(importer: string, mention: Mention): string | undefined;
  likelyImportersOf(path: string): string[];
}

export function isFound(lookup: ExportLookup | undefined): lookup is ExportOrigin {
  return typeof lookup === "object";
}

export function isSameOrigin(a: ExportOrigin, b: ExportOrigin): boolean {
  return a.module === b.module && (a.name === b.name || (a.local ?? a) === (b.local ?? b));
}

/** The import that an export passes on, if it is not the file's own. */
export function passedOn({ exports, imports }: Outline, name: string): ImportedName | undefined {
  const exported = exports.get(name);
  if (exported === undefined || "reference" in exported) return exported;
  return exported.local === undefined ? undefined : imports.get(exported.local);
}

export class Exports {
  private readonly origins = new Map<string, ExportLookup>();
  private readonly namesakes = new Map<string, string[]>();

  constructor(private readonly modules: Modules) {}

  originOf(path: string, name: string): ExportLookup {
    return remembered(this.origins, `${path}\0${name}`, () => this.find(path, name, new Set()));
  }

  /** Where the export that a file imports is defined. */
  originOfImport(importer: string, reference: Mention, name: string): ExportLookup {
    const target = this.modules.targetOf(importer, reference);
    return target === undefined ? outside(reference, name) : this.originOf(target, name);
  }

  /** The names that a module is known to export: its own in source order, then those of `export *`. */
  namesOf(path: string): string[] {
    const names = new Set<string>();
    const paths = new Set([path]);
    for (const each of paths) {
      const outline = this.modules.outlineOf(each);
      for (const name of outline?.exports.keys() ?? [])
        if (each === path || name !== "default") names.add(name);
      for (const star of outline?.stars ?? []) paths.add(this.modules.targetOf(each, star) ?? path);
    }
    return [...names];
  }

  /** A module, and those that pass one of its exports on under the same name. */
  exportersOf(path: string, name: string): string[] {
    return remembered(this.namesakes, `${path}\0${name}`, () => {
      const { modules } = this;
      const origin = this.originOf(path, name);
      if (!isFound(origin)) return [];
      const found = new Set([path]);
      for (const module of found) {
        const types = declarationFileOf(module);
        if (types && modules.outlineOf(types)?.exports.has(name)) found.add(types);
        for (const importer of modules.likelyImportersOf(module)) {
          const outline = mayPassOn(modules.textOf(importer)!, name) && modules.outlineOf(importer);
          if (!outline) continue;
          const isModule = (each: Mention): boolean => modules.targetOf(importer, each) === module;
          const imported = passedOn(outline, name);
          const passesOn = outline.exports.has(name)
            ? imported?.name === name && isModule(imported.reference)
            : name !== "default" && outline.stars.some(isModule);
          if (passesOn) found.add(importer);
        }
      }
      return [...found];
    });
  }

  private find(path: string, name: string, seen: Set<string>): ExportLookup {
    // An asset exports whatever its loader makes of it.
    if (name === "*" || !this.modules.isSource(path)) return { module: path, name };
    const outline = this.modules.outlineOf(path);
    if (outline === undefined) return "unknown";
    if (seen.size === seen.add(`${path}\0${name}`).size) return "missing";
    const imported = passedOn(outline, name);
    if (imported !== undefined) return this.follow(path, imported.reference, imported.name, seen);
    const own = outline.exports.get(name);
    if (own !== undefined && "local" in own) return { module: path, name, local: own.local };
    if (name === "default" && outline.isCommonJs) return { module: path, name: "*" };
    const stars = name === "default" ? [] : outline.stars;
    const lookups = stars.map((star) => this.follow(path, star, name, seen, true));
    const origins = lookups.filter(isFound);
    const certain = origins.filter(({ isAssumed }) => !isAssumed);
    if (certain.length > 0) {
      // Of two spreads into `module.exports`, the later wins.
      const agree = outline.isCommonJs || certain.every((each) => isSameOrigin(each, certain[0]));
      return agree ? certain.at(-1)! : "ambiguous";
    }
    if (lookups.includes("ambiguous")) return "ambiguous";
    if (outline.mayHaveMore || lookups.includes("unknown") || origins.length > 1) return "unknown";
    return origins.at(0) ?? "missing";
  }

  private follow(
    importer: string,
    reference: Mention,
    name: string,
    seen: Set<string>,
    isAssumed = false,
  ): ExportLookup {
    const target = this.modules.targetOf(importer, reference);
    if (target !== undefined) return this.find(target, name, seen);
    const origin = outside(reference, name);
    return isFound(origin) ? { ...origin, isAssumed } : origin;
  }
}

function outside({ specifier }: Mention, name: string): ExportLookup {
  return isRelative(specifier) ? "unknown" : { module: specifier, name, isPackage: true };
}
