import { demand, servePlayground } from "../../front-end.ts";
import type { Arguments } from "../arguments/flags.ts";
import { stderr, stdout } from "../terminal/streams.ts";

const HIGHEST_PORT = 65_535;

export async function playground({ operands, flags: { port } }: Arguments): Promise<number> {
  demand(operands.length === 0, "`stramod playground` takes no arguments; give a port with --port");
  demand(
    port === undefined || (/^\d+$/.test(port) && Number(port) <= HIGHEST_PORT),
    `--port takes a number from 0 to ${HIGHEST_PORT}, not ${JSON.stringify(port)}`,
  );
  stdout.line(await servePlayground(port === undefined ? undefined : Number(port)));
  stderr.line("The playground is at that address, for this machine only. Ctrl-C stops it.");
  return new Promise(() => {});
}
