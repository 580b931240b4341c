import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import { reports, rewrites, transformed } from "../support/codemods.js";

const require = createRequire(import.meta.url);
const manual = readFileSync("docs/codemods/jest-to-vitest.md", "utf8");

/** By name, the fate that the table under a heading of the manual gives. */
function fatesUnder(heading) {
  const section = manual.split(`\n### ${heading}\n`)[1].split("\n#")[0];
  const rows = [...section.matchAll(/^\| (same|converted|reported) \| (.*?) \|/gm)];
  return new Map(rows.flatMap(([, fate, names]) => names.match(/\w+/g).map((name) => [name, fate])));
}

/** The public members of an interface, a type or a namespace in the declarations of an installed package. */
function membersOf(name, declared) {
  const path = join(dirname(require.resolve(`${name}/package.json`)), "build/index.d.ts");
  const ast = parse(readFileSync(path, "utf8"), { sourceType: "module", plugins: [["typescript", { dts: true }]] });
  const names = [];
  traverseFast(ast, (node) => {
    if (node.id?.name !== declared || node.type === "VariableDeclarator") return;
    const members = node.body?.body ?? (node.typeAnnotation.types?.[0] ?? node.typeAnnotation).members;
    for (const member of members) names.push((member.key ?? (member.declaration ?? member).id)?.name);
  });
  return names.filter((each) => each !== undefined && !each.startsWith("_"));
}

test.each([
  ["The `jest` object", "@jest/environment", "Jest"],
  ["Options of fake timers", "@jest/types", "FakeTimersConfig"],
  ["Mock functions", "jest-mock", "MockInstance"],
  ["Mock functions", "jest-mock", "MockFunctionState"],
  ["Types", "@jest/globals", "jest"],
  ["Globals", "@jest/types", "TestFrameworkGlobals"],
  ["Globals", "@jest/types", "It"],
  ["Globals", "@jest/types", "ItBase"],
  ["Globals", "@jest/types", "ItConcurrent"],
  ["`expect`", "expect", "Matchers"],
  ["`expect`", "expect", "AsymmetricMatchers"],
  ["`expect`", "expect", "BaseExpect"],
  ["`expect`", "jest-snapshot", "SnapshotMatchers"],
])("the manual's %s has all that %s declares in %s", (heading, name, declared) => {
  const members = membersOf(name, declared);
  expect(members).not.toEqual([]);
  expect(members.filter((each) => !fatesUnder(heading).has(each))).toEqual([]);
});

test.each([
  ["The `jest` object", (name) => `jest.${name}(${argumentsFor(name)})`],
  ["Options of fake timers", (name) => `jest.useFakeTimers({ ${name}: ${name === "doNotFake" ? "[]" : 1} })`],
  ["Types", (name) => `let a: jest.${name}<A>`],
])("the manual's %s says what happens", (heading, codeFor) => {
  const fateOf = (name) => {
    const { code, reports } = transformed("jest-to-vitest", "a.ts", codeFor(name));
    const isSame = code.endsWith(codeFor(name).replace("jest.", heading === "Types" ? "" : "vi."));
    return reports.length > 0 ? "reported" : isSame ? "same" : "converted";
  };
  const fates = fatesUnder(heading);
  expect(new Map([...fates.keys()].map((name) => [name, fateOf(name)]))).toEqual(fates);
});

function argumentsFor(name) {
  if (name === "setMock") return '"a", {}';
  return /^now|NextTimer|FakeTimers/.test(name) ? "" : '"a"';
}

test("each option of Jest's configuration is reported with what to do", () => {
  const options = Object.keys(require("@jest/schemas").InitialOptions.properties);
  const config = `module.exports = { ${options.join(", ")} };`;
  const { changed, reports } = transformed("jest-to-vitest", "jest.config.js", config);
  expect(changed).toBe(false);
  expect(reports.map(({ message }) => /^`(\w+)` in .*: ./.exec(message)[1])).toEqual(options);
});

rewrites("jest-to-vitest", "a.js", [
  ['import test from "ava"; test("a", (t) => {});'],
  ['describe("a", () => { before(f); it("b", (done) => done()); });'],
  [
    'const { test, jest } = require("@jest/globals");\ntest("a", () => jest.fn());',
    'import { test, vi } from "vitest";\ntest("a", () => vi.fn());',
  ],
  [
    'import { jest as j, xit } from "@jest/globals";\nxit("a", () => j["fn"]());',
    'import { vi, it } from "vitest";\nit.skip("a", () => vi["fn"]());',
  ],
  ['import "@testing-library/jest-dom";', 'import "@testing-library/jest-dom/vitest";'],
  ["jest?.fn();", 'import { vi } from "vitest";\nvi?.fn();'],
  ['jest.mock("a", () => {});', 'import { vi } from "vitest";\nvi.mock("a", () => ({}));'],
  ["jest.mock(name);", 'import { vi } from "vitest";\nvi.doMock(name);'],
  [
    "const Row = jest.fn(() => <tr />), Size = jest.fn(() => 1);",
    'import { vi } from "vitest";\nconst Row = vi.fn(() => <tr />), Size = vi.fn(() => 1);',
  ],
  [
    "beforeEach(() => (n = 0));\nbeforeEach(() => connect());",
    'import { beforeEach } from "vitest";\nbeforeEach(() => (n = 0));\nbeforeEach(() => connect());',
  ],
]);

reports("jest-to-vitest", "a.ts", [
  ['it.each([[1, 2]])("a", (a, b) => {}); it.each(rows)("a", (a, b, c) => {});'],
  ['it.concurrent.only("a", (done) => {});', "`done`"],
  ['function check(done) {} it("a", check);', "`done`"],
  ['it.concurrent("a", async () => { expect.assertions(1); });', "concurrent"],
  ['it("a", () => { jest.setTimeout(1); });', "before the tests are declared"],
  ['it("a", async () => { await import("./a"); jest.mock("./a"); });', "move it up"],
  ['jest.mock("a"); jest.mock("b"); const c = require("./c");', "does not see this file's mocks"],
  ['jest.mock("a", () => require("./a.mock"));', "needs an object of exports"],
  ["jest.useFakeTimers(options);", "cannot be read"],
  ['const f = () => jest.mock("a").mock("b");', "a statement of its own"],
  ["const { fn } = jest;", "used here as a value"],
  ["declare global { namespace jest { interface Matchers<R> {} } }", "declare module"],
  ['it("a", () => fail());', "expect.unreachable"],
  ["export const stop = () => fail();"],
  ['import { render } from "@testing-library/react"; it("a", () => render());', "cleans up"],
  ['it("a", () => expect(1).toMatchSnapshot());'],
  ['it("a", () => { jest.spyOn(a, "b"); }); afterEach(() => jest.resetAllMocks());'],
  ['const mockA = 1; jest.mock("a", () => ({ mockA }));'],
]);
