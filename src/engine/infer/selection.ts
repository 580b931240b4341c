/** Chooses among rules that each hold on their own the fewest that hold together. */
import type { ExampleSet } from "./edits/index.ts";
import { isFatal } from "./judgement.ts";
import { type Compile, type Proof, prove } from "./proof.ts";
import type { AcceptedRule } from "./proposals.ts";
import { moduleRules, type RuleFileLayout, textOfRules } from "./rules/index.ts";

export interface ProvedRules {
  readonly proposals: readonly AcceptedRule[];
  readonly layout: RuleFileLayout;
  readonly text: string;
  readonly proof: Proof;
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
function withoutOneOffs(
  proposals: readonly AcceptedRule[],
  examples: ExampleSet,
): readonly AcceptedRule[] {
  const regular = proposals.filter((each) => !each.isOneOff);
  if (regular.length + examples.replacedModules.size === 0) return proposals;
  const disputed = regular.flatMap(({ objections }) => objections.flatMap(({ edits }) => edits));
  return proposals.filter(
    (each) => regular.includes(each) || disputed.some((edit) => each.made.has(edit)),
  );
}

export function selectRules(
  compile: Compile,
  examples: ExampleSet,
  accepted: readonly AcceptedRule[],
): ProvedRules {
  const proved = (proposals: readonly AcceptedRule[], layout: RuleFileLayout): ProvedRules => {
    const rules = [...proposals.map(({ rule }) => rule), ...moduleRules(examples)];
    const text = rules.length === 0 ? "" : textOfRules(rules, layout);
    return { proposals, layout, text, proof: prove(compile, text, examples) };
  };
  // At a node only the first rule applies, so the most particular goes first.
  const ordered = withoutOneOffs(accepted, examples).toSorted((a, b) => b.size - a.size);
  const removesImports = ordered.some(({ replacesImport }) => replacesImport);
  let best = proved(ordered, { hasPasses: false, removesImports });
  const keepsPromise = ({ made }: AcceptedRule): boolean =>
    [...made].every((each) => best.proof.made.has(each));
  if (ordered.length > 1 && !ordered.every(keepsPromise))
    for (const order of [ordered, ordered.toReversed()])
      best = better(best, proved(order, { hasPasses: true, removesImports }));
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
