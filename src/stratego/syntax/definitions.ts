import type { Definition, Modifier, Module, StrategyType } from "./ast.ts";
import type { Scanner } from "./scanner.ts";
import { ruleAfter, strategy } from "./strategies.ts";
import { term } from "./terms.ts";
import {
  ANY,
  looseStrategyType,
  parameterType,
  signatureParameters,
  strategyType,
  UNTYPED,
} from "./types.ts";

type Head = Pick<Definition, "name" | "strategyParameters" | "termParameters">;

type SignatureHead = Pick<StrategyType, "strategies" | "terms"> & { name: string };

const MODIFIERS: readonly Modifier[] = ["external", "extend", "override", "internal"];
const AFTER_HEAD = /[=:]/y;
const AFTER_SIGNATURE_HEAD = /::/y;
const LAST_DOC_COMMENT = /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*$/;

/** Definitions have no terminator, so the one before ends where this is true. */
export function startsDefinition(scanner: Scanner): boolean {
  if (scanner.word === undefined && !scanner.sees("'")) return false;
  if (!scanner.mayComeAfterCall(AFTER_HEAD)) return false;
  return (
    scanner.looksAt(() => head(scanner) && (scanner.eat("=", ">") || scanner.eat(":", "="))) ||
    scanner.looksAt(() => signatureHead(scanner) && scanner.sees("::"))
  );
}

/** Whether this is the `x :: T` of `<s> x :: T`, and not the next definition's signature. */
export function startsTypedTerm(scanner: Scanner): boolean {
  const mayDefine = scanner.nesting === "none" || scanner.nesting === "local definitions";
  return scanner.looksAt(() => {
    signatureHead(scanner);
    return scanner.eat("::") && !(mayDefine && scanner.attempt(strategyType));
  });
}

/** The modifiers are not reserved: `extend(s) = …` defines a strategy of that name. */
export function startsModifier(scanner: Scanner): boolean {
  const modifier = scanner.word as Modifier;
  if (!MODIFIERS.includes(modifier)) return false;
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
  const headStart = scanner.position;

  const signature = scanner.mayComeAfterCall(AFTER_SIGNATURE_HEAD)
    ? scanner.attempt(typeSignature)
    : undefined;
  const isClause = scanner.sees("=");
  if (signature && !isExternal && !isClause) {
    into.typeSignatures.push({ ...signature, at: scanner.spanFrom(start) });
    return;
  }

  // In `f(s) :: A -> B = …` the `s` is a parameter, and no type.
  if (signature && isClause) scanner.position = headStart;
  const declared = signature && !isClause ? anonymousParameters(signature) : head(scanner);
  const type = scanner.eat("::") ? clauseType(scanner, declared) : signature?.type;
  const isRule = !isExternal && scanner.offer(":", "=");
  let body: Definition["body"];
  if (isRule) {
    const rule = ruleAfter(scanner, scanner.nested("brackets", term));
    body = { kind: "rule", rule, at: rule.at };
  } else if (!isExternal || scanner.sees("=")) {
    scanner.expect("=");
    body = strategy(scanner);
  }
  const { name, strategyParameters, termParameters } = declared;
  const at = scanner.spanFrom(start);
  into.definitions.push({
    name,
    strategyParameters,
    termParameters,
    modifiers,
    body,
    isRule,
    type,
    doc,
    at,
  });
}

/** Reads the definitions of a `let`. */
export function localDefinitions(scanner: Scanner): Definition[] {
  const local: Pick<Module, "definitions" | "typeSignatures"> = {
    definitions: [],
    typeSignatures: [],
  };
  while (scanner.word !== "in" && !scanner.atEnd) definition(scanner, local);
  return local.definitions.map((each) => {
    const signature = local.typeSignatures.find(
      ({ name, type }) => name === each.name && takesParameters(type, each),
    );
    return signature ? { ...each, type: signature.type } : each;
  });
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

function signatureHead(scanner: Scanner): SignatureHead {
  const name = scanner.name("a definition");
  const typed = scanner.attempt(() =>
    scanner.eat("(") ? signatureParameters(scanner) : { strategies: [], terms: [] },
  );
  return { name, ...(typed ?? untypedParameters(parameters(scanner, term))) };
}

function untypedParameters(declared: Omit<Head, "name">): Omit<SignatureHead, "name"> {
  return {
    strategies: declared.strategyParameters.map(() => UNTYPED),
    terms: declared.termParameters.map(() => ANY),
  };
}

/** The parameters stand after the name or, as in `f :: (a -> b |) A -> B`, after the `::`. */
function typeSignature(scanner: Scanner): { name: string; type: StrategyType } | undefined {
  const { name, strategies, terms } = signatureHead(scanner);
  if (!scanner.eat("::")) return undefined;
  const type = looseStrategyType(scanner);
  return {
    name,
    type: strategies.length + terms.length > 0 ? { ...type, strategies, terms } : type,
  };
}

function clauseType(scanner: Scanner, declared: Head): StrategyType {
  const type = looseStrategyType(scanner);
  return takesParameters(type, declared) ? type : { ...type, ...untypedParameters(declared) };
}

function takesParameters({ strategies, terms }: StrategyType, head: Head): boolean {
  return (
    strategies.length === head.strategyParameters.length &&
    terms.length === head.termParameters.length
  );
}

function anonymousParameters({ name, type }: { name: string; type: StrategyType }): Head {
  const at = { start: 0, end: 0 };
  return {
    name,
    strategyParameters: type.strategies.map((_, index) => `s${index + 1}`),
    termParameters: type.terms.map(() => ({ kind: "wildcard", at })),
  };
}

function readModifiers(scanner: Scanner): Modifier[] {
  const modifiers: Modifier[] = [];
  while (startsModifier(scanner)) modifiers.push(scanner.identifier() as Modifier);
  return modifiers;
}

function docComment(layout: string): string | undefined {
  if (!layout.includes("/**")) return undefined;
  return LAST_DOC_COMMENT.exec(layout)?.[1]
    .replace(/^[ \t]*\*(?!\S) ?/gm, "")
    .trim();
}
