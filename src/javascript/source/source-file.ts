import { parse } from "@babel/parser";
import type { Span } from "../../stratego/syntax/ast.ts";
import type { Appl } from "../../terms/term.ts";
import type { SyntaxNode } from "../babel/syntax-node.ts";
import { toTerm } from "../babel/to-term.ts";
import { type Dialect, dialectsOf, parserOptions } from "./dialect.ts";

export interface Comment {
  readonly type: "CommentLine" | "CommentBlock";
  /** Without the comment marks. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A parsed file. Its text has no byte-order mark. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** The one that it parsed in. */
  readonly dialect: Dialect;
  /** In source order. A hashbang is not among them. */
  readonly comments: readonly Comment[];
  readonly program: Appl;
  /**
   * Sorted ranges between braces that were not parsed, if any. The program has empty bodies there,
   * so whatever would depend on their content must throw a {@link HollowError}.
   */
  readonly hollows?: readonly Span[];
}

/** The work cannot be done without parsing the whole file. */
export class HollowError extends Error {}

/** Something wrong at an offset in a file's text. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly offset: number | undefined,
  ) {
    super(message);
  }
}

/** Babel's own refusal of a text. */
export class SourceSyntaxError extends SourceError {}

export interface Parsed {
  readonly dialect: Dialect;
  readonly comments: readonly Comment[];
  readonly node: SyntaxNode;
}

/**
 * Tries each dialect in turn.
 * @throws SourceSyntaxError from the dialect that got furthest
 */
export function parseInDialects(text: string, dialects: readonly Dialect[]): Parsed {
  let furthest: SourceSyntaxError | undefined;
  for (const dialect of dialects) {
    try {
      const file = parse(text, parserOptions(dialect));
      // TypeScript allows `export @a class` together with decorated parameters; Babel only either.
      const fault = file.errors?.find(
        (each) => each.reasonCode !== "UnsupportedParameterDecorator",
      );
      if (fault !== undefined) throw fault;
      const comments = (file.comments ?? []) as unknown as Comment[];
      return { dialect, comments, node: file.program as SyntaxNode };
    } catch (error) {
      const refusal = asSyntaxError(error);
      if (furthest === undefined || refusal.offset! > furthest.offset!) furthest = refusal;
    }
  }
  throw furthest;
}

/** Rewords one of Babel's syntax errors, and throws any other error on. */
export function asSyntaxError(error: unknown): SourceSyntaxError {
  const { pos, message, missingPlugin } = error as Error & {
    pos?: number;
    missingPlugin?: unknown;
  };
  if (pos === undefined) throw error;
  const reason = missingPlugin
    ? "This syntax is not standard in this kind of file"
    : message.replace(/\.? \(\d+:\d+\)$/, "");
  return new SourceSyntaxError(reason, pos);
}

/**
 * Parses a file in the dialect that its name and content call for.
 * @throws SourceSyntaxError
 */
export function parseSource(path: string, text: string): SourceFile {
  const { dialect, comments, node } = parseInDialects(text, dialectsOf(path, text));
  return { path, text, dialect, comments, program: toTerm(node, text) };
}
