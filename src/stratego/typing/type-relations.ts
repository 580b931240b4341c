import type { Signature } from "../core/signature.ts";
import { isKnownSort, LEAF_SORTS } from "../runtime/sort-tests.ts";
import type { StrategyType, Type } from "../syntax/ast.ts";
import { ANY } from "../syntax/types.ts";

export type SortType = Type & { kind: "sort" };

/** What the type variables of a callee or a constructor stand for at one use. */
export type TypeBindings = Map<string, Type>;

/** The type of `fail`. Like `?` it fits anything, but it adds nothing to the type of a choice. */
export const NO_RESULT: Type = { kind: "any" };

/** Starts the name of a variable of the signature that is being checked, which only itself fits. */
export const OWN_MARK = "'";

export function sortType(name: string, ...args: Type[]): SortType {
  return { kind: "sort", name, args };
}

export function isOwnVariable(type: Type): type is SortType & { name: `'${string}` } {
  return type.kind === "sort" && type.name.startsWith(OWN_MARK);
}

/** The `a` of `List(a)` or another such sort; `?` for any other type. */
export function contentOf(type: Type, sort = "List"): Type {
  return type.kind === "sort" && type.name === sort ? (type.args[0] ?? ANY) : ANY;
}

function partsOf(type: Type): readonly Type[] {
  return type.kind === "any" ? [] : type.kind === "tuple" ? type.parts : type.args;
}

function haveSameHead(a: Type, b: Type): boolean {
  if (a.kind === "tuple") return b.kind === "tuple" && a.parts.length === b.parts.length;
  return a.kind === "sort" && b.kind === "sort" && a.name === b.name;
}

export class TypeRelations {
  constructor(readonly signature: Signature) {}

  /** Whether it is the same type, or reaches the other through injections. */
  fits(found: Type, wanted: Type, tried: readonly string[] = []): boolean {
    if (found.kind === "any" || wanted.kind === "any") return true;
    const wantedParts = partsOf(wanted);
    const partsFit = (): boolean =>
      partsOf(found).every((part, index) => this.fits(part, wantedParts[index] ?? ANY));
    if (haveSameHead(found, wanted) && partsFit()) return true;
    if (wanted.kind !== "sort" || tried.includes(wanted.name)) return false;
    if (found.kind === "sort" && this.signature.host?.typing?.overlap(found.name, wanted.name))
      return true;
    return this.signature.declarationsOf(wanted.name).some(({ name, args, result }) => {
      if (name !== undefined) return false;
      const source: Type = args.length === 1 ? args[0] : { kind: "tuple", parts: args };
      const bindings = this.bind(result, wanted, new Map());
      return this.fits(found, this.instance(source, bindings), [...tried, wanted.name]);
    });
  }

  /** Whether a term of the one type may turn out to have the other, as a match or a test asks. */
  mayBe(found: Type, wanted: Type): boolean {
    if (isOwnVariable(found) || this.fits(found, wanted)) return true;
    if (!haveSameHead(found, wanted)) return !isOwnVariable(wanted) && this.fits(wanted, found);
    return partsOf(found).every((part, index) => this.mayBe(part, partsOf(wanted)[index] ?? ANY));
  }

  /** The type of what is one or the other. */
  either(a: Type, b: Type): Type {
    if (a === NO_RESULT || b === NO_RESULT) return a === NO_RESULT ? b : a;
    if (a.kind === "any" || b.kind === "any") return ANY;
    if (haveSameHead(a, b)) {
      const parts = partsOf(a).map((part, index) => this.either(part, partsOf(b)[index] ?? ANY));
      return a.kind === "tuple" ? { ...a, parts } : { ...a, args: parts };
    }
    // A host's sorts fit each other if they overlap, and then neither stands for both.
    const [up, down] = [this.fits(a, b), this.fits(b, a)];
    return up === down ? ANY : up ? b : a;
  }

  /** Notes what the variables of `declared` must be, for it to be `actual`. */
  bind(declared: Type, actual: Type, bindings: TypeBindings): TypeBindings {
    if (this.isVariable(declared)) {
      bindings.set(declared.name, this.either(bindings.get(declared.name) ?? NO_RESULT, actual));
    } else {
      const parts = haveSameHead(declared, actual) ? partsOf(actual) : [];
      partsOf(declared).forEach((part, index) => this.bind(part, parts[index] ?? ANY, bindings));
    }
    return bindings;
  }

  /** A variable that has no binding becomes `?`. */
  instance(type: Type, bindings: TypeBindings): Type {
    return this.replacing(type, (name) => bindings.get(name) ?? ANY);
  }

  /** A signature as its own clauses see it. */
  fromInside(type: StrategyType): StrategyType {
    const own = (part: Type): Type => this.replacing(part, (name) => sortType(OWN_MARK + name));
    return {
      ...type,
      strategies: type.strategies.map((each) => this.fromInside(each)),
      terms: type.terms.map(own),
      input: own(type.input),
      output: own(type.output),
    };
  }

  isKnown({ name }: SortType): boolean {
    return name.startsWith(OWN_MARK) || isKnownSort(this.signature, name);
  }

  private isVariable(type: Type): type is SortType & { args: [] } {
    if (type.kind !== "sort" || !/^[a-z]/.test(type.name) || LEAF_SORTS.has(type.name))
      return false;
    return this.signature.declarationsOf(type.name).length === 0;
  }

  private replacing(type: Type, replace: (variable: string) => Type): Type {
    if (type.kind === "any") return type;
    if (this.isVariable(type)) return replace(type.name);
    const parts = partsOf(type).map((part) => this.replacing(part, replace));
    return type.kind === "tuple" ? { ...type, parts } : { ...type, args: parts };
  }
}
