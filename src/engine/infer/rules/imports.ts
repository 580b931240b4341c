/** The conditions with which a rule recognises an import, and asks for one. */
import { basename, dirname } from "pathe";
import { quote } from "../../../terms/quoting.ts";
import { hintFor } from "../../../rules/library/imports/request.ts";
import { type ExampleSet, spellingOf, type Subtree } from "../edits/index.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import { type HoleNames, ruleNameFrom } from "./hole-names.ts";
import type { NamedRule } from "./rule-file.ts";
import { isRelative } from "../../../project/resolution/resolution.ts";

function oneOrList(texts: readonly string[]): string {
  const distinct = [...new Set(texts)].map((each) => quote(each));
  return distinct.length === 1 ? distinct[0] : `[${distinct.join(", ")}]`;
}

/** The condition that a file lies beside one of these. */
function folderTest(paths: readonly string[]): string {
  const folders = [...new Set(paths.map(dirname))].map((folder) =>
    folder === "." ? "" : `${folder.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}/`,
  );
  const start = folders.length === 1 ? folders[0] : `(${folders.join("|")})`;
  return `file-path; matches(|${quote(`^${start}[^/]*$`)})`;
}

/** A default or a namespace, as opposed to an export that has a name. */
function isWholeModule({ imported }: Subtree): boolean {
  return imported!.exported === "default" || imported!.exported === "*";
}

/** The holes of one rule that stand for imports. Each is given the code that it has in every example. */
export class ImportHoles {
  readonly tests: string[] = [];
  readonly requests: string[] = [];
  private readonly holes = new Map<string, string>();
  private readonly matched: { use: Subtree; hole: string; from?: string; isKept: boolean }[] = [];

  constructor(private readonly names: HoleNames) {}

  private holeFor(use: Subtree, introduce: (hole: string) => void): string {
    const { module, exported } = use.imported!;
    const key = `${module} ${exported}`;
    if (!this.holes.has(key)) {
      const word = isWholeModule(use) ? spellingOf(use) : exported;
      const lower = word?.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
      this.holes.set(key, this.names.claim(lower, "replacement"));
      introduce(this.holes.get(key)!);
    }
    return this.holes.get(key)!;
  }

  match(uses: readonly Subtree[]): string {
    return this.holeFor(uses[0], (hole) => {
      const { exported, file } = uses[0].imported!;
      const specifiers = oneOrList(uses.map(({ imported }) => imported!.specifier));
      // `defined-in` would not do, as the edits may have renamed or removed the export.
      const from = file === undefined ? undefined : this.names.claim("from");
      this.tests.push(
        ...(from === undefined
          ? [`<resolves-to(|${specifiers}, ${quote(exported)})> ${hole}`]
          : [
              `(${from}, ${quote(exported)}) := <imported-from> ${hole}`,
              `${quote(file!)} := <resolve-module> ${from}`,
            ]),
      );
      this.matched.push({ use: uses[0], hole, from, isKept: false });
    });
  }

  /** Gives a hole, and the member of it that is meant if the hole is a namespace. */
  build(uses: readonly Subtree[]): { hole: string; member?: Subtree } {
    const [use] = uses;
    const { module, exported, specifier } = use.imported!;
    const isMember = use.size > 1;
    const isMatched = this.holes.has(`${module} ${exported}`);
    for (const each of this.matched)
      each.isKept ||= each.hole === this.holes.get(`${module} ${exported}`);
    const model = this.matched.find(
      (each) => each.use.size > 1 === isMember && !isWholeModule(each.use) && !isWholeModule(use),
    );
    const object = isMember ? spellingOf(use.fields[0][0]) : undefined;
    const keepsStyle =
      model?.use.imported!.module === module || object === hintFor(specifier, "*", []);
    if (isMember && !isMatched && !(model && keepsStyle))
      return { hole: this.build(uses.map(({ fields }) => fields[0][0])).hole, member: use };
    const hole = this.holeFor(use, (name) => {
      const from = this.specifierFor(uses);
      const local = spellingOf(use);
      const isUsual = local === undefined || local === hintFor(specifier, exported, []);
      this.requests.push(
        model && isUsual
          ? `${name} := <import-instead(|${from}, ${quote(exported)})> ${model.hole}`
          : `${name} := <import-name(|${from}, ${quote(exported)}${isUsual ? "" : `, ${quote(local)}`})>`,
      );
    });
    return { hole };
  }

  dropsOne(): boolean {
    return this.matched.some(({ isKept }) => !isKept);
  }

  /** A relative specifier is right only in the folder that it was written for. */
  private specifierFor([use]: readonly Subtree[]): string {
    const { module, specifier, file } = use.imported!;
    if (!isRelative(specifier)) return quote(specifier);
    const sibling = this.matched.find((each) => each.use.imported!.module === module);
    if (sibling?.from !== undefined) return sibling.from;
    if (sibling !== undefined || file !== undefined) {
      const from = this.names.claim("from");
      this.requests.push(
        sibling
          ? `(${from}, _) := <imported-from> ${sibling.hole}`
          : `${from} := <specifier-for(|${quote(file!)})>`,
      );
      return from;
    }
    this.tests.push(folderTest([originOf(use.place.node)!.file.path]));
    return quote(specifier);
  }
}

/** The rules for specifiers that others have replaced. */
export function moduleRules({ replacedModules, versions }: ExampleSet): NamedRule[] {
  return [...replacedModules].map(([old, now]) => {
    const paths = versions
      .filter(({ before }) => before.imports.some(({ specifier }) => specifier === old))
      .map(({ example }) => example.path);
    const body = [
      `|[ ${JSON.stringify(old)} ]| -> |[ ${JSON.stringify(now)} ]|`,
      "is-module-specifier",
      ...(isRelative(old) || isRelative(now) ? [folderTest(paths)] : []),
    ];
    return { name: ruleNameFrom(basename(old)), body: body.join("\n  where ") };
  });
}
