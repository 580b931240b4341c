import { occurrencesOfName } from "../../javascript/scope/occurrences.ts";
import type { Place } from "../../javascript/scope/place.ts";
import { variableNameFrom } from "../../javascript/scope/variable-names.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import { fileContextOf } from "./file-context.ts";
import { treesInSight } from "./locate.ts";
import { rootOf } from "./tables.ts";

/** The one owner of the names that are handed out for a file. */
class FreshNames {
  private readonly taken = new Set<string>();
  private readonly reserved = new Set<string>();
  private readonly nextNumbers = new Map<string, number>();

  constructor(private readonly session: Session) {}

  wasClaimed(name: string): boolean {
    return this.taken.has(name);
  }

  /** Keeps a name that is about to be used from being handed out. */
  reserve(name: string): void {
    this.reserved.add(name);
  }

  /** A name that no variable in sight has, in any scope, so that it is free wherever it is put. */
  claim(hint: string, place: Place | undefined): string {
    const base = variableNameFrom(hint);
    const { source } = fileContextOf(this.session);
    const outermost = [...treesInSight(this.session), ...(place ? [place.tree] : [])].flatMap(
      (tree) => tree.outermost,
    );
    if (source !== undefined) outermost.push(rootOf(this.session, source.program as Node));
    for (let number = this.nextNumbers.get(base) ?? 1; ; number++) {
      const name = number === 1 ? base : `${base}${number}`;
      if (this.taken.has(name) || this.reserved.has(name)) continue;
      if (outermost.some((top) => occurrencesOfName(top, name).length > 0)) continue;
      this.nextNumbers.set(base, number + 1);
      this.taken.add(name);
      return name;
    }
  }
}

const createFreshNames = (session: Session): FreshNames => new FreshNames(session);

export function freshNamesOf(session: Session): FreshNames {
  return session.state(createFreshNames);
}
