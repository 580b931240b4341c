/**
 * Writes statements, arguments, properties and all other lists, with what stands between elements.
 *
 * - `new-list.ts` lays out a list that the source does not have, and `empty-list.ts` one that was empty.
 * - `edited-list.ts` patches a source list. `gaps.ts` reads it, `alignment.ts` pairs new elements with
 *   old ones, `added-spacing.ts` makes room for an element and `fillers.ts` closes up after one.
 * - `neighbours.ts`, `semicolon-guards.ts` and `closing-bracket.ts` judge two things that meet.
 */
export { pullsUpCloser } from "./closing-bracket.ts";
export { writeEditedList } from "./edited-list.ts";
export { type ListJob } from "./list-job.ts";
export { commentCarrier } from "./neighbours.ts";
export { writeNewList } from "./new-list.ts";
export { isAtMostRenamed } from "./semicolon-guards.ts";
