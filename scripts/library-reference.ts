/** Writes `docs/library.md` from the doc comments of the standard library. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { keyOf } from "../src/stratego/runtime/strategy.ts";
import type { Module } from "../src/stratego/syntax/ast.ts";
import { parseModule } from "../src/stratego/syntax/parser.ts";
import { writtenHead } from "../src/stratego/library/strategy-docs.ts";

export interface ReferenceOptions {
  /** Holds the `.str` files. */
  folder: string;
  /** The Markdown that opens the page, with its title. */
  opening: string;
  /** The files that come first, without `.str`. The others follow by name. */
  order?: readonly string[];
}

/**
 * A page with a section for each file. The `//` comments that open a file give the section's title
 * (their first line) and introduction. @throws Error if a public strategy has no doc comment
 */
export function renderReference({ folder, opening, order = [] }: ReferenceOptions): string {
  const names = readdirSync(folder)
    .filter((file) => file.endsWith(".str"))
    .map((file) => basename(file, ".str"));
  const sections = [...new Set([...order, ...names.sort()])].map((name) =>
    renderSection(join(folder, `${name}.str`)),
  );
  const contents = sections.map(({ title }) => `[${title}](#${anchorOf(title)})`).join(" · ");
  const bodies = sections.map(({ title, blocks }) => [`## ${title}`, ...blocks].join("\n\n"));
  return `${[opening.trim(), contents, ...bodies].join("\n\n")}\n`;
}

function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

function renderSection(path: string): { title: string; blocks: string[] } {
  const text = readFileSync(path, "utf8");
  const module = parseModule({ path, text });
  const name = basename(path, ".str").replaceAll("-", " ");
  const [title = name[0].toUpperCase() + name.slice(1), ...introduction] =
    /^(?:\/\/.*\n)+/.exec(text)?.[0].match(/(?<=^\/\/ ).+/gm) ?? [];
  const blocks = [introduction.join(" "), renderConstructors(module), renderTable(module, path)];
  return { title, blocks: blocks.filter((block) => block !== "") };
}

function renderConstructors({ constructors, overlays }: Module): string {
  return [
    ...constructors.map(({ name, args }) => `\`${name}(${args.map(() => "_").join(", ")})\``),
    ...overlays.map(({ name, parameters }) => `the overlay \`${name}(${parameters.join(", ")})\``),
  ].join(", ");
}

function renderTable(module: Module, path: string): string {
  const rows = new Map<string, string>();
  for (const definition of module.definitions) {
    const { modifiers, doc } = definition;
    const key = keyOf(definition);
    if (modifiers.includes("internal") || rows.has(key)) continue;
    if (doc === undefined) throw new Error(`${path}: ${key} needs a doc comment, or \`internal\``);
    const cells = [`\`${writtenHead(definition)}\``, doc.replace(/\s+/g, " ")];
    rows.set(key, `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`);
  }
  return rows.size === 0
    ? ""
    : ["| Strategy | What it does |", "|---|---|", ...rows.values()].join("\n");
}

export function renderStandardReference(): string {
  return renderReference({
    folder: fileURLToPath(new URL("../src/stratego/library", import.meta.url)),
    order: `traversal control collect lists sets sorting zipping tuples strings characters paths
      numbers number-variants random terms annotations names hashtables named-tables indexed-sets
      immutable-maps immutable-sets immutable-relations variables unification structure io files
      logging options programs sunit dynamic-rules constructors`.split(/\s+/),
    opening: `# The standard library

Every rule file and program can call these strategies without an import. \`npx tsx scripts/library-reference.ts\` makes this page from the doc comments in \`src/stratego/library\`.

- A strategy is applied to a term, its *input*. It gives another term, or it fails. Input of the wrong shape makes it fail, and so does a strategy argument that fails, unless the description says what happens instead.
- Strategy arguments stand before the \`|\`, and term arguments after it. One name can have several definitions that differ in how many they take.
- A strategy that *tests* something gives its input back when the answer is yes, and fails when it is no. Most of those that print or store give it back too.
- Where an argument is itself called with arguments, as in \`s(|x)\`, pass the bare name of a definition that takes them.
- Terms are equal when they have the same structure and the same annotations.
- Your own definition with the same name and numbers of arguments hides the library's from your code. With \`override\` or \`extend\` the library's other definitions call yours too, except those written in TypeScript.`,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../docs/library.md", import.meta.url), renderStandardReference());
}
