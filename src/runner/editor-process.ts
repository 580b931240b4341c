import { type ChildProcess, spawn } from "node:child_process";
import { StramodError } from "./contract/stramod-error.ts";
import { installedPath } from "./files/installation.ts";
import type { TaskReply, Tasks } from "./editor-tasks.ts";

/** A check makes much garbage, and with the usual young generation spends a fifth of its time on that. */
const HEAP = ["--max-old-space-size=2000", "--max-semi-space-size=64"];

/**
 * Runs tasks, one after another, in a process that starts when it is needed. A thread would not do:
 * V8 ends the whole process if one large allocation fails.
 */
export class TaskProcess {
  private child: ChildProcess | undefined;
  private last: Promise<unknown> = Promise.resolve();

  /** `cwd` is the folder that paths in rules and messages start from. */
  constructor(private readonly cwd: string | undefined) {}

  /** Rejects with a StramodError if the task fails, ends its process, or is aborted. */
  run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const result = this.last.then(async () => {
      const reply = signal?.aborted
        ? { reason: "it was cancelled" }
        : await this.ask({ name, input }, signal);
      if ("reason" in reply) throw new StramodError("rules", reply.reason);
      return reply.output as never;
    });
    this.last = result.catch(() => {});
    return result;
  }

  /** Ahead of the first task, so that it need not wait for the start. */
  start(): ChildProcess {
    if (this.child !== undefined) return this.child;
    const words = [
      "-e",
      "require(process.argv[1]).serveTasks()",
      installedPath("dist", "server.cjs"),
    ];
    const child = spawn(process.execPath, [...HEAP, ...words], {
      cwd: this.cwd,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      windowsHide: true,
    });
    const forget = (): void => {
      if (this.child === child) this.child = undefined;
    };
    return (this.child = child.on("error", forget).on("exit", forget));
  }

  /** A later task starts another process. */
  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private ask(task: object, signal: AbortSignal | undefined): Promise<TaskReply> {
    const child = this.start();
    return new Promise((resolve) => {
      const abort = (): void => this.stop();
      const finish = (reply: TaskReply): void => {
        signal?.removeEventListener("abort", abort);
        child.off("message", finish).off("exit", ended).off("error", failed);
        resolve(reply);
      };
      const ended = (): void =>
        finish({
          reason: signal?.aborted
            ? "it was cancelled"
            : "the process that did the work ended, most likely for want of memory",
        });
      const failed = ({ message }: Error): void => finish({ reason: message });
      signal?.addEventListener("abort", abort);
      child.on("message", finish).on("exit", ended).on("error", failed).send(task);
    });
  }
}
