import assert = require("node:assert");
import path = require("node:path");
import type stream = require("node:stream");
export import os = require("node:os");

const input: unknown = "a/b";
const nothing: stream.Readable | undefined = undefined;
const sizes = <const>[1, 2];
let box: unknown = { size: 1 };
(<{ size: number }>box).size = <number>(<unknown>"2") + 1;
const make = () => <object>{ a: 1 };

assert(-<number>sizes[0] < 0);
console.log(path.posix.basename(<string>input), (<string>input).length, box, make(), nothing, os.EOL);
