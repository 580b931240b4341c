/** Derives from a pattern the text that a file must hold for the pattern to match in it. */
import { type ByType, sortOf } from "../../javascript/signature/sorts.ts";
import type { NodeType } from "../../javascript/signature/types.generated.ts";
import { shapeOfPattern } from "../../rules/adapt/pattern-nodes.ts";
import { type Clue, escapeRegExp } from "../../rules/clues/index.ts";
import { pickedElements } from "../../rules/quotation/like.ts";
import { type Construct, partOf, unmarked } from "../../rules/quotation/patterns.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";

const KEYWORDS: ByType<string> = {
  AsConstExpression: "as",
  AsExpression: "as",
  AwaitExpression: "await",
  BreakStatement: "break",
  CatchClause: "catch",
  ClassDeclaration: "class",
  ClassExpression: "class",
  ComponentDeclaration: "component",
  ContinueStatement: "continue",
  DebuggerStatement: "debugger",
  DoWhileStatement: "do",
  ExportAllDeclaration: "export",
  ExportDefaultDeclaration: "default",
  ExportNamedDeclaration: "export",
  ForInStatement: "for",
  ForOfStatement: "of",
  ForStatement: "for",
  FunctionDeclaration: "function",
  FunctionExpression: "function",
  HookDeclaration: "hook",
  IfStatement: "if",
  ImportDeclaration: "import",
  ImportExpression: "import",
  MatchExpression: "match",
  MatchStatement: "match",
  NewExpression: "new",
  NullLiteral: "null",
  ReturnStatement: "return",
  Super: "super",
  SwitchStatement: "switch",
  ThisExpression: "this",
  ThrowStatement: "throw",
  TryStatement: "try",
  TSAnyKeyword: "any",
  TSEnumDeclaration: "enum",
  TSInterfaceDeclaration: "interface",
  TSSatisfiesExpression: "satisfies",
  WhileStatement: "while",
  WithStatement: "with",
  YieldExpression: "yield",
  ArrowFunctionExpression: "=>",
  OptionalCallExpression: "?.",
  OptionalMemberExpression: "?.",
  SpreadElement: "...",
  TemplateLiteral: "`",
};

/** Nodes whose first field is an operator or a keyword. */
const STARTS_WITH_TOKEN = sortOf(
  "Binary",
  "UnaryExpression",
  "UpdateExpression",
  "AssignmentExpression",
  "VariableDeclaration",
);

function clue(kind: Clue["kind"], text: string): Clue {
  const escaped = escapeRegExp(text);
  const isWord = kind !== "string" && /^[\w$]+$/.test(text);
  return { kind, text, sequence: isWord ? `(?<![\\w$])${escaped}(?![\\w$])` : escaped };
}

function inside(pattern: Pattern): Pattern {
  const inner = unmarked(pattern);
  return inner.kind === "view" || inner.kind === "annotated" ? inside(inner.term) : inner;
}

function firstString({ args: [arg] }: Construct): string | undefined {
  const first = arg && inside(arg);
  return first?.kind === "string" && first.value !== "" ? first.value : undefined;
}

function nameIn(pattern: Pattern): string | undefined {
  const node = inside(pattern);
  return node.kind === "construct" && node.name === "Identifier" ? firstString(node) : undefined;
}

/** `Math.pow` needs more than its two words: they must stand next to each other. */
function memberClue(member: Construct): Clue | undefined {
  const [object, property] = [
    nameIn(partOf(member, "object")!),
    nameIn(partOf(member, "property")!),
  ];
  const computed = inside(partOf(member, "computed")!);
  if (property === undefined || computed.kind !== "construct" || computed.name !== "False")
    return undefined;
  // Also `Math?.["pow"]` and `(Math as any).pow`, which `like` matches and a plain rule nearly does.
  const access = String.raw`[.[][\s["'\`]*${escapeRegExp(property)}(?![\w$])`;
  const after = String.raw`[\s)!]*(?:\??${access}|(?:as|satisfies)\s|:)`;
  const sequence = object ? escapeRegExp(object) + after : access;
  return { ...clue("name", property), sequence, spansComments: true };
}

function ownClue(node: Construct): Clue | undefined {
  const { name } = shapeOfPattern(node)!;
  if (name === "MemberExpression" || name === "OptionalMemberExpression") {
    const member = memberClue(node);
    if (member !== undefined) return member;
  }
  // A template without holes may be spelled as a string.
  if (name === "TemplateLiteral" && pickedElements(partOf(node, "expressions")!).length === 0)
    return undefined;
  const keyword = KEYWORDS[name];
  if (keyword !== undefined) return clue("token", keyword);
  const text = firstString(node);
  if (text === undefined) return undefined;
  if (name === "Identifier" || name === "JSXIdentifier") return clue("name", text);
  if (STARTS_WITH_TOKEN.has(name)) return clue("token", text.split(" ")[0]);
  // Other characters have too many spellings: `\n`, `\"`, a pair of surrogates.
  const plain = name === "StringLiteral" ? text.match(/[\w ./@:#-]+/g) : null;
  return plain
    ? clue(
        "string",
        plain.reduce((a, b) => (b.length > a.length ? b : a)),
      )
    : undefined;
}

/** All of these hold for a file with a match. None are known if the list is empty. */
export function cluesOf(pattern: Pattern): Clue[] {
  const node = inside(pattern);
  if (node.kind === "list")
    return [...node.elements, ...(node.tail ? [node.tail] : [])].flatMap(cluesOf);
  if (node.kind !== "construct") return [];
  const own = shapeOfPattern(node) && ownClue(node);
  return [...(own ? [own] : []), ...node.args.flatMap(cluesOf)];
}

/** The keyword or token that every node of that type has, if any. */
export function keywordClue(type: NodeType): Clue | undefined {
  const keyword = KEYWORDS[type];
  return keyword === undefined ? undefined : clue("token", keyword);
}
