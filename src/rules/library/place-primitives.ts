import { isComponentPath } from "../../documents/index.ts";
import { searchByName } from "../../javascript/scope/name-search.ts";
import {
  closest,
  comparePlaces,
  isWithin,
  type Place,
  rootAbove,
} from "../../javascript/scope/place.ts";
import { isNode } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { isTypeScript } from "../../javascript/text/dialect.ts";
import { LineIndex } from "../../javascript/text/line-index.ts";
import { withoutCasts } from "../../javascript/tree/casts.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { nameTextOf } from "../../javascript/tree/names.ts";
import { flag } from "../../javascript/tree/node.ts";
import { nearestPlace, type Origin, placeOf } from "../../javascript/tree/origin.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
} from "../../stratego/runtime/strategy.ts";
import { groupBy } from "../../terms/groups.ts";
import { Cons, elementsOf, listOf, type Term, tuple } from "../../terms/term.ts";
import { type ClueDeclarations, TYPESCRIPT } from "../clues/index.ts";
import { fileContextOf, owningTsconfigOf } from "../session/file-context.ts";
import {
  agreed,
  isVisitedArgument,
  knownPlaces,
  locate,
  requireOneProgram,
  requireParent,
} from "../session/locate.ts";
import { messageOf, sourceTextOf } from "../session/messages.ts";
import { isSameResult, leadingNodeOf, locateTerm, nodesOf, textOf } from "../session/subjects.ts";
import { perSession } from "../session/tables.ts";
import {
  leadingComments,
  trailingComments,
  withComment,
  withTrailingComment,
} from "./comments/index.ts";

/** The nearest node around each place of the subject. */
function holdersOf(session: Session, subject: Term): (Place | null)[] {
  const isHeldByIt = isVisitedArgument(session, subject) && nodesOf(subject).length === 0;
  return locateTerm(session, subject).map((place) => (isHeldByIt ? place : place.parent));
}

function parent(session: Session, subject: Term): Result {
  locateTerm(session, subject).forEach(requireParent);
  return agreed(holdersOf(session, subject).map((place) => place?.node)) ?? FAILURE;
}

function parentField(session: Session, subject: Term): Result {
  const places = locateTerm(session, subject);
  places.forEach(requireParent);
  return agreed(places.map(({ field }) => field.name)) ?? FAILURE;
}

function enclosing(session: Session, subject: Term, strategy: Executable): Result {
  const holders = holdersOf(session, subject);
  // The strategy may have effects, so an ancestor that several places share is tried once.
  const tried = holders.length > 1 ? new Map<Node, Result>() : undefined;
  const resultFrom = (holder: Place | null): Result => {
    for (let place = holder; place !== null; place = place.parent) {
      const { node } = place;
      const result = tried ? remembered(tried, node, () => strategy(node)) : strategy(node);
      if (result !== FAILURE) return result;
    }
    return FAILURE;
  };
  return agreed(holders.map(resultFrom), isSameResult) ?? FAILURE;
}

function ancestors(session: Session, subject: Term): Result {
  const listFrom = (holder: Place | null): Term => {
    const nodes: Node[] = [];
    for (let place = holder; place !== null; place = place.parent) nodes.push(place.node);
    return listOf(nodes);
  };
  return agreed(holdersOf(session, subject).map(listFrom), isSameResult) ?? listOf([]);
}

function relation(holds: (first: Place, second: Place) => boolean) {
  return (session: Session, subject: Term, other: Term): Result => {
    const [firsts, seconds] = [subject, other].map((term) => locateTerm(session, term));
    const answers = firsts.flatMap((first) =>
      seconds.map((second) => {
        requireOneProgram(first, second);
        return holds(first, second);
      }),
    );
    // A node is within itself, wherever it stands.
    const isItself = firsts.length > 0 && firsts[0].node === seconds.at(0)?.node;
    return (isItself ? answers[0] : agreed(answers)) ? subject : FAILURE;
  };
}

/** The source that a term is, that it replaces, or failing those that it stands in. */
function sourcePlaceOf(session: Session, subject: Term): Origin | undefined {
  const own = placeOf(subject);
  if (own !== undefined) return own;
  const place = knownPlaces(session, leadingNodeOf(subject)).at(0);
  if (place === undefined) return nearestPlace(subject);
  const replaced = ({ node, tree, parent }: Place): Origin | undefined =>
    placeOf(node) ??
    (tree.replaced && tree !== parent?.tree ? placeOf(tree.replaced.node) : undefined);
  return (
    replaced(place) ??
    nearestPlace(subject) ??
    replaced(closest(place, (each) => replaced(each) !== undefined) ?? place)
  );
}

const linesOf = perSession(({ text }: SourceFile) => new LineIndex(text));

function location(session: Session, subject: Term): Result {
  const { source, embedded } = fileContextOf(session);
  const place = sourcePlaceOf(session, subject);
  if (source === undefined || place === undefined) return FAILURE;
  const { line, column } = (embedded ?? linesOf(session, source)).positionAt(place.start);
  return tuple(line, column);
}

