import type { TermFactory } from "../../terms/factory.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import type { Primitives } from "../runtime/strategy.ts";
import type { Pattern, Rule, Strategy, Type } from "../syntax/ast.ts";
import type { QuotationReader } from "../syntax/quotation-reader.ts";

/** Modules parsed ahead of time, as JSON data that is decoded only for the names a program uses. */
export interface PreparedLibrary {
  /** By definition key: the clauses, packed by `library/packing.ts`. */
  readonly definitions: Readonly<Record<string, string>>;
  readonly tables: PackingTables;
  /** The JSON text of a module that holds the constructors and overlays. */
  readonly declarations: string;
}

export interface PackingTables {
  /** Strings, numbers and booleans. */
  readonly atoms: unknown[];
  /** The keys of an object. */
  readonly layouts: string[][];
}

export interface Library {
  readonly prepared: PreparedLibrary;
  readonly primitives: Primitives;
}

/** A constructor that the host declares. */
export interface HostConstructor {
  /** The names of its arguments, for messages. */
  readonly fields: readonly string[];
  /**
   * It has a long form with one more argument, a list that is never empty. A short pattern or
   * congruence matches both forms, and the congruence keeps the list. A long one matches both too,
   * seeing `[]` in the short form. The factory turns a long form with `[]` into the short one.
   */
  readonly extensible: boolean;
}

/** What the check of type signatures asks about a host's sorts. Each constructor is a sort of its own. */
export interface HostTyping {
  /** Nothing if the constructor has no fixed type. */
  fieldsOf(constructor: string): { name: string; type: Type }[] | undefined;
  /** Whether some term has both sorts. */
  overlap(a: string, b: string): boolean;
  /** Whether the factory can turn a term of the one sort into the other, as a constructor's argument. */
  converts(from: string, to: string): boolean;
  /** What a type-preserving strategy may turn a term of that sort into. Nothing if it is not the host's. */
  familyOf(sort: string): Type | undefined;
  sortNames(): string[];
  /** The remedy for a mismatch, if there is a likely one. */
  advice(found: string, wanted: string): string | undefined;
}

/** How a language such as JavaScript plugs into Stratego. */
export interface Host extends QuotationReader {
  readonly library: Library;
  readonly factory: TermFactory;
  /** Keys of the primitives that read `Session.frame`. */
  readonly contextual: ReadonlySet<string>;
  /**
   * Keys of the primitives that give the same result each time for the same arguments, and need not
   * run again for their effect. `innermost` skips normal subterms only if its rules use no others.
   */
  readonly pure?: ReadonlySet<string>;
  /**
   * Names of library strategies `name(s)` whose `s` may use nothing from around the call. Such a call
   * becomes `prim("name", s|key)`, with a key of its own, under which the primitive may keep a result.
   */
  readonly closed?: ReadonlySet<string>;
  readonly typing?: HostTyping;
  constructorNamed(name: string): HostConstructor | undefined;
  constructorNames(): string[];
  /** The test for `is(name)`, if the host has a sort of that name. */
  sortNamed(name: string): ((term: Term) => boolean) | undefined;
  /** Whether a variable that is bound to one term matches another, inside a quotation. */
  isSameCode?(bound: Term, other: Term): boolean;
  /** The pattern that a rule's left side stands for, where that matches more than it says. */
  widenLeft?(left: Pattern): Pattern;
  /**
   * Gives the strategy that a rule stands for, or `undefined` if it is what it says. Called once
   * for each rule outside the standard library (named, anonymous, lambda or dynamic, and a
   * sequence `?l; where(…); !r`), after overlays are expanded and bare constructor names resolved.
   * `name` is that of the enclosing definition, and `locals` are the variables that are fresh on
   * each application of the rule. The result declares any variables that it adds.
   */
  adaptRule(rule: Rule, name: string, locals: readonly string[]): Strategy | undefined;
  /** Warnings about the arguments of one application of a host constructor in a pattern. */
  lintPattern(pattern: Pattern & { kind: "construct" }): { message: string; at: Span }[];
}
