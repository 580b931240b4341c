import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";

/** Runs each `*.prepared.ts` module now, and bundles its exports in its place. */
export const inlinePrepared: Plugin = {
  name: "inline-prepared",
  setup(bundler) {
    bundler.onLoad({ filter: /\.prepared\.ts$/ }, async ({ path }) => {
      const exports: object = await import(pathToFileURL(path).href);
      // V8 reads JSON sooner than the same data as a literal.
      const lines = Object.entries(exports).map(
        ([name, value]) =>
          `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(value))});`,
      );
      return { contents: lines.join("\n"), loader: "js" };
    });
  },
};

/** The engine's entry exports `inferRules`, and would otherwise load it for every run. */
const inferOnDemand: Plugin = {
  name: "infer-on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /\/inference\.ts$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    }));
  },
};

/** The packages that are installed beside stramod, and loaded only when a run needs them. */
export const UNBUNDLED: string[] = Object.keys(
  createRequire(import.meta.url)("../../package.json").dependencies,
);

const BUNDLE_URL = 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;';

const OPTIONS = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20.19",
  external: UNBUNDLED,
  // `import()` would start Node's module loader, which jest does not have.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "bundleUrl", "process.env.BABEL_8_BREAKING": "false" },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  logLevel: "error",
  banner: { js: `"use strict"; ${BUNDLE_URL}` },
  plugins: [inlinePrepared, inferOnDemand],
} as const satisfies BuildOptions;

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
  const { metafile } = await build({
    ...OPTIONS,
    entryPoints: {
      main: "src/cli/index.ts",
      index: "src/index.ts",
      eslint: "src/eslint/index.ts",
      server: "src/server/index.ts",
      worker: "src/runner/executor/worker.ts",
    },
    outdir: folder,
    outExtension: { ".js": ".cjs" },
  });
  for (const bundle of Object.keys(metafile.outputs)) {
    writeFileSync(bundle, inAscii(readFileSync(bundle, "utf8")));
  }
  // `import` and `require` share one copy, so that `instanceof` holds across them.
  for (const entry of ["index", "eslint"]) {
    const names = Object.keys(createRequire(import.meta.url)(resolve(folder, `${entry}.cjs`)));
    writeFileSync(
      join(folder, `${entry}.js`),
      `import api from "./${entry}.cjs";\nexport const { ${names.join(", ")} } = api;\n`,
    );
  }
  return Object.keys(metafile.inputs);
}
