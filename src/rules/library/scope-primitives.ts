import {
  type Binding,
  bindingOf,
  isSameBinding,
  isUnderWith,
} from "../../javascript/scope/bindings.ts";
import { isUsedEarly } from "../../javascript/scope/early-uses.ts";
import { treeSeenFrom } from "../../javascript/scope/fragments.ts";
import { isInClosure, usesArguments, usesThis } from "../../javascript/scope/function-context.ts";
import { belongsToInstance } from "../../javascript/scope/markup.ts";
import {
  isDeclaration,
  type NameOccurrence,
  occurrencesAmong,
} from "../../javascript/scope/occurrences.ts";
import { isWithin, type Place, placesFrom, type Tree } from "../../javascript/scope/place.ts";
import {
  hasUnknownUses,
  isDynamic,
  isExported,
  isReassigned,
  referencesTo,
  UNKNOWN_USES,
} from "../../javascript/scope/references.ts";
import { isPure } from "../../javascript/scope/side-effects.ts";
import { isStrict } from "../../javascript/scope/strictness.ts";
import { hasSort, isNode } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { declaredIdentifiers } from "../../javascript/tree/declared-names.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
} from "../../stratego/runtime/strategy.ts";
import { isList, listOf, type Term } from "../../terms/term.ts";
import { ALWAYS, anyOf, type ClueDeclarations, variableNeed } from "../clues/index.ts";
import { freshNamesOf } from "../session/fresh-names.ts";
import { agreed, knownPlaces, locate, requireOneProgram } from "../session/locate.ts";
import { pendingRenamesOf, renamedIn } from "../session/renames.ts";
import {
  identifier,
  isSameResult,
  leadingNodeOf,
  locateTerm,
  nodesOf,
  occurrencesFor,
  textOf,
} from "../session/subjects.ts";
import { perSession } from "../session/tables.ts";
import { Undecided } from "../session/undecided.ts";
import { wantedImportsOf } from "../session/wanted-imports.ts";

interface ResolvedName {
  readonly session: Session;
  readonly occurrence: NameOccurrence;
  readonly binding: Binding;
  readonly seenFrom: Tree;
}

/** `true` stands for the subject, and `false` or nothing for failure. */
type ScopeAnswer = Term | boolean | undefined;

function resultOf(answer: ScopeAnswer, subject: Term): Result {
  if (answer === true) return subject;
  return answer === false || answer === undefined ? FAILURE : answer;
}

/** One for each place of the subject; missing where it is no name. */
function resolvedNames(session: Session, subject: Term): (ResolvedName | undefined)[] {
  return occurrencesFor(session, subject).map((occurrence) => {
    if (occurrence === undefined) return undefined;
    const seenFrom = treeSeenFrom(occurrence.place);
    return { session, occurrence, seenFrom, binding: bindingOf(occurrence, seenFrom) };
  });
}

function onName(answer: (name: ResolvedName, argument: Term) => ScopeAnswer) {
  return (session: Session, subject: Term, argument: Term): Result => {
    const results = resolvedNames(session, subject).map((name) =>
      resultOf(name && answer(name, argument), subject),
    );
    return agreed(results, isSameResult) ?? FAILURE;
  };
}

/** It has an effect, so the places must agree before it is asked for. */
function renameLater(session: Session, subject: Term, to: Term): Result {
  const name = agreed(resolvedNames(session, subject), (a, b) =>
    a && b ? isSameBinding(a.binding, b.binding) : a === b,
  );
  return resultOf(
    name &&
      pendingRenamesOf(session).request(name.binding, textOf(to, "the new name"), name.seenFrom),
    subject,
  );
}

function hasSameBinding({ session, occurrence, binding }: ResolvedName, other: Term): boolean {
  const answers = resolvedNames(session, other).map((name) => {
    if (name?.binding.name !== binding.name) return false;
    requireOneProgram(occurrence.place, name.occurrence.place);
    return isSameBinding(binding, name.binding);
  });
  return agreed(answers) ?? false;
}

