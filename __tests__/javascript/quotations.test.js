import { checkRules } from "../../src/rules/index.ts";
import { notesOf, outcomeOf, rewrite, rulesOptions } from "../support/javascript.js";

/** Rows of rule, input and output. A row without an output must leave the input as it is. */
function rewrites(title, file, rows) {
  describe(title, () => {
    test.each(rows.map(([rule, input, output = input]) => [rule, input, output]))(
      "%s on %j",
      (rule, input, output) => {
        expect(rewrite(`R: ${rule}`, input, file)).toBe(output);
      },
    );
  });
}

rewrites("holes", "input.js", [
  ["|[ $o.$p ]| -> |[ $p.$o ]|", "a.b; a[b];", "b.a; a[b];"],
  [
    "|[ function $f($a, $b) { $$$s } ]| -> |[ function $f($b, $a) { $$$s } ]|",
    "function f(x, y = 1) { g(); }",
    "function f(y = 1, x) { g(); }",
  ],
  [
    "|[ function ($$$p) $body ]| -> |[ ($$$p) => $body ]|",
    "f(function (a) { g(a); });",
    "f((a) => { g(a); });",
  ],
  [
    "|[ import $d from $m; ]| -> |[ const $d = require($m); ]|",
    'import a from "a";',
    'const a = require("a");',
  ],
  ["|[ import $m; ]| -> |[ require($m); ]|", 'import "a";', 'require("a");'],
  ["|[ export * from $m; ]| -> |[ import $m; ]|", 'export * from "a";', 'import "a";'],
  [
    "|[ import { $$$n } from $m; ]| -> |[ const { $$$n } = require($m); ]|",
    'import { a, b as c } from "a";',
    'const { a, b: c } = require("a");',
  ],
  [
    '|[ import { $$$n } from "a"; ]| -> |[ import { $$$n, b } from "a"; ]|',
    'import * as a from "a";',
  ],
  [
    '|[ import $$$all from "a"; ]| -> |[ import $$$all from "b"; ]|',
    'import d, * as a from "a";',
    'import d, * as a from "b";',
  ],
  [
    '|[ import { $a as $b } from "a"; ]| -> |[ import { $b as $a } from "a"; ]|',
    'import { x as y } from "a";',
    'import { y as x } from "a";',
  ],
  ["|[ f({ $p }) ]| -> |[ g({ $p }) ]|", "f({ a: 1 }); f({ a, b });", "g({ a: 1 }); f({ a, b });"],
  [
    "|[ const { $x } = $o; ]| -> |[ const $x = $o.$x; ]|",
    "const { a } = o; const { b: c } = o;",
    "const a = o.a; const { b: c } = o;",
  ],
  [
    "|[ class $C { $$$a old() { $$$b } $$$c } ]| -> |[ class $C { $$$a $$$c } ]|",
    "class A {\n  x = 1;\n  old() {}\n}",
    "class A {\n  x = 1;\n}",
  ],
  [
    "|[ switch (a) { $$$cases } ]| -> |[ switch (b) { $$$cases } ]|",
    "switch (a) { case 1: f(); }",
    "switch (b) { case 1: f(); }",
  ],
  ["|[ var $$$ds; ]| -> |[ let $$$ds; ]|", "var a = 1, b;", "let a = 1, b;"],
  ["|[ if (true) $s else $_ ]| -> |[ $s ]|", "if (true) return; else b();", "return;"],
  ["|[ if (true) $s; ]| -> |[ $s; ]|", "if (true) throw a;", "throw a;"],
  [
    "|[ if ($c) $e; ]| -> |[ $c && $e; ]|",
    "if (a) b();\nif (a) throw b;",
    "a && b();\nif (a) throw b;",
  ],
  ["|[ `${$x}` ]| -> |[ String($x) ]|", "`${a}`; `${a}!`;", "String(a); `${a}!`;"],
  [
    "|[ yield $x ]| -> |[ await $x ]|",
    "async function* f() { yield a; }",
    "async function* f() { await a; }",
  ],
  [
    "|[ this.#old ]| -> |[ super.old ]|",
    "class A extends B { #old; f() { this.#old; } }",
    "class A extends B { #old; f() { super.old; } }",
  ],
]);

