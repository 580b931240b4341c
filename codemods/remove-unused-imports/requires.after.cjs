const { join } = require("path");
require("./setup");

module.exports = join("a", "b");
