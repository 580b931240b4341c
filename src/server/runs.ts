/** The requests that run rules. */
import { basename } from "pathe";
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeLens,
  CodeLensRefreshRequest,
  type Connection,
  type ExecuteCommandParams,
  type Location,
  LSPErrorCodes,
  MessageType,
  Range,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver/node";
import { demand, explain, type TaskProcess, wording } from "../front-end.ts";
import type { FixtureResult } from "../index.ts";
import { editorRangeOf } from "./diagnostics.ts";
import type { OpenFiles } from "./open-files.ts";

export const COMMAND_NAMES = { matches: "stramod.matches", test: "stramod.test" };

/** Milliseconds without a change, after which the editor is told to count the fixtures again. */
const PAUSE = 500;

/** So that the editor shows just the reason. */
export function refusal(error: unknown): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, explain(error).message);
}

function tally(results: readonly FixtureResult[]): string {
  const passed = results.filter(({ status }) => status === "passed").length;
  return `${passed} of ${wording.counted(results.length, "fixture")} ${results.length === 1 ? "passes" : "pass"}`;
}

export class Runs {
  private readonly tester: TaskProcess;
  private readonly searcher: TaskProcess;
  /** By path, the run of its fixtures that has not ended. Whoever asks meanwhile gets that one. */
  private readonly running = new Map<string, Promise<FixtureResult[]>>();
  /** Counts the changes to any file. */
  private changes = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly files: OpenFiles,
    private readonly capabilities: ClientCapabilities,
  ) {
    this.tester = new files.editing.TaskProcess(files.root);
    this.searcher = new files.editing.TaskProcess(files.root);
    connection.onCodeLens(({ textDocument: { uri } }) =>
      files.workspace.hasFixtures(files.pathOf(uri))
        ? [{ range: Range.create(0, 0, 0, 0), data: uri }]
        : [],
    );
    connection.onCodeLensResolve((lens) => this.resolve(lens));
    connection.onExecuteCommand((params, token) =>
      this.execute(params, token).catch((error) => Promise.reject(refusal(error))),
    );
  }

  /** A change to an import or a fixture may change the count above another file. */
  refresh(): void {
    this.changes++;
    if (!this.capabilities.workspace?.codeLens?.refreshSupport) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {}),
      PAUSE,
    );
  }

  stop(): void {
    this.tester.stop();
    this.searcher.stop();
  }

  /** It runs again if a file has changed meanwhile, so that no number of keystrokes makes a queue. */
  private test(path: string): Promise<FixtureResult[]> {
    const untilCurrent = async (): Promise<FixtureResult[]> => {
      for (;;) {
        const before = this.changes;
        const run = this.tester.run("test", this.files.taskInputFor(path));
        await run.catch(() => {});
        if (before === this.changes) return run;
      }
    };
    if (!this.running.has(path))
      this.running.set(
        path,
        untilCurrent().finally(() => this.running.delete(path)),
      );
    return this.running.get(path)!;
  }

  private async resolve(lens: CodeLens): Promise<CodeLens> {
    const title = await this.test(this.files.pathOf(lens.data)).then(
      tally,
      () => "The fixtures cannot run",
    );
    return { ...lens, command: { title, command: COMMAND_NAMES.test, arguments: [lens.data] } };
  }

  private async execute(
    { command, arguments: given }: ExecuteCommandParams,
    token: CancellationToken,
  ): Promise<unknown> {
    const [uri, rule, args] = given ?? [];
    demand(Object.values(COMMAND_NAMES).includes(command), `there is no command ${command}`);
    demand(typeof uri === "string", `${command} takes the URI of a rule file`);
    const path = this.files.pathOf(uri);
    if (command === COMMAND_NAMES.test) return this.showFixtures(path);
    demand(typeof (rule ?? "") === "string", `after the URI, ${command} takes the name of a rule`);
    return this.findMatches(path, rule ?? undefined, args ?? undefined, token);
  }

  private async showFixtures(path: string): Promise<FixtureResult[]> {
    const results = await this.test(path);
    const failed = results.filter(({ status }) => status === "failed");
    for (const { path, message, diff = "" } of failed)
      this.connection.console.info(`FAIL ${path}: ${message ?? ""}\n${diff}`);
    const names = failed.map((result) => basename(result.path)).join(", ");
    if (failed.length === 0) this.show(MessageType.Info, `${tally(results)}.`);
    else
      this.show(
        MessageType.Warning,
        `${tally(results)}. The server's log has the details of ${names}.`,
      );
    return results;
  }

  private async findMatches(
    path: string,
    rule: string | undefined,
    args: Record<string, string> | undefined,
    token: CancellationToken,
  ): Promise<Location[]> {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    const input = {
      ...this.files.taskInputFor(path),
      folders: this.files.foldersFor(path),
      rule,
      args,
    };
    const { matches, problems } = await this.searcher.run("search", input, controller.signal);
    for (const problem of problems) this.connection.console.warn(problem);
    if (problems.length > 0)
      this.show(
        MessageType.Warning,
        `${wording.counted(problems.length, "file")} could not be searched, first ${problems[0]}`,
      );
    return matches.map((match) =>
      this.files.locationOf({ path: match.path, range: editorRangeOf(match) }),
    );
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
}
