/** The executor's end of one thread. */
import type { MessagePort, Worker } from "node:worker_threads";
import {
  FileFailedError,
  type JobFailure,
  jobFailureOf,
  OUT_OF_MEMORY,
  timedOut,
} from "../contract/job-failure.ts";
import { reasonOf } from "../contract/wording.ts";
import type { Answer } from "../jobs/handler.ts";
import type { JobSetup } from "../jobs/index.ts";
import { RemoteCalls } from "./calls.ts";
import { withinSeconds } from "./interrupt.ts";
import {
  type Excess,
  type HeapSize,
  limitTest,
  SILENT_SECONDS,
  START_SECONDS,
  WATCH_INTERVAL,
} from "./limits.ts";
import {
  type AnyJob,
  type CallMessage,
  type Connection,
  type JobEvent,
  type JobMessage,
} from "./protocol.ts";
import { canStartThreads, workerFor } from "./start-worker.ts";

/** How many setups a thread keeps. An editor compiles new rules with every keystroke. */
const SLOTS = 64;

/** A job, and the way to answer it. */
export interface QueuedJob {
  readonly job: AnyJob;
  finish(answer: Answer<unknown>): void;
}

interface SentJob extends QueuedJob {
  isPrepared: boolean;
  log: string;
  calls?: RemoteCalls;
}

export interface ThreadListener {
  /** It has answered a job, or has ended and left these undone. */
  onChange(undone: readonly QueuedJob[]): void;
  /** Whether its job is to blame for the growth of the process. If not, the listener deals with it. */
  isToBlame(): boolean;
  /** By how many bytes the other threads may grow the process. */
  roomForOthers(): number;
}

export class Thread {
  isAlive = true;
  /** It is working on the first. */
  private readonly sent: SentJob[] = [];
  private readonly setups: JobSetup[] = [];
  private setupCount = 0;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly connection: Connection;
  private readonly startedAt = Date.now();
  private checkedAt = 0;
  private excess: (() => Excess | undefined) | undefined;
  /** Runs while there is a job, and is all that keeps the process alive. */
  private timer: NodeJS.Timeout | undefined;

  /** @throws FileFailedError */
  constructor(
    heap: HeapSize,
    private readonly listener?: ThreadListener,
  ) {
    if (!canStartThreads()) {
      const advice = "in a bundler, mark the package `stramod` as external";
      throw new FileFailedError(
        "internal",
        `stramod cannot find the code for its threads; ${advice}`,
      );
    }
    ({ worker: this.worker, port: this.port, connection: this.connection } = workerFor(heap));
    this.worker.on("error", (error) => this.crashed(error));
    this.port.on("message", (message) => this.handle(message)).unref();
  }

  get jobs(): readonly QueuedJob[] {
    return this.sent;
  }

  send({ job, finish }: QueuedJob): void {
    let slot = this.setups.indexOf(job.setup);
    const isPrepared = slot >= 0;
    if (!isPrepared) this.setups[(slot = this.setupCount++ % SLOTS)] = job.setup;
    const message: JobMessage = {
      slot,
      setup: isPrepared ? undefined : job.setup,
      input: job.input,
    };
    this.worker.postMessage(message);
    if (this.sent.push({ job, finish, isPrepared, log: "" }) === 1) this.watchFirst();
  }

  /** Runs a job on this thread, which has no other, without the event loop. */
  runSync(job: AnyJob): Answer<unknown> {
    let answer: Answer<unknown> | undefined;
    this.send({ job, finish: (given) => (answer = given) });
    const { seconds, hasCompiler } = job.limits;
    const patience = hasCompiler ? 0 : seconds && seconds + START_SECONDS;
    const wait = (): void => {
      while (answer === undefined) {
        const message = this.poll();
        if (message !== undefined) this.handle(message);
      }
    };
    try {
      // Polling alone would not end an external such as `() => { for (;;); }`.
      withinSeconds(patience, wait, () => this.fail(timedOut(seconds)));
    } catch (error) {
      this.fail(jobFailureOf(error));
    }
    return answer ?? { failure: timedOut(seconds), log: "" };
  }

  /** Stops it, whatever it is doing, and gives the jobs that it has not answered. */
  end(): QueuedJob[] {
    this.isAlive = false;
    clearInterval(this.timer);
    this.port.close();
    void this.worker.terminate();
    return this.sent.splice(0);
  }

  private handle(message: JobEvent | CallMessage): void {
    const first = this.sent.at(0);
    if (first === undefined) return;
    if ("print" in message) {
      if (first.job.onPrint === undefined) first.log += message.print;
      else first.job.onPrint(message.stream, message.print);
    } else if ("prepared" in message) {
      first.isPrepared = true;
      this.watchFirst();
    } else if ("status" in message) {
      first.job.onStatus?.(message.status);
      if (message.status === undefined) this.watchFirst();
      else this.excess = undefined;
    } else if ("call" in message) {
      first.calls ??= new RemoteCalls(this.connection, () => this.nextCall(), first.job.callees);
      first.calls.serve(message);
    } else if ("output" in message || "failure" in message) {
      this.sent.shift();
      first.finish({ ...message, log: first.log });
      this.watchFirst();
      this.listener?.onChange([]);
    }
  }

  /** For an external that has called a strategy, and waits for its result. */
  private nextCall(): CallMessage {
    while (this.isAlive) {
      const message = this.poll();
      if (message === undefined) continue;
      if ("call" in message || "returned" in message || "thrown" in message) return message;
      this.handle(message);
    }
    throw new Error("the rules were stopped");
  }

  private poll(): JobEvent | CallMessage | undefined {
    if (Date.now() - this.checkedAt >= WATCH_INTERVAL) this.enforceLimits();
    return this.isAlive ? this.connection.receive(WATCH_INTERVAL) : undefined;
  }

  private watchFirst(): void {
    const first = this.sent.at(0);
    if (first === undefined) {
      clearInterval(this.timer);
      this.timer = this.excess = undefined;
      return;
    }
    const { job } = first;
    const limits = {
      ...job.limits,
      bytes: job.limits.bytes + (this.listener?.roomForOthers() ?? 0),
    };
    this.excess = limitTest(first.isPrepared ? limits : { ...limits, seconds: 0 });
    // If this thread was busy, the answer may be waiting already; messages come before immediates.
    this.timer ??= setInterval(() => setImmediate(() => this.enforceLimits()), WATCH_INTERVAL);
  }

  private enforceLimits(): void {
    if (this.sent.length === 0) return;
    this.checkedAt = Date.now();
    const excess = this.excess?.();
    if (excess === "time") this.fail(timedOut(this.sent[0].job.limits.seconds));
    else if (excess === "memory" && (this.listener?.isToBlame() ?? true)) this.fail(OUT_OF_MEMORY);
    else if (!this.connection.hasHeard && this.checkedAt - this.startedAt > SILENT_SECONDS * 1000) {
      this.fail({ kind: "internal", message: "a worker thread did not start" });
    }
  }

  private crashed(error: NodeJS.ErrnoException): void {
    // Answers that it sent before are for earlier jobs than the one that is to blame.
    for (let message; this.isAlive && (message = this.connection.receive(0));) this.handle(message);
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") this.fail(OUT_OF_MEMORY);
    else this.fail({ kind: "internal", message: `a worker thread failed: ${reasonOf(error)}` });
  }

  /** Ends the thread, and with it the job that it is working on. */
  private fail(failure: JobFailure): void {
    const first = this.sent.at(0);
    const undone = this.end().slice(1);
    first?.finish({ failure, log: first.log });
    this.listener?.onChange(undone);
  }
}
