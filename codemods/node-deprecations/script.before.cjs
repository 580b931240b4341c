const util = require("util");
const fs = require("fs");
const { rmdirSync: removeFolder, R_OK } = require("node:fs");
const { isArray, isNumber, isDate } = require("sys");
const { EventEmitter } = require("events");
const { Buffer: Bytes, SlowBuffer } = require("buffer");
const crypto = require("crypto");
const http = require("http");
const zlib = require("zlib");
const isText = util.isString;
const { isSymbol, inspect } = util;
const { F_OK } = fs;
const show = (...values) => process.stdout.write(`${inspect(values, { breakLength: 200 })}\n`);

// Buffers
const SIZE = 2 * 2;
const text = new Buffer("abc");
show(text.slice(1), new Buffer(SIZE), Buffer([1, 2]), new Bytes(text.toString("hex"), "hex"), new Buffer(text));
show(new SlowBuffer(3).length, new Buffer(`${SIZE}`), new Buffer(text.length + 1));

// Type tests
for (const value of [1, "a", true, null, undefined, [], {}, show, Symbol.iterator, /a/, new Date(0), new Error("a"), text]) {
  const tests = [
    isArray(value), util.isBoolean(value), util.isBuffer(value), isDate(value), util.isError(value),
    util["isFunction"](value), util.isNull(value), !util.isNullOrUndefined(value), isNumber(value), !util.isObject(value),
    util.isPrimitive(value), require("util").isRegExp(value), isText(value), isSymbol(value), !util.isUndefined(value),
  ];
  show(tests.map(Number).join(""));
}
show([1, "a"].filter(isNumber), util._extend({ a: 1 }, { b: 2 }));

// Files
const deep = { recursive: true };
for (const name of ["a", "b", "c"]) fs.mkdirSync(`made/${name}/inner`, deep);
const file = fs.openSync("made/a/file", "w");
fs.truncateSync(file, 2);
fs.closeSync(file);
show(fs.readFileSync("made/a/file"), F_OK, fs.W_OK, R_OK, require("path")._makeLong("a"));
for (const entry of fs.readdirSync("made/a", { withFileTypes: true })) show(entry.path);
fs.rmdirSync("made/a", { recursive: true });
removeFolder("made/b", deep);
try {
  fs.rmdirSync("made/none", deep);
} catch (error) {
  show(error.code);
}

// The rest
const keys = crypto.generateKeyPairSync("rsa-pss", { modulusLength: 1024, hash: "sha256", mgf1Hash: "sha256" });
show(keys.publicKey.asymmetricKeyDetails, crypto.fips, crypto.pseudoRandomBytes(2).length);
show(new crypto.Hash("md5").update("a").digest("hex"), crypto.Hmac("md5", "k").update("a").digest("hex"));
show(require("url").parse("https://example.com:8443/a/b?c=1").pathname, process.mainModule === module);
show(EventEmitter.listenerCount(new EventEmitter().on("a", show), "a"), zlib.Gzip().bytesRead);
process.assert(true, "holds");

// Not Node's
((util, Buffer) => show(util.isArray(1), new Buffer(1)))({ isArray: String }, Array);

const server = http.createServer((request, response) => {
  response.setHeader("a", "1");
  show(request.connection === response.connection, response.finished, response._headers.a);
  response.writeHeader(201, { connection: "close" }).end();
});
server.listen(0, "127.0.0.1", () =>
  http.get({ host: "127.0.0.1", port: server.address().port }, ({ statusCode }) => {
    server.close();
    fs.rmdir("made", { recursive: true }, (error) => show(statusCode, error ?? null, fs.existsSync("made")));
  }),
);
