/** Runs a whole rule file on the examples as `apply` would, and reads the text that comes out. */
import type { Node } from "../../javascript/signature/types.generated.ts";
import { applyEdits, type Edit } from "../../javascript/text/edits.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Span } from "../../terms/span.ts";
import type { RulesOptions } from "../../rules/load.ts";
import type { FileProcessor } from "../pass/outcome.ts";
import {
  alterationsBetween,
  clustersOf,
  type Example,
  type ExampleSet,
  type ImportEntry,
  programsIn,
  type Versions,
} from "./edits/index.ts";
import { judge, type Judgement, together } from "./judgement.ts";
import { rulesOptionsFor } from "./trial.ts";

/** An import that the author has added or removed, and the rules have not, or the reverse. */
export interface ImportDifference extends Span {
  readonly versions: Versions;
  readonly message: string;
}

export interface Proof extends Judgement {
  readonly imports: ImportDifference[];
}

const identityOf = ({ specifier, exported, local, isTypeOnly }: ImportEntry): string =>
  `${specifier} ${exported} ${local} ${isTypeOnly}`;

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
    return {
      versions,
      start,
      end,
      message: `${old ? ifOld : ifNew} the ${entry.isTypeOnly ? "type " : ""}import of ${what}`,
    };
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

function editsOf(
  processor: FileProcessor,
  path: string,
  text: string,
  { project }: ExampleSet,
): readonly Edit[] {
  const outcome = processor.mayApply(text, path) && processor.process(path, text, { project });
  return outcome && outcome.status === "done" ? outcome.edits : [];
}

export function prove(compile: Compile, rules: string, examples: ExampleSet): Proof {
  const processor = rules === "" ? undefined : compile(rulesOptionsFor(rules));
  const rewritten = new Map<Example, ReturnType<typeof programsIn>>();
  const results = examples.versions.map(({ example, index, before: unchanged }) => {
    const { path, before } = example;
    const programs = remembered(rewritten, example, () => {
      const edits = processor ? editsOf(processor, path, before, examples) : [];
      return edits.length > 0 ? programsIn(path, applyEdits(before, edits)) : [];
    });
    const program = programs[index]?.source.program as Node | undefined;
    return program ? examples.treeOf(example, program) : unchanged;
  });
  const { versions, maker } = examples;
  return {
    ...together(versions.map((each, at) => judge(each, results[at].root, maker))),
    imports: versions.flatMap((each, at) => importDifferences(each, results[at].imports)),
  };
}

/** Whether the rules find as much to change in an example's new text as in its old one. */
export function repeatsEdits(
  compile: Compile,
  rules: string,
  examples: ExampleSet,
  proof: Proof,
): boolean {
  const processor = compile(rulesOptionsFor(rules));
  return examples.versions.some((versions) => {
    const { path, after } = versions.example;
    const made = versions.clusters.filter(({ alterations }) => proof.made.has(alterations[0]));
    const left = proof.objections.filter((each) => each.versions.example === versions.example);
    if (made.length === 0) return false;
    const edits = editsOf(processor, path, after, examples);
    const program =
      edits.length > 0 ? programsIn(path, applyEdits(after, edits))[versions.index] : undefined;
    if (program === undefined) return false;
    const again = examples.treeOf(versions.example, program.source.program as Node);
    const { alterations } = alterationsBetween(versions.after.root, again.root, examples.maker);
    return clustersOf(alterations).length >= left.length + made.length;
  });
}
