import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { reasonOf } from "../refusal.ts";
import { StramodError } from "../stramod-error.ts";
import { decode } from "./encoding.ts";
import { isWithin, pathFrom, statOf } from "./paths.ts";
import { readBytes } from "./read.ts";

/** Folders that hold no code of the project's own. */
export const FOREIGN_FOLDERS: readonly string[] = ["node_modules", ".git", ".hg", ".svn", ".yarn"];

/** The `.gitignore` files that bear on a folder, the nearest first. */
export type IgnoreRules = {
  readonly folder: string;
  readonly patterns: Ignore;
  readonly outer: IgnoreRules;
} | null;

export function rulesFrom(folder: string, lines: string, outer: IgnoreRules = null): IgnoreRules {
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
  return { folder, patterns, outer };
}

/** The rules inside a folder, given those around it. Another repository starts afresh. */
export function rulesInside(folder: string, around: IgnoreRules): IgnoreRules {
  const outer = around !== null && isRepository(folder) ? null : around;
  const file = join(folder, ".gitignore");
  if (!statOf(file)?.isFile()) return outer;
  try {
    return rulesFrom(folder, decode(readBytes(file)).text, outer);
  } catch (error) {
    throw new StramodError("usage", `${file}: ${reasonOf(error)}`);
  }
}

/**
 * The rules that reach a folder from above: from the root of its repository, or else from `cwd`.
 * Rules that exclude the folder itself are dropped, since it was asked for.
 */
export function rulesAround(folder: string, cwd: string): IgnoreRules {
  const ancestors: string[] = [];
  let top = folder;
  while (!isRepository(top) && top !== dirname(top)) ancestors.unshift((top = dirname(top)));
  let rules: IgnoreRules = null;
  for (const [index, ancestor] of ancestors.entries()) {
    if (!isRepository(top) && !isWithin(cwd, ancestor)) continue;
    rules = rulesInside(ancestor, rules);
    if (isIgnored(rules, ancestors[index + 1] ?? folder, "folder")) rules = null;
  }
  return rules;
}

export function isIgnored(rules: IgnoreRules, path: string, kind: "file" | "folder"): boolean {
  for (let level = rules; level !== null; level = level.outer) {
    const name = pathFrom(level.folder, path) + (kind === "folder" ? "/" : "");
    const { ignored, unignored } = level.patterns.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}
