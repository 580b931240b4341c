import type { Span } from "../../terms/span.ts";
import type { Pattern, Strategy } from "./ast.ts";
import { startsDefinition, startsModifier, startsTypedTerm } from "./definitions.ts";
import { startsDynamicDefinition } from "./dynamic-rules.ts";
import { literal } from "./literals.ts";
import { quotation } from "./quotations.ts";
import type { Scanner } from "./scanner.ts";
import { strategy } from "./strategies.ts";
import { template } from "./templates.ts";
import { termType } from "./types.ts";

const HOLE = /\$(?:\$\$)?[A-Za-z_](?:[\w']|-(?!>))*|\$\$\$/y;
const CLOSER = /[;,)\]}>]/y;
const ENDS_APPLICATION = new Set("then else end case otherwise with depends imports".split(" "));
const AFTER_STRATEGY =
  /[;,)\]}>+\\]|<[+*]|=>|\|(?!\[)|(?:where|in|rules|strategies|signature|overlays)(?![\w'*-])|$/y;
/** As variables these would be followed by an operator, a keyword or a new line. */
const CLAUSE_OR_MODIFIER =
  /(?:with|external|extend|override|internal)[ \t]+(?!(?:then|else|end|where|with|in)\b)<?[\w?!]/y;

export function term(scanner: Scanner): Pattern {
  return asVariable(element(scanner));
}

/** Reads what follows the `(` of a list of terms. */
export function termsToParenthesis(scanner: Scanner): Pattern[] {
  const terms = scanner.separated(term, ")");
  scanner.expect(")");
  return terms;
}

/** Reads the name of a variable where it is declared, with or without a `$`. */
export function variableName(scanner: Scanner): string {
  const hole = scanner.read(HOLE);
  return hole === undefined ? scanner.name("a variable") : scanner.withStar(holeName(hole));
}

/** Reads `<s>`. */
export function angledStrategy(scanner: Scanner): Strategy {
  scanner.expect("<", "+*");
  const { nesting } = scanner;
  scanner.nesting = "brackets";
  const applied = scanner.memoised(strategy);
  scanner.nesting = nesting;
  scanner.expect(">");
  return applied;
}

/** Reads the `t` of the strategy `<s> t`, which began at `start`. Only in a term may `<s>` lack it. */
export function requiredOperand(scanner: Scanner, start: number): Pattern {
  const at = scanner.spanFrom(start);
  const startsNext =
    scanner.boundary === "definition" &&
    startsDefinition(scanner) &&
    // `<s> x :: T` is a term with a type.
    !scanner.looksAt(
      () => term(scanner) && scanner.text.slice(at.end, scanner.position).includes("::"),
    );
  if (
    startsNext ||
    (scanner.peek(AFTER_STRATEGY) ?? scanner.peek(CLAUSE_OR_MODIFIER)) !== undefined
  ) {
    scanner.reject(lacksOperand(scanner, at), at, scanner.start);
  }
  // `then` and `end` are not reserved, so `<s> end` is wrong only if nothing can be read after it.
  const isDoubtful = endsApplication(scanner);
  const operand = term(scanner);
  if (isDoubtful) scanner.object(lacksOperand(scanner, at), at, scanner.start);
  return operand;
}

function lacksOperand({ text }: Scanner, at: Span): string {
  const written = text.slice(at.start + 1, at.end - 1).trim();
  const s = written.length > 40 || written.includes("\n") ? "s" : written;
  return (
    `\`<${s}>\` has no term to be applied to: write \`<${s}> x\`, ` +
    `or \`${s}\` without the brackets to apply it to the current term`
  );
}

/** A term, or the `$$$xs` that only a list gives a meaning of its own. */
function element(scanner: Scanner): Pattern {
  return scanner.memoised(readElement);
}

function asVariable(pattern: Pattern): Pattern {
  if (pattern.kind !== "run") return pattern;
  const { name, at } = pattern;
  return name === undefined
    ? { kind: "wildcard", at }
    : { kind: "variable", name, marked: true, at };
}

function readElement(scanner: Scanner): Pattern {
  const { start } = scanner;
  let node = primary(scanner);
  if (node.kind === "variable" && scanner.eat("@")) {
    return { kind: "as", name: node.name, term: term(scanner), at: scanner.spanFrom(start) };
  }
  while (scanner.eat("#")) {
    scanner.expect("(");
    const children = scanner.nested("brackets", term);
    scanner.expect(")");
    node = { kind: "generic", head: asVariable(node), children, at: scanner.spanFrom(start) };
  }
  while (scanner.sees("{")) {
    const annos = annotations(scanner);
    node = { kind: "annotated", term: asVariable(node), annos, at: scanner.spanFrom(start) };
  }
  if (scanner.eat("::")) termType(scanner);
  return node;
}

function annotations(scanner: Scanner): Pattern {
  const { start } = scanner;
  scanner.expect("{");
  const whole = scanner.eat("^") ? scanner.nested("brackets", term) : undefined;
  const elements = whole ? [] : scanner.separated(element, "}");
  scanner.expect("}");
  return whole ?? { kind: "list", elements, at: scanner.spanFrom(start) };
}

function primary(scanner: Scanner): Pattern {
  const { start } = scanner;
  if (scanner.word !== undefined) return quotation(scanner) ?? named(scanner, start);
  const special = quotation(scanner) ?? template(scanner, term) ?? hole(scanner);
  if (special) return special;

  const constant = literal(scanner);
  if (constant?.kind === "string" && scanner.eat("(")) {
    const name = constant.value;
    const args = termsToParenthesis(scanner);
    return { kind: "construct", name, quoted: name !== "", args, at: scanner.spanFrom(start) };
  }
  if (constant) return constant;

  if (scanner.eat("(")) {
    const args = termsToParenthesis(scanner);
    if (args.length === 1) return args[0];
    return { kind: "construct", name: "", args, at: scanner.spanFrom(start) };
  }
  if (scanner.eat("[")) {
    const elements = scanner.separated(element, "]");
    const tail = scanner.offer("|") ? scanner.nested("brackets", term) : undefined;
    scanner.expect("]");
    return { kind: "list", elements, tail, at: scanner.spanFrom(start) };
  }
  if (scanner.sees("<")) {
    const applied = angledStrategy(scanner);
    const isAlone =
      (scanner.isHasty && scanner.peek(CLOSER) !== undefined) || endsApplication(scanner);
    const operand = isAlone ? undefined : scanner.attempt(term);
    return { kind: "apply", strategy: applied, term: operand, at: scanner.spanFrom(start) };
  }
  return scanner.eat("_") ? wildcard(scanner, start) : named(scanner, start);
}

function named(scanner: Scanner, start: number): Pattern {
  const name = scanner.name("a term");
  if (!scanner.eat("(")) {
    const at = scanner.spanFrom(start);
    return scanner.isStratego2
      ? { kind: "variable", name, marked: true, at }
      : { kind: "variable", name, at };
  }
  const args = termsToParenthesis(scanner);
  return { kind: "construct", name, args, at: scanner.spanFrom(start) };
}

function wildcard(scanner: Scanner, start: number): Pattern {
  if (scanner.withStar("_") === "_*") return { kind: "run", at: scanner.spanFrom(start) };
  const fallback = scanner.inOverlay && !endsApplication(scanner) && scanner.attempt(term);
  const at = scanner.spanFrom(start);
  return fallback ? { kind: "default", term: fallback, at } : { kind: "wildcard", at };
}

function hole(scanner: Scanner): Pattern | undefined {
  const { start } = scanner;
  const written = scanner.read(HOLE);
  if (written === undefined) return undefined;
  const bare = holeName(written);
  const name = bare === "" || bare === "_" ? undefined : scanner.withStar(bare);
  const run: Pattern = { kind: "run", name, at: scanner.spanFrom(start) };
  return written.startsWith("$$$") ? run : asVariable(run);
}

function holeName(written: string): string {
  return written.replace(/^\$+/, "");
}

/** Whether what follows `<s>` belongs to the construct around it, or to the next definition. */
function endsApplication(scanner: Scanner): boolean {
  const { word, boundary, nesting } = scanner;
  if (word !== undefined && ENDS_APPLICATION.has(word) && !scanner.seesListVariable) {
    if (word !== "end" || nesting === "block" || nesting === "local definitions") return true;
  }
  if (boundary === "dynamic definition") return startsDynamicDefinition(scanner);
  if (boundary !== "definition") return false;
  return startsModifier(scanner) || (startsDefinition(scanner) && !startsTypedTerm(scanner));
}
