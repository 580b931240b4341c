/** The state of the REPL, and what each input does to it. */
import { isDocumentPath } from "../../documents/index.ts";
import { javascriptSession } from "../../engine/index.ts";
import { codeOf, isSourcePath, type SourceFile } from "../../javascript/index.ts";
import { typeOf } from "../../javascript/signature/sorts.ts";
import { javascriptHost } from "../../rules/host.ts";
import { finishFile } from "../../rules/library/index.ts";
import { fileContextOf } from "../../rules/session/file-context.ts";
import { didYouMean } from "../../stratego/diagnostics/suggestions.ts";
import { FAILURE, holdsDefinitions, type Session } from "../../stratego/index.ts";
import { printTerm } from "../../terms/aterm.ts";
import { layOutTerm } from "../../terms/layout.ts";
import { childrenOf, isList, type Term, tuple } from "../../terms/term.ts";
import { unlessFailing } from "../contract/attempt.ts";
import { demand } from "../contract/stramod-error.ts";
import {
  evaluating,
  type Evaluation,
  openWorld,
  readTerm,
  type Remark,
  takeRemarks,
  type ThrownError,
} from "./evaluation.ts";
import type { Caller, JobHandler } from "./handler.ts";
import { sourceOfSnippet, sourcesOfFile } from "./read-code.ts";
import { ReplDefinitions } from "./repl-definitions.ts";
import { documentationOf } from "./repl-docs.ts";
import { withoutRepeatedChanges } from "./world-files.ts";

const HELP = `A strategy is applied to the current term, and its result becomes the current term.
A definition (double = \\ x -> <add>(x, x) \\, or R: a -> b) is kept for later inputs.
:js CODE     make the code the current term; results are then shown as code
:load FILE   the same for a JavaScript or TypeScript file; or load a rule file
:term [TERM] show the current term as a term, or set it from ATerm text
:code        show the current term as code
:doc NAME    show what a strategy does, or the fields of a constructor
:undo        go back to the term before
:forget NAME drop the definitions of that name
:reset       forget everything
:quit        leave; so does Ctrl-D. Ctrl-C stops a strategy that is running`;

interface Current {
  readonly term: Term;
  /** The code that the term came from. */
  readonly source?: SourceFile;
  /** Holds the dynamic rules, which last as long as the code does. */
  readonly session: Session;
}

export interface ReplSetup {
  readonly kind: "repl";
  readonly include?: readonly string[];
  readonly args?: Readonly<Record<string, string>>;
  /** The inputs so far, with which a new thread gets to the state of one that had to be stopped. */
  readonly accepted: readonly string[];
}

class ReplState {
  /** While earlier inputs are replayed, nothing is printed and no file is changed. */
  replaying = false;
  private readonly definitions: ReplDefinitions;
  private readonly history: Current[] = [];

  /** Each gives the text to show, if any. */
  private readonly commands: Readonly<Record<string, (operand: string) => string | void>> = {
    help: () => HELP,
    js: (code) => this.open(sourceOfSnippet(code)),
    load: (path) => this.load(path),
    term: (text) => (text === "" ? layOutTerm(this.current.term) : this.startWith(readTerm(text))),
    code: () => codeOf(this.current.term, this.current.source),
    doc: (name) => documentationOf(name.trim(), this.definitions.program),
    undo: () => this.undo(),
    forget: (name) => this.definitions.forget(name),
    reset: () => {
      this.definitions.clear();
      this.history.length = 1;
    },
  };

  constructor(
    private readonly setup: ReplSetup,
    private readonly caller: Caller,
  ) {
    this.definitions = new ReplDefinitions(setup.include);
    this.history.push({ term: tuple(), session: this.newSession() });
  }

  enter(input: string): Evaluation {
    const [, name, operand] = /^:(\S*)\s*([^]*)/.exec(input) ?? [];
    if (name !== undefined) {
      const hint = didYouMean(name, Object.keys(this.commands)) || "; :help lists them";
      demand(Object.hasOwn(this.commands, name), `there is no command :${name}${hint}`);
      return { status: "done", text: this.commands[name](operand) ?? undefined };
    }
    if (!holdsDefinitions(input, javascriptHost)) return this.apply(input);
    this.definitions.add(input);
    return { status: "done" };
  }

  private get current(): Current {
    return this.history.at(-1)!;
  }

  private apply(strategy: string): Evaluation {
    const { term, session } = this.current;
    const result = this.definitions.compile(strategy)(session, term);
    if (result === FAILURE) return { status: "failed", remarks: takeRemarks(session) };
    this.history.push({ ...this.current, term: finishFile(session, result) });
    return { status: "done", text: this.shown(), remarks: takeRemarks(session) };
  }

  private load(path: string): string | void {
    demand(path !== "", "name a file, as in `:load src/app.js`");
    if (isSourcePath(path) || isDocumentPath(path)) return this.open(sourcesOfFile(path)[0]);
    this.definitions.load(path);
  }

  private open(source: SourceFile): string {
    return this.startWith(source.program, source);
  }

  private startWith(term: Term, source?: SourceFile): string {
    this.history.push({ term, source, session: this.newSession(source) });
    return this.shown();
  }

  private undo(): string {
    demand(this.history.length > 1, "there is nothing to undo");
    this.history.pop();
    return this.shown();
  }

  private shown(): string {
    const { term, source } = this.current;
    const nodes = isList(term) ? childrenOf(term) : [term];
    const isCode = source !== undefined && nodes.length > 0 && nodes.every((node) => typeOf(node));
    const code = isCode ? unlessFailing(() => codeOf(term, source)) : undefined;
    return code ?? printTerm(term);
  }

  private newSession(source?: SourceFile): Session {
    const world = openWorld("stramod", this.caller);
    const files = withoutRepeatedChanges(world.files!, () => this.replaying);
    const session = javascriptSession(
      {
        ...world,
        write: (stream, text) => void (this.replaying || world.write(stream, text)),
        files: {
          ...files,
          // The REPL is reading it.
          readStdin: () => "",
        },
      },
      source,
    );
    fileContextOf(session).args = this.setup.args ?? {};
    return session;
  }
}

export function replHandler(
  setup: ReplSetup,
  caller: Caller,
): JobHandler<string, Evaluation | ThrownError> {
  const repl = new ReplState(setup, caller);
  const untold: Remark[] = [];
  repl.replaying = true;
  for (const input of setup.accepted) {
    // A file that was loaded may be gone by now.
    const replayed = evaluating(() => repl.enter(input));
    if (!("message" in replayed)) continue;
    untold.push({ kind: "error", message: `${input} could not be repeated: ${replayed.message}` });
  }
  repl.replaying = false;
  return (input) => {
    const evaluation = evaluating(() => repl.enter(input));
    if (evaluation.status !== "done" && evaluation.status !== "failed") return evaluation;
    return { ...evaluation, remarks: [...untold.splice(0), ...(evaluation.remarks ?? [])] };
  };
}
