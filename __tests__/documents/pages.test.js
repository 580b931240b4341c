import * as astroCompiler from "@astrojs/compiler-rs";
import { jest } from "@jest/globals";
import { becomes, IMPORT, POW, processorFor, runOn, testRows } from "../support/documents.js";

// It requires an ES module, which Node can do and jest cannot.
jest.mock("@astrojs/compiler-rs", () => astroCompiler);

const each = (template, ...codes) => codes.map((code) => template.replaceAll("#1", code));
const pow = (template) => each(template, "Math.pow(a, 2)", "a ** 2");
const astro = (script, template = "") => `---\n${script}\n---\n${template}\n`;
const SPLIT = "R: |[ f($x); ]| -> |[ if ($x) { g(); } ]|";

// prettier-ignore
describe("Astro", () => testRows("a.astro", [
  ["frontmatter, template and scripts", POW, ...pow(astro('const é: A = "😀" + #1;', '<p a={#1} {...#1} b=`${#1}`>é{#1}</p><script>let a: A = #1</script><script is:inline>#1</script>'))],
  ["markup in an expression", POW, ...pow("{l.map((i) => <br><!-- c --><i {i} @a=b c=`d`>> {#1}</i>)}")],
  ["no data block", POW, '<script type="application/ld+json">Math.pow(a, 2)</script>', null],
  ["a rename", "a>z", astro("const a = 1;", "<p {a} />{l.map((a) => <p {a} />)}{b && <p {a} />}<script>a</script>"), astro("const z = 1;", "<p a={z} />{l.map((a) => <p {a} />)}{b && <p a={z} />}<script>a</script>")],
  ["a component", "A>B", astro('import A from "a";', "<A>{b && <A />}</A>"), astro('import B from "a";', "<B>{b && <B />}</B>")],
  ["a name that Astro looks for", "Props>Own", astro("interface Props {}"), null, /not renamed/],
  ["uses", "remove-unused-imports", astro('import { A, b, c } from "a";', "<A {b} /><script>c</script>"), astro('import { A, b } from "a";', "<A {b} /><script>c</script>")],
  ["a new frontmatter", IMPORT, "<p>{old(1)}</p>\n", astro('import { fresh } from "kit";', "\n<p>{fresh(1)}</p>")],
  ["an import for a script", IMPORT, astro("a;", "<script>\n  old(1);\n</script>"), astro("a;", '<script>\n  import { fresh } from "kit";\n  fresh(1);\n</script>')],
  ["markup that moves", "R: |[ $a && $b ]| -> |[ $a ? $b : null ]|", "{a && <br>}{a && <script>b()</script>}", "{a ? <br/> : null}{a && <script>b()</script>}", /no way to write/],
  ["an expression that is not trusted", "remove-unused-imports", astro('import a from "a";\nconst b = c;', "{b && <p q={/* r */} />}"), null, /^2:8: the import of `a` stays/, /^5:1: this was not read/],
  ["Astro's own error", POW, "é\n<p>{a +}</p>", null, /^2:8: Unexpected token/],
]));

// prettier-ignore
describe("Markdown", () => testRows("a.md", [
  ["languages", POW, ...pow("```ts title=a\nlet b: B = #1\n```\n~~~JavaScript\n#1\n~~~\n````jsx{1}\n<p>{#1}</p>\n````\n```js\n#!/usr/bin/env node\n#1\n```\n```js\n#1")],
  ["nothing else", POW, "    Math.pow(a, 2)\n\n```json\nMath.pow(a, 2)\n```\n````md\n```js\nMath.pow(a, 2)\n```\n````\n<!--\n```js\nMath.pow(a, 2)\n```\n-->", null],
  ["a list", SPLIT, "1. a\n\n   ```js\n   a();\n   f(1);\n   ```", "1. a\n\n   ```js\n   a();\n   if (1) {\n     g();\n   }\n   ```"],
  ["a quote in a list", IMPORT, "- > ```js\n  > a();\n  >\n  > old(1);\n  > ```", '- > ```js\n  > import { fresh } from "kit";\n  >\n  > a();\n  >\n  > fresh(1);\n  > ```'],
  ["a line that goes", "R: |[ f($x); ]| -> []", "> ```js\n> f(1);\n> a();\n> f(2);\n>\n> b();\n> f(3);\n> ```", "> ```js\n> a();\n>\n> b();\n> ```"],
  ["the last line that goes", "R: |[ f($x); ]| -> []", "- ```js\n  f(1);\n  ```", "- ```js\n  ```"],
  ["code that moves keeps its lines", becomes("g(1, $x)"), "> ```js\n> h(f(`a\n>\n>  b`));\n> ```", "> ```js\n> h(g(1, `a\n>\n>  b`));\n> ```"],
  ["each fence is a scope", "remove-unused-imports", '```js\nimport a from "a";\nb();\n```\n```js\na();\n```', "```js\nb();\n```\n```js\na();\n```"],
  ["an ignored fence", POW, "<!-- stramod-ignore -->\n```js\nMath.pow(a, 2)\n```\n```js\nMath.pow(b, 2)\n```", "<!-- stramod-ignore -->\n```js\nMath.pow(a, 2)\n```\n```js\nb ** 2\n```"],
]));

// prettier-ignore
describe("MDX", () => testRows("a.mdx", [
  ["a fence in a tag", POW, ...pow("<Tab>\n    ```js\n    #1\n    ```\n</Tab>")],
]));

test.each([
  ["a.md", "```ts\na\n```\n```js\na\n```", "```ts\ntyped\n```\n```js\na\n```"],
  ["a.vue", '<script lang="ts">a</script>', '<script lang="ts">component</script>'],
  ["a.ts", "a", "typed"],
])("is-typescript and is-component in %s", (path, before, after) => {
  const rules =
    "R: |[ a ]| -> <is-component < !|[ component ]| + !|[ typed ]|> where is-typescript";
  expect(runOn(path, rules, before).text).toBe(after);
});

test("a fence that does not parse is counted", () => {
  const outcome = processorFor(POW).process(
    "a.md",
    "```js\n...\n```\n```js\na\n```\n```ts\n{\n```",
  );
  expect(outcome).toMatchObject({ status: "done", passedOver: 2, notes: [] });
});

// prettier-ignore
describe("HTML", () => testRows("a.html", [
  ["inline scripts", POW, ...pow('<script>#1</script><SCRIPT type="text/javascript">#1</SCRIPT><template><script type=module>await 1; #1</script></template>')],
  ["nothing else", POW, '<script type="text/template">Math.pow(a, 2)</script><script src=a>Math.pow(a, 2)</script><!-- <script>Math.pow(a, 2)</script> --><p onclick="Math.pow(a, 2)">', null],
  ["indentation", SPLIT, "<body>\n  <script>\n    f(1);\n  </script>", "<body>\n  <script>\n    if (1) {\n      g();\n    }\n  </script>"],
  ["the end tag", becomes('"</SCRIPT>"'), "<script>a = f(1)</script>", '<script>a = "<\\/SCRIPT>"</script>'],
  ["no import in a classic script", IMPORT, "<script>old(1)</script>", null, /^1:9: .*import/],
  ["a name that other code uses", "a>z", '<script>var a; function f(b) { a }</script><p onclick="a++">', null, /not renamed: the document may use it/],
  ["and one that it does not", "f>z", "<script>function f() {}</script><script>a</script>", "<script>function z() {}</script><script>a</script>"],
  ["an error", POW, "<p>\n<script>a b</script>", null, /^2:10: Missing semicolon/],
]));
