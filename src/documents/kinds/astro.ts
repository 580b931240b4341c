/** An Astro component: the frontmatter with the template's expressions, and each script for the browser. */
import type * as Astro from "@astrojs/compiler-rs";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import type { SyntaxNode } from "../../javascript/tree/syntax-node.ts";
import type { Span } from "../../terms/span.ts";
import {
  CodeBuilder,
  codeIn,
  type DocumentKind,
  type EmbeddedCode,
  IN_SCRIPT,
  isExpression,
  namesAlsoIn,
  newBlock,
  type Slot,
  spelled,
  spelledAt,
  type Substitution,
  topLevelOf,
} from "../embedding/index.ts";
import { goalOfScript, inlineProgram } from "./html.ts";
import parsers from "./parsers.cts";

/** Astro finds these in the frontmatter by their names. */
const RESERVED_NAMES = "Props getStaticPaths prerender partial";

/** The node and all those below it, but for the code of scripts. */
function nodesFrom(top: SyntaxNode): SyntaxNode[] {
  const nodes = new Set([top]);
  for (const node of nodes) {
    for (const [field, value] of Object.entries(node))
      for (const child of field === "program" ? [] : [value].flat())
        if (child?.type) nodes.add(child);
  }
  return [...nodes];
}

/** The parser counts the bytes of UTF-8. */
function parse(text: string): SyntaxNode {
  const { ast, diagnostics } = (parsers.astro() as typeof Astro).parse(text);
  const offsets: number[] = [];
  let offset = 0;
  for (const character of text) {
    const point = character.codePointAt(0)!;
    const bytes = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    for (let count = 0; count < bytes; count++) offsets.push(offset);
    offset += character.length;
  }
  const fault = diagnostics.find(({ severity }) => severity === "error");
  if (fault)
    throw new SourceSyntaxError(fault.text, offsets[fault.labels[0]?.start ?? 0] ?? offset);
  for (const node of nodesFrom(ast as SyntaxNode))
    [node.start, node.end] = [offsets[node.start] ?? offset, offsets[node.end] ?? offset];
  return ast as SyntaxNode;
}

function contentOf({ openingElement, closingElement }: SyntaxNode): Span | undefined {
  return closingElement ? { start: openingElement.end, end: closingElement.start } : undefined;
}

function tagOf(node: SyntaxNode): string | undefined {
  return node.openingElement?.name.name;
}

function attributeOf({ openingElement }: SyntaxNode, name: string): SyntaxNode | undefined {
  return openingElement.attributes.find((each: SyntaxNode) => each.name?.name === name);
}

/** Its content is not markup. */
function isRaw(node: SyntaxNode): boolean {
  return (
    node.type === "JSXElement" &&
    (/^(?:script|style)$/.test(tagOf(node)!) || !!attributeOf(node, "is:raw"))
  );
}

class AstroReader {
  private readonly root: SyntaxNode;
  private readonly frontmatter: Span | undefined;
  private readonly code: CodeBuilder;

  constructor(private readonly text: string) {
    this.root = parse(text);
    const { start = 0, end = 0 } = this.root.frontmatter ?? {};
    const [open, close] = [text.indexOf("---", start) + 3, text.lastIndexOf("---", end - 3)];
    this.frontmatter = start < end && open <= close ? { start: open, end: close } : undefined;
    this.code = new CodeBuilder(text, "tsx", "module");
  }

  programs(): EmbeddedCode[] {
    const { text } = this;
    const scripts = this.elementsNamed("script").flatMap((element) => {
      const content = contentOf(element);
      const type = attributeOf(element, "type");
      const goal =
        type?.value?.type === "JSXExpressionContainer"
          ? undefined
          : goalOfScript(type?.value?.value);
      if (
        content === undefined ||
        goal === undefined ||
        text.slice(content.start, content.end).trim() === ""
      )
        return [];
      // Astro compiles a script that has no attributes, and leaves any other to the browser.
      if (element.openingElement.attributes.length > 0) {
        const others =
          text.slice(this.frontmatter?.end ?? 0, content.start) + text.slice(content.end);
        return inlineProgram(text, { ...content, goal, tagStart: element.start }, others);
      }
      const code = new CodeBuilder(text, "ts", "module");
      code.script({ ...content, escaping: IN_SCRIPT });
      return code.finish(element.start);
    });
    return [this.component(), ...scripts];
  }

  /** The scripts that Astro bundles are in it too, for the sake of their imports. */
  module(): EmbeddedCode {
    const { code, text } = this;
    for (const element of this.elementsNamed("script")) {
      const [content, source] = [contentOf(element), attributeOf(element, "src")?.value];
      const isBundled = content && element.openingElement.attributes.length === 0;
      if (isBundled && /\bimport\b/.test(text.slice(content.start, content.end)))
        code.script({ ...content, escaping: IN_SCRIPT });
      if (source?.value?.startsWith("."))
        code.path({ start: source.start + 1, end: source.end - 1 }, "module");
    }
    for (const style of this.elementsNamed("style").flatMap((each) => contentOf(each) ?? []))
      code.pathsInStyle(style);
    return this.component();
  }

  private elementsNamed(tag: string): SyntaxNode[] {
    return nodesFrom(this.root)
      .filter((node) => tagOf(node) === tag)
      .sort((a, b) => a.start - b.start);
  }

