import type { DynamicDefinition, DynamicName, Pattern, Strategy } from "./ast.ts";
import { parameters } from "./definitions.ts";
import type { Scanner } from "./scanner.ts";
import { ruleAfter, ruleConditions, strategy } from "./strategies.ts";
import { term, variableName } from "./terms.ts";

type Operand = (scanner: Scanner) => Strategy;

interface RuleSets {
  intersect: DynamicName[];
  union: DynamicName[];
}

/** The `/*` of `\R/* s`, which anywhere else opens a comment. */
const SLASH_STAR = /\s*\/\*/y;

/** Reads what follows the word `rules`. */
export function dynamicRules(scanner: Scanner, start: number): Strategy {
  scanner.expect("(");
  const definitions: DynamicDefinition[] = [];
  while (!scanner.offer(")")) definitions.push(scanner.within("dynamic definition", definition));
  return { kind: "dynamicRules", definitions, at: scanner.spanFrom(start) };
}

/** Reads what follows the `{` of `{| R : s |}`. */
export function dynamicScope(scanner: Scanner, start: number): Strategy {
  scanner.expect("|");
  const scoped = scanner.within("nothing", () => scanner.separated(dynamicName, ":"));
  scanner.expect(":");
  const body = strategy(scanner);
  scanner.expect("|}");
  return { kind: "dynamicScope", names: scoped, body, at: scanner.spanFrom(start) };
}

export function startsDynamicDefinition(scanner: Scanner): boolean {
  return scanner.looksAt(() => {
    const { name, label } = head(scanner);
    if (scanner.sees("::")) return false;
    // In `<s> x + y` the `+` is a choice, and only custom tells `R+l` from that.
    return scanner.sees(":") || label?.kind === "find" || (!!label && /^[A-Z]/.test(name));
  });
}

/** Reads operands joined by `/R\`, `\R/` and `/R\S/`, which bind in that order. */
export function forks(scanner: Scanner, operand: Operand, loosest = 2): Strategy {
  const { start } = scanner;
  let left = operand(scanner);
  while (scanner.sees("/") || scanner.sees("\\")) {
    const sets = scanner.attempt(() => {
      const found = forkOperator(scanner);
      return looseness(found) <= loosest ? found : undefined;
    });
    if (sets === undefined) break;
    const right = forks(scanner, operand, looseness(sets));
    left = { kind: "fork", ...sets, left, right, at: scanner.spanFrom(start) };
  }
  return left;
}

export function fixpoint(scanner: Scanner, operand: Operand): Strategy {
  const { start } = scanner;
  const intersect = scanner.eat("/", "*") ? names(scanner) : [];
  if (!scanner.eat("\\")) scanner.fail(intersect.length > 0 ? "`\\`" : "a strategy");
  const union = intersect.length > 0 && scanner.eat("*") ? [] : names(scanner);
  if (union.length > 0) {
    SLASH_STAR.lastIndex = scanner.position;
    if (!SLASH_STAR.test(scanner.text)) scanner.fail("`/*`");
    scanner.position = SLASH_STAR.lastIndex;
  }
  const body = operand(scanner);
  return { kind: "fixpoint", intersect, union, body, at: scanner.spanFrom(start) };
}

function looseness({ intersect, union }: RuleSets): number {
  return union.length === 0 ? 0 : intersect.length === 0 ? 1 : 2;
}

function forkOperator(scanner: Scanner): RuleSets {
  if (scanner.eat("\\")) return { intersect: [], union: namesBefore(scanner, "/") };
  scanner.expect("/", "*");
  const intersect = namesBefore(scanner, "\\");
  const isSpaced = scanner.start > scanner.position;
  const union = scanner.attempt(() => {
    const found = namesBefore(scanner, "/");
    // In `a /R\ b /R\ c`, the `b /` is no second set of rules.
    const opensFork = isSpaced && scanner.looksAt(() => namesBefore(scanner, "\\").length > 0);
    return opensFork ? undefined : found;
  });
  return { intersect, union: union ?? [] };
}

function names(scanner: Scanner): DynamicName[] {
  return scanner.separated(dynamicName, "");
}

function namesBefore(scanner: Scanner, closer: string): DynamicName[] {
  const found = names(scanner);
  scanner.expect(closer);
  return found;
}

function dynamicName(scanner: Scanner): DynamicName {
  const { start } = scanner;
  if (scanner.eat("~")) return { names: term(scanner), at: scanner.spanFrom(start) };
  const name = scanner.name("the name of a dynamic rule");
  const label = scanner.eat(".") ? term(scanner) : undefined;
  return { name, label, at: scanner.spanFrom(start) };
}

function head(scanner: Scanner): Omit<DynamicDefinition, "action" | "at"> {
  const name = scanner.name("the name of a dynamic rule");
  const declared = parameters(scanner, variableName);
  const kind = scanner.eat(".") ? "find" : scanner.eat("+") ? "add" : undefined;
  return { name, ...declared, label: kind && { kind, term: scanner.within("nothing", term) } };
}

function definition(scanner: Scanner): DynamicDefinition {
  const { start } = scanner;
  const declared = head(scanner);
  const onlyLabels = declared.label?.kind === "add" && !scanner.sees(":");
  const done = onlyLabels ? { kind: "label" as const } : action(scanner);
  return { ...declared, action: done, at: scanner.spanFrom(start) };
}

function action(scanner: Scanner): DynamicDefinition["action"] {
  if (scanner.eat(":+=")) return { kind: "append", value: term(scanner) };
  if (scanner.eat(":=")) return { kind: "assign", value: term(scanner) };
  if (scanner.eat(":-")) return { kind: "undefine", left: term(scanner) };
  const add = scanner.eat(":+");
  if (!add) scanner.expect(":");
  const left = term(scanner);
  if (!scanner.sees("->")) return { kind: "identity", add, left };
  const rule = ruleAfter(scanner, left);
  const dependsOn = dependencies(scanner);
  if (dependsOn) rule.conditions.push(...ruleConditions(scanner));
  return { kind: add ? "add" : "define", rule, dependsOn };
}

function dependencies(scanner: Scanner): Pattern | undefined {
  const depends = scanner.attempt(() => {
    return (scanner.eatWord("depends") && scanner.eatWord("on")) || undefined;
  });
  return depends && term(scanner);
}
