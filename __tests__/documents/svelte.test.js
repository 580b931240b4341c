import { becomes, GLOBAL, IMPORT, POW, testRows } from "../support/documents.js";

const indented = (script) => script.replace(/^(?=.)/gm, "  ");
const component = (script, template = "", attributes = "") =>
  `<script${attributes}>\n${indented(script)}\n</script>\n${template}\n`;
const each = (template, ...codes) => codes.map((code) => template.replaceAll("#1", code));

// prettier-ignore
describe("where the code is", () => testRows("a.svelte", [
  ["blocks and tags", POW, ...each("{#if #1}{@html #1}{:else if #1}{@const b = #1}{/if}{#each #1 as { x = #1 }, i (#1)}{:else}{#1}{/each}{#await #1 then v}{#1}{/await}{#key #1}{@render s(#1)}{/key}{#snippet s(p = #1)}{/snippet}", "Math.pow(a, 2)", "a ** 2")],
  ["attributes", POW, ...each('<svelte:element this={#1} a="x {#1}" {...#1} on:b={#1} class:c={#1} style:d={#1} use:e={#1} in:f={#1} {@attach #1} /><svelte:component this={#1} />', "Math.pow(a, 2)", "a ** 2")],
  ["TypeScript", POW, ...each(component("let a: A = #1;", "{#each b as c: C}{#1 as D}{/each}", ' lang="ts"'), "Math.pow(a, 2)", "a ** 2")],
  ["quotes need no escape", becomes('g("a")'), '<p a="{f(1)}" />', '<p a="{g("a")}" />'],
  ["what would close a block", becomes("/a/.test($x)"), "{f(1)}{!f(2)}", "{f(1)}{!/a/.test(2)}", /^1:2: .*cannot stand here/],
  ["Svelte's own error", POW, "<p>\n{#if a}\n</p>", null, /^3:1: .*close/],
]));

// prettier-ignore
describe("scope", () => testRows("a.svelte", [
  ["shorthands", "a>z", component("let a;", "<p {a} /><p bind:a class:a style:a|important use:a transition:a|local />"), component("let z;", "<p a={z} /><p bind:a={z} class:a={z} style:a|important={z} use:z transition:z|local />")],
  ["names that blocks bind", "a>z", component("let a;", "{#each a as a}{a}{:else}{a}{/each}{#each b as _, a}{a}{/each}{#await a then a}{a}{/await}<C {a} let:a>{a}</C>{#if a}{@const a = 1}{a}{/if}"), component("let z;", "{#each z as a}{a}{:else}{z}{/each}{#each b as _, a}{a}{/each}{#await z then a}{a}{/await}<C a={z} let:a>{a}</C>{#if z}{@const a = 1}{a}{/if}")],
  ["those names themselves", "a>z", "{#each b as c, a (a)}{a}{/each}<C let:a>{a}</C>", "{#each b as c, z (z)}{z}{/each}<C let:a={z}>{z}</C>"],
  ["a snippet", "row>line", component("export { row };", "{@render row()}{#snippet row()}{/snippet}", " module"), component("export { line as row };", "{@render line()}{#snippet line()}{/snippet}", " module")],
  ["a snippet that is a prop", "row>line", "<Table>{#snippet row()}{/snippet}</Table>", null, /not renamed/],
  ["a getter and a setter", "a>z", component("let a;", "<p bind:b={() => a, (v) => a = v} />"), component("let z;", "<p bind:b={() => z, (v) => z = v} />")],
  ["a component", "A>B", component('import A from "a";', "<A><A.C /></A >"), component('import B from "a";', "<B><B.C /></B >")],
  ["a store", "a>z", component("const a = s();\nderived(a, ($a) => $a);\n$a = $a + 1;", "<p {$a} bind:value={$a.b} />"), component("const z = s();\nderived(z, ($a) => $a);\n$z = $z + 1;", "<p $a={$z} bind:value={$z.b} />")],
  ["a rune is no store", "state>data", component("let state = $state.raw($state(0));"), component("let data = $state.raw($state(0));")],
  ["a name that `$:` declares", "a>z", component("$: a = 1;\n$: log(a);", "{a}"), component("$: z = 1;\n$: log(z);", "{z}")],
  ["a prop keeps its name", "a>z", component("export let a = 1;", "{a}"), component("let z = 1;\nexport { z as a };", "{z}")],
  ["uses", "remove-unused-imports", component('import { page, fade, B, spare } from "a";', "<B>{$page}</B><p in:fade />"), component('import { page, fade, B } from "a";', "<B>{$page}</B><p in:fade />")],
  ["props and bind: are writes", "var-to-let-const", component("export var a = 1;\nvar b = 1;\nvar c = 1;\nvar d = s();", "<p bind:b {c} />{$d = 1}"), component("export let a = 1;\nlet b = 1;\nconst c = 1;\nconst d = s();", "<p bind:b {c} />{$d = 1}")],
  ["a prop is no constant", "R: |[ f($x) ]| -> <constant-value> x", component("export let a = 1;\nlet b = 2;", "{f(a)}{f(b)}"), component("export let a = 1;\nlet b = 2;", "{f(a)}{2}")],
  ["stores and `$:` are not global", GLOBAL, component("$: b = 1;", "{$a(1)}{b(2)}{c(3)}"), component("$: b = 1;", "{$a(1)}{b(2)}{seen(3)}")],
]));

// prettier-ignore
describe("new imports", () => testRows("a.svelte", [
  ["take the script's indentation", IMPORT, component("let a;", "{old(a)}"), component('import { fresh } from "kit";\nlet a;', "{fresh(a)}")],
  ["make a script", IMPORT, "{old(a)}\n", component('import { fresh } from "kit";', "\n{fresh(a)}")],
  ["go to the instance", IMPORT, component("let m;", "", " module") + component("old(1);"), component("let m;", "", " module") + component('import { fresh } from "kit";\nfresh(1);')],
  ["go to the module, if that needs them", IMPORT, component("old(1);") + component("old(2);", "", ' context="module"'), component("fresh(1);") + component('import { fresh } from "kit";\nfresh(2);', "", ' context="module"')],
]));
