/** Turns a function into an arrow, where that means the same. */
import { bindingOf } from "../../../javascript/scope/bindings.ts";
import { blockAround, isUsedEarly } from "../../../javascript/scope/early-uses.ts";
import { treeSeenFrom } from "../../../javascript/scope/fragments.ts";
import { usesArguments, usesThis } from "../../../javascript/scope/function-context.ts";
import { occurrenceAt } from "../../../javascript/scope/occurrences.ts";
import { isWithin, type Place, placesFrom, rootAbove } from "../../../javascript/scope/place.ts";
import { isReassigned, referencesTo } from "../../../javascript/scope/references.ts";
import { extraKindOf } from "../../../javascript/signature/extras.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { CASTS } from "../../../javascript/tree/casts.ts";
import { makeName, makeNode } from "../../../javascript/tree/factory.ts";
import { memoized } from "../../../javascript/tree/memo.ts";
import { nameTextOf } from "../../../javascript/tree/names.ts";
import { extrasOf, flag } from "../../../javascript/tree/node.ts";
import { withAddedCommentsOf } from "../../../javascript/tree/origin.ts";
import { Appl, listOf, some, type Term } from "../../../terms/term.ts";
import { type Refusable, Obstacle } from "../../adapt/obstacle.ts";
import { entryWithValue } from "../props/values.ts";
import { isMethodKind, overloadsOf } from "./kinds.ts";

type Convertible = Node<"FunctionExpression" | "FunctionDeclaration" | "Method">;

function usesOf(name: Place | undefined): Place[] {
  const occurrence = name?.type === "Identifier" ? occurrenceAt(name) : undefined;
  if (occurrence === undefined) return [];
  const seenFrom = treeSeenFrom(name!);
  return referencesTo(bindingOf(occurrence, seenFrom), seenFrom).map(({ place }) => place);
}

function isConstructed({ field, parent }: Place): boolean {
  if (parent === null) return false;
  if (hasSort(parent.node, CASTS)) return isConstructed(parent);
  if (field.role === "NewExpression.callee" || field.name === "superClass") return true;
  if (field.role === "BinaryExpression.right")
    return fieldsOf(parent.node).operator === "instanceof";
  return field.name === "object" && nameTextOf(parent.node) === "prototype";
}

function reasonInExpression(place: Place): string | undefined {
  if (usesOf(place.child("id")).length > 0) return "it uses its own name";
  const { field, parent } = place;
  const holder = field.role === "AssignmentExpression.right" ? "left" : "id";
  const isHeld = holder === "left" || field.role === "VariableDeclarator.init";
  const uses = [place, ...usesOf(isHeld ? parent!.child(holder) : undefined)];
  return uses.some(isConstructed) ? "it is used as a constructor" : undefined;
}

function reasonInDeclaration(place: Place): string | undefined {
  const id = place.child("id");
  if (id === undefined) return undefined;
  const around = place.parent?.type;
  if (around === "ExportDefaultDeclaration") return "`export default` cannot declare a constant";
  if (!hasSort(place.parent?.node, "Block", "StaticBlock", "ExportNamedDeclaration"))
    return "a constant cannot be declared in its place";
  const seenFrom = treeSeenFrom(place);
  const binding = bindingOf(occurrenceAt(id)!, seenFrom);
  if (binding.declarations.length > 1) return "its name is declared more than once";
  if (isReassigned(binding, seenFrom)) return "its name is assigned to";
  const { returnType } = fieldsOf(place.node);
  if (fieldsOf(fieldsOf(returnType).typeAnnotation).asserts)
    return "an assertion function must be declared";
  const uses = usesOf(id);
  if (uses.some(isConstructed)) return "it is used as a constructor";
  return isUsedEarly(binding) || uses.some((use) => !isWithin(use, blockAround(place)))
    ? "it may be used before its declaration, or outside its block"
    : undefined;
}

const classesAndPrototypeUsesIn = memoized((root: Place) =>
  placesFrom(root).filter(
    ({ node }) =>
      hasSort(node, "Class") ||
      (hasSort(node, "MemberExpression") &&
        (node.object.type === "Super" || nameTextOf(node.object) === "prototype")),
  ),
);

