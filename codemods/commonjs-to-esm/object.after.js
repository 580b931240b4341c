import { join } from "path";
import assert2 from "assert";

let assert = assert2;
assert = assert.strict;

const first = (items) => items[0];
export { first, join as joined };
const api = { first, joined: join, size: 2, twice() { return this.size * 2; } };
export const { size, twice } = api;
export default api;
