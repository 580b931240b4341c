/**
 * Runs rules on real components and pages, and has each framework's compiler judge the result.
 * `npx tsx scripts/check-documents.ts [PACKAGE…] [identity] [swap] [catalogue] [seeded] [CODEMOD…]`, after a build.
 */
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, relative } from "node:path";
import { globbySync } from "globby";
import type * as Api from "../src/index.ts";
import { bundledNames } from "../src/runner/rule-files/lookup.ts";
import { factsOf, Judge } from "./documents/judge.ts";
import { checkOutDocuments, DOCUMENT_PACKAGES } from "./documents/packages.ts";
import { Random } from "./fuzz/random.ts";
import { git, restore } from "./projects/packages.ts";

const { compile, compileFile, StramodError } = createRequire(import.meta.url)(
  "../dist/index.cjs",
) as typeof Api;

const SEEDED_RUNS = 30;
/** It takes each node apart and builds it again. */
const IDENTITY =
  "main = bottomup(try({c, xs: ?c#(xs); not(is-string <+ is-int <+ is-real <+ is-list); !c#(xs)}))";
const SWAP = "|[ $a === $b ]| -> |[ $b === $a ]|";

function chosen(all: readonly string[]): readonly string[] {
  const named = all.filter((name) => process.argv.includes(name));
  return named.length > 0 ? named : all;
}

function fail(message: string): void {
  console.log(`  FAILED: ${message}`);
  process.exitCode = 1;
}

class Trial {
  readonly cwd: string;
  private readonly judge: Judge;
  private readonly baseline: Map<string, string[]>;
  private readonly documents: string[];

  constructor(private readonly key: string) {
    this.cwd = checkOutDocuments(key);
    this.judge = new Judge(this.cwd);
    this.baseline = this.judge.problems();
    const pattern = `**/*.${DOCUMENT_PACKAGES[key].extension}`;
    this.documents = globbySync(pattern, {
      cwd: this.cwd,
      absolute: true,
      ignore: ["node_modules"],
    }).sort();
    const refused = this.baseline.get("it does not compile") ?? [];
    console.log(
      `${key}: ${this.documents.length} documents; the compiler refuses ${refused.length} files as they are`,
    );
    for (const path of refused.slice(0, 5)) console.log(`  ${path}`);
  }

  async identity(): Promise<void> {
    await this.run("identity", compile(IDENTITY, { exhaustive: true }), {}, () => {
      if (git(this.cwd, "status", "--porcelain") !== "") fail("it has changed a file");
    });
  }

  /** The compiler's own comparisons are those that are left when the text has none. */
  async swap(): Promise<void> {
    this.judge.problems();
    const before = this.documents.map((path) => {
      const own = factsOf(path, readFileSync(path, "utf8").replaceAll("===", "!==")).comparisons;
      return { path, own: own.length, all: this.judge.factsAt(path).comparisons };
    });
    await this.run("swap", compile(SWAP), {}, () => {
      let sites = 0;
      for (const { path, own, all } of before) {
        const after = this.judge.factsAt(path).comparisons.map((sides) => sides.join("\0"));
        const missed = all.filter(([left, right]) => {
          const at = after.indexOf(`${right}\0${left}`);
          return at < 0 || !after.splice(at, 1);
        });
        sites += all.length - own;
        if (missed.length > own)
          fail(
            `${relative(this.cwd, path)} still has ${missed.map((sides) => sides.join(" === ")).join("; ")}`,
          );
      }
      console.log(`  the compiler sees ${sites} comparisons`);
    });
  }

  async catalogue(): Promise<void> {
    for (const name of chosen(bundledNames()))
      await this.run(name, compileFile(name), DOCUMENT_PACKAGES[this.key].args[name]);
  }

