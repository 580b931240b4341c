import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { applyTo, outcomeOf, refusedWith } from "../support/projects.js";
import { typed } from "../support/typescript.js";

function logOf(fixture) {
  const text = readFileSync(new URL(`../../codemods/${fixture}/a.ts`, import.meta.url), "utf8");
  const lines = [];
  const log = (...values) => void lines.push(inspect(values, { depth: 5 }));
  runInNewContext(transformSync(text, { loader: "ts", format: "cjs" }).code, { log, module: {} });
  return lines;
}

test.each(["optional-chaining/typed", "nullish-coalescing/defaults", "prefer-includes/searches"])(
  "%s behaves as it did",
  (fixture) => {
    expect(logOf(`${fixture}.before`).length).toBeGreaterThan(10);
    expect(logOf(`${fixture}.after`)).toEqual(logOf(`${fixture}.before`));
  },
);

describe("rename-member", () => {
  const rename = (files, args, options) =>
    applyTo(typed(files), "rename-member", {
      args: { module: "a.ts", type: "A", from: "x", to: "y", ...args },
      ...options,
    });

  test.each([
    ["export class A { z = 1 }", {}, /^a.ts: `A` has no member `x`/],
    ["export class B { x = 1 }", {}, /^a.ts: has no class or interface `A`/],
    ["export class A { x = 1 }\nclass B extends A { y = 1 }", {}, /`B` already has a member `y`/],
    [
      "export class A extends Error { message = '' }",
      { from: "message" },
      /member in .*lib.es5.d.ts, which is not/,
    ],
    ["export class A { constructor(public x: 1, y: 1) {} }", {}, /^a.ts:1: .* has a variable `y`/],
    ["export class A { x = 1 }", { to: "a-b" }, /`a-b` is no name/],
  ])("refuses %j", async (code, args, message) => {
    expect(outcomeOf(await rename({ "a.ts": code }, args))).toEqual(refusedWith(message));
  });

  test("refuses if a use lies outside the paths", async () => {
    const files = {
      "a.ts": "export class A { x = 1 }",
      "b.ts": 'import { A } from "./a";\nnew A().x;',
    };
    expect(outcomeOf(await rename(files, {}, { paths: "a.ts" }))).toEqual(
      refusedWith(/^b.ts: would have to change, but lies outside/),
    );
  });

  test("follows attributes, JavaScript, accessors and a file with only a comment", async () => {
    const files = {
      "a.ts":
        "export interface A { x: number }\nexport class B implements A { get x() { return 1; } set x(_) {} static x = 1 }",
      "b.tsx":
        'import type { A } from "./a";\nconst C = ({ x }: A) => x;\nconst D = (_: { x: 1; z: 1 }) => 1;\n[<C x={1} />, <D x={1} z={1} />];',
      "c.js": '/** @param {import("./a").A} a */\nexport const f = (a) => a.x;',
      "d.ts": 'import type { A } from "./a";\n/** See {@link A.x}. */\nexport type E = A;',
    };
    expect((await rename(files)).changes).toEqual({
      "a.ts":
        "export interface A { y: number }\nexport class B implements A { get y() { return 1; } set y(_) {} static x = 1 }",
      "b.tsx": files["b.tsx"].replace("{ x }", "{ y: x }").replace("C x", "C y"),
      "c.js": files["c.js"].replace("a.x", "a.y"),
      "d.ts": files["d.ts"].replace("A.x", "A.y"),
    });
  });

  test.each([
    ["a.ts", "class A { #x = 1; f(a: A) { return #x in a && a.#x; } }\nexport {};", "#x"],
    ["a.ts", "export class A { static x() { return A.x; } }", "x"],
    [
      "a.js",
      "export class A { constructor() { this.x = 1; } f() { return this.x; } }\nnew A().x;",
      "x",
    ],
  ])("renames in %s: %j", async (module, code, from) => {
    const { changes } = await rename(
      { [module]: code },
      { module, from, to: from.replace("x", "y") },
    );
    expect(changes).toEqual({ [module]: code.replace(/\bx\b/g, "y") });
  });
});