/** `not(is-reassigned)` on `{ a, b }` must not succeed merely because that is not one name. */
function onAnyName(test: (binding: Binding, seenFrom: Tree) => boolean) {
  const ask = onName(({ binding, seenFrom }) => test(binding, seenFrom));
  return (session: Session, subject: Term): Result => {
    const declared = nodesOf(subject).flatMap(declaredIdentifiers);
    const names = declared.length > 0 ? declared : [subject];
    return resultOf(
      names.some((name) => ask(session, name, name) !== FAILURE),
      subject,
    );
  };
}

function onIdentifier(answer: (name: ResolvedName) => ScopeAnswer) {
  const ask = onName(answer);
  return (session: Session, subject: Term): Result =>
    hasSort(subject, "Identifier", "JSXIdentifier") ? ask(session, subject, subject) : FAILURE;
}

/** A function in a list is part of some code, such as a body, and not the function in question. */
function inAnyNode(test: (node: Node, isPart: boolean) => boolean) {
  return (_session: Session, subject: Term): Result =>
    resultOf(
      nodesOf(subject).some((node) => test(node, isList(subject))),
      subject,
    );
}

const identifiersOf = perSession((occurrences: readonly NameOccurrence[]) =>
  listOf(occurrences.map(({ place }) => place.node)),
);

/** Whether a name that no declaration in sight has is about to be imported. */
function isPendingImport({ session, binding }: ResolvedName): boolean {
  return binding.kind === "global" && wantedImportsOf(session).has(binding.name);
}

function isOfInstance({ occurrence, binding }: ResolvedName): boolean {
  return binding.kind === "global" && belongsToInstance(occurrence.place, binding.name);
}

function kindOf(name: ResolvedName): string {
  if (isPendingImport(name)) return "import";
  return isOfInstance(name) ? "instance" : name.binding.kind;
}

/** For a question whose answer depends on all the uses of a name. @throws Undecided */
function knowingUses<Answer>(ask: (binding: Binding, seenFrom: Tree) => Answer) {
  return (binding: Binding, seenFrom: Tree): Answer => {
    if (!hasUnknownUses(binding, seenFrom)) return ask(binding, seenFrom);
    throw new Undecided(`as for \`${binding.name}\`, ${UNKNOWN_USES}; change it by hand`);
  };
}

function mayBeReassigned(binding: Binding, seenFrom: Tree): boolean {
  const isFixed = binding.kind === "const" || binding.kind === "import";
  return (isFixed ? isReassigned : knowingUses(isReassigned))(binding, seenFrom);
}

function isGlobal(name: ResolvedName): boolean {
  const { session, occurrence, binding } = name;
  if (binding.kind !== "global" || isUnderWith(occurrence.place, binding.scope)) return false;
  if (isOfInstance(name)) return false;
  // A fresh name is declared by the rule that asked for it, perhaps where this one cannot see.
  return !isPendingImport(name) && !freshNamesOf(session).wasClaimed(binding.name);
}

function freeReferences(session: Session, subject: Term): Result {
  const placesByNode = nodesOf(subject).map((node) => locate(session, node));
  const tops = placesByNode.flat();
  const isInside = ({ declarations, kind, scope }: Binding): boolean => {
    const place = kind === "arguments" ? scope : declarations[0]?.place;
    return place !== undefined && tops.some((top) => isWithin(place, top));
  };
  const freeIn = (top: Place): Node[] =>
    occurrencesAmong(placesFrom(top))
      .filter((each) => !isDeclaration(each) && !isInside(bindingOf(each)))
      .map(({ place }) => place.node);
  return listOf(
    placesByNode.flatMap((places) =>
      agreed(places.map(freeIn), (a, b) => isSameResult(listOf(a), listOf(b))),
    ),
  );
}

function renameNow(session: Session, subject: Term, old: Term, name: Term): Result {
  const names = [textOf(old, "the old name"), textOf(name, "the new name")] as const;
  if (!isNode(subject)) return FAILURE;
  const renamed = locate(session, subject).map((place) => renamedIn(session, place, ...names));
  return agreed(renamed, (a, b) => (a === undefined) === (b === undefined)) ?? FAILURE;
}

