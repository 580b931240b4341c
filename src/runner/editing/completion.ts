/** The definition under the cursor seldom parses, so the kind of place is told from the text. */
import { readdirSync } from "node:fs";
import { dirname, join } from "pathe";
import { SHAPES } from "../../javascript/signature/shapes.ts";
import type {
  Declared,
  ModuleIndex,
  TextPosition,
  TextRange,
  VisibleNames,
} from "../../rules/mentions/index.ts";
import { HOLE } from "../../rules/quotation/holes.ts";
import { groupBy } from "../../terms/groups.ts";
import { statOf } from "../files/paths.ts";
import { bundledFolder, codemodName, RULE_EXTENSION } from "../rule-files/lookup.ts";
import { describeBuiltIn, describeDeclared } from "./hover.ts";
import type { RuleWorkspace } from "./rule-workspace.ts";

export interface Completion {
  readonly label: string;
  readonly kind: "strategy" | "constructor" | "variable" | "module" | "folder" | "keyword";
  readonly detail?: string;
  readonly markdown?: string;
  /** The lower, the nearer to the cursor it is declared. */
  readonly distance: number;
}

const KEYWORDS = (
  "all case constructors else end external fail id if imports in is let like not one otherwise " +
  "overlays rec rules signature some strategies switch then where with"
).split(" ");
const NO_CODE = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:\\.|[^])'|"(?:[^"\\]|\\[^])*(?:"|$)/g;
const LAST_WORD = /(?<![\w$'-])\$*[\w'-]*$/;
const IN_IMPORTS =
  /(?:^|\s)imports\s(?![^]*\s(?:rules|strategies|signature|overlays)\s)[\w\s./'-]*$/;

/** The text before an offset, with quotations, comments and strings blanked. Nothing if it ends inside such. */
function codeBefore({ text, quotations }: ModuleIndex, offset: number): string | undefined {
  let [code, from] = ["", 0];
  for (const { start, end } of quotations.toSorted((a, b) => a.start - b.start)) {
    if (start < from || end > offset) continue;
    code += `${text.slice(from, start)}()`;
    from = end;
  }
  const blanked = `${code}${text.slice(from, offset)}\0`.replace(NO_CODE, " ");
  return blanked.endsWith("\0") ? blanked.slice(0, -1) : undefined;
}

/** The rule files and folders in the folder that has been typed so far. */
function modulesFor(workspace: RuleWorkspace, path: string, typed: string): Completion[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  return [dirname(path), ...workspace.include, bundledFolder()].flatMap((root, distance) => {
    const place = join(root, folder);
    const entries = statOf(place)?.isDirectory() ? readdirSync(place, { withFileTypes: true }) : [];
    const files = [
      ...entries.map(({ name }) => join(place, name)),
      ...workspace.unsaved.keys(),
    ].filter(
      (file) =>
        join(dirname(file), "/") === join(place, "/") && RULE_EXTENSION.test(file) && file !== path,
    );
    const names = files.map(codemodName);
    // A folder with the name of a rule file holds its fixtures.
    const folders = entries.filter(
      (entry) =>
        entry.isDirectory() &&
        !/^\.|^node_modules$/.test(entry.name) &&
        !names.includes(entry.name),
    );
    return [
      ...names.map((name): Completion => ({ label: folder + name, kind: "module", distance })),
      ...folders.map(({ name }): Completion => ({
        label: `${folder}${name}/`,
        kind: "folder",
        distance,
      })),
    ];
  });
}

/** The variables and locals of the definition at `start`, as they are written in a quotation or outside. */
function variablesAt(
  module: ModuleIndex,
  start: number,
  end: number,
  asHoles: boolean,
): Completion[] {
  const { text, declarations, mentions } = module;
  const items = declarations
    .filter(({ form }) => form !== "dynamic rule")
    .map(({ whole }) => whole);
  const previous = items.findLast((item) => item.start <= start);
  const goesOn = previous !== undefined && text.slice(previous.end, start).trim() === "";
  const from = goesOn ? previous.start : (previous?.end ?? 0);
  const to = items.find((item) => item.start > start)?.start ?? text.length;
  const around = `${text.slice(from, start)} ${text.slice(end, to)}`;
  const holes = (around.match(new RegExp(HOLE, "g")) ?? []).filter((hole) => !/^\$+_?$/.test(hole));
  const bound = mentions
    .filter(
      ({ at, binder }) =>
        binder !== undefined &&
        from <= at.start &&
        at.end <= to &&
        (at.end < start || at.start > end),
    )
    .filter(({ kind }) => !asHoles || kind === "variable")
    .map(({ name }) => name);
  const assigned = around.match(/(?<![\w$-])[a-z]\w*(?=\s*(?::=|@))/g) ?? [];
  const inHoles = holes.map((hole) => hole.replace(/^\$+/, ""));
  const others = [...bound, ...assigned].filter((name) => !inHoles.includes(name));
  const labels = asHoles
    ? [...holes, ...others.filter((name) => /^\w+$/.test(name)).map((name) => `$${name}`)]
    : [...inHoles, ...others];
  return labels.map((label) => ({ label, kind: "variable", distance: 0 }));
}

function declaredNames(
  modules: readonly ModuleIndex[],
  distance: number,
  isLibrary: boolean,
): Completion[] {
  const all = modules.flatMap((module) =>
    module.declarations
      .filter(({ modifiers }) => !(isLibrary && modifiers?.includes("internal")))
      .map((declaration): Declared => ({ module, declaration })),
  );
  return Array.from(
    groupBy(all, ({ declaration }) => declaration.name),
    ([label, declared]) => ({
      label,
      kind: declared[0].declaration.kind === "constructor" ? "constructor" : "strategy",
      detail: [...new Set(declared.map(({ declaration }) => declaration.head))].join(", "),
      markdown: describeDeclared(declared),
      distance,
    }),
  );
}

const builtIns = new WeakMap<VisibleNames["library"], Completion[]>();

function builtInNames({ library }: VisibleNames): Completion[] {
  if (builtIns.has(library)) return builtIns.get(library)!;
  const nodes = Array.from(SHAPES, ([label, { fields }]): Completion => {
    const detail = `${label}(${fields.map(({ name }) => name).join(", ")})`;
    return { label, kind: "constructor", detail, markdown: describeBuiltIn(label), distance: 2 };
  });
  const keywords = KEYWORDS.map((label): Completion => ({ label, kind: "keyword", distance: 2 }));
  builtIns.set(library, [...keywords, ...nodes, ...declaredNames(library, 2, true)]);
  return builtIns.get(library)!;
}

/** `range` is what an item replaces. Editors do the filtering. */
export function completionsAt(
  workspace: RuleWorkspace,
  path: string,
  position: TextPosition,
): { items: Completion[]; range: TextRange } {
  const module = workspace.open(path);
  const { text } = module;
  const offset = module.offsetAt(position);
  const line = text.slice(Math.max(text.lastIndexOf("\n", offset - 1) + 1, offset - 200), offset);
  const offering = (
    typed: string,
    all: readonly Completion[],
  ): ReturnType<typeof completionsAt> => ({
    items: Array.from(groupBy(all, ({ label }) => label).values(), ([first]) => first),
    range: module.rangeOf({ start: offset - typed.length, end: offset }),
  });
  const variables = (typed: string, asHoles: boolean): Completion[] =>
    variablesAt(
      module,
      offset - typed.length,
      offset + /^\w*/.exec(text.slice(offset))![0].length,
      asHoles,
    );

  const isQuoted = module.quotations.some(
    ({ start, end }) =>
      start + 2 <= offset && offset <= (text.startsWith("]|", end - 2) ? end - 2 : end),
  );
  const hole = /\$+\w*$/.exec(line)?.[0];
  if (isQuoted) {
    const typed = hole ?? /\w*$/.exec(line)![0];
    return offering(typed, variables(typed, true));
  }
  const code = codeBefore(module, offset);
  if (code === undefined) return offering("", []);
  if (hole !== undefined) return offering(hole, variables(hole, true));
  if (IN_IMPORTS.test(code)) {
    const typed = /[\w./'-]*$/.exec(line)![0];
    return offering(typed, modulesFor(workspace, path, typed));
  }
  const typed = LAST_WORD.exec(line)?.[0] ?? "";
  const names = workspace.namesFrom(module);
  return offering(typed, [
    ...variables(typed, false),
    ...declaredNames(names.modules, 1, false),
    ...builtInNames(names),
  ]);
}
