import type { Span } from "../../../terms/span.ts";
import { fieldsOf } from "../../signature/fields.ts";
import { hasSort, sortOf, typeOf } from "../../signature/sorts.ts";
import { parseSource, type SourceFile } from "../../source/source-file.ts";
import { countWhile } from "../../text/seeking.ts";
import { type Origin, originOf } from "../../tree/origin.ts";
import type { SyntaxNode } from "../../tree/syntax-node.ts";
import { childNodesOf, childOriginsOf, extentOf } from "./extents.ts";
import type { OldText } from "./old-text.ts";

/** Enough examples to tell a habit; the rest of the file is not read. */
const SAMPLE_SIZE = 40;

const TERMINATED = sortOf(
  "ExpressionStatement",
  "CompletionStatement",
  "VariableDeclaration",
  "ImportDeclaration",
  "ExportAllDeclaration",
  "TSTypeAliasDeclaration",
  "Directive",
  "ClassProperty",
);

/** Their elements are not between braces that could have spaces inside. */
const UNSPACED = sortOf(
  "BlockStatement",
  "StaticBlock",
  "TSModuleBlock",
  "ClassBody",
  "SwitchStatement",
  "ArrayExpression",
  "ArrayPattern",
  "MatchArrayPattern",
);

type HabitExample = (origin: Origin, source: OldText) => string | boolean | undefined;

/** The elements of a node that has them between braces or brackets. */
function elementsIn({ node, term }: Origin): SyntaxNode[] {
  const list = node.properties ?? node.elements ?? node.members ?? node.cases ?? node.body;
  if (Array.isArray(list)) return hasSort(term, "Program") ? [] : list;
  const { specifiers = [] } = fieldsOf(term);
  return specifiers
    .filter((each) => hasSort(each, "ImportSpecifier", "ExportSpecifier"))
    .map((each) => originOf(each)!.node);
}

