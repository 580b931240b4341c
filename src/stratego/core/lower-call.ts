import {
  definitionKey,
  nameInKey,
  type Primitive,
  RuntimeError,
  splitKey,
} from "../runtime/strategy.ts";
import type { Strategy } from "../syntax/ast.ts";
import type { Context, LocalNames } from "./context.ts";
import {
  call,
  type Callee,
  type Core,
  FAIL,
  freshParameters,
  type Local,
  type Native,
  native,
  ownArguments,
  Procedure,
} from "./core.ts";
import { withTerms } from "./lower-pattern.ts";
import { lowerClause, lowerStrategy } from "./lower-strategy.ts";
import { overlayCongruence } from "./overlays.ts";
import { unknownConstructor, unknownStrategy } from "./unknown-names.ts";

type Call = Strategy & { kind: "call" };

export function findCallee(
  context: Context,
  name: string,
  strategyArity: number,
  termArity: number,
): Callee | undefined {
  const key = definitionKey(name, strategyArity, termArity);
  for (let each: LocalNames | undefined = context.locals; each; each = each.outer) {
    const found = each.parameters?.get(name) ?? each.definitions?.get(key);
    if (found) return found;
  }
  return context.namespace.find(key);
}

export function lowerCall(context: Context, node: Call): Core {
  const { name, strategies, terms, at } = node;
  const { original, namespace } = context;
  const proceeds = name === "proceed" && original !== undefined;
  if (proceeds && strategies.length + terms.length === 0) {
    return { kind: "call", callee: original, ...ownArguments(context.procedure) };
  }
  const callee =
    proceeds &&
    strategies.length === original.strategyParameters.length &&
    terms.length === original.termParameters.length
      ? original
      : findCallee(context, name, strategies.length, terms.length);
  if (callee === undefined) {
    if (terms.length === 0 && namespace.signature.arities(name).includes(strategies.length)) {
      return lowerCongruence(context, { kind: "congruence", name, args: strategies, at });
    }
    const message =
      node.bare && context.variables.isBound(name)
        ? `\`${name}\` is a term, not a strategy: write \`!${name}\` to build it, or pass it after a \`|\``
        : unknownStrategy(namespace, node, localKeys(context));
    context.report(at, message, name);
  }
  return withTerms(context, terms, (built) => {
    const args = strategies.map((strategy) => lowerArgument(context, strategy));
    return callee ? call(callee, isContains(callee) ? args.map(unbinding) : args, built) : FAIL;
  });
}

function isContains(callee: Callee): boolean {
  if (callee.kind !== "procedure") return false;
  return callee.about.name === "contains" && callee.about.owner === "standard";
}

/** In `contains(?Call(x); <is-old> x)`, the `x` of the first call must not constrain the second. */
function unbinding(body: Core): Core {
  return { kind: "where", body, unbinds: true };
}

export function lowerPrimitive(context: Context, node: Strategy & { kind: "primitive" }): Core {
  const found = context.namespace.primitive(node.name);
  return withTerms(context, node.terms, (terms) => ({
    kind: "native",
    native: node.written && context.owner === "user" ? distrusting(found) : found,
    strategies: node.strategies.map((each) => lowerArgument(context, each)),
    terms,
  }));
}

/** A primitive expects the right number and kinds of arguments, and trips over any others. */
function distrusting(primitive: Native): Native {
  const run: Primitive = (session, subject, ...args) => {
    try {
      return primitive.run(session, subject, ...args);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      const message = `the primitive ${JSON.stringify(primitive.name)} cannot take these arguments`;
      throw new RuntimeError(message, subject);
    }
  };
  return { ...primitive, run };
}

/** A bare name passes the strategy itself, which the callee may call with arguments. */
function lowerArgument(context: Context, node: Strategy): Core {
  const lowered = (): Core => context.variables.repeated(() => lowerStrategy(context, node));
  if (node.kind !== "call" || !node.bare) return lowered();
  const { name } = node;
  const plain = findCallee(context, name, 0, 0);
  if (plain?.kind === "parameter") return call(plain);

  const overloads = overloadsOf(context, node);
  if (overloads.size === 0) return lowered();
  const hasPlain = plain !== undefined || context.namespace.signature.arities(name).includes(0);
  const body = hasPlain
    ? lowered()
    : native(name, () => {
        throw new RuntimeError(`\`${name}\` takes arguments, but is called without any`);
      });
  return { kind: "reference", body, overloads };
}

export function lowerCongruence(context: Context, node: Strategy & { kind: "congruence" }): Core {
  const { name, quoted = false, at } = node;
  const { signature } = context.namespace;
  const overlay = quoted ? undefined : signature.overlay(name, node.args.length);
  if (overlay) {
    const expansion = overlayCongruence(signature, overlay, node.args, at, context.report);
    return lowerStrategy(context, expansion);
  }
  const args = node.args.map((arg) =>
    context.variables.repeated(() => lowerStrategy(context, arg)),
  );
  const key = quoted ? undefined : `${name}/${args.length}`;
  if (key === "Nil/0") return { kind: "listCongruence", args };
  if (key === "Cons/2") return { kind: "listCongruence", args: [args[0]], tail: args[1] };
  const shape = signature.shape(name, args.length, quoted);
  if (shape) return { kind: "congruence", shape, args };
  context.report(at, unknownConstructor(context.namespace, name, args.length, quoted), name);
  return FAIL;
}

/** What a name means at each arity other than none, by `strategies/terms`. */
function overloadsOf(context: Context, node: Call): Map<string, Procedure | Local> {
  const { name } = node;
  const overloads = new Map<string, Procedure | Local>();
  for (const arity of context.namespace.signature.arities(name)) {
    overloads.set(`${arity}/0`, congruenceProcedure(context, node, arity));
  }
  const localOnes = localKeys(context).filter((key) => nameInKey(key) === name);
  for (const key of [...localOnes, ...context.namespace.keysNamed(name)]) {
    if (key.endsWith("/0/0")) continue;
    const { strategyArity, termArity } = splitKey(key);
    const callee = findCallee(context, name, strategyArity, termArity);
    if (callee && callee.kind !== "parameter") {
      overloads.set(`${strategyArity}/${termArity}`, callee);
    }
  }
  overloads.delete("0/0");
  return overloads;
}

function congruenceProcedure(context: Context, { name, at }: Call, arity: number): Procedure {
  const strategyParameters = Array.from({ length: arity }, (_, index) => String(index));
  const args = strategyParameters.map((parameter): Strategy => ({
    kind: "call",
    name: parameter,
    strategies: [],
    terms: [],
    at,
  }));
  const body: Strategy = { kind: "congruence", name, args, at };
  const definition = { ...context.definition, strategyParameters, termParameters: [], body };
  const parameters = freshParameters({ strategyArity: arity, termArity: 0 });
  return new Procedure({ owner: "standard" }, parameters, (self) =>
    lowerClause({ ...context, owner: "standard", definition }, self),
  );
}

function localKeys(context: Context): string[] {
  const keys: string[] = [];
  for (let each: LocalNames | undefined = context.locals; each; each = each.outer) {
    each.parameters?.forEach((_, name) => keys.push(definitionKey(name, 0, 0)));
    each.definitions?.forEach((_, key) => keys.push(key));
  }
  return keys;
}
