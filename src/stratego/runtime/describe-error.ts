import { isWrittenName } from "./call-stack.ts";
import type { RuntimeError } from "./strategy.ts";

const MOST_CALLS = 12;

/** The message, then the Stratego call stack with each definition of a recursion named once. */
export function describeRuntimeError({ message, calls }: RuntimeError): string {
  const distinct = [...new Set(calls)].filter(isWrittenName);
  const lines = distinct.slice(0, MOST_CALLS).map((name) => `  in ${name}`);
  if (distinct.length > MOST_CALLS) lines.push(`  and ${distinct.length - MOST_CALLS} more`);
  return [message, ...lines].join("\n");
}
