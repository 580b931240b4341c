/** Passes over the core language. Each is in a file of its own, which shows what it rewrites. */
import type { Term } from "../../terms/term.ts";
import { type Core, Portion, type Procedure } from "../core/core.ts";
import { usesOf } from "../core/subnodes.ts";
import { withAttempts } from "./attempts.ts";
import { withDispatch } from "./dispatch.ts";
import { fasterInnermost } from "./innermost.ts";
import { Specialiser } from "./specialise.ts";

export interface Optimised {
  readonly entry: Procedure;
  /** Whether traversals keep `Session.frame`. */
  readonly keepsFrames: boolean;
  /** The keys of those that the entry may call. */
  readonly primitives: ReadonlySet<string>;
  /** The constants in all the patterns that the entry reaches. */
  readonly literals: readonly Term[];
  /** The code to generate for a procedure that the entry reaches. */
  bodyOf(procedure: Procedure): Core;
}

/** Gives a program that means the same and runs faster. Its procedures are made when reached. */
export function optimise(
  entry: Procedure,
  { trace, altersLibrary }: { trace: boolean; altersLibrary: boolean },
): Optimised {
  const uses = usesOf(entry);
  const natives = [...uses.natives, ...uses.views];
  const keepsFrames = natives.some(({ contextual }) => contextual);
  const isIdle = ({ kind }: Core): boolean =>
    (kind === "framed" && !keepsFrames) || (kind === "traced" && !trace);
  const specialiser = new Specialiser(isIdle);
  const bodyOf = (procedure: Procedure): Core => {
    if (procedure instanceof Portion) return procedure.body;
    const { name, owner } = procedure.about;
    const [rules] = specialiser.knownArguments.get(procedure) ?? [];
    // An override may change what `innermost` means, and a trace would show the steps it skips.
    const mayFuse = name === "innermost" && owner === "standard" && !altersLibrary && !trace;
    const faster = mayFuse && rules ? fasterInnermost(rules, procedure) : undefined;
    const body = faster ?? procedure.body;
    return withDispatch(keepsFrames ? withAttempts(body) : body, procedure);
  };
  const primitives = new Set(natives.map(({ name }) => name));
  return {
    entry: specialiser.instance(entry, []),
    keepsFrames,
    primitives,
    literals: [...uses.literals],
    bodyOf,
  };
}
