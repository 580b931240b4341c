/** Changes inside comments. No term holds them, so they are laid over the printer's edits. */
import { childNodesOf } from "../../javascript/printer/source/index.ts";
import type { Binding } from "../../javascript/scope/bindings.ts";
import { docMentionsOf } from "../../javascript/scope/doc-mentions.ts";
import type { Tree } from "../../javascript/scope/place.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { applyEdits, type Edit } from "../../javascript/text/edits.ts";
import { countWhile } from "../../javascript/text/seeking.ts";
import { nameTextOf } from "../../javascript/tree/names.ts";
import { isPristine, type Origin, originOf } from "../../javascript/tree/origin.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import type { Appl } from "../../terms/term.ts";
import { type FileContext, fileContextOf } from "./file-context.ts";

export function isEditable(session: Session, { start }: Span): boolean {
  const holds = (origin?: Origin): boolean =>
    !!origin && origin.start <= start && start < origin.end;
  return ![...(session.frozen ?? [])].some((node) => holds(originOf(node)));
}

/** Has the doc comments that mention a binding follow its name, whatever that is in the end. */
export function followInDocComments(session: Session, binding: Binding, seenFrom: Tree): void {
  const { source, docMentions } = fileContextOf(session);
  const origin = originOf(binding.declarations[0].place.node);
  // After an earlier rename, the comments that have this name mean something else.
  if (source === undefined || origin === undefined || nameTextOf(origin.term) !== binding.name)
    return;
  const mentions = docMentionsOf(binding, source, seenFrom).filter((each) =>
    isEditable(session, each),
  );
  if (mentions.length > 0) docMentions.set(origin, mentions);
}

/** `regex` has the flag `g`. Tells whether any comment will change. */
export function replaceInComments(session: Session, regex: RegExp, replacement: string): boolean {
  const { source, commentEdits } = fileContextOf(session);
  const edits = (source?.comments ?? []).flatMap(({ type, start, value }): Edit[] => {
    const text = value.replace(regex, replacement);
    const breaksOut =
      type === "CommentBlock" ? text.includes("*/") : /[\n\r\u2028\u2029]/.test(text);
    if (text === value || breaksOut || !isEditable(session, { start, end: start })) return [];
    // Only what differs is edited, which leaves room for a rename in the same comment.
    let [head, tail] = [0, 0];
    const shorter = Math.min(value.length, text.length);
    while (head < shorter && value[head] === text[head]) head++;
    while (tail < shorter - head && value.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const offset = start + "/*".length;
    const changed = text.slice(head, text.length - tail);
    return [{ start: offset + head, end: offset + value.length - tail, text: changed }];
  });
  commentEdits.push(...edits);
  return edits.length > 0;
}

function renamedMentions(node: Appl, context: FileContext, found: Edit[]): Edit[] {
  if (isPristine(node)) return found;
  const spans = context.docMentions.get(originOf(node)!) ?? [];
  for (const { start, end } of spans) found.push({ start, end, text: nameTextOf(node)! });
  for (const child of childNodesOf(node)) renamedMentions(child, context, found);
  return found;
}

/** A comment that has moved is part of the printer's new text, and is found there line by line. */
function withMovedComments(
  edits: readonly Edit[],
  changes: readonly Edit[],
  { text, comments }: SourceFile,
): Edit[] {
  const lineStartOf = ({ start }: Edit): number => {
    const comment = comments[countWhile(comments, ({ end }) => end <= start)];
    const line = text.lastIndexOf("\n", start) + 1;
    // A line may have been indented anew.
    return line <= comment.start ? comment.start : line + text.slice(line, start + 1).search(/\S/);
  };
  const replacements = [...groupBy(changes, lineStartOf)].map(([start, own]) => {
    const old = text.slice(start, own.at(-1)!.end);
    const shifted = own.map((each) => ({
      ...each,
      start: each.start - start,
      end: each.end - start,
    }));
    // What follows tells `{Point}` from `{Pointer}`.
    const rest = /^.?/.exec(text.slice(own.at(-1)!.end, own.at(-1)!.end + 1))![0];
    return [old + rest, applyEdits(old, shifted) + rest];
  });
  return edits.map((edit) => ({
    ...edit,
    text: replacements.reduce(
      (printed, [old, now]) => printed.replaceAll(old, () => now),
      edit.text,
    ),
  }));
}

/** The edits that print `program`, together with those that the rules want in comments. */
export function withCommentEdits(
  edits: readonly Edit[],
  program: Appl,
  context: FileContext,
): readonly Edit[] {
  const { source, docMentions, commentEdits } = context;
  if (docMentions.size === 0 && commentEdits.length === 0) return edits;
  const byStart = (a: Edit, b: Edit): number => a.start - b.start || a.end - b.end;
  const wanted = renamedMentions(program, context, [...commentEdits])
    .sort(byStart)
    .filter((each, index, all) => index === 0 || all[index - 1].end <= each.start);
  const isCovered = (change: Edit): boolean =>
    edits[countWhile(edits, ({ end }) => end <= change.start)]?.start < change.end;
  return [
    ...withMovedComments(edits, wanted.filter(isCovered), source!),
    ...wanted.filter((each) => !isCovered(each)),
  ].sort(byStart);
}
