import { statSync, type Stats } from "node:fs";
import { relative, sep } from "node:path";
import { unlessFailing } from "../refusal.ts";

/** Whether `path` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(withSeparator(folder));
}

export function withSeparator(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}

/** From one absolute, normalised path to another, with forward slashes. */
export function pathFrom(folder: string, path: string): string {
  const prefix = withSeparator(folder);
  return withSlashes(path.startsWith(prefix) ? path.slice(prefix.length) : relative(folder, path));
}

/** Relative if it lies within `cwd`, else absolute. */
export function shownPath(cwd: string, path: string): string {
  return isWithin(cwd, path) ? pathFrom(cwd, path) || "." : withSlashes(path);
}

function withSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** Follows links. `undefined` if there is nothing there, or it cannot be reached. */
export function statOf(path: string): Stats | undefined {
  return unlessFailing(() => statSync(path, { throwIfNoEntry: false }));
}
