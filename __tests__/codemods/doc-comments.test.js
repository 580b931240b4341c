import { compile } from "../../src/index.ts";
import { rewrites } from "../support/codemods.js";

/** In each row, `§` is a name that follows the rename, and every `A` stays. */
function renames(rows) {
  const row = (code) => [code.replaceAll("§", "A"), code.replaceAll("§", "B")];
  rewrites("rename-symbol from=A to=B", "a.js", rows.map(row));
}

renames([
  "class § {}\n/** An A. See {@link §}, {@link §#x} and {@link geo.A}. */ f(); // A",
  'class § {}\n/** @type {§ | AA | "A" | { A: § } | import("./a").A | Array<typeof §>} */ f();',
  "class § {}\n/** @extends § */ class C extends § {}",
  "class § {}\n/** @template A\n * @param {A} p */ function f(p) {}",
  "class § {}\nfunction f() { class A {} /** @type {A} */ let a; }\nf(/** @type {§} */ (c));",
  "/** @param {A} § the first\n * @param [§.x] */\nexport const f = (§) => §;",
]);

rewrites("rename-symbol from=object to=thing", "a.js", [
  ["/** @param {object} object */ function f(object) {}", "/** @param {object} thing */ function f(thing) {}"],
]);

test("a doc comment follows two renames, and code that has moved", () => {
  const rules = `
    imports rename-symbol
    Swap: |[ both($a, $b) ]| -> |[ both($b, $a) ]|
    main = rename-symbol(|"A", "B"); rename-symbol(|"B", "C"); bottomup(try(Swap))`;
  const [first, second] = ["() => { /** @type {§} */ let a; }", "() => { /** @type {§[]} */ let b; }"];
  const before = `class § {} both(${first}, ${second});`.replaceAll("§", "A");
  const after = `class § {} both(${second}, ${first});`.replaceAll("§", "C");
  expect(compile(rules).transform(before).code).toBe(after);
});

rewrites("move-import from=m.js to=n", "a.js", [
  [
    '/** @type {import("m.js").A | import("m-js")} */ let a;\n/** @import { B } from \'m.js\' */',
    '/** @type {import("n").A | import("m-js")} */ let a;\n/** @import { B } from \'n\' */',
  ],
]);

rewrites("move-import name=A from=m to=n", "a.js", [
  ['/** @type {import("m").A | import("m").AA} */', '/** @type {import("n").A | import("m").AA} */'],
]);

test("replace-in-comments leaves a comment that the new text would end", () => {
  const codemod = compile('main = replace-in-comments(|"TODO", "a */ b")');
  expect(codemod.transform('/* TODO */ f("TODO"); // TODO').code).toBe('/* TODO */ f("TODO"); // a */ b');
});
