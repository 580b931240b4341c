import type { Span } from "../../terms/span.ts";
import { definitionKey } from "../runtime/strategy.ts";
import type { Strategy, StrategyType, Type } from "../syntax/ast.ts";
import { ANY, UNTYPED } from "../syntax/types.ts";
import { constructorType, typeOfBuild } from "./pattern-types.ts";
import { typeOfResult } from "./strategy-types.ts";
import { isOwnVariable, type TypeBindings } from "./type-relations.ts";
import {
  afterTest,
  type Expectation,
  expectType,
  forked,
  SUBJECT,
  typeInWords,
  type TypingScope,
} from "./typing-scope.ts";

type Call = Strategy & { kind: "call" };

/** The library has no signatures. These of its strategies preserve types if their arguments do. */
const PRESERVING = new Set(
  `try repeat repeat1 topdown bottomup downup alltd oncetd oncebu sometd somebu manytd manybu innermost
  outermost reduce map filter fetch option debug`.split(/\s+/),
);

function keyOfCallee({ name, strategies, terms }: Call): string {
  return definitionKey(name, strategies.length, terms.length);
}

/** Nothing if no definition has the name, which then is a constructor's. */
function calleeType(
  { locals, signatures, namespace }: TypingScope,
  node: Call,
): StrategyType | undefined {
  const key = keyOfCallee(node);
  return (
    locals.get(key) ??
    locals.get(node.name) ??
    signatures.get(key) ??
    (namespace.find(key) && UNTYPED)
  );
}

/** `subjectAt` is the `t` of `<s> t`. */
export function typeOfCall(
  scope: TypingScope,
  node: Call,
  subject: Type,
  wanted?: Expectation,
  subjectAt: Span = node.at,
): Type {
  const { relations } = scope;
  const { name, strategies, terms, at } = node;
  const callee = calleeType(scope, node);
  if (callee === undefined)
    return typeOfCongruence(
      scope,
      { kind: "congruence", name, args: strategies, at },
      subject,
      wanted,
    );
  const bindings = relations.bind(callee.input, subject, new Map());
  const needed = (type: Type, place: string): Expectation => ({
    type: relations.instance(type, new Map()),
    place,
    isTest: true,
  });
  expectType(scope, subjectAt, subject, needed(callee.input, `the subject of \`${name}\``), "it");
  afterTest(scope, subject, relations.instance(callee.input, new Map()));
  terms.forEach((term, index) => {
    const declared = callee.terms[index] ?? ANY;
    relations.bind(
      declared,
      typeOfBuild(
        scope,
        term,
        subject,
        needed(declared, `term argument ${index + 1} of \`${name}\``),
      ),
      bindings,
    );
  });
  strategies.forEach((arg, index) =>
    checkArgument(forked(scope), name, arg, callee.strategies[index] ?? UNTYPED, bindings),
  );
  const result = callee.preserves ? subject : relations.instance(callee.output, bindings);
  expectType(scope, at, result, wanted, `the result of \`${name}\``);
  return result;
}

function checkArgument(
  scope: TypingScope,
  callee: string,
  arg: Strategy,
  declared: StrategyType,
  bindings: TypeBindings,
): void {
  const { relations } = scope;
  // It is a bare name, and the callee chooses the definition.
  if (declared.strategies.length + declared.terms.length > 0)
    return void relations.bind(declared.output, ANY, bindings);
  if (declared.preserves) return checkPreserving(scope, callee, arg);
  const wanted = {
    type: relations.instance(declared.output, new Map()),
    place: `the result of an argument of \`${callee}\``,
  };
  relations.bind(
    declared.output,
    typeOfResult(scope, arg, relations.instance(declared.input, bindings), wanted),
    bindings,
  );
}

/** Checks what is passed for a `TP` parameter. */
function checkPreserving(scope: TypingScope, callee: string, node: Strategy): void {
  const parts = preservingParts(scope, node);
  if (parts) return parts.forEach((part) => checkPreserving(forked(scope), callee, part));
  const need = `\`${callee}\` needs a type-preserving strategy (\`TP\`)`;
  const warn = (problem: string): void =>
    void (scope.isChecked && scope.warn(node.at, `${need}, but ${problem}`));
  if (node.kind === "call") {
    const { preserves, input, output } = calleeType(scope, node)!;
    typeOfResult(scope, node, ANY);
    if (preserves) return;
    if (output.kind === "any") warn(`\`${node.name}\` has no type; give it a signature`);
    else if (input.kind === "any" || !scope.relations.fits(output, input))
      warn(`\`${node.name}\` turns ${typeInWords(input)} into ${typeInWords(output)}`);
    return;
  }
  const isBuilding = ["rule", "lambda", "build", "sequence"].includes(node.kind);
  const result = typeOfResult(scope, node, SUBJECT, {
    type: SUBJECT,
    place: `a \`TP\` argument of \`${callee}\``,
  });
  if (isBuilding && result === ANY)
    warn("this has no type; define it with a signature, and pass its name");
}

/** The strategies that must preserve types for this one to; nothing if it is not made in that way. */
function preservingParts(scope: TypingScope, node: Strategy): readonly Strategy[] | undefined {
  switch (node.kind) {
    case "all":
    case "one":
    case "some":
      return [node.body];
    case "guarded":
      return node.then.kind === "fail" ? [node.else] : [node.guard, node.then, node.else];
    case "sequence":
      return node.steps.some(({ kind }) => kind === "build") ? undefined : node.steps;
    case "congruence":
      return node.args;
    case "call": {
      const type = calleeType(scope, node);
      const isLibrarys =
        !scope.locals.has(node.name) &&
        !scope.locals.has(keyOfCallee(node)) &&
        scope.namespace.find(keyOfCallee(node))?.about.owner === "standard";
      return type === undefined || (isLibrarys && PRESERVING.has(node.name))
        ? node.strategies
        : undefined;
    }
    default:
      return undefined;
  }
}

export function typeOfCongruence(
  scope: TypingScope,
  node: Strategy & { kind: "congruence" },
  subject: Type,
  wanted?: Expectation,
): Type {
  const { relations } = scope;
  const declared = node.name === "" ? undefined : constructorType(scope, node, subject);
  if (declared === undefined) {
    const given = subject.kind === "tuple" && node.name === "" ? subject.parts : [];
    const parts = node.args.map((arg, index) => typeOfResult(scope, arg, given[index] ?? ANY));
    const result: Type =
      node.name === "" && subject.kind === "tuple" ? { kind: "tuple", parts } : ANY;
    expectType(scope, node.at, result, wanted);
    return result;
  }
  const given = relations.bind(declared.result, subject, new Map());
  const found: TypeBindings = new Map();
  node.args.forEach((arg, index) => {
    const field = declared.args.at(index) ?? { type: ANY, place: "" };
    const needed = { ...field, type: relations.instance(field.type, new Map()) };
    relations.bind(
      field.type,
      typeOfResult(scope, arg, relations.instance(field.type, given), needed),
      found,
    );
  });
  const result = relations.instance(declared.result, found);
  if (isOwnVariable(subject)) return afterTest(scope, subject, result);
  expectType(scope, node.at, result, wanted);
  return result;
}