const quote: HabitExample = ({ node, term, parent }, { text }) => {
  const isString = hasSort(term, "StringLiteral", "DirectiveLiteral");
  if (!isString || typeOf(parent!.term) === "JSXAttribute") return undefined;
  // "it's" says nothing about the quote that its author prefers.
  return /["']/.test(node.value) ? undefined : text[node.start];
};

const attributeQuote: HabitExample = ({ node, term }, { text }) =>
  hasSort(term, "JSXAttribute") && term.value?.type === "StringLiteral"
    ? text[node.value.start]
    : undefined;

const semicolons: HabitExample = (origin, source) => {
  if (!hasSort(origin.term, TERMINATED) || hasSort(origin.parent!.term, "For")) return undefined;
  const { end } = extentOf(origin, source);
  const next = source.skip(end);
  const hasOne = source.text[end - 1] === ";";
  // Everyone needs the one in `a; b`, and minifiers leave out the one in `{a}`.
  const isTelling = next === source.text.length || source.spansLines({ start: end, end: next });
  return isTelling ? hasOne : undefined;
};

const indentation: HabitExample = (origin, source) => {
  const { node } = origin;
  const first = elementsIn(origin)[0] ?? node.arguments?.[0] ?? node.children?.[0];
  if (!first || !source.startsLine(source.skipWhitespace(first.start))) return undefined;
  const outer = source.indentationAt(node.end);
  const inner = source.indentationAt(source.skipWhitespace(first.start));
  return inner.startsWith(outer) ? inner.slice(outer.length) || undefined : undefined;
};

const braceSpacing: HabitExample = (origin, source) => {
  const first = hasSort(origin.term, UNSPACED) ? undefined : elementsIn(origin)[0];
  if (!first || source.startsLine(first.start)) return undefined;
  return source.text[first.start - 1] === " ";
};

const parenthesisSpacing: HabitExample = ({ node }, source) => {
  const first = node.arguments?.[0];
  return first && !source.startsLine(first.start)
    ? source.text[first.start - 1] === " "
    : undefined;
};

const trailingCommas: HabitExample = (origin, source) => {
  const { node, term } = origin;
  const last = hasSort(term, "ObjectExpression", "ArrayExpression") && elementsIn(origin).at(-1);
  return last && source.startsLine(node.end - 1)
    ? source.charBefore(node.end - 1) === ","
    : undefined;
};

const arrowParentheses: HabitExample = ({ node, term }, source) => {
  if (!hasSort(term, "ArrowFunctionExpression") || node.params.length !== 1) return undefined;
  const [param] = node.params;
  const isPlain = !param.typeAnnotation && !node.returnType && !node.typeParameters;
  if (term.params[0].type !== "Identifier" || !isPlain) return undefined;
  return source.text[source.skip(param.end)] !== "=";
};

/** Whether a node has a body of its own that was left unparsed. */
function isHollow(origin: Origin, hollows: readonly Span[]): boolean {
  const before = (offset: number): number => countWhile(hollows, ({ start }) => start < offset);
  const countIn = ({ start, end }: Span): number => before(end) - before(start);
  const count = countIn(origin);
  return count > 0 && count > childOriginsOf(origin).reduce((sum, each) => sum + countIn(each), 0);
}

/** How a file is written, for new code to follow. Each habit is looked for when first needed. */
export class Habits {
  private readonly known = new Map<HabitExample, string | boolean | undefined>();

  constructor(
    private file: SourceFile | undefined,
    private readonly source: OldText,
  ) {}

  get allowsJsx(): boolean {
    return this.file?.dialect.jsx ?? true;
  }

  get quote(): string {
    return this.commonest(quote, '"');
  }

  get attributeQuote(): string {
    return this.commonest(attributeQuote, '"');
  }

  get semicolons(): boolean {
    return this.commonest(semicolons, true);
  }

  /** One level of it. */
  get indentation(): string {
    return this.commonest(indentation, "") || this.firstIndentation();
  }

  get braceSpacing(): boolean {
    return this.commonest(braceSpacing, true);
  }

  /** As in `f( a )`, which is so rare that it takes several examples. */
  get parenthesisSpacing(): boolean {
    return this.commonest(parenthesisSpacing, false, 4);
  }

  get trailingCommas(): boolean {
    return this.commonest(trailingCommas, true);
  }

  get arrowParentheses(): boolean {
    return this.commonest(arrowParentheses, true, 2);
  }

  private firstIndentation(): string {
    const { text } = this.source;
    // A script may start at any depth of its document, so its text ends with one level of that.
    const first = this.file?.dialect.hasMarkup
      ? /^(?:\t| {2,4})$/.exec(text.slice(text.lastIndexOf("\n") + 1))
      : /^(?:\t| {2,4}(?! ))(?=\s*[^\s*])/m.exec(text);
    const found = first?.[0] ?? "  ";
    this.known.set(indentation, found);
    return found;
  }

  /** `usual` has a head start of so many examples, and wins a tie. */
  private commonest<Habit extends string | boolean>(
    example: HabitExample,
    usual: Habit,
    headStart = 0,
  ): Habit {
    if (!this.known.has(example)) {
      const votes = new Map<string | boolean, number>([[usual, headStart]]);
      const pending = this.file === undefined ? [] : [this.file.program];
      for (let count = 0; count < SAMPLE_SIZE && pending.length > 0;) {
        const node = pending.pop()!;
        // The quotes in `:title="t('a')"` are forced, and say nothing about the script's.
        if (count > 0 && hasSort(node, "Markup")) break;
        const origin = originOf(node);
        const { hollows } = this.file!;
        if (origin !== undefined && hollows !== undefined && isHollow(origin, hollows)) {
          this.file = parseSource(this.file!.path, this.file!.text);
          return this.commonest(example, usual, headStart);
        }
        const vote = origin && example(origin, this.source);
        if (vote !== undefined) {
          votes.set(vote, (votes.get(vote) ?? 0) + 1);
          count++;
        }
        for (const child of childNodesOf(node).reverse()) pending.push(child);
      }
      this.known.set(example, [...votes].reduce((a, b) => (b[1] > a[1] ? b : a))[0]);
    }
    return this.known.get(example) as Habit;
  }
}
