import { applyTo, outcomeOf, refusedWith } from "../support/projects.js";

const rename = (files, { module = "m.ts", from = "old", to = "now", ...options } = {}) =>
  applyTo(files, "rename-export", { args: { module, from, to }, ...options });

/** `§` is the name that changes. */
const named = (code, name) => code.replaceAll("§", name);

async function expectRenamed(files, options) {
  const all = (name) => Object.entries(files).map(([path, code]) => [path, named(code, name)]);
  const run = await rename(Object.fromEntries(all("old")), options);
  const changes = Object.fromEntries(all("now").filter(([path]) => files[path].includes("§")));
  expect({ ...outcomeOf(run), reports: run.reports }).toEqual({ changes, errors: [], reports: [] });
}

test.each([
  "export function §(a: 1): void;\nexport function §(a) { §(a); }",
  "export type § = 1;\nexport const § = 1;\nexport declare namespace § { type A = §; }",
  "const § = 1;\nexport { §, § as other };\nexport default §;",
  "const own = 1, now = 2;\nexport { own as § };",
  "export const { a: §, b } = c;",
  "@sealed export class § { m(old) { return old; } }",
])("in the module: %s", (code) =>
  expectRenamed({ "m.ts": code, "u.ts": 'import { § } from "./m";\n§;' }),
);

test.each([
  'import * as m from "./m";\nm.§; m?.§; m["§"]; (m as any).§; let t: m.§, u: (typeof m)["§"]; <m.§ />; ((m) => m.old)();',
  'import * as m from "./m";\nconst { § } = m, { §: b = 1 } = m;\n§(b);',
  'import { ns } from "./barrel";\nimport * as all from "./barrel";\nns.§; all.ns.§; all.§; all.alias;',
  'import { alias as old, § as b } from "./barrel";\nold(b);',
  'import { type § } from "./m";\nexport { § };',
  'let t: import("./m").§.Inner, u: typeof import("./m").§;',
  'import m = require("./m");\nimport x = m.§;',
  'const { § } = await import("./m");\n§((await import("./m")).§);\nexport {};',
  'import("./m").then((m) => m.§);\nimport("./m").then(({ § }) => §);',
  'function f() { const m = require("./m"); m.§; const § = require("./m").§; }',
  'import * as m from "./m";\nvi.spyOn(m, "§");\nvi.mock("./m", () => ({ §: vi.fn(), a: { old: 1 } }));',
  'export {};\ndeclare module "./m" { interface § { a: §; old: 1 } }',
])("in an importer: %s", (code) =>
  expectRenamed({
    "m.ts": "export class § {}",
    "barrel.ts":
      'export * from "./m";\nexport * as ns from "./m";\nexport { § as alias } from "./m";',
    "u.tsx": code,
  }),
);

test.each([
  "exports.§ = () => exports.§;",
  "function §() {}\nmodule.exports = { §, other: 1 };",
  "function §() {}\nmodule.exports.§ = §;",
  "module.exports = { §() {} };",
])("in CommonJS: %s", (code) =>
  expectRenamed(
    {
      "m.js": code,
      "m.d.ts": "export declare function §(): void;",
      "index.js": 'module.exports = { ...require("./m") };',
      "u.js": 'const { § } = require("./index");\n§();',
      "v.mjs": 'import m from "./m.js";\nm.§();',
    },
    { module: "m.js" },
  ),
);

test("a name that has been an alias on the way stays", () =>
  expectRenamed({
    "m.ts": "export const § = 1;",
    "a.ts": 'export { § as mid } from "./m";',
    "b.ts": 'export { mid as old } from "./a";',
    "u.ts": 'import { old } from "./b";\nold;',
  }));

test("where the new name is taken, the old one becomes the alias", async () => {
  const { changes } = await rename({
    "m.ts": "export let old;",
    "u.ts": 'import { old } from "./m";\n(now) => old;\nexport { old };',
  });
  expect(changes["u.ts"]).toBe(
    'import { now as old } from "./m";\n(now) => old;\nexport { old as now };',
  );
});

test("a barrel's own export is renamed in the barrel", async () => {
  const { changes } = await rename({
    "m.ts": 'export { old } from "./a";',
    "a.ts": "export let old;",
    "u.ts": 'import { old } from "./m";',
  });
  expect(changes).toEqual({
    "m.ts": 'export { old as now } from "./a";',
    "u.ts": 'import { now } from "./m";',
  });
});

test("what cannot be followed is reported", async () => {
  const { reports, errors } = await rename({
    "m.ts": "export let old, other;",
    "u.ts": 'import * as m from "./m";\nuse(m);\nm[key];\nconst { ...rest } = m;\nm.other;',
    "v.js":
      'lazy(() => import("./m"));\nimport(`./${name}`);\n/** @type {import("./m").old} */\nlet a;',
  });
  expect(errors).toEqual([]);
  expect(reports.map((line) => line.split(": ")[0]).sort()).toEqual([
    "u.ts:2",
    "u.ts:3",
    "u.ts:4",
    "v.js:1",
    "v.js:2",
    "v.js:3",
  ]);
});

test.each([
  [{}, { module: "none.ts" }, /^none.ts: is no source file/],
  [{}, { from: "absent" }, /^m.ts: does not export `absent`/],
  [{}, { to: "a-b" }, /no name/],
  [{ "m.ts": "export let old, now;" }, {}, /^m.ts: already exports `now`/],
  [
    { "m.ts": "let now;\nexport let old;" },
    {},
    /^m.ts:2: `old` cannot be renamed: `now` is already declared/,
  ],
  [{ "b.ts": 'export * from "./m";\nexport let now;' }, {}, /^b.ts: already exports `now`/],
  [{ "b.ts": 'export * from "./m";' }, { module: "b.ts" }, /^b.ts: .*export \*.*rename it in m.ts/],
  [{ "u.ts": "" }, { paths: "u.ts" }, /^m.ts: would have to change, but lies outside the paths/],
  [
    { "u.ts": 'import * as m from "./m";\nm.old;' },
    { paths: "m.ts" },
    /^u.ts:2: .*outside the paths/,
  ],
  [
    { "b.ts": 'export * from "./m";', "u.ts": 'import { old } from "./b";' },
    { paths: "m.ts" },
    /^u.ts:1: .*outside the paths/,
  ],
  [
    { "u.ts": '// stramod-ignore\nimport { old } from "./m";' },
    {},
    /^u.ts:2: `old` from ".\/m" would lead nowhere/,
  ],
  [{ "u.ts": 'import { old } from "./m";\nlet let;' }, {}, /^u.ts:2: /],
])("with %j and %j it is refused", async (files, options, cause) => {
  expect(outcomeOf(await rename({ "m.ts": "export let old;", ...files }, options))).toEqual(
    refusedWith(cause),
  );
});
