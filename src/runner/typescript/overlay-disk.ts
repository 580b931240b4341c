import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "pathe";
import { remembered } from "../../javascript/tree/memo.ts";
import type { Overlay } from "../../project/types/index.ts";
import { unlessFailing } from "../contract/attempt.ts";
import { statOf } from "../files/paths.ts";

export interface FolderEntries {
  readonly files: string[];
  readonly directories: string[];
}

export function readAsCompiler(path: string): string | undefined {
  return statOf(path)?.isFile()
    ? unlessFailing(() => readFileSync(path, "utf8").replace(/^\uFEFF/, ""))
    : undefined;
}

export class OverlayDisk {
  /** The folders above the files that are new, with the names in them that lead to those. */
  private readonly added = new Map<string, Set<string>>();
  /** The same for two overlays that differ only in the code of files, and so resolve alike. */
  readonly layout: string;

  constructor(readonly overlay: Overlay) {
    const layout: unknown[] = [];
    for (const [path, text] of overlay) {
      const isNew = text !== undefined && statOf(path) === undefined;
      if (path.endsWith(".json")) layout.push(path, text);
      else if (isNew || text === undefined) layout.push(path, isNew);
      for (let inner = path; isNew && inner !== dirname(inner); inner = dirname(inner))
        remembered(this.added, dirname(inner), () => new Set<string>()).add(basename(inner));
    }
    this.layout = JSON.stringify(layout);
  }

  /** Nothing if the disk knows best. */
  hasFile(path: string): boolean | undefined {
    return this.overlay.has(path) ? this.overlay.get(path) !== undefined : undefined;
  }

  leadsToNewFile(folder: string): boolean {
    return this.added.has(folder.replace(/(?<=.)\/$/, ""));
  }

  entriesOf(given: string): FolderEntries {
    const folder = given.replace(/(?<=.)\/$/, "");
    const entries: FolderEntries = { files: [], directories: [] };
    const onDisk = unlessFailing(() => readdirSync(folder)) ?? [];
    for (const name of [...new Set([...onDisk, ...(this.added.get(folder) ?? [])])].sort()) {
      const path = `${folder.replace(/\/$/, "")}/${name}`;
      const stats = statOf(path);
      if (this.hasFile(path) ?? stats?.isFile()) entries.files.push(name);
      else if (this.added.has(path) || stats?.isDirectory()) entries.directories.push(name);
    }
    return entries;
  }
}
