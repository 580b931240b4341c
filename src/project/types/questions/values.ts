/** What values a type may hold. */
import type { TsType } from "../compiler/contract.ts";
import type { ProgramReader } from "../compiler/nodes.ts";
import { NoAnswer } from "./contract.ts";

const FALSY_VALUES = ["null", "undefined", "false", "0", "NaN", "0n", '""'];

/** An unresolved type is assignable to anything, as `any` is. @throws NoAnswer */
export function known(reader: ProgramReader, type: TsType | undefined, code: string): TsType {
  if (type !== undefined && !reader.typeIs(type, "Any")) return type;
  throw new NoAnswer(
    type?.intrinsicName === "any"
      ? `\`${code}\` has the type \`any\`; give it a type, or change this by hand`
      : `TypeScript cannot resolve the type of \`${code}\`; mend its errors, or install the types that are missing`,
  );
}

function hasNullChecks({ program: { options } }: ProgramReader): boolean {
  return options.strictNullChecks === true;
}

/** `unknown` and a type parameter without a constraint say nothing of their members. */
function isOpen(reader: ProgramReader, type: TsType): boolean {
  return reader.typeIs(type, "Any", "Unknown", "InstantiableNonPrimitive");
}

/** @throws NoAnswer */
export function mayBe(reader: ProgramReader, type: TsType, target: TsType): boolean {
  const { checker } = reader;
  const alternatives = reader.alternativesOf(type);
  const fits = (each: TsType): boolean =>
    !reader.typeIs(each, "Any") && checker.isTypeAssignableTo(each, target);
  if (alternatives.some(fits)) return true;
  const wanted = reader.alternativesOf(target);
  const isNullish = (each: TsType): boolean => reader.typeIs(each, "Null", "Undefined");
  const hides = (each: TsType): boolean =>
    isOpen(reader, each) || (!wanted.every(isNullish) && checker.typeToString(each) === "{}");
  if (alternatives.some(hides)) {
    const text = checker.typeToString(type);
    throw new NoAnswer(`the type \`${text}\` may be anything; narrow it, or change this by hand`);
  }
  return false;
}

/** Without `strictNullChecks`, no union holds `null` or `undefined`, and any value may be one. @throws NoAnswer */
export function demandNullChecks(reader: ProgramReader, written: string): void {
  if (!hasNullChecks(reader) && /(?:^|\|)\s*(?:null|undefined)\s*(?:\||$)/.test(written)) {
    throw new NoAnswer(
      "without `strictNullChecks`, types do not tell what may be `null` or `undefined`; turn it on",
    );
  }
}

function falsyValuesOfOne(reader: ProgramReader, type: TsType): readonly string[] {
  const { checker, program } = reader;
  const is = (...flags: string[]): boolean => reader.typeIs(type, ...flags);
  if (isOpen(reader, type)) return FALSY_VALUES;
  if (is("Null")) return ["null"];
  if (is("Undefined")) return ["undefined"];
  // A function that is declared to give `void` may give anything.
  if (is("Void")) return FALSY_VALUES;
  if (is("StringLiteral")) return type.value === "" ? ['""'] : [];
  if (is("NumberLiteral")) return type.value === 0 ? ["0"] : [];
  if (is("BooleanLiteral", "BigIntLiteral"))
    return FALSY_VALUES.filter((value) => value === checker.typeToString(type));
  if (is("TemplateLiteral"))
    return /^`(?:\$\{[^}]*\})*`$/.test(checker.typeToString(type)) ? ['""'] : [];
  if (is("StringLike")) return ['""'];
  if (is("NumberLike")) return ["0", "NaN"];
  if (is("BigIntLike")) return ["0n"];
  if (is("Intersection")) {
    // `string & { brand: "id" }` is a string, though no string is assignable to its second part.
    const parts = program.partsOf(type);
    const primitive = parts.find((part) =>
      reader.typeIs(part, "StringLike", "NumberLike", "BigIntLike", "BooleanLike"),
    );
    if (primitive !== undefined) return falsyValuesOfOne(reader, primitive);
    const [first, ...others] = parts.map((part) => falsyValuesOfOne(reader, part));
    return first.filter((value) => others.every((values) => values.includes(value)));
  }
  // `""` is a `{ length: number }`.
  const primitives = {
    false: checker.getBooleanType(),
    "0": checker.getNumberType(),
    NaN: checker.getNumberType(),
    "0n": checker.getBigIntType(),
    '""': checker.getStringType(),
  };
  return Object.entries(primitives).flatMap(([value, primitive]) =>
    checker.isTypeAssignableTo(primitive, type) ? [value] : [],
  );
}

export function falsyValuesOf(reader: ProgramReader, type: TsType): string[] {
  const found = reader.alternativesOf(type).flatMap((each) => falsyValuesOfOne(reader, each));
  if (!hasNullChecks(reader)) found.push("null", "undefined");
  return FALSY_VALUES.filter((value) => found.includes(value));
}

/** Whether each member of a union is, or extends, a type that has one of these declarations. */
export function isOrExtends(
  reader: ProgramReader,
  type: TsType,
  keys: ReadonlySet<string>,
): boolean {
  const seen = new Set<TsType>();
  const holds = (each: TsType): boolean => {
    if (seen.size === seen.add(each).size) return false;
    if (reader.typeIs(each, "Intersection")) return reader.program.partsOf(each).some(holds);
    const apparent = reader.checker.getApparentType(each);
    // A tuple has no symbol, and `typeof Store` has that of `Store`, but is none.
    const isTuple = /^(?:readonly )?\[/.test(reader.checker.typeToString(each));
    const member = isTuple ? reader.checker.getPropertyOfType(each, "indexOf") : undefined;
    const symbol = member
      ? reader.checker.getSymbolAtLocation(reader.program.declarationsOf(member)[0].parent.name!)
      : apparent.getSymbol();
    if (symbol === undefined) return false;
    const isClass = (symbol.flags & reader.meaningOf("Class")) !== 0;
    if (isClass && reader.checker.getTypeOfSymbol(symbol) === each) return false;
    if (reader.keysOf(symbol).some((key) => keys.has(key))) return true;
    if ((symbol.flags & reader.meaningOf("Class", "Interface")) === 0) return false;
    return (reader.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []).some(holds);
  };
  const alternatives = reader.alternativesOf(type);
  return alternatives.length > 0 && alternatives.every((each) => (seen.clear(), holds(each)));
}
