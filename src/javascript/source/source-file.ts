import { parse, type ParseError } from "@babel/parser";
import type { Appl } from "../../terms/term.ts";
import { toTerm } from "../babel/to-term.ts";
import { secondOpinion } from "../hermes/index.ts";
import type { Comment } from "../text/comment.ts";
import { type Dialect, dialectsOf, parserOptions } from "../text/dialect.ts";
import { SourceSyntaxError } from "../text/errors.ts";
import type { FileText } from "../tree/origin.ts";
import type { Hollow } from "../text/scan.ts";
import type { SyntaxNode } from "../tree/syntax-node.ts";
import { restoreRest, withPlaceholder } from "./decorated-rest.ts";
import { SCRIPT_BOUNDARY, withMarkupNodes } from "./markup-nodes.ts";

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
   * Sorted ranges between brackets that were not parsed, if any. The program has empty bodies there,
   * so whatever would depend on their content must throw a {@link HollowError}.
   */
  readonly hollows?: readonly Hollow[];
  /** See {@link derivedFrom}. */
  readonly derived: Map<unknown, unknown>;
}

/** What `derive` makes of a file. It is worked out once, and goes when the file does. */
export function derivedFrom<Value>(file: SourceFile, derive: (file: SourceFile) => Value): Value {
  if (!file.derived.has(derive)) file.derived.set(derive, derive(file));
  return file.derived.get(derive) as Value;
}

/** The work cannot be done without parsing the whole file. */
export class HollowError extends Error {}

export interface Parsed {
  readonly dialect: Dialect;
  readonly comments: readonly Comment[];
  readonly node: SyntaxNode;
}

/** Whether an error that Babel has recovered from is none to TypeScript. */
function isValidTypeScript(
  { reasonCode, pos }: ParseError,
  text: string,
  dialect: Dialect,
): boolean {
  // `declare class A { static prototype: A }` only describes what every class has.
  if (reasonCode === "StaticPrototype")
    return dialect.ambient || text.lastIndexOf("declare ", pos) >= 0;
  // TypeScript allows `export @a class` together with decorated parameters; Babel only either.
  return reasonCode === "UnsupportedParameterDecorator";
}

/** Two scripts of one component may both have `import a from "a"`. */
function isClashOfScripts({ reasonCode }: ParseError, text: string, dialect: Dialect): boolean {
  if (!dialect.hasMarkup || !/^(?:VarRedeclaration|DuplicateExport)$/.test(reasonCode))
    return false;
  const scripts = text.split(SCRIPT_BOUNDARY);
  const parses = (script: string): boolean =>
    !(parseWithBabel(script, dialect) instanceof SourceSyntaxError);
  return scripts.length > 1 && scripts.every(parses);
}

function programIn(file: { readonly program: unknown }, dialect: Dialect): SyntaxNode {
  const program = file.program as SyntaxNode;
  return dialect.hasMarkup ? withMarkupNodes(program) : program;
}

function parseWithBabel(text: string, dialect: Dialect): Parsed | SourceSyntaxError {
  try {
    const file = parse(text, parserOptions(dialect));
    const fault = file.errors?.find(
      (each) => !isValidTypeScript(each, text, dialect) && !isClashOfScripts(each, text, dialect),
    );
    if (fault !== undefined) return asSyntaxError(fault);
    const comments = (file.comments ?? []) as unknown as Comment[];
    return { dialect, comments, node: programIn(file, dialect) };
  } catch (error) {
    return asSyntaxError(error);
  }
}

/** The tree of a text and all its errors, if Babel can read on past each. */
export function parsePastErrors(
  text: string,
  dialect: Dialect,
): { node: SyntaxNode; errors: SourceSyntaxError[] } | undefined {
  try {
    const file = parse(text, { ...parserOptions(dialect), errorRecovery: true });
    const faults = (file.errors ?? []).filter((each) => !isValidTypeScript(each, text, dialect));
    return { node: programIn(file, dialect), errors: faults.map(asSyntaxError) };
  } catch (error) {
    return void asSyntaxError(error);
  }
}

/** Reads the decorated rest parameters that Babel stops at, one more in each round. */
function parseWithDecoratedRests(text: string, dialect: Dialect): Parsed | SourceSyntaxError {
  const parsed = parseWithBabel(text, dialect);
  if (!(parsed instanceof SourceSyntaxError) || dialect.types !== "typescript") return parsed;
  const other = withPlaceholder(text, parsed.offset!);
  if (other === undefined) return parsed;
  const retried = parseWithDecoratedRests(other, dialect);
  if (retried instanceof SourceSyntaxError) {
    return retried.offset! > parsed.offset! + "...".length ? retried : parsed;
  }
  return restoreRest(retried.node, parsed.offset!, text) ? retried : parsed;
}

/**
 * Tries each dialect in turn. Babel always has the first word.
 * @throws SourceSyntaxError from the dialect that got furthest
 */
export function parseInDialects(text: string, dialects: readonly Dialect[]): Parsed {
  let furthest: SourceSyntaxError | undefined;
  for (const dialect of dialects) {
    if (dialect.parser === "babel" || furthest === undefined) {
      const parsed = parseWithDecoratedRests(text, { ...dialect, parser: "babel" });
      if (!(parsed instanceof SourceSyntaxError)) return parsed;
      if (furthest === undefined || parsed.offset! > furthest.offset!) furthest = parsed;
    }
    if (dialect.parser === "hermes") {
      const { message, offset = 0, reasonCode: code = "" } = furthest;
      const tree = secondOpinion(text, dialect, { message, offset, code });
      if ("node" in tree) return { dialect, ...tree };
      const agrees = tree.message === message && tree.offset === offset;
      if (!agrees) furthest = new SourceSyntaxError(tree.message, tree.offset);
    }
  }
  throw furthest;
}

/** Rewords one of Babel's syntax errors, and throws any other error on. */
export function asSyntaxError(error: unknown): SourceSyntaxError {
  const { pos, message, missingPlugin, reasonCode } = error as Error & {
    pos?: number;
    missingPlugin?: unknown;
    reasonCode?: string;
  };
  if (pos === undefined) throw error;
  const reason = missingPlugin
    ? "This syntax is not standard in this kind of file"
    : message.replace(/\.? \(\d+:\d+\)$/, "");
  return Object.assign(new SourceSyntaxError(reason, pos), { reasonCode });
}

/** Makes a file of a parse of its text, and uses the parse up. */
export function sourceFileOf(
  file: FileText,
  { dialect, comments, node }: Parsed,
  hollows?: readonly Hollow[],
): SourceFile {
  const { path, text } = file;
  return {
    path,
    text,
    dialect,
    comments,
    program: toTerm(node, file),
    hollows,
    derived: new Map(),
  };
}

/**
 * Parses a file in the dialect that its name and content call for.
 * @throws SourceSyntaxError
 */
export function parseSource(path: string, text: string): SourceFile {
  return sourceFileOf({ path, text }, parseInDialects(text, dialectsOf(path, text)));
}
