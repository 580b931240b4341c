/** The REPL's `:doc NAME`. */
import { readFileSync } from "node:fs";
import { describeSort, type Field, readSort, SHAPES } from "../../javascript/signature/shapes.ts";
import type { Program } from "../../stratego/contract/program.ts";
import { didYouMean } from "../../stratego/diagnostics/suggestions.ts";
import { type StrategyDoc, strategyDocsOf } from "../../stratego/library/strategy-docs.ts";
import { demand } from "../contract/stramod-error.ts";
import { installedPath } from "../files/installation.ts";

/** In `dist`. The build writes it apart from the bundles, so that no other command pays for it. */
export const LIBRARY_DOCS = "library-docs.json";

export type PlacedDoc = StrategyDoc & { readonly place: string };

const LANGUAGE_FORMS = new Set(
  "id fail all one some not where with test is cast if switch let rec rules prim proceed".split(
    " ",
  ),
);
const FIELD_VALUES = new Map([
  ["Some", "Some(node)\n  What an optional field holds if it has a node."],
  ["None", "None()\n  What an optional field holds if it has no node."],
  ["True", "True()\n  The value of a flag that is set."],
  ["False", "False()\n  The value of a flag that is not set."],
]);
const MOST_SIMILAR = 8;

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

function ownDocs({ modules }: Program): PlacedDoc[] {
  return modules.flatMap(({ source, definitions }) =>
    strategyDocsOf(definitions).map((doc) => ({ ...doc, place: source.path })),
  );
}

function describeField({ name, form, sort, choices }: Field): string {
  const one = choices?.map((choice) => `"${choice}"`).join(" or ") ?? describeSort(sort);
  const forms = {
    flag: "True() or False()",
    list: `a list of ${one}`,
    option: `None(), or Some(…) of ${one}`,
  };
  return `${name}: ${form in forms ? forms[form as keyof typeof forms] : one}`;
}

function describeConstructors(name: string, { modules }: Program): string[] {
  const declared = modules.flatMap(({ source, constructors, overlays }) =>
    [...constructors, ...overlays]
      .filter((each) => each.name === name)
      .map(({ at }) => `${source.text.slice(at.start, at.end)}  (${source.path})`),
  );
  const node = describeNode(name);
  return node === undefined ? declared : [...declared, node];
}

/** The fields of a constructor of JavaScript, or the members of a sort. */
export function describeNode(name: string): string | undefined {
  if (FIELD_VALUES.has(name)) return FIELD_VALUES.get(name);
  const shape = SHAPES.get(name);
  if (shape === undefined) {
    const members = /^\w+$/.test(name) ? [...readSort(name)] : [];
    if (members.length === 0) return undefined;
    return `is(${name})  (docs/terms.md)\n  A sort: ${members.join(", ")}`;
  }
  const lines = shape.fields.map(describeField);
  if (shape.long) lines.push(`Its extras: ${shape.extras.map((kind) => kind.name).join(", ")}`);
  const head = `${name}(${shape.fields.map((field) => field.name).join(", ")})  (docs/terms.md)`;
  return [head, ...lines.map(indented)].join("\n");
}

/** @throws StramodError */
export function documentationOf(name: string, program: Program): string {
  demand(name !== "", "name a strategy or a constructor, as in `:doc topdown`");
  const library: PlacedDoc[] = JSON.parse(
    readFileSync(installedPath("dist", LIBRARY_DOCS), "utf8"),
  );
  const docs = [...ownDocs(program), ...library];
  const entries = [
    ...docs
      .filter((doc) => doc.name === name)
      .map(({ head, doc, place }) => `${head}  (${place})${doc ? `\n${indented(doc)}` : ""}`),
    ...describeConstructors(name, program),
    ...(LANGUAGE_FORMS.has(name)
      ? [`\`${name}\` is part of the language  (docs/language.md)`]
      : []),
  ];
  if (entries.length > 0) return entries.join("\n\n");
  const names = [...new Set([...docs.map((doc) => doc.name), ...SHAPES.keys()])];
  const similar = names.filter((each) => each.toLowerCase().includes(name.toLowerCase()));
  const more = similar.length > MOST_SIMILAR ? ", …" : "";
  const hint =
    didYouMean(name, names) ||
    (similar.length > 0
      ? `; it is part of ${similar.slice(0, MOST_SIMILAR).join(", ")}${more}`
      : "");
  demand(false, `there is no strategy or constructor \`${name}\`${hint}`);
}
