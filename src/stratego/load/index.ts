/** From rule files to a `Program`: imports are read, names linked, and mistakes found. */
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import type { Clause, CompiledEntry, Entry, LoadOptions, Program } from "../contract/program.ts";
import type { Procedure } from "../core/core.ts";
import { checkOverlay, expandDefinition, Signature } from "../core/index.ts";
import { callForm } from "../core/unknown-names.ts";
import {
  type Diagnostic,
  errorInFile,
  inOrder,
  type SourceText,
} from "../diagnostics/diagnostic.ts";
import { Errors, type ErrorSink } from "../diagnostics/error-list.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import { concernsDynamicRules } from "../dynamic/index.ts";
import { generateRunner } from "../generate/index.ts";
import { standardLibrary } from "../library/index.ts";
import { optimise } from "../optimise/index.ts";
import { definitionKey, keyOf, keyOfSignature, splitKey } from "../runtime/strategy.ts";
import type { Definition, Strategy } from "../syntax/ast.ts";
import { parseStrategy } from "../syntax/index.ts";
import { adaptRules } from "./adapt.ts";
import { withClosedCalls } from "./closed-calls.ts";
import { LibraryLayer } from "./libraries.ts";
import { altersLibrary, type Environment, isExternal, UserNamespace } from "./link.ts";
import { importsLibrary, type LoadedModule, loadModules } from "./modules.ts";
import { sparingRedeclared } from "./redeclared.ts";
import { calledKeys, findWarnings } from "./warnings.ts";

/** No program can spell it. */
const EXPRESSION = "(expression)";

let standardLayer: LibraryLayer | undefined;

/** Loads a module and its imports, and checks them. @throws StaticError, with all the errors */
export function loadProgram(options: LoadOptions): Program {
  return withinStack(options.main, () => new LoadedProgram(options));
}

class LoadedProgram implements Program {
  readonly ownDefinitions: readonly Definition[];
  readonly clauses: readonly Clause[];
  readonly altersLibrary: boolean;
  readonly modules: readonly LoadedModule[];
  private readonly environment: Environment;
  private readonly adapted: readonly Clause[];
  private readonly namespace: UserNamespace;
  private called: Set<string> | undefined;

  constructor(options: LoadOptions) {
    const { host } = options;
    const errors = new Errors();
    const modules = (this.modules = loadModules(options, errors));
    standardLayer ??= new LibraryLayer(standardLibrary);
    const library = host ? new LibraryLayer(host.library, standardLayer, host) : standardLayer;
    const signature = new Signature(modules, library.signature);
    this.environment = { options, library, signature, namesLibrary: modules.some(importsLibrary) };

    this.clauses = modules.flatMap(({ definitions, source }) =>
      definitions.map((definition) => this.expand({ definition, source }, errors)),
    );
    const instrumented = options.instrument?.(this.clauses) ?? ((each: Definition) => each);
    this.adapted = this.clauses.map(({ definition, source }) =>
      this.adapt({ definition: instrumented(definition), source }, errors),
    );
    this.namespace = new UserNamespace(this.environment, this.adapted, errors);
    for (const module of modules) this.checkDeclarations(module, errors.reporter(module.source));
    errors.throwIfAny();

    const own = this.clauses.filter(({ source }) => source === options.main);
    this.ownDefinitions = own.map(({ definition }) => definition);
    this.altersLibrary = this.clauses.some(
      ({ definition }) => altersLibrary(definition) && standardLayer!.layerOf(keyOf(definition)),
    );
  }

  lookUp(key: string): ReturnType<Program["lookUp"]> {
    const owner = this.namespace.find(key)?.about.owner;
    if (owner === undefined || this.namespace.generated.has(key)) return undefined;
    if (owner !== "user") {
      return { clauses: this.environment.library.layerOf(key)!.clauses(key), owner: "library" };
    }
    const written = this.clauses
      .map(({ definition }) => definition)
      .filter((definition) => keyOf(definition) === key);
    const clauses = written.filter((definition) => !isExternal(definition));
    return { clauses: clauses.length > 0 ? clauses : written, owner };
  }

