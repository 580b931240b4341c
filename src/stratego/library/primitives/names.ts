import { annosOf, Blob, childrenOf, NIL, type Term, unwrapLeaf } from "../../../terms/term.ts";
import type { Session } from "../../runtime/session.ts";
import type { Primitives } from "../../runtime/strategy.ts";
import { native, string } from "./native.ts";

class UniqueTerm extends Blob {}

class Names {
  /** Terms whose strings are not in `taken` yet. Most runs never ask for a name. */
  readonly unscanned: Term[] = [];
  private readonly taken = new Set<string>();
  private readonly attempts = new Map<string | undefined, number>();

  /** `prefix` and a number, or without a prefix `a_0` to `z_0`, then `a_1`. */
  claim(prefix?: string): string {
    this.scan();
    for (let attempt = this.attempts.get(prefix) ?? 0; ; attempt++) {
      const name = prefix === undefined ? letteredName(attempt) : prefix + attempt;
      if (this.taken.has(name)) continue;
      this.taken.add(name);
      this.attempts.set(prefix, attempt + 1);
      return name;
    }
  }

  private scan(): void {
    const { unscanned } = this;
    while (unscanned.length > 0) {
      const term = unscanned.pop()!;
      const bare = unwrapLeaf(term);
      if (typeof bare === "string" && /\d$/.test(bare)) this.taken.add(bare);
      if (annosOf(term) !== NIL) unscanned.push(annosOf(term));
      for (const child of childrenOf(term)) unscanned.push(child);
    }
  }
}

function letteredName(index: number): string {
  return `${String.fromCharCode(0x61 + (index % 26))}_${Math.floor(index / 26)}`;
}

function names(): Names {
  return new Names();
}

/** Keeps `new` and `newname` from giving any string that occurs in `term`. */
export function reserveStrings(session: Session, term: Term): void {
  session.state(names).unscanned.push(term);
}

export const namePrimitives: Primitives = {
  "new/0/0": (session) => session.state(names).claim(),
  "newname/0/0": native([string], (prefix, session) => session.state(names).claim(prefix)),
  "newterm/0/0": () => new UniqueTerm(),
};
