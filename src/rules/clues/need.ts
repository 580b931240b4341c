import { remembered } from "../../javascript/tree/memo.ts";

export interface Clue {
  /** Stands in the file as it is, unless the file spells it with escapes. It may be empty. */
  readonly text: string;
  /**
   * A name or a string may have escapes, and a token has none. A `text` counts in a comment too.
   * For a `path`, the file's path stands in place of its code.
   */
  readonly kind: "name" | "string" | "token" | "text" | "path";
  /** The source of a regular expression that matches the file's code, once comments are blanks. */
  readonly sequence: string;
  /** Whether a comment may stand inside a match of `sequence`. */
  readonly spansComments?: boolean;
  /** Where it has to be, if not just in the file: in the node that a traversal visits, or in any source file. */
  readonly within?: "node" | "project";
}

/** What a file must hold for something to happen in it. It may hold that, and nothing happens. */
export type Need = Clue | { readonly kind: "all" | "any"; readonly parts: readonly Need[] };

/** Every file meets it. */
export const ALWAYS: Need = { kind: "all", parts: [] };
/** No file meets it. */
export const NEVER: Need = { kind: "any", parts: [] };

function combined(kind: "all" | "any", needs: readonly Need[]): Need {
  const [neutral, decisive] = kind === "all" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (needs.includes(decisive)) return decisive;
  const parts = needs.filter((need, index) => need !== neutral && needs.indexOf(need) === index);
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

export function allOf(...needs: Need[]): Need {
  return combined("all", needs);
}

export function anyOf(...needs: Need[]): Need {
  return combined("any", needs);
}

function mapping(replace: (clue: Clue) => Need): (need: Need) => Need {
  const known = new WeakMap<Need, Need>();
  const mapped = (need: Need): Need =>
    remembered(known, need, () =>
      "parts" in need ? combined(need.kind, need.parts.map(mapped)) : replace(need),
    );
  return mapped;
}

/** For something that may happen in another file of the project. Some file has any token. */
export const anywhereInProject = mapping((clue) =>
  clue.kind === "name" || clue.kind === "string" ? { ...clue, within: "project" } : ALWAYS,
);

/** For a need of the node that a traversal visits, or of a part of it. */
export const inVisitedNode = mapping((clue) =>
  clue.kind === "path" || clue.kind === "text" ? clue : { ...clue, within: "node" },
);

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
