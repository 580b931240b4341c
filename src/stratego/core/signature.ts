import { groupBy } from "../../terms/groups.ts";
import { Appl, type Constructor, constructorOf, type Term } from "../../terms/term.ts";
import type { Host } from "../contract/host.ts";
import type { Sorts } from "../runtime/sort-tests.ts";
import type { ConstructorDeclaration, Module, Overlay } from "../syntax/ast.ts";
import type { ConstructorForms } from "./core.ts";

const LIST_ARITIES = new Map([
  ["Nil", 0],
  ["Cons", 2],
]);

interface NameMeaning {
  readonly shape: ConstructorForms | undefined;
  readonly overlay: Overlay | undefined;
}

/**
 * The constructors and overlays that some code can see. They lie in layers, and the upper hides the
 * lower: the user's, then the host's, then the standard library's.
 */
export class Signature implements Sorts {
  /** The host whose constructors are in this layer or one below. */
  readonly host: Host | undefined;
  /** The host's constructors that this layer declares again, for terms of its own. */
  readonly redeclared: ReadonlySet<Constructor>;
  private readonly constructors: Map<string | undefined, ConstructorDeclaration[]>;
  private readonly overlays: Map<string, Overlay[]>;
  private readonly bySort: Map<string, ConstructorDeclaration[]>;
  private readonly meanings = new Map<string, NameMeaning[]>();

  constructor(
    modules: readonly Module[],
    private readonly lower?: Signature,
    private readonly ownHost?: Host,
  ) {
    this.host = ownHost ?? lower?.host;
    const declarations = modules.flatMap((module) => module.constructors);
    this.constructors = groupBy(declarations, ({ name }) => name);
    this.redeclared = new Set(
      declarations.flatMap(({ name = "", args, quoted }) =>
        quoted ? [] : (lower?.hostShape(name, args.length)?.ctor ?? []),
      ),
    );
    this.overlays = groupBy(
      modules.flatMap((module) => module.overlays),
      ({ name }) => name,
    );
    this.bySort = groupBy(
      [...declarations, ...[...(lower?.bySort.values() ?? [])].flat()],
      ({ result }) => (result.kind === "sort" ? result.name : ""),
    );
  }

  shape(name: string, arity: number, quoted = false): ConstructorForms | undefined {
    return quoted ? this.findShape(name, arity, true) : this.meaningOf(name, arity).shape;
  }

  hostShape(name: string, arity: number): ConstructorForms | undefined {
    const declared = this.host?.constructorNamed(name);
    if (declared === undefined) return undefined;
    const short = declared.fields.length;
    if (arity !== short && !(declared.extensible && arity === short + 1)) return undefined;
    const otherArity = arity === short ? short + 1 : short;
    const otherForm = declared.extensible ? constructorOf(name, otherArity) : undefined;
    return { ctor: constructorOf(name, arity), isHosts: true, otherForm };
  }

  overlay(name: string, arity: number): Overlay | undefined {
    return this.meaningOf(name, arity).overlay;
  }

  /** Whether this very layer has such a constructor or overlay. */
  declares(name: string, arity: number): boolean {
    return (this.ownOverlay(name, arity) ?? this.ownShape(name, arity, false)) !== undefined;
  }

  /** Whether a term only looks like the host's: it is of a redeclared constructor, and has no origin. */
  isLookalike(term: Term): boolean {
    return term instanceof Appl && term.origin === null && this.redeclared.has(term.ctor);
  }

  /** Those at which the name is an unquoted constructor or an overlay, ascending. */
  arities(name: string): number[] {
    if (!this.hasName(name)) return [];
    const short = this.ownHost?.constructorNamed(name)?.fields.length;
    const candidates = [
      ...(this.constructors.get(name) ?? []).map(({ args }) => args.length),
      ...(short === undefined ? [] : [short, short + 1]),
    ];
    const arities = [
      ...candidates.filter((arity) => this.ownShape(name, arity, false)),
      ...(this.overlays.get(name) ?? []).map(({ parameters }) => parameters.length),
      ...(this.lower?.arities(name) ?? []),
      ...(LIST_ARITIES.has(name) ? [LIST_ARITIES.get(name)!] : []),
    ];
    return [...new Set(arities)].sort((a, b) => a - b);
  }

  names(): string[] {
    return [
      ...[...this.constructors.keys()].filter((name) => name !== undefined),
      ...this.overlays.keys(),
      ...(this.ownHost?.constructorNames() ?? []),
      ...(this.lower?.names() ?? []),
    ];
  }

  sortNames(): string[] {
    return [...this.bySort.keys()];
  }

  declarationsOf(sort: string): readonly ConstructorDeclaration[] {
    return this.bySort.get(sort) ?? [];
  }

  /** Those of the uppermost layer that has the constructor. */
  declarationsNamed(name: string, arity: number, quoted: boolean): ConstructorDeclaration[] {
    const own = this.ownDeclarations(name, arity, quoted);
    return own.length > 0 ? own : (this.lower?.declarationsNamed(name, arity, quoted) ?? []);
  }

  hostSort(sort: string): ((term: Term) => boolean) | undefined {
    const hasSort = this.host?.sortNamed(sort);
    return hasSort && ((term) => hasSort(term) && !this.isLookalike(term));
  }

  private hasName(name: string): boolean {
    if (this.constructors.has(name) || this.overlays.has(name)) return true;
    return (
      this.ownHost?.constructorNamed(name) !== undefined ||
      (this.lower?.hasName(name) ?? LIST_ARITIES.has(name))
    );
  }

  /** Asked for each name in each pattern. */
  private meaningOf(name: string, arity: number): NameMeaning {
    let byArity = this.meanings.get(name);
    if (byArity === undefined) this.meanings.set(name, (byArity = []));
    return (byArity[arity] ??= {
      shape: this.findShape(name, arity, false),
      overlay: this.findOverlay(name, arity),
    });
  }

  private findShape(name: string, arity: number, quoted: boolean): ConstructorForms | undefined {
    return this.ownShape(name, arity, quoted) ?? this.lower?.findShape(name, arity, quoted);
  }

  private findOverlay(name: string, arity: number): Overlay | undefined {
    return this.declares(name, arity)
      ? this.ownOverlay(name, arity)
      : this.lower?.findOverlay(name, arity);
  }

  private ownOverlay(name: string, arity: number): Overlay | undefined {
    return this.overlays.get(name)?.find(({ parameters }) => parameters.length === arity);
  }

  private ownDeclarations(name: string, arity: number, quoted: boolean): ConstructorDeclaration[] {
    const named = this.constructors.get(name) ?? [];
    return named.filter((each) => each.args.length === arity && (each.quoted ?? false) === quoted);
  }

  private ownShape(name: string, arity: number, quoted: boolean): ConstructorForms | undefined {
    const hosts = this.ownHost && !quoted ? this.hostShape(name, arity) : undefined;
    if (hosts) return hosts;
    const isDeclared = this.ownDeclarations(name, arity, quoted).length > 0;
    return isDeclared || name === "" ? { ctor: constructorOf(name, arity, quoted) } : undefined;
  }
}
