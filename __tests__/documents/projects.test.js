import * as astroCompiler from "@astrojs/compiler-rs";
import { jest } from "@jest/globals";
import { applyTo, outcomeOf, refusedWith } from "../support/projects.js";

// It requires an ES module, which Node can do and jest cannot.
jest.mock("@astrojs/compiler-rs", () => astroCompiler);

const vue = (script, template = "") =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>${template}</template>\n`;
const svelte = (script, template = "") => `<script>\n  ${script}\n</script>\n${template}\n`;
const changing = (changes) => ({ changes, errors: [] });
const KIT = "export const count = 1;\n";
const RENAME = { args: { module: "kit.js", from: "count", to: "total" } };

test("rename-export follows a name into each kind of component", async () => {
  const files = (name) => ({
    "kit.js": KIT.replace("count", name),
    "A.vue": vue(`import { ${name} } from "./kit.js";`, `{{ ${name} }}`),
    "B.svelte": svelte(`import { ${name} } from "./kit.js";`, `{$${name}}`),
    "C.astro":
      `---\nimport { ${name} } from "./kit.js";\n---\n{${name}}\n` +
      `<script>\n  import { ${name} } from "./kit.js";\n  show(${name});\n</script>\n`,
  });
  expect(outcomeOf(await applyTo(files("count"), "rename-export", RENAME))).toEqual(
    changing(files("total")),
  );
});

test("where the uses are unknown, the old name becomes an alias", async () => {
  const files = (specifier) => ({
    "A.vue": `<script setup>\nimport { ${specifier} } from "./kit.js";\n</script>\n<template lang="pug">p</template>`,
    "b.mdx": `import { ${specifier} } from "./kit.js";\n\n# {count}\n\n\`\`\`js\nimport { count } from "./kit.js";\n\`\`\`\n`,
  });
  const { changes } = await applyTo({ "kit.js": KIT, ...files("count") }, "rename-export", RENAME);
  expect(changes).toMatchObject(files("total as count"));
});

test("a component's own export is renamed, and a prop is none", async () => {
  const files = (name) => ({
    "A.vue": `<script lang="ts">\nexport interface ${name} {}\n</script>\n${vue(`defineProps<${name}>();`)}`,
    "index.ts": `export { default as A, type ${name} } from "./A.vue";\n`,
  });
  const rename = (module, from) => ({ args: { module, from, to: "Other" } });
  expect(outcomeOf(await applyTo(files("Own"), "rename-export", rename("A.vue", "Own")))).toEqual(
    changing(files("Other")),
  );
  const prop = { "B.svelte": svelte("export let a;") };
  expect(outcomeOf(await applyTo(prop, "rename-export", rename("B.svelte", "a")))).toEqual(
    refusedWith(/does not export `a`/),
  );
});

test("a moved component keeps its script, assets and styles", async () => {
  const component = (way) =>
    `<script src="${way}/a.js"></script>\n<template><img src="${way}/a.png" /></template>\n` +
    `<style>\n@import "${way}/a.css";\np { background: url(${way}/a.png) }\n</style>\n`;
  const files = { "A.vue": component("."), "a.js": "", "a.png": "", "a.css": "" };
  const page = (path) => ({ "p.mdx": `import A from "${path}"\n\n<A />\n` });
  const args = { from: "A.vue", to: "ui/" };
  expect(outcomeOf(await applyTo({ ...files, ...page("./A.vue") }, "move-file", { args }))).toEqual(
    changing({ "A.vue": null, "ui/A.vue": component(".."), ...page("./ui/A.vue") }),
  );
});

test("a component stays of its kind", async () => {
  const args = { from: "A.vue", to: "A.js" };
  expect(outcomeOf(await applyTo({ "A.vue": vue("") }, "move-file", { args }))).toEqual(
    refusedWith(/must stay a \.vue file/),
  );
});

test("a component that does not parse stops a run only if it has to change", async () => {
  const broken = (script) => ({ "kit.js": KIT, "A.vue": vue(script, "\n<p>") });
  expect((await applyTo(broken(""), "rename-export", RENAME)).errors).toEqual([]);
  const importer = broken('import { count } from "./kit.js";');
  const move = { args: { from: "kit.js", to: "lib/" } };
  for (const run of [
    applyTo(importer, "rename-export", RENAME),
    applyTo(importer, "move-file", move),
  ])
    expect(outcomeOf(await run)).toEqual(refusedWith(/^A\.vue:5: .*Element is missing end tag/));
});

test("a component outside the paths stops it, at its line", async () => {
  const script = `<template />\n<script setup>\nimport { count } from "./kit.js";\n</script>`;
  const options = { ...RENAME, paths: "kit.js" };
  expect(
    outcomeOf(await applyTo({ "kit.js": KIT, "A.vue": script }, "rename-export", options)),
  ).toEqual(refusedWith(/^A\.vue:3: .*outside the paths/));
});

test("one's own rules do not run on components unasked, but a move is followed", async () => {
  const files = { "a.js": "", "A.vue": vue('import "./a.js";') };
  const rules = 'main = move-file-to(|<conc-strings> ("lib/", <file-path>))';
  expect((await applyTo(files, rules)).changes).toEqual({
    "a.js": null,
    "lib/a.js": "",
    "A.vue": vue('import "./lib/a.js";'),
  });
});

test("what a framework reads is neither an unused export nor a default to convert", async () => {
  const files = {
    "main.js": 'import A from "./A.vue";\nimport "./B.svelte";\nshow(A);\n',
    "A.vue": '<script>\nimport { count } from "./kit.js";\nexport default { count };\n</script>',
    "B.svelte": `<script module>\n  export const load = 1;\n</script>\n${svelte("export let a;")}`,
    "kit.js": `${KIT}export const spare = 2;\n`,
  };
  const unused = await applyTo(files, "remove-unused-exports", { args: { entry: "main.js" } });
  expect(outcomeOf(unused)).toEqual(changing({ "kit.js": KIT }));
  expect(await applyTo(files, "default-to-named-export")).toMatchObject({
    ...changing({}),
    reports: [],
  });
});

test("a tag is a use as a value, and is kept by unbarrel", async () => {
  const files = {
    "ui/Card.vue": '<script lang="ts">\nexport interface Size {}\n</script>',
    "ui/index.ts": 'export { default as Card, type Size } from "./Card.vue";\n',
    "A.vue": vue('import { Card, Size } from "./ui";\nlet a: Size;', "<Card />"),
  };
  expect((await applyTo(files, "type-imports")).changes).toEqual({
    "A.vue": files["A.vue"].replace("Size }", "type Size }"),
  });
  expect((await applyTo(files, "unbarrel")).changes["A.vue"]).toMatch(
    /import Card, \{ Size \} from "\.\/ui\/Card\.vue";\nlet a/,
  );
});
