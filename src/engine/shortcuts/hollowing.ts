/**
 * Parses a file without the bodies and statements in which no rule can match, for rules that are local. The
 * printer copies them as text, and refuses to go on if an edit would touch one.
 */
import {
  innerFirst,
  parseHollow,
  runsWithoutAnchors,
  withoutAnchors,
} from "../../javascript/source/hollow-source.ts";
import { HollowError, type SourceFile } from "../../javascript/source/source-file.ts";
import type { Rule } from "../../stratego/syntax/ast.ts";
import { ClueTest, ScannedText } from "./clue-test.ts";
import { cluesOf } from "./clues.ts";
import { mayDeclare, staysInStatement } from "./local-rules.ts";

/** In a shorter file, parsing costs less than leaving out. */
const WORTHWHILE_FILE = 1500;

export class Hollowing {
  /** For each rule, the most telling thing that a match must hold. */
  private readonly anchors: ClueTest[];
  private readonly mayDeclare: boolean;
  private readonly staysInStatements: boolean;

  constructor(rules: readonly Rule[]) {
    this.mayDeclare = rules.some(mayDeclare);
    this.staysInStatements = rules.every(staysInStatement);
    this.anchors = rules.map(({ left }) => {
      const clues = cluesOf(left);
      return new ClueTest(clues.reduce((a, b) => (b.text.length > a.text.length ? b : a)));
    });
  }

  /** Gives the outcome of `attempt`, or `undefined` if that takes the whole file. */
  tryOn<Outcome extends { readonly status: string }>(
    path: string,
    text: string,
    attempt: (parse: () => SourceFile) => Outcome,
  ): Outcome | undefined {
    if (text.length < WORTHWHILE_FILE) return undefined;
    const file = new ScannedText(text, path, { breaks: this.staysInStatements });
    if (file.scan === undefined || this.anchors.some((test) => test.isEscapedIn(file)))
      return undefined;
    const { bodies, comments } = file.scan;
    const anchors = this.anchors
      .flatMap((test) => test.offsetsIn(file.code!))
      .sort((a, b) => a - b);
    const parts = [
      ...bodies.filter(({ isSealed }) => isSealed || !this.mayDeclare),
      ...runsWithoutAnchors(text, file.scan, anchors),
    ];
    const hollows = withoutAnchors(parts.sort(innerFirst), anchors);
    if (hollows.length === 0) return undefined;
    const parse = (): SourceFile => {
      const source = parseHollow(path, text, comments, hollows);
      // The scan takes the braces of a `match` for a function's, but a `var` in them counts outside.
      if (this.mayDeclare && source.dialect.parser === "hermes") throw new HollowError();
      return source;
    };
    try {
      const outcome = attempt(parse);
      return outcome.status === "failed" ? undefined : outcome;
    } catch (error) {
      if (error instanceof HollowError) return undefined;
      throw error;
    }
  }
}
