/** Puts proposals together in a rule file, and says what it leaves undone. */
import { LineIndex } from "../../javascript/text/line-index.ts";
import type { Span } from "../../terms/span.ts";
import {
  type Alteration,
  type Example,
  ExampleSet,
  spanOfAlteration,
  type Unexplained,
  type Versions,
} from "./edits/index.ts";
import type { Objection } from "./judgement.ts";
import { type Compile, type Proof, prove } from "./proof.ts";
import { type Proposal, ProposalSearch } from "./proposals.ts";
import { moduleRules } from "./rules/index.ts";

export interface InferredRules {
  /** A rule file, or `""` if no rule was found. */
  readonly rules: string;
  readonly ruleCount: number;
  /** The number of edits that the rules make. */
  readonly explained: number;
  readonly unexplained: readonly Unexplained[];
  /** Sites that the rules change and the author has not, taken for ones that they had yet to come to. */
  readonly unfinished: readonly Unexplained[];
}

interface NamedRule {
  readonly name: string;
  readonly body: string;
}

interface Layout {
  /** Each rule has a traversal of its own, so that several can change one node. */
  readonly hasPasses: boolean;
  readonly removesImports: boolean;
}

interface RuleFile {
  readonly proposals: readonly Proposal[];
  readonly layout: Layout;
  readonly text: string;
  readonly proof: Proof;
}

function textOfRules(rules: readonly NamedRule[], { hasPasses, removesImports }: Layout): string {
  const names: string[] = [];
  for (const { name } of rules) {
    let free = name;
    for (let count = 2; names.includes(free); count++) free = `${name}${count}`;
    names.push(free);
  }
  const passes = (hasPasses ? names : [names.join(" <+ ")]).map((each) => `bottomup(try(${each}))`);
  const steps = [...passes, ...(removesImports ? ["remove-orphaned-imports"] : [])];
  const main = `main = ${steps.join("; ")}`;
  return [
    ...(steps.length > 1 ? [main.length > 100 ? `main =\n  ${steps.join(";\n  ")}` : main] : []),
    ...rules.map(({ body }, at) => `${names[at]}: ${body}`),
  ]
    .map((each) => `${each}\n`)
    .join("\n");
}

function isFatal({ kind }: Objection): boolean {
  return kind === "contradicted" || kind === "between";
}

/** Whether its one example looks more like a fix in one place than like an instance of a rule. */
function isOneOff({ stencils, rule, made, objections }: Proposal): boolean {
  const { alterations } = stencils[0].framing.cluster;
  if (made.size > alterations.length) return false;
  const keepsNames = alterations.every(({ olds, news }) =>
    [...olds, ...news].every(({ size, isName, imported }) => size === 1 && !isName && !imported),
  );
  const isStatement = stencils[0].framing.cluster.root === undefined && !rule.hasKeyedRun;
  return (
    rule.words === 0 ||
    rule.hasLocal ||
    objections.length > 0 ||
    isStatement ||
    (keepsNames &&
      alterations.every(
        ({ olds, place = olds[0]?.place }: Alteration & { place?: { field: { name?: string } } }) =>
          olds.length > 0 && place?.field.name !== "callee" && place?.field.name !== "name",
      ))
  );
}

class RuleFileSearch {
  constructor(
    private readonly compile: Compile,
    private readonly examples: ExampleSet,
  ) {}

  fileOf(proposals: readonly Proposal[], layout: Layout): RuleFile {
    const rules = [...proposals.map(({ rule }) => rule), ...moduleRules(this.examples)];
    const text = rules.length === 0 ? "" : textOfRules(rules, layout);
    return { proposals, layout, text, proof: prove(this.compile, text, this.examples) };
  }

