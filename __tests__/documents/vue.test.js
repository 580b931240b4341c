import { becomes, GLOBAL, IMPORT, POW, testRows } from "../support/documents.js";

const setup = (script, template = "") =>
  `<script setup>\n${script}\n</script>\n<template>${template}</template>\n`;
const options = (script, template = "") => setup(script, template).replace(" setup", "");
const only = (template) => `<template>${template}</template>`;
const UNUSED = "remove-unused-imports";

// prettier-ignore
describe("where the code is", () => testRows("a.vue", [
  ["directives", POW, only('<p v-if="Math.pow(a,1)" v-for="x in Math.pow(a,2)" @click="n = Math.pow(a,3)" #default="{ y = Math.pow(a,4) }" />'), only('<p v-if="a ** 1" v-for="x in a ** 2" @click="n = a ** 3" #default="{ y = a ** 4 }" />')],
  ["not in v-pre, a comment or a custom block", POW, '<template><p v-pre>{{ Math.pow(a, 2) }}</p><!-- {{ Math.pow(a, 2) }} --></template><docs>{{ Math.pow(a, 2) }}</docs>', null],
  ["two scripts below the template", POW, '<template>{{ Math.pow(é, 1) }}</template>\n<script setup>\nMath.pow(a, 2)\n</script>\n<script>\nMath.pow(a, 3)\n</script>\n', '<template>{{ é ** 1 }}</template>\n<script setup>\na ** 2\n</script>\n<script>\na ** 3\n</script>\n'],
  ["JSX and TypeScript", POW, '<script lang="tsx">\nconst a: B = <p>{Math.pow(a, 2)}</p>\n</script>', '<script lang="tsx">\nconst a: B = <p>{a ** 2}</p>\n</script>'],
  ["a cast in angle brackets", POW, '<script lang="ts">Math.pow(<A>a, 2)</script>', '<script lang="ts">(<A>a) ** 2</script>'],
  ["a filter of Vue 2", POW, only("{{ Math.pow(a, 2) | money('$') }}"), only("{{ a ** 2 | money('$') }}")],
  ["both scripts import one name", POW, '<script>import a from "a"</script><script setup>import a from "a"; Math.pow(a, 2)</script>', '<script>import a from "a"</script><script setup>import a from "a"; a ** 2</script>'],
  ["no rule sees a call that is not there", "R: |[ $f($$$a) ]| -> |[ log($f, $$$a) ]|", only('<p v-for="x in y">{{ g(x) }}</p>'), only('<p v-for="x in y">{{ log(g, x) }}</p>')],
  ["an ignored element", POW, only("<!-- stramod-ignore --><p :a='Math.pow(a, 2)'>{{ Math.pow(a, 2) }}</p>{{ Math.pow(b, 2) }}"), only("<!-- stramod-ignore --><p :a='Math.pow(a, 2)'>{{ Math.pow(a, 2) }}</p>{{ b ** 2 }}")],
  ["an ignored file", POW, `<!-- stramod-ignore-file -->\n${only("{{ Math.pow(a, 2) }}")}`, null],
  ["Vue's own error", POW, "<template>\n  <p>\n</template>", null, /^2:3: Element is missing end tag/],
  ["an error in the script", POW, `${only("")}\n<script>\nlet a = ;\n</script>`, null, /^3:9: Unexpected token/],
  ["an error in an expression", POW, "<template>\n{{ a &amp;&amp; * }}</template>", null, /^2:17: Unexpected token/],
  ["a place", 'R: x@|[ f($_) ]| -> x where report(|<location>)', `${only("\n  {{ f(1) }}")}\n<script>f(2)</script>`, null, /^2:6: \(2, ?6\)/, /^3:9: \(3, ?9\)/],
]));

