import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import type { Clause } from "../contract/program.ts";
import type { Namespace } from "../core/context.ts";
import { isBareConstructor, isNullary } from "../core/overlays.ts";
import { type Diagnostic, diagnosticAt, type SourceText } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import { isKnownSort } from "../runtime/sort-tests.ts";
import { definitionKey, keyOf } from "../runtime/strategy.ts";
import type { Definition, Pattern } from "../syntax/ast.ts";
import { mapDefinition, variableNamedBy, visiting } from "../syntax/walk.ts";
import { signatureChecker } from "../typing/index.ts";
import { altersLibrary, isExternal } from "./link.ts";
import type { LoadedModule } from "./modules.ts";
import { alwaysSucceeds, hides } from "./unreachable.ts";

interface Warning {
  readonly at: Span;
  readonly message: string;
}

/** `modules` are as written, and `clauses` are theirs with overlays expanded. */
export function findWarnings(
  namespace: Namespace,
  modules: readonly LoadedModule[],
  clauses: readonly Clause[],
  entries: readonly string[],
): Diagnostic[] {
  const used = usedKeys(namespace, clauses, entries);
  const checkTypes = signatureChecker(namespace, modules);
  return modules.flatMap(({ source, definitions }, index) => {
    const expanded = clauses
      .filter((each) => each.source === source)
      .map((each) => each.definition);
    const warnings = [
      ...definitions.flatMap((definition) => asWritten(namespace, definition)),
      ...expanded.flatMap((definition) => doubtfulVariables(namespace, definition, source)),
      ...unreachableClauses(namespace, expanded),
      // An imported module may offer more than this program needs.
      ...(index === 0 ? unusedDefinitions(expanded, used) : []),
    ];
    // A wrong argument of a host's constructor has its warning already.
    const taken = new Set(
      warnings.filter(({ message }) => message.includes(" must be ")).map(({ at }) => at.start),
    );
    for (const clause of expanded) {
      checkTypes(
        clause,
        (at, message) => void (taken.has(at.start) || warnings.push({ at, message })),
      );
    }
    return warnings.map(({ at, message }) => diagnosticAt(source, at, message, "warning"));
  });
}

/** The keys of the top-level definitions that a clause calls or passes. */
export function calledKeys(namespace: Namespace, clause: Definition): string[] {
  const keys: string[] = [];
  const visit = (definition: Definition, outer: readonly string[]): void => {
    const walker = (hidden: readonly string[]): ReturnType<typeof visiting> =>
      visiting({
        strategy(node) {
          if (node.kind === "let") {
            const inner = [...hidden, ...node.definitions.map(keyOf)];
            node.definitions.forEach((local) => visit(local, inner));
            walker(inner).strategy(node.body);
          } else if (node.kind === "call" && !hidden.includes(node.name)) {
            const key = definitionKey(node.name, node.strategies.length, node.terms.length);
            const passed = node.strategies.flatMap((arg) =>
              arg.kind === "call" && arg.bare && !hidden.includes(arg.name)
                ? namespace.keysNamed(arg.name)
                : [],
            );
            keys.push(...[key, ...passed].filter((each) => !hidden.includes(each)));
          }
          return node.kind !== "let";
        },
      });
    mapDefinition(definition, walker([...outer, ...definition.strategyParameters]));
  };
  visit(clause, []);
  return keys;
}

function usedKeys(
  namespace: Namespace,
  clauses: readonly Clause[],
  entries: readonly string[],
): Set<string> {
  const definitions = clauses.map(({ definition }) => definition);
  const groups = groupBy(definitions, keyOf);
  const used = new Set([...entries, ...definitions.filter(altersLibrary).map(keyOf)]);
  for (const key of used) {
    for (const clause of groups.get(key) ?? []) {
      for (const callee of calledKeys(namespace, clause)) used.add(callee);
    }
  }
  return used;
}

function unusedDefinitions(definitions: Definition[], used: ReadonlySet<string>): Warning[] {
  return [...groupBy(definitions, keyOf)]
    .filter(([key, [first]]) => !used.has(key) && !isExternal(first))
    .map(([, [{ name, isRule, at }]]) => ({
      at,
      message: `the ${isRule ? "rule" : "strategy"} \`${name}\` is never used`,
    }));
}

function unreachableClauses(namespace: Namespace, definitions: Definition[]): Warning[] {
  return [...groupBy(definitions, keyOf).values()].flatMap((group) =>
    group
      .filter((later, index) =>
        group.slice(0, index).some((earlier) => hides(namespace, earlier, later)),
      )
      .map(({ name, at }) => ({
        at,
        message: `this clause of \`${name}\` is never reached: an earlier one applies wherever it would`,
      })),
  );
}

/** Names that occur only once in the clause, and those that look meant as constructors. */
function doubtfulVariables(
  { signature }: Namespace,
  definition: Definition,
  { text }: SourceText,
): Warning[] {
  if (isExternal(definition)) return [];
  const occurrences: Pattern[] = [];
  const pattern = (node: Pattern): void => {
    if (variableNamedBy(node) !== undefined) occurrences.push(node);
  };
  mapDefinition(definition, visiting({ pattern }));
  return [...groupBy(occurrences, (node) => variableNamedBy(node)!)].flatMap(([name, nodes]) => {
    const [first] = nodes;
    const { kind, at } = first;
    const isBare = kind === "variable" && text.startsWith(name, at.start);
    if (isBare && isNullary(signature, name) && (nodes.length === 1 || /^[A-Z]/.test(name))) {
      const message = `in a .str2 file \`${name}\` is a variable, which matches anything; the constructor is written \`${name}()\``;
      return [{ at, message }];
    }
    if (nodes.length > 1 || name.startsWith("_")) return [];
    if (kind === "variable" && definition.termParameters.includes(first)) return [];
    const wildcard = kind === "run" ? "$$$" : text[at.start] === "$" ? "$_" : "_";
    const advice = kind === "as" ? `drop the \`${name}@\`` : `write \`${wildcard}\``;
    return [{ at, message: `the variable \`${name}\` is never used; ${advice} if that is meant` }];
  });
}

function asWritten(namespace: Namespace, definition: Definition): Warning[] {
  const { signature } = namespace;
  const warnings: Warning[] = [];
  const walker = visiting({
    pattern(node) {
      if (node.kind === "variable" && isBareConstructor(signature, node)) {
        const message = `\`${node.name}\` is a constructor, not a variable; write \`${node.name}()\``;
        warnings.push({ at: node.at, message });
      } else if (node.kind === "construct" && !node.quoted) {
        const isHosts = signature.shape(node.name, node.args.length)?.isHosts;
        if (isHosts) warnings.push(...signature.host!.lintPattern(node));
      }
      return node.kind !== "quotation";
    },
    strategy(node) {
      if (node.kind === "is" && node.type.kind === "sort") {
        const { name } = node.type;
        if (isKnownSort(signature, name)) return;
        const advice = didYouMean(name, ["int", "real", "string", ...signature.sortNames()]);
        warnings.push({ at: node.at, message: `no term has the sort \`${name}\`${advice}` });
      } else if (node.kind === "guarded" && alwaysSucceeds(namespace, node.guard, definition)) {
        // `if … then … end` has an alternative that nobody wrote.
        if (node.else.at.start === node.at.start) return;
        const message = "this alternative is never reached: the one before it cannot fail";
        warnings.push({ at: node.else.at, message });
      }
    },
  });
  mapDefinition(definition, walker);
  return warnings;
}
