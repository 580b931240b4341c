/**
 * Writes the text of one program. For a component it is the scripts, and then a statement that holds
 * the code of the template, in the form that `javascript/source/markup-nodes.ts` reads:
 *
 *     #!ts module
 *     const rows = load();
 *     __markup("instance", async () => {
 *     __markup.value[rows];
 *     __markup(async (row) => {
 *     __markup.value[row.title];
 *     });
 *     });
 */
import { MARKUP_WORD, type MarkupTrait } from "../../javascript/signature/markup.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { SCRIPT_BOUNDARY } from "../../javascript/source/markup-nodes.ts";
import { IGNORE_WORD } from "../../javascript/text/comment.ts";
import type { Span } from "../../terms/span.ts";
import { EmbeddedCode, type PlacedSlot, type Unread } from "./embedded-code.ts";
import type { Language } from "./kind.ts";
import { codeIn, lineEndOf, type Slot, spelled } from "./slot.ts";

type Piece = string | Slot;

const IGNORES_FILE = new RegExp(String.raw`^[ \t]*<!--\s*${IGNORE_WORD}-file\b`, "m");
const IGNORES_NEXT = new RegExp(String.raw`<!--\s*${IGNORE_WORD}(?![\w-])[^>]*-->[\s>]*$`);

/** Relative paths in CSS and Sass. */
const STYLE_PATH =
  /(?:@(?:import|use|forward|reference)\s+["']|url\(\s*["']?)(\.\.?\/[^"'\s)\\]+)/dg;

export class CodeBuilder {
  readonly traits = new Set<MarkupTrait>();
  private readonly scripts: Slot[] = [];
  private readonly parts: Piece[] = [];
  private readonly unreadParts: Unread[] = [];
  private readonly lineEnd: string;

  /** Without a `goal` the code is an example: a module or a script, and it has no markup. */
  constructor(
    private readonly document: string,
    private readonly language: Language,
    private readonly goal?: "module" | "script",
  ) {
    this.lineEnd = lineEndOf(document);
  }

  /** The template belongs to the last one: a new import that only it needs goes there. */
  script(slot: Slot): void {
    this.scripts.push(slot);
  }

  code(role: Node<"MarkupCode">["role"], slot: Slot): void {
    this.line(slot, `${MARKUP_WORD}.${role}[`, slot, "];");
  }

  /** A name that is declared or used although the document does not spell it there. */
  implied(role: "prop" | "reactive" | "unknown", name: string, at: Span): void {
    this.code(role, this.impliedName(name, at));
  }

  impliedName(name: string, at: Span): Slot {
    return { ...spelled(at, name, () => []), isImplied: true };
  }

  statements(slot: Slot): void {
    this.parts.push(this.lineEnd + this.indentationOf(slot), slot);
  }

  /** Type parameters, without their angle brackets. */
  types(slot: Slot): void {
    this.line(slot, `${MARKUP_WORD}(function <`, slot, ">() {});");
  }

  /** `fill` adds the parts that see the names which `params` bind. */
  scope(params: readonly Slot[], fill: () => void): void {
    const list = params.flatMap((slot, index) => (index === 0 ? [slot] : [", ", slot]));
    this.line(params[0], `${MARKUP_WORD}(async (`, ...list, ") => {");
    fill();
    this.line(undefined, "});");
  }

  /** `fill` adds the parts of an element, which `<!-- stramod-ignore -->` before it protects. */
  element(start: number, fill: () => void): void {
    if (!this.isIgnoredAt(start)) return fill();
    this.line(undefined, `// ${IGNORE_WORD}`);
    this.scope([], fill);
  }

