import { dirname, isAbsolute, join, resolve } from "pathe";
import type { LoadOptions } from "../contract/program.ts";
import type { SourceText } from "../diagnostics/diagnostic.ts";
import type { Errors } from "../diagnostics/error-list.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import type { Module } from "../syntax/ast.ts";
import { readModule } from "../syntax/parser.ts";

export interface LoadedModule extends Module {
  readonly source: SourceText;
}

const WHOLE_LIBRARY = ["libstratego-lib", "libstrategolib", "strategolib"];
const BUILT_IN = [
  ...WHOLE_LIBRARY,
  ...["collection/list/cons", "collection/tuple/cons", "list-cons", "tuple-cons"],
];
const EXTENSION = /\.str2?$/;

/**
 * Parses the main module, which comes first, and all that it imports.
 * @throws StaticError, if a syntax error leaves nothing that can be checked
 */
export function loadModules(options: LoadOptions, errors: Errors): LoadedModule[] {
  const modules: LoadedModule[] = [];
  const sources = new Map([[resolve(options.main.path), options.main]]);
  let isReliable = true;
  for (const source of sources.values()) {
    const report = errors.reporter(source);
    const reading = (options.readModule ?? readModule)(source, options.host);
    modules.push({ ...reading.module, source });
    for (const { at, message } of reading.errors) report(at, message);
    for (const text of reading.skipped) errors.noteUnreadText(text);
    isReliable &&= reading.isReliable;
    for (const { name, at } of reading.isReliable ? reading.module.imports : []) {
      const found = BUILT_IN.includes(name) ? [] : findImport(options, source, name);
      if (found === undefined) {
        report(at, notFound(options, source, name));
        errors.noteMissingModule();
      }
      for (const each of found ?? []) {
        if (!sources.has(resolve(each.path))) sources.set(resolve(each.path), each);
      }
    }
  }
  if (!isReliable) errors.throwIfAny();
  return modules;
}

export function importsLibrary({ imports }: Module): boolean {
  return imports.some(({ name }) => WHOLE_LIBRARY.includes(name));
}

/** The first of some relative paths that is a file in the first directory that has one. */
export function findFile(
  options: LoadOptions,
  importer: SourceText,
  names: readonly string[],
): SourceText | undefined {
  for (const directory of searchPath(options, importer)) {
    for (const name of names) {
      const path = isAbsolute(name) ? name : join(directory, name);
      const text = options.files.read(path);
      if (text !== undefined) return { path, text };
    }
  }
  return undefined;
}

function searchPath({ main, include = [] }: LoadOptions, importer: SourceText): string[] {
  return [...new Set([dirname(main.path), ...include, dirname(importer.path)])];
}

/** The modules that a name after `imports` stands for, unless it is the library's or is not found. */
export function findImport(
  options: LoadOptions,
  importer: SourceText,
  name: string,
): SourceText[] | undefined {
  if (!name.endsWith("/-")) {
    const found = findModule(options, importer, name);
    return found && [found];
  }
  const folder = name.slice(0, -2);
  return modulesIn(options, importer, folder)?.flatMap(
    (each) => findModule(options, importer, each) ?? [],
  );
}

function findModule(
  options: LoadOptions,
  importer: SourceText,
  name: string,
): SourceText | undefined {
  const extensions = importer.path.endsWith(".str2") ? [".str2", ".str"] : [".str", ".str2"];
  const names = EXTENSION.test(name) ? [name] : extensions.map((extension) => name + extension);
  return findFile(options, importer, names);
}

/** The names of the modules directly in a folder, or `undefined` if there is no such folder. */
function modulesIn(
  options: LoadOptions,
  importer: SourceText,
  folder: string,
): string[] | undefined {
  const listings = searchPath(options, importer)
    .map((directory) => options.files.list(join(directory, folder)))
    .filter((listing) => listing !== undefined);
  if (listings.length === 0) return undefined;
  const files = listings.flat().filter((file) => EXTENSION.test(file));
  return files.map((file) => join(folder, file.replace(EXTENSION, ""))).sort();
}

function notFound(options: LoadOptions, importer: SourceText, name: string): string {
  const neighbours = modulesIn(options, importer, dirname(name)) ?? [];
  const advice =
    didYouMean(name, [...neighbours, ...BUILT_IN]) ||
    `; looked in ${searchPath(options, importer).join(", ")} (add a directory with -I)`;
  return `cannot find ${name.endsWith("/-") ? "the folder of" : "the module"} \`${name}\`${advice}`;
}
