import * as util from "util";
import fs, { promises } from "fs";
import { mkdir, rmdir } from "fs/promises";
import { isRegExp as isPattern, isUndefined } from "node:util";
import data from "./package.json" assert { type: "json" };
export { default as again } from "./package.json" assert { type: "json" };
export * as all from "./package.json" assert { type: "json" };
export { join } from "path";

const { EOL } = await import("os");
const loaded = await import("./package.json", { assert: { type: "json" } });
const results = [data.name, loaded.default.name, util.isArray([]), isPattern(/a/), isUndefined(fs.none)];

for (const name of ["a", "b", "c"]) await mkdir(`made/${name}`, { recursive: true });
await promises.rmdir("made/a", { recursive: true });
await fs.promises.rmdir("made/b");
await rmdir("made", { recursive: true, maxRetries: 1 });
process.stdout.write(JSON.stringify([results, fs.existsSync("made")]) + EOL);