/** Whether the file reaches a method through a prototype, or has another class that defines it too. */
function isInherited(method: Place, name: string | undefined): boolean {
  const owner = method.parent?.parent?.node;
  const isRelated = (other: Term): boolean => {
    const extend = (sub: Term | undefined, base: Term | undefined): boolean =>
      nameTextOf(base) !== undefined && nameTextOf(fieldsOf(sub).superClass) === nameTextOf(base);
    return extend(other, owner) || extend(owner, other);
  };
  return classesAndPrototypeUsesIn(rootAbove(method)).some(({ node }) =>
    hasSort(node, "Class")
      ? isRelated(node) && node.body.body.some((member) => nameTextOf(member) === name)
      : nameTextOf(node) === name,
  );
}

/** A field belongs to the instance and not to the prototype, and is set only after those before it. */
function reasonInClass(
  place: Place,
  method: Node<"ClassMethod" | "ClassPrivateMethod">,
): string | undefined {
  const name = nameTextOf(method);
  if (
    method.decorators.length > 0 ||
    method.params.some((each) => fieldsOf(each).decorators?.length)
  )
    return "it has decorators, which treat a field differently";
  if (method.static && usesThis(method, false)) return "its `this` may be a subclass";
  if (fieldsOf(method.params[0]).name === "this") return "it declares a type for `this`";
  const inside = placesFrom(place);
  if (inside.some(({ node }) => hasSort(node, "MetaProperty") && node.meta.name === "new"))
    return "it uses `new.target`";
  if (method.override || isInherited(place, name))
    return "it overrides a method, is overridden, or is used through the prototype";
  const isUsedBy = (member: Place): boolean => {
    const value = member.child("value") ?? (member.type === "StaticBlock" ? member : undefined);
    const runsNow = ({ node }: Place): boolean => !hasSort(node, "Function");
    const isUse = ({ node, field }: Place): boolean =>
      hasSort(node, "MemberExpression") &&
      (nameTextOf(node) === name ||
        (node.object.type === "ThisExpression" && field.name === "callee"));
    return value !== undefined && runsNow(value) && placesFrom(value, runsNow).some(isUse);
  };
  const earlier = place.parent?.children.filter(({ position }) => position < place.position) ?? [];
  return earlier.some(isUsedBy) ? "a field before it may use it" : undefined;
}

function reasonAgainst(place: Place, node: Convertible): string | undefined {
  if (!isMethodKind(node)) return "it is a constructor, getter or setter";
  if (node.generator) return "it is a generator";
  if (overloadsOf(node).length > 1) return "it has overloads";
  if (usesArguments(node, false)) return "it uses its own `arguments`";
  if (hasSort(node, "ClassMethod", "ClassPrivateMethod")) return reasonInClass(place, node);
  if (usesThis(node, false)) return "it uses its own `this`, `super` or `new.target`";
  if (node.type === "ObjectMethod") return undefined;
  return node.type === "FunctionExpression"
    ? reasonInExpression(place)
    : reasonInDeclaration(place);
}

function arrowFor(node: Convertible, replaced: Appl | undefined): Term {
  const isOwn = (extra: Term): boolean =>
    ["typeParameters", "returnType", "predicate"].includes(extraKindOf(extra)!.name);
  const args = [
    listOf(node.params),
    node.body,
    flag(node.async),
    listOf(extrasOf(node).filter(isOwn)),
  ];
  return makeName("ArrowFunctionExpression", args, replaced);
}

function converted(node: Convertible): Refusable {
  if (hasSort(node, "Method"))
    return entryWithValue(
      node.type === "ObjectMethod" ? "object" : "class",
      node,
      arrowFor(node, undefined),
    );
  if (node.type === "FunctionExpression" || node.id === undefined) return arrowFor(node, node);
  const declarator = makeNode("VariableDeclarator", node.id, some(arrowFor(node, undefined)));
  return makeName("VariableDeclaration", ["const", listOf([declarator])], node);
}

export function asArrow(place: Place): Refusable {
  const { node } = place;
  if (hasSort(node, "ArrowFunctionExpression")) return node;
  if (!hasSort(node, "FunctionExpression", "FunctionDeclaration", "Method")) return undefined;
  const reason = reasonAgainst(place, node);
  if (reason !== undefined) return new Obstacle(reason);
  const result = converted(node);
  return result instanceof Appl ? withAddedCommentsOf(node, result) : result;
}
