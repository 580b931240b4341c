import { parseTerm, TermSyntaxError } from "../../terms/aterm.ts";
import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import type { Term } from "../../terms/term.ts";
import type { Clause, LoadOptions } from "../contract/program.ts";
import type { Namespace } from "../core/context.ts";
import {
  choice,
  type Core,
  freshParameters,
  type Native,
  NO_PARAMETERS,
  ownArguments,
  Procedure,
} from "../core/core.ts";
import { lowerClause, type Signature } from "../core/index.ts";
import { callForm } from "../core/unknown-names.ts";
import type { SourceText } from "../diagnostics/diagnostic.ts";
import type { Errors, ErrorSink } from "../diagnostics/error-list.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import { desugarDynamicRules } from "../dynamic/index.ts";
import { yieldsToCongruence } from "../library/yielding.ts";
import { keyOf, nameInKey, shownName, splitKey } from "../runtime/strategy.ts";
import type { Definition } from "../syntax/ast.ts";
import {
  externalBody,
  type LibraryLayer,
  LinkedLibraries,
  ownEntry,
  undefinedNative,
} from "./libraries.ts";
import { findFile } from "./modules.ts";

/** One of the user's clauses, and the text that its spans point into. */
export interface Environment {
  readonly options: LoadOptions;
  readonly library: LibraryLayer;
  readonly signature: Signature;
  /** Whether a module imports the library's strategies by name. They are there either way. */
  readonly namesLibrary: boolean;
}

export function isExternal({ modifiers }: Definition): boolean {
  return modifiers.includes("external");
}

export function altersLibrary({ modifiers }: Definition): boolean {
  return modifiers.includes("override") || modifiers.includes("extend");
}

/** The user's definitions over the libraries: what each name means. Making one checks them. */
export class UserNamespace implements Namespace {
  readonly signature: Signature;
  /** The keys to which dynamic rules add clauses. */
  readonly generated = new Set<string>();
  private readonly libraries: LinkedLibraries;
  private readonly procedures = new Map<string, Procedure>();
  private readonly replacements = new Map<string, Procedure>();
  /** The keys that shielded modules define. */
  private readonly shielded = new Set<string>();
  private keysByName: Map<string, string[]> | undefined;

  /** `clauses` have their overlays expanded and their rules adapted. */
  constructor(
    private readonly environment: Environment,
    clauses: readonly Clause[],
    private readonly errors: Errors,
  ) {
    this.signature = environment.signature;
    this.libraries = new LinkedLibraries(environment.library, (key) => this.replacements.get(key));
    const { written, fixed } = this.withoutDynamicRules(clauses);
    const groups = groupBy([...written, ...fixed], (each) => keyOf(each.definition));
    for (const [key, group] of groups) {
      this.define(key, group);
      if (group.some(({ source }) => environment.options.isShielded?.(source)))
        this.shielded.add(key);
    }
    // Lowering a body is what checks it.
    for (const { definition } of written) void this.procedures.get(keyOf(definition))?.body;
  }

  /** A definition that nothing calls, and that has nothing to do with dynamic rules. */
  linkEntry(clause: Clause, errors: Errors): Procedure {
    const { name } = clause.definition;
    const entry = new Procedure({ name, owner: "user" }, NO_PARAMETERS, (self) =>
      this.lower(keyOf(clause.definition), [clause], self, errors),
    );
    void entry.body;
    return entry;
  }

  find(key: string): Procedure | undefined {
    const own = this.procedures.get(key);
    if (own) return own;
    const original = this.libraries.original(key);
    return original && this.isLeftToCongruence(key) ? undefined : original;
  }

  keysNamed(name: string): string[] {
    this.keysByName ??= groupBy(this.procedures.keys(), nameInKey);
    return [...(this.keysByName.get(name) ?? []), ...this.libraryKeys(name)];
  }

  names(): string[] {
    return [...this.procedures.keys(), ...this.libraryKeys()].map(nameInKey);
  }

  get isSameCode(): Namespace["isSameCode"] {
    return this.environment.library.host?.isSameCode;
  }

  primitive(name: string): Native {
    return this.environment.library.primitive(name) ?? undefinedNative(name);
  }

  /** A rule file with an `is-call` of its own must not change a bundled codemod that it imports. */
  private seenFrom(source: SourceText): Namespace {
    if (!this.environment.options.isShielded?.(source)) return this;
    const find = (key: string): Procedure | undefined =>
      (this.shielded.has(key) || this.replacements.has(key)
        ? undefined
        : this.libraries.original(key)) ?? this.find(key);
    return Object.create(this, { find: { value: find } }) as Namespace;
  }

