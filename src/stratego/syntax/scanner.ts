import type { Span } from "../../terms/span.ts";
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import { ParseError } from "../diagnostics/diagnostic.ts";
import type { Pattern } from "./ast.ts";
import { afterArguments, afterLayout } from "./skipping.ts";
import type { QuotationReader } from "./quotation-reader.ts";

/** Thrown when the text does not fit the reading being tried. It has no stack, so it is cheap. */
const MISMATCH = Symbol("mismatch");

const WORD = /(?:[A-Za-z]|_(?=[\w']|-(?!>)))(?:[\w']|-(?!>))*/y;
const ESCAPED_NAME = /'(?![^]')[a-z](?:[\w]|-(?!>))*/y;
const NEXT_TOKEN = /[\w'-]*\w|->|=>|:=|\|\[|\]\||[^]/uy;

const RESERVED = new Set(
  (
    "all constructors fail id import-term in is let module not one overlays prim rules script " +
    "signature some sorts strategies stratego test where"
  ).split(" "),
);

/** By reader and position: what was read, or `null` for a mismatch. */
type Memos = Map<unknown, Map<number, { node: unknown; end: number } | null>>;

/** What may begin right after the term being read, with nothing to separate the two. */
type Boundary = "definition" | "dynamic definition" | "nothing";

/** The innermost construct that is open. A block is an `if`, `switch` or `let`, which `end` closes. */
type Nesting = "none" | "brackets" | "block" | "local definitions";

/**
 * A position in Stratego text, with backtracking. Tokens depend on their context, so they are read
 * on demand. Of all the readings that fail, the one that got furthest gives the syntax error.
 */
export class Scanner {
  /** The end of the last token read. */
  position = 0;
  boundary: Boundary = "definition";
  nesting: Nesting = "none";
  inOverlay = false;
  /** In Stratego 2 a name without parentheses is never a constructor. */
  isStratego2 = false;
  /** Skips readings that cannot fit. It accepts the same texts, and has poorer errors for the others. */
  isHasty = false;

  private layoutFrom = -1;
  private layoutTo = 0;
  private wordFrom = -1;
  private wordAtStart: string | undefined;
  private furthest = -1;
  private expected = new Set<string>();
  private objection: { message: string; at: Span } | undefined;
  private memos: Memos = new Map();
  /** Kept apart, or a mistake first met while looking ahead would never be reported. */
  private readonly lookaheadMemos: Memos = new Map();

  constructor(
    readonly text: string,
    readonly host: QuotationReader | undefined,
    /** By the position of `|[`: what it begins. `null` is a bar and a list. */
    readonly quotations = new Map<number, Pattern | ParseError | null>(),
  ) {}

  /** The start of the next token. */
  get start(): number {
    if (this.layoutFrom !== this.position) {
      this.layoutFrom = this.position;
      this.layoutTo = afterLayout(this.text, this.position);
    }
    return this.layoutTo;
  }

  get atEnd(): boolean {
    return this.start === this.text.length;
  }

  spanFrom(start: number): Span {
    return { start, end: this.position };
  }

  sees(symbol: string): boolean {
    const { start, text } = this;
    if (text.charCodeAt(start) !== symbol.charCodeAt(0)) return false;
    return symbol.length === 1 || text.startsWith(symbol, start);
  }

  /** Reads a symbol, unless one of the characters in `notBefore` follows and makes it another. */
  eat(symbol: string, notBefore = ""): boolean {
    if (!this.sees(symbol)) return false;
    const end = this.start + symbol.length;
    if (notBefore !== "" && notBefore.includes(this.text[end] ?? "\0")) return false;
    this.position = end;
    return true;
  }

  /** As {@link eat}, and the syntax error, if it is here, names the symbol. */
  offer(symbol: string, notBefore?: string): boolean {
    return this.eat(symbol, notBefore) || (!this.isHasty && this.note(`\`${symbol}\``));
  }

  expect(symbol: string, notBefore?: string): void {
    if (!this.offer(symbol, notBefore)) throw MISMATCH;
  }

  /** What a sticky expression matches next. */
  peek(token: RegExp): string | undefined {
    const start = (token.lastIndex = this.start);
    return token.test(this.text) ? this.text.slice(start, token.lastIndex) : undefined;
  }

  read(token: RegExp): string | undefined {
    const found = this.peek(token);
    if (found !== undefined) this.position = this.start + found.length;
    return found;
  }

  get word(): string | undefined {
    if (this.wordFrom !== this.position) {
      this.wordFrom = this.position;
      this.wordAtStart = this.peek(WORD);
    }
    return this.wordAtStart;
  }

  /** Whether the next word has a `*` attached, which makes a variable even of `in*`. */
  get seesListVariable(): boolean {
    const { word } = this;
    return word !== undefined && this.text[this.start + word.length] === "*";
  }

  /** False only if a name is next, perhaps with `(…)`, and `follower` is surely not after that. */
  mayComeAfterCall(follower: RegExp): boolean {
    const word = this.isHasty ? this.word : undefined;
    const end =
      word === undefined ? undefined : afterArguments(this.text, this.start + word.length);
    if (end === undefined) return true;
    follower.lastIndex = end;
    return follower.test(this.text);
  }

  eatWord(word: string): boolean {
    return this.word === word && this.eat(word);
  }

  expectWord(word: string): void {
    if (!this.eatWord(word)) this.fail(`\`${word}\``);
  }

  /** Reads an identifier that is not reserved, without any `*`. */
  identifier(): string | undefined {
    const { word } = this;
    if (word === undefined) return this.read(ESCAPED_NAME)?.slice(1);
    return !RESERVED.has(word) && this.eat(word) ? word : undefined;
  }

  /** Reads an identifier with the `*` attached to it, if any. */
  name(expected: string): string {
    if (this.seesListVariable) return this.withStar(this.read(WORD)!);
    return this.withStar(this.identifier() ?? this.failName(expected));
  }

  withStar(name: string): string {
    if (this.text[this.position] !== "*") return name;
    this.position++;
    return `${name}*`;
  }

  /** Reads `item, item, …`, which is empty if one of the characters in `before` comes first. */
  separated<Item>(item: (scanner: Scanner) => Item, before: string): Item[] {
    const items: Item[] = [];
    if (before.includes(this.text[this.start] ?? "\0")) return items;
    const { nesting } = this;
    this.nesting = "brackets";
    do items.push(item(this));
    while (this.offer(","));
    this.nesting = nesting;
    return items;
  }

  /** Tries a reading, and goes back if it does not fit. */
  attempt<Node>(read: (scanner: Scanner) => Node): Node | undefined {
    const { position, boundary, nesting } = this;
    try {
      const node = read(this);
      if (node !== undefined) return node;
    } catch (error) {
      if (error !== MISMATCH) throw error;
    }
    this.position = position;
    this.boundary = boundary;
    this.nesting = nesting;
    return undefined;
  }

  /** Whether a reading fits and gives true. Reads nothing, and has no say in the syntax error. */
  looksAt(read: (scanner: Scanner) => boolean): boolean {
    const { position, furthest, expected, objection, memos } = this;
    this.expected = new Set();
    this.memos = this.lookaheadMemos;
    const fits = this.attempt(read) === true;
    this.position = position;
    this.furthest = furthest;
    this.expected = expected;
    this.objection = objection;
    this.memos = memos;
    return fits;
  }

  /** Reads at most once at each position, which keeps backtracking from taking exponential time. */
  memoised<Node>(read: (scanner: Scanner) => Node): Node {
    let memo = this.memos.get(read);
    if (memo === undefined) this.memos.set(read, (memo = new Map()));
    const { start } = this;
    let entry = memo.get(start);
    if (entry === undefined) {
      const node = this.attempt(read);
      memo.set(start, (entry = node === undefined ? null : { node, end: this.position }));
    }
    if (entry === null) throw MISMATCH;
    this.position = entry.end;
    return entry.node as Node;
  }

  within<Node>(boundary: Boundary, read: (scanner: Scanner) => Node): Node {
    const outer = this.boundary;
    this.boundary = boundary;
    const node = read(this);
    this.boundary = outer;
    return node;
  }

  nested<Node>(nesting: Nesting, read: (scanner: Scanner) => Node): Node {
    const outer = this.nesting;
    this.nesting = nesting;
    const node = read(this);
    this.nesting = outer;
    return node;
  }

  /** Between two items of a module, since no reading goes back past there. */
  forgetReadings(): void {
    this.memos.clear();
    this.lookaheadMemos.clear();
  }

  /** Gives up the current reading. */
  fail(expected: string): never {
    this.note(expected);
    throw MISMATCH;
  }

  failName(expected: string): never {
    const { word } = this;
    if (word === undefined || !RESERVED.has(word)) this.fail(expected);
    const hint = expected === "a term" ? `; as a variable, write \`$${word}\`` : "";
    const message = `expected ${expected}, found the reserved word \`${word}\`${hint}`;
    return this.reject(message, { start: this.start, end: this.start + word.length });
  }

  /** Gives up the current reading, with a message that is better than a list of symbols. */
  reject(message: string, at: Span, reached = at.start): never {
    this.object(message, at, reached);
    throw MISMATCH;
  }

  /** Makes this the syntax error, if no reading gets further than `reached`. */
  object(message: string, at: Span, reached: number): void {
    if (this.reach(reached)) this.objection = { message, at };
  }

  /** Reads the whole text. @throws ParseError */
  readAll<Node>(read: (scanner: Scanner) => Node): Node {
    try {
      const node = this.attempt(read);
      if (node !== undefined && (this.atEnd || this.note("the end"))) return node;
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      throw new ParseError("this is nested too deeply to read", this.spanFrom(this.position));
    }
    const { objection } = this;
    throw objection ? new ParseError(objection.message, objection.at) : this.unexpected();
  }

  private note(expected: string): false {
    if (this.reach(this.start)) this.expected.add(expected);
    return false;
  }

  private reach(position: number): boolean {
    if (position > this.furthest) {
      this.furthest = position;
      this.expected.clear();
      this.objection = undefined;
    }
    return position === this.furthest;
  }

  private unexpected(): ParseError {
    const start = (this.position = Math.max(this.furthest, 0));
    if (this.sees("/*")) {
      return new ParseError("this comment has no closing `*/`", { start, end: start + 2 });
    }
    const token = this.peek(NEXT_TOKEN);
    const choices = [...this.expected];
    const last = choices.pop() ?? "something else";
    const wanted = choices.length === 0 ? last : `${choices.join(", ")} or ${last}`;
    if (token === undefined) {
      const end = this.text.trimEnd().length;
      return new ParseError(`expected ${wanted}, but the text ends here`, { start: end, end });
    }
    const message = `expected ${wanted}, found \`${token}\`${this.hintAt(token)}`;
    return new ParseError(message, { start, end: start + token.length });
  }

  private hintAt(token: string): string {
    if (token === "->") return "; a rule is written `Name: l -> r` or `\\ l -> r \\`";
    if (token === "|[" && this.expected.has("a definition"))
      return "; a rule starts with its name, as in `Name: |[ old ]| -> |[ new ]|`";
    return this.host && ".*&".includes(token) ? "; source code goes between `|[` and `]|`" : "";
  }
}
