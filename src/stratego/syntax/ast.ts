/** The surface syntax of Stratego. Plain JSON data, so that a library can be parsed ahead of time. */
import type { Span } from "../../terms/span.ts";

interface Located {
  readonly at: Span;
}

/** A term as written in a match or a build. */
export type Pattern = Located &
  /**
   * A list variable's name ends in `*`. One that is `marked` is never a constructor: that is `$x`, which
   * is named `x`, and any name in a `.str2` file.
   */
  (
    | { kind: "variable"; name: string; marked?: boolean }
    | { kind: "wildcard" }
    | { kind: "integer"; value: number }
    | { kind: "real"; value: number }
    | { kind: "string"; value: string }
    | { kind: "template"; parts: (string | { splice: Pattern; indent: string })[] }
    | { kind: "construct"; name: string; quoted?: boolean; args: Pattern[] } // Tuples have name "".
    | { kind: "list"; elements: Pattern[]; tail?: Pattern }
    | { kind: "generic"; head: Pattern; children: Pattern } // `c#(ts)`
    | { kind: "annotated"; term: Pattern; annos: Pattern } // `t{a, b}` has a list; `t{^x}` has `x`.
    | { kind: "as"; name: string; term: Pattern }
    | { kind: "apply"; strategy: Strategy; term?: Pattern } // `<s> t` and `<s>`
    | { kind: "default"; term: Pattern } // `_ t`
    | HostPattern
  );

/** Patterns that have no Stratego syntax. A host language makes them from its quotations. */
type HostPattern =
  /**
   * Only as a list element. Matches any number of elements, shortest first, backtracking through
   * the rest of the pattern and, in a rule, its conditions. A bound variable matches an equal run.
   * A build splices the variable's list; a value that is no list stands as one element.
   */
  | { kind: "run"; name?: string }
  /**
   * Matches `term` against what the primitive makes of the subject, given the strings `args` as its
   * term arguments, and fails if the primitive does. Builds `term`.
   */
  | { kind: "view"; primitive: string; args: string[]; term: Pattern }
  /**
   * Stands for `term`, and records that a quotation of that sort was written here. One that `isLoose`
   * stands for many terms, and so cannot be built.
   */
  | { kind: "quotation"; sort: string; term: Pattern; isLoose?: boolean };

export type Strategy = Located &
  (
    | { kind: "id" }
    | { kind: "fail" }
    | { kind: "proceed" }
    | { kind: "match"; pattern: Pattern } // Also a literal used as a strategy.
    | { kind: "build"; pattern: Pattern }
    | { kind: "sequence"; steps: Strategy[] } // Also `<s> t`, `s => p` and `p := t`.
    | { kind: "guarded"; guard: Strategy; then: Strategy; else: Strategy } // Every choice, `if`, `not`.
    | { kind: "trySome"; left: Strategy; right: Strategy } // `<*`
    | { kind: "where" | "with" | "all" | "one" | "some"; body: Strategy }
    /** No `variables` in `{s}`. `lambda` marks what a host made of a lambda rule. */
    | { kind: "scope"; variables?: string[]; body: Strategy; lambda?: boolean }
    | { kind: "rule"; rule: Rule } // `(l -> r)`, and the body of a rule's definition.
    | { kind: "lambda"; rule: Rule }
    | { kind: "let"; definitions: Definition[]; body: Strategy } // Also `rec`.
    | { kind: "switch"; subject: Strategy; cases: SwitchCase[]; otherwise?: Strategy }
    /** A call, or a congruence if no definition has the name. `bare` has no parentheses. */
    | { kind: "call"; name: string; strategies: Strategy[]; terms: Pattern[]; bare?: boolean }
    | { kind: "congruence"; name: string; quoted?: boolean; args: Strategy[] } // Tuples have name "".
    | { kind: "listCongruence"; elements: Strategy[]; tail?: Strategy }
    | { kind: "annoCongruence"; term: Strategy; annos: Strategy }
    | { kind: "genericCongruence"; head: Strategy; children: Strategy }
    /** `written` as `prim(…)`, and so with arguments that nothing has checked. */
    | {
        kind: "primitive";
        name: string;
        strategies: Strategy[];
        terms: Pattern[];
        written?: boolean;
      }
    | { kind: "is" | "cast"; type: Type }
    | { kind: "importTerm"; path: string }
    | { kind: "dynamicRules"; definitions: DynamicDefinition[] }
    | { kind: "dynamicScope"; names: DynamicName[]; body: Strategy }
    | {
        kind: "fork";
        intersect: DynamicName[];
        union: DynamicName[];
        left: Strategy;
        right: Strategy;
      }
    | { kind: "fixpoint"; intersect: DynamicName[]; union: DynamicName[]; body: Strategy }
  );

export interface SwitchCase {
  test: Strategy;
  body: Strategy;
}

export interface Rule extends Located {
  left: Pattern;
  right: Pattern;
  conditions: { kind: "where" | "with"; body: Strategy }[];
}

/** `R`, `R.label`, or `~t` for a list of names. */
export type DynamicName = Located & ({ name: string; label?: Pattern } | { names: Pattern });

export interface DynamicDefinition extends Located {
  name: string;
  strategyParameters: string[];
  termParameters: string[];
  /** `R+l` adds the label, `R.l` looks for it. */
  label?: { kind: "add" | "find"; term: Pattern };
  action:
    | { kind: "label" }
    | { kind: "define" | "add"; rule: Rule; dependsOn?: Pattern } // `:` and `:+`
    | { kind: "identity"; add: boolean; left: Pattern } // `R : l`
    | { kind: "undefine"; left: Pattern }
    | { kind: "assign" | "append"; value: Pattern }; // `:=` and `:+=`
}

export type Modifier = "external" | "extend" | "override" | "internal";

/** One clause. Clauses with the same name and numbers of parameters make one strategy. */
export interface Definition extends Located {
  name: string;
  modifiers: Modifier[];
  strategyParameters: string[];
  termParameters: Pattern[];
  /** Of kind "rule" for `name : l -> r`; missing in a bare `external`. */
  body?: Strategy;
  /** Written with `:`, not with `=`. */
  isRule: boolean;
  /** From a `::` in this very clause, as in `external f :: A -> B`. */
  type?: StrategyType;
  /** The text of the doc comment just above it. */
  doc?: string;
}

export interface Overlay extends Located {
  name: string;
  parameters: string[];
  body: Pattern;
}

export type Type =
  { kind: "any" } | { kind: "sort"; name: string; args: Type[] } | { kind: "tuple"; parts: Type[] };

/** `(strategies | terms) input -> output`. An untyped strategy goes from `?` to `?`. */
export interface StrategyType {
  strategies: StrategyType[];
  terms: Type[];
  input: Type;
  output: Type;
  /** `TP`: the result has the type of the subject, whichever that is. */
  preserves?: boolean;
}

export interface ConstructorDeclaration extends Located {
  /** Missing in an injection. */
  name?: string;
  quoted?: boolean;
  args: Type[];
  result: Type;
}

/** `name(… | …) :: …` */
export interface TypeSignature extends Located {
  name: string;
  type: StrategyType;
}

export interface Import extends Located {
  /** Ends in `/-` for a wildcard. */
  name: string;
}

export interface Module {
  imports: Import[];
  constructors: ConstructorDeclaration[];
  overlays: Overlay[];
  typeSignatures: TypeSignature[];
  definitions: Definition[];
}
