import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";

/** Runs each `*.prepared.ts` module now, and bundles its exports in its place. */
const inlinePrepared: Plugin = {
  name: "inline-prepared",
  setup(bundler) {
    bundler.onLoad({ filter: /\.prepared\.ts$/ }, async ({ path }) => {
      const exports: object = await import(pathToFileURL(path).href);
      // As literals they come ready-made out of the code cache; `JSON.parse` would run at each start.
      const lines = Object.entries(exports).map(
        ([name, value]) => `export const ${name} = ${JSON.stringify(value)};`,
      );
      return { contents: lines.join("\n"), loader: "js" };
    });
  },
};

const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20.19",
  // `import()` would start Node's module loader, which neither a script nor jest has.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "bundleUrl", "process.env.BABEL_8_BREAKING": "false" },
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  logLevel: "error",
  plugins: [inlinePrepared],
} as const satisfies BuildOptions;

const BUNDLE_URL = 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;';

/**
 * esbuild leaves other characters in regular expressions, and with even one of them the bundle
 * would have to be decoded at each start.
 */
function inAscii(code: string): string {
  if (/\.raw`[^`]*[^\p{ASCII}`]/u.test(code)) throw new Error("String.raw must hold only ASCII");
  return code.replace(
    /[\u0080-\uFFFF]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Gives the paths of all the files that went into them. */
export async function writeBundles(folder: string): Promise<string[]> {
  const main = join(folder, "main.cjs");
  const api = join(folder, "index.cjs");
  const [{ metafile }] = await Promise.all([
    build({
      ...COMMON,
      entryPoints: ["src/roles.ts"],
      outfile: main,
      // One function expression, which `start.cjs` compiles and calls.
      banner: {
        js: `(function (require, __filename) { "use strict"; const module = {}; ${BUNDLE_URL}`,
      },
      footer: { js: "return module.exports; })" },
    }),
    build({
      ...COMMON,
      entryPoints: ["src/index.ts"],
      outfile: api,
      banner: { js: `"use strict"; ${BUNDLE_URL}` },
    }),
  ]);
  const code = inAscii(readFileSync(main, "utf8"));
  writeFileSync(main, code);
  const hash = createHash("sha256").update(code).digest("hex").slice(0, 12);
  await build({
    ...COMMON,
    entryPoints: ["src/start.ts"],
    outfile: join(folder, "start.cjs"),
    define: { CACHE_NAME: JSON.stringify(`main-${hash}.cache`) },
    minifyWhitespace: false,
  });
  // `import` and `require` share one copy, so that `instanceof` holds across them.
  const names = Object.keys(createRequire(import.meta.url)(resolve(api)));
  writeFileSync(
    join(folder, "index.js"),
    `import api from "./index.cjs";\nexport const { ${names.join(", ")} } = api;\n`,
  );
  return Object.keys(metafile.inputs);
}
