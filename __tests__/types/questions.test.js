/** Each line `ask(QUESTION, …); // ANSWER` is asked in one run, under each version of TypeScript. */
import { applyTo } from "../support/projects.js";
import { COMPILERS, installed, tsconfig } from "../support/typescript.js";

const RULES = `
  main = topdown(try(Ask))
  Ask: |[ ask($question, $code, $$$args) ]| -> |[ $result ]|
    where words := <map(name-of)> args
    where result := StringLiteral(<answer(|<name-of> question, words)> code)

  answer(|question, args) =
    switch !question
      case ?"has": test-of(has-type(|<Hd> args))
      case ?"may": test-of(may-be(|<Hd> args))
      case ?"in": test-of(type-defined-in(|<Hd> args, <last> args))
      case ?"member": test-of(member-of(|<Hd> args, <last> args))
      case ?"key": test-of(contains(is-named(|"get"); not(is(Identifier)); member-of(|<Hd> args, <last> args)))
      case ?"old": test-of(is-deprecated)
      case ?"falsy": falsy-values; separate-by(|" "); concat-strings
      case ?"quoted": test-of(has-type(|type|[ readonly Item[] ]|))
      case ?"built": test-of(<has-type(|"string")> |[ "new" ]|)
      case ?"text": type-text
    end
  test-of(s) = if s then !"yes" else !"no" end`;

