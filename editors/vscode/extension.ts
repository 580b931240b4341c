/** Starts `stramod lsp`, and shows the matches that it finds. All else is the server's. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import {
  commands,
  type ExtensionContext,
  Position,
  ProgressLocation,
  Uri,
  window,
  workspace,
} from "vscode";
import {
  type Executable,
  LanguageClient,
  type Location,
  type Middleware,
} from "vscode-languageclient/node";

let client: LanguageClient | undefined;

/** The project's own stramod knows the library that its rules will run with. */
function installedCommand(): string | undefined {
  const open = window.activeTextEditor?.document.uri.fsPath;
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) =>
    join(uri.fsPath, "package.json"),
  );
  for (const from of open === undefined ? folders : [open, ...folders]) {
    try {
      return join(
        dirname(createRequire(from).resolve("stramod/package.json")),
        "bin",
        "stramod.js",
      );
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

function serverCommand(): Executable {
  const given = workspace.getConfiguration("stramod").get<string>("path");
  const command = given || installedCommand() || "stramod";
  if (command.endsWith(".js")) return { command: "node", args: [command, "lsp"] };
  // On Windows npm's commands are batch files, which only a shell runs.
  const shell = process.platform === "win32";
  return { command: shell ? `"${command}"` : command, args: ["lsp"], options: { shell } };
}

/** From the palette a command comes without arguments, and means the file in the editor. */
const executeCommand: Middleware["executeCommand"] = async (command, given, next) => {
  const editor = window.activeTextEditor;
  const args = given.length > 0 ? given : [editor?.document.uri.toString()];
  if (command !== "stramod.matches") return next(command, args);
  const progress = { location: ProgressLocation.Window, title: "stramod: searching" };
  const found: Location[] | undefined = await window.withProgress(progress, async () =>
    next(command, args),
  );
  if (!found) return;
  if (found.length === 0) return void window.showInformationMessage("stramod found no match.");
  const locations = found.map((each) => client!.protocol2CodeConverter.asLocation(each));
  const position = editor?.selection.active ?? new Position(0, 0);
  await commands.executeCommand(
    "editor.action.showReferences",
    Uri.parse(args[0]),
    position,
    locations,
  );
};

async function restart(): Promise<void> {
  await deactivate();
  if (!workspace.isTrusted) return;
  client = new LanguageClient("stramod", "stramod", serverCommand(), {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "stramod" })),
    initializationOptions: { include: workspace.getConfiguration("stramod").get("include") },
    middleware: { executeCommand },
  });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      "`stramod lsp` did not start. Install stramod in the project, or set `stramod.path`.",
    );
  }
}

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand("stramod.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration("stramod") && restart(),
    ),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}
