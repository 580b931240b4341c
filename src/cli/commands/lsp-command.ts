import { demand, startLanguageServer } from "../../front-end.ts";
import type { Arguments } from "../arguments/flags.ts";
import { stderr } from "../terminal/streams.ts";

export async function lsp({ operands, flags }: Arguments): Promise<number> {
  demand(
    operands.length === 0,
    "`stramod lsp` takes no files; the editor that starts it sends them",
  );
  if (process.stdin.isTTY)
    stderr.line("This server waits for an editor on stdin; see docs/editors.md. Ctrl-C stops it.");
  await startLanguageServer(flags.include ?? []);
  return new Promise(() => {});
}
