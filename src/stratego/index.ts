/**
 * The Stratego language. It knows no JavaScript: that comes in as a `Host`.
 *
 * A program goes through `syntax`, `load`, `core`, `optimise` and `generate`, in that order, and then
 * runs on `runtime` and `library`. `dynamic` is dynamic rules, `typing` the check of signatures,
 * `contract` what a host and a caller
 * see, and `diagnostics` the errors of every step.
 */
export type { Entry, Host, LoadOptions, ModuleFiles, Program, Runner } from "./contract/index.ts";
export {
  type Diagnostic,
  formatDiagnostic,
  type SourceText,
  StaticError,
} from "./diagnostics/index.ts";
export { loadProgram } from "./load/index.ts";
export {
  definitionKey,
  type Executable,
  ExitRequest,
  FAILURE,
  type Primitive,
  type Primitives,
  type Result,
  RuntimeError,
  Session,
  StackExhausted,
  type TracedClause,
  type Tracer,
  type World,
} from "./runtime/index.ts";
export { holdsDefinitions } from "./syntax/index.ts";
