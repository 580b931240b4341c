/** What the page asks of the worker, and what it is told. All of it is plain data. */
import type { Span } from "../src/terms/span.ts";

export type { Span };

export interface Input {
  /** The name of the rule file, without `.str`. A file that has no `main` may run its namesake. */
  readonly name: string;
  readonly rules: string;
  /** Its extension tells the dialect of the code. */
  readonly path: string;
  readonly code: string;
  readonly args: Readonly<Record<string, string>>;
}

/** An entry of the menu. */
export interface Example {
  /** Stands for it in an address. */
  readonly id: string;
  readonly group: string;
  readonly title: string;
  /** Code stands in backquotes. */
  readonly about: string;
  readonly input: Input;
}

export interface Message {
  /** `unavailable` is about what only the command line has, and `printed` is what the rules print. */
  readonly kind:
    "error" | "warning" | "skipped" | "near-miss" | "report" | "unavailable" | "printed";
  /** Code stands in backquotes. */
  readonly text: string;
  readonly place?: Span & { readonly editor: "rules" | "code" };
}

/** An argument that the rules read. */
export interface Parameter {
  readonly key: string;
  readonly required: boolean;
  readonly description: string;
}

export interface Checked {
  readonly messages: readonly Message[];
  /** Missing if errors keep it from being known. */
  readonly parameters?: readonly Parameter[];
}

export interface Ran {
  /** The rewritten code. Missing if the run has failed. */
  readonly output?: string;
  /** The code does not parse. */
  readonly isUnparsed?: boolean;
  readonly matches: readonly Span[];
  readonly messages: readonly Message[];
  /** How many steps can be asked for, and how many there were. */
  readonly steps: { readonly kept: number; readonly all: number };
}

/** One firing of a named rule. */
export interface Step {
  readonly rule: string;
  /** Such as `rules.str:3`. */
  readonly location: string;
  /** Missing for a rule of another file. */
  readonly inRules?: Span;
  readonly inCode?: Span;
  readonly before: string;
  readonly after: string;
}

export interface NodeQuery extends Pick<Input, "path" | "code"> {
  readonly selection: Span;
  /** Picks one of the nodes around the selection by its index, and not the innermost. */
  readonly depth?: number;
  /** The columns that the term may take. */
  readonly width: number;
}

export interface NodeView {
  /** The nodes around the selection, outermost first. */
  readonly nodes: readonly (Span & { readonly type: string })[];
  readonly depth: number;
  readonly term: string;
}

export interface Inferred {
  /** Missing if no rule was found. */
  readonly rules?: string;
  readonly messages: readonly Message[];
}

export interface Requests {
  check(input: Input): Checked;
  run(input: Input): Ran;
  infer(edit: Pick<Input, "path" | "code"> & { readonly edited: string }): Inferred;
  step(query: Input & { readonly index: number }): Step | undefined;
  node(query: NodeQuery): NodeView | undefined;
  explain(query: Input & { readonly line: number }): string[];
}

export type RequestKind = keyof Requests;
export type Question<Kind extends RequestKind> = Parameters<Requests[Kind]>[0];
export type Answer<Kind extends RequestKind> = ReturnType<Requests[Kind]>;

export interface ToWorker {
  readonly kind: RequestKind;
  readonly question: unknown;
}

/** `ready` comes once, and then one of the others for each request. */
export type FromWorker = "ready" | { readonly answer: unknown } | { readonly failure: string };
