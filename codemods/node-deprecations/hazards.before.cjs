const { exists, rmdirSync, rmdir } = require("node:fs");
const util = require("node:util");
const url = require("node:url");
const { spawn } = require("node:child_process");
const punycode = require("punycode");
const Readable = require("_stream_readable");

new Buffer(input);
util.isObject(next());
if (util.isError) util.log("old");
exists(path, found);
rmdirSync(path, options);
url.parse(request.url, true);
url.resolve(base, "a");
require("node:crypto").createCipher("aes192", secret);
require("node:assert").fail(1, 2);
require("node:timers").enroll(item, 1);
process.binding("fs");
process.umask();
process.env.MODE = undefined;
if (!module.parent) require.extensions[".txt"] = load;
spawn("ls", [folder], { shell: true, customFds: [0] });
exports.address = (req) => req.connection.remoteAddress;
worker.suicide;
util.promisify(rmdir)(path, { recursive: true });

// These need nothing.
rmdirSync(path);
rmdir(path, finish);
spawn("ls", [folder]);
process.umask(0o22);
Buffer.from(input).subarray(1);
util.types.isDate(input);
pool.connection.slice(1);
