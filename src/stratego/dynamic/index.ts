/**
 * Dynamic rules. `desugar.ts` turns their syntax into ordinary Stratego at load time, and that calls
 * `primitives.ts` on the rule sets in `store.ts`.
 */
export { catchWith } from "./catch-with.ts";
export { concernsDynamicRules, desugarDynamicRules } from "./desugar.ts";
export { dynamicRulePrimitives } from "./primitives.ts";
