import fs, { promises } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { types } from "node:util";
import data from "./package.json" with { type: "json" };
export { default as again } from "./package.json" with { type: "json" };
export * as all from "./package.json" with { type: "json" };
export { join } from "node:path";

const { EOL } = await import("node:os");
const loaded = await import("./package.json", { with: { type: "json" } });
const results = [data.name, loaded.default.name, Array.isArray([]), types.isRegExp(/a/), fs.none === undefined];

for (const name of ["a", "b", "c"]) await mkdir(`made/${name}`, { recursive: true });
await promises.rm("made/a", { recursive: true });
await fs.promises.rmdir("made/b");
await rm("made", { recursive: true, maxRetries: 1 });
process.stdout.write(JSON.stringify([results, fs.existsSync("made")]) + EOL);
