/** Finds the comments and bodies of code without parsing it, or gives up where that takes a parser. */
import type { Span } from "../../terms/span.ts";
import { COMMENT, JsxScan } from "./jsx-scan.ts";
import { BEFORE_CONDITION, isStatementBreak } from "./statement-breaks.ts";

export interface Scan {
  /** In source order. */
  readonly comments: Span[];
  /** What is between each pair of braces, inner ones first. */
  readonly bodies: Body[];
  /** The same for parentheses, if they were asked for. */
  readonly groups: Span[];
  /** If they were asked for: of the file and of each body, gaps between and around its statements or members. */
  readonly breaks: Span[][];
}

/** A range that is left out of a parse. */
export interface Hollow extends Span {
  /** What stands in for it, where there has to be something. */
  readonly filler?: string;
  /** The end of the filler, which stands at the end of the range. */
  readonly closer?: string;
}

export interface Body extends Span {
  /** Surely that of a function, class, type or object literal, so it declares nothing outside. */
  readonly isSealed: boolean;
}

const INTERESTING = /[/'"`{}()<]|-->/g;
/** Only a line that starts with a word is taken for a statement. */
const INTERESTING_FOR_BREAKS = /[/'"`{}()<@#]|-->|\n[ \t]*(?=[A-Za-z_$])/g;

// What to stop at inside a token. A regular expression for the whole token would take stack for
// each escape in it, and a string of data may have millions.
const IN_DOUBLE_QUOTES = /["\\\r\n]/g;
const IN_SINGLE_QUOTES = /['\\\r\n]/g;
const IN_TEMPLATE = /[`\\]|\$\{/g;
const IN_REGEXP = /[/[\\\r\n]/g;
const IN_CLASS = /[\]\\\r\n]/g;

const BEFORE_OPERAND =
  /^(?:return|typeof|instanceof|in|new|delete|throw|case|do|else|default|extends)$/;
/** Operators in some places, and names or types in others. */
const EITHER = /^(?:await|yield|of|void)$/;

/** These open a block, in which a `var` would count outside, or a list of names to declare. */
const BEFORE_BLOCK =
  /^(?:if|while|for|with|await|switch|catch|else|try|finally|do|static|var|let|const|import|export|type|typeof)$/;

const TEMPLATE = "${";

/** The file, or a body that has not been closed yet. */
interface OpenBody extends Omit<Body, "end"> {
  /** The number of parentheses around it. */
  readonly depth: number;
  /** Missing where a statement depends on those before it: on a `case`, a `@decorator` or a `#name`. */
  breaks: Span[] | undefined;
  /** The gap before its first token, if that is a word that starts a line. */
  first?: Span;
}

class BodyScanner {
  private readonly scan: Scan = { comments: [], bodies: [], groups: [], breaks: [] };
  private readonly top: OpenBody = { start: 0, isSealed: true, depth: 0, breaks: [] };
  /** The end of the last token before the comments that were passed last, and of those comments. */
  private beforeComments = 0;
  private afterComments = -1;
  /** For each open brace, what it belongs to. */
  private readonly braces: (OpenBody | JsxScan | typeof TEMPLATE)[] = [];
  /** For each open parenthesis, where the token before it ends. */
  private readonly parentheses: number[] = [];
  private lastOpened = 0;

  constructor(
    private readonly text: string,
    private readonly jsx: boolean,
    /** Where each open parenthesis ends, if groups are wanted. */
    private readonly groupStarts: number[] | undefined,
    private readonly wantsBreaks: boolean,
  ) {}

  run(): Scan | undefined {
    const { text } = this;
    let at: number | undefined = text.startsWith("#!") ? text.search(/$/m) : 0;
    const interesting = this.wantsBreaks ? INTERESTING_FOR_BREAKS : INTERESTING;
    while (at !== undefined) {
      interesting.lastIndex = at;
      if (!interesting.test(text)) break;
      at = this.pass(interesting.lastIndex - 1);
    }
    this.keepBreaks(this.top, text.length);
    return at !== undefined && this.braces.length === 0 ? this.scan : undefined;
  }

  /** Gives the offset after what starts at `at`, or `undefined` in doubt. */
  private pass(at: number): number | undefined {
    switch (this.text[at]) {
      case '"':
        return this.afterNext(IN_DOUBLE_QUOTES, at + 1);
      case "'":
        return this.afterNext(IN_SINGLE_QUOTES, at + 1);
      case "`":
        return this.templateText(at + 1);
      case "{":
        this.openBody(at);
        return at + 1;
      case "}":
        return this.closeBrace(at);
      case "(":
        this.groupStarts?.push(at + 1);
        this.parentheses.push(this.tokenEndBefore(at));
        return at + 1;
      case ")":
        if (this.groupStarts?.length)
          this.scan.groups.push({ start: this.groupStarts.pop()!, end: at });
        this.lastOpened = this.parentheses.pop() ?? 0;
        return at + 1;
      case "<":
        return this.angle(at);
      case "/":
        return this.slash(at);
      case ">":
        // `-->` may start a comment in a script.
        return undefined;
      case "@":
      case "#": {
        const body = this.innermostBody;
        if (body !== undefined) body.breaks = undefined;
        return at + 1;
      }
      default:
        this.noteBreak(at + 1);
        return at + 1;
    }
  }

  /** Nothing in the hole of a template, or in JSX. */
  private get innermostBody(): OpenBody | undefined {
    const open = this.braces.at(-1) ?? this.top;
    return open === TEMPLATE || open instanceof JsxScan ? undefined : open;
  }

  private noteBreak(next: number): void {
    const body = this.innermostBody;
    if (body?.breaks === undefined || body.depth !== this.parentheses.length) return;
    const end = this.tokenEndBefore(next);
    if (end === body.start) body.first = { start: end, end: next };
    else if (isStatementBreak(this.text, end, next, this.keywordFor(end)))
      body.breaks.push({ start: end, end: next });
  }

  /** One break shows that the body holds statements or members, so that its two ends are breaks too. */
  private keepBreaks({ breaks, first }: OpenBody, end: number): void {
    if (breaks === undefined || breaks.length === 0) return;
    const last = { start: this.tokenEndBefore(end), end };
    this.scan.breaks.push(first ? [first, ...breaks, last] : [...breaks, last]);
  }

  /** The word that ends at `end` or, for a `)`, the one before its `(`. */
  private keywordFor(end: number): string {
    return this.wordEndingAt(this.text[end - 1] === ")" ? this.lastOpened : end);
  }

  private openBody(at: number): void {
    const end = this.tokenEndBefore(at);
    const word = this.keywordFor(end);
    this.braces.push({
      start: at + 1,
      isSealed: this.opensSealedBody(at, end, word),
      depth: this.parentheses.length,
      breaks: this.wantsBreaks && word !== "switch" ? [] : undefined,
    });
  }

  private after(token: RegExp, at: number): number | undefined {
    token.lastIndex = at;
    return token.test(this.text) ? token.lastIndex : undefined;
  }

  /** The offset after the next of `stops` that is not escaped, unless that is a line break. */
  private afterNext(stops: RegExp, from: number): number | undefined {
    const { text } = this;
    for (let at = this.after(stops, from); at !== undefined;) {
      const last = text[at - 1];
      if (last !== "\\") return last === "\r" || last === "\n" ? undefined : at;
      at = this.after(stops, at + (text.startsWith("\r\n", at) ? 2 : 1));
    }
    return undefined;
  }

  private afterRegExp(start: number): number | undefined {
    let at = this.afterNext(IN_REGEXP, start + 1);
    while (at !== undefined && this.text[at - 1] === "[") {
      at = this.afterNext(IN_CLASS, at);
      at &&= this.afterNext(IN_REGEXP, at);
    }
    return at;
  }

  private opensSealedBody(at: number, end: number, word: string): boolean {
    // After a line break it may be a block on its own.
    if (at - end > 1 || (at > end && this.text[end] !== " ")) return false;
    const last = this.text[end - 1];
    if (last === "=" || last === ">" || last === "]") return true;
    // `const a: {` opens a type, while `case a: {` opens a block.
    if (last === ":")
      return /[\s;]const [\w$]+:$/.test(this.text.slice(Math.max(0, end - 80), end));
    return (last === ")" || word !== "") && !BEFORE_BLOCK.test(word);
  }

  private closeBrace(at: number): number | undefined {
    const open = this.braces.pop();
    if (open === undefined) return undefined;
    if (open === TEMPLATE) return this.templateText(at + 1);
    if (open instanceof JsxScan) return this.passJsx(open, at + 1);
    this.keepBreaks(open, at);
    this.scan.bodies.push({ start: open.start, end: at, isSealed: open.isSealed });
    return at + 1;
  }

  private templateText(at: number): number | undefined {
    const end = this.afterNext(IN_TEMPLATE, at);
    if (end !== undefined && this.text[end - 1] === "{") this.braces.push(TEMPLATE);
    return end;
  }

  private passJsx(element: JsxScan, at: number): number | undefined {
    const end = element.pass(this.text, at, this.scan.comments);
    if (!element.isDone) this.braces.push(element);
    return end;
  }

  private angle(at: number): number | undefined {
    if (this.text.startsWith("<!--", at)) return undefined;
    if (this.text[at + 1] === "<") return at + 2;
    const isElement = this.jsx && this.expectsOperand(at);
    if (isElement === undefined) return undefined;
    return isElement ? this.passJsx(new JsxScan(), at + 1) : at + 1;
  }

  private slash(at: number): number | undefined {
    const end = this.after(COMMENT, at);
    if (end === undefined) {
      // Going on would search to the end of the text again for each `/*` that is never closed.
      if (this.text[at + 1] === "*") return undefined;
      const isRegExp = this.expectsOperand(at);
      if (isRegExp === undefined) return undefined;
      return isRegExp ? this.afterRegExp(at) : at + 1;
    }
    this.scan.comments.push({ start: at, end });
    this.beforeComments = this.tokenEndBefore(at);
    this.afterComments = end;
    return end;
  }

  private tokenEndBefore(at: number): number {
    let end = at;
    while (end > 0 && end !== this.afterComments && this.text.charCodeAt(end - 1) <= 32) end--;
    return end === this.afterComments ? this.beforeComments : end;
  }

  /** The word that ends at `end`, or "" if there is none. */
  private wordEndingAt(end: number): string {
    let start = end;
    while (start > 0 && /[\w$]/.test(this.text[start - 1])) start--;
    return this.text.slice(start, end);
  }

  /** Whether an operand may start at `at`, as opposed to an operator; `undefined` in doubt. */
  private expectsOperand(at: number): boolean | undefined {
    const end = this.tokenEndBefore(at);
    const last = this.text[end - 1] ?? ";";
    if (/[(,=:[{;&|?*%^~]/.test(last)) return true;
    if (/[+-]/.test(last)) return this.text[end - 2] === last ? undefined : true;
    if (last === ">") return this.text[end - 2] === "=" ? true : undefined;
    // A statement can end at a line break after a type or an import, where no division could follow.
    if (/[\r\n]/.test(this.text.slice(end, at))) return undefined;
    if (last === "!")
      return /[(&|=,] ?$/.test(this.text.slice(end - 3, end - 1)) ? true : undefined;
    if (/["'`\]]/.test(last)) return false;
    if (last === ")")
      return BEFORE_CONDITION.test(this.wordEndingAt(this.lastOpened)) ? undefined : false;
    const word = this.wordEndingAt(end);
    if (word === "" || EITHER.test(word)) return undefined;
    if (!BEFORE_OPERAND.test(word)) return false;
    // `a.in / 2` and `größein / 2` divide.
    const before = this.text[this.tokenEndBefore(end - word.length) - 1] ?? ";";
    return /[;{})(:=,\w]/.test(before) ? true : undefined;
  }
}

/** Gives `undefined` if only a parser can tell. */
export function scan(
  text: string,
  jsx: boolean,
  { groups = false, breaks = false } = {},
): Scan | undefined {
  return new BodyScanner(text, jsx, groups ? [] : undefined, breaks).run();
}

/** The text with spaces in these sorted and disjoint ranges, so that all offsets stay. */
export function blanked(text: string, ranges: readonly Hollow[]): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { start, end, filler = "", closer = "" } of ranges) {
    pieces.push(text.slice(copied, start), filler.padEnd(end - start - closer.length), closer);
    copied = end;
  }
  pieces.push(text.slice(copied));
  return pieces.join("");
}
