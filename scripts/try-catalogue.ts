/**
 * Runs the codemods that change one file at a time on real code, in copies under `.corpus/catalogue/`, and
 * prints what docs/catalogue.md reports. `npm run build && npx tsx scripts/try-catalogue.ts [packages] [types] [react] [corpus]`
 * After `corpus`, the names of codemods choose those alone.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { globbySync } from "globby";
import { compileFile, type FileResult } from "../src/index.ts";
import { bundledFolder } from "../src/runner/rule-files/lookup.ts";
import { CORPUS_ROOT, corpusFiles } from "./corpus.ts";
import { applyCodemod, typeErrorsIn } from "./migrations/support/programs.ts";
import { TEST_DEPENDENCIES } from "./migrations/support/tested-packages.ts";
import ts from "typescript";

type Args = Readonly<Record<string, string>>;

const FOLDER = join(CORPUS_ROOT, "catalogue");

const MODERNISING = [
  "var-to-let-const",
  "arrow-callbacks",
  "template-literals",
  "optional-chaining",
  "exponent-operator",
  "object-spread",
];

const PACKAGES = ["qs@6.13.0", "object-inspect@1.13.3", "minimist@1.2.8", "deep-equal@2.2.3"];

/** For each codemod, what a file of the corpus must hold to be tried, and arguments with which it finds work. */
const CORPUS_TRIALS: Readonly<Record<string, { readonly holds: RegExp; readonly args?: Args }>> = {
  "arrow-callbacks": { holds: /[(,]\s*(?:async\s+)?function\b/ },
  "exponent-operator": { holds: /\bpow\b/ },
  "move-import": {
    holds: /Function\.js/,
    args: { name: "pipe,dual", from: "./Function.js", to: "./Pipeable.js" },
  },
  "object-spread": { holds: /\bassign\b/ },
  "react-remove-forward-ref": { holds: /forwardRef/ },
  "remove-console": { holds: /\bconsole\b/ },
  "remove-feature-flag": { holds: /__DEV__/, args: { flag: "__DEV__", value: "false" } },
  "remove-unused-imports": { holds: /^import\b|\brequire\(/m },
  "rename-symbol": { holds: /\bsubscriber\b/, args: { from: "subscriber", to: "sink" } },
  "template-literals": { holds: /["'`]\s*\+|\+\s*["'`]/ },
  "var-to-let-const": { holds: /\bvar\s/ },
};

function copyOf(source: string, name: string): string {
  const target = join(FOLDER, name);
  rmSync(target, { recursive: true, force: true });
  cpSync(source, target, { recursive: true });
  return target;
}

/** Gives the number of files that have changed. */
async function apply(name: string, cwd: string, paths: string[], args?: Args): Promise<number> {
  const results = await compileFile(name).apply(paths, { cwd, args, gitignore: false });
  for (const { path, errors } of results) {
    for (const { message } of errors) fail(`${name} on ${path}: ${message}`);
  }
  return results.filter(({ status }) => status === "changed").length;
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function install(folder: string, packages: readonly string[]): void {
  execFileSync("npm", ["install", "--silent", "--ignore-scripts", "--prefix", folder, ...packages]);
}

function tapeTotals(cwd: string): string {
  const tape = join(FOLDER, "node_modules/tape/bin/tape");
  const { stdout } = spawnSync(process.execPath, [tape, "test/*.js"], { cwd, encoding: "utf8" });
  return stdout.match(/(?<=^# )(?:tests|pass|fail) +\d+/gm)?.join(", ") ?? "crashed";
}

async function tryPackages(): Promise<void> {
  install(FOLDER, [...PACKAGES, ...TEST_DEPENDENCIES]);
  for (const spec of PACKAGES) {
    const [name] = spec.split("@");
    const cwd = copyOf(join(FOLDER, "node_modules", name), name);
    const paths = globbySync(["*.js", "lib/*.js", "test/*.js"], { cwd });
    const before = tapeTotals(cwd);
    console.log(`${spec}, ${paths.length} files: ${before}`);
    for (const codemod of MODERNISING) {
      const changed = await apply(codemod, cwd, paths);
      const after = tapeTotals(cwd);
      console.log(`  ${codemod}: ${changed} files changed; ${after}`);
      if (after !== before || after === "crashed") fail(`${codemod} broke the tests of ${spec}`);
    }
  }
}

/** Without positions, which a rewrite moves. */
function typeErrors(folder: string): string[] {
  const program = ts.createProgram(globbySync("**/*.ts", { cwd: folder, absolute: true }), {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ file, code }) => `${relative(folder, file?.fileName ?? folder)} TS${code}`);
}

async function tryTypes(): Promise<void> {
  const cwd = copyOf(join(CORPUS_ROOT, "main/rxjs/src"), "rxjs");
  const before = typeErrors(cwd);
  console.log(`rxjs: ${before.length} tsc errors`);
  // rxjs has no unused imports of its own. One of these that stayed would be an error.
  for (const path of globbySync("**/*.ts", { cwd, absolute: true })) {
    appendFileSync(path, 'import { planted } from "no-such-module";\n');
  }
  const renames = ["subscriber", "Observable", "operate", "OperatorFunction", "T"].map(
    (from): [string, Args] => ["rename-symbol", { from, to: `${from}Renamed` }],
  );
  for (const [name, args] of [["remove-unused-imports", {}] as const, ...renames]) {
    const changed = await apply(name, cwd, ["**/*.ts"], args);
    const after = typeErrors(cwd);
    console.log(`  ${name} ${JSON.stringify(args)}: ${changed} files; ${after.length} errors`);
    if (after.length > before.length || after.some((error) => !before.includes(error))) {
      fail(`${name} added errors`);
    }
  }
}

/** Each component must render the same, and give its ref the same, before and after. */
const RENDERING_TEST = `// @vitest-environment jsdom
import { act, createElement, createRef } from "react";
import { createRoot } from "react-dom/client";
import { expect, test } from "vitest";
import * as before from "./rendered.before.tsx";
import * as after from "./rendered.tsx";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
const seen = (component) => [{ id: "a" }, { id: "a", ref: createRef() }].map((props) => {
  const container = document.createElement("div");
  act(() => createRoot(container).render(createElement(component, props)));
  return [container.innerHTML, props.ref?.current?.tagName];
});
test.each(Object.keys(before))("%s", (name) => {
  expect(after[name].render).toBeUndefined();
  expect(seen(after[name])).toEqual(seen(before[name]));
});
`;

async function tryReact(): Promise<void> {
  const cwd = join(FOLDER, "react");
  const copy = (fixture: string, name: string): void =>
    cpSync(join(bundledFolder(), "react-remove-forward-ref", fixture), join(cwd, name));
  copy("rendered.before.tsx", "rendered.before.tsx");
  copy("rendered.before.tsx", "rendered.tsx");
  copy("strict.before.tsx", "strict.tsx");
  writeFileSync(join(cwd, "rendered.test.js"), RENDERING_TEST);
  const compilerOptions = { strict: true, noEmit: true, jsx: "react-jsx", skipLibCheck: true };
  writeFileSync(
    join(cwd, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files: ["strict.tsx"] }),
  );
  const react = ["react@19.3.1", "react-dom@19.3.1", "@types/react@19.2.2"];
  install(cwd, ["vitest@3.2.7", "vite@7", "jsdom@25", ...react]);
  const before = typeErrorsIn(cwd);
  await apply("react-remove-forward-ref", cwd, ["rendered.tsx", "strict.tsx"]);
  const after = typeErrorsIn(cwd);
  console.log(`forwardRef: ${before.length} tsc errors before, and ${after.length} after`);
  for (const error of [...before, ...after]) fail(error);
  const vitest = [join(cwd, "node_modules/vitest/vitest.mjs"), "run"];
  const { status } = spawnSync(process.execPath, vitest, { cwd, stdio: "inherit" });
  if (status !== 0) fail("the components render differently without forwardRef");
}

/** Each codemod, twice, on a copy of the files as they were downloaded. It runs the built command. */
function tryCorpus(): void {
  const all = corpusFiles().map((path) => ({ path, text: readFileSync(path, "utf8") }));
  const names = Object.keys(CORPUS_TRIALS);
  const named = names.filter((name) => process.argv.includes(name));
  console.log(`${all.length} files in the corpus`);
  for (const name of named.length > 0 ? named : names) {
    const { holds, args = {} } = CORPUS_TRIALS[name];
    const cwd = join(FOLDER, "corpus");
    rmSync(cwd, { recursive: true, force: true });
    const files = all.filter(({ text }) => holds.test(text));
    for (const { path } of files) cpSync(path, join(cwd, relative(CORPUS_ROOT, path)));
    const flags = Object.entries(args).flatMap(([key, value]) => ["--arg", `${key}=${value}`]);
    const run = (folder: string): FileResult[] =>
      applyCodemod(folder, name, "--no-ignore", "--timeout=600", ...flags);
    const results = run(cwd);
    const changed = results.filter(({ status }) => status === "changed");
    const again = join(FOLDER, "corpus-again");
    rmSync(again, { recursive: true, force: true });
    for (const { path } of changed) cpSync(join(cwd, path), join(again, path));
    const second = changed.length > 0 ? run(again) : [];
    for (const { path, status } of second)
      if (status === "changed") fail(`${name} changes ${path} again`);
    for (const { path, status, errors } of [...results, ...second])
      if (status === "failed") fail(`${name} on ${path}: ${errors[0].message}`);
    const reports = results.flatMap((result) => result.reports).length;
    console.log(`${name}: ${files.length} tried, ${changed.length} changed, ${reports} reports`);
  }
}

const checks = {
  packages: tryPackages,
  types: tryTypes,
  react: tryReact,
  corpus: tryCorpus,
};
const chosen = process.argv.slice(2);
mkdirSync(FOLDER, { recursive: true });
for (const [name, check] of Object.entries(checks)) {
  if (chosen.length === 0 || chosen.includes(name)) await check();
}
