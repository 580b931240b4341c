/** A Vue 2 or 3 component: its scripts, its template, and `v-bind()` in its styles. */
import type * as Vue from "@vue/compiler-dom";
import { declarationsIn } from "../../javascript/scope/declarations.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import type { Span } from "../../terms/span.ts";
import {
  CodeBuilder,
  type DocumentKind,
  type EmbeddedCode,
  type Escaping,
  IN_SCRIPT,
  inQuotes,
  isExpression,
  type Language,
  languageOf,
  newBlock,
  type Slot,
  spelled,
  spelledAt,
  topLevelOf,
} from "../embedding/index.ts";
import parsers from "./parsers.cts";

const compiler = (): typeof Vue => parsers.vue() as typeof Vue;

const OWN_DIRECTIVES =
  /^(?:bind|cloak|else|else-if|for|html|if|is|memo|model|on|once|pre|show|slot|text)$/;
const OWN_COMPONENTS = /^(?:Component|KeepAlive|Suspense|Teleport|Transition|TransitionGroup)$/;
const STYLE_BINDING =
  /\/\*[^]*?\*\/|\bv-bind\s*\(\s*(?:'([^']*)'|"([^"]*)"|((?:[^()]|\([^()]*\))+?))\s*\)/dg;

const camelize = (name: string): string => name.replace(/-(\w)/g, (_, each) => each.toUpperCase());
const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const hyphenate = (name: string): string => name.replace(/\B[A-Z]/g, "-$&").toLowerCase();

const spanOf = ({ start, end }: Vue.SourceLocation): Span => ({
  start: start.offset,
  end: end.offset,
});

function isElement(node: Vue.TemplateChildNode): node is Vue.ElementNode {
  return node.type === compiler().NodeTypes.ELEMENT;
}

function attributeOf({ props }: Vue.ElementNode, name: string): Vue.AttributeNode | undefined {
  return props.find((prop): prop is Vue.AttributeNode => "nameLoc" in prop && prop.name === name);
}

function decoded(entity: string): string {
  const [element] = compiler().parse(`<a b="${entity}"/>`).children;
  return attributeOf(element as Vue.ElementNode, "b")!.value!.content;
}

const isEntity = (text: string): boolean => decoded(text) !== text;

/** `isTight`: the closing braces follow at once, so the code must not end in one of its own. */
function inBraces(isTight: boolean): Escaping {
  return {
    unsafe: isTight ? /\}(?=\}|$)|&#?\w+;/g : /\}(?=\})|&#?\w+;/g,
    escape(found, isText) {
      if (found === "}") return isText ? "\\x7d" : "} ";
      return isEntity(found) ? `&amp;${found.slice(1)}` : found;
    },
  };
}

class VueReader {
  private readonly code: CodeBuilder;
  private readonly language: Language;
  private readonly blocks: Vue.ElementNode[];
  private readonly declared = new Set<string>();

  /** `withPaths` adds the paths in `src` attributes and in styles. */
  constructor(
    private readonly text: string,
    private readonly withPaths: boolean,
  ) {
    const onError = ({ message, loc }: Vue.CompilerError): never => {
      throw new SourceSyntaxError(message.replace(/\.$/, ""), loc?.start.offset);
    };
    this.blocks = compiler().parse(text, { parseMode: "sfc", onError }).children.filter(isElement);
    const languages = this.blocksNamed("script").map((block) => this.languageOf(block));
    this.language = (["tsx", "ts"] as const).find((each) => languages.includes(each)) ?? "js";
    this.code = new CodeBuilder(text, this.language, "module");
  }

  read(): EmbeddedCode {
    const { code } = this;
    code.traits.add("instance");
    this.readScripts();
    for (const template of this.blocksNamed("template")) {
      const lang = attributeOf(template, "lang")?.value?.content ?? "html";
      if (attributeOf(template, "src")) code.traits.add("opaque");
      else if (lang !== "html") code.unread(spanOf(template.innerLoc!), `a template in ${lang}`);
      else this.readChildren(template);
    }
    for (const style of this.blocksNamed("style"))
      if (style.innerLoc) this.readStyle(spanOf(style.innerLoc));
    for (const block of this.withPaths ? this.blocks : []) {
      const source = attributeOf(block, "src")?.value;
      if (source) code.path(this.valueOf(source), block.tag === "script" ? "module" : "file");
    }
    return code.finish();
  }

  private blocksNamed(tag: string): Vue.ElementNode[] {
    return this.blocks.filter((block) => block.tag === tag);
  }

  private languageOf(script: Vue.ElementNode): Language | undefined {
    return languageOf(attributeOf(script, "lang")?.value?.content ?? "js");
  }

