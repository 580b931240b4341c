/** Real packages under a chosen TypeScript, and that TypeScript's own opinion of them. */
import { mkdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileResult } from "../../src/index.ts";
import { node } from "../projects/commands.ts";
import { checkOut } from "../projects/packages.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "bin/stramod.js");

/** By version, the name of the package in this checkout. */
export const COMPILERS: Readonly<Record<string, string>> = {
  "5.9": "typescript-5.9",
  "6.0": "typescript",
  "7.0": "typescript-7.0",
  "7.1": "typescript-7.1",
};

/** The caller removes the folder. */
export function checkOutWith(name: string, version: string): string {
  const folder = checkOut(name);
  const packages = join(folder, "node_modules");
  rmSync(packages);
  mkdirSync(packages);
  const compiler = realpathSync(join(ROOT, "node_modules", COMPILERS[version]));
  symlinkSync(compiler, join(packages, "typescript"), "junction");
  return folder;
}

export function typeErrors(folder: string): string[] {
  const { status, stdout, stderr } = node(folder, [
    "node_modules/typescript/bin/tsc",
    "--pretty",
    "false",
  ]);
  const errors = stdout.split("\n").filter((line) => /error TS\d+/.test(line));
  if (status !== 0 && errors.length === 0)
    throw new Error(`tsc did not check ${folder}:\n${stdout}${stderr}`);
  return errors;
}

export function apply(folder: string, args: readonly string[]): FileResult[] {
  const { status, stdout, stderr } = node(folder, [CLI, "apply", ...args, "src", "--json"]);
  if (status !== 0 && status !== 3) throw new Error(`stramod apply ${args.join(" ")}:\n${stderr}`);
  return stdout.split("\n").flatMap((line) => (line === "" ? [] : JSON.parse(line)));
}
