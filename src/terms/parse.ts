import { ESCAPED } from "./quoting.ts";
import { Appl, constructorOf, listOf, PLACEHOLDER, Real, type Term, withAnnos } from "./term.ts";

export class TermSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** An opening bracket whose parts are being read. */
interface Bracket {
  readonly close: string;
  readonly parts: Term[];
  finish(parts: Term[]): Term;
}

const BLANKS = /\s*/y;
const NAME = /[A-Za-z][\w\-+*$']*/y;
const NUMBER = /[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const PLAIN_TEXT = /[^"\\]*/y;

/** Reads ATerm text. @throws TermSyntaxError */
export function parseTerm(text: string): Term {
  return new TermParser(text).parse();
}

class TermParser {
  private offset = 0;
  private readonly brackets: Bracket[] = [];

  constructor(private readonly text: string) {}

  parse(): Term {
    /** The term just read, or nothing where one must begin. */
    let term: Term | undefined;
    let annotated = false;
    for (;;) {
      const bracket = this.brackets.at(-1);
      if (term === undefined) {
        const empty =
          bracket?.parts.length === 0 && bracket.close !== ">" && this.eat(bracket.close);
        annotated = empty && bracket.close === "}";
        term = empty ? this.close() : this.begin();
      } else if (!annotated && this.eat("{")) {
        const bare: Term = term;
        term = this.open("}", (annos) => withAnnos(bare, listOf(annos)));
      } else if (bracket === undefined) {
        if (this.peek() !== "") throw this.expected("the end of the term");
        return term;
      } else {
        bracket.parts.push(term);
        annotated = bracket.close === "}";
        term = this.afterPart(bracket);
      }
    }
  }

  private afterPart({ close }: Bracket): Term | undefined {
    if (this.eat(close)) return this.close();
    if (close === ">") throw this.expected("`>`");
    if (!this.eat(",")) throw this.expected(`\`,\` or \`${close}\``);
    return undefined;
  }

  /** Reads a whole leaf, or opens a bracket and gives nothing. */
  private begin(): Term | undefined {
    if (this.eat("[")) return this.open("]", listOf);
    if (this.eat("(")) return this.openApplication("", false);
    if (this.eat("<")) return this.open(">", (parts) => new Appl(PLACEHOLDER, parts));
    if (this.peek() === '"') {
      const string = this.readString();
      return this.eat("(") ? this.openApplication(string, true) : string;
    }
    const name = this.read(NAME);
    if (name === "") return this.readNumber();
    return this.eat("(") ? this.openApplication(name, false) : new Appl(constructorOf(name, 0), []);
  }

  private openApplication(name: string, quoted: boolean): undefined {
    return this.open(")", (args) => new Appl(constructorOf(name, args.length, quoted), args));
  }

  private open(close: string, finish: Bracket["finish"]): undefined {
    this.brackets.push({ close, parts: [], finish });
  }

  private close(): Term {
    const bracket = this.brackets.pop()!;
    return bracket.finish(bracket.parts);
  }

  private readNumber(): Term {
    const start = this.offset;
    const digits = this.read(NUMBER);
    if (digits === "") throw this.expected("a term");
    const value = Number(digits);
    if (/[.eE]/.test(digits)) return new Real(value);
    if (Number.isSafeInteger(value)) return value === 0 ? 0 : value; // No integer is -0.
    throw new TermSyntaxError(`this integer is too large; as a real it is ${digits}.0`, start);
  }

  private readString(): string {
    const start = this.offset++;
    let string = "";
    for (;;) {
      string += this.read(PLAIN_TEXT);
      if (this.text[this.offset++] === '"') return string;
      const letter = this.text.charAt(this.offset++);
      if (letter === "") throw new TermSyntaxError('this string has no closing `"`', start);
      const char = ESCAPED[letter];
      if (char === undefined) {
        const message = `unknown escape \`\\${letter}\`; write \`\\\\\` for a backslash`;
        throw new TermSyntaxError(message, this.offset - 2);
      }
      string += char;
    }
  }

  private read(token: RegExp): string {
    token.lastIndex = this.offset;
    if (!token.test(this.text)) return "";
    const start = this.offset;
    this.offset = token.lastIndex;
    return this.text.slice(start, this.offset);
  }

  /** Skips blanks. Gives `""` at the end. */
  private peek(): string {
    const char = this.text.charAt(this.offset);
    if (char > " " && char <= "~") return char;
    this.read(BLANKS);
    return this.text.charAt(this.offset);
  }

  private eat(char: string): boolean {
    if (this.peek() !== char) return false;
    this.offset++;
    return true;
  }

  private expected(what: string): TermSyntaxError {
    const char = this.peek();
    const found = char === "" ? "the text ends" : `found \`${char}\``;
    return new TermSyntaxError(`expected ${what}, but ${found}`, this.offset);
  }
}
