import { existsSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { dirname, resolve } from "pathe";
import {
  type Connection,
  type InitializeParams,
  type Location,
  TextDocuments,
  type WorkspaceFoldersChangeEvent,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Editing, FileRange, RuleWorkspace, TaskInput } from "../front-end.ts";

/** Keeps the workspace in step with the editor. */
export class OpenFiles {
  readonly workspace: RuleWorkspace;
  /** The first folder, unless the editor has only opened a file. */
  readonly root: string | undefined;
  /** Told of each file whose text may be another now. */
  onChange: (path: string) => void = () => {};
  private readonly documents = new TextDocuments(TextDocument);
  /** By path. Editors differ in how they spell a URI, and know a document only by their own spelling. */
  private readonly uris = new Map<string, string>();

  constructor(
    connection: Connection,
    readonly editing: Editing,
    { workspaceFolders, rootUri, initializationOptions }: InitializeParams,
    include: readonly string[],
  ) {
    const workspace = (this.workspace = new editing.RuleWorkspace());
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = folders
      .map((uri) => this.pathOf(uri))
      .filter((folder) => existsSync(folder));
    this.root = workspace.folders[0];
    const more = [initializationOptions?.include ?? []]
      .flat()
      .map((folder) => resolve(this.root ?? ".", String(folder)));
    workspace.include = [...include.map((folder) => resolve(folder)), ...more];

    this.documents.onDidChangeContent(({ document }) =>
      this.update(document.uri, document.getText()),
    );
    this.documents.onDidClose(({ document }) => this.update(document.uri, undefined));
    this.documents.onDidSave(({ document }) => this.onChange(this.pathOf(document.uri)));
    this.documents.listen(connection);
  }

  /** A document that lies nowhere, such as `untitled:1`, is taken to lie in the first folder. */
  pathOf(uri: string): string {
    try {
      return resolve(fileURLToPath(uri));
    } catch {
      return resolve(this.root ?? ".", encodeURIComponent(uri));
    }
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path).href;
  }

  locationOf({ path, range }: FileRange): Location {
    return { uri: this.uriOf(path), range };
  }

  /** Nothing if the file is not open. */
  versionOf(path: string): number | undefined {
    return this.documents.get(this.uriOf(path))?.version;
  }

  taskInputFor(path: string): TaskInput {
    return { path, unsaved: this.workspace.unsaved, include: this.workspace.include };
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const [come, gone] = [added, removed].map((folders) =>
      folders.map(({ uri }) => this.pathOf(uri)),
    );
    this.workspace.folders = [
      ...this.workspace.folders.filter((folder) => !gone.includes(folder)),
      ...come,
    ];
    this.workspace.forgetListing();
  }

  /** The folders to search from that file. */
  foldersFor(path: string): readonly string[] {
    return this.workspace.folders.length > 0 ? this.workspace.folders : [dirname(path)];
  }

  /** References need every rule file. Other requests get their turn between two files. */
  async indexAhead(): Promise<void> {
    for (const path of this.workspace.ruleFiles()) {
      await setImmediate();
      this.workspace.moduleAt(path);
    }
  }

  private update(uri: string, text: string | undefined): void {
    const path = this.pathOf(uri);
    this.uris.set(path, uri);
    this.workspace.setText(path, text);
    // It may have been saved for the first time.
    if (text === undefined) this.workspace.forgetListing();
    this.onChange(path);
  }
}
