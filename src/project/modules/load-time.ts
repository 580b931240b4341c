/** What a module does while it loads. The result holds no term. */
import { bindingsIn } from "../../javascript/scope/bindings.ts";
import {
  isDeclaration,
  type NameOccurrence,
  occurrencesIn,
} from "../../javascript/scope/occurrences.ts";
import { closest, type Place } from "../../javascript/scope/place.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { hasSort, sortOf } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { withoutCasts } from "../../javascript/tree/casts.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import { staticKey } from "./module-names.ts";
import { dottedName } from "./references.ts";
import { isTopLevelUse } from "./run-time-uses.ts";

/** A use of a variable of the top level. `a.b.c` has the names `["a", "b", "c"]`. */
export interface TopLevelUse {
  readonly names: readonly string[];
  readonly isCalled: boolean;
}

export interface LoadTime {
  /** The line of the first code that may change something outside the module. */
  readonly effectLine: number | undefined;
  /** What it uses while it loads, if a function that is passed to another is called only later. */
  readonly uses: readonly TopLevelUse[];
  /** The top-level names that it may read by then, if a call runs any function that its statement names. */
  readonly mayRead: ReadonlySet<string>;
  /** Its declared functions, which are there before it runs, and whether they need nothing else of it. */
  readonly functions: ReadonlyMap<string, boolean>;
}

const CALLS = sortOf(
  "CallExpression",
  "OptionalCallExpression",
  "NewExpression",
  "TaggedTemplateExpression",
  "Decorator",
);

/** Callees that only make a value: the language's own, and React's. */
const CONSTRUCTING =
  /^(?:(?:Weak)?(?:Map|Set)|RegExp|Symbol(?:\.for)?|BigInt|\w*Error|\w*Array|Text(?:En|De)coder|Math\.\w+|Object\.(?:freeze|create|keys|values|entries|fromEntries)|(?:React\.)?(?:createContext|forwardRef|memo|lazy))$/;

/** What can only give a new object, as against `const alias = globalThis`. */
const FRESH = sortOf("Function", "Class", "ObjectExpression", "ArrayExpression", "CallExpression");

/** Whether it runs later, if at all. The key and the decorators of a method run at once. */
function isDeferred({ parent, field }: Place): boolean {
  const node = parent?.node;
  if (hasSort(node, "Function")) return field.name === "body" || field.name === "params";
  const isField = hasSort(node, "ClassProperty", "ClassPrivateProperty", "ClassAccessorProperty");
  return isField && field.name === "value" && !node.static;
}

function runsCode(node: Node): boolean {
  return hasSort(node, CALLS) && !CONSTRUCTING.test(dottedName(fieldsOf(node).callee) ?? "");
}

function statementOf(place: Place): Place {
  return closest(place, ({ parent }) => parent?.parent === null) ?? place;
}

/** As `count` in `count++`, and `Button` in `Button.displayName = "Button"`. */
function isOwnTarget(target: Node, root: Place): boolean {
  let base = withoutCasts(target);
  const isVariable = hasSort(base, "Identifier");
  while (hasSort(base, "MemberExpression")) base = withoutCasts(base.object);
  if (!hasSort(base, "Identifier")) return false;
  const declarer = bindingsIn(root, base.name, root.tree).at(0)?.declarations[0].declarer.node;
  if (!hasSort(declarer, "VariableDeclarator")) return hasSort(declarer, FRESH);
  return isVariable || (declarer.init !== undefined && hasSort(withoutCasts(declarer.init), FRESH));
}

