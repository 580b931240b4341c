/** The conditions with which a rule recognises an import, and asks for one. */
import { dirname } from "pathe";
import { quote } from "../../../terms/quoting.ts";
import { hintFor } from "../../../rules/library/imports/request.ts";
import { type ExampleSet, isRelative, spellingOf, type Subtree } from "../edits/index.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import { type HoleNames, ruleNameFrom } from "./hole-names.ts";

function oneOrList(texts: readonly string[]): string {
  const distinct = [...new Set(texts)].map((each) => quote(each));
  return distinct.length === 1 ? distinct[0] : `[${distinct.join(", ")}]`;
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
  private readonly matched: { use: Subtree; hole: string; isKept: boolean }[] = [];

  constructor(private readonly names: HoleNames) {}

  private holeFor(use: Subtree, introduce: (hole: string) => void): string {
    const { module, exported } = use.imported!;
    const key = `${module} ${exported}`;
    if (!this.holes.has(key)) {
      const word = isWholeModule(use) ? spellingOf(use) : exported;
      const lower = word?.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
      this.holes.set(key, this.names.claim(lower, "imported", "replacement"));
      introduce(this.holes.get(key)!);
    }
    return this.holes.get(key)!;
  }

  match(uses: readonly Subtree[]): string {
    return this.holeFor(uses[0], (hole) => {
      const from = oneOrList(uses.map(({ imported }) => imported!.specifier));
      this.tests.push(`<resolves-to(|${from}, ${quote(uses[0].imported!.exported)})> ${hole}`);
      this.matched.push({ use: uses[0], hole, isKept: false });
    });
  }

  /** Gives a hole, and the member of it that is meant if the hole is a namespace. */
  build(uses: readonly Subtree[]): { hole: string; member?: Subtree } {
    const [use] = uses;
    const { module, exported, specifier } = use.imported!;
    const isMember = use.size > 1;
    const isMatched = this.holes.has(`${module} ${exported}`);
    const model = this.matched.find(
      (each) => each.use.size > 1 === isMember && !isWholeModule(each.use) && !isWholeModule(use),
    );
    if (isMember && !isMatched && model === undefined)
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

  /** A relative specifier is right only in the folder that it was written for. */
  private specifierFor([use]: readonly Subtree[]): string {
    const { module, specifier } = use.imported!;
    if (!isRelative(specifier)) return quote(specifier);
    const from = this.names.claim("from");
    const sibling = this.matched.find((each) => each.use.imported!.module === module);
    if (sibling !== undefined) {
      this.requests.push(`(${from}, _) := <imported-from> ${sibling.hole}`);
      return from;
    }
    const folder = dirname(originOf(use.place.node)!.file.path);
    const prefix = folder === "." ? "" : `${folder.replace(/[^\w/-]/g, "\\$&")}/`;
    this.tests.push(`<file-path; matches(|${quote(`^${prefix}[^/]*$`)})>`);
    return quote(specifier);
  }
}

/** The rules for packages that others have replaced, as `[name, the rest of the rule]`. */
export function moduleRules({ replacedModules }: ExampleSet): { name: string; body: string }[] {
  return [...replacedModules].map(([old, now]) => ({
    name: ruleNameFrom(old),
    body: `|[ ${JSON.stringify(old)} ]| -> |[ ${JSON.stringify(now)} ]| where is-module-specifier`,
  }));
}
