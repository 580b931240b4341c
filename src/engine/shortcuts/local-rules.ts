/** Recognises rules that neither look into a body between braces nor change what it may hold. */
import { type Sort, sortOf } from "../../javascript/signature/sorts.ts";
import { nodesIn, type PatternNode } from "../../rules/adapt/pattern-nodes.ts";
import type { Plan } from "../../rules/plan.ts";
import type { Program } from "../../stratego/contract/program.ts";
import { definitionKey } from "../../stratego/runtime/strategy.ts";
import type { Pattern, Rule, Strategy } from "../../stratego/syntax/ast.ts";
import { variableNamedBy, visiting } from "../../stratego/syntax/walk.ts";
import { cluesOf } from "./clues.ts";

/** `await` in a body is valid or not by the function around it, and `#x` by the class. */
const SETS_CONTEXT = sortOf(
  "Function",
  "Class",
  "ClassMember",
  "Directive",
  "Program",
  "RecordDeclaration",
);
const HAS_BRACES = sortOf(
  "BlockStatement",
  "ClassBody",
  "ObjectExpression",
  "ObjectPattern",
  "TSEnumBody",
  "TSInterfaceBody",
  "TSMappedType",
  "TSModuleBlock",
  "TSTypeLiteral",
  "EnumBody",
  "ObjectTypeAnnotation",
  "MatchExpression",
  "MatchStatement",
  "MatchObjectPattern",
  "MatchInstancePattern",
  "RecordDeclarationBody",
  "RecordExpression",
);

function partsOf(pattern: Pattern): Pattern[] {
  const parts: Pattern[] = [];
  visiting({ pattern: (part) => void parts.push(part) }).pattern(pattern, "match");
  return parts;
}

function avoids(parts: readonly Pattern[], sort: Sort): boolean {
  return parts.every((part) => {
    if (part.kind === "apply" || part.kind === "generic") return false;
    return part.kind !== "construct" || !sort.has(part.name);
  });
}

/** Not a parameter, say, whose new name could clash with one that its function's body declares. */
function isInnerNode(left: Pattern): boolean {
  const [root] = nodesIn(left);
  const type = root?.path === "" ? (root.shape?.name ?? "") : "";
  return (
    type !== "Identifier" && sortOf("Expression", "Statement", "Type", "JSXAttribute").has(type)
  );
}

export function isLocal({ left, right, conditions }: Rule): boolean {
  const leftParts = partsOf(left);
  // A name that stands twice compares its nodes, bodies and all.
  const names = leftParts.flatMap((part) => variableNamedBy(part) ?? []);
  return (
    conditions.length === 0 &&
    isInnerNode(left) &&
    cluesOf(left).length > 0 &&
    new Set(names).size === names.length &&
    avoids(leftParts, SETS_CONTEXT) &&
    avoids(leftParts, HAS_BRACES) &&
    avoids(partsOf(right), SETS_CONTEXT)
  );
}

/** Whether the rule puts one part of a statement in place of another, and so leaves each statement one. */
export function staysInStatement({ left, right }: Rule): boolean {
  const [[before], [after]] = [nodesIn(left), nodesIn(right)];
  const isPart = ({ shape }: PatternNode): boolean =>
    sortOf("Expression", "Type", "JSXAttribute").has(shape?.name ?? "");
  return (
    isPart(before) && after?.path === "" && (after.pattern.kind === "variable" || isPart(after))
  );
}

/** Whether the rule may add a declaration, which could clash with one in a block or an import. */
export function mayDeclare({ left, right }: Rule): boolean {
  return (
    !avoids(partsOf(right), sortOf("Declaration", "CatchClause")) ||
    !avoids(partsOf(left), sortOf("Statement"))
  );
}

/**
 * The plan's rules, if it does nothing but try them all over the tree: in passes such as
 * `topdown(try(A <+ B))`, whose course does not depend on code in which no rule applies.
 */
export function rulesTriedEverywhere(program: Program, plan: Plan): Rule[] | undefined {
  const rules: Rule[] = [];
  const active = new Set<string>();

  function isDefinedAs(name: string, test: (body: Strategy, isRule: boolean) => boolean): boolean {
    const found = program.lookUp(definitionKey(name, 0, 0));
    if (found?.owner !== "user" || active.has(name)) return false;
    active.add(name);
    const holds = found.clauses.every(
      ({ body, isRule }) => body !== undefined && test(body, isRule),
    );
    active.delete(name);
    return holds;
  }

  /** The argument, if the strategy calls one of these combinators of the library. */
  function argumentOf(node: Strategy | undefined, ...names: string[]): Strategy | undefined {
    if (node?.kind !== "call" || !names.includes(node.name) || program.altersLibrary)
      return undefined;
    const key = definitionKey(node.name, node.strategies.length, node.terms.length);
    const isTheirs =
      key === definitionKey(node.name, 1, 0) && program.lookUp(key)?.owner === "library";
    return isTheirs ? node.strategies[0] : undefined;
  }

  function isPlainCall(node: Strategy): node is Strategy & { kind: "call" } {
    return node.kind === "call" && node.strategies.length + node.terms.length === 0;
  }

  function isChoice(node: Strategy, isRule = false): boolean {
    if (node.kind === "lambda" || (node.kind === "rule" && isRule))
      return rules.push(node.rule) > 0;
    if (node.kind === "guarded")
      return node.then.kind === "id" && isChoice(node.guard) && isChoice(node.else);
    return isPlainCall(node) && isDefinedAs(node.name, isChoice);
  }

  function isPasses(node: Strategy): boolean {
    if (node.kind === "sequence") return node.steps.every(isPasses);
    if (isPlainCall(node)) return isDefinedAs(node.name, isPasses);
    const choice =
      argumentOf(argumentOf(node, "topdown", "bottomup"), "try") ??
      argumentOf(node, "alltd", "innermost", "outermost");
    return choice !== undefined && isChoice(choice);
  }

  const fits =
    "rules" in plan
      ? plan.rules.every((name) => isDefinedAs(name, isChoice))
      : isDefinedAs(plan.strategy, isPasses);
  return fits ? rules : undefined;
}
