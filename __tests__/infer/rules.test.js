/** What `inferRules` makes of edits. A rule is judged by what it does to code that it has not seen. */
import fc from "fast-check";
import { compileRewrite, inferRules } from "../../src/engine/index.ts";
import { applyEdits } from "../../src/javascript/index.ts";
import { checkRules } from "../../src/rules/index.ts";

const optionsFor = (text) => ({ main: { path: "rules.str", text }, files: {} });
const infer = (before, after, path = "a.tsx") => inferRules([{ path, before, after }]);

function rewrite(rules, code, path = "b.tsx") {
  const outcome = compileRewrite(optionsFor(rules)).process(path, code);
  expect(outcome.failure).toBeUndefined();
  return applyEdits(code, outcome.edits);
}

const textsOf = (spans, text) => spans.map(({ start, end }) => text.slice(start, end));

// prettier-ignore
test.each([
  ["code that moves is a hole", "y = Math.pow(1 + r, n);", "y = (1 + r) ** n;", "Math.pow(a, 2);", "a ** 2;"],
  ["a global that is hidden", "Math.pow(a, b);", "a ** b;", "(Math) => Math.pow(a, 2);", "(Math) => Math.pow(a, 2);"],
  ["lists of two lengths", "console.log(a); console.log(b, c);", "log.info(a); log.info(b, c);", "console.log(1, 2, 3);", "log.info(1, 2, 3);"],
  ["lists of one length", "s.substr(1); t.substr(n);", "s.slice(1); t.slice(n);", "u.substr(2); u.substr(1, 2);", "u.slice(2); u.substr(1, 2);"],
  ["an added argument", "parseInt(s);", "parseInt(s, 10);", "parseInt(a.b); f(a);", "parseInt(a.b, 10); f(a);"],
  ["code that moves along a chain", "a.map(f).flat();", "a.flatMap(f);", "b.c.map(g).flat();", "b.c.flatMap(g);"],
  ["a hole that stands twice", "x = a && a.b;", "x = a?.b;", "f(c && c.d, c && e.d);", "f(c?.d, c && e.d);"],
  ["a hole inside kept code", "a.f.apply(a, xs);", "a.f(...xs);", "b.g.apply(b, c); b.g.apply(d, c);", "b.g(...c); b.g.apply(d, c);"],
  ["a number in an idiom", "x = a[a.length - 1];", "x = a.at(-1);", "b[b.length - 1]; b[b.length - n];", "b.at(-1); b[b.length - n];"],
  ["deleted statements", "console.debug(1); a(); console.debug(b, c);", "a();", "go();\nconsole.debug();\n", "go();\n"],
  ["an added statement", "const a = open(p);", "const a = open(p); track(a);", "const b = open(1);\n", "const b = open(1);\ntrack(b);\n"],
  ["a statement added to each function", "function f() { a(); } function g() { b(); }", "function f() { t(); a(); } function g() { t(); b(); }", "function h(x) { c(); }", "function h(x) { t(); c(); }"],
  ["two statements joined", "function f() { const a = 1; return a; }", "function f() { return 1; }", "() => { const b = g(); return b; };", "() => { return g(); };"],
  ["a block unwrapped", 'if (on("x")) { a(); b(); } else c();\nq();\nif (on("x")) { d(); } else { e(); }', "a(); b();\nq();\nd();", 'if (on("x")) { k(); } else m();', "k();"],
  ["a callback that becomes a loop", "xs.forEach((x) => { use(x); });", "for (const x of xs) { use(x); }", "a.forEach((b) => { go(b); });", "for (const b of a) { go(b); }"],
  ["a key", "get(u, { wait: 5, x });", "get(u, { timeout: 5, x });", "get(v, { y, wait: n }); f({ wait: 1 });", "get(v, { y, timeout: n }); f({ wait: 1 });"],
  ["a key in two spellings", 'get({ wait: 5 }); get({ a, "wait": 6 });', 'get({ ms: 5 }); get({ a, "ms": 6 });', "get?.({ wait: 1, b });", "get?.({ ms: 1, b });"],
  ["an attribute", '<B a kind="x">t</B>;', '<B a variant="x">t</B>;', "<B kind={k} />; <C kind />;", "<B variant={k} />; <C kind />;"],
  ["an added attribute", "<img src={a} />;", '<img src={a} alt="" />;', '<img b />; <img alt="c" />;', '<img b alt="" />; <img alt="c" />;'],
  ["two attributes of one element", "<B a b />; <B a />; <B b />;", "<B x y />; <B x />; <B y />;", "<B b c a />;", "<B y c x />;"],
  ["a type", "let a: Array<string>;", "let a: string[];", "let b: Array<A | B>;", "let b: (A | B)[];"],
  ["type arguments that are kept", "cell<A>(x);", "signal<A>(x);", "cell(1); cell<B>(2);", "signal(1); signal<B>(2);"],
  ["a method", "class A { mount() { a(); } }", "class A { start() { a(); } }", "class B { mount(x) {} other() {} }", "class B { start(x) {} other() {} }"],
  ["a keyword, where it is safe", "var a = 1;", "const a = 1;", "var b = 2; var c = 3; c++;", "const b = 2; var c = 3; c++;"],
  ["an arrow, where it is safe", "f(function (x) { g(x); });", "f((x) => { g(x); });", "f(function () { a; }, function () { this; });", "f(() => { a; }, function () { this; });"],
  ["await, and the async that it needs", "t(() => { flush(); }); t(() => { go(); }); t(() => { a(); flush(); });", "t(async () => { await flush(); }); t(() => { go(); }); t(async () => { a(); await flush(); });", "t(() => { flush(); }); t(() => { b(); });", "t(async () => { await flush(); }); t(() => { b(); });"],
  ["an edit inside another", "Math.pow(Math.pow(a, 2), 3); Math.pow(c, d);", "(a ** 2) ** 3; c ** d;", "Math.pow(x, y);", "x ** y;"],
  ["a variable with its uses", "try {} catch (e) { f(e); }", "try {} catch (error) { f(error); }", "try {} catch (e) { g({ e }); } (e) => e;", "try {} catch (error) { g({ e: error }); } (e) => e;"],
  ["a name that looks like a hole", "f(a);", "$f(a);", "f(1);", "$f(1);"],
  ["an import, under any name", 'import { get as load } from "old";\nload(a);', 'import { api } from "new";\napi.get(a);', 'import * as o from "old";\no.get(1);\nget(2);\n', 'import * as _new from "new";\n_new.api.get(1);\nget(2);\n'],
  ["a member of a namespace", 'import * as fs from "fs"; fs.exists(p);', 'import * as fs from "fs"; fs.access(p);', 'import { exists } from "fs";\nexists(1);\n', 'import { access } from "fs";\naccess(1);\n'],
  ["an imported tag", 'import { Old } from "ui"; <Old a />;', 'import { New } from "ui"; <New a />;', 'import { Old } from "ui";\n<Old>t</Old>;\n', 'import { New } from "ui";\n<New>t</New>;\n'],
  ["a package", 'import a from "old"; a();', 'import a from "new"; a();', 'require("old"); f("old");', 'require("new"); f("old");'],
  ["the receiver that tells sites apart", "cache.get(a); map.get(b); cache.get(c);", "cache.read(a); map.get(b); cache.read(c);", "cache.get(1); set.get(1);", "cache.read(1); set.get(1);"],
  ["the sort that tells them apart", 'new B(5); new B("a"); new B(9); new B("b");', 'alloc(5); from("a"); alloc(9); from("b");', 'new B(1); new B("c");', 'alloc(1); from("c");'],
  ["the call around them", "a(old(1)); b(old(2)); a(old(3));", "a(now(1)); b(old(2)); a(now(3));", "a(old(x)); c(old(x));", "a(now(x)); c(old(x));"],
  ["a special case beside the rule", "eq(a, b); eq(c, true); eq(d, 1);", "same(a, b); ok(c); same(d, 1);", "eq(x, true); eq(x, y);", "ok(x); same(x, y);"],
])("%s", (_, before, after, unseen, expected) => {
  const { rules, unexplained, unfinished } = infer(before, after);
  expect({ unexplained, unfinished }).toEqual({ unexplained: [], unfinished: [] });
  expect(checkRules(optionsFor(rules))).toEqual([]);
  expect(rewrite(rules, unseen)).toBe(expected);
});

