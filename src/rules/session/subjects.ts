/** How the library's primitives read their subjects and arguments. */
import { type NameOccurrence, occurrenceAt } from "../../javascript/scope/occurrences.ts";
import { type Place, placesFrom } from "../../javascript/scope/place.ts";
import { isIdentifierName } from "../../javascript/text/identifier-names.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { hasSort, isNode } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { declaredIdentifiers } from "../../javascript/tree/declared-names.ts";
import { makeNode } from "../../javascript/tree/factory.ts";
import { nameTextOf } from "../../javascript/tree/names.ts";
import { contentOf } from "../../javascript/tree/node.ts";
import { placeOf } from "../../javascript/tree/origin.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import { FAILURE, type Result, RuntimeError } from "../../stratego/runtime/strategy.ts";
import { abbreviate } from "../../terms/aterm.ts";
import { equal } from "../../terms/equality.ts";
import { childrenOf, Cons, isList, type Term, unwrapLeaf } from "../../terms/term.ts";
import { isVisitedArgument, locate, locateBeside } from "./locate.ts";

export function identifier(name: string): Node<"Identifier"> {
  return makeNode("Identifier", name) as Node<"Identifier">;
}

/**
 * The text of an argument that is a name, a key or a module: any named term. `site` is
 * where an error is shown. @throws RuntimeError
 */
export function textOf(argument: Term, what: string, site = argument): string {
  // Whoever writes `|[ a.b ]|` does not mean "b".
  const isQuotedPath = hasSort(argument, "MemberExpression") && placeOf(argument) === undefined;
  const text = nameTextOf(argument);
  if (text !== undefined && !isQuotedPath) return text;
  throw new RuntimeError(
    `${what} must be a string or an identifier, not ${abbreviate(argument, 60)}`,
    site,
  );
}

/** The node itself, or the nodes of a list or option. */
export function nodesOf(term: Term): Node[] {
  if (isNode(term)) return [term];
  return isList(term) || contentOf(term) !== undefined ? childrenOf(term).flatMap(nodesOf) : [];
}

/** @throws RuntimeError */
export function programOf(subject: Term, strategy: string): Node<"Program"> {
  if (hasSort(subject, "Program")) return subject;
  throw new RuntimeError(
    `${strategy} must be applied to the Program, as in \`main = bottomup(try(Rule)); ${strategy}\``,
    subject,
  );
}

/** The node that stands for a term in questions of place: itself, or the first of a list or option. */
export function leadingNodeOf(term: Term): Node | undefined {
  const node = term instanceof Cons ? term.head : (contentOf(term) ?? term);
  return isNode(node) ? node : undefined;
}

/** The places of a term's leading node, or else those of the work. @throws Undecided */
export function locateTerm(session: Session, term: Term): readonly Place[] {
  return locate(session, leadingNodeOf(term));
}

/**
 * Reads a term as what the reference calls a name: an identifier, a node that declares one, or a
 * string. It gives one element for each place of the term, which is missing where that is no name.
 * @throws Undecided
 */
export function occurrencesFor(session: Session, subject: Term): (NameOccurrence | undefined)[] {
  const term = unwrapLeaf(subject);
  if (typeof term === "string") return occurrencesOfText(session, term);
  // A traversal passes through `Some(x)` as well as `x`, and must find a name only once.
  const content = contentOf(term);
  const node = content === undefined || isVisitedArgument(session, term) ? term : content;
  if (!isNode(node)) return [];
  if (hasSort(node, "Identifier", "JSXIdentifier")) return locate(session, node).map(occurrenceAt);
  if (hasSort(node, "TSTypeReference", "GenericTypeAnnotation")) {
    return locate(session, node).map(({ children }) => occurrenceAt(children[0]));
  }
  const declared = hasSort(node, "ModuleSpecifier")
    ? [fieldsOf(node).local ?? fieldsOf(node).exported]
    : declaredIdentifiers(node);
  if (declared.length !== 1 || hasSort(node, "ObjectProperty", "Pattern", "TSQualifiedName"))
    return [];
  const isOnTheWay = ({ field }: Place): boolean => field.name !== "body" && field.name !== "init";
  return locate(session, node).map((top) => {
    const place = placesFrom(top, isOnTheWay).find((each) => each.node === declared[0]);
    return place && occurrenceAt(place);
  });
}

function occurrencesOfText(session: Session, name: string): (NameOccurrence | undefined)[] {
  if (!isIdentifierName(name) || isVisitedArgument(session, name)) return [];
  const here = locate(session);
  const node = here.at(0)?.node;
  const isOwnName = hasSort(node, "Identifier", "JSXIdentifier") && node.name === name;
  return (isOwnName ? here : locateBeside(session, identifier(name))).map(occurrenceAt);
}

/** Whether two places have answered alike. Nodes count as the same only if they are one object. */
export function isSameResult(a: Result, b: Result): boolean {
  if (a === b) return true;
  if (a === FAILURE || b === FAILURE || isNode(a) || isNode(b)) return false;
  const [first, second] = [childrenOf(a), childrenOf(b)];
  return equal(a, b) && first.every((child, index) => isSameResult(child, second[index]));
}