rewrites("runs", "input.js", [
  ["|[ f($$$a, 0, $$$b) ]| -> |[ g([$$$a], [$$$b]) ]|", "f(1, 0, 2, 0);", "g([1], [2, 0]);"],
  ["|[ f($$$a, $$$a) ]| -> |[ g($$$a) ]|", "f(1, 2, 1, 2); f(1, 2);", "g(1, 2); f(1, 2);"],
  ["|[ f([$$$, $x, $$$], $x) ]| -> |[ true ]|", "f([a, b], b); f([a], b);", "true; f([a], b);"],
  ["|[ f($$$, $x, $$$) ]| -> |[ $x ]| where <is(StringLiteral)> x", 'g(f(1, "s", 2));', 'g("s");'],
  ["|[ f($$$xs) ]| -> |[ f($$$ys) ]| where ys := <reverse> xs", "f(1, 2);", "f(2, 1);"],
  [
    "|[ const $x = $v; return $x; ]| -> |[ return $v; ]|",
    "function f() {\n  a();\n  const b = 1;\n  return b;\n}",
    "function f() {\n  a();\n  return 1;\n}",
  ],
  [
    "|[ open($x); close($x); ]| -> |[ touch($x); ]|",
    "open(a);\nclose(a);\nopen(b);\nclose(c);\nopen(d);\nclose(d);\n",
    "touch(a);\nopen(b);\nclose(c);\ntouch(d);\n",
  ],
  [
    "|[ a(); b(); ]| -> |[ c(); ]|",
    "switch (x) {\n  case 1:\n    a();\n    b();\n}",
    "switch (x) {\n  case 1:\n    c();\n}",
  ],
  [
    "|[ lock(); $$$s; unlock(); ]| -> |[ locked(() => { $$$s }); ]|",
    "lock();\na();\nunlock();\nunlock();\n",
    "locked(() => {\n  a();\n});\nunlock();\n",
  ],
  [
    "|[ return; $_ $$$ ]| -> |[ return; ]|",
    "function f() {\n  return;\n  a();\n  b();\n}",
    "function f() {\n  return;\n}",
  ],
  [
    "prop|[ w: $w, h: $h ]| -> prop|[ size: [$w, $h] ]|",
    "f({ a, w: 1, h: 2 });",
    "f({ a, size: [1, 2] });",
  ],
]);

rewrites("spelling and sorts", "input.ts", [
  ["|[ \\$http($a) ]| -> |[ \\$fetch($a) ]|", "$http(a); http(a);", "$fetch(a); http(a);"],
  ['|[ $("$x") ]| -> |[ q("$x") ]|', '$("$x"); $("y"); f("$x");', 'q("$x"); $("y"); f("$x");'],
  [
    "|[ f($id, $test) ]| -> |[ g($test) ]| where <is(Identifier)> $id",
    "f(a, b); f(1, b);",
    "g(b); f(1, b);",
  ],
  ['|[ f("]|", a[0]|1) ]| -> |[ g() ]|', 'f("]|", a[0] | 1);', "g();"],
  ["type|[ $t[]|null ]| -> type|[ List<$t> ]|", "let a: string[] | null;", "let a: List<string>;"],
  ["type|[ any ]| -> type|[ unknown ]|", "let any: any;", "let any: unknown;"],
  ["stmt|[ { $s } ]| -> |[ $s ]|", "if (a) { b(); }", "if (a) b();"],
  [
    "expr|[ function $f() {} ]| -> |[ noop ]|",
    "g(function f() {}); function h() {}",
    "g(noop); function h() {}",
  ],
  ["prop|[ debug: $_ ]| -> |[ ]|", "f({ a, debug: 1 });", "f({ a });"],
  [
    "member|[ old($$$p) { $$$b } ]| -> member|[ fresh($$$p) { $$$b } ]|",
    "class A { private old(): void {} static old() {} }",
    "class A { private fresh(): void {} static old() {} }",
  ],
  ["|[ <any>$x ]| -> |[ $x as any ]|", "f(<any>a);", "f(a as any);"],
  ['|[ "use strict"; ]| -> |[ ]|', '"use strict";\na();\n', "a();\n"],
  ["|[ ...[$$$xs] ]| -> |[ $$$xs ]|", "f(...[a, b], c);", "f(a, b, c);"],
  [
    "|[ function () { $$$b } ]| -> |[ () => { $$$b } ]|",
    "f(async function () {}, function* () {});",
  ],
  ["|[ a.b ]| -> |[ c ]|", 'a?.b; a["b"]; a[b]; a.b;', 'a?.b; a["b"]; a[b]; c;'],
  ["|[ $a?.b ]| -> |[ $a.b ]|", "x?.b.c;", "x.b.c;"],
  ["|[ f($a) ]| -> CallExpression(|[ g ]|, [a, NumericLiteral(-1)])", "f(a);", "g(a, -1);"],
]);

