/**
 * Runs suites under Jest, converts them, and runs them under Vitest. One without a report must give the
 * same results. One with a report must fail, or else the report was about code that needs nothing.
 */
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "./support/packages.ts";
import { applyCodemod, runNode } from "./support/programs.ts";
import type { Trial } from "./support/trial.ts";

const FIXTURES = fileURLToPath(new URL("../../codemods/jest-to-vitest", import.meta.url));
const SUITES = ["modules.before.js", "functions.before.ts"];

const PACKAGES = [
  "jest@30.2.0",
  "@babel/core@7.29.21",
  "@babel/preset-env@7.29.20",
  "@babel/preset-typescript@7.29.17",
  "vitest@4.1.12",
  "vite@7.3.8",
];

const FILES: Readonly<Record<string, string>> = {
  "package.json": JSON.stringify({
    babel: {
      presets: [["@babel/preset-env", { targets: { node: "20" } }], "@babel/preset-typescript"],
    },
    jest: { testMatch: ["**/*.test.[jt]s"] },
  }),
  "client.js": "export default class Client {}",
  "settings.js": "export default { port: 80 };",
  "size.js": "export const size = 7;",
  "other.js": "export const twice = (n) => n * 2;",
  "old.cjs": "exports.n = 0;",
  "__snapshots__/snapshot.test.js.snap":
    "// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n\nexports[`a b 1`] = `1`;\n",
};

const inTest = (code: string): string => `test("a", async () => { ${code} });`;

/** Each passes under Jest. */
const REPORTED: Readonly<Record<string, string>> = {
  done: 'test("a", (done) => { done(); });',
  "done-in-each": 'test.each([[1]])("a", (n, done) => { done(); });',
  this: 'beforeEach(function () { this.n = 1; }); test("a", function () { expect(this.n).toBe(1); });',
  generator:
    'let ran; test("a", function* () { ran = yield Promise.resolve(1); }); test("b", () => expect(ran).toBe(1));',
  "hook-order": `let log = ""; afterEach(() => { log += 1; }); afterEach(() => { log += 2; });
    test("a", () => {}); test("b", () => expect(log).toBe("12"));`,
  virtual:
    'import { a } from "./none"; jest.mock("./none", () => ({ a: 1 }), { virtual: true }); test("a", () => expect(a).toBe(1));',
  require: `jest.mock("./old.cjs", () => ({ n: 1 })); ${inTest('expect(require("./old.cjs").n).toBe(1);')}`,
  "reset-modules": inTest(
    'require("./old.cjs").n++; jest.resetModules(); expect(require("./old.cjs").n).toBe(0);',
  ),
  "default-and-names": `import all, { size } from "./size"; jest.mock("./size", () => ({ size: 1 })); ${inTest("expect(all.size).toBe(size);")}`,
  "unknown-factory": `import one from "./size"; jest.mock("./size", () => Math.max(1)); ${inTest("expect(one).toBe(1);")}`,
  isolate: inTest("jest.isolateModules(() => {});"),
  replace: inTest('jest.replaceProperty({ a: 1 }, "a", 2);'),
  retry: `jest.retryTimes(1); ${inTest("")}`,
  "reset-all": `const one = jest.fn(() => 1); ${inTest("jest.resetAllMocks(); expect(one()).toBeUndefined();")}`,
  restore: inTest(
    "const one = jest.fn(() => 1); one.mockRestore(); expect(one()).toBeUndefined();",
  ),
  "class-value": inTest(
    "const A = jest.fn().mockReturnValue({ a: 1 }); expect(new A().a).toBe(1);",
  ),
  "package-spy": `import * as os from "node:os"; ${inTest('jest.spyOn(os, "hostname");')}`,
  legacy: inTest(
    "jest.useFakeTimers({ legacyFakeTimers: true }); expect(jest.isMockFunction(setTimeout)).toBe(true);",
  ),
  steps: inTest(`jest.useFakeTimers(); setTimeout(() => {}, 1); setTimeout(() => {}, 2);
    jest.advanceTimersToNextTimer(2); expect(jest.getTimerCount()).toBe(0);`),
  ticks: inTest(
    "jest.useFakeTimers(); const f = jest.fn(); process.nextTick(f); jest.runAllTicks(); expect(f).toHaveBeenCalled();",
  ),
  "array-of": inTest("expect([1]).toEqual(expect.arrayOf(1));"),
  "test-name": `describe("b", () => { ${inTest('expect(expect.getState().currentTestName).toBe("b a");')} });`,
  "error-snapshot": inTest(
    'expect(() => { throw new Error("a"); }).toThrowErrorMatchingInlineSnapshot(`"a"`);',
  ),
  snapshot: 'describe("a", () => { test("b", () => expect(1).toMatchSnapshot()); });',
};

interface Suite {
  readonly name: string;
  readonly status: string;
  readonly message: string;
  readonly assertionResults: readonly { status: string; failureMessages: string[] }[];
}

/** Both tools write this format. */
function suitesUnder(cwd: string, ...command: string[]): Map<string, Suite> {
  const { stderr } = runNode(cwd, ...command, "--outputFile=results.json");
  const path = join(cwd, "results.json");
  if (!fs.existsSync(path)) throw new Error(stderr);
  const suites: Suite[] = JSON.parse(fs.readFileSync(path, "utf8")).testResults;
  fs.rmSync(path);
  return new Map(suites.map((suite) => [basename(suite.name), suite]));
}

const passesIn = ({ assertionResults }: Suite): number =>
  assertionResults.filter(({ status }) => status === "passed").length;

const failuresIn = ({ message, assertionResults }: Suite): string =>
  [message, ...assertionResults.flatMap(({ failureMessages }) => failureMessages)].join("\n");

export default function judge(trial: Trial): void {
  const cwd = trial.copyOf(FIXTURES, install("jest-to-vitest", PACKAGES));
  for (const name of fs.readdirSync(FIXTURES)) {
    if (SUITES.includes(name))
      fs.renameSync(join(cwd, name), join(cwd, name.replace("before", "test")));
    else fs.rmSync(join(cwd, name));
  }
  fs.mkdirSync(join(cwd, "__snapshots__"));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(join(cwd, name), text);
  for (const [name, text] of Object.entries(REPORTED))
    fs.writeFileSync(join(cwd, `${name}.test.js`), text);

  const before = suitesUnder(cwd, "node_modules/jest/bin/jest.js", "--json", "--ci", "--runInBand");
  const results = applyCodemod(cwd, trial.codemod);
  // Without this, Vitest would write the snapshots that it does not find.
  process.env.CI = "true";
  const after = suitesUnder(
    cwd,
    "node_modules/vitest/vitest.mjs",
    "run",
    "--reporter=json",
    "--maxWorkers=1",
  );

  for (const [name, old] of [...before].sort()) {
    const now = after.get(name)!;
    const { reports } = results.find(({ path }) => path === name)!;
    const said = reports.map(({ message }) => message).join("\n");
    if (old.status === "failed") {
      trial.expect(false, `${name} passes under Jest`, failuresIn(old));
    } else if (name.split(".")[0] in REPORTED) {
      const holds = reports.length > 0 && now.status === "failed";
      trial.expect(holds, `${name} is reported, and fails as it is`, `${now.status}\n${said}`);
    } else {
      const holds = said === "" && now.status === "passed" && passesIn(now) === passesIn(old);
      trial.expect(
        holds,
        `${name}: ${passesIn(old)} tests pass under both`,
        said + failuresIn(now),
      );
    }
  }
  trial.expect(before.size === SUITES.length + Object.keys(REPORTED).length, "every suite has run");
}
