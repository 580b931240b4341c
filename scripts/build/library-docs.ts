import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { javascriptHost } from "../../src/rules/host.ts";
import { LIBRARY_DOCS, type PlacedDoc } from "../../src/runner/jobs/repl-docs.ts";
import { parseModule } from "../../src/stratego/syntax/parser.ts";
import { strategyDocsOf } from "../../src/stratego/library/strategy-docs.ts";
import { ruleFilesBeside } from "./sources.ts";

const LIBRARIES = {
  "../../src/rules/library/": "docs/javascript-library.md",
  "../../src/stratego/library/": "docs/library.md",
};

/** The libraries' doc comments, for the REPL. The bundles hold the libraries without them. */
export function writeLibraryDocs(folder: string): void {
  const docs = Object.entries(LIBRARIES).flatMap(([sources, place]): PlacedDoc[] => {
    const clauses = ruleFilesBeside(new URL(sources, import.meta.url).href)
      .flatMap((source) => parseModule(source, javascriptHost).definitions)
      .filter(({ modifiers }) => !modifiers.includes("internal"));
    return strategyDocsOf(clauses).map((doc) => ({ ...doc, place }));
  });
  writeFileSync(join(folder, LIBRARY_DOCS), JSON.stringify(docs));
}

/** The libraries as they are written, in which the language server finds definitions. */
export function writeLibrarySources(folder: string): void {
  for (const sources of Object.keys(LIBRARIES)) {
    const target = join(
      folder,
      "library",
      sources.includes("stratego") ? "stratego" : "javascript",
    );
    mkdirSync(target, { recursive: true });
    for (const { path, text } of ruleFilesBeside(new URL(sources, import.meta.url).href))
      writeFileSync(join(target, path), text);
  }
}