  /** Without `<script setup>`, the template sees only what the options put on the instance. */
  private readScripts(): void {
    const { code, text } = this;
    const rank = (script: Vue.ElementNode): number => Number(!!attributeOf(script, "setup"));
    const scripts = this.blocksNamed("script").sort((a, b) => rank(a) - rank(b));
    if (scripts.length === 0)
      code.script({ ...newBlock(text, "<script setup>", "</script>"), escaping: IN_SCRIPT });
    else if (!scripts.some(rank)) code.traits.add("closed");
    for (const script of scripts) {
      if (attributeOf(script, "src") || script.innerLoc === undefined) continue;
      const span = spanOf(script.innerLoc);
      if (this.languageOf(script) === undefined) {
        code.unread(span, "a script in another language");
        continue;
      }
      code.script({ ...span, escaping: IN_SCRIPT });
      const generic = attributeOf(script, "generic")?.value;
      if (generic?.content.trim() && this.language !== "js")
        code.types(this.inAttribute(this.valueOf(generic)));
      const top = scripts.some(rank) && topLevelOf(text.slice(span.start, span.end), this.language);
      for (const name of top ? declarationsIn(top).keys() : []) this.declared.add(name);
    }
  }

  private readStyle(style: Span): void {
    for (const { indices } of this.text.slice(style.start, style.end).matchAll(STYLE_BINDING)) {
      const [start, end] = indices!
        .slice(1)
        .find(Boolean)
        ?.map((at) => style.start + at) ?? [0, 0];
      if (start < end) this.code.code("value", { start, end });
    }
    if (this.withPaths) this.code.pathsInStyle(style);
  }

