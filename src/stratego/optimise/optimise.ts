import type { Core, Procedure } from "../core/core.ts";
import { nativesOf, reachableNodes } from "../core/walk.ts";
import { Specialiser } from "./specialise.ts";

export interface Optimised {
  readonly entry: Procedure;
  /** Whether traversals keep `Session.frame`. */
  readonly keepsFrames: boolean;
}

/** Gives a program that means the same and runs faster. Its procedures are made when reached. */
export function optimise(
  entry: Procedure,
  { trace, altersLibrary }: { trace: boolean; altersLibrary: boolean },
): Optimised {
  const keepsFrames = reachableNodes(entry).some((node) =>
    nativesOf(node).some(({ contextual }) => contextual),
  );
  const isIdle = ({ kind }: Core): boolean =>
    (kind === "framed" && !keepsFrames) || (kind === "traced" && !trace);
  // An override may change what `innermost` means, and a trace would show the steps it skips.
  const specialiser = new Specialiser({ isIdle, fusesInnermost: !altersLibrary && !trace });
  return { entry: specialiser.instance(entry, []), keepsFrames };
}
