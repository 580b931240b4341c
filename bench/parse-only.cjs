/** Parses every file below a folder with Babel, and does nothing else. */
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { parse } = require("@babel/parser");

const folder = process.argv[2];
for (const name of readdirSync(folder, { recursive: true })) {
  const extension = /\.(js|ts|tsx)$/.exec(name)?.[1];
  if (extension === undefined) continue;
  const plugins = { js: ["jsx"], ts: ["typescript"], tsx: ["typescript", "jsx"] }[extension];
  const options = { sourceType: "module", plugins, attachComment: false };
  parse(readFileSync(join(folder, name), "utf8"), options);
}