  /** A program that declares `true : Bool` and never asked for the library does not mean its `true`. */
  private isLeftToCongruence(key: string): boolean {
    const { name, strategyArity, termArity } = splitKey(key);
    if (termArity > 0 || !this.signature.declares(name, strategyArity)) return false;
    return !this.environment.namesLibrary || yieldsToCongruence(name, strategyArity);
  }

  private libraryKeys(name?: string): string[] {
    const { library } = this.environment;
    return (name === undefined ? library.keys() : library.keysNamed(name)).filter((key) =>
      library.layerOf(key),
    );
  }

  private report(source: SourceText, at: Span, message: string): void {
    this.errors.reporter(source)(at, message);
  }

  private withoutDynamicRules(clauses: readonly Clause[]): { written: Clause[]; fixed: Clause[] } {
    const { host } = this.environment.options;
    const sources = new Map(clauses.map(({ definition, source }) => [definition, source]));
    const { definitions, origins, fixed } = desugarDynamicRules([...sources.keys()], {
      report: (definition, at, message) => this.report(sources.get(definition)!, at, message),
      widenLeft: (left) => host?.widenLeft?.(left) ?? left,
      adaptRule: (rule, name, locals) =>
        host?.adaptRule(rule, name, locals) ?? { kind: "rule", rule, at: rule.at },
    });
    const generated = (from: Map<Definition, Definition>): Clause[] =>
      Array.from(from, ([definition, origin]) => {
        this.generated.add(keyOf(definition));
        return { definition, source: sources.get(origin)! };
      });
    const own = definitions.map((definition, index) => ({
      definition,
      source: clauses[index].source,
    }));
    return { written: [...own, ...generated(origins)], fixed: generated(fixed) };
  }

  private define(key: string, group: readonly Clause[]): void {
    const arity = splitKey(key);
    const { name } = arity;
    const about = { name: shownName(name), owner: "user" } as const;
    const create = (makeBody: (self: Procedure) => Core): Procedure => {
      const procedure = new Procedure(about, freshParameters(arity), makeBody);
      this.procedures.set(key, procedure);
      return procedure;
    };
    const clauses = group.filter(({ definition }) => !isExternal(definition));
    const { externals } = this.environment.options;
    const run = ownEntry(externals, key) ?? ownEntry(externals, name);
    if (clauses.length > 0) {
      const procedure = create((self) => this.lower(key, clauses, self));
      if (clauses.some(({ definition }) => altersLibrary(definition))) {
        this.replacements.set(key, procedure);
      }
    } else if (run) {
      create((self) => externalBody(self, { name: key, run }));
    } else if (this.libraries.original(key) === undefined) {
      // The body in `external f = s` is a copy of a definition elsewhere.
      const copies = group.filter(({ definition }) => definition.body !== undefined);
      create((self) =>
        copies.length > 0
          ? this.lower(key, copies, self)
          : externalBody(self, undefinedNative(key)),
      );
    }
  }

  private lower(
    key: string,
    clauses: readonly Clause[],
    self: Procedure,
    errors = this.errors,
  ): Core {
    const alternatives = clauses.map(({ definition, source }) => {
      const report = errors.reporter(source);
      const importTerm = (path: string, at: Span): Term | undefined =>
        this.importTerm(source, path, at, report);
      const original = altersLibrary(definition) ? this.original(definition, source) : undefined;
      const owner = "user";
      return lowerClause(
        {
          namespace: this.seenFrom(source),
          definition,
          source,
          owner,
          original,
          report,
          importTerm,
        },
        self,
      );
    });
    const extended = clauses.some(({ definition }) => definition.modifiers.includes("extend"));
    const original = extended ? this.libraries.original(key) : undefined;
    if (original) alternatives.push({ kind: "call", callee: original, ...ownArguments(self) });
    return choice(alternatives);
  }

  /** Without a library definition it reports that, and `proceed` is not blamed as well. */
  private original(definition: Definition, source: SourceText): Procedure {
    const key = keyOf(definition);
    const original = this.libraries.original(key);
    if (original) return original;
    const { name, at } = definition;
    const others = this.libraryKeys(name).map((other) => callForm(splitKey(other)));
    const names = this.libraryKeys().map(nameInKey);
    const advice = others.length > 0 ? `, only ${others.join(", ")}` : didYouMean(name, names);
    const form = callForm(splitKey(key));
    this.report(source, at, `the library has no ${form} to extend or override${advice}`);
    return this.procedures.get(key)!;
  }

  private importTerm(
    source: SourceText,
    path: string,
    at: Span,
    report: ErrorSink,
  ): Term | undefined {
    const file = findFile(this.environment.options, source, [path]);
    try {
      if (file) return parseTerm(file.text);
      report(at, `cannot find the file \`${path}\`; it is looked for like a module`);
    } catch (error) {
      if (!(error instanceof TermSyntaxError)) throw error;
      report(at, `\`${path}\` does not hold a term: ${error.message}`);
    }
    return undefined;
  }
}
