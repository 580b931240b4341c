/** Converted code must pass `tsc --erasableSyntaxOnly`, and print what it printed. */
import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "./support/packages.ts";
import { applyCodemod, outputOf, typeErrorsIn } from "./support/programs.ts";
import type { Trial } from "./support/trial.ts";

const FIXTURES = fileURLToPath(new URL("../../codemods/erasable-syntax", import.meta.url));
const PROGRAMS = ["enums", "classes", "namespaces", "imports"];

/** Goes through the subjects, notifications, schedulers and operators of rxjs, whose classes change. */
const RXJS_PROGRAM = `
  const rx = require("./out/index.js");
  const { TestScheduler } = require("./out/testing/index.js");
  const show = (value) => console.log(JSON.stringify(value, (_, each) => each?.constructor === Object ? Object.entries(each).sort() : each));
  show(rx.NotificationKind);
  const subjects = [new rx.BehaviorSubject(0), new rx.ReplaySubject(2), new rx.AsyncSubject()];
  for (const subject of subjects) rx.of(1, 2, 3).subscribe(subject);
  rx.merge(...subjects).pipe(rx.materialize()).subscribe(({ kind, value, hasValue }) => show([kind, value, hasValue]));
  new TestScheduler(show).run(({ cold, hot, expectObservable }) => {
    const source = hot("-a-b--c---d|").pipe(rx.mergeMap(() => cold("x-y|")), rx.debounceTime(1), rx.timeInterval());
    expectObservable(source.pipe(rx.bufferCount(2), rx.share(), rx.timeout(50))).toBe("");
  });
  rx.range(1, 5, rx.asapScheduler).pipe(rx.observeOn(rx.queueScheduler), rx.groupBy((n) => n % 2), rx.mergeMap(rx.toArray())).subscribe(show);`;

function configure(folder: string, options: object): void {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    outDir: "out",
    rootDir: ".",
    skipLibCheck: true,
    ...options,
  };
  fs.writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  fs.writeFileSync(join(folder, "package.json"), '{ "main": "main.js" }');
}

function judgeFolder(trial: Trial, name: string, folder: string, run: () => string): void {
  const isNotErasable = (error: string): boolean => error.includes("TS1294");
  const withoutPlace = (error: string): string => error.replace(/\(\d+,\d+\)/, "");
  const check = (): string[] => typeErrorsIn(folder, "--erasableSyntaxOnly");
  const before = check();
  const printed = run();
  fs.rmSync(join(folder, "out"), { recursive: true });
  const results = applyCodemod(folder, trial.codemod);
  const said = results.flatMap(({ path, errors, reports }) =>
    [...errors, ...reports].map(({ line, message }) => `${path}:${line}: ${message}`),
  );
  const changed = results.filter(({ status }) => status === "changed").length;
  const known = new Set(before.filter((error) => !isNotErasable(error)).map(withoutPlace));
  const left = check().filter((error) => !known.has(withoutPlace(error)));
  const sites = before.filter(isNotErasable).length;
  trial.expect(
    sites > 0 && left.length === 0 && said.length === 0,
    `${name}: ${sites} sites in ${changed} files are converted, with no report and no new error (${known.size} before)`,
    [...left, ...said].join("\n"),
  );
  trial.expectSame(printed, run(), `${name} prints the same`);
}

export default function judge(trial: Trial): void {
  const modules = install("erasable-syntax", ["rxjs@7.8.1", "@types/node@20.19.43"]);
  // Fields start before the parameter properties are set from ES2022 on, and after them before that.
  for (const target of ["es2020", "es2022"]) {
    const folder = trial.copyOf(join(FIXTURES, "project.before"), modules);
    for (const name of PROGRAMS)
      fs.copyFileSync(join(FIXTURES, `${name}.before.ts`), join(folder, `${name}.ts`));
    configure(folder, { target, lib: [target], types: ["node"], moduleDetection: "force" });
    const run = (): string =>
      [...PROGRAMS, "main"].map((name) => outputOf(folder, `out/${name}.js`)).join("");
    judgeFolder(trial, `the fixtures for ${target}`, folder, run);
  }
  const rxjs = trial.copyOf(join(modules, "rxjs/src"));
  for (const name of fs.readdirSync(rxjs))
    if (/\.js(?:on)?$/.test(name)) fs.rmSync(join(rxjs, name));
  configure(rxjs, { target: "es2020", lib: ["esnext", "dom"], types: [] });
  judgeFolder(trial, "rxjs", rxjs, () => outputOf(rxjs, "-e", RXJS_PROGRAM));
}
