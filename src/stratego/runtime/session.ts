import { plainFactory, type TermFactory } from "../../terms/factory.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import type { SourceText } from "../diagnostics/diagnostic.ts";
import type { About } from "./call-stack.ts";

/** All that a program can reach outside itself. */
export interface World {
  write(stream: "stdout" | "stderr", text: string): void;
  /** Missing in a sandbox, where reading or writing a file, or stdin, is a runtime error. */
  files?: WorldFiles;
  programName: string;
  processorSeconds?(): number;
}

/** Each gives `false` or nothing if the system refuses. */
export interface WorldFiles {
  readStdin(): string;
  read(path: string): string | undefined;
  write(path: string, text: string): boolean;
  /** For writing from the start, or for appending. */
  open(path: string, mode: "w" | "a"): OpenFile | undefined;
  /** `mode` is POSIX's, and `modified` is in whole seconds since 1970. */
  status(path: string): { mode: number; modified: number } | undefined;
  allows(path: string, use: "read" | "write"): boolean;
  list(folder: string): string[] | undefined;
  makeFolder(path: string): boolean;
  removeFolder(path: string): boolean;
  remove(path: string): boolean;
  copy(from: string, to: string): boolean;
  rename(from: string, to: string): boolean;
  currentFolder(): string | undefined;
}

export interface OpenFile {
  write(text: string): boolean;
  close(): boolean;
}

/** One clause of a named rule of the user's. The same object stands for it in each event. */
export interface TracedClause {
  readonly name: string;
  readonly source: SourceText;
  /** That of its `Definition`. */
  readonly at: Span;
}

/**
 * Told about the user's named rules. To listen, compile with `{ trace: true }` and set
 * `session.tracer` before the run.
 *
 * One application gives `matched`, and then `conditionFailed`, `fired`, or neither if the right side
 * could not be built. The events of rules that a condition calls come in between. A left side with
 * runs (`$$$xs`) is `matched` again for each way to divide the list, so it may still fire after a
 * condition has failed.
 */
export interface Tracer {
  matched?(clause: TracedClause, subject: Term): void;
  /**
   * `at` is the step of the `where` that failed, and `term` is what that step was given: in
   * `where <is-list> a; <is-string> b`, they may be `<is-string> b` and the value of `b`.
   */
  conditionFailed?(clause: TracedClause, subject: Term, at: Span, term: Term): void;
  /** The result may be equal to the subject. */
  fired?(clause: TracedClause, subject: Term, result: Term): void;
}

/**
 * The terms that are being worked on, outermost first. Kept only in a program that can reach one
 * of the host's `contextual` primitives. A traversal or congruence (native ones and `map` too)
 * pushes the term whose children it visits and keeps its `index` at the child being visited. A
 * clause outside the standard library, or a lambda rule, pushes its subject with `index` -1. A frame
 * object is never reused, so a host may cache on it.
 */
export interface Frame {
  readonly term: Term;
  index: number;
  readonly outer: Frame | null;
  /** What the host has worked out about it. */
  memo?: unknown;
  /** What rules have given in place of the child that is being visited. */
  results?: { readonly index: number; readonly terms: Term[] };
}

/** The `index` of the frame of a `where`, `with` or `<s> t`, whose result replaces nothing. */
export const ASIDE = -2;

/** The mutable state of one run. Under `apply` each file has a session of its own. */
export class Session {
  /** The innermost frame. */
  frame: Frame | null = null;
  /**
   * Terms that a traversal must not replace. When a strategy changes such a child, `all`, `map` and
   * congruences keep the old one, while `one` and `some` count it as a failure.
   */
  frozen: ReadonlySet<Term> | null = null;
  tracer: Tracer | null = null;
  /** In a traced program: the step of a condition that failed last, and the term that it was given. */
  failedStep: readonly [Span, Term] | null = null;
  /**
   * Set by a host's contextual primitive that has no answer, and has told the user so. From then on no
   * rule applies, and what strategies give is thrown away: up to the nearest `try` or `repeat` that is
   * in no condition, or else to the end of the run, which then fails. It is no exception, since
   * `{| R : s |}` has to close its scope.
   */
  isUndecided = false;
  /** Those of the program that runs, by which an error's stack is read. */
  functions: readonly About[] = [];
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly world: World,
    public factory: TermFactory = plainFactory,
  ) {}

  /** Tells the traversal that is under way of a rule's result, unless the rule ran in an aside. */
  noteResult(term: Term): void {
    let { frame } = this;
    while (frame?.index === -1) frame = frame.outer;
    if (frame === null || frame.index === ASIDE) return;
    if (frame.results?.index === frame.index) frame.results.terms.push(term);
    else frame.results = { index: frame.index, terms: [term] };
  }

  /** Called at the end of a `try`. Tells whether its result is to be thrown away, and work goes on. */
  dropUndecided(): boolean {
    if (!this.isUndecided) return false;
    // In `where try(is-global; !"yes") => answer`, a rule depends on what the `try` gives.
    for (let { frame } = this; frame !== null; frame = frame.outer)
      if (frame.index === ASIDE) return false;
    this.isUndecided = false;
    return true;
  }

  /** Runs `work` as if the session were new and had this world and factory, and then goes on as before. */
  afresh<Result>(world: World, factory: TermFactory, work: () => Result): Result {
    const saved = { ...this };
    Object.assign(this, new Session(world, factory));
    try {
      return work();
    } finally {
      Object.assign(this, saved);
    }
  }

  /** This session's instance of some state, made on first use. `create` is also its key. */
  state<State>(create: (session: Session) => State): State {
    let state = this.states.get(create) as State | undefined;
    if (state === undefined) this.states.set(create, (state = create(this)));
    return state;
  }
}
