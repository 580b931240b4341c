import assert from "node:assert";
import path from "node:path";
import type stream from "node:stream";
import os from "node:os";
export { os };

const input: unknown = "a/b";
const nothing: stream.Readable | undefined = undefined;
const sizes = [1, 2] as const;
let box: unknown = { size: 1 };
(box as { size: number }).size = ("2" as unknown as number) + 1;
const make = () => ({ a: 1 }) as object;

assert(-(sizes[0] as number) < 0);
console.log(path.posix.basename(input as string), (input as string).length, box, make(), nothing, os.EOL);
