import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile, search, testFixtures } from "../../src/index.ts";
import { IMPORT, POW, runOn } from "../support/documents.js";
import { applyTo, folderWith } from "../support/projects.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const CALL = "Math.pow(a, 2)";
const FILES = {
  "a.js": CALL,
  "b.vue": `<template>\n  {{ ${CALL} }}\n</template>`,
  "c.svelte": `{${CALL}}`,
  "d.md": `\`\`\`js\n${CALL}\n\`\`\`\n\`\`\`js\n...\n\`\`\`\n`,
};

function stramod(cwd, args, input) {
  const options = { cwd, input, encoding: "utf8" };
  return spawnSync(process.execPath, [join(ROOT, "bin/stramod.js"), ...args], options);
}

test.each([
  [".", undefined, "a.js", "b.vue c.svelte"],
  ["**/*", undefined, "a.js", "b.vue c.svelte"],
  [[".", "b.vue", "d.md"], undefined, "a.js b.vue d.md", "c.svelte"],
  ["*.{js,md}", undefined, "a.js d.md", undefined],
  ["**/*.vue", undefined, "b.vue", undefined],
  [".", ["vue", ".svelte"], "a.js b.vue c.svelte", undefined],
])("%j with the extensions %j takes %s", async (paths, extensions, taken, left) => {
  let leftOut;
  const onLeftOut = (all) => (leftOut = all.join(" "));
  const { changes } = await applyTo(FILES, POW, { paths, extensions, onLeftOut });
  expect([Object.keys(changes).join(" "), leftOut]).toEqual([taken, left]);
});

test("an unknown extension, or a folder of nothing but components, is an error with the remedy", async () => {
  await expect(applyTo(FILES, POW, { extensions: "veu" })).rejects.toThrow(/"veu" is no .* vue,/);
  await expect(applyTo({ "b.vue": "" }, POW)).rejects.toThrow(/--ext vue would take/);
});

test("the summary counts what was not read", () => {
  const { stderr } = stramod(folderWith(FILES), ["apply", "-e", POW, ".", "--ext", "md"]);
  expect(stderr).toBe(
    "2 files changed, 0 unchanged, 0 skipped, 0 failed; 1 fence did not parse; " +
      "2 components left out (add --ext svelte,vue)\n",
  );
});

test("stdin and parse", () => {
  const cwd = folderWith(FILES);
  const piped = stramod(cwd, ["apply", "-e", POW, "--stdin-filepath", "e.vue"], FILES["b.vue"]);
  expect(piped.stdout).toBe("<template>\n  {{ a ** 2 }}\n</template>");
  expect(stramod(cwd, ["parse", "c.svelte"]).stdout).toMatch(/Markup\(\s*"stores",[^]*"pow"/);
});

test("matches have the document's lines and text", async () => {
  const cwd = folderWith({ "a.vue": '<template>\n<p :a="b &amp;&amp; c" />\n</template>' });
  const [{ matches }] = await search("$a && $b", "a.vue", { cwd });
  expect(matches).toMatchObject([{ line: 2, column: 8, text: "b &amp;&amp; c" }]);
});

test("--explain takes the document's line", () => {
  const text = "<template>\n<p />\n{{ Math.pow(a) }}\n</template>";
  expect(runOn("a.vue", POW, text, { explain: 3 }).notes).toEqual([
    expect.stringMatching(/^3:4: /),
  ]);
  expect(runOn("a.vue", POW, text, { explain: 2 }).notes).toEqual([
    expect.stringMatching(/no code/),
  ]);
});

test.each([
  [
    "a.md",
    POW,
    FILES["d.md"].repeat(3),
    (text) => text.replace(/(?<=\.\.\.[^]*?)Math.pow\(a, 2\)/, "a ** 2"),
  ],
  [
    "a.svelte",
    IMPORT,
    "{old(1)}{old(2)}{old(3)}",
    () => '<script>\n  import { fresh } from "kit";\n</script>\n\n{old(1)}{fresh(2)}{old(3)}',
  ],
])("a review accepts one change of three in %s", async (path, rules, text, expected) => {
  const review = ({ index, count }) => (index === 2 && count === 3 ? "accept" : "skip");
  const { changes } = await applyTo({ [path]: text }, rules, { paths: path, review });
  expect(changes).toEqual({ [path]: expected(text) });
});

test("a rename is one change, with the store that it reaches", async () => {
  const counts = [];
  const review = ({ count }) => (counts.push(count), "skip");
  const text = "<script>const a = s();</script>{$a}{#each b as c}{a}{/each}";
  const args = { from: "a", to: "z" };
  await applyTo({ "a.svelte": text }, "rename-symbol", { paths: "a.svelte", args, review });
  expect(counts).toEqual([1]);
});

test("the encoding and the byte-order mark stay", async () => {
  const cwd = folderWith(FILES);
  const encoded = (code) => Buffer.from(`\uFEFF<p>é😀{${code}}</p>`, "utf16le");
  writeFileSync(join(cwd, "c.svelte"), encoded(CALL));
  await compile(POW).apply("c.svelte", { cwd });
  expect(readFileSync(join(cwd, "c.svelte"))).toEqual(encoded("a ** 2"));
});

test("transform and fixtures", async () => {
  expect(compile(POW).transform(`{${CALL}}`, { path: "a.svelte" }).code).toBe("{a ** 2}");
  const page = (code) => `<!-- args: to=g -->\n<script>${code}</script>`;
  const folder = folderWith({
    "r.str": 'rules R: |[ f ]| -> Identifier(<arg(|"to")>)',
    "r.before.html": page("f()"),
    "r.after.html": page("g()"),
  });
  expect(await testFixtures(folder)).toMatchObject([{ status: "passed" }]);
});

test("a parser is loaded only for a file of its kind", () => {
  const script = `
    const { compile } = require(${JSON.stringify(join(ROOT, "dist/index.cjs"))});
    const parsers = /node_modules.(@vue|svelte|@astrojs|markdown-it|parse5)/;
    const loaded = () => [...new Set(Object.keys(require.cache).flatMap((path) => parsers.exec(path)?.[1] ?? []))];
    const pow = compile(${JSON.stringify(POW)});
    pow.apply(".").then(async () => {
      const before = loaded();
      await pow.apply("b.vue");
      console.log(JSON.stringify([before, loaded()]));
    });`;
  const output = execFileSync(process.execPath, ["-e", script], { cwd: folderWith(FILES) });
  expect(JSON.parse(output)).toEqual([[], ["@vue"]]);
});
