/**
 * A name that a right side declares must not capture a variable in a hole. With `item` for `$key`,
 * `(item) => item[$key]` becomes `(item2) => item2[item]`.
 */
import {
  bindingOf,
  closest,
  type Declaration,
  edited,
  isDeclaration,
  isSameBinding,
  type NameOccurrence,
  newRoot,
  type NodeEdits,
  occurrencesOfName,
  type Place,
} from "../../javascript/scope/index.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { shapeOf } from "../../javascript/signature/shapes.ts";
import { hasSort, sortOf } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { makeNode, withArguments } from "../../javascript/tree/factory.ts";
import { placeOf } from "../../javascript/tree/origin.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import type { Primitives } from "../../stratego/runtime/strategy.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";
import { type Appl, childrenOf, isList, listOf, type Term } from "../../terms/term.ts";
import { type Construct, partOf, text } from "../quotation/patterns.ts";
import { freshNamesOf } from "../session/fresh-names.ts";
import type { PatternNode } from "./pattern-nodes.ts";
import { call, type Sides } from "./sides.ts";

const AVOID_CAPTURE = "js-avoid-capture";

function variableAt({ pattern, shape, field }: PatternNode): string | undefined {
  const name = shape?.name === "Identifier" ? partOf(pattern as Construct, "name") : undefined;
  return name?.kind === "string" && !field?.holdsName ? name.value : undefined;
}

const MAY_HOLD_DECLARED = sortOf(
  "Pattern",
  "RestElement",
  "ObjectProperty",
  "TSTypeParameter",
  "TypeParameter",
  "TSMappedType",
  "ComponentParameter",
);

/** Only a hint, which saves most rules the search: the scope analysis has the last word. */
function mayDeclare({ field, parent }: PatternNode): boolean {
  const isName = field?.holdsBinding || field?.name === "id" || field?.name === "local";
  return isName || MAY_HOLD_DECLARED.has(parent?.shape!.name ?? "");
}

/** A name that the left side spells too is the one that the holes have always meant. */
export function avoidingCapture(sides: Sides, right: Pattern): Pattern {
  const matched = new Set(sides.left.filter(mayDeclare).map(variableAt));
  const names = new Set(sides.right.filter(mayDeclare).map(variableAt));
  const binders = [...names].flatMap((name) =>
    name === undefined || matched.has(name) ? [] : name,
  );
  if (binders.length === 0 || sides.right.every(({ shape }) => shape !== undefined)) return right;
  return call(
    AVOID_CAPTURE,
    binders.map((name) => text(right.at, name)),
    right,
  );
}

function isFromSource({ place, name }: NameOccurrence): boolean {
  return fieldsOf(placeOf(place.node)?.term).name === name;
}

/**
 * Whether the rule declares it for the sake of the holes' code: it does not use the name itself, and
 * adds it to a function or block that was there. So in `function $f(ctx) { $$$body }`.
 */
function isMeantForHoles(
  declaration: Declaration,
  written: readonly NameOccurrence[],
  isOuter: boolean,
): boolean {
  const binding = bindingOf(declaration);
  if (written.some((each) => !isDeclaration(each) && isSameBinding(bindingOf(each), binding)))
    return false;
  const old = placeOf(declaration.scope.node);
  return isOuter || (old !== undefined && hasSort(old.term, "Function", "BlockStatement"));
}

/** Renames the declarations of `name` that the rule wrote, where they meet a variable of the source. */
function withoutCapture(session: Session, code: Appl, name: string): Appl {
  const root = newRoot(code as Node);
  const occurrences = occurrencesOfName(root, name);
  const written = occurrences.filter((each) => !isFromSource(each));
  const meetsWritten = (occurrence: NameOccurrence): boolean =>
    written.some((each) => isSameBinding(bindingOf(each), bindingOf(occurrence)));
  const captured = occurrences.filter((each) => isFromSource(each) && meetsWritten(each));
  if (captured.length === 0) return code;

  const declarations = written.filter(isDeclaration);
  const declarationFor = (occurrence: NameOccurrence): Declaration | undefined => {
    if (declarations.includes(occurrence as Declaration)) return occurrence as Declaration;
    const declares = (place: Place): Declaration | undefined =>
      declarations.find(({ scope }) => scope === place);
    const scope = closest(occurrence.place.scope, (place) => declares(place) !== undefined);
    return scope && declares(scope);
  };
  // What the statements of a result declare belongs to a scope that has more code in it.
  const isOuter = ({ scope }: Declaration): boolean =>
    scope === root && root.type === "StaticBlock";
  const edits: NodeEdits = new Map();
  for (const declaration of new Set(captured.flatMap((each) => declarationFor(each) ?? []))) {
    if (isMeantForHoles(declaration, written, isOuter(declaration))) continue;
    const fresh = isOuter(declaration)
      ? freshNamesOf(session).claim(name, root)
      : unusedIn(root, name);
    for (const { place } of written.filter(
      (each) => declarationFor(each)?.scope === declaration.scope,
    )) {
      edits.set(place, (node) => withArguments(node, node.args.with(0, fresh)));
    }
  }
  return edited(root, edits) as Appl;
}

function unusedIn(root: Place, name: string): string {
  let number = 2;
  while (occurrencesOfName(root, `${name}${number}`).length > 0) number++;
  return `${name}${number}`;
}

function avoidCapture(session: Session, built: Term, ...names: string[]): Term {
  const inNode = (node: Appl): Appl =>
    names.reduce((code, name) => withoutCapture(session, code, name), node);
  const parts = isList(built) ? childrenOf(built) : [built];
  if (!parts.every((part) => hasSort(part, "Statement"))) {
    const renamed = parts.map((part) => (shapeOf(part) ? inNode(part as Appl) : part));
    return isList(built) ? listOf(renamed) : renamed[0];
  }
  const block = makeNode("StaticBlock", listOf(parts)) as Appl;
  const renamed = inNode(block);
  if (renamed === block) return built;
  const { body } = renamed as Node<"StaticBlock">;
  return isList(built) ? listOf(body) : body[0];
}

export const binderPrimitives: Primitives = { [AVOID_CAPTURE]: avoidCapture };
