import type { ConstructorDeclaration, Pattern, Type } from "../syntax/ast.ts";
import { ANY } from "../syntax/types.ts";
import { isListVariable, mapPattern, type Mappers } from "../syntax/walk.ts";
import { typeOfResult } from "./strategy-types.ts";
import { contentOf, NO_RESULT, sortType, type TypeBindings } from "./type-relations.ts";
import { afterTest, type Expectation, expectType, type TypingScope } from "./typing-scope.ts";

type Construct = Pattern & { kind: "construct" };

interface ConstructorType {
  readonly args: readonly Expectation[];
  readonly result: Type;
}

const LITERAL_SORTS: Partial<Record<Pattern["kind"], string>> = {
  integer: "int",
  real: "real",
  string: "string",
  template: "string",
};

/** Of several declarations, the one that gives what is wanted. Nothing if that leaves a doubt. */
export function constructorType(
  { relations }: TypingScope,
  { name, quoted = false, args }: { name: string; quoted?: boolean; args: readonly unknown[] },
  wanted: Type,
  inQuotation = false,
): ConstructorType | undefined {
  const { signature } = relations;
  if (
    !quoted &&
    (inQuotation ? signature.hostShape(name, args.length) : signature.shape(name, args.length))
      ?.isHosts
  ) {
    const fields = signature.host!.typing?.fieldsOf(name);
    const expectations = fields?.map((field) => ({
      type: field.type,
      place: `the ${field.name} of ${name}`,
      isHostsField: true,
    }));
    return expectations && { args: expectations, result: sortType(name) };
  }
  const declared = signature.declarationsNamed(name, args.length, quoted);
  const distinct = [
    ...new Map(declared.map((each) => [JSON.stringify([each.args, each.result]), each])).values(),
  ];
  const resultOf = ({ result }: ConstructorDeclaration): Type =>
    relations.instance(result, new Map());
  const fitting =
    distinct.length === 1
      ? distinct
      : distinct.filter((each) => relations.fits(resultOf(each), wanted));
  if (fitting.length !== 1) return undefined;
  const [{ args: types, result }] = fitting;
  return {
    args: types.map((type, index) => ({ type, place: `argument ${index + 1} of \`${name}\`` })),
    result,
  };
}

function componentsOf(type: Type | undefined, count: number): readonly Type[] | undefined {
  return type?.kind === "tuple" && type.parts.length === count ? type.parts : undefined;
}

/** Gives the pattern's variables their types, and gives the type of a term that has matched it. */
export function typeOfMatch(
  scope: TypingScope,
  node: Pattern,
  subject: Expectation,
  inQuotation = false,
): Type {
  const part = (child: Pattern, type: Type): Type =>
    typeOfMatch(
      scope,
      child,
      { ...subject, type, place: `a part of ${subject.place}` },
      inQuotation,
    );
  const tested = (type: Type, what?: string): Type => {
    if (!scope.relations.mayBe(subject.type, type))
      expectType(scope, node.at, type, { ...subject, isTest: true }, what);
    return afterTest(scope, subject.type, type);
  };
  const named = (name: string, type: Type): Type => {
    const known = scope.variables.get(name);
    if (known === undefined) scope.variables.set(name, type);
    // In a quotation, `a` is the same as the tag or the type `a`.
    else if (!inQuotation && !scope.relations.mayBe(known, type)) tested(known, `\`${name}\``);
    return type;
  };
  const literal = LITERAL_SORTS[node.kind];
  if (literal) return tested(sortType(literal));
  switch (node.kind) {
    case "variable":
      return named(node.name, subject.type);
    case "as":
      return named(node.name, typeOfMatch(scope, node.term, subject, inQuotation));
    case "annotated":
      part(node.annos, ANY);
      return typeOfMatch(scope, node.term, subject, inQuotation);
    case "quotation":
      // Under `like`, a hole may hold a node of another kind than its place in the pattern says.
      if (node.isLoose) break;
      return typeOfMatch(scope, node.term, subject, true);
    case "view":
      part(node.term, ANY);
      return subject.type;
    case "apply":
      typeOfResult(
        scope,
        node.strategy,
        node.term ? typeOfBuild(scope, node.term, subject.type) : subject.type,
      );
      return subject.type;
    case "list": {
      const element = contentOf(subject.type);
      const list = sortType("List", element);
      for (const each of node.elements) {
        if (each.kind !== "run")
          part(
            each,
            each === node.elements.at(-1) && !node.tail && isListVariable(each) ? list : element,
          );
        else if (each.name !== undefined && !scope.variables.has(each.name))
          scope.variables.set(each.name, list);
      }
      if (node.tail) part(node.tail, list);
      return tested(list);
    }
    case "construct": {
      if (node.name === "" && !node.quoted) {
        const given = componentsOf(subject.type, node.args.length);
        const parts = node.args.map((arg, index) => part(arg, given?.[index] ?? ANY));
        return given ? { kind: "tuple", parts } : tested({ kind: "tuple", parts });
      }
      const declared = constructorType(scope, node, subject.type, inQuotation);
      if (declared === undefined) break;
      const { relations } = scope;
      const bindings = relations.bind(declared.result, subject.type, new Map());
      node.args.forEach((arg, index) => {
        const field = declared.args.at(index) ?? { ...subject, type: ANY };
        // What a quotation spells is in its place, or it would not have parsed.
        const type =
          inQuotation && arg.kind === "construct" && arg.name !== "Some"
            ? ANY
            : relations.instance(field.type, bindings);
        typeOfMatch(scope, arg, { ...field, type }, inQuotation);
      });
      return tested(relations.instance(declared.result, bindings));
    }
  }
  const untyped: Mappers = {
    strategy: (strategy) => (typeOfResult(scope, strategy, ANY), strategy),
    pattern(child, use) {
      if (
        "name" in child &&
        child.kind !== "construct" &&
        child.name !== undefined &&
        !scope.variables.has(child.name)
      )
        scope.variables.set(child.name, ANY);
      return mapPattern(child, use, untyped);
    },
  };
  untyped.pattern(node, "match");
  return subject.type;
}