const createReported = (): Set<string> => new Set();

function report(session: Session, subject: Term, given: Term): Result {
  const place = sourcePlaceOf(session, subject);
  const [start, end] = [place?.start ?? 0, place?.end ?? 0];
  const message = messageOf(session, given);
  // `innermost` and `repeat` come to one site many times.
  const reported = session.state(createReported);
  const key = `${start} ${end} ${message}`;
  if (!reported.has(key))
    fileContextOf(session).notes.push({ kind: "report", message, start, end });
  reported.add(key);
  return subject;
}

function reading(comments: typeof leadingComments) {
  return (session: Session, subject: Term): Result =>
    isNode(subject) ? listOf(comments(subject, fileContextOf(session).source)) : FAILURE;
}

function addComment(session: Session, subject: Term, text: Term): Result {
  if (subject instanceof Cons) {
    const head = addComment(session, subject.head, text);
    return head === subject.head ? subject : head && new Cons(head, subject.tail, subject.annos);
  }
  if (!isNode(subject)) return FAILURE;
  return withComment(subject, messageOf(session, text), fileContextOf(session).source);
}

function addTrailingComment(session: Session, subject: Term, text: Term): Result {
  if (subject instanceof Cons) {
    const elements = elementsOf(subject);
    const last = addTrailingComment(session, elements.at(-1)!, text);
    return last === elements.at(-1) ? subject : last && listOf(elements.with(-1, last));
  }
  if (!isNode(subject)) return FAILURE;
  return withTrailingComment(subject, messageOf(session, text), fileContextOf(session).source);
}

const { named: nodesNamed } = searchByName((places) =>
  groupBy(
    places.map(({ node }) => node),
    (node) => nameTextOf(node)!,
  ),
);

function namesakes(session: Session, subject: Term): Result {
  const name = nameTextOf(subject);
  const here = name === undefined ? undefined : locate(session).at(0);
  return here ? listOf(nodesNamed(rootAbove(here), name!)) : FAILURE;
}

function compilerOption(session: Session, _subject: Term, name: Term): Result {
  const owner = owningTsconfigOf(session);
  const value = owner?.includesFile
    ? owner.config.option(textOf(name, "the name of the option"))
    : undefined;
  return typeof value === "boolean" ? flag(value) : typeof value === "string" ? value : FAILURE;
}

/** These read `Session.frame`. */
export const placePrimitives: Primitives = {
  "parent/0/0": parent,
  "ancestors/0/0": ancestors,
  "enclosing/1/0": enclosing,
  "is-within/0/1": relation(isWithin),
  "precedes/0/1": relation((first, second) => comparePlaces(first, second) < 0),
  "parent-field/0/0": parentField,
  "location/0/0": location,
  "report/0/1": report,
  "namesakes/0/0": namesakes,
};

function ofFile(test: (path: string, text: string) => boolean) {
  return (session: Session, subject: Term): Result => {
    const { source } = fileContextOf(session);
    return source !== undefined && test(source.path, source.text) ? subject : FAILURE;
  };
}

export const textPrimitives: Primitives = {
  "source-text/0/0": (session, subject) => sourceTextOf(session, subject) ?? FAILURE,
  "file-path/0/0": (session) => fileContextOf(session).source?.path ?? FAILURE,
  "is-typescript/0/0": ofFile(isTypeScript),
  "is-component/0/0": ofFile(isComponentPath),
  "leading-comments/0/0": reading(leadingComments),
  "trailing-comments/0/0": reading(trailingComments),
  "add-comment/0/1": addComment,
  "add-trailing-comment/0/1": addTrailingComment,
  "compiler-option/0/1": compilerOption,
  "without-casts/0/0": (_session, subject) => withoutCasts(subject),
  "arg/0/1": (session, _subject, given: Term) => {
    const { args } = fileContextOf(session);
    const key = textOf(given, "the key of arg");
    return Object.hasOwn(args, key) ? args[key] : FAILURE;
  },
};

export const placeClues: ClueDeclarations = {
  "parent/0/0": { gives: "ancestor" },
  "ancestors/0/0": { gives: "code" },
  "enclosing/1/0": { gives: "other", tries: "ancestor" },
  "is-within/0/1": { gives: "input", arguments: "any" },
  "precedes/0/1": { gives: "input", arguments: "any" },
  "parent-field/0/0": { gives: "string" },
  "location/0/0": { gives: "other" },
  "namesakes/0/0": { gives: "code" },
  "source-text/0/0": { gives: "string", takes: "code" },
  "file-path/0/0": { gives: "path" },
  "is-typescript/0/0": { gives: "input", inFile: () => TYPESCRIPT },
  "is-component/0/0": { gives: "input" },
  "leading-comments/0/0": { gives: "other" },
  "trailing-comments/0/0": { gives: "other" },
  "without-casts/0/0": { gives: "input or part", neverFails: true },
  "arg/0/1": { gives: "string", dependsOn: "arguments" },
};
