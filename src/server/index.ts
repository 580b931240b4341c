/**
 * `stramod lsp`, and the entry of `dist/server.cjs`, which no other command loads. It translates
 * between the Language Server Protocol and `src/front-end.ts`.
 *
 * - `open-files`: the documents, and their URIs as paths
 * - `diagnostics`: checking the open files as they change
 * - `questions`: completion, hover, navigation, rename and quick fixes
 * - `runs`: the fixtures above a file, and the commands
 */
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { loadEditing, version } from "../front-end.ts";
import { Checker } from "./diagnostics.ts";
import { OpenFiles } from "./open-files.ts";
import { answerQuestions } from "./questions.ts";
import { COMMAND_NAMES, Runs } from "./runs.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ["$", "/"] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  codeActionProvider: true,
  codeLensProvider: { resolveProvider: true },
  executeCommandProvider: { commands: Object.values(COMMAND_NAMES) },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

const WATCHED = ["**/*.{str,str2}", "**/*{before,after,reports,errors}.*", "**/*{before,after}/**"];

function start(connection: Connection, files: OpenFiles, { capabilities }: InitializeParams): void {
  const checker = new Checker(connection, files);
  const runs = new Runs(connection, files, capabilities);
  answerQuestions(connection, files);
  process.on("exit", () => [checker, runs].forEach((each) => each.stop()));
  files.onChange = (path) => {
    checker.refresh(path);
    runs.refresh();
  };
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      if (type !== FileChangeType.Changed) files.workspace.forgetListing();
      files.onChange(files.pathOf(uri));
    }
  });
  connection.onInitialized(() => {
    const { didChangeWatchedFiles, workspaceFolders } = capabilities.workspace ?? {};
    if (didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = WATCHED.map((globPattern) => ({ globPattern }));
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch(() => {});
    }
    if (workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders((event) => files.changeFolders(event));
    void files.indexAhead();
  });
}

/** Serves on stdin and stdout. The protocol's `exit`, or the end of stdin, ends the process. */
export async function serve(include: readonly string[]): Promise<void> {
  const editing = await loadEditing();
  const connection = createConnection(process.stdin, process.stdout);
  // An editor would lose its server, and show the user nothing of the cause.
  const log = (error: unknown): void =>
    connection.console.error(String((error as Error)?.stack ?? error));
  process.on("unhandledRejection", log);
  connection.onInitialize((params) => {
    start(connection, new OpenFiles(connection, editing, params, include), params);
    return { capabilities: CAPABILITIES, serverInfo: { name: "stramod", version: version() } };
  });
  connection.listen();
}

/** What the server's task processes run. */
export async function serveTasks(): Promise<void> {
  (await loadEditing()).serveTasks();
}
