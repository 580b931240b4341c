/** Passes over the tags and the text of JSX, in which `//` and quotes mean nothing. */
import type { Span } from "../../terms/span.ts";
import { after } from "./seeking.ts";

export const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;

const TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[\s\w$.:-]*>/y;
const NAMES = /[\s\w$.:=-]*/y;
const VALUE = /"[^"]*"|'[^']*'/y;

/** An outermost element, from just after its `<`. */
export class JsxScan {
  /** The number of elements that are open. */
  private depth = 1;
  private isInTag = true;

  get isDone(): boolean {
    return this.depth === 0;
  }

  /**
   * Gives the offset after the next `{`, or after the element. It gives `undefined` for what only
   * looked like one, such as `<T>(a) => a`, and for what is rare, such as `<List<T> />`.
   */
  pass(text: string, from: number, comments: Span[]): number | undefined {
    let at: number | undefined = from;
    while (at !== undefined && this.depth > 0) {
      at = after(this.isInTag ? NAMES : TEXT, text, at);
      if (text[at] === "{") return at + 1;
      at = this.isInTag ? this.passInTag(text, at, comments) : this.enterTag(text, at);
    }
    return at;
  }

  private passInTag(text: string, at: number, comments: Span[]): number | undefined {
    const isEmpty = text.startsWith("/>", at);
    if (isEmpty || text[at] === ">") {
      this.isInTag = false;
      if (isEmpty) this.depth--;
      return at + (isEmpty ? 2 : 1);
    }
    const end = after(text[at] === "/" ? COMMENT : VALUE, text, at);
    if (end === at) return undefined;
    if (text[at] === "/") comments.push({ start: at, end });
    return end;
  }

  private enterTag(text: string, at: number): number | undefined {
    if (text[at] !== "<") return undefined;
    const end = after(CLOSING_TAG, text, at);
    this.isInTag = end === at;
    this.depth += this.isInTag ? 1 : -1;
    return this.isInTag ? at + 1 : end;
  }
}
