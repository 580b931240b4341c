import { equal } from "./equality.ts";
import { hashOf } from "./hash.ts";
import type { Term } from "./term.ts";

/** A `Map` whose keys are compared structurally. It too iterates in order of first insertion. */
export class TermMap<Value> implements Iterable<[Term, Value]> {
  /** Of equal keys, the one that came first stands for all. */
  private readonly byKey = new Map<Term, Value>();
  /** The keys that are objects. Strings and integers need no help. */
  private byHash: Map<number, Term[]> | undefined;

  constructor(entries: Iterable<readonly [Term, Value]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.byKey.size;
  }

  get(key: Term): Value | undefined {
    return this.byKey.get(this.stored(key));
  }

  has(key: Term): boolean {
    return this.byKey.has(this.stored(key));
  }

  set(key: Term, value: Value): this {
    this.byKey.set(typeof key === "object" ? this.store(key) : key, value);
    return this;
  }

  delete(key: Term): boolean {
    const stored = this.stored(key);
    if (!this.byKey.delete(stored)) return false;
    if (typeof stored === "object") {
      const hash = hashOf(stored);
      const bucket = this.byHash!.get(hash)!;
      if (bucket.length === 1) this.byHash!.delete(hash);
      else bucket.splice(bucket.indexOf(stored), 1);
    }
    return true;
  }

  clear(): void {
    this.byKey.clear();
    this.byHash = undefined;
  }

  keys(): IterableIterator<Term> {
    return this.byKey.keys();
  }

  values(): IterableIterator<Value> {
    return this.byKey.values();
  }

  [Symbol.iterator](): IterableIterator<[Term, Value]> {
    return this.byKey.entries();
  }

  /** The stored key that equals `key`, or else `key`. */
  private stored(key: Term): Term {
    if (typeof key !== "object" || this.byHash === undefined) return key;
    return findEqual(this.byHash.get(hashOf(key)), key) ?? key;
  }

  private store(key: Term): Term {
    this.byHash ??= new Map();
    const hash = hashOf(key);
    const bucket = this.byHash.get(hash);
    const found = findEqual(bucket, key);
    if (found !== undefined) return found;
    if (bucket === undefined) this.byHash.set(hash, [key]);
    else bucket.push(key);
    return key;
  }
}

function findEqual(bucket: readonly Term[] | undefined, key: Term): Term | undefined {
  if (bucket !== undefined) for (const stored of bucket) if (equal(stored, key)) return stored;
  return undefined;
}
