/** From the paths that a user gives to the files to work on. */
import { lstatSync, realpathSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { EXTENSIONS, isSourcePath } from "../../javascript/source/dialect.ts";
import { reasonOf, Refusal, unlessFailing } from "../refusal.ts";
import { StramodError } from "../stramod-error.ts";
import type { SearchOptions } from "../types.ts";
import { isIgnored, rulesAround, rulesFrom } from "./ignore-rules.ts";
import { isWithin, pathFrom, shownPath, statOf } from "./paths.ts";
import { walkFolder } from "./walk.ts";

export interface FoundFile {
  /** As it is shown. */
  readonly path: string;
  /** Absolute, with links resolved. */
  readonly realPath: string;
  /** From `cwd` to the real file, as a patch must name it. */
  readonly patchPath: string;
  /** Why it cannot be worked on, if that is known already. */
  readonly refusal?: Refusal;
}

const GLOB_SYNTAX = /[*?[\]{}()!]/;

/** Each file once, sorted by path. @throws StramodError if there are none */
export async function findFiles(
  paths: readonly string[],
  options: SearchOptions,
): Promise<FoundFile[]> {
  const finder = new Finder(options);
  const exclusions = [...(options.ignorePatterns ?? [])];
  for (const path of paths) {
    if (path !== "" && finder.addExisting(path)) continue;
    if (path.startsWith("!")) exclusions.push(path.slice(1));
    else if (GLOB_SYNTAX.test(path)) await finder.addGlob(path);
    else throw new StramodError("usage", `no file matched: ${JSON.stringify(path)} does not exist`);
  }
  const files = finder.filesWithout(exclusions);
  if (files.every(({ refusal }) => refusal?.kind === "unsupported")) {
    throw new StramodError("usage", whyNothingMatched(paths, files, options));
  }
  const { shard } = options;
  if (shard === undefined) return files;
  return files.filter(({ patchPath }) => hashOf(patchPath) % shard.count === shard.index - 1);
}

/** A file that need not exist, since its contents come from elsewhere. @throws StramodError */
export function virtualFile(name: string, options: SearchOptions): FoundFile {
  const cwd = resolve(options.cwd ?? ".");
  const realPath = resolve(cwd, name);
  const path = shownPath(cwd, realPath);
  if (!isSourcePath(path)) throw new StramodError("usage", `${path}: ${unsupported(path).message}`);
  return { path, realPath, patchPath: pathFrom(cwd, realPath) };
}

class Finder {
  private readonly cwd: string;
  private readonly gitignore: boolean;
  private readonly files: FoundFile[] = [];
  private readonly realFolders = new Map<string, string>();

  constructor(options: SearchOptions) {
    this.cwd = realPathOf(resolve(options.cwd ?? "."));
    this.gitignore = options.gitignore ?? true;
  }

  addExisting(given: string): boolean {
    const path = resolve(this.cwd, given);
    const kind = kindOf(path);
    if (kind === undefined) return false;
    if (kind !== "file" && statOf(path)?.isDirectory()) this.addFolder(path);
    else this.add(path, kind === "link", isSourcePath(path) ? undefined : unsupported(path));
    return true;
  }

  async addGlob(glob: string): Promise<void> {
    const { expandGlob } = await import("./globs.ts");
    for (const path of expandGlob(glob, this.cwd, this.gitignore)) {
      if (!isSourcePath(path)) continue;
      const isLink = kindOf(path) === "link";
      if (!isLink || !statOf(path)?.isDirectory()) this.add(path, isLink);
    }
  }

  filesWithout(exclusions: readonly string[]): FoundFile[] {
    const isExcluded = exclusionTest(exclusions, this.cwd);
    const byRealPath = new Map<string, FoundFile>();
    for (const file of this.files.sort((a, b) => (a.path < b.path ? -1 : 1))) {
      if (isExcluded(file)) continue;
      // The file's own name wins over a link to it, unless only the link's has a known type.
      const ownName = file.path === file.patchPath && file.refusal === undefined;
      if (ownName) byRealPath.delete(file.realPath);
      if (!byRealPath.has(file.realPath)) byRealPath.set(file.realPath, file);
    }
    return [...byRealPath.values()];
  }

  private addFolder(root: string): void {
    walkFolder(root, this.gitignore ? rulesAround(root, this.cwd) : null, {
      gitignore: this.gitignore,
      wants: isSourcePath,
      found: (path, isLink) => this.add(path, isLink),
      unreadable: (folder, error) =>
        this.add(folder, false, new Refusal("unreadable", `cannot be listed: ${reasonOf(error)}`)),
    });
  }

  private add(path: string, isLink: boolean, refusal?: Refusal): void {
    const realPath = isLink ? realPathOf(path) : this.throughRealFolder(path);
    const patchPath = pathFrom(this.cwd, realPath);
    this.files.push({ path: shownPath(this.cwd, path), realPath, patchPath, refusal });
  }

  private throughRealFolder(path: string): string {
    const folder = dirname(path);
    let real = this.realFolders.get(folder);
    if (real === undefined) this.realFolders.set(folder, (real = realPathOf(folder)));
    return real === folder ? path : join(real, basename(path));
  }
}

function exclusionTest(patterns: readonly string[], cwd: string): (file: FoundFile) => boolean {
  if (patterns.length === 0) return () => false;
  const lines = patterns.flatMap(expandBraces).map((pattern) => {
    if (pattern.startsWith("./")) return pattern.slice(1);
    return isWithin(cwd, pattern) ? `/${pathFrom(cwd, pattern)}` : pattern;
  });
  const rules = rulesFrom(cwd, lines.join("\n"));
  return ({ path }) => isIgnored(rules, resolve(cwd, path), "file");
}

/** `*.{test,spec}.ts` is a glob that users write, though `.gitignore` has no braces. */
function expandBraces(pattern: string): string[] {
  const braces = /\{([^{}]*,[^{}]*)\}/.exec(pattern);
  if (braces === null) return [pattern];
  return braces[1]
    .split(",")
    .flatMap((part) => expandBraces(pattern.replace(braces[0], () => part)));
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

/** A broken link stays as it is, and reading it will say what is wrong. */
function realPathOf(path: string): string {
  return unlessFailing(() => realpathSync.native(path)) ?? path;
}

function unsupported(path: string): Refusal {
  const kind = extname(path) === "" ? "files without an extension" : `${extname(path)} files`;
  const known = EXTENSIONS.map((extension) => `.${extension}`).join(" ");
  return new Refusal("unsupported", `${kind} are not supported; stramod reads ${known}`);
}

function whyNothingMatched(
  paths: readonly string[],
  refused: readonly FoundFile[],
  options: SearchOptions,
): string {
  if (refused.length > 0) {
    return refused.map(({ path, refusal }) => `${path}: ${refusal!.message}`).join("\n");
  }
  const ignored = [
    "node_modules",
    ...(options.gitignore === false ? [] : ["what .gitignore excludes (see --no-ignore)"]),
    ...(options.ignorePatterns?.length ? ["what --ignore-pattern excludes"] : []),
  ];
  return (
    `no file matched ${paths.map((path) => JSON.stringify(path)).join(", ")}\n` +
    `Only JavaScript and TypeScript files count, less ${ignored.join(" and ")}.`
  );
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