rewrites("a bare name", "input.tsx", [
  [
    "|[ a ]| -> |[ b ]|",
    "a: for (a.a of { a: a }) { o[a]; break a; }",
    "a: for (b.a of { a: b }) { o[b]; break a; }",
  ],
  [
    "|[ a ]| -> |[ b ]|",
    'import { a } from "m"; export { a as c } from "n";',
    'import { a as b } from "m"; export { a as c } from "n";',
  ],
  [
    "|[ a ]| -> |[ b ]|",
    "class C { a() {} #a = a; } interface I { a: 1 } enum E { a }",
    "class C { a() {} #a = b; } interface I { a: 1 } enum E { a }",
  ],
  ["|[ A ]| -> |[ ui.B ]|", "<A A={A}><x.A /></A>;", "<ui.B A={ui.B}><x.A /></ui.B>;"],
  ["|[ a ]| -> |[ b ]|", "<a><a.x /></a>;", "<a><b.x /></a>;"],
  ["|[ T ]| -> |[ U ]|", "function f<const T>(x: T) {}", "function f<const U>(x: U) {}"],
]);

rewrites("JSX", "input.jsx", [
  [
    "|[ <$t $k={$v} /> ]| -> |[ h($t, { $k: $v }) ]|",
    "f(<a data-b={1} />, <A b={2} />);",
    'f(h("a", { "data-b": 1 }), h(A, { b: 2 }));',
  ],
  ["|[ h($t, $$$k) ]| -> |[ <$t>$$$k</$t> ]|", 'f(h("p", a, h(B)));', "f(<p>{a}<B /></p>);"],
  ["|[ <$C $$$a></$C> ]| -> |[ h($C) ]|", "f(<ui.Box />);", "f(h(ui.Box));"],
  [
    "attr|[ class=$v ]| -> attr|[ className=$v ]|",
    '<a class="b"><b class={c} /></a>;',
    '<a className="b"><b className={c} /></a>;',
  ],
  ["|[ <T id={$id} /> ]| -> |[ t($id) ]|", "<p><T id={a} /></p>;", "<p>{t(a)}</p>;"],
  ["|[ <b>$x</b> ]| -> |[ bold($x) ]|", "f(<b>hi</b>, <b>{a}</b>);", 'f(bold("hi"), bold(a));'],
  ["|[ <A>\n  $$$k\n</A> ]| -> |[ <B> $$$k </B> ]|", "<A>x <i /></A>;", "<B>x <i /></B>;"],
  ["|[ <A><B /></A> ]| -> |[ c ]|", "f(<A>\n  <B></B>\n</A>);", "f(c);"],
  ["|[ <Ad /> ]| -> |[ ]|", "<p>\n  <Ad />\n  <b />\n</p>;", "<p>\n  <b />\n</p>;"],
]);

