import { withoutOrigins } from "../../../javascript/printer/provenance/index.ts";
import { isNode } from "../../../javascript/signature/sorts.ts";
import type { SourceFile } from "../../../javascript/source/source-file.ts";
import { SourceSyntaxError } from "../../../javascript/text/errors.ts";
import { javascriptFactory } from "../../../javascript/tree/factory.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import type { ProjectRequest } from "../../../project/index.ts";
import type { Session, World } from "../../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../../stratego/runtime/strategy.ts";
import { Appl, elementsOf, isList, listOf, type Term, tuple } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { withoutParsing } from "../../session/unparsed.ts";
import { inProject, pathArgument } from "./access.ts";

/** A term that is no longer tied to the text of its file, and so may be used in another. */
export function detached(term: Term): Term {
  if (isNode(term)) return withoutOrigins(term);
  if (isList(term)) return listOf(elementsOf(term).map(detached));
  return term instanceof Appl ? new Appl(term.ctor, term.args.map(detached), term.annos) : term;
}

interface Gathered {
  readonly list: Term;
  /** A list that lacks a file would be a wrong answer, so a file that fails stops the run. */
  readonly refusals: readonly ProjectRequest[];
}

/** Runs a strategy as if the session were that of another file. */
function runOn(session: Session, source: SourceFile, strategy: Executable): Result {
  const { project, args } = fileContextOf(session);
  // A run on the unparsed file may be given up, and then must not have printed.
  const printed: Parameters<World["write"]>[] = [];
  const world: World = { ...session.world, write: (...output) => void printed.push(output) };
  const gathered = session.afresh(world, javascriptFactory, () => {
    const context = Object.assign(fileContextOf(session), { project, args, source });
    // Without it, a name under `collect` would have no program around it, and pass for a global.
    session.frame = { term: source.program, index: -1, outer: null };
    const result = strategy(source.program);
    if (context.requests.length > 0)
      throw new RuntimeError("a request cannot be made inside `gather` or `in-file`");
    if (session.isUndecided) throw new RuntimeError(context.notes.at(-1)!.message);
    return result === FAILURE ? result : detached(result);
  });
  for (const output of printed) session.world.write(...output);
  return gathered;
}

function gatherAll(session: Session, strategy: Executable): Gathered {
  const { project } = inProject(session);
  const pairs: Term[] = [];
  const refusals: ProjectRequest[] = [];
  for (const path of project.paths.sources) {
    const refuse = (why: string, start?: number): void =>
      void refusals.push({
        kind: "refuse",
        path,
        message: `\`gather\` needs this file: ${why}`,
        start,
      });
    const run = (source: SourceFile): { result: Result } => ({
      result: runOn(session, source, strategy),
    });
    const text = project.textOf(path);
    try {
      const quick = text === undefined ? undefined : withoutParsing(project.shown(path), text, run);
      const source = quick ? undefined : project.sourceOf(path);
      if (source instanceof SourceSyntaxError) refuse(source.message, source.offset);
      else if (text === undefined) refuse("it cannot be read, or lies outside the project");
      else {
        const { result } = quick ?? run(source!);
        if (result !== FAILURE) pairs.push(tuple(project.shown(path), result));
      }
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      refuse(error.message);
      break;
    }
  }
  return { list: listOf(pairs), refusals };
}

const UNDER_WAY = Symbol("under way");

/** `key` stands for the call in the rule file. */
function gather(session: Session, _subject: Term, strategy: Executable, key: Term): Result {
  const { answers } = inProject(session).project;
  if (answers.get(key) === UNDER_WAY) throw new RuntimeError("`gather` needs its own result");
  if (!answers.has(key)) {
    answers.set(key, UNDER_WAY);
    let gathered: Gathered | undefined;
    try {
      gathered = gatherAll(session, strategy);
    } finally {
      if (gathered === undefined) answers.delete(key);
      else answers.set(key, gathered);
    }
  }
  const { list, refusals } = answers.get(key) as Gathered;
  const { requests } = fileContextOf(session);
  for (const refusal of refusals) if (!requests.includes(refusal)) requests.push(refusal);
  return list;
}

/** `key` stands for the call in the rule file. */
function inFile(session: Session, subject: Term, strategy: Executable, key: Term): Result {
  const { project } = inProject(session);
  const path = pathArgument(session, subject);
  const results = remembered(project.answers, key, () => new Map()) as Map<string, unknown>;
  if (results.get(path) === UNDER_WAY)
    throw new RuntimeError(`\`in-file\` needs its own result for ${project.shown(path)}`);
  if (results.has(path)) return results.get(path) as Result;
  const source = project.sourceOf(path);
  if (source === undefined || source instanceof SourceSyntaxError) return FAILURE;
  results.set(path, UNDER_WAY);
  try {
    const result = runOn(session, source, strategy);
    results.set(path, result);
    return result;
  } catch (error) {
    results.delete(path);
    throw error;
  }
}

function needsCall(name: string): never {
  throw new RuntimeError(
    `\`${name}\` cannot be passed by its name; write the call out, as in \`${name}(s)\``,
  );
}

// The names without counts are what the loader makes of a call; see `Host.closed`.
export const inFilePrimitives: Primitives = {
  "in-file": inFile,
  "in-file/1/0": () => needsCall("in-file"),
};

export const gatherPrimitives: Primitives = { gather, "gather/1/0": () => needsCall("gather") };
