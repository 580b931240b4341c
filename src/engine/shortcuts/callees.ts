/** What a name means where the analysis meets a call of it. */
import { SHAPES } from "../../javascript/signature/shapes.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import type { Program } from "../../stratego/contract/program.ts";
import { altersLibrary } from "../../stratego/load/link.ts";
import { definitionKey, keyOf } from "../../stratego/runtime/strategy.ts";
import type { Definition, Strategy } from "../../stratego/syntax/ast.ts";
import { visitDefinition } from "../../stratego/syntax/walk.ts";
import { groupBy } from "../../terms/groups.ts";
import type { VariableScope } from "./abstract-variables.ts";

export type Call = Strategy & { kind: "call" };

export interface Context {
  readonly scope: VariableScope;
  readonly owner: "user" | "library";
  readonly names?: InnerNames;
}

/** The strategy parameters of a clause, or the definitions of a `let`. */
interface InnerNames {
  readonly parameters?: ReadonlyMap<string, Closure>;
  readonly definitions?: ReadonlyMap<string, CallTarget>;
  readonly outer?: InnerNames;
}

/** A strategy argument. */
export interface Closure {
  readonly node: Strategy;
  readonly context: Context;
}

export type CallTarget =
  | { kind: "unknown" }
  /** Defining a dynamic rule is to act, so it has no rules yet. */
  | { kind: "dynamic" }
  | { kind: "congruence"; name: string }
  | ({ kind: "closure" } & Closure)
  | {
      kind: "clauses";
      key: string;
      clauses: readonly Definition[];
      owner: Context["owner"];
      /** Of a `let`. */
      outer?: Context;
    };

const UNKNOWN: CallTarget = { kind: "unknown" };

export function withLocals(context: Context, locals: readonly Definition[]): Context {
  const definitions = new Map<string, CallTarget>();
  const outer = { ...context, names: { definitions, outer: context.names } };
  for (const [key, clauses] of groupBy(locals, keyOf))
    definitions.set(key, { kind: "clauses", key, clauses, owner: context.owner, outer });
  return outer;
}

function innerNamed(name: string, key: string, { names }: Context): CallTarget | undefined {
  for (let each = names; each !== undefined; each = each.outer) {
    const closure = each.parameters?.get(name);
    const found = closure ? ({ kind: "closure", ...closure } as const) : each.definitions?.get(key);
    if (found !== undefined) return found;
  }
  return undefined;
}

export class Callees {
  private readonly ofUser = new Map<string, CallTarget[]>();
  /** The library's own calls would reach the user's code. */
  private readonly isLibraryAltered: boolean;

  constructor(private readonly program: Program) {
    this.isLibraryAltered = program.clauses.some(({ definition }) => altersLibrary(definition));
  }

  /** A parameter that is passed on stays the same closure, by which a recursion is recognised. */
  closureOf(node: Strategy, context: Context): Closure {
    const inner = node.kind === "call" && node.bare && innerNamed(node.name, "", context);
    return inner && inner.kind === "closure" ? inner : { node, context };
  }

  /** It is one of these. */
  of(call: Call, context: Context): readonly CallTarget[] {
    const key = definitionKey(call.name, call.strategies.length, call.terms.length);
    const inner = innerNamed(call.name, key, context);
    if (inner?.kind === "closure" && !key.endsWith("/0/0")) {
      // It was passed by its bare name, and is now given arguments.
      const { node } = inner;
      const isName = node.kind === "call" && node.bare;
      return isName ? this.of({ ...call, name: node.name }, inner.context) : [UNKNOWN];
    }
    if (inner !== undefined) return [inner];
    if (context.owner === "library") return [this.inLibrary(key) ?? congruenceOf(call)];
    return remembered(this.ofUser, key, () => this.fromUser(key, call));
  }

  private inLibrary(key: string): CallTarget | undefined {
    const clauses = this.program.lookUpInLibrary(key);
    if (clauses === undefined) return undefined;
    return this.isLibraryAltered ? UNKNOWN : { kind: "clauses", key, clauses, owner: "library" };
  }

  private isOnlyDynamic(key: string): boolean {
    const definitions = this.program.clauses.map(({ definition }) => definition);
    if (definitions.some((each) => keyOf(each) === key)) return false;
    let isDefined = false;
    const strategy = (node: Strategy): void => {
      if (node.kind !== "dynamicRules") return;
      isDefined ||= node.definitions.some(
        (each) =>
          definitionKey(each.name, each.strategyParameters.length, each.termParameters.length) ===
          key,
      );
    };
    for (const definition of definitions) visitDefinition(definition, { strategy });
    return isDefined;
  }

  private fromUser(key: string, call: Call): CallTarget[] {
    const found = this.program.lookUp(key);
    const inLibrary = this.inLibrary(key);
    if (found === undefined) {
      if (inLibrary) return [UNKNOWN];
      const congruence = congruenceOf(call);
      return [congruence === UNKNOWN && this.isOnlyDynamic(key) ? { kind: "dynamic" } : congruence];
    }
    if (found.owner === "library") return [inLibrary!];
    if (found.clauses.some(altersLibrary)) return [UNKNOWN];
    const own: CallTarget = { kind: "clauses", key, ...found };
    // A bundled codemod that is imported goes on calling the library's.
    return inLibrary && this.program.modules.length > 1 ? [own, inLibrary] : [own];
  }
}

/** Of any other name without a definition, such as a constructor of the user's, nothing is known. */
function congruenceOf({ name, strategies, terms }: Call): CallTarget {
  const arity = SHAPES.get(name)?.fields.length ?? { Some: 1, None: 0, True: 0, False: 0 }[name];
  const extras = strategies.length - (arity ?? Infinity);
  return terms.length === 0 && (extras === 0 || extras === 1)
    ? { kind: "congruence", name }
    : UNKNOWN;
}
