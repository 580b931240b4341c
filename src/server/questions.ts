/** The requests that are answered at once. */
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CompletionItemKind,
  type Connection,
  SymbolKind,
  type TextEdit,
} from "vscode-languageserver/node";
import type { OpenFiles } from "./open-files.ts";
import { COMMAND_NAMES, refusal } from "./runs.ts";

const COMPLETION_KINDS = {
  strategy: CompletionItemKind.Function,
  constructor: CompletionItemKind.Constructor,
  variable: CompletionItemKind.Variable,
  module: CompletionItemKind.Module,
  folder: CompletionItemKind.Folder,
  keyword: CompletionItemKind.Keyword,
};

const SYMBOL_KINDS = {
  rule: SymbolKind.Method,
  "dynamic rule": SymbolKind.Method,
  strategy: SymbolKind.Function,
  constructor: SymbolKind.Constructor,
  overlay: SymbolKind.Constant,
};

function refusing<Params, Result>(answer: (params: Params) => Result): (params: Params) => Result {
  return (params) => {
    try {
      return answer(params);
    } catch (error) {
      throw refusal(error);
    }
  };
}

function codeActions(
  files: OpenFiles,
  { textDocument: { uri }, range, context }: CodeActionParams,
): CodeAction[] {
  const { editing, workspace } = files;
  const path = files.pathOf(uri);
  const fixes = context.diagnostics.flatMap((diagnostic) => {
    const { message, relatedInformation } = diagnostic;
    if (typeof message !== "string" || relatedInformation?.length) return [];
    return editing
      .quickFixesFor(workspace, path, { message, range: diagnostic.range })
      .map(({ title, ...edit }, _, all) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: all.length === 1,
        edit: { changes: { [uri]: [edit] } },
      }));
  });
  // Offered on the name alone, or a light bulb would follow the cursor everywhere.
  const searches = editing
    .outlineEntriesOf(workspace, path)
    .filter(
      ({ isSearchable, selectionRange: { start, end } }) =>
        isSearchable &&
        start.line === range.start.line &&
        start.character <= range.start.character &&
        range.start.character <= end.character,
    )
    .map(({ name }) => {
      const title = `List the matches of ${name} in the workspace`;
      return { title, command: { title, command: COMMAND_NAMES.matches, arguments: [uri, name] } };
    });
  if (context.only === undefined) return [...fixes, ...searches];
  return context.only.includes(CodeActionKind.QuickFix) ? fixes : [];
}

export function answerQuestions(connection: Connection, files: OpenFiles): void {
  const { editing, workspace } = files;
  const pathIn = ({ textDocument }: { textDocument: { uri: string } }): string =>
    files.pathOf(textDocument.uri);

  connection.onCompletion((params) => {
    const { items, range } = editing.completionsAt(workspace, pathIn(params), params.position);
    // A slash starts a comment far more often than it goes on with a module's name.
    const isSlash = params.context?.triggerCharacter === "/";
    return items
      .filter(({ kind }) => !isSlash || kind === "module" || kind === "folder")
      .map(({ label, kind, detail, markdown, distance }) => ({
        label,
        kind: COMPLETION_KINDS[kind],
        detail,
        documentation:
          markdown === undefined ? undefined : { kind: "markdown" as const, value: markdown },
        sortText: `${distance}${label}`,
        // An editor's own idea of a word may end at a `-` or a `$`.
        textEdit: { range, newText: label },
      }));
  });
  connection.onHover((params) => {
    const hover = editing.hoverAt(workspace, pathIn(params), params.position);
    return hover
      ? { contents: { kind: "markdown", value: hover.markdown }, range: hover.range }
      : null;
  });
  connection.onDefinition((params) =>
    editing
      .definitionsAt(workspace, pathIn(params), params.position)
      .map((each) => files.locationOf(each)),
  );
  connection.onReferences((params) =>
    editing
      .referencesAt(
        workspace,
        pathIn(params),
        params.position,
        params.context ?? { includeDeclaration: true },
      )
      .map((each) => files.locationOf(each)),
  );
  connection.onPrepareRename(
    refusing((params) => editing.renameableAt(workspace, pathIn(params), params.position)),
  );
  connection.onRenameRequest(
    refusing((params) => {
      const { ranges, name } = editing.renameAt(
        workspace,
        pathIn(params),
        params.position,
        params.newName,
      );
      const changes: Record<string, TextEdit[]> = {};
      for (const { path, range } of ranges)
        (changes[files.uriOf(path)] ??= []).push({ range, newText: name });
      return { changes };
    }),
  );
  connection.onDocumentSymbol((params) =>
    editing
      .outlineEntriesOf(workspace, pathIn(params))
      .map(({ name, head, form, range, selectionRange }) => ({
        name,
        detail: head
          .slice(head.indexOf(name) + name.length)
          .replace(/\s+/g, " ")
          .trim(),
        kind: SYMBOL_KINDS[form],
        range,
        selectionRange,
      })),
  );
  connection.onCodeAction((params) => codeActions(files, params));
}
