/** Works out the value that an expression must have. */
import { type Binding, bindingOf, isUnderWith } from "../../../javascript/scope/bindings.ts";
import { isInClosure } from "../../../javascript/scope/function-context.ts";
import { markupRoleOf } from "../../../javascript/scope/markup.ts";
import { occurrenceAt } from "../../../javascript/scope/occurrences.ts";
import {
  closest,
  comparePlaces,
  isWithin,
  type Place,
  type Tree,
} from "../../../javascript/scope/place.ts";
import {
  hasUnknownUses,
  isExported,
  isReassigned,
  referencesTo,
} from "../../../javascript/scope/references.ts";
import { type FieldName, fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { cookedText } from "../../../javascript/text/template-text.ts";
import { CASTS } from "../../../javascript/tree/casts.ts";
import { nameTextOf } from "../../../javascript/tree/names.ts";
import { mayHideKey } from "../props/containers.ts";
import { binaryResult, type Scalar, unaryResult } from "./operators.ts";

export interface Constant {
  readonly value: Scalar;
  /** The literal that spells it, if it was not computed. */
  readonly literal?: Node;
}

function bindingAt(place: Place, seenFrom: Tree): Binding | undefined {
  const occurrence = occurrenceAt(place);
  const binding = occurrence && bindingOf(occurrence, seenFrom);
  return binding && !isUnderWith(place, binding.scope) ? binding : undefined;
}

/** The value in the declaration of a variable that never changes. */
export function initialiserOf(name: Place, seenFrom: Tree): Place | undefined {
  const binding = bindingAt(name, seenFrom);
  const declaration = binding?.declarations.find(
    ({ declarer }) => declarer.type === "VariableDeclarator",
  );
  if (!binding || declaration?.place.field.role !== "VariableDeclarator.id") return undefined;
  // `N.a = 1` changes the `export let a` of a namespace.
  const isOpen =
    binding.kind !== "const" && binding.scope.type !== "Program" && isExported(binding, seenFrom);
  return isOpen || isReassigned(binding, seenFrom) ? undefined : declaration.declarer.child("init");
}

function insideCasts(place: Place): Place {
  return hasSort(place.node, CASTS, "JSXExpressionContainer")
    ? insideCasts(place.child("expression")!)
    : place;
}

function isAsConst(place: Place): boolean {
  const { node } = place;
  if (!hasSort(node, CASTS)) return false;
  const isIt =
    node.type === "AsConstExpression" || nameTextOf(fieldsOf(node).typeAnnotation) === "const";
  return isIt || isAsConst(place.child("expression")!);
}

const isAccess = ({ node }: Place): boolean =>
  hasSort(node, "MemberExpression", "OptionalMemberExpression");

function isWriteTarget(place: Place): boolean {
  if (markupRoleOf(place) === "target") return true;
  const { field, parent } = place;
  const { node } = parent!;
  if (hasSort(node, "UnaryExpression")) return node.operator === "delete";
  if (hasSort(node, "AssignmentExpression", "AssignmentPattern", "ForXStatement"))
    return field.name === "left";
  if (field.role === "ObjectProperty.value") return parent!.parent?.type === "ObjectPattern";
  return hasSort(node, "UpdateExpression", "ArrayPattern", "RestElement");
}

/** Whether a use of an object can neither change the member at `path` nor let other code do so. */
function isHarmless(use: Place, path: readonly string[]): boolean {
  const { parent, field } = use;
  if (parent === null) return false;
  if (hasSort(parent.node, CASTS)) return isHarmless(parent, path);
  if (isWriteTarget(use)) return false;
  if (path.length === 0) return true;
  if (isAccess(parent) && field.name === "object") {
    const key = nameTextOf(parent.node);
    return (key !== undefined && key !== path[0]) || isHarmless(parent, path.slice(1));
  }
  if (closest(use, ({ node }) => hasSort(node, "TSType", "FlowType", "ExportSpecifier")))
    return true;
  const { callee } = fieldsOf(parent.node);
  const isListed =
    nameTextOf(fieldsOf(callee).object) === "Object" &&
    /^(?:keys|values|entries)$/.test(nameTextOf(callee) ?? "");
  const isRead =
    isListed ||
    parent.type === "SpreadElement" ||
    fieldsOf(parent.node).id?.type === "ObjectPattern";
  return parent.type === "ExportDefaultDeclaration" || (isRead && path.length === 1);
}

export class Evaluator {
  /** Holds `undefined` while a place is being worked out, so that `const a = b, b = a` ends. */
  private readonly known = new Map<Place, Constant | undefined>();

  constructor(private readonly seenFrom: Tree) {}

  constantAt(given: Place | undefined): Constant | undefined {
    if (given === undefined) return undefined;
    const place = insideCasts(given);
    if (this.known.has(place)) return this.known.get(place);
    this.known.set(place, undefined);
    const constant = this.compute(place);
    this.known.set(place, constant);
    return constant;
  }

  private compute(place: Place): Constant | undefined {
    const node = place.node as Node;
    const part = (field: FieldName): Constant | undefined => this.constantAt(place.child(field));
    const computed = (value: Scalar | undefined): Constant | undefined =>
      value === undefined ? undefined : { value };
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return { value: node.value, literal: node };
      case "NullLiteral":
        return { value: null, literal: node };
      case "BigIntLiteral":
        return { value: BigInt(node.value), literal: node };
      case "TemplateLiteral":
        return place.field.name === "quasi"
          ? undefined
          : computed(this.textOfTemplate(place, node));
      case "UnaryExpression":
        return computed(unaryResult(node.operator, part("argument")?.value));
      case "BinaryExpression":
        return computed(binaryResult(node.operator, part("left")?.value, part("right")?.value));
      case "LogicalExpression": {
        const left = part("left");
        if (left === undefined) return undefined;
        const goesOn =
          node.operator === "??"
            ? left.value === null
            : Boolean(left.value) === (node.operator === "&&");
        return goesOn ? part("right") : left;
      }
      case "ConditionalExpression": {
        const test = part("test");
        return test && part(test.value ? "consequent" : "alternate");
      }
      case "Identifier":
        return this.constantAt(this.valueOfVariable(place));
      default:
        return isAccess(place) && !isWriteTarget(place) ? this.member(place, []) : undefined;
    }
  }

  private textOfTemplate(place: Place, { quasis }: Node<"TemplateLiteral">): Scalar | undefined {
    const holes = place.childrenIn("expressions");
    return quasis
      .flatMap(({ raw }, index) => [
        cookedText(raw),
        index < holes.length ? this.constantAt(holes[index])?.value : "",
      ])
      .reduce((text, part) => binaryResult("+", text, part), "");
  }

  /** A `var` is `undefined` wherever its declaration has not run, as after `if (a) { var b = 1; }`. */
  private valueOfVariable(use: Place): Place | undefined {
    const value = initialiserOf(use, this.seenFrom);
    if (value === undefined || use.field.role === "VariableDeclarator.id") return value;
    const binding = bindingAt(use, this.seenFrom)!;
    const isLater = comparePlaces(value, use) < 0;
    if (binding.kind !== "var") return isLater || isInClosure(use, binding) ? value : undefined;
    const holder = closest(
      value.parent!.parent!.parent,
      ({ type }) => type !== "ExportNamedDeclaration",
    )!;
    const isSure = hasSort(holder.node, "Block", "StaticBlock") && isWithin(use, holder);
    return isSure && isLater ? value : undefined;
  }

  /** `A.b.c`, where `A` is an enum, or an object that is `as const` or frozen. */
  private member(given: Place, path: readonly string[]): Constant | undefined {
    const place = insideCasts(given);
    if (isAccess(place)) {
      const key = fieldsOf(place.node).computed
        ? this.constantAt(place.child("property"))?.value
        : nameTextOf(place.node);
      return key === undefined
        ? undefined
        : this.member(place.child("object")!, [String(key), ...path]);
    }
    const binding = place.type === "Identifier" ? bindingAt(place, this.seenFrom) : undefined;
    if (binding === undefined) return undefined;
    if (binding.kind === "enum")
      return path.length === 1 ? this.enumMember(binding, path[0]) : undefined;
    const object = this.valueOfVariable(place);
    const isReadOnly =
      object !== undefined &&
      isAsConst(object) &&
      !hasUnknownUses(binding, this.seenFrom) &&
      referencesTo(binding, this.seenFrom).every((use) => isHarmless(use.place, path));
    return this.constantAt(
      path.reduce((value, key) => this.entryIn(value, key, isReadOnly), object),
    );
  }

  private entryIn(given: Place | undefined, key: string, isReadOnly: boolean): Place | undefined {
    const place = given && insideCasts(given);
    const callee = place?.type === "CallExpression" ? place.child("callee") : undefined;
    const owner = nameTextOf(callee?.node) === "freeze" ? callee!.child("object") : undefined;
    const isFrozen =
      nameTextOf(owner?.node) === "Object" && bindingAt(owner!, this.seenFrom)?.kind === "global";
    const argument = isFrozen ? place!.child("arguments") : undefined;
    const object = argument ? insideCasts(argument) : isReadOnly ? place : undefined;
    if (object?.type !== "ObjectExpression") return undefined;
    const entry = object.children.findLast(
      ({ node }) => nameTextOf(node) === key || mayHideKey(node as Node, key),
    );
    return entry?.type === "ObjectProperty" && nameTextOf(entry.node) === key
      ? entry.child("value")
      : undefined;
  }

  private enumMember({ declarations }: Binding, name: string): Constant | undefined {
    for (const { declarer } of declarations) {
      const members = declarer.type === "TSEnumDeclaration" ? declarer.child("body")!.children : [];
      const index = members.findIndex(({ node }) => nameTextOf(node) === name);
      if (index < 0) continue;
      const from = members.findLastIndex((each, at) => at <= index && each.child("initializer"));
      // In `declare enum E { A }` the value of `A` is not known.
      const { declare, const: isConst } = fieldsOf(declarer.node);
      if (from !== index && declare && !isConst) return undefined;
      if (from < 0) return { value: index };
      const start = this.constantAt(members[from].child("initializer"));
      if (from === index) return start;
      return typeof start?.value === "number" ? { value: start.value + index - from } : undefined;
    }
    return undefined;
  }
}
