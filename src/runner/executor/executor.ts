import { type JobFailure, jobFailureOf } from "../contract/job-failure.ts";
import type { Answer } from "../jobs/handler.ts";
import type { JobSetup } from "../jobs/index.ts";
import { runOnCallingThread } from "./calling-thread.ts";
import { BYTES_PER_THREAD, fileLimits, needsLargeHeap, TRIAL_SECONDS } from "./limits.ts";
import type { AnyJob, Job } from "./protocol.ts";
import { canStartThreads, hasEarlyThread } from "./start-worker.ts";
import { type QueuedJob, Thread } from "./thread.ts";

/** Jobs are sent ahead up to this much text, so that a thread never waits for the main one. */
const SENT_AHEAD_LENGTH = 200_000;

/** The failure of a job that was cancelled. Compare with `===`. */
export const CANCELLED: JobFailure = { kind: "internal", message: "it was cancelled" };

/**
 * Threads start as they are needed, and stay for later jobs, with the rules that they have compiled.
 * One that passes a limit, or whose job is cancelled, is replaced. An idle one does not keep the
 * process alive. No method throws or rejects: a failure is an answer.
 */
export class Executor {
  private readonly threads = new Set<Thread>();
  private waiting: QueuedJob[] = [];
  /** For `runSync`, which cannot wait for other jobs to get out of the way. */
  private spare: Thread | undefined;
  private size = 1;
  /** Memory is short, so one thread with a large heap does all the rest. */
  private alone = false;
  private trialsPay = true;

  allowThreads(count: number): void {
    if (!this.alone) this.size = Math.max(this.size, count);
  }

  /** Lets a thread that was started early compile rules while the caller still looks for files. */
  prepare(setup: JobSetup): void {
    if (hasEarlyThread()) void this.run({ setup, input: undefined, limits: fileLimits(0) });
  }

  /**
   * With `trial`, a small job is saved the start of a thread: it is tried on the calling one, and
   * handed over if it takes long or fails, since it may have failed only for want of stack.
   */
  run<Input, Output>(job: Job<Input, Output>, { trial = false } = {}): Promise<Answer<Output>> {
    if (trial && this.trialsPay && job.local !== undefined) {
      const seconds = Math.min(job.limits.seconds || Infinity, TRIAL_SECONDS);
      const answer = runOnCallingThread(job, job.local, seconds);
      const kind = failureKindOf(job, answer);
      if (kind === undefined || kind === "syntax") return Promise.resolve(answer);
      if (kind === "timeout") this.trialsPay = false;
    }
    return new Promise((resolve) => {
      this.waiting.push({ job, finish: (answer) => resolve(answer as Answer<Output>) });
      if (needsLargeHeap(job.limits) && !this.alone) this.goOnAlone();
      else this.dispatch();
    });
  }

  /** Starts on the calling thread if the job can, and waits for a thread if that stack is too small. */
  runSync<Input, Output>(job: Job<Input, Output>): Answer<Output> {
    if (job.local !== undefined) {
      const answer = runOnCallingThread(job, job.local, job.limits.seconds);
      if (failureKindOf(job, answer) !== "too-deep" || !canStartThreads()) return answer;
    }
    try {
      const thread = this.spare?.isAlive ? this.spare : new Thread("large");
      // An external may call `transform` in its turn, which then needs another thread.
      this.spare = undefined;
      const answer = thread.runSync(job) as Answer<Output>;
      this.keepSpare(thread);
      return answer;
    } catch (error) {
      return { failure: jobFailureOf(error), log: "" };
    }
  }

  /** Answers these jobs, or else all, with `CANCELLED`. The others go on. False if none was open. */
  cancel(jobs?: readonly AnyJob[]): boolean {
    const chosen = jobs && new Set(jobs);
    const isChosen = ({ job }: QueuedJob): boolean => chosen?.has(job) ?? true;
    for (const thread of this.threads) if (thread.jobs.some(isChosen)) this.retire(thread);
    const cancelled = this.waiting.filter(isChosen);
    this.waiting = this.waiting.filter((queued) => !isChosen(queued));
    for (const { finish } of cancelled) finish({ failure: CANCELLED, log: "" });
    this.dispatch();
    return cancelled.length > 0;
  }

  /** Cancels all jobs and ends all threads. A later job starts a new one. */
  close(): void {
    this.cancel();
    for (const thread of this.threads) this.retire(thread);
    this.keepSpare(undefined);
  }

  private keepSpare(thread: Thread | undefined): void {
    this.spare?.end();
    this.spare = thread;
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      let thread = [...this.threads].sort((a, b) => backlogOf(a) - backlogOf(b)).at(0);
      if (thread === undefined || (thread.jobs.length > 0 && this.threads.size < this.size)) {
        try {
          thread = this.open();
        } catch (error) {
          this.waiting.shift()!.finish({ failure: jobFailureOf(error), log: "" });
          continue;
        }
      }
      if (thread.jobs.length > 1 && backlogOf(thread) > SENT_AHEAD_LENGTH) return;
      thread.send(this.waiting.shift()!);
    }
  }

  private open(): Thread {
    const thread: Thread = new Thread(this.alone ? "large" : "usual", {
      onChange: (undone) => {
        if (!thread.isAlive) this.threads.delete(thread);
        if (undone.length > 0) this.waiting = [...undone, ...this.waiting];
        this.dispatch();
      },
      roomForOthers: () => (this.size - 1) * BYTES_PER_THREAD,
      // Memory is measured for the whole process, so only a job that runs alone can be blamed.
      isToBlame: () => {
        if (this.threads.size === 1) return true;
        this.goOnAlone();
        return false;
      },
    });
    this.threads.add(thread);
    return thread;
  }

  private goOnAlone(): void {
    this.alone = true;
    this.size = 1;
    for (const thread of this.threads) this.retire(thread);
    this.dispatch();
  }

  private retire(thread: Thread): void {
    this.threads.delete(thread);
    this.waiting = [...thread.end(), ...this.waiting];
  }
}

function failureKindOf<Input, Output>(
  { local }: Job<Input, Output>,
  answer: Answer<Output>,
): JobFailure["kind"] | undefined {
  return answer.failure === undefined ? local?.failureIn(answer.output) : answer.failure.kind;
}

function backlogOf(thread: Thread): number {
  return thread.jobs.reduce((sum, { job }) => sum + (job.size ?? 0), 0);
}
