/** Converts published packages with `package=true`. Their own tests, or programs that use them, must give what they gave. */
import * as fs from "node:fs";
import { join } from "node:path";
import { globbySync } from "globby";
import { install, usePackages } from "./support/packages.ts";
import { applyCodemod, outputOf, runNode } from "./support/programs.ts";
import type { Trial } from "./support/trial.ts";
import { TEST_DEPENDENCIES } from "./support/tested-packages.ts";

const TESTED = ["qs@6.13.0", "minimist@1.2.8", "object-inspect@1.13.3", "deep-equal@2.2.3"];
const UNTESTED = ["express@4.21.2", "commander@12.1.0"];

/** Express and Commander are published without their tests. Each program is given the package as `api`. */
const PROGRAMS: Readonly<Record<string, string>> = {
  express: `
    const app = api().use(api.json()).set("etag", "strong");
    app.use("/shop", api.Router().get("/:id", (req, res) => res.json([req.params, req.query])));
    app.post("/echo", (req, res) => res.status(201).type("json").cookie("a", "b").send(req.body));
    const server = app.listen(0, "127.0.0.1", async () => {
      const post = { method: "POST", body: "[1]", headers: { "content-type": "application/json" } };
      for (const [path, options] of [["/shop/7?a[b]=1"], ["/echo", post], ["/none"]]) {
        const answer = await fetch("http://127.0.0.1:" + server.address().port + path, options);
        console.log(answer.status, [...answer.headers].filter(([key]) => key !== "date"), await answer.text());
      }
      server.close();
    });`,
  commander: `
    const program = new api.Command("shop").exitOverride().configureOutput({ writeErr: console.log });
    program.command("buy <item>").addOption(new api.Option("-n, --count <n>").default(1)).action((...args) => console.log(args.slice(0, 2)));
    program.parse(["buy", "tea", "-n", "2"], { from: "user" });
    try { program.parse(["bye"], { from: "user" }); } catch (error) { console.log(error instanceof api.CommanderError); }
    console.log(program.helpInformation());`,
};

const nameOf = (spec: string): string => spec.split("@")[0];

function behaviourOf(root: string, name: string): string {
  const cwd = join(root, name);
  if (name in PROGRAMS) {
    const entry = JSON.stringify(join(cwd, "index.js"));
    const imported = `import api from ${entry}; ${PROGRAMS[name]}`;
    const required = `const api = require(${JSON.stringify(cwd)}); ${PROGRAMS[name]}`;
    return outputOf(cwd, "--input-type=module", "-e", imported) + outputOf(cwd, "-e", required);
  }
  const tape = join(root, "node_modules/tape/bin/tape");
  const { stdout, stderr } = runNode(cwd, tape, "test/*.{js,cjs}");
  return stdout.match(/^# (?:tests|pass|fail) +\d+/gm)?.join("\n") ?? stderr;
}

function judgeIn(trial: Trial, root: string, modules: string, specs: readonly string[]): void {
  const names = specs.map(nameOf);
  for (const name of names) fs.cpSync(join(modules, name), join(root, name), { recursive: true });
  const filesOf = (name: string, ending: string): number =>
    globbySync([`**/*.${ending}`, "!**/node_modules", "!dist"], { cwd: join(root, name) }).length;
  const before = names.map((name) => behaviourOf(root, name));
  const results = applyCodemod(root, trial.codemod, "--arg", "package=true");
  for (const { path, errors, reports } of results)
    for (const { line, message } of [...errors, ...reports])
      console.log(`        ${path}:${line}: ${message}`);
  const totals = { converted: 0, kept: 0 };
  for (const [index, name] of names.entries()) {
    const { type } = JSON.parse(fs.readFileSync(join(root, name, "package.json"), "utf8"));
    const [converted, kept] = [type === "module" ? filesOf(name, "js") : 0, filesOf(name, "cjs")];
    const tests = /# pass +(\d+)$/.exec(before[index])?.[1];
    const claim = `${name}: ${converted} files converted, ${kept} kept; ${tests ? `${tests} assertions pass` : "the same output"}`;
    trial.expect(
      converted > 0 && (tests !== undefined || name in PROGRAMS),
      `${name} is converted, and worked before`,
    );
    trial.expectSame(before[index], behaviourOf(root, name), claim);
    if (name in PROGRAMS) continue;
    totals.converted += converted;
    totals.kept += kept;
  }
  trial.expect(
    totals.converted >= 9 * totals.kept,
    `nine files in ten: ${totals.converted} to ${totals.kept}`,
  );
  const again = applyCodemod(root, trial.codemod, "--arg", "package=true");
  trial.expect(!again.some(({ status }) => status === "changed"), "a second run changes nothing");
}

export default function judge(trial: Trial): void {
  const modules = install("commonjs-to-esm", [...TESTED, ...UNTESTED, ...TEST_DEPENDENCIES]);
  console.log("  with the dependencies installed in the project");
  const root = trial.copyOf(join(modules, ".."));
  fs.rmSync(join(root, "package.json"));
  judgeIn(trial, root, modules, [...TESTED, ...UNTESTED]);

  console.log("  with the dependencies outside it, where rules cannot look");
  const other = trial.copyOf(root);
  for (const name of fs.readdirSync(other)) fs.rmSync(join(other, name), { recursive: true });
  usePackages(other, modules);
  judgeIn(trial, other, modules, TESTED);
}
