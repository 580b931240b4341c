// args: interop=true extension=
const add = require("./add");

module.exports = (n) => add(n, 1);
