import { parentPort } from "node:worker_threads";
import type { Arguments } from "../arguments/flags.ts";
import { exitFor } from "../exit.ts";
import { stdout } from "../terminal/output.ts";

const JOBS = {
  eval: async () => (await import("../commands/eval.ts")).evaluate,
  parse: async () => (await import("../commands/parse.ts")).parse,
  run: async () => (await import("../commands/run.ts")).run,
  replInput: async () => (await import("./repl-session.ts")).enter,
  replReplay: async () => (await import("./repl-session.ts")).replay,
};

export interface Request {
  readonly name: keyof typeof JOBS;
  readonly args: Arguments;
}

/** Answers each request with an exit code. */
export function serveCommands(): void {
  parentPort!.on("message", async ({ name, args }: Request) => {
    let code: number;
    try {
      code = (await JOBS[name]())(args);
      stdout.checkWritten();
    } catch (error) {
      code = exitFor(error);
    }
    parentPort!.postMessage(code);
  });
}
