import type { EmbeddedCode } from "./embedded-code.ts";

export type Language = "js" | "jsx" | "ts" | "tsx";

/** Its readers throw a `SourceSyntaxError` if the kind's own parser refuses the text. */
export interface DocumentKind {
  /** A run on a folder says how many of these it has left out. */
  readonly isComponent: boolean;
  loadParser(): unknown;
  /** The programs that rules run on. */
  readPrograms(text: string): EmbeddedCode[];
  /** If such a file can be imported: one program with all its exports and references to files. */
  readModule?(text: string): EmbeddedCode;
}
