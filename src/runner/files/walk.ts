import { type Dirent, readdirSync } from "node:fs";
import { FOREIGN_FOLDERS, type IgnoreRules, isIgnored, rulesInside } from "./ignore-rules.ts";
import { statOf, withSeparator } from "./paths.ts";

interface Walk {
  readonly gitignore: boolean;
  wants(name: string): boolean;
  found(path: string, isLink: boolean): void;
  unreadable(folder: string, error: unknown): void;
}

/** Visits the files below a folder. Links to folders are not followed: they may form a cycle. */
export function walkFolder(folder: string, around: IgnoreRules, walk: Walk): void {
  let entries: Dirent[];
  let rules = around;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
    if (walk.gitignore && entries.some(({ name }) => name === ".gitignore" || name === ".git")) {
      rules = rulesInside(folder, around);
    }
  } catch (error) {
    walk.unreadable(folder, error);
    return;
  }
  const prefix = withSeparator(folder);
  for (const entry of entries) {
    const path = prefix + entry.name;
    if (entry.isDirectory()) {
      if (FOREIGN_FOLDERS.includes(entry.name) || isIgnored(rules, path, "folder")) continue;
      walkFolder(path, rules, walk);
    } else if (walk.wants(entry.name) && !isIgnored(rules, path, "file")) {
      const isLink = entry.isSymbolicLink();
      if (!isLink || !statOf(path)?.isDirectory()) walk.found(path, isLink);
    }
  }
}