  /** Half rename an export that another file imports, and half move a file or a folder. */
  async seeded(): Promise<void> {
    if (this.key !== "reka-ui") return;
    this.judge.problems();
    const files = globbySync("src/**/*.{ts,vue}", { cwd: this.cwd }).sort();
    const factsAt = (path: string): ReturnType<typeof factsOf> =>
      this.judge.factsAt(join(this.cwd, path));
    const imported = new Set(
      this.documents.flatMap((path) => this.judge.factsAt(path).imports.map(({ name }) => name)),
    );
    const exports = files
      .filter((module) => basename(module) !== "index.ts")
      .flatMap((module) =>
        factsAt(module)
          .exports.filter((from) => from !== "default" && imported.has(from))
          .map((from) => ({ module, from })),
      );
    const [rename, move] = [compileFile("rename-export"), compileFile("move-file")];
    for (let seed = 0; seed < SEEDED_RUNS; seed++) {
      const random = new Random(seed);
      const { module, from } = random.pick(exports);
      const path = random.oneIn(4) ? join(random.pick(files), "..") : random.pick(files);
      const args: Record<string, string> =
        seed % 2 === 0
          ? { module, from, to: `${from}Next` }
          : { from: path, to: `src/moved/here/${basename(path)}` };
      const changed = await this.run(
        `${seed} ${Object.values(args).join(" ")}`,
        seed % 2 === 0 ? rename : move,
        args,
      );
      if (changed === 0) fail("nothing has changed");
    }
  }

  /** Gives the number of files that changed. A refused run is told of, and is no failure. */
  private async run(
    title: string,
    codemod: Api.Codemod,
    args?: Record<string, string>,
    check?: () => void,
  ): Promise<number> {
    const { folder, extension } = DOCUMENT_PACKAGES[this.key];
    let results: Api.FileResult[];
    try {
      results = await codemod.apply(folder, {
        cwd: this.cwd,
        args,
        extensions: extension,
        timeout: 0,
        jobs: 1,
      });
    } catch (error) {
      if (!(error instanceof StramodError)) throw error;
      console.log(`  ${title}: not run: ${error.message.split("\n")[0].slice(0, 100)}`);
      return 0;
    }
    const documents = results.filter(({ path }) => path.endsWith(`.${extension}`));
    const changed = (all: readonly Api.FileResult[]): number =>
      all.filter(({ status }) => status === "changed").length;
    const reports = documents.flatMap(({ reports }) =>
      reports.filter(({ kind }) => kind !== "near-miss"),
    ).length;
    const fences = documents.reduce((sum, { passedOver = 0 }) => sum + passedOver, 0);
    console.log(
      `  ${title}: ${changed(documents)} documents and ${changed(results) - changed(documents)} other files changed, ${reports} reports${check && fences ? `, ${fences} fences passed over` : ""}`,
    );
    const errors = results.flatMap(({ path, errors }) =>
      errors.map((error) => ({ path, ...error })),
    );
    for (const { path, line, kind, message } of errors.slice(0, 3))
      if (kind === "refused") console.log(`    refused: ${path}:${line ?? 1}: ${message}`);
    for (const { path, line, kind, message } of errors)
      if (kind !== "refused" && !(kind === "syntax" && path.endsWith(".d.ts")))
        fail(`${path}:${line ?? 1}: ${message}`);
    const isChanged = git(this.cwd, "status", "--porcelain") !== "";
    for (const [problem, paths] of isChanged ? this.judge.problems() : []) {
      const old = this.baseline.get(problem) ?? [];
      if (paths.length > old.length)
        fail(
          `${problem}, in ${paths
            .filter((path) => !old.includes(path))
            .slice(0, 3)
            .join(", ")}`,
        );
    }
    check?.();
    restore(this.cwd);
    return changed(results);
  }
}

for (const key of chosen(Object.keys(DOCUMENT_PACKAGES))) {
  const trial = new Trial(key);
  try {
    for (const step of chosen(["identity", "swap", "catalogue", "seeded"]))
      await trial[step as "identity"]();
  } finally {
    rmSync(trial.cwd, { recursive: true, force: true });
  }
}
