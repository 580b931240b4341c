/** @param {import("../types.js").User} user */
export function greet(user) {
  /** @type {import('./types.js').User} */
  const stored = { id: 1 };
  return `${user.name} ${stored.id}`;
}
