import { isSourcePath } from "../javascript/text/dialect.ts";
import { SourceSyntaxError } from "../javascript/text/errors.ts";
import { CodeBuilder, type DocumentKind, type EmbeddedCode } from "./embedding/index.ts";
import { KINDS } from "./kinds/index.ts";

export interface Document {
  readonly path: string;
  readonly text: string;
  /** `main` runs once for each. */
  readonly programs: readonly EmbeddedCode[];
  /** It comes from {@link readModule}, and so has one program. */
  readonly isModule: boolean;
  /** Why its own parser refused it. Its one program then does not parse. */
  readonly fault?: SourceSyntaxError;
}

export const DOCUMENT_EXTENSIONS: readonly string[] = Object.keys(KINDS);

function kindOfDocument(path: string): DocumentKind | undefined {
  const extension = /\.([a-z]+)$/i.exec(path)?.[1].toLowerCase() ?? "";
  return Object.hasOwn(KINDS, extension) ? KINDS[extension] : undefined;
}

export function isDocumentPath(path: string): boolean {
  return kindOfDocument(path) !== undefined;
}

export function isComponentPath(path: string): boolean {
  return kindOfDocument(path)?.isComponent ?? false;
}

/** Whether a file imports and exports: a source file, a component, or an MDX page. */
export function isModulePath(path: string): boolean {
  return isSourcePath(path) || kindOfDocument(path)?.readModule !== undefined;
}

/** For a caller whose work has a time limit, which is not meant for loading. */
export function preloadParserFor(path: string): void {
  kindOfDocument(path)?.loadParser();
}

/** @throws SourceSyntaxError if the document's own parser refuses it */
export function readDocument(path: string, text: string): Document {
  return { path, text, programs: kindOfDocument(path)!.readPrograms(text), isModule: false };
}

/** The document as the project sees it: one program with all its references to other files. */
export function readModule(path: string, text: string): Document {
  try {
    return { path, text, programs: [kindOfDocument(path)!.readModule!(text)], isModule: true };
  } catch (fault) {
    if (!(fault instanceof SourceSyntaxError)) throw fault;
    // Whether the file has to change can still be told from the specifiers in its text.
    const code = new CodeBuilder(text, "js");
    code.script({ start: 0, end: text.length, substitutions: [{ start: 0, end: 0, text: ")" }] });
    return { path, text, programs: [code.finish()], isModule: true, fault };
  }
}
