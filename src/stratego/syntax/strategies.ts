import type { Span } from "../../terms/span.ts";
import type { Definition, Pattern, Rule, Strategy, SwitchCase } from "./ast.ts";
import { localDefinitions, startsDefinition } from "./definitions.ts";
import { dynamicRules, dynamicScope, fixpoint, forks } from "./dynamic-rules.ts";
import { literal, stringLiteral } from "./literals.ts";
import { seesBar } from "./quotations.ts";
import type { Scanner } from "./scanner.ts";
import {
  angledStrategy,
  requiredOperand,
  term,
  termsToParenthesis,
  variableName,
} from "./terms.ts";
import { termType } from "./types.ts";

/** What can go on with a term after `f` or `f(…)`, or stand for `:=` or `->`. A word may be a quotation's sort. */
const AFTER_TERM = /[:@#{-]|\|\[|[a-z]+\|\[/y;
const TERM_FILE = /[^\s()]+/y;

export function strategy(scanner: Scanner): Strategy {
  return choice(scanner, true);
}

/** Reads what follows the left side of a rule. */
export function ruleAfter(scanner: Scanner, left: Pattern): Rule {
  scanner.expect("->");
  const right = term(scanner);
  const conditions = ruleConditions(scanner);
  return { left, right, conditions, at: scanner.spanFrom(left.at.start) };
}

export function ruleConditions(scanner: Scanner): Rule["conditions"] {
  const conditions: Rule["conditions"] = [];
  for (;;) {
    const kind = scanner.word;
    if (kind !== "where" && (kind !== "with" || startsDefinition(scanner))) return conditions;
    scanner.eatWord(kind);
    conditions.push({ kind, body: strategy(scanner) });
  }
}

/** `takesPlus` is false in the middle of a guarded choice, which ends at the first `+`. */
function choice(scanner: Scanner, takesPlus: boolean): Strategy {
  const { start } = scanner;
  const first = trySome(scanner);
  const guarded = (guard: Strategy, then: Strategy | undefined, other: Strategy): Strategy => {
    const at = scanner.spanFrom(start);
    return { kind: "guarded", guard, then: then ?? { kind: "id", at }, else: other, at };
  };
  if (scanner.eat("+>")) return guarded(choice(scanner, takesPlus), undefined, first);
  if (scanner.eat("<+") || (takesPlus && scanner.eat("+"))) {
    return guarded(first, undefined, choice(scanner, takesPlus));
  }
  if (!scanner.eat("<")) return first;
  const then = choice(scanner, false);
  scanner.expect("+");
  return guarded(first, then, choice(scanner, takesPlus));
}

function trySome(scanner: Scanner): Strategy {
  const { start } = scanner;
  let left = sequence(scanner);
  while (scanner.eat("<*")) {
    left = { kind: "trySome", left, right: sequence(scanner), at: scanner.spanFrom(start) };
  }
  return left;
}

function sequence(scanner: Scanner): Strategy {
  const { start } = scanner;
  const steps: Strategy[] = [];
  do steps.push(forks(scanner, matched));
  while (scanner.offer(";"));
  return steps.length === 1 ? steps[0] : { kind: "sequence", steps, at: scanner.spanFrom(start) };
}

function matched(scanner: Scanner): Strategy {
  const { start } = scanner;
  let node = prefixed(scanner);
  while (scanner.eat("=>")) {
    const steps = [node, operation("match", term(scanner))];
    node = { kind: "sequence", steps, at: scanner.spanFrom(start) };
  }
  return node;
}

function prefixed(scanner: Scanner): Strategy {
  return scanner.memoised(readPrefixed);
}

function readPrefixed(scanner: Scanner): Strategy {
  const { start } = scanner;
  const inOrder = (...steps: Strategy[]): Strategy => {
    return { kind: "sequence", steps, at: scanner.spanFrom(start) };
  };
  const kind = scanner.eat("?") ? "match" : scanner.eat("!") ? "build" : undefined;
  if (kind) return { kind, pattern: term(scanner), at: scanner.spanFrom(start) };

  const target = startsBlock(scanner) ? undefined : termBefore(scanner, ":=");
  if (target) {
    scanner.expect(":=");
    return inOrder(operation("build", term(scanner)), operation("match", target));
  }
  if (scanner.sees("<")) {
    const applied = angledStrategy(scanner);
    return inOrder(operation("build", requiredOperand(scanner, start)), applied);
  }
  if (scanner.sees("/") || scanner.sees("\\")) {
    return scanner.attempt(postfixed) ?? fixpoint(scanner, prefixed);
  }
  return postfixed(scanner);
}

/** In `if (a, b) := t then … end`, the `if (a, b)` is no constructor application. */
function startsBlock(scanner: Scanner): boolean {
  const { word, position } = scanner;
  if ((word !== "if" && word !== "switch") || !scanner.mayComeAfterCall(AFTER_TERM)) return false;
  const fits = scanner.attempt(keywordForm) !== undefined;
  scanner.position = position;
  return fits;
}

/** Reads a term only if `symbol` follows it. */
function termBefore(scanner: Scanner, symbol: string): Pattern | undefined {
  if (!scanner.mayComeAfterCall(AFTER_TERM)) return undefined;
  if (scanner.isHasty && !mayStartTerm(scanner)) return undefined;
  return scanner.attempt(() => {
    const found = term(scanner);
    return scanner.sees(symbol) ? found : undefined;
  });
}

function mayStartTerm(scanner: Scanner): boolean {
  return !"?!{\\".includes(scanner.text[scanner.start]);
}

function operation(kind: "match" | "build", pattern: Pattern): Strategy {
  return { kind, pattern, at: pattern.at };
}

function postfixed(scanner: Scanner): Strategy {
  const { start, nesting } = scanner;
  scanner.nesting = "brackets";
  let node = primary(scanner);
  for (;;) {
    if (scanner.eat("#")) {
      const children = parenthesised(scanner);
      node = { kind: "genericCongruence", head: node, children, at: scanner.spanFrom(start) };
    } else if (scanner.eat("{")) {
      const annos = strategy(scanner);
      scanner.expect("}");
      node = { kind: "annoCongruence", term: node, annos, at: scanner.spanFrom(start) };
    } else {
      scanner.nesting = nesting;
      return node;
    }
  }
}

function parenthesised(scanner: Scanner): Strategy {
  scanner.expect("(");
  const body = strategy(scanner);
  scanner.expect(")");
  return body;
}

function strategiesTo(scanner: Scanner, closer: string): Strategy[] {
  return seesBar(scanner) ? [] : scanner.separated(strategy, closer);
}

function primary(scanner: Scanner): Strategy {
  const { start } = scanner;
  if (scanner.eat("(")) return group(scanner, start);
  if (scanner.eat("{")) return scope(scanner, start);
  if (scanner.eat("[")) {
    const elements = strategiesTo(scanner, "]");
    const tail = scanner.offer("|") ? strategy(scanner) : undefined;
    scanner.expect("]");
    return { kind: "listCongruence", elements, tail, at: scanner.spanFrom(start) };
  }
  if (scanner.eat("\\")) {
    const rule = ruleAfter(scanner, term(scanner));
    scanner.expect("\\");
    return { kind: "lambda", rule, at: scanner.spanFrom(start) };
  }
  const constant = literal(scanner);
  if (constant?.kind === "string" && scanner.eat("(")) {
    const name = constant.value;
    const args = strategiesTo(scanner, ")");
    scanner.expect(")");
    return { kind: "congruence", name, quoted: name !== "", args, at: scanner.spanFrom(start) };
  }
  if (constant) return operation("match", constant);
  if (scanner.sees("|[") || scanner.sees("$")) {
    const { at } = term(scanner);
    const message = "a term is not a strategy: put `?` before it to match it, or `!` to build it";
    scanner.reject(message, at, scanner.start);
  }
  // Not all keywords are reserved: `if(c, a, b)` and `with(s|message)` are calls.
  return scanner.attempt(keywordForm) ?? call(scanner);
}

function group(scanner: Scanner, start: number): Strategy {
  const left = termBefore(scanner, "->");
  const rule = left && ruleAfter(scanner, left);
  const args = rule ? [] : scanner.separated(strategy, ")");
  scanner.expect(")");
  const at = scanner.spanFrom(start);
  if (rule) return { kind: "rule", rule, at };
  return args.length === 1 ? args[0] : { kind: "congruence", name: "", args, at };
}

function scope(scanner: Scanner, start: number): Strategy {
  if (seesBar(scanner)) return dynamicScope(scanner, start);
  const variables = scanner.attempt(() => {
    const names = scanner.separated(variableName, ":");
    return scanner.eat(":", "=:") ? names : undefined;
  });
  const body = strategy(scanner);
  scanner.expect("}");
  return { kind: "scope", variables, body, at: scanner.spanFrom(start) };
}

function call(scanner: Scanner): Strategy {
  const { start } = scanner;
  const name = scanner.name("a strategy");
  if (scanner.eat("(")) {
    return { kind: "call", name, ...callArguments(scanner), at: scanner.spanFrom(start) };
  }
  return { kind: "call", name, strategies: [], terms: [], bare: true, at: scanner.spanFrom(start) };
}

function callArguments(scanner: Scanner): { strategies: Strategy[]; terms: Pattern[] } {
  const strategies = strategiesTo(scanner, ")");
  if (scanner.offer("|")) return { strategies, terms: termsToParenthesis(scanner) };
  scanner.expect(")");
  return { strategies, terms: [] };
}

function keywordForm(scanner: Scanner): Strategy | undefined {
  const { start, word } = scanner;
  if (word === undefined) return undefined;
  const span = (): Span => scanner.spanFrom(start);
  scanner.eatWord(word);
  switch (word) {
    case "id":
    case "fail":
      return { kind: word, at: span() };
    case "proceed":
      return scanner.sees("(") ? undefined : { kind: word, at: span() };
    case "where":
    case "with":
    case "test":
    case "all":
    case "one":
    case "some":
      return { kind: word === "test" ? "where" : word, body: parenthesised(scanner), at: span() };
    case "not": {
      const guard = parenthesised(scanner);
      const at = span();
      return { kind: "guarded", guard, then: { kind: "fail", at }, else: { kind: "id", at }, at };
    }
    case "is":
    case "cast": {
      scanner.expect("(");
      const type = termType(scanner);
      scanner.expect(")");
      return { kind: word, type, at: span() };
    }
    case "import-term": {
      scanner.expect("(");
      const path = stringLiteral(scanner) ?? scanner.read(TERM_FILE) ?? scanner.fail("a file name");
      scanner.expect(")");
      return { kind: "importTerm", path, at: span() };
    }
    case "let": {
      const definitions = scanner.nested("local definitions", () =>
        scanner.within("definition", localDefinitions),
      );
      scanner.expectWord("in");
      const body = scanner.nested("block", strategy);
      scanner.expectWord("end");
      return { kind: "let", definitions, body, at: span() };
    }
    case "prim":
      return primitive(scanner, start);
    case "rules":
      return dynamicRules(scanner, start);
    case "if":
      return scanner.nested("block", () => conditional(scanner, start));
    case "switch":
      return scanner.nested("block", () => switchOn(scanner, start));
    case "rec":
      return startsDefinition(scanner) ? undefined : recursion(scanner, start);
    default:
      return undefined;
  }
}

function primitive(scanner: Scanner, start: number): Strategy {
  scanner.expect("(");
  const name = stringLiteral(scanner) ?? scanner.fail("the primitive's name, as a string");
  scanner.eat(",");
  const terms = scanner.attempt(termsToParenthesis);
  const given = terms ? { strategies: [], terms } : callArguments(scanner);
  return { kind: "primitive", name, ...given, written: true, at: scanner.spanFrom(start) };
}

function conditional(scanner: Scanner, start: number): Strategy {
  const test = strategy(scanner);
  scanner.expectWord("then");
  const then = strategy(scanner);
  const otherwise = scanner.eatWord("else") ? strategy(scanner) : undefined;
  scanner.expectWord("end");
  const at = scanner.spanFrom(start);
  const guard: Strategy = { kind: "where", body: test, at: test.at };
  return { kind: "guarded", guard, then, else: otherwise ?? { kind: "id", at }, at };
}

function switchOn(scanner: Scanner, start: number): Strategy {
  const subject = strategy(scanner);
  const branch = (): Strategy => {
    scanner.expect(":");
    return strategy(scanner);
  };
  const cases: SwitchCase[] = [];
  while (scanner.eatWord("case")) {
    // In `case !<f> x : s`, the `x :` starts no rule.
    cases.push({ test: scanner.within("nothing", strategy), body: branch() });
  }
  const otherwise = scanner.eatWord("otherwise") ? branch() : undefined;
  scanner.expectWord("end");
  return { kind: "switch", subject, cases, otherwise, at: scanner.spanFrom(start) };
}

function recursion(scanner: Scanner, start: number): Strategy {
  const name = scanner.name("a name");
  const body = parenthesised(scanner);
  const at = scanner.spanFrom(start);
  const head = { name, modifiers: [], strategyParameters: [], termParameters: [] };
  const definitions: Definition[] = [{ ...head, body, isRule: false, at }];
  const self: Strategy = { kind: "call", name, strategies: [], terms: [], bare: true, at };
  return { kind: "let", definitions, body: self, at };
}
