/** Keeps each specifier leading to its file, or says why it cannot. */
import { dirname, relative, resolve } from "pathe";
import type { Edit } from "../../javascript/text/edits.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { isInside } from "../files/file-system.ts";
import { mayComputePaths, type Mention } from "../modules/glance.ts";
import type { Project } from "../modules/project.ts";
import { type ComputedPath, mayLeadTo, type ModuleReference } from "../modules/references.ts";
import { isRelative, Resolution, splitQuery } from "../resolution/resolution.ts";
import { specifierTo, styleOf } from "../resolution/specifiers.ts";
import type { ProjectDraft } from "./draft.ts";

const MODULE_SUFFIX = /\.[cm][jt]s$/;

/** Gives a test of whether an ignore comment protects an offset of a file. */
export type Protection = (path: string, text: string) => (offset: number) => boolean;

/** The edit that puts a specifier between the quotes of a reference. */
export function respelled(text: string, { start, end }: ModuleReference, specifier: string): Edit {
  const quote = text[start - 1];
  return {
    start,
    end,
    text: specifier.replace(/[\\"'`]/g, (c) => (c === quote || c === "\\" ? `\\${c}` : c)),
  };
}

export class Mender {
  readonly after: Resolution;
  private readonly moved: readonly string[];

  /** `edited` has the texts that the rules made, at the old paths. */
  constructor(
    private readonly draft: ProjectDraft,
    private readonly edited: Project,
    private readonly protection: Protection,
  ) {
    this.after = new Resolution(draft.view("new"));
    this.moved = [...draft.files.values()].flatMap(({ path, movedTo }) => (movedTo ? path : []));
  }

  mendAll(): void {
    for (const path of [...this.edited.files.ownFiles()].sort()) {
      if (this.draft.newPathOf(path) === undefined) continue;
      if (this.edited.textOf(path) !== undefined) this.mend(path);
    }
  }

  private targetOf(importer: string, mention: Mention): string | undefined {
    return this.draft.before.targetOf(importer, mention) ?? this.edited.targetOf(importer, mention);
  }

  /** Whether a specifier would no longer mean what it did. */
  private strays(path: string, mention: Mention): boolean {
    const place = this.draft.newPathOf(path)!;
    const target = this.targetOf(path, mention);
    if (target === undefined) return this.shifted(path, mention) !== undefined;
    const meant = this.draft.newPathOf(target);
    if (meant === undefined) return true;
    // A bundler may find `a.cjs` for `require("./a")`, but Node does not.
    const needsSuffix = MODULE_SUFFIX.test(meant) && !MODULE_SUFFIX.test(target);
    if (needsSuffix && isRelative(mention.specifier)) return true;
    return this.after.resolve(place, mention.specifier, mention.kind) !== meant;
  }

  /** For a path that leads to no file, such as a folder or one that is yet to be generated. */
  private shifted(path: string, { specifier, kind }: Mention): string | undefined {
    const [request, query] = splitQuery(specifier);
    const isLocal = isRelative(request) || (kind === "file" && !/^\/|^[\w+-]+:/.test(request));
    const folder = dirname(this.draft.newPathOf(path)!);
    const target = resolve(dirname(path), request);
    // `new URL(".", import.meta.url)` means wherever the file is.
    if (!isLocal || target === dirname(path) || target === resolve(folder, request))
      return undefined;
    const movesAlong = [...this.draft.movedFolders.keys()].some(
      (moved) => isInside(moved, path) && isInside(moved, target),
    );
    if (movesAlong) return undefined;
    const way = relative(folder, target) || ".";
    return (isRelative(way) ? way : `./${way}`) + (request.endsWith("/") ? "/" : "") + query;
  }

  private mend(path: string): void {
    const { draft, edited } = this;
    const text = edited.textOf(path)!;
    const place = draft.newPathOf(path)!;
    const stray = edited.mentionsOf(path).find((mention) => this.strays(path, mention));
    const isConcerned = this.moved.length > 0 && (place !== path || mayComputePaths(text));
    if (stray === undefined && !isConcerned) return;
    const outline = edited.outlineOrError(path)!;
    if (outline instanceof SourceSyntaxError) {
      if (stray === undefined) return;
      const at = { start: outline.offset ?? 0, end: outline.offset ?? 0 };
      const message = `"${stray.specifier}" would have to change, but this file does not parse: ${outline.message}`;
      return draft.refuse(path, message, at);
    }
    const strays = outline.references.filter((reference) => this.strays(path, reference));
    const isProtected = this.protection(path, text);
    const edits = strays.flatMap((reference) => {
      const specifier = this.replacementFor(path, reference, isProtected(reference.start));
      return specifier === undefined ? [] : respelled(text, reference, specifier);
    });
    for (const computed of outline.computed) this.reportComputed(path, computed);
    draft.edit(path, edits);
  }

  /** If there is none, the run is refused. */
  private replacementFor(
    path: string,
    reference: ModuleReference,
    isProtected: boolean,
  ): string | undefined {
    const { draft, after } = this;
    const { before } = draft;
    const { specifier, kind } = reference;
    const refuse = (why: string): undefined =>
      void draft.refuse(path, `"${specifier}" ${why}`, reference);
    const place = draft.newPathOf(path)!;
    const target = this.targetOf(path, reference);
    const meant = target && draft.newPathOf(target);
    if (target !== undefined && meant === undefined)
      return refuse(`leads to ${before.shown(target)}, which is deleted`);
    if (this.moved.length === 0) {
      const other = after.resolve(place, specifier, kind);
      const outcome = other === undefined ? "nowhere" : `to ${before.shown(other)}`;
      return refuse(`leads to ${before.shown(target!)}, and would lead ${outcome}`);
    }
    const why = isProtected ? "is under `stramod-ignore`" : before.paths.whyFixed(path);
    if (why !== undefined)
      return refuse(`would have to change, but ${isProtected ? "it" : "this file"} ${why}`);
    if (target === undefined) return this.shifted(path, reference);
    return (
      specifierTo(after, place, meant!, styleOf(specifier, target), kind) ??
      refuse(`cannot be made to lead to ${before.shown(meant!)}; does its package export that?`)
    );
  }

  private reportComputed(path: string, computed: ComputedPath): void {
    const { draft } = this;
    const { prefix } = computed;
    const changesFolder = dirname(draft.newPathOf(path)!) !== dirname(path);
    if (prefix === undefined) {
      if (changesFolder)
        draft.report(path, "this depends on where the file is, which changes; check it", computed);
      return;
    }
    const reaches = this.moved.some((each) => mayLeadTo(path, computed, each));
    if (reaches || (changesFolder && isRelative(prefix)))
      draft.report(
        path,
        "this path is computed, so it was not mended; check whether the move affects it",
        computed,
      );
  }
}
