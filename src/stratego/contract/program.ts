import type { Term } from "../../terms/term.ts";
import type { Diagnostic, SourceText } from "../diagnostics/diagnostic.ts";
import type { Session } from "../runtime/session.ts";
import type { Primitives, Result } from "../runtime/strategy.ts";
import type { Definition, Module, Strategy } from "../syntax/ast.ts";
import type { readModule } from "../syntax/parser.ts";
import type { Host } from "./host.ts";

/** How imports are found. The language reads no files itself. */
export interface ModuleFiles {
  /** The decoded text, or `undefined` if there is no such file. */
  read(path: string): string | undefined;
  /** The names of the files directly in a directory, or `undefined` if there is none. */
  list(directory: string): string[] | undefined;
}

export interface LoadOptions {
  readonly main: SourceText;
  readonly files: ModuleFiles;
  /** Searched for imports, in order, after the main file's directory. */
  readonly include?: readonly string[];
  readonly host?: Host;
  /** Implementations of the program's `external` definitions, by bare name or by definition key. */
  readonly externals?: Primitives;
  /** In place of the parser, for a caller that keeps what it has parsed. */
  readonly readModule?: typeof readModule;
  /** Tests for a module whose calls of the library no definition in another module hides. */
  isShielded?(source: SourceText): boolean;
  /** Gives what is to stand in place of a clause of the user's, once its overlays are expanded. */
  revise?(clause: Clause): Definition;
  /** Given all those clauses, gives what to compile in place of each. It must mean the same. */
  instrument?(clauses: readonly Clause[]): (definition: Definition) => Definition;
}

export interface Clause {
  readonly definition: Definition;
  readonly source: SourceText;
}

/** What to run: a definition without parameters, the text of an expression, or its syntax. */
export type Entry = { name: string } | { expression: SourceText } | { syntax: Strategy };

/** Runs an entry. Sessions do not share state. @throws RuntimeError, ExitRequest */
export type Runner = (session: Session, subject: Term) => Result;

export interface CompiledEntry extends Runner {
  /** The keys of the primitives that it may call. */
  readonly primitives: ReadonlySet<string>;
}

/** A program whose modules are loaded and have no static errors. */
export interface Program {
  /** As they are written, the main one first. */
  readonly modules: readonly (Module & { readonly source: SourceText })[];
  /** The main file's own clauses, in textual order, overlays expanded and rules not adapted. */
  readonly ownDefinitions: readonly Definition[];
  /** Those of all the loaded modules, in that same form. */
  readonly clauses: readonly Clause[];
  /**
   * The clauses, in that same form, that a call from the user's code reaches, and whose they are.
   * Nothing for a strategy that dynamic rules define or add to.
   */
  lookUp(key: string): { clauses: readonly Definition[]; owner: "user" | "library" } | undefined;
  /** The clauses that a call from a library's code reaches, which may be `internal` ones. */
  lookUpInLibrary(key: string): readonly Definition[] | undefined;
  /** Whether a definition of the standard library is overridden or extended. */
  readonly altersLibrary: boolean;
  /** Whether some other user definition calls or passes this one. */
  isCalled(key: string): boolean;
  /** `entries` are the keys of the definitions that count as used. */
  warnings(entries: readonly string[]): Diagnostic[];
  /** Compiles what the entry can reach. @throws StaticError */
  compile(entry: Entry, options?: { trace?: boolean }): CompiledEntry;
}
