/** What a name means, in the order in which `stratego/core/lower-call.ts` decides it. */
import type { Span } from "../../terms/span.ts";
import { javascriptHost } from "../host.ts";
import type { Declaration, Mention } from "./collector.ts";
import type { ModuleIndex } from "./module-index.ts";

export interface Declared {
  readonly module: ModuleIndex;
  readonly declaration: Declaration;
}

export interface Meaning {
  /** Equal for the mentions of one thing, among the modules of one program. */
  readonly key: string;
  readonly kind: Mention["kind"];
  readonly name: string;
  /** Where the name stands. In `bagof-R`, that is the `R`. */
  readonly at: Span;
  /** None for a variable, a local or a constructor of JavaScript. The user's come first. */
  readonly declared: readonly Declared[];
  /** It is the library's, though the user may have added to it. */
  readonly isBuiltIn: boolean;
}

/** Before the name of a dynamic rule, in the strategies that a program gets for it. */
const GENERATED =
  /^(?:once|bagof|bigbagof|reverse-bagof|chain|bigchain|fold|bigfold|all-keys|innermost-scope|new|undefine|break(?:-to-label|-bp)?|continue(?:-to-label)?|throw)-/;

function declaredIn(modules: readonly ModuleIndex[], name: string): Declared[] {
  return modules.flatMap((module) =>
    module.declarationsNamed(name).map((declaration) => ({ module, declaration })),
  );
}

function having(
  found: readonly Declared[],
  kind: Mention["kind"],
  arity?: Mention["arity"],
): Declared[] {
  return found.filter(
    ({ declaration }) =>
      declaration.kind === kind && (!arity || `${declaration.arity}` === `${arity}`),
  );
}

export class VisibleNames {
  constructor(
    /** A module and all that it imports. */
    readonly modules: readonly ModuleIndex[],
    readonly library: readonly ModuleIndex[],
  ) {}

  /** All that has the name, whatever its kind and arity. */
  named(name: string): Declared[] {
    return [...declaredIn(this.modules, name), ...this.inLibrary(name)];
  }

  /** Nothing if the name is unknown, or that of a module. */
  meaningOf(mention: Mention): Meaning | undefined {
    const { kind, name, at, binder } = mention;
    const bound = { key: `${binder}`, kind, name, at, declared: [], isBuiltIn: false };
    switch (kind) {
      case "local":
        return bound;
      case "variable":
        return (mention.isBare && this.asConstructor({ ...mention, arity: [0, 0] })) || bound;
      case "constructor":
        return this.asConstructor(mention);
      case "sort":
        return javascriptHost.sortNamed(name) && { ...bound, key: `sort ${name}`, isBuiltIn: true };
      case "dynamic rule":
        return this.asDynamicRule(mention);
      case "strategy":
        return (
          this.asDynamicRule(mention) ??
          this.asStrategy(mention) ??
          this.asGenerated(mention) ??
          this.asConstructor(mention) ??
          this.asPassed(mention)
        );
      default:
        return undefined;
    }
  }

  private inLibrary(name: string): Declared[] {
    return declaredIn(this.library, name).filter(
      ({ declaration }) => !declaration.modifiers?.includes("internal"),
    );
  }

  private asStrategy({ name, arity, at }: Mention): Meaning | undefined {
    const own = having(declaredIn(this.modules, name), "strategy", arity);
    // A file of the library may be open itself.
    const builtIn = having(this.inLibrary(name), "strategy", arity).filter(
      ({ module }) => !this.modules.some(({ path }) => path === module.path),
    );
    const hides = ({ declaration: { modifiers = [] } }: Declared): boolean =>
      modifiers.every((modifier) => modifier === "internal");
    const isBuiltIn = builtIn.length > 0 && !own.some(hides);
    const declared = isBuiltIn ? [...own, ...builtIn] : own;
    if (declared.length === 0) return undefined;
    return { key: `strategy ${name} ${arity}`, kind: "strategy", name, at, declared, isBuiltIn };
  }

  /** `map(f)` may pass an `f` that has parameters. */
  private asPassed(mention: Mention): Meaning | undefined {
    const [first] = mention.isBare ? having(this.named(mention.name), "strategy") : [];
    return first && this.asStrategy({ ...mention, arity: first.declaration.arity });
  }

  /** Its scopes go by its name alone, and its static clauses belong to it. */
  private asDynamicRule({ name, at, arity }: Mention): Meaning | undefined {
    const found = declaredIn(this.modules, name);
    const rules = having(found, "dynamic rule");
    if (having(rules, "dynamic rule", arity).length === 0) return undefined;
    const clauses = having(found, "strategy").filter(
      ({ declaration }) => having(rules, "dynamic rule", declaration.arity).length > 0,
    );
    const declared = [...rules, ...clauses];
    return {
      key: `dynamic rule ${name}`,
      kind: "dynamic rule",
      name,
      at,
      declared,
      isBuiltIn: false,
    };
  }

  private asGenerated({ name, at }: Mention): Meaning | undefined {
    const length = GENERATED.exec(name)?.[0].length;
    if (length === undefined) return undefined;
    const rest = { start: at.start + length, end: at.end };
    return this.asDynamicRule({ kind: "dynamic rule", name: name.slice(length), at: rest });
  }

  private asConstructor({ kind, name, at, arity }: Mention): Meaning | undefined {
    const own = having(declaredIn(this.modules, name), "constructor", arity);
    const declared = own.length > 0 ? own : having(this.inLibrary(name), "constructor", arity);
    const fields = javascriptHost.constructorNamed(name)?.fields;
    // With the wrong number of arguments, its fields are what one wants to see.
    const isHosts = fields !== undefined && (kind !== "variable" || fields.length === 0);
    if (declared.length === 0 && !isHosts) return undefined;
    const isBuiltIn = own.length === 0;
    return {
      key: `constructor ${name} ${isBuiltIn || arity}`,
      kind: "constructor",
      name,
      at,
      declared,
      isBuiltIn,
    };
  }
}
