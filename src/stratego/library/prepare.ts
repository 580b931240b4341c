import { groupBy } from "../../terms/groups.ts";
import type { Host, PreparedLibrary } from "../contract/host.ts";
import type { SourceText } from "../diagnostics/diagnostic.ts";
import { keyOf } from "../runtime/strategy.ts";
import type { Module } from "../syntax/ast.ts";
import { parseModule } from "../syntax/parser.ts";
import { Packer } from "./packing.ts";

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
  const packer = new Packer();
  return {
    definitions: Object.fromEntries([...clauses].map(([key, each]) => [key, packer.pack(each)])),
    tables: packer.tables,
    declarations: JSON.stringify(declarations, (key, value) =>
      key === "at" ? { start: 0, end: 0 } : value,
    ),
  };
}
