/**
 * The edits of a file, in groups that can be accepted one by one: `hunks.ts` finds the places that
 * differ, `change-set.ts` puts together those that need each other, and `change-edits.ts` prints them.
 */
export { changesOf } from "./change-edits.ts";
export { ChangeSet } from "./change-set.ts";
export { TermDiff } from "./hunks.ts";
export { RecordingFactory } from "./recording-factory.ts";
