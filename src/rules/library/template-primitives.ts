/** A template literal as one list of its texts and holes, and back. */
import { fieldsOf } from "../../javascript/signature/fields.ts";
import { hasSort } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { cookedText, rawText } from "../../javascript/text/template-text.ts";
import { makeNode, spliced, withFields } from "../../javascript/tree/factory.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../stratego/runtime/strategy.ts";
import { abbreviate } from "../../terms/aterm.ts";
import { elementsOf, isList, listOf, type Term, unwrapLeaf } from "../../terms/term.ts";
import { concluded, Obstacle } from "../adapt/obstacle.ts";
import { type ClueDeclarations, textNeed } from "../clues/index.ts";
import { sourceTextOf } from "../session/messages.ts";

type Template = Node<"TemplateLiteral">;

function templateIn(term: Term): Template | undefined {
  const template = hasSort(term, "TaggedTemplateExpression") ? term.quasi : term;
  return hasSort(template, "TemplateLiteral") ? template : undefined;
}

function textsAndHolesOf(template: Template | undefined): Result {
  if (template === undefined) return FAILURE;
  const { quasis, expressions } = template;
  const parts = quasis.flatMap(({ raw }, index) => [cookedText(raw), expressions[index] ?? ""]);
  return parts.includes(undefined)
    ? FAILURE
    : listOf(parts.filter((part) => part !== "") as Term[]);
}

/** A text that `model` has keeps its spelling. @throws RuntimeError */
function templateFrom(parts: Term, strategy: string, model?: Template): Term {
  const texts = [""];
  const expressions: Term[] = [];
  for (const part of isList(parts) ? elementsOf(spliced(parts)) : [parts]) {
    const leaf = unwrapLeaf(part);
    if (typeof leaf === "string") texts[texts.length - 1] += leaf;
    else if (hasSort(part, "Expression")) texts[expressions.push(part)] = "";
    else {
      const message = `${strategy} needs a list of strings and expressions, but it has ${abbreviate(part, 60)}`;
      throw new RuntimeError(message, model ?? parts);
    }
  }
  const old = model?.quasis ?? [];
  const style = old.map(({ raw }) => raw).join("");
  const quasis = texts.map((text, index) => {
    const same = [old[index], ...old].find((each) => each && cookedText(each.raw) === text);
    return same !== undefined && same === old[index]
      ? same
      : makeNode("TemplateElement", same?.raw ?? rawText(text, style));
  });
  return model
    ? withFields(model, { quasis, expressions })
    : makeNode("TemplateLiteral", listOf(quasis), listOf(expressions));
}

function mapTemplateParts(session: Session, subject: Term, strategy: Executable): Result {
  const template = templateIn(subject);
  const before = textsAndHolesOf(template);
  const after = before === FAILURE ? FAILURE : strategy(before);
  if (template === undefined || after === FAILURE) return FAILURE;
  if (after === before) return subject;
  const result = templateFrom(after, "map-template-parts", template) as Template;
  const origin = originOf(template);
  const isTagged =
    template !== subject || (origin && fieldsOf(origin.parent?.term).quasi === origin.term);
  // In String.raw`\d` the backslash counts, though the string that the template stands for has none.
  const losesEscape = ({ raw }: Node<"TemplateElement">): boolean =>
    raw !== rawText(cookedText(raw)!, raw) && !result.quasis.some((each) => each.raw === raw);
  if (isTagged && template.quasis.some(losesEscape))
    return concluded(
      session,
      "map-template-parts",
      subject,
      new Obstacle("the tag may read escapes that would be lost"),
    );
  return hasSort(subject, "TaggedTemplateExpression")
    ? withFields(subject, { quasi: result })
    : result;
}

/** Text as it is written, and the expressions between. */
function writtenPartsOf(session: Session, operand: Term): Term[] {
  if (hasSort(operand, "StringLiteral")) return [sourceTextOf(session, operand)!.slice(1, -1)];
  if (!hasSort(operand, "TemplateLiteral")) return [operand];
  return operand.quasis.flatMap(({ raw }, index) => [raw, operand.expressions[index] ?? ""]);
}

function joinAsTemplate(session: Session, subject: Term): Result {
  const operands = isList(subject) ? elementsOf(subject) : undefined;
  if (!operands?.every((each) => hasSort(each, "Expression"))) return FAILURE;
  const texts = [""];
  const expressions: Term[] = [];
  for (const part of operands.flatMap((each) => writtenPartsOf(session, each))) {
    if (typeof part === "string") texts[texts.length - 1] += part;
    else texts[expressions.push(part)] = "";
  }
  // Text is escaped after it is joined, since `"$" + "{"` must not open a hole.
  const escape = (token: string): string =>
    token.length === 1 ? `\\${token}` : /['"]/.test(token) ? token[1] : token;
  const raws = texts.map((text) => text.replace(/\\[^]|`|\$(?=\{)/g, escape));
  if (raws.some((raw) => cookedText(raw) === undefined || /(?<!\\)(?:\\\\)*\\0\d/.test(raw)))
    return FAILURE;
  const quasis = raws.map((raw) => makeNode("TemplateElement", raw));
  return makeNode("TemplateLiteral", listOf(quasis), listOf(expressions));
}

export const templatePrimitives: Primitives = {
  "template-parts/0/0": (_session, subject) => textsAndHolesOf(templateIn(subject)),
  "to-template/0/0": (_session, subject) =>
    isList(subject) ? templateFrom(subject, "to-template") : FAILURE,
  "join-as-template/0/0": joinAsTemplate,
  "map-template-parts/1/0": mapTemplateParts,
};

export const templateClues: ClueDeclarations = {
  "template-parts/0/0": { gives: "other", inInput: () => textNeed("`") },
};
