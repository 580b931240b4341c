/** An object that holds what is remembered about it. Millions of weak keys would stall the collector. */
export class Remembering {
  memo: Memo | null = null;
}

interface Memo {
  readonly question: unknown;
  readonly answer: unknown;
  readonly next: Memo | null;
}

/** Remembers what `compute` gives for each object, for as long as that object lives. */
export function memoized<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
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
