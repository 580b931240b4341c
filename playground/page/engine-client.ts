/** The page's end of the worker. A worker that takes too long is replaced, so no rule can hang the page. */
import type { Answer, FromWorker, Question, RequestKind, ToWorker } from "../protocol.ts";

/** Seconds for each kind of request, the most urgent first. */
const LIMITS: Readonly<Record<RequestKind, number>> = {
  check: 10,
  run: 3,
  infer: 10,
  step: 3,
  node: 3,
  explain: 3,
};
/** Seconds for a run that nobody waits for any more. It costs less to let it end than to start again. */
const LIMIT_IF_OUTDATED = 1;

const CANNOT_START =
  location.protocol === "file:"
    ? "a browser starts no worker from a file on the disk; serve this folder, as `stramod playground` does"
    : "the engine could not be started; check that the server is still running, and reload the page";

/** A request is `outdated` once a newer one of its kind is made, or its kind is cancelled. */
export type Reply<Kind extends RequestKind> =
  | { readonly status: "done"; readonly answer: Answer<Kind> }
  | { readonly status: "failed"; readonly reason: string }
  | { readonly status: "outdated" };

interface Job extends ToWorker {
  /** Only the first call counts. */
  settle(reply: Reply<RequestKind>): void;
}

function tooSlow(kind: RequestKind): string {
  const stopped = `stopped after ${LIMITS[kind]} seconds`;
  if (kind === "run")
    return `the rules were ${stopped}; does one of them loop? If not, use \`stramod apply\``;
  return `${kind === "infer" ? "the inference" : "the engine"} was ${stopped}`;
}

export class EngineClient {
  private worker: Worker | undefined;
  private isReady = false;
  private readonly waiting = new Map<RequestKind, Job>();
  private running: { job: Job; since: number; timer?: number } | undefined;

  constructor() {
    this.start();
  }

  ask<Kind extends RequestKind>(kind: Kind, question: Question<Kind>): Promise<Reply<Kind>> {
    this.cancel(kind);
    return new Promise((settle) => {
      this.waiting.set(kind, { kind, question, settle: settle as Job["settle"] });
      if (this.worker === undefined) this.start();
      this.sendNext();
    });
  }

  cancel(...kinds: RequestKind[]): void {
    for (const kind of kinds) {
      this.waiting.get(kind)?.settle({ status: "outdated" });
      this.waiting.delete(kind);
      if (this.running?.job.kind !== kind) continue;
      this.running.job.settle({ status: "outdated" });
      if (kind !== "check") this.allow(LIMIT_IF_OUTDATED);
    }
  }

  private start(): void {
    this.isReady = false;
    try {
      this.worker = new Worker("worker.js");
    } catch {
      return this.failAll();
    }
    this.worker.onerror = () => this.failAll();
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data === "ready") this.isReady = true;
      else if ("failure" in data) this.finish({ status: "failed", reason: data.failure });
      else this.finish({ status: "done", answer: data.answer as Answer<RequestKind> });
      this.sendNext();
    };
  }

  /** The next request starts another. */
  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
  }

  private failAll(): void {
    this.stop();
    const reply = { status: "failed", reason: CANNOT_START } as const;
    this.finish(reply);
    for (const job of this.waiting.values()) job.settle(reply);
    this.waiting.clear();
  }

  private finish(reply: Reply<RequestKind>): void {
    clearTimeout(this.running?.timer);
    this.running?.job.settle(reply);
    this.running = undefined;
  }

  private sendNext(): void {
    const kind = (Object.keys(LIMITS) as RequestKind[]).find((each) => this.waiting.has(each));
    if (!this.isReady || this.running !== undefined || kind === undefined) return;
    const job = this.waiting.get(kind)!;
    this.waiting.delete(kind);
    this.running = { job, since: performance.now() };
    this.allow(LIMITS[kind]);
    this.worker!.postMessage({ kind, question: job.question } satisfies ToWorker);
  }

  /** Gives the running job so many seconds in all. */
  private allow(seconds: number): void {
    const running = this.running!;
    const replaceWorker = (): void => {
      this.finish({ status: "failed", reason: tooSlow(running.job.kind) });
      this.stop();
      this.start();
    };
    clearTimeout(running.timer);
    running.timer = setTimeout(replaceWorker, running.since + seconds * 1000 - performance.now());
  }
}
