/**
 * Shortens what the check has to parse. A run of statements or class members that no edit touches
 * is replaced by a numbered name, both in the edited text and in the term that it should parse to.
 * If those two agree, so do the whole ones, because a run is left out only where it must parse as
 * it did in the source:
 *
 * - All the nodes around it are in their old places, and those that set its context (functions,
 *   classes, labels, directives) differ in their bodies at most.
 * - No statement that it borders on can now run into it, or it into that statement.
 * - If any declaration is new, it declares nothing that could clash.
 *
 * A long text is checked in sections, so that its tree is not in memory twice. For each, edited
 * statements are left out too, unless they or their neighbours reach into it.
 */
import { equal } from "../../../terms/equality.ts";
import type { Span } from "../../../terms/span.ts";
import {
  Appl,
  appl,
  childrenOf,
  isList,
  listOf,
  NONE,
  SOME,
  type Term,
} from "../../../terms/term.ts";
import { fieldsOf } from "../../signature/fields.ts";
import { shapeOf } from "../../signature/shapes.ts";
import { hasSort, sortOf, typeOf } from "../../signature/sorts.ts";
import type { Node } from "../../signature/types.generated.ts";
import type { Edit } from "../../text/edits.ts";
import { countWhile } from "../../text/seeking.ts";
import { FALSE } from "../../tree/node.ts";
import { isPristine, type Origin, originOf } from "../../tree/origin.ts";
import { childNodesOf } from "../source/index.ts";

export interface Skeleton {
  readonly program: Appl;
  /** Sorted edits that put the names in place of the runs. */
  readonly omissions: readonly Edit[];
  /** The real edits outside those. */
  readonly edits: readonly Edit[];
}

/** Below this many characters, parsing code costs less than leaving it out. */
const WORTHWHILE_LENGTH = 120;
const SECTION_LENGTH = 300_000;

const SETS_CONTEXT = sortOf(
  "Function",
  "Class",
  "ClassMember",
  "ObjectMember",
  "Program",
  "BlockStatement",
  "CatchClause",
  "LabeledStatement",
  "TSModuleDeclaration",
);
const DECLARES = sortOf("Declaration", "VariableDeclarator");
const DECLARES_NOTHING = sortOf(
  "ExpressionStatement",
  "ReturnStatement",
  "ThrowStatement",
  "ClassMember",
);
/** Their first argument is a list of statements or members. */
const HAS_RUNS = sortOf("Program", "BlockStatement", "ClassBody");
type HasRuns = Node<"Program" | "BlockStatement" | "ClassBody">;
const CONTENTS = /^(?:body|value|init|declaration|declarations)$/;

/** Whether a node is a version of its origin that differs in what it contains at most. */
function hasSameHead(node: Appl, { term }: Origin): boolean {
  const { fields } = shapeOf(node)!;
  return (
    node.ctor === term.ctor &&
    node.args.every((arg, at) => CONTENTS.test(fields[at]?.name) || equal(arg, term.args[at]))
  );
}

/** Whether the result may declare a name where the source did not. */
function declaresAnew(node: Appl): boolean {
  const origin = originOf(node)!;
  if (hasSort(node, DECLARES) && !hasSameHead(node, origin)) return true;
  const seen = new Set<Origin>();
  return childNodesOf(node).some((child) => {
    const own = originOf(child);
    if (own?.parent === origin && !seen.has(own)) {
      seen.add(own);
      return !isPristine(child) && declaresAnew(child);
    }
    const mayDeclare = hasSort(
      child,
      "Statement",
      "VariableDeclarator",
      "SwitchCase",
      "CatchClause",
    );
    return mayDeclare && !hasSort(child, DECLARES_NOTHING);
  });
}

function keepsContext(node: Appl, origin: Origin): boolean {
  if (!hasSort(node, "ClassBody")) return !hasSort(node, SETS_CONTEXT) || hasSameHead(node, origin);
  // Private names, and the rule against two constructors, tie the members together.
  const [members, olds] = [node.body, (origin.term as typeof node).body];
  return (
    members.length === olds.length &&
    olds.every((old, at) => old === members[at] || hasSameHead(members[at], originOf(old)!))
  );
}

function endsInBody(statement: Term): boolean {
  const inner =
    (hasSort(statement, "ExportNamedDeclaration", "DeclareExportDeclaration") &&
      statement.declaration) ||
    statement;
  return hasSort(inner, "FunctionDeclaration", "ClassDeclaration", "Method");
}

class Skeletoniser {
  readonly omissions: Edit[] = [];

  constructor(
    private readonly text: string,
    private readonly edits: readonly Edit[],
    private readonly section: Span,
  ) {}

