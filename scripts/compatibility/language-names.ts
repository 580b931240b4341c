/** The names that a rule file can use. They are read from the tables that the build bundles. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Shape } from "../../src/javascript/signature/shapes.ts";
import type { PreparedLibrary } from "../../src/stratego/contract/host.ts";
import type * as Packing from "../../src/stratego/library/packing.ts";
import type { Definition, Module } from "../../src/stratego/syntax/ast.ts";

export type Names = Record<string, string[]>;

/** By the end of its path, since another version may keep it in another folder. */
async function importFrom<Exports>(root: string, ending: string): Promise<Exports> {
  const paths = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" });
  const path = paths.find((each) => each.replaceAll("\\", "/").endsWith(`/${ending}`));
  if (path === undefined) throw new Error(`there is no ${ending} below ${root}/src`);
  return import(pathToFileURL(join(root, "src", path)).href);
}

/** A strategy that is `internal`, or that the reference does not name, is a helper and no promise. */
async function libraryNames(root: string, module: string, page: string): Promise<string[][]> {
  const { prepared } = await importFrom<{ prepared: PreparedLibrary }>(root, module);
  const { unpack } = await importFrom<typeof Packing>(root, "library/packing.ts");
  const isInternal = (key: string): boolean =>
    unpack<Definition[]>(prepared.tables, prepared.definitions[key])[0].modifiers.includes(
      "internal",
    );
  const reference = readFileSync(join(root, "docs", page), "utf8");
  const documented = new Set(reference.match(/(?<=`)[\w'*-]+(?=[(`])/g));
  const { constructors, overlays }: Module = JSON.parse(prepared.declarations);
  return [
    Object.keys(prepared.definitions).filter(
      (key) => documented.has(key.split("/")[0]) && !isInternal(key),
    ),
    [
      ...constructors.flatMap(({ name, args }) => (name ? [`${name}/${args.length}`] : [])),
      ...overlays.map(({ name, parameters }) => `${name}/${parameters.length}`),
    ],
  ];
}

export async function languageNames(root: string): Promise<Names> {
  type Tables = Record<string, Names>;
  const { SHAPES } = await importFrom<{ SHAPES: Map<string, Shape> }>(root, "signature/shapes.ts");
  const { GROUPS } = await importFrom<Tables>(root, "signature/nodes.ts");
  const { ALIASES } = await importFrom<Tables>(root, "signature/aliases.prepared.ts");
  const { QUOTATION_SORTS } = await importFrom<Names>(root, "quotation/readings.ts");
  const standard = await libraryNames(root, "standard.prepared.ts", "library.md");
  const javascript = await libraryNames(root, "javascript.prepared.ts", "javascript-library.md");
  const shapes = [...SHAPES.values()];
  return {
    constructors: shapes.map(
      ({ name, fields }) => `${name}(${fields.map((field) => field.name).join(", ")})`,
    ),
    extras: shapes.flatMap(({ name, extras }) => extras.map((extra) => `${name}.${extra.name}`)),
    // Babel's alias `Miscellaneous` holds no constructor of ours, and so is no sort.
    sorts: Object.entries({ ...GROUPS, ...ALIASES })
      .filter(([name, members]) => name in GROUPS || members.some((each) => SHAPES.has(each)))
      .map(([name]) => name),
    quotationSorts: QUOTATION_SORTS,
    standardStrategies: standard[0],
    standardConstructors: standard[1],
    javascriptStrategies: javascript[0],
    javascriptConstructors: javascript[1],
  };
}
