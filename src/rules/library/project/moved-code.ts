/** For code that goes from this file to another. */
import { isNode } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { SourceSyntaxError } from "../../../javascript/text/errors.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import { whyUnreachable } from "../../../project/staging/layout.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  FAILURE,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../../stratego/runtime/strategy.ts";
import type { Term } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { textOf } from "../../session/subjects.ts";
import { commentsAfter } from "../comments/index.ts";
import { inProject, pathArgument } from "./access.ts";
import { attachedComments, newFileText, specifierElsewhere } from "./new-file.ts";

function specifierFrom(session: Session, subject: Term, given: Term): Result {
  const [like, importer] = [textOf(subject, "a specifier"), pathArgument(session, given)];
  return specifierElsewhere(inProject(session), like, importer) ?? FAILURE;
}

function addToFile(
  session: Session,
  subject: Term,
  given: Term,
  statements: Term,
  position: Term,
): Result {
  if (session.isUndecided) return FAILURE;
  const { project } = inProject(session);
  const { requests } = fileContextOf(session);
  const path = pathArgument(session, given);
  const why = whyUnreachable(project, path);
  const target = why === undefined ? project.sourceOf(path) : undefined;
  if (target === undefined || target instanceof SourceSyntaxError) {
    const message = `cannot be added to: it ${why ?? "is no source file, or does not parse"}`;
    requests.push({ kind: "refuse", path, message });
    return subject;
  }
  const { body, directives } = target.program as Node<"Program">;
  if (typeof position !== "number" || position < 0 || position > body.length)
    throw new RuntimeError(`add-to-file needs a position from 0 to ${body.length}`);
  const previous = [...directives, ...body.slice(0, position)].at(-1);
  const offset =
    position === body.length
      ? target.text.length
      : previous
        ? (commentsAfter(previous, target).at(-1) ?? originOf(previous)!).end
        : /^\uFEFF?(?:#!.*)?/.exec(target.text)![0].length;
  const text = newFileText(session, path, statements);
  const lineBreak = target.text.includes("\r\n") ? "\r\n" : "\n";
  requests.push({ kind: "insert", path, offset, text: text.replace(/\r?\n/g, lineBreak) });
  return subject;
}

const ABOUT_THE_FILE =
  /copyright|licen[cs]e|@(?:flow|jsx|ts-(?:no)?check|file|module)|<reference|eslint-(?:disable\s|enable|env)/i;

function removeLeadingComments(session: Session, subject: Term): Result {
  if (session.isUndecided || !isNode(subject)) return FAILURE;
  const { path } = inProject(session);
  const { requests, source } = fileContextOf(session);
  for (const { start, end } of attachedComments(subject, source!)) {
    const isHeader =
      start === source!.comments[0].start && ABOUT_THE_FILE.test(source!.text.slice(start, end));
    if (!isHeader) requests.push({ kind: "comment", path, start, end });
  }
  return subject;
}

export const movedCodeQuestions: Primitives = { "specifier-from/0/1": specifierFrom };

export const movedCodeRequests: Primitives = {
  "add-to-file/0/3": addToFile,
  "remove-leading-comments/0/0": removeLeadingComments,
  "check-load-order/0/1": (session, subject, given: Term) => {
    const [path, from] = [pathArgument(session, given), inProject(session).path];
    fileContextOf(session).requests.push({ kind: "load-order", path, from });
    return subject;
  },
};
