/** A Svelte 4 or 5 component: its two scripts and its template. */
import type * as Svelte from "svelte/compiler";
import { bindingOf } from "../../javascript/scope/bindings.ts";
import { declarationsIn } from "../../javascript/scope/declarations.ts";
import type { Place } from "../../javascript/scope/place.ts";
import { isExported } from "../../javascript/scope/references.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { hasSort } from "../../javascript/signature/sorts.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { declaredIdentifiers } from "../../javascript/tree/declared-names.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { SyntaxNode } from "../../javascript/tree/syntax-node.ts";
import type { Span } from "../../terms/span.ts";
import {
  CodeBuilder,
  type DocumentKind,
  type EmbeddedCode,
  IN_SCRIPT,
  type Language,
  newBlock,
  type Slot,
  spelled,
  spelledAt,
  topLevelOf,
} from "../embedding/index.ts";
import parsers from "./parsers.cts";

/** Styles, and templates in Pug, are for a preprocessor. Comments and scripts may only seem to hold one. */
const FOREIGN_BLOCK =
  /<!--[^]*?-->|<script\b[^]*?<\/script\s*>|(?<!["'`])<(style|template(?=[^>]*\blang=["']?(?!html)\w))(?:\s[^>]*)?(?<!\/)>([^]*?)<\/\1\s*>/dg;

const spanOf = ({ start, end }: Span): Span => ({ start, end });

function parse(text: string): SyntaxNode {
  try {
    return (parsers.svelte() as typeof Svelte).parse(text, { modern: true });
  } catch (error) {
    const { name, message, position } = error as Error & { position?: [number, number] };
    if (name !== "CompileError") throw error;
    throw new SourceSyntaxError(message.split("\n")[0], position?.[0]);
  }
}

/** The value of an attribute that is only text. */
function textAttribute({ attributes }: SyntaxNode, name: string): SyntaxNode | undefined {
  return attributes.find((each: SyntaxNode) => each.name === name)?.value?.[0];
}

class SvelteReader {
  private readonly code: CodeBuilder;
  private readonly language: Language;
  private readonly root: SyntaxNode;

  /** `withPaths` adds the paths in its styles. */
  constructor(
    private readonly text: string,
    withPaths: boolean,
  ) {
    const foreign = [...text.matchAll(FOREIGN_BLOCK)].filter(([, tag]) => tag !== undefined);
    const blocks = foreign.map(({ 1: tag, indices }) => ({
      tag,
      start: indices![2]![0],
      end: indices![2]![1],
    }));
    this.root = parse(
      blocks.reduce(
        (all, { start, end }) => all.slice(0, start) + " ".repeat(end - start) + all.slice(end),
        text,
      ),
    );
    const isTyped = (script?: SyntaxNode): boolean =>
      /^(?:ts|typescript)$/.test(script && textAttribute(script, "lang")?.data);
    this.language = isTyped(this.root.module) || isTyped(this.root.instance) ? "ts" : "js";
    this.code = new CodeBuilder(text, this.language, "module");
    for (const block of blocks) {
      if (block.tag === "template") this.code.unread(block, "a template in another language");
      else if (withPaths) this.code.pathsInStyle(block);
    }
  }

  read(): EmbeddedCode {
    const { code, text } = this;
    const { module, instance, options, fragment } = this.root;
    code.traits.add("stores");
    const indentation = /^\t/m.test(text) ? "\t" : "  ";
    for (const script of [module, instance].filter(Boolean))
      code.script({ ...spanOf(script.content), escaping: IN_SCRIPT, indentation });
    if (!module && !instance)
      code.script({ ...newBlock(text, "<script>", "</script>", indentation), escaping: IN_SCRIPT });
    if (instance) this.readInstance(instance, module);
    for (const attribute of options?.attributes ?? []) this.readAttribute(attribute);
    this.readNodes(fragment.nodes);
    return code.finish();
  }

  private topLevelOf(script: SyntaxNode | undefined): Place | undefined {
    return (
      script && topLevelOf(this.text.slice(script.content.start, script.content.end), this.language)
    );
  }

  /** Props and derived values change without an assignment, and `$: a = …` declares `a`. */
  private readInstance(instance: SyntaxNode, module: SyntaxNode | undefined): void {
    const { code } = this;
    code.traits.add("props");
    const generics = textAttribute(instance, "generics");
    if (generics?.data.trim() && this.language === "ts") code.types(spanOf(generics));
    const top = this.topLevelOf(instance);
    if (top === undefined) return;
    const at = ({ start, end }: Span): Span => ({
      start: instance.content.start + start,
      end: instance.content.start + end,
    });
    for (const [name, [declaration]] of declarationsIn(top)) {
      const { kind, declarer, place } = declaration;
      const { callee } = fieldsOf(fieldsOf(declarer.node).init);
      const rune = fieldsOf(fieldsOf(callee).object ?? callee).name;
      const changes =
        rune === "$props" || rune === "$derived" || isExported(bindingOf(declaration), top.tree);
      if (changes && (kind === "let" || kind === "var"))
        code.implied("prop", name, at(originOf(place.node)!));
      // Svelte's tools know `$$Props` and `$$Events` by their names.
      if (name.startsWith("$$")) code.implied("unknown", name, at(originOf(place.node)!));
    }
    const declared = new Set(
      [top, this.topLevelOf(module)].flatMap((each) =>
        each ? [...declarationsIn(each).keys()] : [],
      ),
    );
    for (const { node } of top.children) {
      if (node.type !== "LabeledStatement" || node.label.name !== "$") continue;
      const { expression } = fieldsOf(node.body);
      if (!hasSort(expression, "AssignmentExpression")) continue;
      for (const id of declaredIdentifiers(expression.left)) {
        if (id.name.startsWith("$") || declared.has(id.name)) continue;
        declared.add(id.name);
        code.implied("reactive", id.name, at(originOf(id)!));
      }
    }
  }

  private value(expression: Span | null | undefined): void {
    if (expression) this.code.code("value", spanOf(expression));
  }

  private pattern(node: SyntaxNode | null | undefined): Slot[] {
    return node
      ? [{ start: node.start, end: Math.max(node.end, node.typeAnnotation?.end ?? 0) }]
      : [];
  }

  /** A snippet directly in a component is also a prop of that name. */
  private readFragment(
    fragment: SyntaxNode | null | undefined,
    params: Slot[] = [],
    isInComponent = false,
  ): void {
    const nodes: SyntaxNode[] = fragment?.nodes ?? [];
    const declares =
      params.length > 0 || nodes.some((node) => node.type === "SnippetBlock" || node.declaration);
    if (!declares) return this.readNodes(nodes);
    this.code.scope(params, () => {
      for (const { type, expression } of isInComponent ? nodes : [])
        if (type === "SnippetBlock") this.code.implied("unknown", expression.name, expression);
      this.readNodes(nodes);
    });
  }

  private readNodes(nodes: readonly SyntaxNode[]): void {
    for (const node of nodes) {
      if (node.type === "SnippetBlock") this.code.code("declaration", spanOf(node.expression));
      if (node.declaration) this.readDeclaration(node);
      else if (node.type !== "Text") this.code.element(node.start, () => this.readNode(node));
    }
  }

  /** `{@const a = 1}`. */
  private readDeclaration({ start, end }: SyntaxNode): void {
    this.code.statements({ start: start + this.text.slice(start, end).search(/\w/), end: end - 1 });
  }

  private readNode(node: SyntaxNode): void {
    if (node.attributes) return this.readElement(node);
    if (node.type === "SnippetBlock") return this.readSnippet(node);
    if (node.type === "ExpressionTag")
      return this.value({ start: node.start + 1, end: node.end - 1 });
    for (const each of [node.expression, node.test, ...(node.identifiers ?? [])]) this.value(each);
    if (node.type === "EachBlock") this.readLoop(node);
    for (const each of [
      node.consequent,
      node.alternate,
      node.fragment,
      node.fallback,
      node.pending,
    ])
      this.readFragment(each);
    this.readFragment(node.then, this.pattern(node.value));
    this.readFragment(node.catch, this.pattern(node.error));
  }

  private readLoop({ expression, context, index, key, body }: SyntaxNode): void {
    const params = this.pattern(context);
    if (index) {
      const start = this.text.indexOf(index, this.text.indexOf(",", (params[0] ?? expression).end));
      params.push({ start, end: start + index.length });
    }
    this.code.scope(params, () => {
      this.value(key);
      this.readFragment(body);
    });
  }

  private readSnippet({ expression, typeParams, parameters, body }: SyntaxNode): void {
    const params = parameters.flatMap((each: SyntaxNode) => this.pattern(each));
    if (!typeParams) return this.readFragment(body, params);
    const start = this.text.indexOf("<", expression.end) + 1;
    this.code.scope([], () => {
      this.code.types({ start, end: start + typeParams.length });
      this.readFragment(body, params);
    });
  }

  private readElement(element: SyntaxNode): void {
    const { code, text } = this;
    const { type, name, start, end, tag } = element;
    const attributes: SyntaxNode[] = element.attributes;
    if (type === "Component") {
      const closing = text.lastIndexOf("</", end - 1);
      const isClosed = closing > start && text.slice(closing + 2, end - 1).trim() === name;
      const starts = isClosed ? [start + 1, closing + 2] : [start + 1];
      code.code(
        "tag",
        spelledAt(
          starts.map((at) => ({ start: at, end: at + name.length })),
          name,
        ),
      );
    }
    this.value(element.expression ?? (tag?.type === "Literal" ? undefined : tag));
    const params = attributes
      .filter((each) => each.type === "LetDirective")
      .map((each) => this.slotOfDirective(each));
    const readAttributes = (): void => {
      for (const attribute of attributes) this.readAttribute(attribute);
    };
    const isComponent = /Component|SvelteSelf|SvelteBoundary/.test(type);
    // `let:` on a component binds names for its children. On what fills a slot, it does so for all of it.
    if (params.length > 0 && (!isComponent || textAttribute(element, "slot"))) {
      return code.scope(params, () => {
        readAttributes();
        this.readFragment(element.fragment, [], isComponent);
      });
    }
    readAttributes();
    this.readFragment(element.fragment, params, isComponent);
  }

  private nameOfDirective({ start, name }: SyntaxNode): Span {
    const from = this.text.indexOf(":", start) + 1;
    return { start: from, end: from + name.length };
  }

  /** `bind:value` is short for `bind:value={value}`. */
  private slotOfDirective(directive: SyntaxNode): Slot {
    const { start, end, name, expression } = directive;
    if (this.text.slice(start, end).includes("=")) return spanOf(expression);
    return spelled(this.nameOfDirective(directive), name, (code) => [
      { start: end, end, text: `={${code}}` },
    ]);
  }

  private readAttribute(attribute: SyntaxNode): void {
    const { code } = this;
    const { type, name, start, end, value, expression } = attribute;
    if (type === "Attribute" && this.text[start] === "{") {
      const respell: Slot["respell"] = (changed) => [{ start, end, text: `${name}={${changed}}` }];
      return code.code("value", spelled(value.expression, name, respell));
    }
    if (/^(?:Use|Transition|Animate)Directive$/.test(type) && /^[\w$.]+$/.test(name))
      code.code("value", spelledAt([this.nameOfDirective(attribute)], name));
    if (type === "BindDirective") {
      // `bind:value={get, set}` has two functions, writes neither, and allows no parentheses.
      if (expression.expressions) for (const each of expression.expressions) this.value(each);
      else code.code("target", this.slotOfDirective(attribute));
    } else if (
      type === "ClassDirective" ||
      (type === "StyleDirective" && value === true && /^[\w$]+$/.test(name))
    ) {
      code.code("value", this.slotOfDirective(attribute));
    } else if (type !== "LetDirective") {
      this.value(expression);
      for (const part of typeof value === "object" ? [value].flat() : [])
        this.value(part.expression);
    }
  }
}

export const svelte: DocumentKind = {
  isComponent: true,
  loadParser: parsers.svelte,
  readPrograms: (text) => [new SvelteReader(text, false).read()],
  readModule: (text) => new SvelteReader(text, true).read(),
};
