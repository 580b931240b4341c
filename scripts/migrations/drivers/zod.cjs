const { resolve } = require("node:path");

const VALUES = [
  ...[undefined, null, true, 0, 1, 2.5, 2 ** 60, [], ["a"], [1]],
  ...["", "a", "s", "red", "abc", "abcd", "me@example.com", "https://example.com/a"],
  ...["123e4567-e89b-12d3-a456-426614174000", "12345678-1234-1234-1234-123456789012"],
  ...["2024-01-02", "2024-01-02T03:04:05+01:00", "127.0.0.1", "::1", "127.0.0.0/8"],
  ...[{}, { s: 1 }, { s: "a" }, { name: "a" }, { name: "b", age: 1 }, { name: "b", extra: 1 }],
];

/** The samples' own messages start with `!`. Zod's have changed, as has how many issues it lists. */
function outcomeOf({ success, data, error }) {
  if (success) return { data };
  const [{ path, message }] = error.issues;
  return { refused: message.startsWith("!") && [path, message] };
}

async function main() {
  for (const file of ["schemas", "required"]) {
    const { schemas, uses } = require(resolve("built", file));
    for (const value of VALUES) {
      const shown = JSON.stringify(value);
      for (const [name, schema] of Object.entries(schemas))
        console.log(name, shown, JSON.stringify(outcomeOf(schema.safeParse(value))));
      console.log(file, shown, JSON.stringify(await uses(value)));
    }
  }
}

main();
