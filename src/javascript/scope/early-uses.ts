/** Whether a `var`, a function, an enum or a namespace relies on being hoisted. */
import { fieldsOf } from "../signature/fields.ts";
import { hasSort } from "../signature/sorts.ts";
import { declaredIdentifiers } from "../tree/declared-names.ts";
import { memoized, remembered } from "../tree/memo.ts";
import { nameTextOf } from "../tree/names.ts";
import { type Binding, bindingOf } from "./bindings.ts";
import { isDeclaration, occurrencesAmong } from "./occurrences.ts";
import { closest, isWithin, type Place, placesFrom } from "./place.ts";
import { isPure } from "./side-effects.ts";

const isFunction = ({ node }: Place): boolean => hasSort(node, "Function");
const isType = ({ node }: Place): boolean => hasSort(node, "TSType", "FlowType");
const isDeclaredFunction = (place: Place): boolean =>
  isFunction(place) && hasSort(place.node, "Declaration");

/** The names from outside `top` that its code uses, apart from those in types and in what `skips` accepts. */
function namesIn(top: Place, skips?: (place: Place) => boolean): string[] {
  return occurrencesAmong(placesFrom(top, (place) => !isType(place) && !skips?.(place)))
    .filter((each) => !isDeclaration(each))
    .filter((each) => !isWithin(bindingOf(each).scope, top))
    .map(({ name }) => name);
}

/** In `var timer = setTimeout(f)`, `f` runs after that declaration at the earliest. */
function startsTimer(node: Place["node"]): boolean {
  return (
    hasSort(node, "CallExpression") &&
    hasSort(node.callee, "Identifier") &&
    ["setTimeout", "setInterval", "requestAnimationFrame"].includes(node.callee.name)
  );
}

/** Jest and Vitest move these calls to the top of their block. */
function isHoistedMock({ node }: Place): boolean {
  const { callee } = fieldsOf(fieldsOf(node).expression);
  if (!hasSort(callee, "MemberExpression")) return false;
  const name = `${nameTextOf(callee.object)}.${nameTextOf(callee)}`;
  return ["jest.mock", "vi.mock", "vi.hoisted"].includes(name);
}

/** Goes through the statements of a block as they run, and notes each name that it has come to. */
class RunOrder {
  readonly usedEarly = new Set<string>();
  private readonly reached = new Set<string>();
  /** The names in a function are not come to until the name that holds the function is. */
  private readonly waiting = new Map<string, string[]>();
  /** After `a.b = function () {…}`, the next code that does anything may call the function. */
  private stored: string[] = [];

  constructor(steps: readonly Place[]) {
    for (const step of steps.filter(isDeclaredFunction)) this.holdBack(step, nameTextOf(step.node));
    for (const step of steps.filter(isHoistedMock)) this.run(step);
    for (const step of steps) this.follow(step);
  }

  private follow(step: Place): void {
    const { node } = step;
    if (isDeclaredFunction(step)) return this.declare(step);
    if (node.type === "ExportNamedDeclaration") return;
    if (hasSort(node, "TSEnumDeclaration", "TSModuleDeclaration")) this.declare(step);
    if (node.type === "VariableDeclaration")
      return step.childrenIn("declarations").forEach((each) => this.followDeclarator(each));
    if (node.type === "ClassDeclaration" && isPure(node, () => false))
      return this.holdBack(step, nameTextOf(node));
    const assignment = step.child("expression");
    const [target, value] = assignment?.type === "AssignmentExpression" ? assignment.children : [];
    const isPath = target && isPure(target.node, (each) => hasSort(each, "MemberExpression"));
    if (!isPath || !isFunction(value)) return this.run(step);
    this.reach(namesIn(assignment!, isFunction));
    this.stored.push(...namesIn(value));
  }

  private followDeclarator(declarator: Place): void {
    const [id, init] = [declarator.child("id")!, declarator.child("init")];
    const waits =
      id.type === "Identifier" && (init === undefined || isPure(init.node, startsTimer));
    if (!waits) this.run(declarator);
    else if (init) this.holdBack(init, nameTextOf(id.node));
    this.declare(declarator);
    if (waits && init && !isPure(init.node, () => false)) this.run(init);
  }

  private declare({ node }: Place): void {
    for (const { name } of declaredIdentifiers(node))
      if (this.reached.has(name)) this.usedEarly.add(name);
  }

  /** Of `var a = [b, () => c]`, only `b` is used at once. */
  private holdBack(value: Place, holder: string | undefined): void {
    if (holder !== undefined && this.reached.has(holder)) return this.run(value);
    if (!isFunction(value)) this.reach(namesIn(value, isFunction));
    if (holder !== undefined)
      remembered(this.waiting, holder, () => []).push(...new Set(namesIn(value)));
  }

  private run(code: Place): void {
    this.reach([...namesIn(code), ...this.stored]);
    this.stored = [];
  }

  private reach(names: string[]): void {
    for (let name; (name = names.pop()) !== undefined;) {
      if (this.reached.has(name)) continue;
      this.reached.add(name);
      for (const each of this.waiting.get(name) ?? []) names.push(each);
    }
  }
}

function stepsOf(block: Place): Place[] {
  if (hasSort(block.node, "ForXStatement")) return [block.child("right")!, block.child("left")!];
  return block.children.map((each) =>
    hasSort(each.node, "ExportDeclaration") ? (each.child("declaration") ?? each) : each,
  );
}

const usedEarlyIn = memoized((block: Place) => new RunOrder(stepsOf(block)).usedEarly);

/** The block, `case` or loop to which `let` or `const` would confine a declaration. */
export function blockAround(declarer: Place): Place {
  const isHolder = ({ node }: Place): boolean =>
    hasSort(node, "VariableDeclaration", "ExportDeclaration");
  return closest(declarer.parent, (place) => !isHolder(place))!;
}

/**
 * Whether code in the block of a declaration may use the name before that declaration has run: directly,
 * as in `f(); function f() {}`, or through others, as in `g(); var a; function g() { return a; }`.
 */
export function isUsedEarly({ name, declarations }: Binding): boolean {
  return declarations.some(
    ({ declarer }) => declarer.parent !== null && usedEarlyIn(blockAround(declarer)).has(name),
  );
}
