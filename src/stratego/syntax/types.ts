import type { StrategyType, Type } from "./ast.ts";
import type { Scanner } from "./scanner.ts";

export const ANY: Type = { kind: "any" };
export const UNTYPED: StrategyType = { strategies: [], terms: [], input: ANY, output: ANY };

type ParameterTypes = Pick<StrategyType, "strategies" | "terms">;

/** Reads `A -> B`, `TP` or `?`, each perhaps after `(stypes | types)`. */
export function strategyType(scanner: Scanner): StrategyType {
  const parameters = scanner.sees("(") ? scanner.attempt(barredTypes) : undefined;
  const input = termType(scanner);
  const base = { ...UNTYPED, ...parameters };
  if (scanner.eat("->")) return { ...base, input, output: termType(scanner) };
  if (input.kind === "sort" && input.name === "TP") return { ...base, preserves: true };
  return input.kind === "any" ? base : scanner.fail("`->`");
}

/** Without its bar, `(a, b)` would be a tuple. */
function barredTypes(scanner: Scanner): ParameterTypes | undefined {
  scanner.expect("(");
  const strategies = scanner.separated(looseStrategyType, "|)");
  if (!scanner.eat("|")) return undefined;
  const terms = scanner.separated(parameterType, ")");
  scanner.expect(")");
  return { strategies, terms };
}

/** Reads any type where that of a strategy belongs. One that is none counts as `?`. */
export function looseStrategyType(scanner: Scanner): StrategyType {
  const type = scanner.attempt(() => {
    const found = strategyType(scanner);
    return scanner.sees("->") ? undefined : found;
  });
  if (type === undefined) parameterType(scanner);
  return type ?? UNTYPED;
}

/** Reads what follows the `(` in the signature `f(stypes | types) :: …`. */
export function signatureParameters(scanner: Scanner): ParameterTypes {
  const strategies = scanner.separated(looseStrategyType, "|)");
  const terms = scanner.eat("|") ? scanner.separated(parameterType, ")") : [];
  scanner.expect(")");
  return { strategies, terms };
}

/** Reads `A * B * …`. */
export function typeFactors(scanner: Scanner): Type[] {
  const factors = [simpleType(scanner)];
  while (scanner.eat("*")) factors.push(simpleType(scanner));
  return factors;
}

export function termType(scanner: Scanner): Type {
  return tupleOf(typeFactors(scanner));
}

/** Reads the type of a term or of a strategy. The latter counts as `?`. */
export function anyType(scanner: Scanner): Type {
  const type = termType(scanner);
  if (!scanner.eat("->")) return type;
  anyType(scanner);
  return ANY;
}

/** Reads the type of a parameter, which may take parameters itself: `(s | t) A -> B`. */
export function parameterType(scanner: Scanner): Type {
  const isGroup = scanner.sees("(");
  const type = anyType(scanner);
  // Only inside a list of parameters: after a whole signature comes the next definition.
  const isPrefix = isGroup && scanner.nesting === "brackets";
  return isPrefix && scanner.attempt(anyType) !== undefined ? ANY : type;
}

/** Reads what follows the `(` of `(stypes | types)`. */
export function parameterTypes(scanner: Scanner): { strategies: Type[]; terms: Type[] } {
  const strategies = scanner.separated(parameterType, "|)");
  const terms = scanner.eat("|") ? scanner.separated(parameterType, ")") : [];
  scanner.expect(")");
  return { strategies, terms };
}

export function simpleType(scanner: Scanner): Type {
  if (scanner.eat("?") || scanner.eat("*")) return ANY;
  if (scanner.eat("(")) return tupleOf(parameterTypes(scanner).strategies);
  if (scanner.eat("[")) {
    const elements = scanner.separated(anyType, "]");
    if (scanner.eat("|")) anyType(scanner);
    scanner.expect("]");
    return { kind: "sort", name: "List", args: [elements.length === 1 ? elements[0] : ANY] };
  }
  const name = scanner.identifier() ?? scanner.failName("a type");
  return { kind: "sort", name, args: scanner.eat("(") ? parameterTypes(scanner).strategies : [] };
}

/** A type as it is written. */
export function typeText(type: Type): string {
  if (type.kind === "any") return "?";
  if (type.kind === "tuple") return `(${type.parts.map(typeText).join(" * ")})`;
  return type.args.length === 0 ? type.name : `${type.name}(${type.args.map(typeText).join(", ")})`;
}

export function tupleOf(parts: Type[]): Type {
  return parts.length === 1 ? parts[0] : { kind: "tuple", parts };
}
