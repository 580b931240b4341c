import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { compileRewrite } from "../../src/engine/index.ts";
import { Pruner } from "../../src/engine/shortcuts/pruning.ts";
import { passNeedsOf } from "../../src/engine/shortcuts/triggers.ts";
import { parseSource } from "../../src/javascript/index.ts";
import { loadWithJavaScript } from "../../src/rules/load.ts";
import { traversalKey, traversalsIn } from "../../src/rules/session/passes.ts";
import { ARGS, passes, smallFiles } from "../support/conditional-rules.js";
import { DISK, rulesOptions } from "../support/javascript.js";

function outcomes(processor, path, text, args = ARGS) {
  return [false, true].map((whole) => processor.process(path, text, { whole, args }));
}

describe("a traversal", () => {
  test("passes over the code that lacks its clues, also after a change", () => {
    const text = "function a() { f(1); }\nfunction b() { g(1); }\nfunction c() { h(1); }";
    const rules = `main = both(F, G)
      both(first, second) = bottomup(try(first)); topdown(try(second))
      F: |[ f($x) ]| -> |[ k($x) ]| where <is(NumericLiteral)> x
      G: |[ g($x) ]| -> |[ k($x) ]|`;
    const source = parseSource("a.js", text);
    const loaded = loadWithJavaScript(rulesOptions(rules));
    const [first, second] = [...traversalsIn(loaded.clauses).values()].flat().map(traversalKey);
    const pruning = new Pruner(passNeedsOf(loaded, {})).for(source);
    const visited = (key, isAsRead) => source.program.body.map(pruning("main", key, isAsRead));
    expect(visited(first, true)).toEqual([true, false, false]);
    expect(visited(second, false)).toEqual([false, true, false]);
  });

  test.each([
    [
      "sees what an earlier pass has put around old code",
      `main = bottomup(try(Wrap)); topdown(try(?|[ f() ]|; inside(is-named(|"added")); report(|"hit")))
      Wrap: |[ if (a) $body; ]| -> |[ function added() { $body; } ]|`,
      "if (a) f();",
    ],
    [
      "sees what it has put around old code itself",
      `main = topdown(try(Wrap <+ ?|[ f() ]|; inside(is-named(|"added")); report(|"hit")))
      Wrap: |[ if (a) $body; ]| -> |[ function added() { $body; } ]|`,
      "if (a) g(f());",
    ],
    [
      "sees a global that is about to be imported",
      `main = topdown(try(?|[ f ]|; import-global(|$[l[<!"ib">]])))
        ; topdown(try(resolves-to(|"lib", "f"); report(|"hit")))`,
      "f();",
    ],
    [
      "goes on where the strategy binds a variable",
      'main = topdown(try(?|[ f($x) ]|)); if <?x> "a" then id else report(|"hit") end',
      "f(1);",
    ],
    [
      "is not taken for another use of the same definition",
      `main = each(?|[ a ]|); where(<report(|"first")> <id>); each(?|[ f ]|)
      each(s) = topdown(try(s; report(|"hit")))`,
      "f();",
    ],
    [
      "finds a node by its parent's name, through a recursion",
      `main = topdown(try(is(NumericLiteral); where(below-f); report(|"hit")))
      below-f = is-named(|"f") <+ parent; below-f`,
      "function f() { g(1); }",
    ],
    [
      "finds a decorator that stands outside its node",
      'main = topdown(try(?|[ inject ]|; report(|"hit")))',
      "class A { m(@inject a = 1) {} }",
    ],
  ])("%s", (_, rules, text) => {
    const [pruned, whole] = outcomes(compileRewrite(rulesOptions(rules)), "a.ts", text);
    expect(whole.notes.map(({ message }) => message)).toContain("hit");
    expect(pruned).toEqual(whole);
  });
});

test("random passes do the same whether or not they pass over code", () => {
  const files = fc.sample(fc.array(smallFiles, { minLength: 3, maxLength: 3 }), {
    seed: 23,
    numRuns: 200,
  });
  let acted = 0;
  fc.sample(passes, { seed: 23, numRuns: 80 }).forEach((rules, index) => {
    const processor = compileRewrite(rulesOptions(rules));
    for (const parts of files.slice(index, index + 6)) {
      const text = parts.map(([, lines]) => lines).join("\n");
      const [pruned, whole] = outcomes(processor, "a.js", text);
      expect([rules, text, pruned]).toEqual([rules, text, whole]);
      if (whole.edits?.length + whole.notes.length > 0) acted++;
    }
  });
  expect(acted).toBeGreaterThan(130);
});

describe("the fixtures come out the same when the passes leave code out, for", () => {
  const folder = fileURLToPath(new URL("../../codemods/", import.meta.url));
  const NAMES = "express-5 jest-to-vitest node-deprecations react-19 tanstack-query-5 zod-4";
  test.each(NAMES.split(" "))("%s", (name) => {
    const path = `${folder}${name}.str`;
    const main = { path, text: DISK.read(path) };
    const processor = compileRewrite({ main, files: DISK, bundledFolder: folder });
    const fixtures = readdirSync(folder + name).filter((each) => /\.before\.\w+$/.test(each));
    expect(fixtures).not.toEqual([]);
    for (const file of fixtures) {
      const [pruned, whole] = outcomes(processor, file, DISK.read(`${folder}${name}/${file}`), {});
      expect([file, pruned]).toEqual([file, whole]);
    }
  });
});
