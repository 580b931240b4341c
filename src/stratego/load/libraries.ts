import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import type { Host, Library } from "../contract/host.ts";
import type { Namespace } from "../core/context.ts";
import {
  choice,
  type Core,
  freshParameters,
  type Native,
  ownArguments,
  Procedure,
} from "../core/core.ts";
import { lowerClause } from "../core/lower-strategy.ts";
import { expandDefinition } from "../core/overlays.ts";
import { Signature } from "../core/signature.ts";
import { callForm } from "../core/unknown-names.ts";
import { errorInFile } from "../diagnostics/diagnostic.ts";
import { unpack } from "../library/packing.ts";
import { isPureInLibrary } from "../optimise/purity.ts";
import {
  nameInKey,
  type Primitive,
  type Primitives,
  RuntimeError,
  splitKey,
} from "../runtime/strategy.ts";
import type { Definition, Module } from "../syntax/ast.ts";
import { adaptRules } from "./adapt.ts";

/** A library, over any below it. Decodes a definition when it is first looked up. */
export class LibraryLayer {
  readonly signature: Signature;
  private readonly decoded = new Map<string, Definition[]>();
  private keysByName: Map<string, string[]> | undefined;

  constructor(
    private readonly library: Library,
    readonly lower?: LibraryLayer,
    readonly host?: Host,
  ) {
    const declarations: Module = JSON.parse(library.prepared.declarations);
    this.signature = new Signature([declarations], lower?.signature, host);
  }

  /** The uppermost layer that defines a key. An `internal` definition shows only to its own. */
  layerOf(key: string, asker?: LibraryLayer): LibraryLayer | undefined {
    const isVisible =
      Object.hasOwn(this.library.prepared.definitions, key) &&
      (asker !== undefined || !this.clauses(key)[0].modifiers.includes("internal"));
    return isVisible ? this : this.lower?.layerOf(key, asker);
  }

  /** The clauses of a key of this very layer, overlays expanded. */
  clauses(key: string): Definition[] {
    let clauses = this.decoded.get(key);
    if (clauses === undefined) {
      const { tables, definitions } = this.library.prepared;
      const written = unpack<Definition[]>(tables, definitions[key]);
      clauses = written.map((each) => expandDefinition(this.signature, each, libraryFault(key)));
      this.decoded.set(key, clauses);
    }
    return clauses;
  }

  /** All keys, internal ones too. */
  keys(): string[] {
    return [...Object.keys(this.library.prepared.definitions), ...(this.lower?.keys() ?? [])];
  }

  keysNamed(name: string): string[] {
    this.keysByName ??= groupBy(Object.keys(this.library.prepared.definitions), nameInKey);
    return [...(this.keysByName.get(name) ?? []), ...(this.lower?.keysNamed(name) ?? [])];
  }

  primitive(name: string): Native | undefined {
    const run = ownEntry(this.library.primitives, name);
    if (run === undefined) return this.lower?.primitive(name);
    if (this.host === undefined) return { name, run, pure: isPureInLibrary(name) };
    return {
      name,
      run,
      pure: this.host.pure?.has(name),
      contextual: this.host.contextual.has(name),
    };
  }
}

/** The library's definitions as one program sees them. */
export class LinkedLibraries {
  private readonly procedures = new Map<LibraryLayer, Map<string, Procedure>>();

  constructor(
    private readonly top: LibraryLayer,
    /** The user's `override` or `extend` of a key. */
    private readonly replacement: (key: string) => Procedure | undefined,
  ) {}

  /** The exported definition itself, even if it is overridden. */
  original(key: string): Procedure | undefined {
    const layer = this.top.layerOf(key);
    return layer && this.procedure(layer, key);
  }

  private procedure(layer: LibraryLayer, key: string): Procedure {
    let procedures = this.procedures.get(layer);
    if (procedures === undefined) this.procedures.set(layer, (procedures = new Map()));
    let procedure = procedures.get(key);
    if (procedure === undefined) {
      const { name, ...arity } = splitKey(key);
      const about = { name, owner: layer.host ? "host" : "standard" } as const;
      procedure = new Procedure(about, freshParameters(arity), (self) =>
        this.lower(layer, key, self),
      );
      procedures.set(key, procedure);
    }
    return procedure;
  }

  private lower(layer: LibraryLayer, key: string, self: Procedure): Core {
    const clauses = layer.clauses(key).filter(({ body }) => body !== undefined);
    if (clauses.length === 0)
      return externalBody(self, layer.primitive(key) ?? undefinedNative(key));
    const namespace = this.namespace(layer);
    const report = libraryFault(key);
    const importTerm = (_path: string, at: Span): never => report(at, "it imports a term");
    return choice(
      clauses.map((clause) => {
        const definition = layer.host ? adaptRules(layer.host, clause) : clause;
        const { owner } = self.about;
        return lowerClause({ namespace, definition, owner, report, importTerm }, self);
      }),
    );
  }

  private namespace(layer: LibraryLayer): Namespace {
    return {
      signature: layer.signature,
      isSameCode: layer.host?.isSameCode,
      find: (key) => {
        const home = layer.layerOf(key, layer);
        if (home === undefined) return undefined;
        const replacement = home === this.top.layerOf(key) ? this.replacement(key) : undefined;
        return replacement ?? this.procedure(home, key);
      },
      keysNamed: (name) => layer.keysNamed(name),
      names: () => layer.keys().map(nameInKey),
      primitive: (name) => layer.primitive(name) ?? undefinedNative(name),
    };
  }
}

export function ownEntry(primitives: Primitives | undefined, name: string): Primitive | undefined {
  return primitives && Object.hasOwn(primitives, name) ? primitives[name] : undefined;
}

export function externalBody(self: Procedure, native: Native): Core {
  return { kind: "native", native, ...ownArguments(self) };
}

/** Stands for an `external` (by key) or a `prim` (by name) that nothing implements. */
export function undefinedNative(name: string): Native {
  const message = /\/\d+\/\d+$/.test(name)
    ? `${callForm(splitKey(name))} is declared external, but nothing defines it`
    : `there is no primitive ${JSON.stringify(name)}`;
  const run: Primitive = (_session, subject) => {
    throw new RuntimeError(message, subject);
  };
  return { name, run };
}

function libraryFault(key: string): (at: Span, message: string) => never {
  return (_at, problem) => {
    const message = `the library's ${callForm(splitKey(key))} is faulty: ${problem}`;
    throw errorInFile("library", message);
  };
}
