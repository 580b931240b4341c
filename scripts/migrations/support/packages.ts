/** The packages that judges need, installed once under `.corpus/migrations`. */
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { CORPUS_ROOT } from "../../corpus.ts";

/**
 * Installs `packages`, each as `name@1.2.3`, in the folder `key`, and gives the path of its `node_modules`.
 * No install script runs. The folder is made again when the list changes.
 */
export function install(key: string, packages: readonly string[]): string {
  const loose = packages.find((name) => !/.@\d+\.\d+\.\d+/.test(name));
  if (loose !== undefined) throw new Error(`${loose} needs an exact version`);
  const cwd = join(CORPUS_ROOT, "migrations", key);
  const record = join(cwd, "installed.txt");
  const wanted = packages.join("\n");
  if (!fs.existsSync(record) || fs.readFileSync(record, "utf8") !== wanted) {
    fs.rmSync(cwd, { recursive: true, force: true });
    fs.mkdirSync(cwd, { recursive: true });
    fs.writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
    const flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--loglevel=error"];
    execFileSync("npm", ["install", "--save-exact", ...flags, ...packages], { cwd });
    fs.writeFileSync(record, wanted);
  }
  return fs.realpathSync(join(cwd, "node_modules"));
}

/** Makes `modules`, a result of `install`, the `node_modules` of a folder, in place of an earlier one. */
export function usePackages(folder: string, modules: string): void {
  const link = join(folder, "node_modules");
  if (fs.existsSync(link)) fs.unlinkSync(link);
  fs.symlinkSync(modules, link, "junction");
}
