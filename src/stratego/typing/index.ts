/**
 * Checks the definitions that have a `::` signature. Nothing is inferred across definitions, and what
 * is not known has the type `?`, which fits anything. All findings are warnings.
 *
 * - `type-relations`: which type fits which
 * - `typing-scope`: what is known at one place in a clause, and the wording of a mismatch
 * - `pattern-types`, `strategy-types`, `call-types`: the type of each kind of phrase
 */
export { signatureChecker } from "./strategy-types.ts";
