import type { Type } from "./ast.ts";
import type { Scanner } from "./scanner.ts";

const ANY: Type = { kind: "any" };

/** Reads `A * B * …`. */
export function typeFactors(scanner: Scanner): Type[] {
  const factors = [simpleType(scanner)];
  while (scanner.eat("*")) factors.push(simpleType(scanner));
  return factors;
}

export function termType(scanner: Scanner): Type {
  return tupleOf(typeFactors(scanner));
}

/** Reads the type of a term or of a strategy. Nothing checks the latter, so it counts as `?`. */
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
  return isGroup && scanner.attempt(anyType) !== undefined ? ANY : type;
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

export function tupleOf(parts: Type[]): Type {
  return parts.length === 1 ? parts[0] : { kind: "tuple", parts };
}
