/**
 * One file for each command, which reads its arguments, calls the API or `front-end.ts`, prints, and
 * gives the exit code. `file-run` is what `apply` and `search` share, and `evaluations` what `eval`,
 * `run`, `parse` and `repl` do.
 */
import type { Arguments, CommandName } from "../arguments/index.ts";
import { tuneForFiles } from "./tuning.ts";

/** Each loads on demand, so that `--help` and `eval` do not load the parser on this thread. */
const LOADERS: Record<CommandName, () => Promise<(args: Arguments) => Promise<number>>> = {
  apply: async () => (await import("./apply-command.ts")).apply,
  search: async () => (await import("./search-command.ts")).search,
  infer: async () => (await import("./infer-command.ts")).infer,
  parse: async () => (await import("./parse-command.ts")).parse,
  eval: async () => (await import("./eval-command.ts")).evaluate,
  run: async () => (await import("./run-command.ts")).run,
  check: async () => (await import("./check-command.ts")).check,
  test: async () => (await import("./test-command.ts")).test,
  recover: async () => (await import("./recover-command.ts")).recover,
  repl: async () => (await import("./repl-command.ts")).repl,
  playground: async () => (await import("./playground-command.ts")).playground,
  lsp: async () => (await import("./lsp-command.ts")).lsp,
  list: async () => (await import("./list-command.ts")).list,
};

export async function runCommand(name: CommandName, args: Arguments): Promise<number> {
  if (name === "apply" || name === "search") tuneForFiles(args);
  return (await LOADERS[name]())(args);
}
