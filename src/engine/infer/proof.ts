/** Runs a whole rule file on the examples as `apply` would, and reads the text that comes out. */
import type { Node } from "../../javascript/signature/types.generated.ts";
import { applyEdits } from "../../javascript/text/edits.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Span } from "../../terms/span.ts";
import type { RulesOptions } from "../../rules/load.ts";
import type { FileProcessor } from "../pass/outcome.ts";
import {
  type Alteration,
  type Example,
  type ExampleSet,
  type ImportEntry,
  programsIn,
  type Versions,
} from "./edits/index.ts";
import { judge, type Judgement } from "./judgement.ts";
import { rulesOptionsFor } from "./proposals.ts";

/** An import that the author has added or removed, and the rules have not, or the reverse. */
export interface ImportDifference extends Span {
  readonly versions: Versions;
  readonly message: string;
}

export interface Proof extends Judgement {
  readonly imports: ImportDifference[];
}

const identityOf = ({ specifier, exported, local }: ImportEntry): string =>
  `${specifier} ${exported} ${local}`;

function importDifferences(versions: Versions, result: readonly ImportEntry[]): ImportDifference[] {
  const { before, after } = versions;
  const missingIn = (
    list: readonly ImportEntry[],
    others: readonly ImportEntry[],
  ): ImportEntry[] => {
    const present = new Set(list.map(identityOf));
    return others.filter((each) => !present.has(identityOf(each)));
  };
  const difference = (entry: ImportEntry, ifOld: string, ifNew: string): ImportDifference => {
    const old = before.imports.find((each) => identityOf(each) === identityOf(entry));
    const { start = 0, end = 0 } = (old && originOf(old.statement.node)) ?? {};
    const what = `${entry.local && `\`${entry.local}\` from `}"${entry.specifier}"`;
    return { versions, start, end, message: `${old ? ifOld : ifNew} the import of ${what}` };
  };
  return [
    ...missingIn(result, after.imports).map((each) =>
      difference(each, "the rules also remove", "no rule adds"),
    ),
    ...missingIn(after.imports, result).map((each) =>
      difference(each, "no rule removes", "the rules also add"),
    ),
  ];
}

export type Compile = (rules: RulesOptions) => FileProcessor;

export function prove(compile: Compile, rules: string, examples: ExampleSet): Proof {
  const processor = rules === "" ? undefined : compile(rulesOptionsFor(rules));
  const proof: Proof = { made: new Set<Alteration>(), objections: [], imports: [] };
  const results = new Map<Example, ReturnType<typeof programsIn> | undefined>();
  for (const versions of examples.versions) {
    const { example, index } = versions;
    if (!results.has(example)) {
      const { path, before } = example;
      const outcome = processor?.mayApply(before, path)
        ? processor.process(path, before)
        : undefined;
      const edits = outcome?.status === "done" ? outcome.edits : [];
      results.set(
        example,
        edits.length > 0 ? programsIn(path, applyEdits(before, edits)) : undefined,
      );
    }
    const program = results.get(example)?.[index]?.source.program as Node | undefined;
    const result = program ? examples.treeOf(example, program) : versions.before;
    const { made, objections } = judge(versions, result.root, examples.maker);
    for (const each of made) proof.made.add(each);
    for (const each of objections) proof.objections.push(each);
    proof.imports.push(...importDifferences(versions, result.imports));
  }
  return proof;
}
