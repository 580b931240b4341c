/** From the paths that a user gives to the files to work on. */
import { lstatSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import {
  DOCUMENT_EXTENSIONS,
  isComponentPath,
  isDocumentPath,
  isModulePath,
} from "../../documents/index.ts";
import { EXTENSIONS, isNodeScript, isSourcePath } from "../../javascript/text/dialect.ts";
import type { ApplyOptions, SearchOptions } from "../contract/api-types.ts";
import { unlessFailing } from "../contract/attempt.ts";
import { FileFailedError } from "../contract/job-failure.ts";
import { stringsOf } from "../contract/option-checks.ts";
import { demand, StramodError } from "../contract/stramod-error.ts";
import { Exclusions } from "./exclusions.ts";
import { GLOB_SYNTAX } from "./globs.ts";
import { listFolder, listGlob, type Listing, type ListOptions } from "./listing.ts";
import { pathFrom, realPathOf, shownPath, statOf, withSlashes } from "./paths.ts";
import { readBytes } from "./read.ts";

export interface FoundFile {
  /** As it is shown. */
  readonly path: string;
  /** Absolute, with links resolved. */
  readonly realPath: string;
  /** From `cwd` to the real file, as a patch must name it. */
  readonly patchPath: string;
  /** Why it cannot be worked on, if that is known already. */
  readonly failure?: FileFailedError;
}

/** A script that is named is always taken. Folders and globs give theirs only with `withScripts`. */
type FindOptions = SearchOptions & {
  readonly withScripts?: boolean;
  /** Folders and globs give all the documents that import and export, whatever `extensions` says. */
  readonly withComponents?: boolean;
};

/** A file with a known extension, or a script for Node. */
export function isSourceOnDisk(path: string): boolean {
  const read = (): string | undefined =>
    unlessFailing(() => readBytes(path).toString("utf8", 0, 256));
  return isSourcePath(path) || isNodeScript(path, read);
}

/** Each file once, sorted by path. @throws StramodError if there are none */
export function findFiles(paths: readonly string[], options: FindOptions): FoundFile[] {
  for (const extension of stringsOf(options.extensions)) {
    const known = DOCUMENT_EXTENSIONS.join(", ");
    // Source files are taken anyway, so naming them does no harm.
    const isKnown = isDocumentPath(`.${extension}`) || isSourcePath(`.${extension}`);
    demand(
      isKnown,
      `${JSON.stringify(extension)} is no extension of a document; those are ${known}`,
    );
  }
  const finder = new Finder(options);
  const exclusions = stringsOf(options.ignorePatterns).map(withSlashes);
  for (const path of paths.map(withSlashes)) {
    if (path !== "" && finder.addExisting(path)) continue;
    if (isExclusion(path, paths)) exclusions.push(path.slice(1));
    else if (GLOB_SYNTAX.test(path)) finder.addGlob(path);
    else throw new StramodError("usage", `no file matched: ${JSON.stringify(path)} does not exist`);
  }
  const found = finder.filesWithout(exclusions);
  const files = found.filter((file) => !finder.isLeftOut(file));
  const leftOut = found.filter((file) => finder.isLeftOut(file)).map(({ path }) => path);
  if (files.every(({ failure }) => failure?.kind === "unsupported")) {
    throw new StramodError("usage", whyNothingMatched(paths, files, options) + hintAt(leftOut));
  }
  if (leftOut.length > 0) options.onLeftOut?.(leftOut);
  const { shard } = options;
  if (shard === undefined) return files;
  return files.filter(({ patchPath }) => hashOf(patchPath) % shard.count === shard.index - 1);
}

/** `!(*.test).js` is an extglob, but `app '!(shop)'` leaves out the folder `(shop)`. */
export function isExclusion(path: string, all: readonly string[]): boolean {
  if (!path.startsWith("!(")) return path.startsWith("!");
  return all.some((other) => !other.startsWith("!")) && !/^!\((?!\*\))[^)]*[*?|]/.test(path);
}

/** A file that need not exist, since its contents come from elsewhere. @throws StramodError */
export function virtualFile(name: string, options: SearchOptions): FoundFile {
  const cwd = resolve(options.cwd ?? ".");
  const realPath = resolve(cwd, withSlashes(name));
  const path = shownPath(cwd, realPath);
  if (!isSourcePath(path) && !isDocumentPath(path))
    throw new StramodError("usage", `${path}: ${unsupported(path).message}`);
  return { path, realPath, patchPath: pathFrom(cwd, realPath) };
}

/** @throws StramodError */
export function fileToExplain(
  files: readonly FoundFile[],
  { explain, cwd = "." }: ApplyOptions,
): FoundFile | undefined {
  if (explain === undefined) return undefined;
  const wanted = resolve(cwd, explain.path);
  const file = files.find(
    ({ path, realPath }) => resolve(cwd, path) === wanted || realPath === wanted,
  );
  demand(
    file !== undefined,
    `${explain.path} cannot be explained, as it is not among the files of this run; name it as a path too`,
  );
  return file;
}

class Finder {
  private readonly cwd: string;
  private readonly folders = new Set<FoundFile>();
  private readonly files: FoundFile[] = [];
  private readonly realFolders = new Map<string, string>();
  /** The real paths of the documents that were asked for. Other components are listed to be counted. */
  private readonly documents = new Set<string>();

  constructor(private readonly options: FindOptions) {
    this.cwd = realPathOf(resolve(options.cwd ?? "."));
  }

