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
  test("knows what stands in the way", async () => {
    const files = typed({
      "a.ts": `
        export class A { x = 1; used = 1 }
        class B extends A { y = 1 }
        export interface Free { x: 1 }
        export class Fault extends Error { message = "" }`,
      "b.ts": 'import { A } from "./a";\nnew A().used;',
    });
    const rules = `
      why(|type, from) = (member-rename-obstacle(|"a.ts", type, from, "y") => (path, why); !$[[path]: [why]]) <+ !"none"
      main = where(<map(\\ (type, from) -> <why(|type, from); debug> \\)>
        [("A", "z"), ("C", "x"), ("A", "x"), ("Fault", "message"), ("A", "used"), ("Free", "x")])`;
    const { results } = await applyTo(files, rules, { paths: "a.ts" });
    expect(results[0].log.trim().split("\n")).toEqual(
      [
        "a.ts: `A` has no member `z`",
        "a.ts: has no class or interface `C`",
        "a.ts: `B` already has a member `y`",
        "lib.es5.d.ts, which is not the project's",
        "b.ts: would have to change, but lies outside",
        "none",
      ].map((part) => expect.stringContaining(part)),
    );
  });

  test.each([
    ["y", /^a.ts:1: .* has a variable `y`/],
    ["z", /^a.ts:2: the run would add a type error: TS2741/],
    ["a-b", /`a-b` is no name/],
  ])("refuses to rename a parameter to %s", async (to, message) => {
    const files = typed({
      "a.ts":
        "export class A { constructor(public x: 1, y: 1) {} }\ntype Has<T extends { x: 1 }> = T; export type B = Has<A>;",
    });
    const args = { module: "a.ts", type: "A", from: "x", to };
    expect(outcomeOf(await applyTo(files, "rename-member", { args }))).toEqual(
      refusedWith(message),
    );
  });

  test("follows attributes, JavaScript, accessors, comments, and private and static members", async () => {
    const files = {
      "a.ts":
        "export interface A { x: number }\nexport class B implements A { get x() { return 1; } set x(_) {} static x = 1 }",
      "b.tsx":
        'import type { A } from "./a";\nconst C = ({ x }: A) => x;\nconst D = (_: { x: 1; z: 1 }) => 1;\n[<C x={1} />, <D x={1} z={1} />];',
      "c.js": '/** @param {import("./a").A} a */\nexport const f = (a) => a.x;',
      "d.ts": 'import type { A } from "./a";\n/** See {@link A.x}. */\nexport type E = A;',
      "e.ts":
        "class P { #x = 1; f(p: P) { return #x in p && p.#x; } }\nexport class S { static x() { return S.x; } }",
      "f.js": "export class J { constructor() { this.x = 1; } f() { return this.x; } }\nnew J().x;",
      "g.vue": "<template>\n<p>{{ a.x }}</p></template>",
    };
    const rules = `
      imports rename-member
      main = rename-member(|"a.ts", "A", "x", "y"); rename-member(|"e.ts", "P", "#x", "#y")
        ; rename-member(|"e.ts", "S", "x", "y"); rename-member(|"f.js", "J", "x", "y")`;
    const { changes, reports } = await applyTo(typed(files), rules);
    expect(changes).toEqual({
      "a.ts": files["a.ts"].replace(/(?<!static )\bx\b/g, "y"),
      "b.tsx": files["b.tsx"].replace("{ x }", "{ y: x }").replace("C x", "C y"),
      ...Object.fromEntries(
        ["c.js", "d.ts", "e.ts", "f.js"].map((path) => [path, files[path].replace(/\bx\b/g, "y")]),
      ),
    });
    expect(reports).toContainEqual(
      expect.stringMatching(/^g.vue:2: not renamed, though it may be `A.x`/),
    );
  });
});
