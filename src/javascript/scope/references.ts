/** From a binding to the places that use it. */
import { hasSort } from "../signature/sorts.ts";
import { memoized, remembered, Remembering } from "../tree/memo.ts";
import { originOf } from "../tree/origin.ts";
import {
  type Binding,
  bindingOf,
  canBeMerged,
  isSameBinding,
  isUnderWith,
  lookUp,
} from "./bindings.ts";
import { exportOf } from "./declarations.ts";
import { deltasOf, withDeltas } from "./fragments.ts";
import { isInComponentWith, markupRoleOf } from "./markup.ts";
import {
  ANY_MEANING,
  type Declaration,
  isDeclaration,
  type NameOccurrence,
  occurrenceAt,
  occurrencesOfName,
  VALUE,
} from "./occurrences.ts";
import { comparePlaces, type Place, type Tree } from "./place.ts";
import type { Role } from "./scope-nodes.ts";

/** The node that holds all that can refer to a binding. */
export function regionOf({ scope }: Binding): Place {
  return canBeMerged(scope) ? (scope.scope ?? scope) : scope;
}

const named =
  (name: string) =>
  (place: Place): readonly NameOccurrence[] =>
    occurrencesOfName(place, name);

/** All occurrences of a name in a region, whatever they refer to. */
export function occurrencesNamed(region: Place, name: string, seenFrom: Tree): NameOccurrence[] {
  return [...withDeltas(named(name)(region), deltasOf(seenFrom, region, named(name)))];
}

function refersTo(occurrence: NameOccurrence, binding: Binding, seenFrom: Tree): boolean {
  if (isDeclaration(occurrence)) return false;
  // In `derived(a, ($a) => $a)`, `$a` is a parameter like any other.
  const { place, name, isStoreUse } = occurrence;
  if (isStoreUse && lookUp(place, `$${name}`, VALUE, seenFrom).kind !== "global") return false;
  const found = bindingOf(occurrence, seenFrom);
  // `export { A }` refers to both a value and a type of that name.
  return isSameBinding(
    occurrence.meaning === ANY_MEANING ? { ...found, meaning: ANY_MEANING } : found,
    binding,
  );
}

/** The references of one binding, to remember things on. */
class Uses extends Remembering {
  constructor(
    readonly binding: Binding,
    readonly references: readonly NameOccurrence[],
  ) {
    super();
  }
}

/** What holds as long as no fragment adds or removes the name. */
const knownOf = memoized((_binding: Binding): { uses?: Uses; isWritten?: boolean } => ({}));

function usesOf(binding: Binding, seenFrom: Tree): Uses {
  const region = regionOf(binding);
  const search = (): NameOccurrence[] =>
    occurrencesNamed(region, binding.name, seenFrom).filter((each) =>
      refersTo(each, binding, seenFrom),
    );
  if (deltasOf(seenFrom, region, named(binding.name)).length === 0) {
    return (knownOf(binding).uses ??= new Uses(binding, search()));
  }
  return new Uses(
    binding,
    search().sort((a, b) => comparePlaces(a.place, b.place)),
  );
}

/** The occurrences that use a binding, declarations apart. Where it can, it gives the same array. */
export function referencesTo(binding: Binding, seenFrom: Tree): readonly NameOccurrence[] {
  return usesOf(binding, seenFrom).references;
}

/** The innermost node that was read from around an offset. */
function placeAround(top: Place, offset: number): Place {
  const inner = top.children.find(({ node }) => {
    const origin = originOf(node);
    return origin !== undefined && origin.start <= offset && offset < origin.end;
  });
  return inner === undefined ? top : placeAround(inner, offset);
}

const MOST_TRIES = 8;

/**
 * One of the references of a binding, found from the last few places where the source has its name,
 * without a walk over all the code. There may be references where this finds none.
 */
export function evidentReferenceTo(binding: Binding, text: string): NameOccurrence | undefined {
  const { name, scope } = binding;
  for (let tries = 0, at = text.length; tries < MOST_TRIES && at > 0; tries++) {
    if ((at = text.lastIndexOf(name, at - 1)) < 0) break;
    const occurrence = occurrenceAt(placeAround(scope, at));
    if (occurrence?.name === name && refersTo(occurrence, binding, scope.tree)) return occurrence;
  }
  return undefined;
}

