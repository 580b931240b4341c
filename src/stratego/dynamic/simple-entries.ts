import { Appl, type Constructor, type List, NIL, type Term } from "../../terms/term.ts";

type Index = string | number | Constructor;

/** What tells a key apart from others with its constructor, if it is `"x"`, `Var("x")` or `C()`. */
function indexOf(key: Term): Index | undefined {
  if (typeof key !== "object") return key;
  if (!(key instanceof Appl) || key.annos !== NIL || key.args.length > 1) return undefined;
  if (key.args.length === 0) return key.ctor;
  const [leaf] = key.args;
  return typeof leaf === "object" ? undefined : leaf;
}

interface Slot {
  readonly key: Term;
  readonly ctor: Constructor | null;
  entry: List;
}

function constructorIn(key: Term): Constructor | null {
  return typeof key === "object" ? (key as Appl).ctor : null;
}

/**
 * An optimisation: the entries of a scope while no one has asked for its table, and its keys are as
 * simple as most are. Finding one takes no hashing or comparing of terms.
 */
export class SimpleEntries {
  private readonly slots = new Map<Index | undefined, Slot>();

  get(key: Term): List | undefined {
    const slot = this.slots.get(indexOf(key));
    return slot !== undefined && slot.ctor === constructorIn(key) ? slot.entry : undefined;
  }

  /** Gives `false`, and changes nothing, if the key cannot be held here. */
  set(key: Term, entry: List): boolean {
    const index = indexOf(key);
    if (index === undefined) return false;
    const slot = this.slots.get(index);
    if (slot === undefined) this.slots.set(index, { key, ctor: constructorIn(key), entry });
    else if (slot.ctor === constructorIn(key)) slot.entry = entry;
    else return false;
    return true;
  }

  /** In order of first insertion. */
  pairs(): [Term, List][] {
    return Array.from(this.slots.values(), ({ key, entry }) => [key, entry]);
  }
}