const FILES = {
  "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }, { path: "lax" }] },
  "lib/tsconfig.json": tsconfig({ composite: true, outDir: "dist" }),
  "lib/store.ts": `
    export interface Item { id: number }
    export interface Store<T> { get(): T; /** @deprecated */ old?: T; fresh?: T }
    export class Base { size = 1; }
    export class Disk extends Base implements Store<string> { get() { return ""; } }
    /** @deprecated Use the other. */
    export function load(a: number): void;
    export function load(a: string): void;
    export function load(a: unknown) {}
    /** @deprecated */
    export const LIMIT = 1;`,
  "lib/index.ts": 'export { type Store as Shop } from "./store";',
  "node_modules/kit/package.json": { name: "kit", types: "index.d.ts" },
  "node_modules/kit/index.d.ts": 'export { Inner as Client } from "./inner";',
  "node_modules/kit/inner.d.ts": "export declare class Inner { send(): void }",
  "app/tsconfig.json": tsconfig(
    { allowJs: true, lib: ["es5", "es2015.collection"] },
    { references: [{ path: "../lib" }], exclude: ["left-out.ts"] },
  ),
  "app/main.ts": `\uFEFF// Offsets count UTF-16 units: é 😀
    import { type Item, type Store, Base, Disk, load, LIMIT } from "../lib/store";
    import { Client } from "kit";
    import { missing } from "nowhere";
    declare const loose: any, vague: unknown, items: Item[], either: string | number | null;
    declare const store: Store<number>, maybe: Store<number> | undefined, both: Store<1> | Map<1, 1>;
    ask("has", items, "readonly unknown[]"); // yes
    ask("has", items, "string[]"); // no
    ask("quoted", items); // yes
    ask("has", items[0], "Item"); // yes
    ask("has", new Map<string, Item>(), "Map<string, Item>"); // yes
    ask("has", store, "import('../lib').Shop<number>"); // yes
    ask("has", either, "string"); // no
    if (typeof either === "string") ask("has", either, "string"); // yes
    ask("has", loose, "string"); // undecided: \`loose\` has the type \`any\`
    ask("has", missing, "string"); // undecided: cannot resolve the type of \`missing\`
    ask("has", items, "Nothing[]"); // undecided: \`Nothing[]\` is no type in this file
    ask("built", items); // undecided: a rule has built this node
    function inner<T extends string>(list: T[], one: T) {
      interface Item { name: string }
      ask("has", items[0], "Item"); // no
      ask("quoted", items); // no
      ask("has", list, "T[]"); // yes
      ask("may", one, "string"); // yes
    }
    ask("may", either, "null"); // yes
    ask("may", either, "boolean | object"); // no
    ask("may", vague, "string"); // undecided: may be anything
    ask("falsy", either); // null 0 NaN ""
    ask("falsy", null! as "a" | 1 | true | Item | undefined); // undefined
    ask("falsy", null! as (string & { brand: 1 }) | boolean); // false ""
    ask("falsy", null! as { length: number } | \`a\${string}\`); // ""
    ask("in", store, "lib/store.ts", "Store"); // yes
    ask("in", store, "lib/index.ts", "Shop"); // yes
    ask("in", maybe, "lib/store.ts", "Store"); // no
    ask("in", new Disk(), "lib/store.ts", "Base"); // yes
    ask("in", Disk, "lib/store.ts", "Base"); // no
    ask("in", new Base(), "lib/store.ts", "Disk"); // no
    ask("in", new Client(), "kit", "Client"); // yes
    ask("in", items, "globalThis", "Array"); // yes
    ask("in", [1, 2] as const, "globalThis", "ReadonlyArray"); // yes
    ask("in", store, "lib/stor.ts", "Store"); // undecided: there is no file lib/stor.ts
    ask("in", store, "lib/store.ts", "Stor"); // undecided: has no class or interface \`Stor\`
    ask("in", store, "kitt", "Client"); // undecided: kitt is no file, nor a package
    ask("member", store.get, "lib/store.ts", "Store"); // yes
    ask("member", maybe?.["get"], "lib/store.ts", "Store"); // yes
    ask("member", new Disk().get, "lib/store.ts", "Store"); // yes
    ask("member", new Map().get, "lib/store.ts", "Store"); // no
    ask("member", new Disk().size, "lib/store.ts", "Disk"); // yes
    ask("member", new Base().size, "lib/store.ts", "Disk"); // no
    ask("member", new Client().send, "kit", "Client"); // yes
    ask("member", both.get, "lib/store.ts", "Store"); // undecided: only part of
    ask("member", loose.get, "lib/store.ts", "Store"); // undecided: \`loose\` has the type \`any\`
    ask("key", { get: () => 1 } satisfies Store<number>, "lib/store.ts", "Store"); // yes
    ask("key", { get: () => 1 }, "lib/store.ts", "Store"); // no
    ask("key", ({ get }: Store<1>) => 1, "lib/store.ts", "Store"); // yes
    ask("old", load(1)); // yes
    ask("old", load("a")); // no
    ask("old", load); // no
    ask("old", LIMIT); // yes
    ask("old", store.old); // yes
    ask("old", store.fresh); // no
    ask("old", "".substr(1)); // yes
    ask("old", loose.old); // undecided: \`loose\` has the type \`any\`
    ask("text", items); // Item[]`,
  "app/plain.js": `
    /** @param {string[]} names @param {import("../lib/store").Item | null} item */
    export function f(names, item, untyped) {
      ask("has", names, "readonly unknown[]"); // yes
      ask("may", item, "{ id: number }"); // yes
      ask("may", untyped, "string"); // undecided: \`untyped\` has the type \`any\`
    }`,
  "app/left-out.ts": 'ask("text", [1].pop()); // number | undefined',
  "app/View.vue":
    '<script lang="ts">\nask("text", 1); // undecided: does not read this kind of file\n</script>',
  "lax/tsconfig.json": tsconfig({ strict: false }),
  "lax/a.ts": `
    ask("text", [1].pop()); // number
    ask("may", [1].pop(), "undefined"); // undecided: without \`strictNullChecks\``,
};

test.each(COMPILERS)("the answers of %s", async (compiler) => {
  const { changes, errors, reports } = await applyTo({ ...FILES, ...installed(compiler) }, RULES, {
    extensions: ["vue"],
  });
  expect(errors).toEqual([]);
  const wrong = [];
  let asked = 0;
  for (const [path, text] of Object.entries(FILES)) {
    const after = changes[path]?.split("\n") ?? [];
    for (const [index, line] of String(text).split("\n").entries()) {
      const [, wanted] = /ask\(.*; \/\/ (.*)/.exec(line) ?? [];
      if (wanted === undefined) continue;
      asked++;
      const report = reports.find((each) => each.startsWith(`${path}:${index + 1}:`));
      const [, literal] = /^\s*(?:if \(.*\) )?\(?(["'].*["'])\)?; \/\//.exec(after[index]) ?? [];
      const given = report ?? literal?.slice(1, -1).replaceAll("\\", "");
      const [, reason] = /^undecided: (.*)/.exec(wanted) ?? [];
      if (reason ? !report?.includes(reason) : given !== wanted)
        wrong.push(`${line.trim()} GAVE ${given}`);
    }
  }
  expect(wrong).toEqual([]);
  expect(asked).toBeGreaterThan(60);
});
