/**
 * Every import that led somewhere must lead to the same definition afterwards. A definition that
 * goes may be continued by one that comes: that is a rename, or a move to another module.
 */
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import type { Span } from "../../terms/span.ts";
import {
  type ExportLookup,
  type ExportOrigin,
  isFound,
  isSameOrigin,
  passedOn,
} from "../modules/exports.ts";
import { mayComputePaths, mayReexport } from "../modules/glance.ts";
import type { ImportedName } from "../modules/module-names.ts";
import type { Outline } from "../modules/outline.ts";
import type { Project } from "../modules/project.ts";
import { mayLeadTo } from "../modules/references.ts";
import { isRelative } from "../resolution/resolution.ts";
import type { ProjectDraft } from "./draft.ts";

/** A use of a module's namespace: of one member or, without a name, of the whole. */
export interface NamespaceUse extends Span {
  readonly module: string;
  readonly name?: string;
}

/** Finds, in a file, the uses of these members and of whole namespaces, given the modules that matter. */
export type NamespaceReader = (
  project: Project,
  path: string,
  modules: ReadonlySet<string>,
  names: ReadonlySet<string>,
) => NamespaceUse[];

/** What a file imports, by a key that stays when only the specifier or the export changes. */
function importsByKey(outline: Outline | undefined): Map<string, ImportedName> {
  const imports = new Map(outline?.imports);
  for (const [name, exported] of outline?.exports ?? [])
    if ("reference" in exported) imports.set(`export ${name}`, exported);
  return imports;
}

export class ImportCheck {
  private readonly before: Project;
  private readonly oldPaths = new Map<string, string>();
  /** By new path, the names that a module no longer exports as what they were. */
  private readonly lost = new Map<string, Set<string>>();

  constructor(
    private readonly draft: ProjectDraft,
    private readonly after: Project,
    private readonly readNamespaces: NamespaceReader,
  ) {
    this.before = draft.before;
    for (const { path, movedTo } of draft.files.values())
      if (movedTo) this.oldPaths.set(movedTo, path);
  }

  /** `edited` are the new paths of the files whose code the rules have changed or made. */
  run(edited: readonly string[]): void {
    const { after } = this;
    const importers = new Set(edited);
    const isEdited = new Set(edited);
    const exporters = new Set(edited);
    for (const path of exporters) {
      if (!this.compareExports(path)) continue;
      for (const importer of after.likelyImportersOf(path)) {
        importers.add(importer);
        if (mayReexport(after.textOf(importer)!)) exporters.add(importer);
      }
    }
    const lostNames = new Set([...this.lost.values()].flatMap((names) => [...names]));
    for (const path of edited) this.checkReferences(path);
    if (this.draft.refusals.length > 0) return;
    for (const path of importers) {
      const text = after.textOf(path)!;
      const spells = (name: string): boolean => name === "default" || text.includes(name);
      if (isEdited.has(path) || [...lostNames].some(spells)) this.checkImports(path);
    }
    if (lostNames.size === 0) return;
    this.checkNamespaces(lostNames);
    this.reportComputed();
  }

  private oldPathOf(path: string): string {
    return this.oldPaths.get(path) ?? path;
  }

  /** What was `module.exports` is then the default export, which holds the names that are not exported. */
  private leavesCommonJs(path: string | undefined): boolean {
    const now = path && this.after.outlineOf(path);
    if (!now || now.isCommonJs) return false;
    return now.exports.has("default") && !!this.before.outlineOf(this.oldPathOf(path))?.isCommonJs;
  }

  private continues(old: ExportOrigin, now: ExportLookup): boolean {
    if (!isFound(now)) return false;
    // Which specifier of a package a rule picks is its own affair, and cannot be checked.
    if (old.isPackage) return true;
    const moved = { ...old, module: this.draft.newPathOf(old.module) ?? "" };
    if (isSameOrigin(moved, now)) return true;
    const isThere = (project: Project, origin: ExportOrigin): boolean => {
      const found =
        project.textOf(origin.module) && project.exports.originOf(origin.module, origin.name);
      return typeof found === "object" && isSameOrigin(found, origin);
    };
    if (now.isAssumed) return false;
    // What `require` gave as a whole may become a default export, and the reverse.
    const isWhole = ({ name }: ExportOrigin): boolean => name === "*" || name === "default";
    const isCommonJs = (project: Project, { module }: ExportOrigin): boolean =>
      project.outlineOf(module)?.isCommonJs ?? false;
    if (moved.module === now.module && isWhole(old) && isWhole(now))
      if (isCommonJs(this.before, old) || isCommonJs(this.after, now)) return true;
    const wasThere = isThere(this.before, { ...now, module: this.oldPathOf(now.module) });
    return !isThere(this.after, moved) && !wasThere;
  }

  /** Tells whether those who import the module may notice a difference. */
  private compareExports(path: string): boolean {
    const { before, after, draft } = this;
    const oldPath = this.oldPathOf(path);
    const oldNames = new Set(before.exports.namesOf(oldPath));
    const newNames = after.exports.namesOf(path);
    const keepsWhole = this.leavesCommonJs(path) && newNames.includes("module.exports");
    let differs = keepsWhole;
    for (const name of new Set([...oldNames, ...newNames])) {
      const [old, now] = [
        before.exports.originOf(oldPath, name),
        after.exports.originOf(path, name),
      ];
      if (now === "ambiguous" && old !== now)
        draft.refuse(oldPath, `two of its \`export *\` would both give \`${name}\``);
      if (oldNames.has(name) && isFound(old) && !this.continues(old, now) && !keepsWhole)
        remembered(this.lost, path, () => new Set<string>()).add(name);
      // A new name may hide, or clash with, another one in a barrel.
      differs ||= !oldNames.has(name);
    }
    return differs || this.lost.has(path);
  }

