export { loadProgram } from "./load/program.ts";
export { holdsDefinitions } from "./syntax/parser.ts";
export { formatDiagnostic, StaticError } from "./program.ts";
export type {
  Diagnostic,
  Entry,
  LoadOptions,
  ModuleFiles,
  Program,
  Runner,
  SourceText,
} from "./program.ts";
export type { Host } from "./host.ts";
export { Session } from "./runtime/session.ts";
export type { Tracer, World } from "./runtime/session.ts";
export {
  definitionKey,
  ExitRequest,
  FAILURE,
  RuntimeError,
  StackExhausted,
} from "./runtime/strategy.ts";
export type { Executable, Primitive, Primitives, Result } from "./runtime/strategy.ts";
