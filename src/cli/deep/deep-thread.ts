/** Runs a command's work on a thread whose stack is deep enough. That thread prints by itself. */
import { GIGABYTE, isOutOfMemory, startThread, watch } from "../../runner/threads/thread.ts";
import type { Arguments } from "../arguments/flags.ts";
import { ruleOptions } from "../arguments/options.ts";
import type { Request } from "./command-worker.ts";

const MAX_MEMORY = 4 * GIGABYTE;
const TOO_MUCH_MEMORY = "stopped for using too much memory; does a term grow without end?";

export class DeepThread {
  private readonly worker = startThread("commandWorker", "large");
  private cancel: ((reason: string) => void) | undefined;

  /** `seconds` is the time that each request may take; 0 for no limit. */
  constructor(private readonly seconds = 0) {}

  /** Gives the exit code. After a rejection the thread is gone. */
  call(request: Request): Promise<number> {
    const { worker, seconds } = this;
    let unwatch: () => void;
    return new Promise<number>((resolve, reject) => {
      const cancel = (reason: string): void => {
        this.close();
        reject(new Error(reason));
      };
      this.cancel = cancel;
      unwatch = watch({ seconds, bytes: MAX_MEMORY }, (excess) =>
        cancel(excess === "time" ? `timed out after ${seconds} s` : TOO_MUCH_MEMORY),
      );
      worker.once("message", resolve);
      worker.once("error", (error) =>
        cancel(isOutOfMemory(error) ? TOO_MUCH_MEMORY : error.message),
      );
      worker.postMessage(request);
    }).finally(() => {
      unwatch();
      this.cancel = undefined;
      worker.removeAllListeners("error");
    });
  }

  /** Ends the request that is running. False if there is none. */
  interrupt(): boolean {
    this.cancel?.("interrupted");
    return this.cancel !== undefined;
  }

  close(): void {
    void this.worker.terminate();
  }
}

export function runInThread(name: "eval" | "parse" | "run", args: Arguments): Promise<number> {
  const thread = new DeepThread(ruleOptions(args.flags).timeout);
  return thread.call({ name, args }).finally(() => thread.close());
}
