/** The strategies that ask the compiler. `../types.str` declares them, and `project/types` has the answers. */
import { printNode } from "../../../javascript/printer/index.ts";
import { hasSort, isNode } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { parseSource } from "../../../javascript/source/source-file.ts";
import { SourceSyntaxError } from "../../../javascript/text/errors.ts";
import { keyOf } from "../../../javascript/tree/keys.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { namingPartOf } from "../../../javascript/tree/names.ts";
import { type Origin, originOf, withHints } from "../../../javascript/tree/origin.ts";
import {
  type MemberUse,
  NoAnswer,
  type TypeName,
  type Types,
  type TypeSite,
  TYPES,
  WANTS_TYPECHECK,
} from "../../../project/types/questions/contract.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  FAILURE,
  type Primitive,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../../stratego/runtime/strategy.ts";
import { abbreviate } from "../../../terms/aterm.ts";
import { contains } from "../../../terms/span.ts";
import { listOf, type Term, tuple, unwrapLeaf } from "../../../terms/term.ts";
import { isEditable } from "../../session/comment-edits.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { programOf, textOf } from "../../session/subjects.ts";
import { Undecided } from "../../session/undecided.ts";
import { inProject } from "../project/access.ts";

/** @throws RuntimeError */
function typesOf(session: Session): Types {
  const types = fileContextOf(session).project?.answers.get(TYPES);
  if (types !== undefined) return types as Types;
  throw new RuntimeError(
    "these rules ask for types, and here there are none; run them on files, with `apply` or `search`",
  );
}

/** @throws Undecided */
function originFor(session: Session, node: Node): Origin {
  const origin = originOf(node);
  const { source } = fileContextOf(session);
  if (origin === undefined || origin.file.path !== source?.path) {
    throw new Undecided(
      "a rule has built this node, and only code that was read has a type; ask before rewriting it, as `topdown` does",
    );
  }
  if (source.dialect.types === "flow")
    throw new Undecided("this file is Flow, which TypeScript does not read; change it by hand");
  return origin;
}

function siteOf({ file, start, end, term }: Origin): TypeSite {
  // Babel's range for the `a` of `(a: T) => …` takes in the type.
  const last = hasSort(term, "Identifier") ? start + term.name.length : end;
  return { path: file.path, text: file.text, start, end: Math.min(end, last) };
}

const createTexts = (): Map<Term, string> => new Map();

/** The compiler will read the text in a file, so it must be one type and no more. @throws RuntimeError */
function typeArgument(session: Session, argument: Term): string {
  return remembered(session.state(createTexts), argument, () => {
    const leaf = unwrapLeaf(argument);
    const text =
      typeof leaf === "string" ? leaf : hasSort(leaf, "TSType") ? printNode(leaf) : undefined;
    if (text === undefined) {
      throw new RuntimeError(
        `a type must be a string or a \`type|[ … ]|\`, not ${abbreviate(argument, 60)}`,
      );
    }
    try {
      const { body } = parseSource("type.ts", `type T = ${text}\n`).program as Node<"Program">;
      const [alias] = body;
      if (body.length === 1 && hasSort(alias, "TSTypeAliasDeclaration"))
        return printNode(alias.typeAnnotation);
    } catch (error) {
      if (!(error instanceof SourceSyntaxError)) throw error;
    }
    throw new RuntimeError(`${JSON.stringify(text)} is no TypeScript type`);
  });
}

function typeNameOf(module: Term, name: Term): TypeName {
  return { module: textOf(module, "a module"), name: textOf(name, "the name of a type") };
}

function isExpression(term: Term): term is Node {
  return hasSort(term, "Expression", "TSType", "JSXIdentifier", "JSXMemberExpression");
}

/** The name in a member access, a member, an attribute or a specifier; any other node itself. */
function namePartOf(node: Node): Node {
  if (hasSort(node, "Identifier", "Literal", "PrivateName")) return node;
  if (hasSort(node, "JSXMemberExpression")) return node.property;
  const part = keyOf(node) ?? namingPartOf(node);
  return part !== undefined && isNode(part) ? namePartOf(part) : node;
}

/** The key and the value of `{ a }` have one range. */
function isVariable({ term, isName, parent }: Origin): boolean {
  const holder = parent?.term.type === "AssignmentPattern" ? parent.parent : parent;
  return term.type === "Identifier" && !isName && holder?.term.type !== "TSParameterProperty";
}

type Question = (types: Types, site: TypeSite, session: Session, ...args: Term[]) => boolean | Term;

function answered(subject: Term, ask: () => boolean | Term): Result {
  try {
    const answer = ask();
    return answer === true ? subject : answer === false ? FAILURE : answer;
  } catch (error) {
    throw error instanceof NoAnswer ? new Undecided(error.message) : error;
  }
}

function ofExpression(ask: Question): Primitive {
  return (session, subject, ...args) =>
    answered(
      subject,
      () =>
        isExpression(subject) &&
        ask(typesOf(session), siteOf(originFor(session, subject)), session, ...(args as Term[])),
    );
}

