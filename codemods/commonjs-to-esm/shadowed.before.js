define(function (require, exports) {
  exports.a = require("a");
});