  private component(): EmbeddedCode {
    const { code, text, frontmatter } = this;
    code.script(frontmatter ?? newBlock(text, "---", "---"));
    if (frontmatter) {
      const top = topLevelOf(text.slice(frontmatter.start, frontmatter.end), "tsx");
      for (const name of namesAlsoIn(RESERVED_NAMES, top))
        code.implied("unknown", name, frontmatter);
    }
    this.readNodes(this.root.body);
    return code.finish();
  }

  private readNodes(nodes: readonly SyntaxNode[]): void {
    for (const node of nodes) {
      if (node.type === "JSXElement") this.code.element(node.start, () => this.readElement(node));
      else if (node.type === "JSXFragment") this.readNodes(node.children);
      else if (node.expression) this.readExpression(node.expression, node);
    }
  }

  private readElement(element: SyntaxNode): void {
    const { openingElement, closingElement, children } = element;
    const name = this.text.slice(openingElement.name.start, openingElement.name.end);
    if (/^(?:[A-Z_$][\w$]*|[\w$]+(?=\.))(?:\.[\w$]+)*$/.test(name)) {
      const names = [openingElement, closingElement].flatMap((each) => each?.name ?? []);
      this.code.code("tag", spelledAt(names, name));
    }
    for (const attribute of openingElement.attributes) {
      const shorthand = this.shorthandOf(attribute);
      if (shorthand) {
        const { name: own } = attribute.name;
        const at = { start: attribute.start, end: attribute.start + own.length };
        this.code.code(
          "value",
          spelled(at, own, (code) => [{ ...shorthand, text: `${own}={${code}}` }]),
        );
      } else if (attribute.argument) this.readExpression(attribute.argument, attribute);
      else if (attribute.value?.expression)
        this.readExpression(attribute.value.expression, attribute.value);
    }
    if (!isRaw(element)) this.readNodes(children);
  }

  /** The range of `{name}`, for which the parser gives that of `name}`. */
  private shorthandOf({ start, value }: SyntaxNode): Span | undefined {
    if (value?.start !== start) return undefined;
    return { start: this.text.lastIndexOf("{", start), end: this.text.indexOf("}", start) + 1 };
  }

  /** It is trusted if Babel reads it as one expression too, once its markup is spelled as JSX. */
  private readExpression(expression: SyntaxNode, holder: SyntaxNode): void {
    const { code, text } = this;
    if (expression.type === "JSXEmptyExpression") return;
    const isBraced = text[holder.start] === "{" && holder.type === "JSXExpressionContainer";
    const [start, end] = isBraced
      ? [holder.start + 1, holder.end - 1]
      : [expression.start, expression.end];
    const substitutions = nodesFrom(expression)
      .flatMap((node) => this.asJsx(node))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    const outermost = substitutions.filter(
      (each, index) => !substitutions.slice(0, index).some((outer) => each.start < outer.end),
    );
    // ``title=`a ${b}` `` has no braces, which any other code needs.
    const respell: Slot["respell"] =
      text[holder.start] === "`"
        ? (changed) => [{ start, end, text: /^`[^`]*`$/.test(changed) ? changed : `{${changed}}` }]
        : undefined;
    const slot = { start, end, substitutions: outermost, respell };
    if (isExpression(codeIn(text, slot), "tsx")) code.code("value", slot);
    else code.unread(holder, "an expression with markup that is no JSX");
  }

  /** Astro's markup is HTML, also inside an expression. */
  private asJsx(node: SyntaxNode): Substitution[] {
    const { start, end, type, name, value } = node;
    const written = this.text.slice(start, end);
    const around = (span: Span, open: string, close: string): Substitution[] => [
      { start: span.start, end: span.start, text: open },
      { start: span.end, end: span.end, text: close },
    ];
    const content = isRaw(node) && contentOf(node);
    if (content) return [{ ...content, text: "", isFixed: true }];
    if (type === "AstroComment") return [{ start, end, text: "", isFixed: true }];
    if (type === "JSXFragment" && node.openingFragment.end === start)
      return around(node, "<>", "</>");
    if (type === "JSXOpeningElement" && node.selfClosing && !written.endsWith("/>"))
      return [{ start: end - 1, end, text: "/>" }];
    if (type === "JSXText") {
      return Array.from(written.matchAll(/[<>}]/g), ({ 0: found, index }) => ({
        start: start + index,
        end: start + index + 1,
        text: `&#${found.charCodeAt(0)};`,
      }));
    }
    if (type !== "JSXAttribute") return [];
    const shorthand = this.shorthandOf(node);
    if (shorthand) return [{ ...shorthand, text: `${name.name}={${name.name}}` }];
    const isPlain = /^[a-z_$][\w$-]*(?::[a-z][\w$-]*)?$/i.test(name.name);
    const first = value ? this.text[value.start] : "{";
    return [
      ...(isPlain ? [] : [{ start: name.start, end: name.end, text: "_", isFixed: true }]),
      ...(first === "`"
        ? around(value, "{", "}")
        : `{"'`.includes(first)
          ? []
          : around(value, '"', '"')),
    ];
  }
}

export const astro: DocumentKind = {
  isComponent: true,
  loadParser: parsers.astro,
  readPrograms: (text) => new AstroReader(text).programs(),
  readModule: (text) => new AstroReader(text).module(),
};
