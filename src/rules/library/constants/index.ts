/** The primitives of `values.str` that look a value up. */
import { treeSeenFrom } from "../../../javascript/scope/fragments.ts";
import type { Place } from "../../../javascript/scope/place.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import { makeNode } from "../../../javascript/tree/factory.ts";
import { flag, numberTerm } from "../../../javascript/tree/node.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { FAILURE, type Primitives, type Result } from "../../../stratego/runtime/strategy.ts";
import type { Term } from "../../../terms/term.ts";
import type { ClueDeclarations } from "../../clues/index.ts";
import { agreed, locate } from "../../session/locate.ts";
import { occurrencesFor } from "../../session/subjects.ts";
import { Evaluator, initialiserOf } from "./evaluate.ts";
import type { Scalar } from "./operators.ts";

/** As the parser would give it: `-1` is an operator on a literal. */
function literalFor(value: Scalar): Term {
  if (value === null) return makeNode("NullLiteral");
  if (typeof value === "string") return makeNode("StringLiteral", value);
  if (typeof value === "boolean") return makeNode("BooleanLiteral", flag(value));
  if (value < 0 || Object.is(value, -0))
    return makeNode("UnaryExpression", "-", literalFor(-value));
  return typeof value === "bigint"
    ? makeNode("BigIntLiteral", String(value))
    : makeNode("NumericLiteral", numberTerm(value));
}

function placesOfName(session: Session, subject: Term): (Place | undefined)[] {
  return occurrencesFor(session, subject).map((each) => each?.place);
}

function constantValue(session: Session, subject: Term): Result {
  const places = hasSort(subject, "Expression", "JSXExpressionContainer")
    ? locate(session, subject)
    : placesOfName(session, subject);
  const constant = agreed(
    places.map((place) => place && new Evaluator(treeSeenFrom(place)).constantAt(place)),
    (first, second) => Object.is(first?.value, second?.value),
  );
  return constant === undefined ? FAILURE : (constant.literal ?? literalFor(constant.value));
}

function initialValue(session: Session, subject: Term): Result {
  const values = placesOfName(session, subject).map(
    (place) => place && initialiserOf(place, treeSeenFrom(place))?.node,
  );
  return agreed(values) ?? FAILURE;
}

/** These read `Session.frame`. */
export const constantPrimitives: Primitives = {
  "initial-value/0/0": initialValue,
  "constant-value/0/0": constantValue,
};

export const constantClues: ClueDeclarations = {
  "initial-value/0/0": { gives: "code" },
  "constant-value/0/0": { gives: "constant" },
};
