/** Finding and reading rule files, the bundled ones too. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isSourcePath } from "../../javascript/text/dialect.ts";
import type { SourceText } from "../../stratego/diagnostics/diagnostic.ts";
import { didYouMean } from "../../stratego/diagnostics/suggestions.ts";
import { StramodError } from "../contract/stramod-error.ts";
import { reasonOf } from "../contract/wording.ts";
import { decode, withoutMark } from "../files/encoding.ts";
import { installedPath } from "../files/installation.ts";
import { listFolder } from "../files/listing.ts";
import { shownPath, statOf, withSlashes } from "../files/paths.ts";

/** The texts that an editor has in place of files, by absolute path with forward slashes. */
export type UnsavedFiles = ReadonlyMap<string, string>;

export const RULE_EXTENSION = /\.str2?$/;

export function bundledFolder(): string {
  return installedPath("codemods");
}

/** The build copies the libraries' sources there, for an editor to show. */
export function libraryFolder(): string {
  return installedPath("dist", "library");
}

export function libraryFiles(): string[] {
  return readdirSync(libraryFolder(), { recursive: true, encoding: "utf8" })
    .filter((name) => RULE_EXTENSION.test(name))
    .map((name) => join(libraryFolder(), name))
    .sort();
}

export function bundledNames(): string[] {
  const names = statOf(bundledFolder()) ? readdirSync(bundledFolder()) : [];
  return names
    .filter((name) => name.endsWith(".str"))
    .map(codemodName)
    .sort();
}

export function codemodName(path: string): string {
  return basename(path).replace(RULE_EXTENSION, "");
}

/** The path of a rule file, given that or a bundled codemod's name. @throws StramodError */
export function locateRules(given: string): string {
  const name = withSlashes(given);
  if (isSourcePath(name)) {
    throw new StramodError("usage", `${name} is source code, where a rule file (.str) is expected`);
  }
  const stats = statOf(name);
  if (stats !== undefined && !stats.isDirectory()) return name;
  const names = bundledNames();
  if (names.includes(name)) return join(bundledFolder(), `${name}.str`);
  if (stats !== undefined) {
    throw new StramodError("usage", `${name} is a folder, where a rule file is expected`);
  }
  const hint = statOf(`${name}.str`)
    ? `; did you mean \`${name}.str\`?`
    : didYouMean(codemodName(name), names) || "; `stramod list` names the bundled ones";
  throw new StramodError("usage", `there is no rule file or bundled codemod ${name}${hint}`);
}

/** The rule files below a folder, sorted. @throws StramodError if there are none */
export function ruleFilesIn(folder: string): string[] {
  const cwd = process.cwd();
  const wants = (path: string): boolean => RULE_EXTENSION.test(path);
  const { files, unreadableFolders } = listFolder(resolve(folder), { cwd, gitignore: true, wants });
  for (const [path, reason] of unreadableFolders) {
    throw new StramodError("usage", `${path} cannot be listed: ${reason}`);
  }
  if (files.size > 0) return [...files.keys()].map((path) => shownPath(cwd, path)).sort();
  throw new StramodError("usage", `no file matched: there is no rule file (.str) in ${folder}`);
}

/** @throws StramodError */
export function readRules(name: string, unsaved?: UnsavedFiles): SourceText {
  if (unsaved?.has(name)) return { path: name, text: unsaved.get(name)! };
  const path = locateRules(name);
  return { path, text: readRuleText(path) };
}

/** @throws StramodError */
export function readRuleText(path: string): string {
  try {
    return normalised(decode(readFileSync(path)).text);
  } catch (error) {
    throw new StramodError("usage", `${path} cannot be read: ${reasonOf(error)}`);
  }
}

/** Rules that are given as text. Their imports are looked for beside `path`. */
export function inlineRules(text: string, path = "<rules>"): SourceText {
  return { path, text: normalised(withoutMark(text).text) };
}

/** A string or template that spans lines must mean the same in a checkout with CRLF. */
function normalised(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