// prettier-ignore
describe("escaping", () => testRows("a.vue", [
  ["entities stay", POW, only('<p :a="b &amp;&amp; Math.pow(a, 2) &lt; &quot;c&quot;" />'), only('<p :a="b &amp;&amp; a ** 2 &lt; &quot;c&quot;" />')],
  ["single quotes", becomes("g('x', $x)"), only(`<p :a='f("y")' :b="'z' + 'z'" />`), only(`<p :a='g("x", "y")' :b="'z' + 'z'" />`)],
  ["both quotes in a string", becomes(`g("it's \\"so\\"")`), only('<p :a="f(1)" />'), only(`<p :a="g('it\\'s &quot;so&quot;')" />`)],
  ["what would be an entity", becomes('g("a&lt;b&c")'), only('<p :a="f(1)" />'), only(`<p :a="g('a&amp;lt;b&c')" />`)],
  ["no quotes", becomes("$x + 1"), only("<p :a=f(b) />"), only('<p :a="b + 1" />')],
  ["braces", becomes('g($x, "}}")'), only("{{ f({a:{b:1} }) }}"), only('{{ g({a:{b:1} }, "\\x7d}") }}')],
  ["a brace before the closing ones", becomes("$x"), only("{{f({a})}}"), only("{{{a} }}")],
  ["the end tag of a script", becomes('g("</script>", `</script>`)'), setup("f(1)"), setup('g("<\\/script>", `<\\/script>`)')],
  ["new lines take the indentation", becomes("g(() => { h($x); })"), '<template>\n  <p\n    :a="f(1)"\n  />\n</template>', '<template>\n  <p\n    :a="g(() => {\n      h(1);\n    })"\n  />\n</template>'],
  ["a statement in braces", becomes("if ($x) g();"), setup("f(1);", "{{ f(2) }}"), setup("if (1) g();", "{{ f(2) }}"), /^4:14: .*R/],
  ["a statement in a handler", "R: |[ f($x); ]| -> []", only('<p @a="f(1); g()" @b="f(2)" />'), only('<p @a="g()" @b="f(2)" />'), /^1:33: .*cannot stand here/],
  ["a handler that needs a semicolon", "R: |[ f($x); ]| -> |[ if ($x) g(); ]|", only('<p @a="f(1)" />'), only('<p @a="if (1) g();" />')],
  ["await", becomes("await $x"), setup("f(1)", "{{ f(2) }}"), setup("await 1", "{{ f(2) }}"), /cannot hold `await`/],
  ["a handler that would no longer be called", "R: |[ go ]| -> |[ wrap(go) ]|", only('<p @a="go" />'), null, /cannot stand here/],
  ["v-model needs a target", "R: |[ a.b ]| -> |[ get(a) ]|", only('<p v-model="a.b" :c="a.b" />'), only('<p v-model="a.b" :c="get(a)" />'), /assigns to this/],
  ["a global that the template lacks", becomes("structuredClone($x)"), setup("f(1)", "{{ f(2) }}"), setup("structuredClone(1)", "{{ f(2) }}"), /instance/],
]));

