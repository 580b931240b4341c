/** An HTML page: each inline script that is JavaScript. */
import type * as Parse5 from "parse5";
import {
  CodeBuilder,
  type DocumentKind,
  type EmbeddedCode,
  IN_SCRIPT,
  namesAlsoIn,
  type Slot,
  topLevelOf,
} from "../embedding/index.ts";
import parsers from "./parsers.cts";

type HtmlNode = Parse5.DefaultTreeAdapterTypes.Node;
type HtmlElement = Parse5.DefaultTreeAdapterTypes.Element;

/** By its `type`, how a browser runs a script, if it does. */
export function goalOfScript(type = ""): "module" | "script" | undefined {
  if (/^\s*module\s*$/i.test(type)) return "module";
  return /^\s*(?:(?:text|application)\/(?:x-)?(?:java|ecma)script)?\s*$/i.test(type)
    ? "script"
    : undefined;
}

export interface InlineScript extends Slot {
  /** Where its element starts. */
  readonly tagStart: number;
  readonly goal: "module" | "script";
}

/** The top-level names of a classic script are global, so `others` may use them: the page's other code. */
export function inlineProgram(text: string, script: InlineScript, others: string): EmbeddedCode {
  const { start, end, goal } = script;
  const code = new CodeBuilder(text, "js", goal);
  code.script({ start, end, escaping: IN_SCRIPT });
  const isShared = goal === "script" && others.trim() !== "";
  for (const name of isShared ? namesAlsoIn(others, topLevelOf(text.slice(start, end), "js")) : [])
    code.implied("unknown", name, { start, end: start });
  return code.finish(script.tagStart);
}

function elementsIn(root: HtmlNode): HtmlElement[] {
  const elements: HtmlElement[] = [];
  const waiting: HtmlNode[] = [root];
  for (let node: HtmlNode | undefined; (node = waiting.pop()) !== undefined;) {
    if ("tagName" in node) elements.push(node);
    const parent = node.nodeName === "template" && "content" in node ? node.content : node;
    if ("childNodes" in parent)
      for (const child of parent.childNodes.toReversed()) waiting.push(child);
  }
  return elements;
}

function scriptIn({
  tagName,
  attrs,
  namespaceURI,
  sourceCodeLocation: at,
}: HtmlElement): InlineScript[] {
  const attribute = (name: string): string | undefined =>
    attrs.find((each) => each.name === name)?.value;
  // In SVG a script's text is markup, with entities and CDATA.
  if (tagName !== "script" || !namespaceURI.endsWith("/xhtml") || !at?.endTag) return [];
  const goal = attribute("src") === undefined ? goalOfScript(attribute("type")) : undefined;
  const [start, end] = [at.startTag!.endOffset, at.endTag.startOffset];
  return goal === undefined ? [] : [{ start, end, goal, tagStart: at.startOffset }];
}

export const html: DocumentKind = {
  isComponent: false,
  loadParser: parsers.html,
  readPrograms(text) {
    const { parse } = parsers.html() as typeof Parse5;
    const elements = elementsIn(parse(text, { sourceCodeLocationInfo: true }));
    const scripts = elements.flatMap(scriptIn).sort((a, b) => a.start - b.start);
    const handlers = elements
      .flatMap(({ attrs }) => attrs)
      .filter(({ name, value }) => name.startsWith("on") || /^\s*javascript:/i.test(value))
      .map(({ value }) => value);
    return scripts.map((script) => {
      const others = scripts
        .filter((other) => other !== script)
        .map(({ start, end }) => text.slice(start, end));
      return inlineProgram(text, script, [...handlers, ...others].join("\n"));
    });
  },
};
