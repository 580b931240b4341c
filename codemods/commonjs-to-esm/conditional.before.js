const fs = require("fs");
if (process.env.DEBUG) require("./debug");