  isLeftOut({ path, realPath, failure }: FoundFile): boolean {
    return failure === undefined && isComponentPath(path) && !this.documents.has(realPath);
  }

  addExisting(given: string): boolean {
    const path = resolve(this.cwd, given);
    const kind = kindOf(path);
    if (kind === undefined) return false;
    if (statOf(path)?.isDirectory()) this.addAll((options) => listFolder(path, options));
    else if (isDocumentPath(path)) this.documents.add(this.add(path, kind === "link").realPath);
    else this.add(path, kind === "link", isSourceOnDisk(path) ? undefined : unsupported(path));
    return true;
  }

  addGlob(glob: string): void {
    // The `vue` of `*.vue`, `*.{ts,vue}` or `*.@(ts|vue)`.
    const spelled = glob.match(/(?<=[.{,(|])\w+(?=$|[,})|])/g) ?? [];
    this.addAll((options) => listGlob(glob, options), spelled);
  }

  filesWithout(patterns: readonly string[]): FoundFile[] {
    const exclusions = patterns.length > 0 ? new Exclusions(patterns, this.cwd) : undefined;
    const byRealPath = new Map<string, FoundFile>();
    for (const file of this.files.sort((a, b) => (a.path < b.path ? -1 : 1))) {
      const kind = this.folders.has(file) ? "folder" : "file";
      if (exclusions?.excludes(resolve(this.cwd, file.path), file.realPath, kind)) continue;
      // The file's own name wins over a link to it, unless only the link's has a known type.
      const ownName = file.path === file.patchPath && file.failure === undefined;
      if (ownName) byRealPath.delete(file.realPath);
      if (!byRealPath.has(file.realPath)) byRealPath.set(file.realPath, file);
    }
    return [...byRealPath.values()];
  }

  private addAll(list: (options: ListOptions) => Listing, spelled: readonly string[] = []): void {
    const { gitignore = true, extensions, withScripts, withComponents } = this.options;
    const added = [...spelled, ...stringsOf(extensions)].map((each) =>
      each.replace(/^\.?/, ".").toLowerCase(),
    );
    const isAskedFor = (path: string): boolean =>
      isDocumentPath(path) &&
      (added.includes(extname(path).toLowerCase()) || (!!withComponents && isModulePath(path)));
    const isSource = withScripts ? isSourceOnDisk : isSourcePath;
    const wants = (path: string): boolean =>
      isSource(path) || isComponentPath(path) || isAskedFor(path);
    const { files, unreadableFolders } = list({ cwd: this.cwd, gitignore, wants });
    for (const [path, isLink] of files) {
      const { realPath } = this.add(path, isLink);
      if (isAskedFor(path)) this.documents.add(realPath);
    }
    for (const [path, reason] of unreadableFolders) {
      this.add(path, false, new FileFailedError("unreadable", `cannot be listed: ${reason}`));
      this.folders.add(this.files.at(-1)!);
    }
  }

  private add(path: string, isLink: boolean, failure?: FileFailedError): FoundFile {
    const realPath = isLink ? realPathOf(path) : this.throughRealFolder(path);
    const patchPath = pathFrom(this.cwd, realPath);
    this.files.push({ path: shownPath(this.cwd, path), realPath, patchPath, failure });
    return this.files.at(-1)!;
  }

  private throughRealFolder(path: string): string {
    const folder = dirname(path);
    let real = this.realFolders.get(folder);
    if (real === undefined) this.realFolders.set(folder, (real = realPathOf(folder)));
    return real === folder ? path : join(real, basename(path));
  }
}

function kindOf(path: string): "file" | "link" | "other" | undefined {
  try {
    const stats = lstatSync(path);
    return stats.isFile() ? "file" : stats.isSymbolicLink() ? "link" : "other";
  } catch (error) {
    // It may well exist, and reading it will say what is wrong.
    return (error as NodeJS.ErrnoException).code === "EACCES" ? "other" : undefined;
  }
}

function unsupported(path: string): FileFailedError {
  const kind = extname(path) === "" ? "files without an extension" : `${extname(path)} files`;
  const known = [...EXTENSIONS, ...DOCUMENT_EXTENSIONS]
    .map((extension) => `.${extension}`)
    .join(" ");
  return new FileFailedError("unsupported", `${kind} are not supported; stramod reads ${known}`);
}

function whyNothingMatched(
  paths: readonly string[],
  refused: readonly FoundFile[],
  options: SearchOptions,
): string {
  if (refused.length > 0) {
    return refused.map(({ path, failure }) => `${path}: ${failure!.message}`).join("\n");
  }
  const ignored = [
    "node_modules",
    ...(options.gitignore === false ? [] : ["what git ignores (see --no-ignore)"]),
    ...(options.ignorePatterns?.length ? ["what --ignore-pattern excludes"] : []),
  ];
  return (
    `no file matched ${paths.map((path) => JSON.stringify(path)).join(", ")}\n` +
    `Only JavaScript and TypeScript files count, less ${ignored.join(" and ")}.`
  );
}

function hintAt(leftOut: readonly string[]): string {
  const extensions = [...new Set(leftOut.map((path) => extname(path).slice(1)))].sort().join(",");
  return extensions && `\nThere are components, which --ext ${extensions} would take.`;
}

/** FNV-1a. A file's shard follows from its own path alone, so other files cannot move it. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  // The low bits of a product depend only on the low bits of its factors.
  return (hash ^ (hash >>> 16)) >>> 0;
}