/** `subject` is the type of what a `<s>` in the pattern is applied to. */
export function typeOfBuild(
  scope: TypingScope,
  node: Pattern,
  subject: Type,
  wanted?: Expectation,
  inQuotation = false,
): Type {
  const part = (child: Pattern, expectation?: Expectation): Type =>
    typeOfBuild(scope, child, subject, expectation, inQuotation);
  const checked = (type: Type, what?: string): Type => (
    expectType(scope, node.at, type, wanted, what),
    type
  );
  const within = (type: Type): Expectation | undefined =>
    wanted && {
      ...wanted,
      type,
      place: wanted.isHostsField ? wanted.place : `a part of ${wanted.place}`,
    };
  const literal = LITERAL_SORTS[node.kind];
  if (literal) {
    mapPattern(node, "build", {
      strategy: (strategy) => strategy,
      pattern: (child) => (part(child), child),
    });
    return checked(sortType(literal));
  }
  switch (node.kind) {
    case "variable":
    case "run":
      return checked(scope.variables.get(node.name!) ?? ANY, `\`${node.name}\``);
    case "annotated":
      part(node.annos);
      return part(node.term, wanted);
    case "view":
      return part(node.term, wanted);
    case "quotation":
      return typeOfBuild(scope, { ...node.term, at: node.at }, subject, wanted, true);
    case "apply":
      return typeOfResult(
        scope,
        node.strategy,
        node.term ? part(node.term) : subject,
        wanted,
        node.term?.at,
      );
    case "list": {
      const isExpected = wanted?.type.kind === "sort" && wanted.type.name === "List";
      const element = isExpected ? contentOf(wanted.type) : ANY;
      const listIn = (child: Pattern): Type =>
        contentOf(part(child, within(sortType("List", element))));
      const types = node.elements.map((each) => {
        if (each.kind !== "run")
          return isListVariable(each) ? listIn(each) : part(each, within(element));
        // A value that is no list stands as one element.
        const isList = contentOf(part(each)) !== ANY;
        return isList ? listIn(each) : ANY;
      });
      if (node.tail) types.push(listIn(node.tail));
      const list = sortType(
        "List",
        types.reduce((a, b) => scope.relations.either(a, b), NO_RESULT),
      );
      return isExpected ? list : checked(list);
    }
    case "construct": {
      if (node.name !== "" || node.quoted)
        return typeOfConstruct(scope, node, part, wanted, inQuotation);
      const given = componentsOf(wanted?.type, node.args.length);
      const parts = node.args.map((arg, index) => part(arg, given && within(given[index])));
      return given ? { kind: "tuple", parts } : checked({ kind: "tuple", parts });
    }
    default:
      mapPattern(node, "build", {
        strategy: (strategy) => strategy,
        pattern: (child) => (part(child), child),
      });
      return ANY;
  }
}

function typeOfConstruct(
  scope: TypingScope,
  node: Construct,
  part: (child: Pattern, wanted?: Expectation) => Type,
  wanted: Expectation | undefined,
  inQuotation: boolean,
): Type {
  const { relations } = scope;
  const declared = constructorType(scope, node, wanted?.type ?? ANY, inQuotation);
  if (declared === undefined) return (node.args.forEach((arg) => part(arg)), ANY);
  const given = relations.bind(declared.result, wanted?.type ?? ANY, new Map());
  const found: TypeBindings = new Map();
  node.args.forEach((arg, index) => {
    const field = declared.args.at(index);
    const isHostsField = field?.isHostsField ?? wanted?.isHostsField;
    const type = part(
      arg,
      field && { ...field, isHostsField, type: relations.instance(field.type, given) },
    );
    if (field) relations.bind(field.type, type, found);
  });
  // The arguments have been held to what is wanted, and one mistake gets one warning.
  expectType(
    scope,
    node.at,
    relations.instance(
      declared.result,
      new Map([...found, ...[...given].filter(([, type]) => type.kind !== "any")]),
    ),
    wanted,
  );
  return relations.instance(declared.result, found);
}
