import { quickParse, shielded } from "./arguments/quick-parse.ts";
import { EXIT, exitFor } from "./exit.ts";
import { stdout } from "./terminal/output.ts";

/** Runs a command line, and gives its exit code. */
export async function main(given: readonly string[]): Promise<number> {
  try {
    const argv = shielded(given);
    const invocation =
      quickParse(argv) ?? (await (await import("./arguments/full-parse.ts")).fullParse(argv));
    if (invocation === undefined) return EXIT.done;
    const { command, ...args } = invocation;
    const code = await command.run(args);
    stdout.checkWritten();
    return code;
  } catch (error) {
    return exitFor(error);
  }
}