function isEffect(place: Place, root: Place, text: string, trustsValues: boolean): boolean {
  const { node } = place;
  if (runsCode(node)) {
    const start = originOf(node)?.start ?? 0;
    if (/[@#]__PURE__\s*\*\/\s*$/.test(text.slice(Math.max(0, start - 40), start))) return false;
    const statement = closest(place, (each) => hasSort(each.node, "Statement"))!.node;
    const isValue = hasSort(statement, "Declaration") || isOwnAssignment(statement, root);
    return !(trustsValues && isValue);
  }
  if (node.type === "AssignmentExpression") return !isOwnTarget(node.left, root);
  if (node.type === "UpdateExpression") return !isOwnTarget(node.argument, root);
  if (node.type === "UnaryExpression") return node.operator === "delete";
  return hasSort(node, "AwaitExpression", "ThrowStatement", "TSExportAssignment");
}

function isOwnAssignment(statement: Node, root: Place): boolean {
  const { expression } = fieldsOf(statement);
  return hasSort(expression, "AssignmentExpression") && isOwnTarget(expression.left, root);
}

function isCallee({ field }: Place): boolean {
  return field.name === "callee" || field.name === "tag" || field.role === "Decorator.expression";
}

function useAt({ place: start, name }: NameOccurrence): TopLevelUse {
  const names = [name];
  let place = start;
  for (; place.field.name === "object"; place = place.parent!) {
    const { property, computed = false } = fieldsOf(place.parent!.node);
    const key = staticKey(property as Node, computed);
    if (key === undefined) break;
    names.push(key);
  }
  return { names, isCalled: isCallee(place) };
}

function earlyUsesOf(root: Place, eager: readonly Place[]): Omit<LoadTime, "effectLine"> {
  const early = new Set<TopLevelUse>();
  const usesIn = new Map<Place, TopLevelUse[]>();
  const declaring = new Map<string, Place[]>();
  const functionNames: string[] = [];
  // `(() => a)()` reads `a` at once.
  const waits = (place: Place): boolean => isDeferred(place) && !isCallee(place.parent!);
  for (const [name, occurrences] of occurrencesIn(root)) {
    for (const occurrence of occurrences) {
      const { place } = occurrence;
      if (isDeclaration(occurrence) && occurrence.scope === root) {
        remembered(declaring, name, () => []).push(statementOf(place));
        if (place.parent!.type === "FunctionDeclaration") functionNames.push(name);
      }
      // `export { a }` passes the variable on, and does not read it.
      if (!isTopLevelUse(occurrence) || place.parent?.type === "ExportSpecifier") continue;
      const use = useAt(occurrence);
      remembered(usesIn, statementOf(place), () => []).push(use);
      if (!closest(place, waits)) early.add(use);
    }
  }
  const usesBy = (name: string): TopLevelUse[] =>
    (declaring.get(name) ?? []).flatMap((statement) => usesIn.get(statement) ?? []);
  for (const { names, isCalled } of early)
    if (isCalled) for (const use of usesBy(names[0])) early.add(use);
  const running = new Set(eager.filter(({ node }) => runsCode(node)).map(statementOf));
  const named = [...running].flatMap((statement) => usesIn.get(statement) ?? []);
  const mayRead = new Set(named.map(({ names }) => names[0]));
  for (const name of mayRead) for (const { names } of usesBy(name)) mayRead.add(names[0]);
  for (const { names } of early) mayRead.add(names[0]);
  const needsNothing = (name: string): boolean =>
    usesBy(name).every(({ names }) => names[0] === name);
  const functions = new Map(functionNames.map((name) => [name, needsNothing(name)]));
  return { uses: [...early], mayRead, functions };
}

/** With `trustsValues`, a call whose result is kept, as in `const a = f()`, is no effect. */
export function loadTimeOf({ text }: SourceFile, root: Place, trustsValues: boolean): LoadTime {
  const eager: Place[] = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const place = waiting.pop()!;
    eager.push(place);
    for (const child of place.children.toReversed()) if (!isDeferred(child)) waiting.push(child);
  }
  const effect = eager.find((place) => isEffect(place, root, text, trustsValues));
  const effectLine = effect && text.slice(0, originOf(effect.node)?.start).split("\n").length;
  return { effectLine, ...earlyUsesOf(root, eager) };
}
