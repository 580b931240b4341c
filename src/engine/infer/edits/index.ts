/**
 * What a person has changed in a file, as trees.
 *
 * - `subtrees`: code in a form that is quick to compare; `versions`: a file before and after
 * - `alterations`, with `pairing`: the smallest changed parts
 * - `clusters`: those that make one edit, and the code around it that a rule could match
 */
export { type Alteration, alterationsBetween, type Comparison } from "./alterations.ts";
export { type Cluster, clustersOf, type Framing, framingsOf } from "./clusters.ts";
export * from "./subtrees.ts";
export * from "./versions.ts";