rewrites("results", "input.js", [
  [
    "|[ for (const $x of $xs) $s ]| -> |[ $xs.forEach(($x) => $s); ]|",
    "for (const a of b) f(a);",
    "b.forEach((a) => {\n  f(a);\n});",
  ],
  ["|[ log($$$) ]| -> |[ ]|", "log(1);\nf(() => log(2));\n", "f(() => {});\n"],
  ["|[ f($a) ]| -> |[ if ($a) g(); ]|", "f(x);", "if (x) g();"],
  ["|[ f($a); ]| -> |[ g($a) ]|", "f(x);", "g(x);"],
  ['VariableDeclarator(Identifier("a"), _) -> []', "let a = 1;\nlet b;\n", "let b;\n"],
  [
    "|[ const $x = f($v); ]| -> |[ const tmp = $v; const $x = g(tmp); ]|",
    "export const a = f(1);\n",
    "const tmp = 1;\nexport const a = g(tmp);\n",
  ],
  ["|[ function old() {} ]| -> |[ ]|", "export function old() {}\na();\n", "a();\n"],
  ['Program(body) -> Program([|[ "use client"; ]| | body])', "a();\n", '"use client";\na();\n'],
]);

rewrites("extras", "input.ts", [
  ['Identifier("a") -> Identifier("b")', "function f(a?: number) {}", "function f(b?: number) {}"],
  ['Identifier("a", _) -> Identifier("b")', "let a: number;", "let b;"],
  ['Identifier("a", xs) -> Identifier("b", xs)', "let a: number = a;", "let b: number = b;"],
  ["|[ f($a) ]| -> |[ new F($a) ]|", "f<T>(a);", "new F<T>(a);"],
  [
    "|[ f($a) ]| -> |[ await g($a) ]|",
    "export const x = f<T>(a);",
    "export const x = await g<T>(a);",
  ],
  ["|[ f($a) ]| -> |[ wrap(f($a)) ]|", "f<T>(a);", "wrap(f<T>(a));"],
  ["|[ f<$t>($a) ]| -> |[ $a as $t ]|", "g(f<T>(a), f(a));", "g(a as T, f(a));"],
  ["|[ f($a) ]| -> r where r := |[ g($a) ]|", "f<T>(a);", "g<T>(a);"],
  ["|[ f($a); ]| -> |[ ]|", "f<T>(a);\nb;", "b;"],
  [
    "|[ let $x: any = $v; ]| -> |[ let $x: unknown = $v; ]|",
    "let a: any = 1; let b = 1;",
    "let a: unknown = 1; let b = 1;",
  ],
  [
    "|[ const $x = $v; ]| -> |[ const $x = $v; log($x); ]|",
    "const a: T = 1;\n",
    "const a: T = 1;\nlog(a);\n",
  ],
  [
    "|[ function $f($$$p): any { $$$b } ]| -> |[ function $f($$$p): void { $$$b } ]|",
    "function f<T>(): any {}",
    "function f<T>(): void {}",
  ],
  [
    "member|[ @Old() $k; ]| -> member|[ @New() $k; ]|",
    "class A { @X @Old() @Y a: T; }",
    "class A { @X @New() @Y a: T; }",
  ],
  [
    '|[ import { $$$n } from "a"; ]| -> |[ import { $$$n } from "b"; ]|',
    'import type { A } from "a";',
    'import type { A } from "b";',
  ],
]);

describe("extras with nowhere to go", () => {
  test.each([
    ["|[ same($a) ]| -> |[ $a ]|", "same<T>(a);", "type arguments"],
    ["|[ f($a) ]| -> |[ f<U>($a) ]|", "f<T>(a);", "type arguments"],
    [
      "|[ function () { return $e; } ]| -> |[ () => $e ]|",
      'f(function () { "use strict"; return 1; });',
      "directive",
    ],
    ["|[ const $x = $v; ]| -> |[ o.$x = $v; ]|", "const a: T = 1;", "type annotation"],
    ["|[ let $x; ]| -> |[ let $x: U; ]|", "let a: T;", "type annotation"],
    [
      "|[ import $d from $m; ]| -> |[ const $d = require($m); ]|",
      'import type A from "a";',
      "`type` keyword",
    ],
  ])("%s skips %s", (rule, input, what) => {
    expect(rewrite(`R: ${rule}`, input, "a.ts")).toBe(input);
    expect(notesOf(`R: ${rule}`, `\n${input}`, "a.ts")).toEqual([
      expect.stringMatching(`^2: R was not applied .* ${what};`),
    ]);
    expect(rewrite(`R: ${rule}`, input, "a.ts", { allowDrops: true })).not.toBe(input);
  });

  test("a rule that only reads a node drops nothing", () => {
    const rules = "main = where(collect(\\Identifier(x) -> x\\); concat-strings; report(|<id>))";
    expect(notesOf(rules, "let a: number;", "a.ts")).toEqual(["1: a"]);
  });
});

