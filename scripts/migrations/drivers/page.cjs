const { createRequire } = require("node:module");
const { resolve } = require("node:path");

/** Loads from the sample's folder, which has the versions under trial. */
exports.load = createRequire(resolve("package.json"));

exports.pause = (ms) => new Promise((done) => setTimeout(done, ms));

/** Makes a page the global one. The driver's first argument is the path of jsdom. */
exports.openPage = (html) => {
  const { JSDOM } = require(process.argv[2]);
  const { window } = new JSDOM(html, { pretendToBeVisual: true });
  for (const name of ["window", "document", "navigator"])
    Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
  return window.document;
};
