/** Chooses among rules that each hold on their own the fewest that hold together. */
import type { ExampleSet, Subtree } from "./edits/index.ts";
import { isFatal } from "./judgement.ts";
import { type Compile, type Proof, prove } from "./proof.ts";
import type { Proposal } from "./proposals.ts";
import { moduleRules, type RuleFileLayout, textOfRules } from "./rules/index.ts";

export interface ProvedRules {
  readonly proposals: readonly Proposal[];
  readonly layout: RuleFileLayout;
  readonly text: string;
  readonly proof: Proof;
}

/** A literal or a variable, other than the function that is called or the tag. */
function isPlainValue({ size, isName, imported, place }: Subtree): boolean {
  return (
    size === 1 && !isName && !imported && !/^(?:callee|name|object)$/.test(place.field.name ?? "")
  );
}

/** Whether its one example looks more like a fix in one place than like an instance of a rule. */
function isOneOff({ stencils, rule, made, objections }: Proposal): boolean {
  const { cluster, olds, news } = stencils[0].framing;
  if (made.size > cluster.alterations.length) return false;
  const changesValue = cluster.alterations.every(
    (each) => each.olds.length > 0 && each.olds.every(isPlainValue),
  );
  const addsOrRemovesStatement =
    olds.length !== news.length &&
    cluster.alterations.every((each) => each.olds.length * each.news.length === 0);
  return (
    rule.words === 0 ||
    rule.hasLocal ||
    objections.length > 0 ||
    changesValue ||
    addsOrRemovesStatement
  );
}

/** The first, unless the second does fewer wrong things or else more right ones. */
function better(first: ProvedRules, second: ProvedRules): ProvedRules {
  const merits = ({ proof }: ProvedRules): number[] => [
    -proof.objections.filter(isFatal).length,
    proof.made.size,
    -proof.imports.length,
  ];
  const [a, b] = [merits(first), merits(second)];
  const at = a.findIndex((merit, index) => merit !== b[index]);
  return at >= 0 && b[at] > a[at] ? second : first;
}

/** One-offs count only if they are all there is, or keep another rule from a site that is not its own. */
function withoutOneOffs(proposals: readonly Proposal[], examples: ExampleSet): readonly Proposal[] {
  const regular = proposals.filter((each) => !isOneOff(each));
  if (regular.length + examples.replacedModules.size === 0) return proposals;
  const disputed = regular.flatMap(({ objections }) => objections.flatMap(({ edits }) => edits));
  return proposals.filter(
    (each) => regular.includes(each) || disputed.some((edit) => each.made.has(edit)),
  );
}

export function selectRules(
  compile: Compile,
  examples: ExampleSet,
  accepted: readonly Proposal[],
): ProvedRules {
  const proved = (proposals: readonly Proposal[], layout: RuleFileLayout): ProvedRules => {
    const rules = [...proposals.map(({ rule }) => rule), ...moduleRules(examples)];
    const text = rules.length === 0 ? "" : textOfRules(rules, layout);
    return { proposals, layout, text, proof: prove(compile, text, examples) };
  };
  // At a node only the first rule applies, so the most particular goes first.
  const ordered = withoutOneOffs(accepted, examples).toSorted((a, b) => b.rule.size - a.rule.size);
  const removesImports = ordered.some(({ rule }) => rule.replacesImport);
  let best = proved(ordered, { hasPasses: false, removesImports });
  const keepsPromise = ({ made }: Proposal): boolean =>
    [...made].every((each) => best.proof.made.has(each));
  if (ordered.length > 1 && !ordered.every(keepsPromise))
    best = better(best, proved(ordered, { hasPasses: true, removesImports }));
  for (const proposal of ordered.toSorted((a, b) => a.made.size - b.made.size)) {
    const others = best.proposals.filter((each) => each !== proposal);
    const mayBeNeedless =
      best.proof.objections.some(isFatal) ||
      !keepsPromise(proposal) ||
      others.some(({ made }) => [...made].some((each) => proposal.made.has(each))) ||
      others.some(({ excused }) => [...excused].some((each) => proposal.made.has(each)));
    if (mayBeNeedless) best = better(proved(others, best.layout), best);
  }
  while (best.proposals.length > 0 && best.proof.objections.some(isFatal))
    best = proved(best.proposals.slice(0, -1), best.layout);
  if (best.text === "" || best.proof.imports.length === 0) return best;
  return better(best, proved(best.proposals, { ...best.layout, removesImports: !removesImports }));
}
