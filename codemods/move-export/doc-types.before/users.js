export const LIMIT = 10;

/** @param {import("./types.js").User} user */
export function greet(user) {
  /** @type {import('./lib/types.js').User} */
  const stored = { id: 1 };
  return `${user.name} ${stored.id}`;
}
