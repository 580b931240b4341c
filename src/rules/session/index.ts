/**
 * What the rules know and have asked for while they run on one file. All of it is in the `Session`.
 *
 * - `file-context`: the source, the arguments, and the notes for the user
 * - `locate`: where a node stands; `subjects`: how a primitive reads its subject as a place or name
 * - `undecided`: what happens when a question has no answer
 * - `messages`: terms as text
 * - `comment-edits`: changes inside comments
 * - `tables`: answers that are remembered for the file
 * - `fresh-names`, `renames`, `wanted-imports`: what is handed out now, and done at the end
 */
export { type FileContext, fileContextOf, type Note } from "./file-context.ts";