  best(accepted: readonly Proposal[]): RuleFile {
    // At a node only the first rule applies, so the most particular goes first.
    const ordered = accepted.toSorted((a, b) => b.rule.size - a.rule.size);
    const hasRepeated =
      ordered.some((each) => !isOneOff(each)) || this.examples.replacedModules.size > 0;
    const isNeeded = (each: Proposal): boolean =>
      ordered.some(({ objections }) =>
        objections.some(({ edits }) => edits.some((edit) => each.made.has(edit))),
      );
    const kept = ordered.filter((each) => !hasRepeated || !isOneOff(each) || isNeeded(each));
    let file = this.fileOf(kept, { hasPasses: false, removesImports: false });
    const promised = new Set(kept.flatMap(({ made }) => [...made]));
    if (kept.length > 1 && [...promised].some((each) => !file.proof.made.has(each)))
      file = better(file, this.fileOf(kept, { ...file.layout, hasPasses: true }));
    for (const proposal of kept.toReversed()) {
      const others = file.proposals.filter((each) => each !== proposal);
      const isSuspect =
        file.proof.objections.some(isFatal) ||
        proposal.stencils.length === 1 ||
        [...proposal.made].every((each) => others.some(({ made }) => made.has(each))) ||
        ![...proposal.made].some((each) => file.proof.made.has(each));
      if (isSuspect) file = better(this.fileOf(others, file.layout), file);
    }
    while (file.proof.objections.some(isFatal))
      file = this.fileOf(file.proposals.slice(0, -1), file.layout);
    if (file.text === "" || file.proof.imports.length === 0) return file;
    return better(file, this.fileOf(file.proposals, { ...file.layout, removesImports: true }));
  }
}

/** The first, unless the second does fewer wrong things or else more right ones. */
function better(first: RuleFile, second: RuleFile): RuleFile {
  const merits = ({ proof }: RuleFile): number[] => [
    -proof.objections.filter(isFatal).length,
    proof.made.size,
    -proof.imports.length,
  ];
  const [a, b] = [merits(first), merits(second)];
  const at = a.findIndex((merit, index) => merit !== b[index]);
  return at >= 0 && b[at] > a[at] ? second : first;
}

function placed({ example, code }: Versions, span: Span, message: string): Unexplained {
  const { start, end } = code?.spanInDocument(span) ?? span;
  return { path: example.path, start, end, message };
}

function whyRefused({ versions, kind, start, end }: Objection): string {
  const site = placed(versions, { start, end }, "");
  const { line } = new LineIndex(versions.example.before).positionAt(site.start);
  const fate = kind === "contradicted" ? "was edited in another way" : "was left alone";
  return `no rule explains this edit: the same kind of code ${fate} at ${site.path}:${line}, and nothing tells them apart`;
}

export function inferWith(compile: Compile, given: readonly Example[]): InferredRules {
  const examples = new ExampleSet(given);
  const { accepted, refusals } = new ProposalSearch(examples);
  const { text, proof, proposals } = new RuleFileSearch(compile, examples).best(accepted);
  const unexplained = [...examples.unreadable];
  let explained = 0;
  for (const versions of examples.versions) {
    for (const { alterations } of versions.clusters) {
      const left = alterations.filter((each) => !proof.made.has(each));
      if (left.length === 0) {
        explained++;
        continue;
      }
      const spans = left.map(spanOfAlteration);
      const span = {
        start: Math.min(...spans.map(({ start }) => start)),
        end: Math.max(...spans.map(({ end }) => end)),
      };
      const refusal = refusals.get(left[0]);
      const message =
        accepted.some(({ made }) => made.has(left[0])) || !refusal
          ? "no rule explains this edit"
          : whyRefused(refusal);
      unexplained.push(placed(versions, span, message));
    }
    explained += new Set(
      versions.before.imports
        .filter(({ specifier }) => examples.replacedModules.has(specifier))
        .filter(
          ({ specifier }) => !versions.after.imports.some((each) => each.specifier === specifier),
        )
        .map(({ statement }) => statement),
    ).size;
  }
  for (const each of proof.imports) unexplained.push(placed(each.versions, each, each.message));
  const order = given.map(({ path }) => path);
  return {
    rules: text,
    ruleCount: proposals.length + examples.replacedModules.size,
    explained,
    unexplained: unexplained.sort(
      (a, b) => order.indexOf(a.path) - order.indexOf(b.path) || a.start - b.start,
    ),
    unfinished: proof.objections.map((each) =>
      placed(each.versions, each, "the rules also change this site"),
    ),
  };
}
