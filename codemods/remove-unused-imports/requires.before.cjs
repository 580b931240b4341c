const fs = require("fs");
const { join, resolve } = require("path");
require("./setup");

module.exports = join("a", "b");
