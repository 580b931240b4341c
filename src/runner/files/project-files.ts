/** The disk as the project layer sees it, and which of its files a run may change. */
import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { isModulePath } from "../../documents/index.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import type { FileText } from "../../javascript/tree/origin.ts";
import { isInside, withComponentsAsCode } from "../../project/files/index.ts";
import { type FileSystem, type OwningTsconfig, Project, Tsconfigs } from "../../project/index.ts";
import { unlessFailing } from "../contract/attempt.ts";
import type { SearchOptions } from "../contract/api-types.ts";
import { stringsOf } from "../contract/option-checks.ts";
import { decode } from "./encoding.ts";
import { Exclusions } from "./exclusions.ts";
import { type FoundFile, isExclusion, isSourceOnDisk } from "./find.ts";
import { rootAround } from "./git.ts";
import { splitGlob } from "./globs.ts";
import { IgnoreRules } from "./ignore-rules.ts";
import { FOREIGN_FOLDERS, listFolder } from "./listing.ts";
import { isWithin, pathFrom, realPathOf, statOf, withRealFolders, withSlashes } from "./paths.ts";
import { readBytes } from "./read.ts";

/** All that any thread needs to open the same project. Paths are real, and have forward slashes. */
export interface ProjectSetup {
  readonly root: string;
  readonly cwd: string;
  /** The files that the rules run on. */
  readonly sources: readonly string[];
  /** The files and folders among the paths of the run. */
  readonly named: readonly string[];
  readonly globs: readonly string[];
  readonly exclusions: readonly string[];
  readonly gitignore: boolean;
}

/** The project is the repository around the paths, or else the current folder. */
export function projectSetupOf(
  given: readonly string[],
  files: readonly FoundFile[],
  options: SearchOptions,
): ProjectSetup {
  const cwd = realPathOf(resolve(options.cwd ?? "."));
  const paths = given.map(withSlashes);
  const exists = (path: string): boolean =>
    options.contents !== undefined || statOf(resolve(cwd, path)) !== undefined;
  const named = paths.filter(exists).map((path) => realPathOf(resolve(cwd, path)));
  const patterns = paths.filter((path) => !exists(path));
  const negations = patterns.filter((path) => isExclusion(path, paths));
  const globs = patterns.filter((path) => !negations.includes(path));
  const starts = [...named, ...globs.map((glob) => realPathOf(splitGlob(glob, cwd).base))];
  const holdsAll = (folder?: string): boolean =>
    folder !== undefined && starts.every((start) => isWithin(folder, start));
  const root = [...starts, cwd].map(rootAround).find(holdsAll) ?? cwd;
  return {
    root: withSlashes(root),
    cwd: withSlashes(cwd),
    sources: files
      .filter(
        ({ realPath }) =>
          isWithin(root, realPath) && (isModulePath(realPath) || isSourceOnDisk(realPath)),
      )
      .map(({ realPath }) => withSlashes(realPath)),
    named: named.map(withSlashes),
    globs,
    exclusions: [
      ...stringsOf(options.ignorePatterns).map(withSlashes),
      ...negations.map((path) => path.slice(1)),
    ],
    gitignore: options.gitignore ?? true,
  };
}

/** Each answer is kept, so that all the rules see one state, whatever is written meanwhile. */
class Disk implements FileSystem {
  readonly root: string;
  private readonly kinds = new Map<string, ReturnType<FileSystem["kindOf"]>>();
  private readonly realPaths = new Map<string, string>();
  private readonly texts = new Map<string, string | undefined>();
  private own: Set<string> | undefined;

  constructor(
    private readonly setup: Pick<ProjectSetup, "root" | "cwd" | "sources" | "gitignore">,
  ) {
    this.root = setup.root;
  }

  kindOf(path: string): ReturnType<FileSystem["kindOf"]> {
    return remembered(this.kinds, path, () => {
      if (!isInside(this.root, path)) return undefined;
      const own = unlessFailing(() => lstatSync(path, { throwIfNoEntry: false }));
      if (own === undefined) return undefined;
      const stats = isInside(this.root, this.realPath(path)) ? statOf(path) : undefined;
      return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "other";
    });
  }

  realPath(path: string): string {
    return remembered(this.realPaths, path, () =>
      withSlashes(statOf(path) ? realPathOf(path) : withRealFolders(resolve(path))),
    );
  }

