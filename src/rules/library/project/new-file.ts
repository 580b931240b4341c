/** The text of a file that rules create. */
import { dirname, relative, resolve } from "pathe";
import { printNode } from "../../../javascript/printer/index.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { parseSource, type SourceFile } from "../../../javascript/source/source-file.ts";
import type { Comment } from "../../../javascript/text/comment.ts";
import { applyEdits } from "../../../javascript/text/edits.ts";
import { SourceError } from "../../../javascript/text/errors.ts";
import { makeNode } from "../../../javascript/tree/factory.ts";
import { placeOf } from "../../../javascript/tree/origin.ts";
import { wellFormed } from "../../../javascript/tree/well-formed.ts";
import { type ModuleReference, referencesIn } from "../../../project/modules/references.ts";
import { isRelative, splitQuery } from "../../../project/resolution/resolution.ts";
import { specifierTo, styleOf } from "../../../project/resolution/specifiers.ts";
import { respelled } from "../../../project/staging/mending.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { RuntimeError } from "../../../stratego/runtime/strategy.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import { isList, listOf, NIL, type Term } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { commentsAfter, commentsBefore } from "../comments/index.ts";
import { inProject, type InProject } from "./access.ts";

/** A file's header, or the title of a section, has a blank line below it. A doc comment may have one too. */
export function attachedComments(statement: Node, source: SourceFile): Comment[] {
  const { text } = source;
  const run = commentsBefore(statement, source);
  const isApart = (comment: Comment, index: number): boolean => {
    const isDoc = index === run.length - 1 && text.startsWith("/**", comment.start);
    const hasGap = /^[ \t]*\r?\n[ \t]*\r?\n/.test(text.slice(comment.end));
    return hasGap && !(isDoc && comment.start !== source.comments[0].start);
  };
  return run.slice(run.findLastIndex(isApart) + 1);
}

function withComments(statement: Node, source: SourceFile): string {
  const code = printNode(statement, source);
  const place = placeOf(statement);
  if (place === undefined) return code;
  const { text } = source;
  const [first, last] = [
    attachedComments(statement, source).at(0),
    commentsAfter(statement, source).at(-1),
  ];
  const end = commentsBefore(statement, source).at(-1)?.end;
  const before = first
    ? text.slice(first.start, end) + /^\s*/.exec(text.slice(end, place.start))![0]
    : "";
  return before + code + (last ? text.slice(place.end, last.end) : "");
}

/** Imports stand together, as do statements that did; all others have a blank line between them. */
function standTogether(first: Node, second: Node, source: SourceFile): boolean {
  const end = commentsAfter(first, source).at(-1)?.end ?? placeOf(first)?.end;
  const start = commentsBefore(second, source).at(0)?.start ?? placeOf(second)?.start;
  const gap =
    end !== undefined && start !== undefined && end <= start && source.text.slice(end, start);
  if (gap !== false && /^[ \t]*\r?\n?[ \t]*$/.test(gap)) return true;
  const isLink = (node: Node): boolean =>
    hasSort(node, "ImportDeclaration", "ExportAllDeclaration") ||
    (node.type === "ExportNamedDeclaration" && node.source !== undefined);
  return isLink(first) && isLink(second);
}

/** The specifier by which the file at `importer` names what this one names with `like`. */
export function specifierElsewhere(
  { project, path }: InProject,
  like: string,
  importer: string,
): string | undefined {
  const [bare, query] = splitQuery(like);
  const resolution = project.resolutionWith(importer);
  const target = resolution.resolve(path, like, "import");
  if (target === undefined) {
    if (!isRelative(like)) return like;
    const way = relative(dirname(importer), resolve(dirname(path), bare));
    return (isRelative(way) ? way : `./${way}`) + query;
  }
  if (resolution.resolve(importer, like, "import") === target) return like;
  return specifierTo(resolution, importer, target, { ...styleOf(bare, target), like });
}

function typeImportsInComments(source: SourceFile): ModuleReference[] {
  return referencesIn(source).references.filter(({ comment, kind }) => comment && kind === "type");
}

/** No rule can reach the `"./a"` in a `@type {import("./a").A}` that has come along from this file. */
function withCommentsMended(session: Session, made: SourceFile, importer: string): string {
  const own = typeImportsInComments(fileContextOf(session).source!);
  const edits = typeImportsInComments(made).flatMap((reference) => {
    const hasMoved = own.some(({ specifier }) => specifier === reference.specifier);
    const mended =
      hasMoved && specifierElsewhere(inProject(session), reference.specifier, importer);
    return mended ? respelled(made.text, reference, mended) : [];
  });
  return applyEdits(made.text, edits);
}

/** For the file at a real path, in the style of this one, which the statements may come from. @throws RuntimeError */
export function newFileText(session: Session, importer: string, statements: Term): string {
  const source = fileContextOf(session).source!;
  const path = inProject(session).project.shown(importer);
  const lineBreak = source.text.includes("\r\n") ? "\r\n" : "\n";
  try {
    const given = hasSort(statements, "Program")
      ? statements
      : makeNode("Program", isList(statements) ? statements : listOf([statements]), NIL);
    const { directives, body } = wellFormed(given, "Program") as Node<"Program">;
    const nodes = [...directives, ...body];
    const text = nodes
      .map((node, index) => {
        const gap = index > 0 && !standTogether(nodes[index - 1], node, source) ? lineBreak : "";
        return gap + withComments(node, source) + lineBreak;
      })
      .join("");
    const made = parseSource(path, text);
    // Without semicolons, `a` and `(b)` would run together.
    if ((made.program as Node<"Program">).body.length === body.length)
      return withCommentsMended(session, made, importer);
    throw new SourceError("its statements would run together", undefined);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new RuntimeError(`the code for ${path} is not valid: ${error.message}`);
  }
}
