import type { FileError } from "./types.ts";

/** Ends the work on one file, which stays as it was. */
export class Refusal extends Error {
  constructor(
    readonly kind: FileError["kind"],
    message: string,
  ) {
    super(message);
  }
}

/** `ENOSPC: no space left on device, write` becomes `no space left on device`. */
export function reasonOf(error: unknown): string {
  const message = String((error as Partial<Error> | undefined)?.message ?? error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** For an attempt whose failure needs no explaining. */
export function unlessFailing<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
