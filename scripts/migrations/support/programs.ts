/** The programs that judges run in a folder: Node, TypeScript and stramod. */
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileResult } from "../../../src/index.ts";
import { install } from "./packages.ts";

const CLI = fileURLToPath(new URL("../../../bin/stramod.js", import.meta.url));

export function runNode(cwd: string, ...args: string[]): SpawnSyncReturns<string> {
  const limits = { maxBuffer: 2 ** 30, timeout: 600_000 };
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", ...limits });
}

/** What a program prints. Throws if it fails. */
export function outputOf(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = runNode(cwd, ...args);
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with ${status}:\n${stderr}`);
  return stdout;
}

/** The errors that TypeScript 7 finds with the folder's `tsconfig.json`, one line for each. */
export function typeErrorsIn(folder: string, ...flags: string[]): string[] {
  const compiler = join(install("typescript", ["typescript@7.1.2"]), "typescript/bin/tsc");
  const { status, stdout, stderr } = runNode(folder, compiler, "--pretty", "false", ...flags);
  const errors = stdout.split("\n").filter((line) => /\bTS\d+: /.test(line));
  // With a fault in its options, it checks no types.
  const hasBadOptions = errors.some((line) => /^(?:tsconfig|error)/.test(line));
  if (hasBadOptions || (status !== 0 && errors.length === 0))
    throw new Error(`tsc did not check ${folder}:\n${stdout}${stderr}`);
  return errors;
}

/** Runs the built command on a whole folder. A run that is refused gives its results too. */
export function applyCodemod(folder: string, codemod: string, ...flags: string[]): FileResult[] {
  const args = ["apply", codemod, ".", "--json", ...flags];
  const { status, stdout, stderr } = runNode(folder, CLI, ...args);
  if (status !== 0 && status !== 3) throw new Error(`stramod ended with ${status}:\n${stderr}`);
  return stdout.split("\n").flatMap((line) => (line === "" ? [] : [JSON.parse(line)]));
}
