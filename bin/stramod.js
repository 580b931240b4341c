#!/usr/bin/env node
// This folder is CommonJS because Node starts that sooner than a module.
require("../dist/start.cjs").roles.cli(process.argv.slice(2)).then(process.exit);
