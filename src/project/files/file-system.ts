import { dirname } from "pathe";
import type { Document } from "../../documents/index.ts";

/** It answers the same each time, and tells nothing about what lies outside `root`. */
export interface FileSystem {
  readonly root: string;
  /** Follows links. `"other"` is whatever takes up a path and cannot be used, as a broken link does. */
  kindOf(path: string): "file" | "folder" | "other" | undefined;
  /** With all links resolved, also if the last parts do not exist. */
  realPath(path: string): string;
  /** Without a byte-order mark. Nothing if there is no such file, or it cannot be read. */
  read(path: string): string | undefined;
  /** The real paths of the project's own files, of any type: not dependencies, nor what is ignored. */
  ownFiles(): ReadonlySet<string>;
  /** The component whose code `read` gives for this path; see `withComponentsAsCode`. */
  documentAt?(path: string): Document | undefined;
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The folder and those around it in the project, innermost first. */
export function foldersFrom(folder: string, { root }: FileSystem): string[] {
  if (!isInside(root, folder)) return [];
  const folders = [folder];
  while (folders.at(-1) !== root) folders.push(dirname(folders.at(-1)!));
  return folders;
}

/** `texts` has the files that differ, and `undefined` for one that is gone. */
export function withChanges(
  files: FileSystem,
  texts: ReadonlyMap<string, string | undefined>,
): FileSystem {
  const own = new Set(files.ownFiles());
  for (const [path, text] of texts) {
    if (text === undefined) own.delete(path);
    else own.add(path);
  }
  const folders = new Set(
    [...texts.keys()].flatMap((path) => (own.has(path) ? foldersFrom(dirname(path), files) : [])),
  );
  return {
    root: files.root,
    kindOf(path) {
      if (folders.has(path)) return "folder";
      if (!texts.has(path)) return files.kindOf(path);
      return own.has(path) ? "file" : undefined;
    },
    realPath: (path) => (texts.has(path) ? path : files.realPath(path)),
    read: (path) => (texts.has(path) ? texts.get(path) : files.read(path)),
    ownFiles: () => own,
  };
}
