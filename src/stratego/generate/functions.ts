/** Definitions, closures and calls. A function takes the subject, then its arguments. */
import {
  type Abstraction,
  type Core,
  type CoreOf,
  type Local,
  plainCallee,
  Portion,
  type Procedure,
} from "../core/core.ts";
import { neverFails } from "../optimise/totality.ts";
import { MAX_TAIL_CALLS } from "../runtime/call-stack.ts";
import { writeBuild } from "./builds.ts";
import { writeToExit } from "./statements.ts";
import { type Atom, type Jump, RETURN_FAILURE, type TailContext, type Writer } from "./writer.ts";

/** The function that is being written. */
export interface Enclosing extends TailContext {
  /** A portion cannot go round the loop of its whole, so it returns the arguments for that, as an array. */
  readonly isPortion: boolean;
  readonly arity: number;
  /** Where a call of itself leaves its arguments. Empty until there is such a call. */
  readonly next: Atom[];
}

function tailContextOf(out: Writer, self: Procedure | Local | undefined, body: Core): TailContext {
  let succeeds: boolean | undefined;
  const own = { self, isLast: true, neverFails: () => (succeeds ??= neverFails(body, [self!])) };
  return self instanceof Portion
    ? (out.linkage.callers.get(self) ?? { ...own, self: undefined })
    : own;
}

export function writeFunction(
  out: Writer,
  self: Procedure | Local | undefined,
  { strategyParameters, termParameters, body }: Abstraction,
): string {
  const symbols = [...strategyParameters, ...termParameters];
  const names = [out.fresh("t"), ...symbols.map(() => out.fresh("a"))];
  const from: Enclosing = {
    ...tailContextOf(out, self, body),
    isPortion: self instanceof Portion,
    arity: names.length,
    next: [],
  };
  const text = out.capture(() =>
    out.naming(symbols, names.slice(1), () =>
      writeToExit(out, body, names[0], RETURN_FAILURE, {
        jump: (value) => `return ${value};`,
        from,
      }),
    ),
  );
  if (self === undefined) return `(${names}) => {\n${text}\n}`;
  if (from.next.length === 0) return `function ${out.nameOf(self)}(${names}) {\n${text}\n}`;

  const { name, owner } = self.about;
  const limit =
    owner === "user"
      ? `if (calls > ${MAX_TAIL_CALLS}) throw endlessRecursion(${out.constant(name)});`
      : "";
  // Each round has constants of its own, since a closure may keep them.
  const round = names.map((each, index) => `${each} = ${from.next[index]}`);
  const loop = `again: for (let calls = 0; ; calls++) {\n${limit}\nconst ${round};\n${text}\n}`;
  return `function ${out.nameOf(self)}(${from.next}) {\n${loop}\n}`;
}

export function writeLet<Result>(
  out: Writer,
  node: CoreOf<"let">,
  writeBody: () => Result,
): Result {
  const locals = node.definitions.map(({ local }) => local);
  const names = locals.map(({ about }) => out.newFunction(about));
  return out.naming(locals, names, () => {
    for (const each of node.definitions) out.line(writeFunction(out, each.local, each));
    return writeBody();
  });
}

/** Builds the arguments, and gives the expression for the call. */
export function writeCall(
  out: Writer,
  node: CoreOf<"call" | "native">,
  subject: Atom,
  fail: Jump,
): string {
  const args = writeArguments(out, node, subject, fail);
  if (node.kind === "native") {
    const call = `${out.constant(node.native.run)}(session, ${args})`;
    // An external may run this program again, in another session.
    return node.native.pure || node.native.contextual ? call : `enter(session, ${call})`;
  }
  const callee = out.nameOf(node.callee);
  if (node.callee.kind !== "parameter" || args.length === 1) return `${callee}(${args})`;
  return `withArity(${callee}, ${node.strategies.length}, ${node.terms.length})(${args})`;
}

/** Writes a call whose result, if it has one, is that of the function. One of itself is a jump. */
export function writeLastCall(
  out: Writer,
  from: Enclosing,
  node: CoreOf<"call" | "native">,
  subject: Atom,
  fail: Jump,
): void {
  const callee = node.kind === "call" ? node.callee : undefined;
  const isLast = from.isLast && fail === RETURN_FAILURE;
  if (node.kind === "call" && callee === from.self && (isLast || from.neverFails())) {
    const args = writeArguments(out, node, subject, fail);
    return out.line(
      from.isPortion ? `return [${args}];` : nextRound(out, from, (index) => args[index]),
    );
  }
  const isOwnPortion = callee instanceof Portion && callee.whole === from.self;
  if (isOwnPortion) out.linkage.callers.set(callee, { ...from, isLast });
  const call = writeCall(out, node, subject, fail);
  const mayLoop = isOwnPortion && !from.isPortion;
  if (fail === RETURN_FAILURE && !mayLoop) return out.line(`return ${call};`);
  const result = out.succeedBriefly(call, fail);
  if (mayLoop)
    out.line(
      `if (Array.isArray(${result})) { ${nextRound(out, from, (index) => `${result}[${index}]`)} }`,
    );
  out.line(`return ${result};`);
}

function nextRound(
  out: Writer,
  { next, arity }: Enclosing,
  argument: (index: number) => string,
): string {
  while (next.length < arity) next.push(out.fresh("n"));
  return `${next.map((name, index) => `${name} = ${argument(index)};`).join(" ")} continue again;`;
}

function writeArguments(
  out: Writer,
  { strategies, terms }: CoreOf<"call" | "native">,
  subject: Atom,
  fail: Jump,
): string[] {
  const built = terms.map((term) => writeBuild(out, term, fail));
  return [subject, ...strategies.map((strategy) => closure(out, strategy)), ...built];
}

function closure(out: Writer, body: Core): string {
  const callee = plainCallee(body);
  if (callee) return out.nameOf(callee);
  const plain = writeFunction(out, undefined, { strategyParameters: [], termParameters: [], body });
  if (body.kind !== "reference") return plain;
  const overloads = [...body.overloads].map(([arity, each]) => `"${arity}": ${out.nameOf(each)}`);
  return `overloaded(${plain}, { ${overloads} })`;
}
