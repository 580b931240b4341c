import type { Definition, Modifier, Module, TypeSignature } from "./ast.ts";
import type { Scanner } from "./scanner.ts";
import { ruleAfter, strategy } from "./strategies.ts";
import { term } from "./terms.ts";
import { anyType, parameterType, parameterTypes } from "./types.ts";

type Head = Pick<Definition, "name" | "strategyParameters" | "termParameters">;

const MODIFIERS: readonly Modifier[] = ["external", "extend", "override", "internal"];
const LAST_DOC_COMMENT = /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*$/;

/** Definitions have no terminator, so the one before ends where this is true. */
export function startsDefinition(scanner: Scanner): boolean {
  return (
    scanner.looksAt(() => head(scanner) && (scanner.eat("=", ">") || scanner.eat(":", "="))) ||
    scanner.looksAt(() => signatureHead(scanner) && scanner.sees("::"))
  );
}

/** The modifiers are not reserved: `extend(s) = …` defines a strategy of that name. */
export function startsModifier(scanner: Scanner): boolean {
  const modifier = MODIFIERS.find((each) => each === scanner.word);
  if (modifier === undefined) return false;
  return scanner.looksAt(() => scanner.eatWord(modifier) && scanner.identifier() !== undefined);
}

/** Reads one clause or type signature into `into`. */
export function definition(
  scanner: Scanner,
  into: Pick<Module, "definitions" | "typeSignatures">,
): void {
  const { start } = scanner;
  const doc = docComment(scanner.text.slice(scanner.position, start));
  const modifiers = readModifiers(scanner);
  const isExternal = modifiers.includes("external");

  const signature = scanner.attempt(() => {
    const declared = signatureHead(scanner);
    return scanner.eat("::") && anyType(scanner) && !scanner.sees("=") ? declared : undefined;
  });
  if (signature && !isExternal) {
    into.typeSignatures.push({ ...signature, at: scanner.spanFrom(start) });
    return;
  }

  const declared = signature ? anonymousParameters(signature) : head(scanner);
  if (scanner.eat("::")) anyType(scanner);
  const isRule = !isExternal && scanner.offer(":", "=");
  let body: Definition["body"];
  if (isRule) {
    const rule = ruleAfter(scanner, term(scanner));
    body = { kind: "rule", rule, at: rule.at };
  } else if (!isExternal || scanner.sees("=")) {
    scanner.expect("=");
    body = strategy(scanner);
  }
  into.definitions.push({ ...declared, modifiers, body, isRule, doc, at: scanner.spanFrom(start) });
}

/** Reads the definitions of a `let`. */
export function localDefinitions(scanner: Scanner): Definition[] {
  const local = { definitions: [], typeSignatures: [] };
  while (scanner.word !== "in" && !scanner.atEnd) definition(scanner, local);
  return local.definitions;
}

/** Reads `(s1, s2 | t1, t2)`, if it is next. Each parameter may have a type, which is ignored. */
export function parameters<Parameter>(
  scanner: Scanner,
  termParameter: (scanner: Scanner) => Parameter,
): { strategyParameters: string[]; termParameters: Parameter[] } {
  if (!scanner.eat("(")) return { strategyParameters: [], termParameters: [] };
  const typed = <Node>(node: Node): Node => {
    if (scanner.eat("::") || scanner.eat(":")) parameterType(scanner);
    return node;
  };
  const strategyParameters = scanner.separated(() => typed(scanner.name("a parameter")), "|)");
  const termParameters = scanner.offer("|")
    ? scanner.separated(() => typed(termParameter(scanner)), ")")
    : [];
  scanner.expect(")");
  return { strategyParameters, termParameters };
}

function head(scanner: Scanner): Head {
  return { name: scanner.name("a definition"), ...parameters(scanner, term) };
}

function signatureHead(scanner: Scanner): Omit<TypeSignature, "at"> {
  const name = scanner.name("a definition");
  const typed = scanner.attempt(() => {
    const { strategies, terms } = scanner.eat("(")
      ? parameterTypes(scanner)
      : { strategies: [], terms: [] };
    return [strategies, terms];
  });
  const [strategies, terms] = typed ?? Object.values(parameters(scanner, term));
  return { name, strategyArity: strategies.length, termArity: terms.length };
}

function anonymousParameters({ name, strategyArity, termArity }: Omit<TypeSignature, "at">): Head {
  const at = { start: 0, end: 0 };
  return {
    name,
    strategyParameters: Array.from({ length: strategyArity }, (_, index) => `s${index + 1}`),
    termParameters: Array.from({ length: termArity }, () => ({ kind: "wildcard", at })),
  };
}

function readModifiers(scanner: Scanner): Modifier[] {
  const modifiers: Modifier[] = [];
  while (startsModifier(scanner)) modifiers.push(scanner.identifier() as Modifier);
  return modifiers;
}

function docComment(layout: string): string | undefined {
  return LAST_DOC_COMMENT.exec(layout)?.[1]
    .replace(/^[ \t]*\*(?!\S) ?/gm, "")
    .trim();
}