test.each([
  [
    "a match and a build",
    "main = topdown(try(?|[ f($a) ]|; !|[ g($a) ]|))",
    "f<T>(1);",
    "g<T>(1);",
  ],
  [
    "an overlay",
    "overlays Log(x) = |[ log($x) ]|\nrules R: Log(x) -> |[ info($x) ]|",
    "log(1);",
    "info(1);",
  ],
  [
    "a dynamic rule",
    "main = topdown(try(D <+ Inline))\nD: d@|[ const $x = $v; ]| -> d where rules(Inline: |[ use($x) ]| -> |[ $v ]|)",
    "const a = 1; f(use(a), use(b));",
    "const a = 1; f(1, use(b));",
  ],
  ["a congruence", 'main = topdown(try(Identifier(?"a"; !"b")))', "let a: T;", "let b: T;"],
  [
    "the first rule that applies, once",
    "A: |[ a ]| -> |[ b ]|\nB: |[ b ]| -> |[ a ]|",
    "f(a, b);",
    "f(b, a);",
  ],
  [
    "no rule that another calls",
    "A: |[ f($x) ]| -> |[ g($y) ]| where y := <B> x\nB: |[ 1 ]| -> |[ 2 ]|",
    "f(1); 1;",
    "g(2); 1;",
  ],
  [
    "a built property that is no variable",
    "main = bottomup(try(A)); bottomup(try(B))\nA: |[ f($x) ]| -> |[ $x.$x ]|\nB: |[ a ]| -> |[ b ]|",
    "f(a);",
    "b.a;",
  ],
  ["a main that fails", "main = fail", "a;", "a;"],
])("runs %s", (_, rules, input, output) => {
  expect(rewrite(rules, input, "a.ts")).toBe(output);
});

test.each([
  [
    "R: |[ 1 ]| -> ArrayExpression([EmptyStatement()])",
    /elements of ArrayExpression .* not a statement: EmptyStatement/,
  ],
  ['R: |[ 1 ]| -> "Foo"#([])', /Foo is no JavaScript constructor/],
  ['R: |[ 1 ]| -> "NumericLiteral"#([1, 2])', /NumericLiteral takes \(value\), not 2 arguments/],
  ['R: |[ 1 ]| -> "one"', /not a string/],
  ['R: |[ 1 ]| -> Identifier("a-b")', /no valid name/],
  ['R: n@|[ 1 ]| -> BinaryExpression("<>", n, n)', /operator of BinaryExpression must be one of/],
])("%s is an error for the file", (rules, message) => {
  const { failure } = outcomeOf(rules, "a;\nf(1);");
  expect(failure).toMatchObject({
    kind: "invalid-output",
    message: expect.stringMatching(message),
  });
  expect(failure.offset).toBeGreaterThanOrEqual(3);
});

test.each([
  ["R: |[ f(\n  $a +, 1) ]| -> []", "2:7", /Unexpected token/],
  ["|[ f($a) ]| -> |[ g($a) ]|", "1:1", /a rule starts with its name/],
  ["R: |[ f($a) ]| -> |[ g($b) ]|", "1:24", /`b`/],
  ["R: |[ $$$a + 1 ]| -> []", "1:7", /only stand in a list/],
  ["R: Math.pow($a) -> $a", "1:8", /goes between `\|\[`/],
  ["R: |[ f($a) -> []", "1:4", /never closed/],
  ["R: |[ get x() {} ]| -> []", "1:11", /would parse as `prop\|\[/],
  ["R: |[ import $a from $b c ]| -> []", "1:24", /does not parse/],
  [
    'R: |[ a ]| -> CallExpression("f", [])',
    "1:30",
    /callee of CallExpression must be a node, not a string/,
  ],
])("%j is pointed at", (rules, place, message) => {
  const [first] = checkRules(rulesOptions(rules));
  expect(`${first.line}:${first.column}`).toBe(place);
  expect(first.message).toMatch(message);
});
