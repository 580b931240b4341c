/** Runs one rule on the examples as they are parsed. It prints nothing, and so is quick. */
import type { Node } from "../../javascript/signature/types.generated.ts";
import { loadWithJavaScript, type RulesOptions } from "../../rules/load.ts";
import { entryOf, planOf } from "../../rules/plan.ts";
import { StaticError } from "../../stratego/diagnostics/diagnostic.ts";
import { failureOf } from "../pass/failures.ts";
import { runRules } from "../pass/run-rules.ts";
import { shortcutsFor } from "../shortcuts/index.ts";
import { prefilter } from "../shortcuts/prefilter.ts";
import type { ExampleSet } from "./edits/index.ts";
import { judge, type Judgement, together } from "./judgement.ts";
import { type NamedRule, textOfRules } from "./rules/index.ts";

export function rulesOptionsFor(text: string): RulesOptions {
  const files = { read: () => undefined, list: () => undefined };
  return { main: { path: "inferred.str", text }, files };
}

export function tryOut(
  rule: NamedRule & { replacesImport: boolean },
  examples: ExampleSet,
): Judgement {
  // A new import gets its plain name only once an old one of that name is gone.
  const layout = { hasPasses: false, removesImports: rule.replacesImport };
  const options = rulesOptionsFor(textOfRules([rule], layout));
  try {
    const program = loadWithJavaScript(options);
    const plan = planOf(program, options.main);
    const runner = program.compile(entryOf(plan));
    const filter = prefilter(() => shortcutsFor(program, plan).needFor());
    const { project, maker } = examples;
    return together(
      examples.versions.flatMap((versions) => {
        const { source, code, example, known } = versions;
        if (!code && !filter.passes(source.text, source.path)) return [];
        const embedding = code && { code, check: () => undefined };
        const result = runRules(runner, source, { embedding, project }, []);
        if (result === source.program) return [];
        return [judge(versions, examples.treeOf(example, result as Node, known).root, maker)];
      }),
    );
  } catch (error) {
    // Not all code can be quoted, and not every result is code. `failureOf` throws any other error again.
    if (!(error instanceof StaticError)) failureOf(error);
    return together([]);
  }
}