test("formatting and comments are no edits", () => {
  const before = "x = 'a'; // one\nf( 1,(2) );; o = {'k': `a\nb`}; <p>a{' '}<b/></p>";
  const after = 'x = "a"; // two\r\nf(1, 2);\r\no = { k: `a\r\nb` };\r\n<p>\r\n  a <b />\r\n</p>;';
  expect(infer(before, after)).toMatchObject({ rules: "", explained: [], unexplained: [] });
});

test("fixes beside the change are listed, and become no rules", () => {
  const before = "Math.pow(a, 2); t = 5; if (a < b) Math.pow(c, d);";
  const { rules, unexplained } = infer(before, "a ** 2; t = 6; if (a <= b) c ** d;");
  expect(rules).toBe('Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|\n  where <is-global> "Math"\n');
  expect(textsOf(unexplained, before)).toEqual(["5", "a < b"]);
});

test("sites after the last edit are taken for unfinished", () => {
  const before = "Math.pow(a, 2); Math.pow(b, 3); x = Math.pow(c, d);";
  const { rules, unfinished } = infer(before, "a ** 2; b ** 3; x = Math.pow(c, d);");
  expect(rewrite(rules, before)).toBe("a ** 2; b ** 3; x = c ** d;");
  expect(textsOf(unfinished, before)).toEqual(["Math.pow(c, d)"]);
});

