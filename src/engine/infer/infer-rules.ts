/** Finds the rule file, and says what it does to the examples and what it leaves undone. */
import { originOf } from "../../javascript/tree/origin.ts";
import type { Project } from "../../project/index.ts";
import type { Span } from "../../terms/span.ts";
import {
  type Alteration,
  type Example,
  ExampleSet,
  type ExampleSpan,
  spanOfAlteration,
  type Unexplained,
  type Versions,
} from "./edits/index.ts";
import type { Objection } from "./judgement.ts";
import { type Compile, repeatsEdits } from "./proof.ts";
import { ProposalSearch } from "./proposals.ts";
import { selectRules } from "./selection.ts";

export interface InferredRules {
  /** A rule file, or `""` if no rule was found. */
  readonly rules: string;
  readonly ruleCount: number;
  /** The edits that the rules make. */
  readonly explained: readonly ExampleSpan[];
  readonly unexplained: readonly Unexplained[];
  /** Sites that the rules change and the author has not, taken for ones that they had yet to come to. */
  readonly unfinished: readonly ExampleSpan[];
  /** Whether the rules would change the edited code again, as one that swaps two arguments does. */
  readonly repeats: boolean;
}

function inExample({ example, code }: Versions, span: Span): ExampleSpan {
  const { start, end } = code?.spanInDocument(span) ?? span;
  return { path: example.path, start, end };
}

function spanOfAll(alterations: readonly Alteration[]): Span {
  const spans = alterations.map(spanOfAlteration);
  return spans.reduce((a, b) => ({
    start: Math.min(a.start, b.start),
    end: Math.max(a.end, b.end),
  }));
}

function whyUnexplained(refusal: Objection | undefined): Pick<Unexplained, "message" | "cause"> {
  if (refusal === undefined) return { message: "no rule explains this edit" };
  const fate = refusal.kind === "contradicted" ? "edited in another way" : "left alone";
  return {
    message: `no rule explains this edit, as nothing tells it from code that was ${fate}`,
    cause: inExample(refusal.versions, refusal),
  };
}

function replacedImportsIn({ before, after }: Versions, { replacedModules }: ExampleSet): Span[] {
  const statements = before.imports
    .filter(({ specifier }) => replacedModules.has(specifier))
    .filter(({ specifier }) => !after.imports.some((each) => each.specifier === specifier))
    .map(({ statement }) => statement);
  return [...new Set(statements)].map(({ node }) => originOf(node)!);
}

export function inferWith(
  compile: Compile,
  given: readonly Example[],
  project?: Project,
): InferredRules {
  const examples = new ExampleSet(given, project);
  const { accepted, refusals } = new ProposalSearch(examples);
  const { text, proof, proposals } = selectRules(compile, examples, accepted);
  const explained: ExampleSpan[] = [];
  const unexplained = [...examples.unreadable];
  for (const versions of examples.versions) {
    for (const { alterations } of versions.clusters) {
      const left = alterations.filter((each) => !proof.made.has(each));
      if (left.length === 0) explained.push(inExample(versions, spanOfAll(alterations)));
      else
        unexplained.push({
          ...inExample(versions, spanOfAll(left)),
          ...whyUnexplained(refusals.get(left[0])),
        });
    }
    for (const span of replacedImportsIn(versions, examples))
      explained.push(inExample(versions, span));
  }
  for (const each of proof.imports)
    unexplained.push({ ...inExample(each.versions, each), message: each.message });
  const order = new Map(given.map(({ path }, at) => [path, at]));
  const inOrder = (a: ExampleSpan, b: ExampleSpan): number =>
    order.get(a.path)! - order.get(b.path)! || a.start - b.start;
  return {
    rules: text,
    ruleCount: proposals.length + examples.replacedModules.size,
    explained: explained.sort(inOrder),
    unexplained: unexplained.sort(inOrder),
    unfinished: proof.objections.map((each) => inExample(each.versions, each)).sort(inOrder),
    repeats: text !== "" && repeatsEdits(compile, text, examples, proof),
  };
}