function memberOf(session: Session, subject: Term, module: Term, name: Term): Result {
  if (
    !isNode(subject) ||
    !hasSort(namePartOf(subject), "Identifier", "JSXIdentifier", "Literal", "PrivateName")
  )
    return FAILURE;
  // The access may be a version of another, whose name a rule has changed.
  const origin = originFor(session, namePartOf(originFor(session, subject).term));
  const isDestructured = (each: Origin | null): boolean =>
    each?.term.type === "AssignmentPattern"
      ? isDestructured(each.parent)
      : each?.parent?.term.type === "ObjectPattern";
  if (isVariable(origin) && !isDestructured(origin.parent)) return FAILURE;
  return answered(subject, () =>
    typesOf(session).isMemberOf(siteOf(origin), typeNameOf(module, name)),
  );
}

function isDeprecated(session: Session, subject: Term): Result {
  if (!isNode(subject)) return FAILURE;
  const isCall = hasSort(
    subject,
    "CallExpression",
    "OptionalCallExpression",
    "NewExpression",
    "TaggedTemplateExpression",
  );
  if (
    !isCall &&
    !hasSort(namePartOf(subject), "Identifier", "JSXIdentifier", "StringLiteral", "PrivateName")
  )
    return FAILURE;
  const { term } = originFor(session, subject);
  const origin = originFor(session, isCall ? term : namePartOf(term));
  return answered(subject, () =>
    typesOf(session).isDeprecated(siteOf(origin), !isVariable(origin)),
  );
}

function usesOf(session: Session, module: Term, name: Term, member: Term): readonly MemberUse[] {
  return typesOf(session).memberUses(
    fileContextOf(session).source!,
    typeNameOf(module, name),
    textOf(member, "a member"),
  );
}

function followsMember(
  session: Session,
  subject: Term,
  module: Term,
  name: Term,
  member: Term,
): Result {
  const isName = hasSort(subject, "Identifier", "JSXIdentifier", "Literal", "PrivateName");
  const origin = isName ? originOf(subject) : undefined;
  if (origin === undefined || isVariable(origin)) return FAILURE;
  const site = siteOf(origin);
  const isHere = (use: MemberUse): boolean => use.isRenamed && contains(site, use);
  return usesOf(session, module, name, member).some(isHere) ? subject : FAILURE;
}

function renameMentions(
  session: Session,
  subject: Term,
  module: Term,
  name: Term,
  member: Term,
  to: Term,
): Result {
  const program = programOf(subject, "rename-member-mentions");
  const { notes, commentEdits } = fileContextOf(session);
  const uses = usesOf(session, module, name, member);
  for (const { start, end, remark } of uses)
    if (remark !== undefined) notes.push({ kind: "report", message: remark, start, end });
  const inComments = uses.filter(
    (use) => use.isRenamed && use.isInComment && isEditable(session, use),
  );
  for (const { start, end } of inComments)
    commentEdits.push({ start, end, text: textOf(to, "a name") });
  // The very program that was read would not be printed.
  return inComments.length > 0 ? withHints(program, {}) : program;
}

function obstacleTo(
  session: Session,
  _subject: Term,
  module: Term,
  name: Term,
  member: Term,
  to: Term,
): Result {
  const type = typeNameOf(module, name);
  const found = typesOf(session).memberObstacle(
    type,
    textOf(member, "a member"),
    textOf(to, "a name"),
  );
  const { project } = inProject(session);
  return found ? tuple(project.shown(project.locate(found.path)), found.message) : FAILURE;
}

const falsyValues = ofExpression((types, site) => listOf(types.falsyValues(site)));

function isTyped(session: Session, subject: Term): Result {
  try {
    return falsyValues(session, subject) === FAILURE ? FAILURE : subject;
  } catch (error) {
    if (error instanceof Undecided) return FAILURE;
    throw error;
  }
}

/** They may be undecided. */
export const typePrimitives: Primitives = {
  "has-type/0/1": ofExpression((types, site, session, type) =>
    types.hasType(site, typeArgument(session, type)),
  ),
  "may-be/0/1": ofExpression((types, site, session, type) =>
    types.mayBe(site, typeArgument(session, type)),
  ),
  "falsy-values/0/0": falsyValues,
  "is-typed/0/0": isTyped,
  "type-defined-in/0/2": ofExpression((types, site, _, module, name) =>
    types.isDefinedIn(site, typeNameOf(module, name)),
  ),
  "type-text/0/0": ofExpression((types, site) => types.textOf(site)),
  "want-typecheck/0/0": (session, subject) => {
    inProject(session).project.answers.set(WANTS_TYPECHECK, true);
    return subject;
  },
  "member-of/0/2": memberOf,
  "is-deprecated/0/0": isDeprecated,
  "follows-member/0/3": followsMember,
  "member-rename-obstacle/0/4": obstacleTo,
  "rename-member-mentions/0/4": renameMentions,
};

/** `keys` are those of the primitives that the rules may call. */
export function asksTypes(keys: ReadonlySet<string>): boolean {
  return Object.keys(typePrimitives).some((key) => keys.has(key));
}
