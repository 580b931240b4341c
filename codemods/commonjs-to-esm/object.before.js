const { join } = require("path");
let assert = require("assert");
assert = assert.strict;

const first = (items) => items[0];
module.exports = { first, joined: join, size: 2, twice() { return this.size * 2; } };
