/** An object that holds what is remembered about it. Millions of weak keys would stall the collector. */
export class Remembering {
  memo: Memo | null = null;
}

interface Memo {
  readonly question: unknown;
  readonly answer: unknown;
  readonly next: Memo | null;
}

const resets: (() => void)[] = [];
let running = 0;

/** A `WeakMap` that {@link withFreshTables} empties. */
export function weakTable<Key extends object, Value>(): Table<Key, Value> {
  let map: WeakMap<Key, Value> | undefined;
  resets.push(() => (map = undefined));
  return {
    get: (key) => map?.get(key),
    has: (key) => map?.has(key) ?? false,
    set: (key, value) => (map ??= new WeakMap()).set(key, value),
  };
}

/**
 * Does the work on one file, then drops the tables. V8's minor collections keep whatever a long-lived
 * `WeakMap` points to, and copying each file's dead tree takes half as long as parsing it.
 */
export function withFreshTables<Result>(work: () => Result): Result {
  running++;
  try {
    return work();
  } finally {
    if (--running === 0) for (const reset of resets) reset();
  }
}

/** Remembers what `compute` gives for each object, for as long as that object lives. */
export function memoized<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = weakTable<Key, Value>();
  return (key) => {
    if (!(key instanceof Remembering)) return remembered(values, key, () => compute(key));
    for (let memo = key.memo; memo !== null; memo = memo.next) {
      if (memo.question === compute) return memo.answer as Value;
    }
    const answer = compute(key);
    key.memo = { question: compute, answer, next: key.memo };
    return answer;
  };
}

interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** The table's entry for `key`, which `compute` makes if there is none. */
export function remembered<Key, Value>(
  table: Table<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Value;
  const value = compute();
  table.set(key, value);
  return value;
}
