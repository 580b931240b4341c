/**
 * The Stratego call stack is read from JavaScript's own, so it costs nothing until there is an
 * error. Each generated function is named after its place in a table of names.
 */
import { groupBy } from "../../terms/groups.ts";
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import { RuntimeError, StackExhausted } from "./strategy.ts";

/** How many JavaScript frames an error records while a program runs. */
export const RECORDED_FRAMES = 200;

/** A loop has no stack to run out of, so a user's tail calls are counted instead. */
export const MAX_TAIL_CALLS = 5_000_000;

const FRAME = /^\s+at (?:\w+\.)?stratego\$(\d+)\b/gm;

export function functionName(index: number): string {
  return `stratego$${index}`;
}

export function endlessRecursion(name: string): StackExhausted {
  return new StackExhausted(
    `the recursion of \`${name}\` is endless or too deep; check that it has a case that ends it`,
  );
}

/** What to throw in place of an error that came out of generated code. */
export function withCallStack(error: unknown, functions: readonly About[]): unknown {
  const overflowed = isStackOverflow(error);
  if (!overflowed && !(error instanceof RuntimeError && error.calls.length === 0)) return error;
  const calls = callsIn(error as Error, functions);
  const reported = overflowed ? endlessRecursion(culprit(calls)) : (error as RuntimeError);
  reported.calls.push(...calls.map(({ name }) => name));
  return reported;
}

/** The definitions that were running when an error was made, innermost first. */
export function callsIn(error: Error, functions: readonly About[]): Required<About>[] {
  return [...(error.stack ?? "").matchAll(FRAME)]
    .map(([, index]) => functions[Number(index)])
    .filter((about): about is Required<About> => about?.name !== undefined);
}

/** Names in parentheses are those of definitions that the user did not write. */
export function isWrittenName(name: string): boolean {
  return !name.startsWith("(");
}

/** The definition that recurs most, preferring the user's own to the library's. */
function culprit(calls: readonly Required<About>[]): string {
  const byFrequency = [...groupBy(calls, ({ name }) => name).values()].sort(
    (a, b) => b.length - a.length,
  );
  const recurring = byFrequency.find(
    ([{ owner, name }, ...others]) => others.length > 1 && owner === "user" && isWrittenName(name),
  );
  return (recurring ?? byFrequency[0])?.[0].name.replace(/^\((\w+)\)$/, "$1") ?? "a strategy";
}

export interface About {
  /** Missing in what the compiler made, which call stacks leave out. */
  readonly name?: string;
  readonly owner: "user" | "host" | "standard";
}