  lookUpInLibrary(key: string): readonly Definition[] | undefined {
    const { library } = this.environment;
    return library.layerOf(key, library)?.clauses(key);
  }

  isCalled(key: string): boolean {
    this.called ??= new Set(
      this.clauses.flatMap(({ definition }) =>
        calledKeys(this.namespace, definition).filter((each) => each !== keyOf(definition)),
      ),
    );
    return this.called.has(key);
  }

  warnings(entries: readonly string[]): Diagnostic[] {
    return inOrder(findWarnings(this.namespace, this.modules, this.clauses, entries));
  }

  compile(entry: Entry, { trace = false } = {}): CompiledEntry {
    return withinStack(this.environment.options.main, () => {
      const procedure = "name" in entry ? this.named(entry.name) : this.wrapped(entry);
      const optimised = optimise(procedure, { trace, altersLibrary: this.altersLibrary });
      const runner = sparingRedeclared(generateRunner(optimised), this.environment.signature);
      return Object.assign(runner, { primitives: optimised.primitives });
    });
  }

  private named(name: string): Procedure {
    const found = this.namespace.find(definitionKey(name, 0, 0));
    if (found) return found;
    const [other] = this.namespace.keysNamed(name);
    const advice = other
      ? `; ${callForm(splitKey(other))} has parameters, and an entry has none`
      : didYouMean(name, this.namespace.names());
    const message = `there is no strategy \`${name}\` to run${advice}`;
    throw errorInFile(this.environment.options.main.path, message);
  }

  private wrapped(entry: Exclude<Entry, { name: string }>): Procedure {
    const { main, host } = this.environment.options;
    const source = "expression" in entry ? entry.expression : main;
    const body: Strategy = "syntax" in entry ? entry.syntax : parseStrategy(source, host);
    const head = { name: EXPRESSION, modifiers: [], strategyParameters: [], termParameters: [] };
    const definition = { ...head, body, isRule: false, at: body.at };
    const errors = new Errors();
    const clause = this.adapt(this.expand({ definition, source }, errors), errors);
    // If it adds to the program's dynamic rules, the whole program is linked again.
    const procedure = concernsDynamicRules(clause.definition)
      ? new UserNamespace(this.environment, [...this.adapted, clause], errors).find(
          keyOf(definition),
        )!
      : this.namespace.linkEntry(clause, errors);
    errors.throwIfAny();
    return procedure;
  }

  private expand({ definition, source }: Clause, errors: Errors): Clause {
    const { signature, options } = this.environment;
    const expanded = expandDefinition(signature, definition, errors.reporter(source));
    return { definition: options.revise?.({ definition: expanded, source }) ?? expanded, source };
  }

  private adapt({ definition, source }: Clause, errors: Errors): Clause {
    const { host } = this.environment.options;
    if (host === undefined) return { definition, source };
    const isClosed = (name: string): boolean =>
      host.closed?.has(name) === true &&
      !this.clauses.some((each) => keyOf(each.definition) === definitionKey(name, 1, 0));
    // A revised program must not be given the results of the real one, nor the reverse.
    const file = this.environment.options.revise ? `revised ${source.path}` : source.path;
    const closed = withClosedCalls(definition, isClosed, file, errors.reporter(source));
    return { definition: adaptRules(host, closed), source };
  }

  private checkDeclarations(module: LoadedModule, report: ErrorSink): void {
    for (const overlay of module.overlays) checkOverlay(this.namespace, overlay, report);
    const seen = new Set<string>();
    for (const signature of module.typeSignatures) {
      const key = keyOfSignature(signature);
      const form = callForm(splitKey(key));
      if (seen.has(key)) {
        report(signature.at, `${form} already has a type signature`);
      } else if (this.namespace.find(key) === undefined) {
        report(signature.at, `${form} has a type signature, but no definition`, signature.name);
      }
      seen.add(key);
    }
  }
}

function withinStack<Result>(main: SourceText, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw errorInFile(
      main.path,
      "a definition is too deeply nested, or has too many clauses, to compile",
    );
  }
}
