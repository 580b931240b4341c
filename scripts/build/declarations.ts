import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

const ENTRIES = { index: "index", eslint: "eslint/index" };

/** Writes the types of the entries and of the files that they mention, for `import` and `require`. */
export function writeDeclarations(folder: string): void {
  const files = new Set(Object.values(ENTRIES).map((stem) => `${stem}.ts`));
  for (const file of files) {
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(
      readFileSync(join("src", file), "utf8"),
      { fileName: file, reportDiagnostics: true },
    );
    if (diagnostics.length > 0) {
      throw new Error(
        `src/${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n")}`,
      );
    }
    const declarations = outputText.replace(/(?<=from ")(\.[^"]*)\.ts(?=")/g, (path, stem) => {
      files.add(join(dirname(file), path));
      return `${stem}.js`;
    });
    const target = join(folder, "types", file.replace(/\.ts$/, ".d.ts"));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, declarations);
  }
  // A module may take its types from CommonJS, but not the other way round.
  writeFileSync(join(folder, "types", "package.json"), '{ "type": "commonjs" }\n');
  for (const [entry, stem] of Object.entries(ENTRIES)) {
    for (const extension of ["d.ts", "d.cts"])
      writeFileSync(join(folder, `${entry}.${extension}`), `export * from "./types/${stem}.js";\n`);
  }
}
