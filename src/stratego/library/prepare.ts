import { groupBy } from "../groups.ts";
import type { Host, PreparedLibrary } from "../host.ts";
import type { SourceText } from "../program.ts";
import { keyOf } from "../runtime/strategy.ts";
import type { Module } from "../syntax/ast.ts";
import { parseModule } from "../syntax/parser.ts";

/**
 * Parses the modules of a library, which share one namespace. With a host they may hold quotations.
 * @throws StaticError
 */
export function prepareLibrary(sources: readonly SourceText[], host?: Host): PreparedLibrary {
  const modules = sources.map((source) => parseModule(source, host));
  const clauses = groupBy(
    modules.flatMap((module) => module.definitions),
    keyOf,
  );
  const declarations: Module = {
    imports: [],
    constructors: modules.flatMap((module) => module.constructors),
    overlays: modules.flatMap((module) => module.overlays),
    typeSignatures: [],
    definitions: [],
  };
  return {
    definitions: Object.fromEntries([...clauses].map(([key, each]) => [key, JSON.stringify(each)])),
    declarations: JSON.stringify(declarations),
  };
}