  /** With `isGuarded`, declarations must stay, as new ones could clash with them. */
  shorten(node: Appl, isGuarded: boolean): Appl {
    const origin = originOf(node)!;
    const isAsRead = isPristine(node);
    if (origin.end - origin.start < WORTHWHILE_LENGTH) return node;
    if (!isAsRead && !keepsContext(node, origin)) return node;
    const guarded = isGuarded && !(isAsRead && hasSort(node, "Function"));
    const shortenPart = (part: Term): Term => {
      if (isList(part)) return listOf(childrenOf(part).map(shortenPart));
      if (!(part instanceof Appl)) return part;
      if (part.ctor === SOME) return new Appl(SOME, part.args.map(shortenPart));
      return originOf(part)?.parent === origin ? this.shorten(part, guarded) : part;
    };
    const hasRuns = hasSort(node, HAS_RUNS);
    const args = node.args.map((arg, index) =>
      shortenPart(hasRuns && index === 0 ? this.withoutRuns(node, origin, guarded) : arg),
    );
    return new Appl(node.ctor, args, node.annos, node.origin);
  }

  /** Whether an edit lies in the range or borders on it. */
  private isEdited(start: number, end: number): boolean {
    return this.edits[countWhile(this.edits, (edit) => edit.end < start)]?.start <= end;
  }

  private withoutRuns(node: HasRuns, origin: Origin, isGuarded: boolean): Term {
    const elements: readonly Appl[] = node.body;
    const olds = (origin.term as HasRuns).body.map((old) => originOf(old)!);
    const isInPlace = (index: number): boolean =>
      (elements[index] && originOf(elements[index])) === olds[index];
    const isInOtherSection = (index: number): boolean =>
      ((olds[index + 1] ?? origin).end < this.section.start ||
        (olds[index - 1] ?? origin).start > this.section.end) &&
      isInPlace(index - 1) &&
      isInPlace(index) &&
      isInPlace(index + 1);
    const isFree = (index: number): boolean => {
      const element = elements[index];
      if (fieldsOf(element).key?.type === "PrivateName") return false;
      if (isInOtherSection(index)) return true;
      if (!isPristine(element)) return false;
      if (isGuarded && !hasSort(element, DECLARES_NOTHING)) return false;
      const own = originOf(element)!;
      const at = countWhile(olds, ({ start }) => start < own.start);
      if (olds[at] !== own || this.isEdited(own.start, own.end)) return false;
      return (
        this.staysApart(elements[index - 1], element, olds[at - 1], own, origin) &&
        this.staysApart(element, elements[index + 1], own, olds[at + 1], origin)
      );
    };
    const kept: Term[] = [];
    for (let index = 0; index < elements.length; index++) {
      const first = index;
      while (index < elements.length && isFree(index)) index++;
      if (index > first) kept.push(this.omit(elements[first], elements[index - 1], node));
      if (index < elements.length) kept.push(elements[index]);
    }
    return listOf(kept);
  }

  /** Whether two neighbours were neighbours, and the first still ends where it did. */
  private staysApart(
    left: Appl | undefined,
    right: Appl | undefined,
    oldLeft: Origin | undefined,
    oldRight: Origin | undefined,
    list: Origin,
  ): boolean {
    if ((left && originOf(left)) !== oldLeft || (right && originOf(right)) !== oldRight)
      return false;
    if (!left !== !oldLeft || !right !== !oldRight) return false;
    if (!oldLeft || !oldRight)
      return !this.isEdited(oldLeft?.end ?? list.start, oldRight?.start ?? list.end);
    if (!this.isEdited(oldLeft.start, oldRight.end)) return true;
    if (this.isEdited(oldLeft.end - 1, oldRight.start - 1)) return false;
    return this.text[oldLeft.end - 1] === ";" || endsInBody(left!);
  }

  private omit(first: Appl, last: Appl, list: Appl): Appl {
    const name = `$omitted${this.omissions.length}`;
    this.omissions.push({
      start: originOf(first)!.start,
      end: originOf(last)!.end,
      text: `${name};`,
    });
    const identifier = appl("Identifier", name);
    return typeOf(list) === "ClassBody"
      ? appl("ClassProperty", identifier, NONE, FALSE, FALSE)
      : appl("ExpressionStatement", identifier);
  }
}

/** One for each section of the text that has an edit. They pass together, or tell nothing. */
export function* skeletonsOf(
  result: Appl,
  text: string,
  edits: readonly Edit[],
): Generator<Skeleton> {
  if (originOf(result) === undefined || text.includes("$omitted"))
    return yield { program: result, omissions: [], edits };
  const isGuarded = declaresAnew(result);
  for (const section of isGuarded ? [{ start: 0, end: text.length }] : sectionsOf(edits, text)) {
    const skeletoniser = new Skeletoniser(text, edits, section);
    const program = skeletoniser.shorten(result, isGuarded);
    const omissions = skeletoniser.omissions.sort((a, b) => a.start - b.start);
    const isLeftOut = ({ start, end }: Edit): boolean =>
      omissions[countWhile(omissions, (each) => each.end < end)]?.start <= start;
    yield { program, omissions, edits: edits.filter((edit) => !isLeftOut(edit)) };
  }
}

/** They cover the text. */
function sectionsOf(edits: readonly Edit[], { length }: string): Span[] {
  const starts = [0];
  for (const { start } of edits.slice(1))
    if (start - Math.max(starts.at(-1)!, edits[0].start) > SECTION_LENGTH) starts.push(start);
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? length }));
}
