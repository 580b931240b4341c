const util = require("node:util");
const fs = require("node:fs");
const { rmSync: rmSync, constants } = require("node:fs");
const { EventEmitter } = require("node:events");
const { Buffer: Bytes } = require("node:buffer");
const crypto = require("node:crypto");
const http = require("node:http");
const zlib = require("node:zlib");
const assert = require("node:assert");
const { types } = require("node:util");
const isText = (value) => typeof value === "string";
const { inspect } = util;
const show = (...values) => process.stdout.write(`${inspect(values, { breakLength: 200 })}\n`);

// Buffers
const SIZE = 2 * 2;
const text = Buffer.from("abc");
show(text.subarray(1), Buffer.alloc(SIZE), Buffer.from([1, 2]), Bytes.from(text.toString("hex"), "hex"), Buffer.from(text));
show(Buffer.allocUnsafeSlow(3).length, Buffer.from(`${SIZE}`), Buffer.alloc(text.length + 1));

// Type tests
for (const value of [1, "a", true, null, undefined, [], {}, show, Symbol.iterator, /a/, new Date(0), new Error("a"), text]) {
  const tests = [
    Array.isArray(value), typeof value === "boolean", Buffer.isBuffer(value), types.isDate(value), value instanceof Error || Object.prototype.toString.call(value) === "[object Error]",
    typeof value === "function", value === null, value != null, typeof value === "number", !(typeof value === "object" && value !== null),
    Object(value) !== value, require("node:util").types.isRegExp(value), isText(value), typeof value === "symbol", value !== undefined,
  ];
  show(tests.map(Number).join(""));
}
show([1, "a"].filter((value) => typeof value === "number"), Object.assign({ a: 1 }, { b: 2 }));

// Files
const deep = { recursive: true };
for (const name of ["a", "b", "c"]) fs.mkdirSync(`made/${name}/inner`, deep);
const file = fs.openSync("made/a/file", "w");
fs.ftruncateSync(file, 2);
fs.closeSync(file);
show(fs.readFileSync("made/a/file"), constants.F_OK, fs.constants.W_OK, constants.R_OK, require("node:path").toNamespacedPath("a"));
for (const entry of fs.readdirSync("made/a", { withFileTypes: true })) show(entry.parentPath);
fs.rmSync("made/a", { recursive: true });
rmSync("made/b", deep);
try {
  fs.rmSync("made/none", deep);
} catch (error) {
  show(error.code);
}

// The rest
const keys = crypto.generateKeyPairSync("rsa-pss", { modulusLength: 1024, hashAlgorithm: "sha256", mgf1HashAlgorithm: "sha256" });
show(keys.publicKey.asymmetricKeyDetails, crypto.getFips(), crypto.randomBytes(2).length);
show(crypto.createHash("md5").update("a").digest("hex"), crypto.createHmac("md5", "k").update("a").digest("hex"));
show(new URL("https://example.com:8443/a/b?c=1").pathname, require.main === module);
show(new EventEmitter().on("a", show).listenerCount("a"), new zlib.Gzip().bytesWritten);
assert(true, "holds");

// Not Node's
((util, Buffer) => show(util.isArray(1), new Buffer(1)))({ isArray: String }, Array);

const server = http.createServer((request, response) => {
  response.setHeader("a", "1");
  show(request.socket === response.socket, response.writableEnded, response.getHeaders().a);
  response.writeHead(201, { connection: "close" }).end();
});
server.listen(0, "127.0.0.1", () =>
  http.get({ host: "127.0.0.1", port: server.address().port }, ({ statusCode }) => {
    server.close();
    fs.rm("made", { recursive: true }, (error) => show(statusCode, error ?? null, fs.existsSync("made")));
  }),
);