  private checkReferences(path: string): void {
    const { before, after, draft } = this;
    const oldPath = this.oldPathOf(path);
    const old = new Set(before.mentionsOf(oldPath).map(({ specifier }) => specifier));
    for (const reference of after.outlineOf(path)?.references ?? []) {
      const { specifier, kind } = reference;
      // A moved file's specifiers that led nowhere have been rewritten too.
      if (old.has(specifier) || !isRelative(specifier) || kind === "file" || path !== oldPath)
        continue;
      if (after.targetOf(path, reference) === undefined)
        draft.refuse(oldPath, `the new specifier "${specifier}" would lead nowhere`, reference);
    }
  }

  private checkImports(path: string): void {
    const { before, after, draft } = this;
    const oldPath = this.oldPathOf(path);
    const outline = after.outlineOrError(path);
    if (outline instanceof SourceSyntaxError) {
      const at = { start: outline.offset ?? 0, end: outline.offset ?? 0 };
      return draft.refuse(
        oldPath,
        `may have to change, but does not parse: ${outline.message}`,
        at,
      );
    }
    const earlier = importsByKey(before.outlineOf(oldPath));
    const originBefore = ({ reference, name }: ImportedName): ExportLookup =>
      before.exports.originOfImport(oldPath, reference, name);
    for (const [key, imported] of importsByKey(outline)) {
      const { reference, name } = imported;
      const now = after.exports.originOfImport(path, reference, name);
      const counterpart = earlier.get(key);
      const old = counterpart && originBefore(counterpart);
      const isWrong = isFound(old)
        ? !this.continues(old, now) && !(now === "unknown" && counterpart!.name !== name)
        : old === undefined && (now === "missing" || now === "ambiguous");
      const target = after.targetOf(path, reference);
      const isServed =
        reference.kind === "require"
          ? after.exports.namesOf(target ?? "").includes("module.exports")
          : now !== "missing";
      if (!isWrong || (this.leavesCommonJs(target) && isServed)) continue;
      const what = name === "*" ? "the namespace of" : `\`${name}\` from`;
      this.refuseUse(path, `${what} "${reference.specifier}"`, old, now, imported);
    }
  }

  private refuseUse(
    path: string,
    what: string,
    old: ExportLookup | undefined,
    now: ExportLookup,
    at: Span,
  ): void {
    const { before, draft } = this;
    const shown = ({ module, name, isPackage }: ExportOrigin): string =>
      `\`${name}\` of ${isPackage ? module : before.shown(module)}`;
    const outcome =
      isFound(now) && isFound(old) && !now.isAssumed
        ? `would be ${shown(now)}, and no longer ${shown(old)}`
        : now === "ambiguous"
          ? "would be ambiguous"
          : "would lead nowhere";
    const oldPath = this.oldPathOf(path);
    const why = before.paths.whyFixed(oldPath);
    const cause = why === undefined ? "" : `; this file would have to change, but ${why}`;
    draft.refuse(oldPath, `${what} ${outcome}${cause}`, at);
  }

  /** The modules that have lost a name, and those that export the namespace of one, in any depth. */
  private namespaceHolders(): Set<string> {
    const { after } = this;
    const holders = new Set(this.lost.keys());
    for (const module of holders) {
      for (const importer of after.likelyImportersOf(module)) {
        const outline = mayReexport(after.textOf(importer)!) && after.outlineOf(importer);
        if (!outline) continue;
        const isHeld = (name: string): boolean => {
          const origin = passedOn(outline, name) && after.exports.originOf(importer, name);
          return isFound(origin) && origin.name === "*" && holders.has(origin.module);
        };
        const hasStar = outline.stars.some((star) => after.targetOf(importer, star) === module);
        if (hasStar || [...outline.exports.keys()].some(isHeld)) holders.add(importer);
      }
    }
    return holders;
  }

  private checkNamespaces(lostNames: ReadonlySet<string>): void {
    const { before, after, draft } = this;
    const holders = this.namespaceHolders();
    const users = new Set([...holders].flatMap((module) => after.likelyImportersOf(module)));
    for (const path of [...users].sort()) {
      for (const use of this.readNamespaces(after, path, holders, lostNames)) {
        const { module, name } = use;
        const lost = this.lost.get(module);
        if (lost === undefined || (name !== undefined && !lost.has(name))) continue;
        const shown = before.shown(module);
        if (name === undefined) {
          const names = [...lost]
            .slice(0, 3)
            .map((each) => `\`${each}\``)
            .join(", ");
          const message = `the exports of ${shown} are used as a whole here, and would no longer hold ${names}${lost.size > 3 ? " and more" : ""}; check it`;
          draft.report(this.oldPathOf(path), message, use);
        } else {
          const old = before.exports.originOf(this.oldPathOf(module), name);
          this.refuseUse(
            path,
            `\`${name}\` of ${shown}`,
            old,
            after.exports.originOf(module, name),
            use,
          );
        }
      }
    }
  }

  private reportComputed(): void {
    const { after } = this;
    for (const path of after.sourcePaths()) {
      if (!mayComputePaths(after.textOf(path) ?? "")) continue;
      for (const computed of after.outlineOf(path)?.computed ?? []) {
        if (![...this.lost.keys()].some((module) => mayLeadTo(path, computed, module))) continue;
        const message =
          "this path is computed, and may lead to a module whose exports change; check it";
        this.draft.report(this.oldPathOf(path), message, computed);
      }
    }
  }
}
