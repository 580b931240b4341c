/** The folder that benchmarks run in, and the commands under test. */
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { CORPUS_ROOT, corpusFiles } from "../scripts/corpus.ts";
import type { Command } from "./measure.ts";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PEERS = join(ROOT, ".peers");

export function node(cwd: string, ...args: string[]): Command {
  return { file: process.execPath, args, cwd };
}

export function stramod(cwd: string, ...args: string[]): Command {
  return node(cwd, join(ROOT, "bin/stramod.js"), ...args);
}

export function jscodeshift(cwd: string, ...args: string[]): Command {
  return node(cwd, join(PEERS, "node_modules/jscodeshift/bin/jscodeshift.js"), ...args);
}

/** The native binary, so that no Node wrapper counts against it. */
export function astGrep(cwd: string, ...args: string[]): Command {
  const scope = join(PEERS, "node_modules/@ast-grep");
  const platform = readdirSync(scope).find((name) => name.startsWith("cli-"))!;
  return { file: join(scope, platform, "ast-grep"), args, cwd };
}

export function installPeers(): void {
  if (existsSync(join(PEERS, "node_modules/jscodeshift"))) return;
  mkdirSync(PEERS, { recursive: true });
  writeFileSync(join(PEERS, "package.json"), '{ "private": true }\n');
  const peers = ["@ast-grep/cli@0.51.3", "jscodeshift@17.4.1"];
  execFileSync("npm", ["install", "--ignore-scripts", ...peers], { cwd: PEERS, stdio: "inherit" });
}

/** Inside the repository the corpus is git-ignored, and the tools would skip it. */
export function copyCorpus(target: string): void {
  for (const file of corpusFiles(["main"])) {
    const copy = join(target, relative(join(CORPUS_ROOT, "main"), file));
    mkdirSync(dirname(copy), { recursive: true });
    copyFileSync(file, copy);
  }
}
