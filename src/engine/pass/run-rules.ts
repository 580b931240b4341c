/** Runs compiled rules on one parsed file. */
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { javascriptFactory } from "../../javascript/tree/factory.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Application } from "../../rules/adapt/applications.ts";
import { finishFile } from "../../rules/library/index.ts";
import { fileContextOf, type Note } from "../../rules/session/file-context.ts";
import { UNPARSED_PROGRAM, unsealed } from "../../rules/session/unparsed.ts";
import type { Runner } from "../../stratego/contract/program.ts";
import { Session, type World } from "../../stratego/runtime/session.ts";
import { FAILURE } from "../../stratego/runtime/strategy.ts";
import type { TermFactory } from "../../terms/factory.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import { damagedNodes, nodesWithin, protectedNodes } from "./ignore-comments.ts";
import type { FileOptions } from "./outcome.ts";

export interface RunOptions extends FileOptions {
  readonly factory?: TermFactory;
  /** Called with each session before the rules run in it. */
  readonly prepare?: (session: Session) => void;
  /** Source nodes that are to stay as they are, besides the ignored ones. */
  readonly frozen?: readonly Term[];
  /** The nodes within these stretches of the file are treated as if an ignore comment stood before them. */
  readonly ignored?: readonly Span[];
  /** Told of the applications that made a program's result. */
  readonly onApplied?: (
    applications: readonly Application[],
    embedding: FileOptions["embedding"],
  ) => void;
}

/** What a run of the rules has done to a file. */
export interface Effects {
  readonly result: Term;
  readonly applications: readonly Application[];
  readonly notes: readonly Note[];
}

export function javascriptSession(
  world: World,
  source?: SourceFile,
  factory = javascriptFactory,
): Session {
  const session = new Session(world, factory);
  fileContextOf(session).source = source;
  return session;
}

/** A session without access to files, in which all that the rules print goes to one place. */
export function sandboxFor(source: SourceFile, options: RunOptions): Session {
  const world: World = { programName: "stramod", write: (_, text) => options.write?.(text) };
  const session = javascriptSession(world, source, options.factory);
  const context = fileContextOf(session);
  context.args = options.args ?? {};
  context.allowDrops = options.allowDrops ?? false;
  context.project = options.project;
  context.embedded = options.embedding?.code;
  context.readTsconfig = options.readTsconfig;
  options.prepare?.(session);
  return session;
}

/** Whether an offset lies in code that an ignore comment protects. */
export function isProtected(nodes: ReadonlySet<Term>, offset: number): boolean {
  for (const node of nodes) {
    const { start, end } = originOf(node)!;
    if (start <= offset && offset < end) return true;
  }
  return false;
}

/**
 * Gives the rewritten `Program`, which is the source's own if the strategy fails. What the rules
 * have to say is added to `notes`, also when they end in an error.
 */
export function runRules(
  runner: Runner,
  source: SourceFile,
  options: RunOptions,
  notes: Note[],
): Term {
  const ignored = new Set([
    ...protectedNodes(source),
    ...nodesWithin(source, options.ignored, options.embedding),
  ]);
  const frozen = new Set([...ignored, ...(options.frozen ?? [])]);
  for (;;) {
    const session = sandboxFor(source, options);
    if (frozen.size > 0) session.frozen = frozen;
    let result: Term;
    try {
      const rewritten = runner(session, options.isSealed ? UNPARSED_PROGRAM : source.program);
      const isLeftAlone = rewritten === FAILURE || rewritten === UNPARSED_PROGRAM;
      result = isLeftAlone ? source.program : finishFile(session, unsealed(rewritten));
    } finally {
      notes.length = 0;
      for (const note of fileContextOf(session).notes) {
        if (!isProtected(ignored, note.start)) notes.push(note);
      }
    }
    const damaged = ignored.size > 0 ? damagedNodes(ignored, result) : [];
    if (damaged.length === 0) return result;
    // A rule further out took the protected code apart: protect one more level, and start again.
    for (const origin of damaged) {
      let around = origin;
      while (frozen.has(around.term) && around.parent !== null) around = around.parent;
      frozen.add(around.term);
      if (around.parent !== null) continue;
      const message = "the file was left alone, as the rules would change this ignored code";
      notes.push({ kind: "skipped", message, start: origin.start, end: origin.end });
      return source.program;
    }
  }
}
