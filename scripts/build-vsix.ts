/**
 * `npm run vsix` writes `stramod.vsix`, the extension for VS Code. Its tools are large and nothing else
 * needs them, so they are installed here, into a copy of `editors/vscode`.
 */
import { execSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeLicences } from "./build/licences.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const work = join(".scratch", "vsix");
const run = (command: string): unknown => execSync(command, { cwd: work, stdio: "inherit" });

rmSync(join(work, "syntaxes"), { recursive: true, force: true });
cpSync("editors/vscode", work, { recursive: true });
cpSync("LICENSE", join(work, "LICENSE"));
run("npm install --include=dev --ignore-scripts --no-audit --no-fund");
run("node ../../node_modules/typescript/bin/tsc");
const { metafile } = await build({
  entryPoints: [join(work, "extension.ts")],
  outfile: join(work, "extension.cjs"),
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});
writeLicences(work, Object.keys(metafile.inputs));
run("npx --no vsce package --no-dependencies --allow-missing-repository --out ../../stramod.vsix");
