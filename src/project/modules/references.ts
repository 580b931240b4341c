/** Every way in which a file names another. */
import { dirname, resolve } from "pathe";
import { childNodesOf } from "../../javascript/printer/source/extents.ts";
import { hasSort } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import type { Comment } from "../../javascript/text/comment.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import { isRelative, type ReferenceKind } from "../resolution/resolution.ts";
import { type Mention, MOCKING, offsetsOf, REFERENCE_WORDS } from "./glance.ts";

/** Its range is that of the specifier, without the quotes. */
export interface ModuleReference extends Mention, Span {
  /** The comment that it stands in. */
  readonly comment?: Span;
}

/** Code that makes a path when it runs. */
export interface ComputedPath extends Span {
  /** What the path is known to start with. Missing for a use of the file's own location. */
  readonly prefix?: string;
}

export function mayLeadTo(importer: string, { prefix }: ComputedPath, target: string): boolean {
  if (prefix === undefined || !isRelative(prefix)) return prefix === "";
  // The `_` keeps a slash at the end from being dropped.
  return target.startsWith(resolve(dirname(importer), `${prefix}_`).slice(0, -1));
}

export interface References {
  /** In source order. */
  readonly references: readonly ModuleReference[];
  readonly computed: readonly ComputedPath[];
}

const MOCK = new RegExp(String.raw`^(?:jest|vi|vitest)\.(?:${MOCKING})$`);
const KINDS_OF_CALL = new Map<string | undefined, ReferenceKind>([
  ["require", "require"],
  ["require.resolve", "require"],
  ["module.require", "require"],
  ["import.meta.resolve", "dynamic"],
]);
const GLOBBING = /^(?:require\.context|import\.meta\.glob\w*)$/;
const OWN_LOCATION = /^(?:__dirname|__filename|import\.meta\.(?:url|dirname|filename))$/;

/** `"a.b.c"` for `a.b.c`. */
export function dottedName(node: Term | undefined): string | undefined {
  if (hasSort(node, "Identifier")) return node.name;
  if (hasSort(node, "MetaProperty")) return `${node.meta.name}.${node.property.name}`;
  if (!hasSort(node, "MemberExpression") || node.computed) return undefined;
  const object = dottedName(node.object);
  return object && `${object}.${dottedName(node.property)}`;
}

/** The text of a string literal, or of a template without holes. */
export function literalText(node: Term | undefined): string | undefined {
  if (hasSort(node, "StringLiteral")) return node.value;
  const quasis = hasSort(node, "TemplateLiteral") ? node.quasis : [];
  return quasis.length === 1 ? quasis[0].raw : undefined;
}

/** The expression by which this very node names a module, and in which way. */
export function specifierIn(node: Node): [Node | undefined, ReferenceKind] | undefined {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportNamedDeclaration":
    case "ExportAllDeclaration":
    case "DeclareExportDeclaration":
    case "DeclareExportAllDeclaration":
      return [node.source, "import"];
    case "ImportExpression":
      return [node.source, "dynamic"];
    case "TSImportType":
      return [node.argument, "type"];
    case "TSModuleDeclaration":
      return node.id.type === "StringLiteral" ? [node.id, "type"] : undefined;
    case "TSExternalModuleReference":
      return [node.expression, "require"];
    case "NewExpression": {
      const [path, base] = node.arguments;
      const isLocal = dottedName(node.callee) === "URL" && dottedName(base) === "import.meta.url";
      return isLocal ? [path, "file"] : undefined;
    }
    case "CallExpression": {
      const callee = dottedName(node.callee) ?? "";
      const kind = MOCK.test(callee) ? "mock" : KINDS_OF_CALL.get(callee);
      const [first] = node.arguments;
      // `vi.mock(import("./a"))` is found as an `import()`.
      return kind && first?.type !== "ImportExpression" ? [first, kind] : undefined;
    }
    default:
      return undefined;
  }
}

export function referenceAt(
  node: Node | undefined,
  kind: ReferenceKind,
): ModuleReference | undefined {
  const specifier = literalText(node);
  if (specifier === undefined) return undefined;
  const { start, end } = originOf(node!)!;
  return { kind, specifier, start: start + 1, end: end - 1 };
}

function prefixOf(node: Node | undefined): string {
  if (hasSort(node, "TemplateLiteral")) return node.quasis[0].raw;
  if (hasSort(node, "BinaryExpression") && node.operator === "+") return prefixOf(node.left);
  return literalText(node) ?? "";
}

const IN_COMMENTS: readonly (readonly [Comment["type"], RegExp, ReferenceKind])[] = [
  ["CommentLine", /^\/\s*<reference\s+path\s*=\s*["']([^"']+)["']/dg, "file"],
  // In `@type {import("./a").A}`, but not in the code of an `@example`.
  [
    "CommentBlock",
    /import\((?<=@(?!example)\w+[\s*]*\{[^@]*import\()\s*["']([^"'\n]+)["']/dg,
    "type",
  ],
  ["CommentBlock", /@import\s[^"'@]*\bfrom[\s*]*["']([^"'\n]+)["']/dg, "type"],
];

function referencesInComment({ type, value, start, end }: Comment): ModuleReference[] {
  if (!/import\(|@import|<reference/.test(value)) return [];
  return IN_COMMENTS.filter(([where]) => where === type).flatMap(([, pattern, kind]) =>
    Array.from(value.matchAll(pattern), (match) => {
      const [from, to] = match.indices![1]!.map((offset) => start + "//".length + offset);
      return { kind, specifier: match[1], start: from, end: to, comment: { start, end } };
    }),
  );
}

export function referencesIn({ program, text, comments }: SourceFile): References {
  const references = comments.flatMap(referencesInComment);
  const computed: ComputedPath[] = [];
  const anchors = offsetsOf(REFERENCE_WORDS, text);
  const spanOf = (node: Node): Span => ({ start: originOf(node)!.start, end: originOf(node)!.end });
  const holdsAnchor = (node: Node): boolean => {
    // A modifier has no place of its own.
    const { start, end } = originOf(node) ?? { start: 0, end: 0 };
    return anchors[countWhile(anchors, (offset) => offset < start)] < end;
  };
  const waiting: Node[] = (program as Node<"Program">).body;
  for (let node; (node = waiting.pop()) !== undefined;) {
    const [argument, kind] = specifierIn(node) ?? [];
    if (argument !== undefined) {
      const reference = referenceAt(argument, kind!);
      if (reference !== undefined) references.push(reference);
      // The `require(12)` of a bundle names no file.
      else if (argument.type !== "NumericLiteral")
        computed.push({ ...spanOf(node), prefix: prefixOf(argument) });
      if (kind === "file") continue;
    } else if (node.type === "CallExpression") {
      const callee = dottedName(node.callee) ?? "";
      const prefix = GLOBBING.test(callee) && prefixOf(node.arguments[0]).split(/[*{]/)[0];
      if (prefix !== false) computed.push({ ...spanOf(node), prefix });
      // What this `require` loads is found as any other is.
      if (callee.endsWith("createRequire")) continue;
    } else if (OWN_LOCATION.test(dottedName(node) ?? "")) {
      computed.push(spanOf(node));
    }
    for (const child of childNodesOf(node) as Node[]) if (holdsAnchor(child)) waiting.push(child);
  }
  const inOrder = (a: Span, b: Span): number => a.start - b.start;
  return { references: references.sort(inOrder), computed: computed.sort(inOrder) };
}
