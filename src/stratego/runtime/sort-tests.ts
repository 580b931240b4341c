import { Appl, Blob, elementsOf, isList, Real, type Term, unwrapLeaf } from "../../terms/term.ts";
import type { ConstructorDeclaration, Type } from "../syntax/ast.ts";

type SortType = Type & { kind: "sort" };

/** What `is(T)` needs to know of a signature. */
export interface Sorts {
  /** The constructors and injections whose result has that name. */
  declarationsOf(sort: string): readonly ConstructorDeclaration[];
  hostSort(sort: string): ((term: Term) => boolean) | undefined;
}

const ANY: Type = { kind: "any" };
export const LEAF_SORTS = new Map<string, (leaf: Term) => boolean>([
  ["int", (leaf) => typeof leaf === "number"],
  ["real", (leaf) => leaf instanceof Real],
  ["string", (leaf) => typeof leaf === "string"],
  ["blob", (leaf) => leaf instanceof Blob],
]);

/** Whether any term at all can have a sort of this name. */
export function isKnownSort(sorts: Sorts, name: string): boolean {
  return (
    name === "List" ||
    /^[a-z]/.test(name) ||
    sorts.declarationsOf(name).length > 0 ||
    sorts.hostSort(name) !== undefined
  );
}

/** The test for `is(type)`. Rules ask for a host's sorts at every node, so those are found once. */
export function typeTest(sorts: Sorts, type: Type): (term: Term) => boolean {
  const isOnlyHosts = type.kind === "sort" && sorts.declarationsOf(type.name).length === 0;
  const hostTest = isOnlyHosts ? sorts.hostSort(type.name) : undefined;
  return hostTest ?? ((term) => hasType(sorts, term, type));
}

/** Whether the whole term has the type. `injected` are the sorts already tried on this term. */
function hasType(sorts: Sorts, term: Term, type: Type, injected: string[] = []): boolean {
  if (type.kind === "any") return true;
  if (type.kind === "tuple") {
    return term instanceof Appl && term.ctor.name === "" && allFit(sorts, term.args, type.parts);
  }
  const { name, args } = type;
  const leafTest = LEAF_SORTS.get(name);
  if (leafTest) return leafTest(unwrapLeaf(term));
  if (name === "List" && isList(term)) {
    return elementsOf(term).every((element) => hasType(sorts, element, args[0] ?? ANY));
  }
  if (sorts.hostSort(name)?.(term)) return true;
  const declarations = sorts.declarationsOf(name);
  // A type variable.
  if (declarations.length === 0) return /^[a-z]/.test(name);
  if (injected.includes(name)) return false;
  return declarations.some((declaration) => {
    const fits =
      declaration.name === undefined ||
      (term instanceof Appl &&
        term.ctor.name === declaration.name &&
        term.ctor.quoted === (declaration.quoted ?? false));
    if (!fits) return false;
    const parts = declaration.args.map((part) =>
      instance(part, declaration.result as SortType, type),
    );
    if (declaration.name !== undefined) return allFit(sorts, (term as Appl).args, parts);
    const source: Type = parts.length === 1 ? parts[0] : { kind: "tuple", parts };
    return hasType(sorts, term, source, [...injected, name]);
  });
}

function allFit(sorts: Sorts, terms: readonly Term[], types: readonly Type[]): boolean {
  return (
    terms.length === types.length &&
    terms.every((term, index) => hasType(sorts, term, types[index]))
  );
}

/** With `Option(a)` declared and `Option(int)` wanted, replaces `a` by `int`. */
function instance(type: Type, declared: SortType, wanted: SortType): Type {
  if (type.kind === "any" || declared.args.length === 0) return type;
  const inner = (part: Type): Type => instance(part, declared, wanted);
  if (type.kind === "tuple") return { ...type, parts: type.parts.map(inner) };
  const index = declared.args.findIndex((arg) => arg.kind === "sort" && arg.name === type.name);
  return index < 0 ? { ...type, args: type.args.map(inner) } : (wanted.args[index] ?? ANY);
}