/** These read `Session.frame`. */
export const scopePrimitives: Primitives = {
  "is-global/0/0": onName(isGlobal),
  "bindings/0/0": onName((name) =>
    isPendingImport(name)
      ? listOf([identifier(name.binding.name)])
      : identifiersOf(name.session, name.binding.declarations),
  ),
  "declaration/0/0": onName(({ binding }) => binding.declarations[0]?.declarer.node),
  "binding-kind/0/0": onName(kindOf),
  "binding-scope/0/0": onName(({ binding }) => binding.kind !== "global" && binding.scope.node),
  "references/0/0": onName(({ session, binding, seenFrom }) =>
    identifiersOf(session, knowingUses(referencesTo)(binding, seenFrom)),
  ),
  "same-binding/0/1": onName(hasSameBinding),
  "is-binding/0/0": onIdentifier(({ occurrence }) => isDeclaration(occurrence)),
  "is-reference/0/0": onIdentifier(({ occurrence }) => !isDeclaration(occurrence)),
  "is-write/0/0": onIdentifier(({ occurrence }) => occurrence.isWrite),
  "is-in-closure/0/0": onIdentifier(({ occurrence, binding }) =>
    isInClosure(occurrence.place, binding),
  ),
  "is-used-early/0/0": onName(({ binding }) => isUsedEarly(binding)),
  "is-reassigned/0/0": onAnyName(mayBeReassigned),
  "is-exported/0/0": onAnyName(isExported),
  "is-dynamic/0/0": onAnyName(knowingUses(isDynamic)),
  "free-references/0/0": freeReferences,
  "is-strict/0/0": (session, subject) =>
    resultOf(agreed(locateTerm(session, subject).map(isStrict)), subject),
  "fresh-name/0/1": (session, subject, hint: Term) =>
    identifier(
      freshNamesOf(session).claim(
        textOf(hint, "the hint of fresh-name"),
        knownPlaces(session, leadingNodeOf(subject)).at(0),
      ),
    ),
  "rename-binding/0/1": renameLater,
  "rename-binding/0/2": renameNow,
  "rename-obstacle/0/1": onName(({ session, binding, seenFrom }, name) =>
    pendingRenamesOf(session).obstacleTo(binding, textOf(name, "the new name"), seenFrom),
  ),
};

/** These look at nothing but their subject. */
export const codePrimitives: Primitives = {
  "declared-identifiers/0/0": (_session, subject) =>
    listOf(nodesOf(subject).flatMap(declaredIdentifiers)),
  "uses-this/0/0": inAnyNode(usesThis),
  "uses-arguments/0/0": inAnyNode(usesArguments),
  "is-pure/1/0": (_session, subject, trusted: Executable) =>
    resultOf(
      isPure(subject, (node) => trusted(node) !== FAILURE),
      subject,
    ),
};

/** Only in a document are the uses of a name unknown, and no document is skipped. */
export const scopeClues: ClueDeclarations = {
  // `<is-global> "a"` needs no `a` in the file.
  "is-global/0/0": {
    gives: "input",
    inInput: (_, names) => (names ? anyOf(...names.map(variableNeed)) : ALWAYS),
  },
  "bindings/0/0": { gives: "code" },
  "declaration/0/0": { gives: "code" },
  "binding-kind/0/0": { gives: "string" },
  "binding-scope/0/0": { gives: "code" },
  "references/0/0": { gives: "code" },
  "free-references/0/0": { gives: "code" },
  "declared-identifiers/0/0": { gives: "code" },
  "is-binding/0/0": { gives: "input" },
  "is-reference/0/0": { gives: "input" },
  "is-write/0/0": { gives: "input" },
  "is-in-closure/0/0": { gives: "input" },
  "is-used-early/0/0": { gives: "input" },
  "is-reassigned/0/0": { gives: "input" },
  "is-exported/0/0": { gives: "input" },
  "is-dynamic/0/0": { gives: "input" },
  "is-strict/0/0": { gives: "input" },
  "uses-this/0/0": { gives: "input" },
  "uses-arguments/0/0": { gives: "input" },
  "is-pure/1/0": { gives: "input", asks: "input or part" },
  "same-binding/0/1": { gives: "input", arguments: "any" },
};
