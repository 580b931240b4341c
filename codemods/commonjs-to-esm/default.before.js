require("./setup");
const config = require("./config.json");
const store = require("../store/");
const log = require("debug")("app");

module.exports = function start() {
  log(config, store);
};
