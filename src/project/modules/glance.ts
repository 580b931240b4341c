/** What the text of a file tells without parsing it. It may find too much, and never too little. */
import { isDocumentPath } from "../../documents/index.ts";
import { parseHollow, withoutAnchors } from "../../javascript/source/hollow-source.ts";
import { parseSource, type SourceFile } from "../../javascript/source/source-file.ts";
import { callPartsIn, constantPartsIn } from "../../javascript/text/expression-parts.ts";
import { mayHoldJsx } from "../../javascript/text/dialect.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { scan } from "../../javascript/text/scan.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import type { Span } from "../../terms/span.ts";
import type { ReferenceKind } from "../resolution/resolution.ts";

/** The methods of `jest` and `vi` that take a specifier. */
export const MOCKING =
  "mock|doMock|unmock|doUnmock|dontMock|deepUnmock|setMock|unstable_mockModule|unstable_unmockModule|" +
  "requireActual|requireMock|importActual|importMock|createMockFromModule|genMockFromModule";

/** One of these stands in each reference that is not at the top level. */
export const REFERENCE_WORDS = new RegExp(
  String.raw`\b(?:export\s*(?:type\s*)?[*{]|(?:import|require|__dirname|__filename|${MOCKING})\b)`,
  "g",
);

const GAP = String.raw`(?:[\s(=*]|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n])*`;
const QUOTED = String.raw`(?:"([^"\n]*)|'([^'\n]*)|\x60([^\x60\n]*))`;
const SPECIFIER = new RegExp(
  String.raw`\b(from|import|module|require|resolve|URL|path|(?:${MOCKING})(?:<[^;]{0,200}?>)?)(?=${GAP}${QUOTED})`,
  "g",
);

const COMPUTED =
  /\b(?:import|require(?:\.resolve)?)\s*\((?!\s*(?:"[^"]*"|'[^']*')\s*[,)])|\brequire\.context|\bimport\.meta\b/;

export interface Mention {
  readonly specifier: string;
  readonly kind: ReferenceKind;
}

/** The strings that may be specifiers; nothing if only a parser can tell. */
export function mentionsIn(text: string): Mention[] | undefined {
  const mentions = new Map<string, Mention>();
  for (const [, word, ...quoted] of text.matchAll(SPECIFIER)) {
    const specifier = quoted.join("");
    if (/\\[^nt]/.test(specifier)) return undefined;
    const kinds: ReferenceKind[] =
      word === "URL" || word === "path"
        ? ["file"]
        : word === "require"
          ? ["require"]
          : word === "resolve"
            ? ["require", "import"]
            : ["import"];
    for (const kind of kinds) mentions.set(kind + specifier, { specifier, kind });
  }
  return [...mentions.values()];
}

export function mayComputePaths(text: string): boolean {
  return COMPUTED.test(text);
}

export function mayReexport(text: string): boolean {
  return /\bexport\s*(?:type\s*)?(?:[*{=/]|default\b|import\b|[\w$]+\s*(?:,|from\b))|\bexports\b/.test(
    text,
  );
}

const EXPORT_LIST = /\bexport\s*(?:type\s*)?\{(?:[^}/]|\/\*[^]*?\*\/|\/\/.*)*/g;

/** Whether a file may export what it imports, under this name. */
export function mayPassOn(text: string, name: string): boolean {
  if (!mayReexport(text)) return false;
  const lists = text.match(EXPORT_LIST) ?? [];
  return (
    lists.some(
      (list) => /["'\\]/.test(list.replace(/\/\*[^]*?\*\//g, "")) || list.includes(name),
    ) || mayReexport(text.replace(EXPORT_LIST, ""))
  );
}

export function offsetsOf(words: RegExp, text: string): number[] {
  return Array.from(text.matchAll(words), ({ index }) => index);
}

function isInComment(comments: readonly Span[], offset: number): boolean {
  return comments[countWhile(comments, ({ end }) => end <= offset)]?.start <= offset;
}

/**
 * Parses the top level of a file, and of its functions, classes, objects and calls only those in which one
 * of the global patterns matches.
 * @throws SourceSyntaxError
 */
export function parseAround(path: string, text: string, words: readonly RegExp[]): SourceFile {
  const scanned = isDocumentPath(path) ? undefined : scan(text, mayHoldJsx(path), { groups: true });
  if (scanned === undefined) return parseSource(path, text);
  const { bodies, comments } = scanned;
  const anchors = words
    .flatMap((each) => offsetsOf(each, text))
    .filter((offset) => !isInComment(comments, offset))
    .sort((a, b) => a - b);
  // The word that makes a string a specifier stands before the parenthesis.
  const mayBeSpecifier = ({ start }: Span): boolean =>
    /^\s*["'`/]/.test(text.slice(start, start + 200)) ||
    /\b(?:require|import\.meta|defineProperty)[\w.]*\($/.test(
      text.slice(Math.max(0, start - 40), start),
    );
  const calls = callPartsIn(text, scanned, /tsx?$/.test(path)).filter(
    (part) => !mayBeSpecifier(part),
  );
  const sealed = [
    ...bodies.filter(({ isSealed }) => isSealed),
    ...calls,
    ...constantPartsIn(text, scanned),
  ].sort((a, b) => a.end - b.end || b.start - a.start);
  try {
    return parseHollow(path, text, comments, withoutAnchors(sealed, anchors));
  } catch (error) {
    // Whether the file is at fault, or the scan, only the whole text can tell.
    if (error instanceof SourceSyntaxError) return parseSource(path, text);
    throw error;
  }
}