// prettier-ignore
describe("scope", () => testRows("a.vue", [
  ["a name that the template binds", "a>z", setup("const a = []", '<p v-for="(a, i) in a" :k="a" /><C :p="a" v-slot="{ a }">{{ a }}</C>{{ a }}'), setup("const z = []", '<p v-for="(a, i) in z" :k="a" /><C :p="z" v-slot="{ a }">{{ a }}</C>{{ z }}')],
  ["such a name itself", "a>z", only('<p v-for="{ a } of b">{{ a }}</p><p slot-scope="a" :b="a" />'), only('<p v-for="{ a: z } of b">{{ z }}</p><p slot-scope="z" :b="z" />')],
  ["capture by it", "a>i", setup("const a = 1", '<p v-for="i in 3">{{ a }}</p>'), null, /inner `i`/],
  ["tags", "UserCard>TeamCard", setup('import UserCard from "u"', '<UserCard>a</UserCard><user-card></user-card ><UserCard.Head /><tr is="vue:user-card" />'), setup('import TeamCard from "u"', '<TeamCard>a</TeamCard><team-card></team-card ><TeamCard.Head /><tr is="vue:team-card" />')],
  ["a tag of one word", "MyButton>Button", setup('import MyButton from "u"', "<my-button /><button />"), setup('import Button from "u"', "<Button /><button />")],
  ["a tag that fits two names", "UserCard>Z", setup('import UserCard from "u"\nlet userCard', "<user-card />"), null, /not renamed/],
  ["a tag in lower case", "Card>card", setup('import Card from "u"', "<Card />"), null, /would be a tag/],
  ["a directive", "vFocus>vAutoFocus", setup("const vFocus = {}", '<p v-focus:a.b="1" />'), setup("const vAutoFocus = {}", '<p v-auto-focus:a.b="1" />')],
  ["a directive needs its v", "vFocus>focus", setup("const vFocus = {}", "<p v-focus />"), null, /directive/],
  ["shorthand, ref, argument and style", "myId>key", `${setup("const myId = ref()", '<p :my-id ref="myId" :[myId]="1" />')}<style>a { b: v-bind(myId); c: v-bind('myId.d') }</style>`, `${setup("const key = ref()", '<p :my-id="key" ref="key" :[key]="1" />')}<style>a { b: v-bind(key); c: v-bind('key.d') }</style>`],
  ["a ref that goes by its string", "el>box", setup('const el = useTemplateRef("el")', '<p ref="el" />'), setup('const box = useTemplateRef("el")', '<p ref="el" />')],
  ["without setup, the template sees no variable", "a>z", options("const a = 1\nexport default { data: () => ({ a }) }", "{{ a + z }}"), options("const z = 1\nexport default { data: () => ({ a: z }) }", "{{ a + z }}")],
  ["so an import is unused", UNUSED, options('import a from "a"\nexport default {}', "{{ a }}"), options("export default {}", "{{ a }}")],
  ["the last import", UNUSED, setup('import a from "a"'), "<script setup>\n</script>\n<template></template>\n"],
  ["the last statement", UNUSED, setup('f()\n\nimport a from "a"'), setup("f()")],
  ["a type in generic", UNUSED, '<script setup lang="ts" generic="T extends A">\nimport type { A, B } from "a"\nlet t: T\n</script>', '<script setup lang="ts" generic="T extends A">\nimport type { A } from "a"\nlet t: T\n</script>'],
  ["the instance", GLOBAL, setup("t(1)", "{{ t(2) + String(3) }}"), setup("seen(1)", "{{ t(2) + seen(3) }}")],
  ["writes", "var-to-let-const", setup("var a = 1\nvar b = 1\nvar c = 1\nvar d = 1", '<p @click="a++" v-model="b" :c.sync="c" :d="d" />'), setup("let a = 1\nlet b = 1\nlet c = 1\nconst d = 1", '<p @click="a++" v-model="b" :c.sync="c" :d="d" />')],
  ["Pug: no removal", UNUSED, '<script setup>\nimport a from "a"\n</script>\n<template lang="pug">p</template>', null, /^2:8: the import of `a` stays/, /^4:22: .*template in pug/],
  ["Pug: no rename", "a>b", '<script setup>\nconst a = 1\n</script>\n<template lang="pug">p</template>', null, /^2:7: `a` was not renamed: the document may use it/, /template in pug/],
  ["Pug: other rules apply", POW, '<script setup>Math.pow(a, 2)</script><template lang="pug">p</template>', '<script setup>a ** 2</script><template lang="pug">p</template>'],
]));

// prettier-ignore
describe("new code in scripts", () => testRows("a.vue", [
  ["an import for the template", IMPORT, setup("const a = 'a'", "{{ old(a) }}"), setup("import { fresh } from 'kit'\nconst a = 'a'", "{{ fresh(a) }}")],
  ["into an empty script", IMPORT, `<script setup></script>\n${only("{{ old(a) }}")}`, `<script setup>\nimport { fresh } from "kit";\n</script>\n${only("{{ fresh(a) }}")}`],
  ["into a new script", IMPORT, `${only("{{ old(a) }}")}\n`, `<script setup>\nimport { fresh } from "kit";\n</script>\n\n${only("{{ fresh(a) }}")}\n`],
  ["into setup, of two", IMPORT, `<script>\nimport b from "b";\n</script>\n${setup("old(1);")}`, `<script>\nimport b from "b";\n</script>\n${setup('import { fresh } from "kit";\nfresh(1);')}`],
  ["into the plain one, if that needs it", IMPORT, `${setup('import b from "b";\nold(1);')}<script>\nold(2);\n</script>`, `${setup('import b from "b";\nfresh(1);')}<script>\nimport { fresh } from "kit";\nfresh(2);\n</script>`],
  ["not for a template that would not see it", IMPORT, options("export default {}", "{{ old(a) }}"), null, /^4:14: .*instance/],
  ["at the end of the program", "main = Program(<conc> (<id>, [|[ done(); ]|]))", setup("a();", "{{ b }}"), setup("a();\ndone();", "{{ b }}")],
]));