  /** A specifier, or the path of an asset, that has to follow when a file moves. */
  path(span: Span, kind: "module" | "file"): void {
    if (/["\\\r\n]/.test(this.document.slice(span.start, span.end))) return;
    const [open, close] =
      kind === "module" ? ['import("', '")'] : ['new URL("', '", import.meta.url)'];
    const slot = { start: span.start, end: span.end };
    this.line(slot, `${MARKUP_WORD}.value[${open}`, slot, `${close}];`);
  }

  pathsInStyle({ start, end }: Span): void {
    for (const { indices } of this.document.slice(start, end).matchAll(STYLE_PATH)) {
      const [from, to] = indices![1]!;
      this.path({ start: start + from, end: start + to }, "file");
    }
  }

  /** `what` completes "This was not read, as it is …". */
  unread({ start, end }: Span, what: string): void {
    this.traits.add("opaque");
    this.unreadParts.push({ start, end, message: `this was not read, as it is ${what}` });
  }

  /** `blockStart` is where the fence or element starts that holds all the code, if one does. */
  finish(blockStart?: number): EmbeddedCode {
    const { document, lineEnd, goal, scripts } = this;
    const pieces: Piece[] = [`#!${this.language}${goal ? ` ${goal}` : ""}`];
    for (const [index, slot] of scripts.entries()) {
      if (index > 0) pieces.push(this.lineAfter(scripts[index - 1]) + SCRIPT_BOUNDARY);
      const startsLine = /^[ \t]*[\r\n]/.test(codeIn(document, slot));
      if (!startsLine) pieces.push(lineEnd + (goal === undefined ? "" : this.indentationOf(slot)));
      pieces.push(slot);
    }
    if (goal !== undefined) {
      const traits = [...this.traits].join(" ");
      pieces.push(`${this.lineAfter(scripts.at(-1))}${MARKUP_WORD}("${traits}", async () => {`);
      for (const piece of this.parts) pieces.push(piece);
      pieces.push(`${lineEnd}});`);
    }
    const isIgnored =
      document.includes(IGNORE_WORD) &&
      (IGNORES_FILE.test(document) || this.isIgnoredAt(blockStart ?? 0));
    pieces.push(isIgnored ? `${lineEnd}// ${IGNORE_WORD}-file${lineEnd}` : lineEnd);
    // Where no code shows one level of indentation, the printer takes these last blanks for it.
    if (goal !== undefined) pieces.push(/^[ \t]+(?=\S)/m.exec(document)?.[0] ?? "");

    let text = "";
    const slots: PlacedSlot[] = [];
    for (const piece of pieces) {
      const start = text.length;
      text += typeof piece === "string" ? piece : codeIn(document, piece);
      if (typeof piece !== "string") slots.push({ slot: piece, start, end: text.length });
    }
    return new EmbeddedCode(document, text, slots, this.unreadParts, goal === undefined);
  }

  /** Starts a line as if for one more statement of a script, since new ones follow their neighbours. */
  private lineAfter(script: Slot | undefined): string {
    const indentation = this.indentationOf(script);
    const code = script === undefined ? "" : codeIn(this.document, script);
    const last = code.slice(code.lastIndexOf("\n") + 1);
    const hasOwnLine = code.trim() !== "" && last !== code && indentation.startsWith(last);
    return hasOwnLine ? indentation.slice(last.length) : this.lineEnd + indentation;
  }

  private isIgnoredAt(start: number): boolean {
    const before = this.document.slice(Math.max(0, start - 300), start);
    return before.includes(IGNORE_WORD) && IGNORES_NEXT.test(before);
  }

  /** A line that is indented like the slot's in the document, so that new lines in it are too. */
  private line(model: Slot | undefined, ...pieces: Piece[]): void {
    this.parts.push(this.lineEnd + this.indentationOf(model));
    for (const piece of pieces) {
      this.parts.push(piece);
      // What follows would be a part of the comment in `{{ a // why`.
      if (typeof piece !== "string" && /\s\/\/.*$/.test(codeIn(this.document, piece).slice(-200)))
        this.parts.push(this.lineEnd);
    }
  }

  /** That of the line on which the slot's code starts. */
  private indentationOf(slot: Slot | undefined): string {
    if (slot === undefined) return "";
    const { document } = this;
    const offset = document.slice(slot.start, slot.end).search(/\S/);
    if (offset < 0) return slot.indentation ?? "";
    const lineStart = document.lastIndexOf("\n", slot.start + offset) + 1;
    return /^[ \t]*/.exec(document.slice(lineStart, lineStart + 200))![0];
  }
}
