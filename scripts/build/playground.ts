import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { inlinePrepared, UNBUNDLED } from "./bundles.ts";
import { writeLicences } from "./licences.ts";
import { catalogueFiles, playgroundExamples } from "./playground-examples.ts";

/** The printer's last resort: any rule may need it. The other packages serve files, Flow and projects. */
const KEPT = "@babel/generator";

/** Puts a module that throws in the place of each package that the playground does without. */
const leaveOutPackages: Plugin = {
  name: "leave-out-packages",
  setup(bundler) {
    const names = UNBUNDLED.filter((name) => name !== KEPT);
    const filter = new RegExp(`^(?:${names.join("|")})(?:/|$)`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "left-out" }));
    bundler.onLoad({ filter: /^/, namespace: "left-out" }, () => ({
      // A getter, since a module that throws while it loads is handed out empty the next time.
      contents: `Object.defineProperty(module, "exports", {
        get() { throw new Error("it is not part of the playground"); },
      });`,
    }));
  },
};

const OPTIONS = {
  bundle: true,
  platform: "browser",
  minify: true,
  lineLimit: 500,
  legalComments: "none",
  metafile: true,
  logLevel: "error",
} as const satisfies BuildOptions;

/** Writes a folder that any static host can serve. */
export async function writePlayground(folder: string): Promise<void> {
  const results = await Promise.all([
    build({
      ...OPTIONS,
      entryPoints: { page: "playground/page/index.ts", style: "playground/styles/index.css" },
      outdir: folder,
      define: { EXAMPLES: JSON.stringify(playgroundExamples()) },
    }),
    build({
      ...OPTIONS,
      entryPoints: { worker: "playground/worker/index.ts" },
      outdir: folder,
      banner: { js: '"use strict";' },
      // Babel's packages read their switches from `process.env`.
      define: { CATALOGUE: JSON.stringify(catalogueFiles()), "process.env": "{}" },
      plugins: [inlinePrepared, leaveOutPackages],
    }),
  ]);
  for (const name of ["index.html", "icon.svg"])
    copyFileSync(join("playground", name), join(folder, name));
  writeLicences(
    folder,
    results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  );
}
