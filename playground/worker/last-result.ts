/** Keeps the result for the last argument, until one comes whose keys differ. */
export function keepingLast<Argument, Result>(
  keysOf: (argument: Argument) => readonly unknown[],
  work: (argument: Argument) => Result,
): (argument: Argument) => Result {
  let last: { keys: readonly unknown[]; result: Result } | undefined;
  return (argument) => {
    const keys = keysOf(argument);
    if (!last?.keys.every((key, index) => key === keys[index]))
      last = { keys, result: work(argument) };
    return last.result;
  };
}