  read(path: string): string | undefined {
    return remembered(this.texts, path, () =>
      this.kindOf(path) === "file" ? unlessFailing(() => decode(readBytes(path)).text) : undefined,
    );
  }

  ownFiles(): ReadonlySet<string> {
    if (this.own !== undefined) return this.own;
    const { root, cwd, sources, gitignore } = this.setup;
    const list = (folder: string): string[] => {
      const { files } = listFolder(resolve(folder), {
        cwd: resolve(cwd),
        gitignore,
        wants: () => true,
      });
      return [...files].flatMap(([path, isLink]) => (isLink ? [] : withSlashes(path)));
    };
    const all = list(root);
    // Whoever works in a folder that the repository ignores has their code there.
    const isHidden = isInside(root, cwd) && !all.some((path) => isInside(cwd, path));
    return (this.own = new Set([...all, ...(isHidden ? list(cwd) : []), ...sources]));
  }
}

/** Gives the test for `RunPaths.whyFixed`. */
function limitsOf(setup: ProjectSetup): (path: string) => string | undefined {
  const { root, named, globs, gitignore } = setup;
  const cwd = resolve(setup.cwd);
  const sources = new Set(setup.sources);
  const exclusions = new Exclusions(setup.exclusions, cwd);
  // A glob takes what it would leave out if it were a pattern to ignore.
  const globbed = new Exclusions(
    globs.map((glob) => glob.replace(/^(?![./]|\w:)/, "./")),
    cwd,
  );
  const rules = new Map<string, IgnoreRules>();
  return (given) => {
    if (sources.has(given)) return undefined;
    if (!isInside(root, given)) return "lies outside the project";
    const path = resolve(given);
    const [start] = named
      .filter((each) => isInside(each, given))
      .sort((a, b) => b.length - a.length);
    const taken = resolve(start ?? (isWithin(cwd, path) ? cwd : root));
    const ignoring = remembered(rules, taken, () => new IgnoreRules({ cwd, start: taken, taken }));
    const isForeign = pathFrom(resolve(root), path)
      .split("/")
      .some((name) => FOREIGN_FOLDERS.includes(name.toLowerCase()));
    const isIgnored = gitignore && start !== given && ignoring.ignores(path, "file");
    if (isForeign || isIgnored || exclusions.excludes(path, path, "file")) return "is ignored";
    const isTaken = start !== undefined || globbed.excludes(path, path, "file");
    // A source file that exists was taken by the search for files, or else is not under the paths.
    if (
      isTaken &&
      !(isSourceOnDisk(path) && statOf(path) && !sources.has(withSlashes(realPathOf(path))))
    )
      return undefined;
    return "lies outside the paths that were given";
  };
}

/** Reads the `tsconfig.json` of one file, for a run that needs no more of the project than that. */
export function tsconfigOf(path: string, cwd: string): OwningTsconfig | undefined {
  const file = withRealFolders(resolve(cwd, path));
  const root = withSlashes(rootAround(file) ?? realPathOf(cwd));
  const disk = new Disk({ root, cwd, sources: [], gitignore: false });
  const config = new Tsconfigs(disk).ownerOf(withSlashes(file));
  return config && { config, includesFile: config.includes(withSlashes(file)) };
}

/** To read so many files more than a run has would take longer than it can save. */
const MOST_FILES_FOR_EACH = 20;

/** The texts of the project's source files, those of the run first. `undefined` stands for many that are not read. */
export function* sourceTexts(setup: ProjectSetup): Generator<FileText | undefined> {
  function* textsOf(paths: Iterable<string>): Generator<FileText> {
    for (const path of paths)
      yield { path, text: unlessFailing(() => decode(readBytes(path)).text) ?? "" };
  }
  const sources = new Set(setup.sources);
  yield* textsOf(sources);
  const others = [...new Disk(setup).ownFiles()].filter(
    (path) => !sources.has(path) && (isModulePath(path) || isSourceOnDisk(path)),
  );
  if (others.length > MOST_FILES_FOR_EACH * sources.size) yield undefined;
  else yield* textsOf(others);
}

export function openProject(setup: ProjectSetup): Project {
  const { cwd, sources } = setup;
  return new Project(withComponentsAsCode(new Disk(setup)), {
    cwd,
    sources,
    whyFixed: limitsOf(setup),
  });
}
