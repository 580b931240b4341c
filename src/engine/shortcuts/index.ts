/**
 * Ways to do less work on a file, none of which changes what comes out.
 *
 * - `triggers`: what a file must hold for the rules to act on it. It works with `behaviour`, `callees`,
 *   `recursion`, `summaries`, `library-behaviour` and the `abstract-` files, and takes `clues` and `node-needs` from patterns
 * - `prefilter`: whether a text holds that. It works with `conditions`, `clue-test`, `escapes` and `trigrams`
 * - `pass-needs`, `pruning`: what each traversal needs, and which nodes of a file hold that
 * - `local-rules`, `hollowing`: parsing only the parts of a file in which a rule can match
 */
import { anyOf, type Need } from "../../rules/clues/index.ts";
import { entryOf, type Plan } from "../../rules/plan.ts";
import type { Program } from "../../stratego/contract/program.ts";
import type { Rule } from "../../stratego/syntax/ast.ts";
import { Hollowing } from "./hollowing.ts";
import { isLocal, rulesTriedEverywhere } from "./local-rules.ts";
import { type TriggerOptions, triggersOf } from "./triggers.ts";

export interface Shortcuts {
  /** A file that lacks this is skipped. Without the run's `args`, only left sides give clues. */
  needFor(args?: TriggerOptions["args"]): Need;
  readonly hollowing?: Hollowing;
  /** The rules are first run on the file unparsed, as they may decide from its path or its text. */
  readonly mayNeedNoTree?: boolean;
}

function hollowingFor(rules: Rule[] | undefined): Hollowing | undefined {
  return rules?.every(isLocal) ? new Hollowing(rules) : undefined;
}

/** A trace also tells of the rules whose conditions fail. */
export function shortcutsFor(program: Program, plan: Plan, isTraced = false): Shortcuts {
  const watched = "rules" in plan ? plan.rules : [];
  return {
    needFor: (args) =>
      triggersOf(program, entryOf(plan), { args: isTraced ? undefined : args, watched }),
    hollowing: hollowingFor(rulesTriedEverywhere(program, plan)),
  };
}

/** For rules that are tried at each node. */
export function shortcutsForRules(program: Program, rules: Rule[]): Shortcuts {
  const needOf = (rule: Rule): Need =>
    triggersOf(program, { syntax: { kind: "rule", at: rule.at, rule } }, {});
  return { needFor: () => anyOf(...rules.map(needOf)), hollowing: hollowingFor(rules) };
}
