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

class Slot {
  readonly ctor: Constructor | null;

  constructor(
    readonly key: Term,
    readonly index: Index,
    public entry: List,
  ) {
    this.ctor = constructorIn(key);
  }
}

function constructorIn(key: Term): Constructor | null {
  return typeof key === "object" ? (key as Appl).ctor : null;
}

/**
 * An optimisation: the entries of a scope while no one has asked for its table, and its keys are as
 * simple as most are. Finding one takes no hashing or comparing of terms.
 */
export class SimpleEntries {
  /** Many scopes have only one key, and need no map. */
  private first: Slot | undefined = undefined;
  private others: Map<Index | undefined, Slot> | undefined = undefined;

  get(key: Term): List | undefined {
    const slot = this.slotAt(indexOf(key));
    return slot !== undefined && slot.ctor === constructorIn(key) ? slot.entry : undefined;
  }

  /** Gives `false`, and changes nothing, if the key cannot be held here. */
  set(key: Term, entry: List): boolean {
    const index = indexOf(key);
    if (index === undefined) return false;
    const slot = this.slotAt(index);
    if (slot !== undefined) {
      if (slot.ctor !== constructorIn(key)) return false;
      slot.entry = entry;
    } else if (this.first === undefined) {
      this.first = new Slot(key, index, entry);
    } else {
      (this.others ??= new Map()).set(index, new Slot(key, index, entry));
    }
    return true;
  }

  /** In order of first insertion. */
  pairs(): [Term, List][] {
    const slots = this.first === undefined ? [] : [this.first, ...(this.others?.values() ?? [])];
    return slots.map(({ key, entry }) => [key, entry]);
  }

  private slotAt(index: Index | undefined): Slot | undefined {
    return this.first?.index === index ? this.first : this.others?.get(index);
  }
}
