import { abbreviate } from "../../terms/aterm.ts";
import { Appl, elementsOf, isList, listOf, NIL, NONE, Real, some } from "../../terms/term.ts";
import { type Term, unwrapLeaf, withAnnos } from "../../terms/term.ts";
import { numberTerm } from "../babel/to-term.ts";
import { extraKindOf } from "../signature/extras.ts";
import {
  describeSort,
  type Field,
  hasSort,
  type Shape,
  shapeOf,
  SHAPES,
} from "../signature/shapes.ts";
import { SourceError } from "../source/source-file.ts";
import { makeNode, resettled } from "./factory.ts";
import { withLayoutOf } from "./hints.ts";
import { contentOf, FALSE, fieldOf, isTrue, listField, TRUE, typeOf } from "./node.ts";
import { isPristine, nearestPlace, type Origin, placeOf } from "./origin.ts";

/** The rules built a term that is no JavaScript. */
export class InvalidTermError extends SourceError {}

/**
 * Checks a result against the signature, and gives it in the form that parsing its code would: no
 * annotations, and `-1` as an operator on a literal. Visits only what the rules changed.
 * @throws InvalidTermError
 */
export function wellFormed(term: Term, sort: string): Appl {
  return checkNode(term, sort, "the result", undefined);
}

function refuse(term: Term, problem: string, around: Origin | undefined): never {
  const place = placeOf(term) ?? around ?? nearestPlace(term);
  const message = `the rules built invalid JavaScript: ${problem}: ${abbreviate(term, 200)}`;
  throw new InvalidTermError(message, place?.start);
}

function describe(term: Term): string {
  const leaf = unwrapLeaf(term);
  if (typeof leaf === "string") return "a string (wrap it in Identifier or StringLiteral)";
  if (typeof leaf === "number" || leaf instanceof Real)
    return "a number (wrap it in NumericLiteral)";
  if (isList(leaf)) return elementsOf(leaf).length === 0 ? "nothing" : "a list";
  if (hasSort(leaf, "Statement")) return "a statement";
  return typeOf(leaf) ?? "another term";
}

/** Says what is wrong with an application that is no JavaScript node. */
function unknownConstructor({ ctor }: Appl): string {
  const shape = SHAPES.get(ctor.name);
  if (shape === undefined) return `${ctor.name || "a tuple"} is no JavaScript constructor`;
  const fields = shape.fields.map(({ name }) => name).join(", ");
  return `${ctor.name} takes (${fields}), not ${ctor.arity} argument${ctor.arity === 1 ? "" : "s"}`;
}

function checkNode(term: Term, sort: string, role: string, around: Origin | undefined): Appl {
  const checked = term instanceof Appl && !isPristine(term) ? checkParts(term, around) : term;
  if (hasSort(checked, sort)) return checked as Appl;
  const wanted = describeSort(sort);
  return refuse(term, `${role} must be ${wanted}, not ${describe(checked)}`, around);
}

function checkParts(node: Appl, outer: Origin | undefined): Term {
  const around = placeOf(node) ?? outer;
  const shape = shapeOf(node) ?? refuse(node, unknownConstructor(node), around);
  // A term that was read from text has not been through the factory.
  const settled = resettled(node);
  if (shapeOf(settled) !== shape)
    return settled instanceof Appl ? checkParts(settled, around) : settled;
  const { args } = settled as Appl;
  const parts = shape.fields.map((field, index) => checkField(shape, field, args[index], around));
  if (args.length > parts.length) parts.push(checkExtras(shape, args[parts.length], around));
  const checked = withLayoutOf(node, new Appl((settled as Appl).ctor, parts, NIL, node.origin));
  const problem = problemWith(checked);
  if (problem !== undefined) refuse(node, problem, around);
  return shape.name === "NumericLiteral" ? spelledOut(checked) : checked;
}

function checkField(shape: Shape, field: Field, given: Term, around: Origin | undefined): Term {
  const role = `${field.form === "list" ? "each of " : ""}the ${field.name} of ${shape.name}`;
  const value = withAnnos(given, NIL);
  const wrong = (wanted: string): never =>
    refuse(given, `the ${field.name} of ${shape.name} must be ${wanted}`, around);
  switch (field.form) {
    case "node":
      return checkNode(given, field.sort, role, around);
    case "option": {
      if (value instanceof Appl && value.ctor === NONE.ctor) return NONE;
      return some(
        checkNode(contentOf(value) ?? wrong("Some(…) or None()"), field.sort, role, around),
      );
    }
    case "list": {
      const elements = isList(value) ? elementsOf(value) : wrong("a list");
      const checked = elements.map((element) => checkNode(element, field.sort, role, around));
      return checked.every((element, index) => element === elements[index])
        ? value
        : listOf(checked);
    }
    case "flag":
      if (isTrue(value)) return TRUE;
      return value instanceof Appl && value.ctor === FALSE.ctor
        ? FALSE
        : wrong("True() or False()");
    case "number":
      if (value instanceof Real && !Number.isNaN(value.value)) return numberTerm(value.value);
      return typeof value === "number" ? value : wrong("a number");
    case "string":
      if (typeof value !== "string") return wrong("a string");
      if (field.choices?.includes(value) ?? true) return value;
      return wrong(`one of ${field.choices!.map((choice) => `"${choice}"`).join(" ")}`);
  }
}

function checkExtras(shape: Shape, given: Term, around: Origin | undefined): Term {
  const role = `the extras of ${shape.name}`;
  if (!isList(given)) refuse(given, `${role} must be a list`, around);
  const extras = elementsOf(given);
  return listOf(
    extras.map((extra, index) => {
      const kind = extraKindOf(extra);
      if (kind === undefined || !shape.extras.includes(kind)) {
        return refuse(extra, `this cannot be among ${role}`, around);
      }
      if (kind.form !== "nodes" && index > 0 && extraKindOf(extras[index - 1]) === kind) {
        refuse(extra, `${role} hold the ${kind.description} twice`, around);
      }
      return checkNode(extra, kind.constructors.join("|"), role, around);
    }),
  );
}

const IDENTIFIER = /^(?:@@)?[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
const PLAIN_KEYS = "Identifier|PrivateName|StringLiteral|NumericLiteral|BigIntLiteral";

/** What sorts alone do not rule out. The check of the printed code catches the rest. */
function problemWith(node: Appl): string | undefined {
  const [first, second] = node.args;
  const isComputed = isTrue(fieldOf(node, "computed"));
  switch (node.ctor.name) {
    case "Identifier":
      return IDENTIFIER.test(first as string) ? undefined : "this is no valid name";
    case "MemberExpression":
    case "OptionalMemberExpression":
      if (isComputed || hasSort(second, "Identifier|PrivateName")) return undefined;
      return "only a name can follow a dot; make the member computed";
    case "TemplateLiteral":
      if (listField(node, "quasis").length === listField(node, "expressions").length + 1) break;
      return "a template needs one more TemplateElement than it has expressions";
    default: {
      const key = node.ctor.name.includes("Type") ? undefined : fieldOf(node, "key");
      if (key === undefined || isComputed || hasSort(key, PLAIN_KEYS)) break;
      return "a key that is not computed must be a name or a literal";
    }
  }
  return undefined;
}

/** JavaScript has no negative literals. */
function spelledOut(literal: Appl): Term {
  const [term] = literal.args;
  const value = term instanceof Real ? term.value : (term as number);
  if (value >= 0) return literal;
  return makeNode("UnaryExpression", "-", makeNode("NumericLiteral", numberTerm(-value)));
}
