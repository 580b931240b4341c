/**
 * Applies each of some true rules to three files of the corpus, infers rules from those edits, and
 * compares the edits of the two on all the other files. See docs/infer.md.
 *
 *     npx tsx scripts/measure-inference.ts [--seed N] [--only REGEX] [--verbose]
 */
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { compileRewrite, inferRules } from "../src/engine/index.ts";
import { rulesOptionsFor } from "../src/engine/infer/trial.ts";
import { runRules } from "../src/engine/pass/run-rules.ts";
import { applyEdits, type Edit, parseSource, type SourceFile } from "../src/javascript/index.ts";
import { loadWithJavaScript } from "../src/rules/load.ts";
import { entryOf, planOf } from "../src/rules/plan.ts";
import { CORPUS_ROOT, corpusFiles } from "./corpus.ts";
import { Random } from "./fuzz/random.ts";
import { DEVELOPMENT_RULES, HELD_OUT_RULES } from "./inference/rules.ts";
import { termEdits } from "./inference/term-edits.ts";

const EXAMPLES = 3;

const { values: flags } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    only: { type: "string", default: "" },
    verbose: { type: "boolean" },
  },
});

interface CorpusFile {
  readonly path: string;
  readonly text: string;
}

/** Rules that run on a file that is parsed already. */
class RulesOnTrees {
  readonly processor;
  private readonly runner;

  constructor(text: string) {
    const options = rulesOptionsFor(text);
    const program = loadWithJavaScript(options);
    this.processor = compileRewrite(options);
    this.runner = program.compile(entryOf(planOf(program, options.main)));
  }

  editsOnTree({ path, text }: CorpusFile, parsed: () => SourceFile): string[] {
    if (!this.processor.mayApply(text, path)) return [];
    return termEdits(parsed().program, runRules(this.runner, parsed(), {}, []));
  }

  editsOf({ path, text }: CorpusFile): readonly Edit[] {
    const outcome = this.processor.mayApply(text, path) && this.processor.process(path, text);
    return outcome && outcome.status === "done" ? outcome.edits : [];
  }
}

const files: CorpusFile[] = corpusFiles(["main"]).map((path) => ({
  path: relative(CORPUS_ROOT, path),
  text: readFileSync(path, "utf8"),
}));

/** The first files that the rule changes, in an order that the seed decides. */
function examplesFor(truth: RulesOnTrees, seed: number): Parameters<typeof inferRules>[0] {
  const [random, left] = [new Random(seed), [...files]];
  const examples = [];
  while (left.length > 0 && examples.length < EXAMPLES) {
    const [file] = left.splice(random.below(left.length), 1);
    const edits = truth.editsOf(file);
    if (edits.length > 0)
      examples.push({ path: file.path, before: file.text, after: applyEdits(file.text, edits) });
  }
  return examples;
}

const trials = Object.entries({ ...DEVELOPMENT_RULES, ...HELD_OUT_RULES })
  .map(([kind, text], index) => ({ kind, text, seed: Number(flags.seed) * 1000 + index }))
  .filter(({ kind }) => new RegExp(flags.only).test(kind))
  .map(({ kind, text, seed }) => {
    const truth = new RulesOnTrees(text);
    const examples = examplesFor(truth, seed);
    const { rules, explained, unexplained } = inferRules(examples);
    const inferred = rules === "" ? undefined : new RulesOnTrees(rules);
    const seen = new Set(examples.map(({ path }) => path));
    const note = `${explained.length} edits explained, ${unexplained.length} not`;
    return { kind, truth, inferred, rules, seen, note, wanted: 0, right: 0, wrong: [] as string[] };
  });

for (const file of files) {
  let source: SourceFile | undefined;
  const parsed = (): SourceFile => (source ??= parseSource(file.path, file.text));
  for (const trial of trials.filter(({ seen }) => !seen.has(file.path))) {
    const [wanted, made] = [trial.truth, trial.inferred].map(
      (each) => each?.editsOnTree(file, parsed) ?? [],
    );
    const right = new Set(wanted);
    trial.wanted += wanted.length;
    for (const edit of made) {
      if (right.has(edit)) trial.right++;
      else
        trial.wrong.push(`${file.path}:${file.text.slice(0, parseInt(edit)).split("\n").length}`);
    }
  }
}

for (const [title, set] of Object.entries({
  development: DEVELOPMENT_RULES,
  "held-out": HELD_OUT_RULES,
})) {
  const own = trials.filter(({ kind }) => kind in set);
  let passed = 0;
  for (const { kind, rules, note, wanted, right, wrong } of own) {
    const passes = wanted > 0 && right >= 0.9 * wanted && wrong.length === 0;
    if (passes) passed++;
    console.log(
      `${passes ? "ok  " : "FAIL"} ${kind}: ${right} of ${wanted} edits, ${wrong.length} wrong`,
    );
    if (flags.verbose || !passes)
      console.log(
        [note, ...wrong.slice(0, 2), rules.trimEnd()].join("\n").replace(/^/gm, "       "),
      );
  }
  console.log(`${passed} of ${own.length} ${title} rules pass\n`);
}
