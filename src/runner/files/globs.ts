import { dirname, resolve } from "node:path";
import { globbySync } from "globby";
import {
  FOREIGN_FOLDERS,
  type IgnoreRules,
  isIgnored,
  rulesAround,
  rulesInside,
} from "./ignore-rules.ts";
import { isWithin, statOf } from "./paths.ts";

/** The absolute paths of the files that a glob matches, and of no folder. */
export function expandGlob(glob: string, cwd: string, gitignore: boolean): string[] {
  const { base, pattern } = splitGlob(glob, cwd);
  const foreign = FOREIGN_FOLDERS.filter((name) => !pattern.split("/").includes(name));
  // `packages/*/src` names folders, and means what is in them.
  const below = /\*[^/]*$/.test(pattern) ? [] : [`${pattern.replace(/\/$/, "")}/**`];
  const files = globbySync([pattern, ...below], {
    cwd: base,
    dot: true,
    expandDirectories: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    // With `onlyFiles`, a link to a file would be left out.
    onlyFiles: false,
    markDirectories: true,
    ignore: foreign.map((name) => `**/${name}/**`),
  })
    .filter((path) => !path.endsWith("/"))
    .map((path) => resolve(base, path));
  return gitignore ? withoutIgnored(files, isWithin(cwd, base) ? cwd : base, cwd) : files;
}

/** Takes the leading folders that exist as they are: in `app/(shop)/[id]/*.tsx` only `*` is magic. */
function splitGlob(glob: string, cwd: string): { base: string; pattern: string } {
  let base = cwd;
  let pattern = glob;
  for (let slash = glob.indexOf("/"); slash >= 0; slash = glob.indexOf("/", slash + 1)) {
    const folder = resolve(cwd, glob.slice(0, slash + 1));
    if (!statOf(folder)?.isDirectory()) break;
    base = folder;
    pattern = glob.slice(slash + 1);
  }
  return { base, pattern };
}

function withoutIgnored(files: string[], top: string, cwd: string): string[] {
  const known = new Map<string, IgnoreRules | "ignored">();
  known.set(top, rulesInside(top, rulesAround(top, cwd)));
  function rulesIn(folder: string): IgnoreRules | "ignored" {
    if (!isWithin(top, folder)) return null;
    if (!known.has(folder)) {
      const around = rulesIn(dirname(folder));
      const ignored = around === "ignored" || isIgnored(around, folder, "folder");
      known.set(folder, ignored ? "ignored" : rulesInside(folder, around));
    }
    return known.get(folder) ?? null;
  }
  return files.filter((file) => {
    const rules = rulesIn(dirname(file));
    return rules !== "ignored" && !isIgnored(rules, file, "file");
  });
}
