/** Requests are only noted here. Whether they may be carried out is judged when the run is staged. */
import { basename, dirname, join } from "pathe";
import { isNode } from "../../../javascript/signature/sorts.ts";
import { isSourcePath } from "../../../javascript/text/dialect.ts";
import { SourceSyntaxError } from "../../../javascript/text/errors.ts";
import { nearestPlace } from "../../../javascript/tree/origin.ts";
import { jsonOf, parseJson } from "../../../project/files/json.ts";
import type { ProjectRequest } from "../../../project/index.ts";
import { isManifest } from "../../../project/modules/project.ts";
import { isSameJson } from "../../../project/staging/json-edits.ts";
import { whyUnreachable } from "../../../project/staging/layout.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../../stratego/runtime/strategy.ts";
import { abbreviate } from "../../../terms/aterm.ts";
import { type Term, tuple } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { textOf } from "../../session/subjects.ts";
import { messageOf } from "../../session/messages.ts";
import { inProject, pathArgument } from "./access.ts";
import { detached } from "./gather.ts";
import { newFileText } from "./new-file.ts";

/** Gives the subject back. */
function request(session: Session, subject: Term, wish: ProjectRequest): Result {
  if (session.isUndecided) return FAILURE;
  fileContextOf(session).requests.push(wish);
  return subject;
}

/** Its last part stays as written, so that a link is not taken for its target, nor `A.js` for `a.js`. */
function placeArgument(session: Session, argument: Term): string {
  const { project } = inProject(session);
  const given = textOf(argument, "a path");
  const isFolder = /(?:^|\/)\.{0,2}$/.test(given);
  return isFolder ? project.locate(given) : join(project.locate(dirname(given)), basename(given));
}

function movePath(session: Session, subject: Term, from: Term, to: Term): Result {
  const [path, place] = [placeArgument(session, from), placeArgument(session, to)];
  const isInto =
    textOf(to, "a path").endsWith("/") &&
    inProject(session).project.files.kindOf(path) !== "folder";
  return request(session, subject, {
    kind: "move",
    path,
    to: isInto ? join(place, basename(path)) : place,
  });
}

function createFile(session: Session, subject: Term, given: Term, statements: Term): Result {
  const { project } = inProject(session);
  const path = placeArgument(session, given);
  const why =
    whyUnreachable(project, path) ?? (isSourcePath(path) ? undefined : "is no source file");
  if (why !== undefined)
    return request(session, subject, {
      kind: "refuse",
      path,
      message: `cannot be created: it ${why}`,
    });
  const text = newFileText(session, path, statements);
  return request(session, subject, { kind: "create", path, text });
}

const createJsonTerms = (): Map<string, Term> => new Map();

function editJson(session: Session, subject: Term, strategy: Executable, given: Term): Result {
  const { project } = inProject(session);
  const path = pathArgument(session, given);
  const refuse = (why: string): Result =>
    request(session, subject, { kind: "refuse", path, message: `cannot be edited: it ${why}` });
  const isReadable = isManifest(path) && project.owns(path);
  const why = isReadable
    ? undefined
    : isSourcePath(path)
      ? "is no JSON file"
      : whyUnreachable(project, path);
  if (why !== undefined) return refuse(why);
  if (project.files.kindOf(path) === undefined) return FAILURE;
  const parsed = parseJson(project.files.read(path) ?? "?");
  if (parsed === undefined) return refuse("holds no valid JSON");
  // The edits that one file asks for build on each other.
  const terms = session.state(createJsonTerms);
  const result = strategy(terms.get(path) ?? detached(parsed.expression));
  if (result === FAILURE) return FAILURE;
  const value = jsonOf(result);
  if (value === undefined)
    throw new RuntimeError(`edit-json needs a value that JSON has, not ${abbreviate(result, 80)}`);
  terms.set(path, result);
  const context = fileContextOf(session);
  context.requests = context.requests.filter((each) => each.kind !== "json" || each.path !== path);
  return isSameJson(value, parsed.value)
    ? subject
    : request(session, subject, { kind: "json", path, value });
}

function mapSpecifiers(session: Session, subject: Term, strategy: Executable): Result {
  const { project, path } = inProject(session);
  const outline = project.outlineOrError(path);
  if (outline instanceof SourceSyntaxError) throw outline;
  const { notes } = fileContextOf(session);
  for (const { specifier, kind, start, end } of outline?.references ?? []) {
    const known = notes.length;
    const result = strategy(tuple(specifier, kind));
    for (let at = known; at < notes.length; at++) notes[at] = { ...notes[at], start, end };
    const to = result === FAILURE ? specifier : textOf(result, "a specifier");
    if (to !== specifier)
      request(session, subject, { kind: "specifier", path, way: kind, from: specifier, to });
  }
  return subject;
}

export const requestPrimitives: Primitives = {
  "move-path/0/2": movePath,
  "delete-file/0/0": (session, subject) =>
    request(session, subject, { kind: "delete", path: inProject(session).path }),
  "create-file/0/2": createFile,
  "edit-json/1/1": editJson,
  "map-specifiers/1/0": mapSpecifiers,
  "refuse/0/1": (session, subject, given: Term) => {
    const place = isNode(subject) && subject.type !== "Program" ? nearestPlace(subject) : undefined;
    const [{ path }, message] = [inProject(session), messageOf(session, given)];
    return request(session, subject, {
      kind: "refuse",
      path,
      message,
      start: place?.start,
      end: place?.end,
    });
  },
  "refuse/0/2": (session, subject, path: Term, given: Term) =>
    request(session, subject, {
      kind: "refuse",
      path: pathArgument(session, path),
      message: messageOf(session, given),
    }),
  "all-or-nothing/0/0": (_session, subject) => subject,
};
