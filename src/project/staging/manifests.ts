/** The paths in `package.json` and `tsconfig.json`, after a move or a deletion. */
import { basename, dirname, join, relative, resolve } from "pathe";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { Edit } from "../../javascript/text/edits.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Span } from "../../terms/span.ts";
import { isInside } from "../files/file-system.ts";
import { JSON_OPENING, jsonKeyOf, parseJson } from "../files/json.ts";
import { isManifest } from "../modules/project.ts";
import { isRelative, Resolution, starIn } from "../resolution/resolution.ts";
import { specifierTo, styleOf } from "../resolution/specifiers.ts";
import type { ProjectDraft } from "./draft.ts";

/** Fields whose strings are resolved as specifiers are. */
const MODULE_FIELD =
  /^(?:main|module|source|browser|types|typings|unpkg|jsdelivr|bin|exports|imports|compilerOptions\.paths)(?:\.|$)/;
const PATH_FIELD =
  /^(?:files|sideEffects|workspaces|include|exclude|extends|references|compilerOptions\.(?:baseUrl|rootDirs?|typeRoots))(?:\.|$)/;
const PROSE_FIELD = /^(?:name|description|keywords|version|type|compilerOptions\.\w+)$/;

interface Entry extends Span {
  /** The keys that lead to it, with dots between. */
  readonly field: string;
  readonly value: string;
}

function entriesBelow(node: Node, field: string): Entry[] {
  if (node.type === "ArrayExpression")
    return node.elements.flatMap((each) => entriesBelow(each, field));
  if (node.type === "ObjectExpression") {
    return node.properties.flatMap((each) =>
      each.type === "ObjectProperty"
        ? entriesBelow(each.value, (field && `${field}.`) + jsonKeyOf(each))
        : [],
    );
  }
  if (node.type !== "StringLiteral") return [];
  const { start, end } = originOf(node)!;
  const shift = JSON_OPENING.length;
  return [{ field, value: node.value, start: start - shift, end: end - shift }];
}

class ManifestMender {
  private readonly gone: readonly string[];
  private readonly arrivals: ReadonlySet<string | undefined>;
  private readonly after: Resolution;

  constructor(private readonly draft: ProjectDraft) {
    this.gone = [...draft.files.keys()].filter((path) => draft.newPathOf(path) !== path);
    this.arrivals = new Set(this.gone.map((path) => draft.newPathOf(path)));
    this.after = new Resolution(draft.view("new"));
  }

  mend(path: string): void {
    const { draft } = this;
    const parsed = parseJson(draft.textOf(path));
    const why = draft.before.paths.whyFixed(path);
    const edits: Edit[] = [];
    for (const entry of parsed ? entriesBelow(parsed.expression, "") : []) {
      const { field, value, start, end } = entry;
      const isPath = MODULE_FIELD.test(field) || PATH_FIELD.test(field);
      const mended = isPath ? this.mended(path, entry) : undefined;
      if (mended !== undefined && why === undefined) {
        edits.push({ start, end, text: JSON.stringify(mended) });
      } else if (mended !== undefined) {
        const message = `\`${field}\` should become "${mended}", but this file ${why}`;
        draft.report(path, message, entry);
      } else if (isPath || !PROSE_FIELD.test(field)) {
        const lost = this.lostBy(path, entry);
        if (lost === undefined) continue;
        const fate = draft.newPathOf(lost) === undefined ? "deleted" : "moved";
        const message = `"${value}" in \`${field}\` stands for ${draft.before.shown(lost)}, which is ${fate}; change it by hand`;
        draft.report(path, message, entry);
      }
    }
    draft.edit(path, edits);
  }

  private baseOf(manifest: string, { field }: Entry): string {
    const isAlias = field.startsWith("compilerOptions.paths");
    const baseUrl = isAlias
      ? this.draft.before.resolution.tsconfigs.at(manifest).baseUrl
      : undefined;
    return baseUrl ?? dirname(manifest);
  }