test("no rule changes a site that was passed over", () => {
  const before = "old(a); old(b); old(c);";
  const { rules, unexplained } = infer(before, "now(a); old(b); now(c);");
  expect(rules).toBe("");
  expect(unexplained.map(({ cause }) => cause.start)).toEqual([8, 8]);
});

test("it tells of rules that would edit their own result", () => {
  expect(infer("f(a, b);", "f(b, a);").repeats).toBe(true);
  expect(infer("f(a, b);", "g(b, a);").repeats).toBe(false);
});

test("an edited import that no rule explains is listed", () => {
  const { unexplained } = infer('import { A } from "a";', 'import type { A } from "a";');
  expect(unexplained.map(({ message }) => message)).toContain(
    'no rule adds the type import of `A` from "a"',
  );
});

test("an example that does not parse is left out, and the others count", () => {
  const { rules, unexplained } = inferRules([
    { path: "a.js", before: "f(a);", after: "\ng(a" },
    { path: "b.js", before: "f(b);", after: "g(b);" },
  ]);
  expect(rules).toContain("g(");
  expect(unexplained).toMatchObject([
    { path: "a.js", message: expect.stringContaining("line 2 of the new text") },
  ]);
});

test("a component's script and template are both examples", () => {
  const vue = (a, b) =>
    `<template><p>{{ ${a} }}</p></template>\n<script setup>const a = ${b}</script>`;
  const before = vue("Math.pow(a, 2)", "Math.pow(b, 3)");
  const { explained } = infer(before, vue("a ** 2", "b ** 3"), "a.vue");
  expect(textsOf(explained, before)).toEqual(["Math.pow(a, 2)", "Math.pow(b, 3)"]);
});

test("whatever the edit, rules that are said to explain all of it give the new text", () => {
  const { code } = fc.letrec((tie) => ({
    code: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b", "1", '"s"', "Math.PI"),
      fc
        .tuple(
          fc.constantFrom(
            "f(A, B)",
            "g(A)",
            "(A).m(B)",
            "[A, B]",
            "({ k: A, j: B })",
            "(A + B)",
            "(() => A)",
            "<T p={A}>{B}</T>",
          ),
          tie("code"),
          tie("code"),
        )
        .map(([form, a, b]) => form.replace(/\b[AB]\b/g, (hole) => (hole === "A" ? a : b))),
    ),
  }));
  let proved = 0;
  fc.assert(
    fc.property(code, code, code, (kept, old, now) => {
      const [before, after] = [old, now].map((each) => `x = ${kept};\nuse(${each});\n`);
      const { rules, unexplained, unfinished } = infer(before, after);
      if (rules === "" || unexplained.length + unfinished.length > 0) return;
      const bare = (text) => text.replace(/[\s()]/g, "");
      expect(bare(rewrite(rules, before))).toBe(bare(after));
      proved++;
    }),
    { seed: 18, numRuns: 60 },
  );
  expect(proved).toBeGreaterThan(30);
});