  /** Without its quotes. */
  private valueOf({ loc }: Vue.TextNode): Span {
    const { start, end } = spanOf(loc);
    return /^["']/.test(loc.source) ? { start: start + 1, end: end - 1 } : { start, end };
  }

  private withEntities({ start, end }: Span): Slot {
    const substitutions = [...this.text.slice(start, end).matchAll(/&#?\w+[;=]?/g)]
      .map(({ 0: found, index }) => ({
        start: start + index,
        end: start + index + found.length,
        text: decoded(found),
      }))
      .filter((each) => each.text !== this.text.slice(each.start, each.end));
    return { start, end, substitutions };
  }

  /** `value` is all of the attribute's value, of which the code may be a part. */
  private inAttribute(span: Span, value = span): Slot {
    const quote = this.text[value.start - 1];
    const slot = this.withEntities(span);
    if (quote === '"' || quote === "'") return { ...slot, escaping: inQuotes(quote, isEntity) };
    const respell: Slot["respell"] = (code) => [
      { ...span, text: /^[\w$.]+$/.test(code) ? code : `"${code}"` },
    ];
    return { ...slot, escaping: inQuotes('"', isEntity), respell };
  }

  private readChildren({ children }: Vue.ElementNode): void {
    for (const child of children) {
      if (isElement(child))
        this.code.element(child.loc.start.offset, () => this.readElement(child));
      if (child.type !== compiler().NodeTypes.INTERPOLATION) continue;
      const { start, end } = spanOf(child.content.loc);
      const escaping = inBraces(this.text[end] === "}");
      if (start < end) this.code.code("value", { ...this.withEntities({ start, end }), escaping });
    }
  }

  private readElement(element: Vue.ElementNode): void {
    const { code } = this;
    const directives = element.props.filter((prop) => "modifiers" in prop);
    const [loop, slot] = ["for", "slot"].map((name) =>
      directives.find((each) => each.name === name),
    );
    // `v-if` sees the names of its own element's `v-for` in Vue 2, and not in Vue 3.
    const isOutside = ({ name }: Vue.DirectiveNode): boolean =>
      !code.traits.has("closed") && (name === "if" || name === "else-if");
    const oldSlot = (
      attributeOf(element, "slot-scope") ??
      (element.tag === "template" ? attributeOf(element, "scope") : undefined)
    )?.value;
    const within = (params: Slot[], fill: () => void): void =>
      params.length > 0 ? code.scope(params, fill) : fill();
    for (const directive of directives.filter(isOutside)) this.readDirective(directive);
    within(loop ? this.readLoop(loop) : [], () =>
      within(oldSlot ? [this.inAttribute(this.valueOf(oldSlot))] : [], () => {
        if (!code.traits.has("closed")) this.readNames(element);
        for (const directive of directives)
          if (!isOutside(directive)) this.readDirective(directive);
        const source = this.withPaths ? attributeOf(element, "src")?.value : undefined;
        if (source?.content.startsWith(".")) code.path(this.valueOf(source), "file");
        within(slot?.exp ? [this.inAttribute(spanOf(slot.exp.loc))] : [], () =>
          this.readChildren(element),
        );
      }),
    );
  }

  /** Adds what the loop goes over, and gives the names that it binds. */
  private readLoop({ exp, forParseResult: loop }: Vue.DirectiveNode): Slot[] {
    if (exp === undefined || loop === undefined) return [];
    const whole = spanOf(exp.loc);
    // Vue counts the offsets of the parts after it has decoded the entities.
    const end = whole.start + exp.loc.source.trimEnd().length;
    this.code.code("value", this.inAttribute({ start: loop.source.loc.start.offset, end }, whole));
    return [loop.value, loop.key, loop.index].flatMap((name) =>
      name ? this.inAttribute(spanOf(name.loc), whole) : [],
    );
  }

  /** The variables of `<script setup>` that an element names: as its tag, in `is` and in `ref`. */
  private readNames(element: Vue.ElementNode): void {
    const { code, text } = this;
    const [is, ref] = ["is", "ref"].map((name) => attributeOf(element, name)?.value);
    if (is?.content.startsWith("vue:")) {
      const { start, end } = this.valueOf(is);
      this.readTag([{ start: start + "vue:".length, end }]);
    } else if (element.tagType === compiler().ElementTypes.COMPONENT) {
      const { start, end } = spanOf(element.loc);
      const closing = element.isSelfClosing ? [] : [text.lastIndexOf("</", end - 1) + 2];
      this.readTag(
        [start + 1, ...closing].map((at) => ({ start: at, end: at + element.tag.length })),
      );
    }
    if (ref === undefined || !this.declared.has(ref.content)) return;
    // `useTemplateRef("a")` and `$refs.a` go by the string, which a rename must then leave.
    const name = ref.content.replaceAll("$", "\\$");
    if (new RegExp(String.raw`\$refs\W+${name}\b`).test(text))
      code.implied("unknown", ref.content, this.valueOf(ref));
    else if (!new RegExp(String.raw`useTemplateRef\b.*\(\s*["'\x60]${name}["'\x60]`).test(text))
      code.code("target", spelledAt([this.valueOf(ref)], ref.content));
  }

  private readTag(spans: readonly Span[]): void {
    const [first, ...members] = this.text.slice(spans[0].start, spans[0].end).split(".");
    const pascal = capitalize(camelize(first));
    const meant = [...new Set([first, camelize(first), pascal])].filter((each) =>
      this.declared.has(each),
    );
    const [name = pascal] = meant;
    // Between `userCard` and `UserCard`, Vue chooses by how each is declared.
    for (const each of meant.length > 1 ? meant : []) this.code.implied("unknown", each, spans[0]);
    const whole = [name, ...members].join(".");
    if (OWN_COMPONENTS.test(pascal) || !/^[a-z_$][\w$]*(?:\.[\w$]+)*$/i.test(whole)) return;
    // One word stays as it is: `<button>` would be an element, and not the component `Button`.
    const spell = (changed: string): string =>
      first.includes("-") && /^[a-zA-Z\d]+[A-Z][a-zA-Z\d]*$/.test(changed)
        ? hyphenate(changed)
        : changed;
    this.code.code("tag", spelledAt(spans, whole, spell));
  }

  private readDirective(directive: Vue.DirectiveNode): void {
    const { code } = this;
    const { name, modifiers } = directive;
    const [arg, exp] = [directive.arg, directive.exp] as (Vue.SimpleExpressionNode | undefined)[];
    const { start, end } = spanOf(directive.loc);
    if (!OWN_DIRECTIVES.test(name) && !code.traits.has("closed") && /^[\w-]+$/.test(name)) {
      const spell = (changed: string): string | undefined =>
        /^v[A-Z]/.test(changed) ? hyphenate(changed) : undefined;
      code.code(
        "directive",
        spelledAt([{ start, end: start + `v-${name}`.length }], camelize(`v-${name}`), spell),
      );
    }
    if (arg?.isStatic === false)
      code.code("value", { start: arg.loc.start.offset + 1, end: arg.loc.end.offset - 1 });
    if (
      name === "bind" &&
      exp === undefined &&
      arg?.isStatic &&
      isExpression(camelize(arg.content), "js")
    ) {
      const shorthand = spelled(spanOf(arg.loc), camelize(arg.content), (changed) => [
        { start: end, end, text: `="${changed}"` },
      ]);
      code.code("value", { ...shorthand, escaping: inQuotes('"', isEntity) });
    }
    if (exp === undefined || exp.content.trim() === "" || name === "for" || name === "slot") return;
    const slot = this.inAttribute(spanOf(exp.loc));
    if (name === "on" && arg !== undefined) return this.readHandler(exp, slot);
    const isWritten = name === "model" || modifiers.some(({ content }) => content === "sync");
    code.code(isWritten ? "target" : "value", slot);
  }

  /** A function or a path to one is the handler. Other code is its body, and sees `$event`. */
  private readHandler(exp: Vue.SimpleExpressionNode, slot: Slot): void {
    const { code } = this;
    const { isMemberExpressionBrowser: isPath, isFnExpressionBrowser: isFunction } = compiler();
    if (isPath(exp) || isFunction(exp)) return code.code("value", slot);
    // Without a semicolon, Vue 3 puts the code between parentheses.
    const suffixFor = (changed: string): string =>
      changed.includes(";") || isExpression(changed, this.language) ? "" : ";";
    code.scope([code.impliedName("$event", slot)], () => code.statements({ ...slot, suffixFor }));
  }
}

export const vue: DocumentKind = {
  isComponent: true,
  loadParser: parsers.vue,
  readPrograms: (text) => [new VueReader(text, false).read()],
  readModule: (text) => new VueReader(text, true).read(),
};