const writesIn = memoized((_region: Place) => new Map<string, readonly NameOccurrence[]>());

function isWritten(binding: Binding, seenFrom: Tree): boolean {
  const { name } = binding;
  const region = regionOf(binding);
  const gather = (place: Place): readonly NameOccurrence[] =>
    remembered(writesIn(place), name, () => named(name)(place).filter(({ isWrite }) => isWrite));
  const deltas = deltasOf(seenFrom, region, gather);
  const search = (): boolean => {
    for (const write of withDeltas(gather(region), deltas)) {
      if (refersTo(write, binding, seenFrom)) return true;
    }
    return false;
  };
  return deltas.length === 0 ? (knownOf(binding).isWritten ??= search()) : search();
}

function givesValue({ declarer: { node, parent } }: Declaration): boolean {
  if (node.type === "VariableDeclarator")
    return node.init !== undefined || parent?.field.name === "left";
  return hasSort(node, "FunctionDeclaration", "ComponentDeclaration", "HookDeclaration");
}

const isRedeclared = memoized(({ declarations }: Binding): boolean => {
  // Overloads come before the function that they describe.
  const real = declarations.filter(
    (each) => givesValue(each) || each.kind === "var" || each.kind === "parameter",
  );
  return (
    real.slice(1).some(givesValue) ||
    (real.length > 1 && real.some(({ kind }) => kind === "function"))
  );
});

/** Whether it may get a value anywhere but in its first declaration. */
export function isReassigned(binding: Binding, seenFrom: Tree): boolean {
  if (isRedeclared(binding) || isWritten(binding, seenFrom)) return true;
  return (
    binding.kind !== "const" &&
    binding.kind !== "import" &&
    (hasDirectEval(regionOf(binding), seenFrom) || hasUnknownUses(binding, seenFrom))
  );
}

export function isDirectEval({ field, node }: Place): boolean {
  return (
    field.role === "CallExpression.callee" && node.type === "Identifier" && node.name === "eval"
  );
}

function hasDirectEval(region: Place, seenFrom: Tree): boolean {
  return occurrencesNamed(region, "eval", seenFrom).some(({ place }) => isDirectEval(place));
}

const hasUseUnderWith = memoized(({ binding, references }: Uses) =>
  [...binding.declarations, ...references].some(({ place }) => isUnderWith(place, binding.scope)),
);

export const UNKNOWN_USES = "the document may use it in ways that stramod cannot follow";

const hasUnknownUse = memoized(({ references }: Uses) =>
  references.some(({ place }) => markupRoleOf(place) === "unknown"),
);

/** Whether a Pug template, say, or another script of the page may use it. */
export function hasUnknownUses(binding: Binding, seenFrom: Tree): boolean {
  const { scope, kind } = binding;
  if (kind === "global" || (scope.parent !== null && scope.type !== "MarkupScope")) return false;
  const isOpaque = isInComponentWith(scope, "opaque") && !isInComponentWith(scope, "closed");
  return isOpaque || hasUnknownUse(usesOf(binding, seenFrom));
}

/** Whether `with`, a direct `eval` or a document may use it, or seem to, in ways that cannot be seen. */
export function isDynamic(binding: Binding, seenFrom: Tree): boolean {
  return (
    hasDirectEval(regionOf(binding), seenFrom) ||
    hasUseUnderWith(usesOf(binding, seenFrom)) ||
    hasUnknownUses(binding, seenFrom)
  );
}

const EXPORTING = new Set<Role | undefined>([
  "ExportSpecifier.local",
  "ExportDefaultDeclaration.declaration",
  "TSExportAssignment.expression",
]);

const hasExport = memoized(({ references }: Uses) =>
  references.some(({ place }) => EXPORTING.has(place.field.role)),
);

export function isExported(binding: Binding, seenFrom: Tree): boolean {
  return binding.declarations.some(exportOf) || hasExport(usesOf(binding, seenFrom));
}
