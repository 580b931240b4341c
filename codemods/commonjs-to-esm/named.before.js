"use strict";
// Paths.
const path = require("path");
const { format, inspect: show } = require("node:util");
var EOL = require("os").EOL,
  width = 2;

function pad(text) {
  return text.padStart(width) + EOL;
}

exports.pad = pad;
/** The last part of a path. */
exports.base = (file) => format("%s", path.basename(file));
module.exports.width = show(width);
exports.delete = typeof __dirname;
