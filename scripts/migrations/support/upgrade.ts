/** What the judges of upgrades share. Their samples are the codemod's own fixtures. */
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { FileResult } from "../../../src/index.ts";
import { usePackages } from "./packages.ts";
import { applyCodemod, typeErrorsIn } from "./programs.ts";
import type { Trial } from "./trial.ts";

const CODEMODS = fileURLToPath(new URL("../../../codemods/", import.meta.url));

/** The path of a script in `drivers`, which uses the sample in the current folder and prints what it sees. */
export function driver(name: string): string {
  return fileURLToPath(new URL(`../drivers/${name}.cjs`, import.meta.url));
}

/** A project with these fixtures: `a.before.js` as `a.js`, and the files of a folder. */
export function projectOf(trial: Trial, fixtures: readonly string[], modules?: string): string {
  const folder = trial.newFolder(modules);
  for (const name of fixtures) {
    const target = name.endsWith(".before") ? "." : name.replace(".before", "");
    fs.cpSync(join(CODEMODS, trial.codemod, name), join(folder, target), { recursive: true });
  }
  fs.writeFileSync(join(folder, "package.json"), '{ "name": "sample" }\n');
  return folder;
}

/** The steps that the codemod's own strategy names. */
function stepsOf(codemod: string): string[] {
  const rules = fs.readFileSync(join(CODEMODS, `${codemod}.str`), "utf8");
  return new RegExp(`^ +${codemod} =([^]*?)\n\n`, "m").exec(rules)![1].match(/[\w-]+/g)!;
}

function editsIn(results: readonly FileResult[]): number {
  return results.flatMap(({ edits }) => edits).length;
}

function textsIn(folder: string): string {
  const names = fs.readdirSync(folder).filter((name) => /\.[cm]?[jt]sx?$/.test(name));
  return names.map((name) => fs.readFileSync(join(folder, name), "utf8")).join("");
}

/**
 * Runs the codemod on a project, and gives it the new `modules`. Every step must convert something
 * in it, but for those that only report.
 */
export function upgrade(
  trial: Trial,
  folder: string,
  modules?: string,
  reporting: readonly string[] = [],
): void {
  const stepwise = trial.copyOf(folder);
  const results = applyCodemod(folder, trial.codemod);
  const reports = results.flatMap(({ path, reports, errors }) =>
    [...reports, ...errors].map(({ line, message }) => `${path}:${line}: ${message}`),
  );
  const claim = `${editsIn(results)} edits in ${results.length} files, and nothing is left to do by hand`;
  trial.expect(reports.length === 0, claim, reports.join("\n"));
  for (const step of stepsOf(trial.codemod).filter((each) => !reporting.includes(each))) {
    const edits = editsIn(applyCodemod(stepwise, trial.codemod, "--strategy", step));
    trial.expect(edits > 0, `${step} alone: ${edits} edits`);
  }
  const code = textsIn(folder);
  applyCodemod(folder, trial.codemod);
  trial.expectSame(code, textsIn(folder), "a second run changes nothing");
  if (modules !== undefined) usePackages(folder, modules);
}

/** Compiles `entries` and what they import of the project to CommonJS, in the folder `built`. */
export function build(folder: string, ...entries: string[]): void {
  buildSync({
    absWorkingDir: folder,
    entryPoints: entries.map((entry) => ({ in: entry, out: basename(entry).split(".")[0] })),
    outdir: "built",
    bundle: true,
    packages: "external",
    platform: "node",
    jsx: "automatic",
    logLevel: "error",
  });
  fs.writeFileSync(join(folder, ".gitignore"), "built\nnode_modules\n");
}

/** The errors in the TypeScript files of a project, under `strict`. */
export function strictErrorsIn(folder: string): string[] {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    module: "preserve",
    jsx: "react-jsx",
  };
  fs.writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  return typeErrorsIn(folder);
}

export function expectTypes(trial: Trial, folder: string, when: string): void {
  const errors = strictErrorsIn(folder);
  trial.expect(errors.length === 0, `tsc finds no error ${when}`, errors.join("\n"));
}