  /** Where a file, a folder or a glob will be. */
  private placeOf(path: string): string | undefined {
    const { draft } = this;
    if (draft.before.files.kindOf(path) === "file") return draft.newPathOf(path);
    const moved = [...draft.movedFolders].find(([folder]) => isInside(folder, path));
    return moved ? join(moved[1], relative(moved[0], path)) : path;
  }

  /** The new value, if the old one no longer means what it did and there is one that does. */
  private mended(manifest: string, entry: Entry): string | undefined {
    const { value, field } = entry;
    const { draft, after } = this;
    const needsDot = /^(?:exports|imports|extends)\b/.test(field);
    if (value.startsWith("!") || (needsDot && !isRelative(value))) return undefined;
    const base = this.baseOf(manifest, entry);
    const newBase =
      base === dirname(manifest) ? dirname(draft.newPathOf(manifest)!) : this.placeOf(base)!;
    const alike = (way: string): string => {
      const bare = way.replace(/^\.\//, "") || ".";
      return isRelative(value) && !isRelative(bare) ? `./${bare}` : bare;
    };
    const place = this.placeOf(resolve(base, value));
    if (place === undefined) return undefined;
    if (place !== resolve(newBase, value)) return alike(relative(newBase, place));
    const specifier = isRelative(value) ? value : `./${value}`;
    const target = this.targetOf(manifest, entry);
    const newTarget = target && draft.newPathOf(target);
    const importer = join(newBase, basename(manifest));
    if (!newTarget || after.resolve(importer, specifier) === newTarget) return undefined;
    const { ending } = styleOf(specifier, target);
    const way = specifierTo(after, importer, newTarget, {
      ending: ending === "folder" ? "none" : ending,
    });
    return way && alike(way);
  }

  private targetOf(manifest: string, entry: Entry): string | undefined {
    if (!MODULE_FIELD.test(entry.field)) return undefined;
    const importer = join(this.baseOf(manifest, entry), basename(manifest));
    return this.draft.before.resolution.resolve(importer, `./${entry.value}`);
  }

  /** A file that goes, and that an entry means as its build output, by a pattern, or in a command. */
  private lostBy(manifest: string, entry: Entry): string | undefined {
    const { draft } = this;
    const { packages } = draft.before.resolution;
    const base = this.baseOf(manifest, entry);
    const stem = (path: string): string => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
    const isModule = MODULE_FIELD.test(entry.field);
    const words = isModule ? [entry.value] : entry.value.split(/[\s"'=,;&|]+|<rootDir>\//);
    const named = words.filter(Boolean).map((word) => resolve(base, word));
    // The rules may have mended a command, and `a.cjs` is then no built form of `a.js`.
    const patterns = named.filter((path) => !this.arrivals.has(path));
    const meant = patterns.flatMap((path) => [path, packages.unbuilt(path) ?? path]).map(stem);
    const movesAlong = (path: string): boolean =>
      relative(dirname(manifest), path) ===
      relative(dirname(draft.newPathOf(manifest)!), draft.newPathOf(path) ?? "/");
    // A pattern in `exports` makes each file's path public; one in `paths` only shortens it.
    const isMeant = (path: string): boolean =>
      entry.field.startsWith("exports")
        ? meant.some((pattern) => starIn(pattern, stem(path)) !== undefined)
        : meant.includes(stem(path)) && (isModule || /[./]/.test(entry.value));
    return this.gone.find((path) => isMeant(path) && !movesAlong(path));
  }
}

export function mendManifests(draft: ProjectDraft): void {
  if ([...draft.files.keys()].every((path) => draft.newPathOf(path) === path)) return;
  const mender = new ManifestMender(draft);
  const manifests = [...draft.before.files.ownFiles()].filter(isManifest).sort();
  for (const path of manifests) if (draft.newPathOf(path) !== undefined) mender.mend(path);
}
