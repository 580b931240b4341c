/** The entry of the bundle: what a process or a thread can be started as. Each loads only its own code. */

export async function cli(argv: readonly string[]): Promise<number> {
  return (await import("./cli/main.ts")).main(argv);
}

export async function fileWorker(): Promise<void> {
  (await import("./runner/threads/file-worker.ts")).serveFiles();
}

export async function commandWorker(): Promise<void> {
  (await import("./cli/deep/command-worker.ts")).serveCommands();
}
