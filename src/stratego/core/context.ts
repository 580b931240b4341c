import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import type { Host } from "../contract/host.ts";
import type { SourceText } from "../diagnostics/diagnostic.ts";
import type { ErrorSink } from "../diagnostics/error-list.ts";
import type { About } from "../runtime/call-stack.ts";
import type { TracedClause } from "../runtime/session.ts";
import type { Definition } from "../syntax/ast.ts";
import type { Local, Native, Parameter, Procedure } from "./core.ts";
import type { Signature } from "./signature.ts";
import type { Variables } from "./variables.ts";

/** The top-level names that some code can see. */
export interface Namespace {
  readonly signature: Signature;
  find(key: string): Procedure | undefined;
  /** The keys of the definitions with this name. */
  keysNamed(name: string): string[];
  names(): string[];
  primitive(name: string): Native;
  /** The host's {@link Host.isSameCode}. */
  readonly isSameCode?: Host["isSameCode"];
}

/** What a top-level clause is lowered in. */
export interface Surroundings {
  readonly namespace: Namespace;
  readonly definition: Definition;
  /** Missing in a library. */
  readonly source?: SourceText;
  readonly owner: About["owner"];
  /** What `proceed` calls. */
  readonly original?: Procedure;
  readonly report: ErrorSink;
  /** Reports why, if there is no such term. */
  readonly importTerm: (path: string, at: Span) => Term | undefined;
}

/** The strategy parameters by name and the `let` definitions by key, innermost first. */
export interface LocalNames {
  readonly parameters?: ReadonlyMap<string, Parameter>;
  readonly definitions?: ReadonlyMap<string, Local>;
  readonly outer?: LocalNames;
}

export interface Context extends Surroundings {
  readonly procedure: Procedure;
  readonly variables: Variables;
  readonly locals: LocalNames;
  /** How a tracer knows the clause, if it is one of a user's rule. */
  readonly traced?: TracedClause;
  /** Inside a quotation a constructor is the host's, whatever the user declares. */
  readonly inQuotation?: boolean;
}
