/**
 * What the executor and a thread say to each other. Each job goes out as a `JobMessage` on the
 * worker's own port, where several may queue. All else goes over a `Connection`, on which either
 * side can wait without its event loop.
 */
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { JobFailure } from "../contract/job-failure.ts";
import type { Callees, JobHandler, StreamName } from "../jobs/handler.ts";
import type { JobSetup } from "../jobs/index.ts";
import type { JobLimits } from "./limits.ts";
import type { PackedTerms } from "./term-channel.ts";

export interface Job<Input = unknown, Output = unknown> {
  /** A thread prepares each such object once, and that does not count against `limits.seconds`. */
  readonly setup: JobSetup;
  readonly input: Input;
  readonly limits: JobLimits;
  /** The length of the text that it works on, by which jobs are shared out. */
  readonly size?: number;
  readonly callees?: Callees;
  /** Takes what the job prints as it comes. Without it, that becomes the answer's `log`. */
  onPrint?(stream: StreamName, text: string): void;
  /** Told what long work it is busy with, and `undefined` when that is over. */
  onStatus?(status: string | undefined): void;
  /** If the job may be run on the calling thread. */
  readonly local?: LocalHandler<Input, Output>;
}

/** A thread has no use for `local`, nor for the types of the input and the output. */
export type AnyJob = Omit<Job, "local">;

export interface LocalHandler<Input, Output> {
  /** Gives the handler that a thread would make of the setup. */
  get(): JobHandler<Input, Output>;
  /** It was interrupted, which skips `finally` blocks, so it must not be used again. */
  discard(): void;
  /** The kind of failure that an output tells of, if any. */
  failureIn(output: Output): JobFailure["kind"] | undefined;
}

export interface JobMessage {
  /** Under which the thread keeps the setup's handler. */
  readonly slot: number;
  /** Unless the thread has it already. */
  readonly setup?: JobSetup;
  /** Without it, the setup is only prepared. */
  readonly input: unknown;
}

/** From the thread, about the first of its jobs. */
export type JobEvent =
  | { readonly prepared: true }
  | { readonly status: string | undefined }
  | { readonly print: string; readonly stream: StreamName }
  | { readonly output: unknown }
  | { readonly failure: JobFailure };

/** In either direction, since an external may call a strategy, and that an external. */
export type CallMessage =
  | { readonly call: string; readonly strategies: string[]; readonly terms: PackedTerms }
  /** No term is failure. */
  | { readonly returned: PackedTerms }
  | { readonly thrown: string; readonly overflowed: boolean; readonly isYours: boolean };

export interface ConnectionEnd {
  readonly port: MessagePort;
  /** Shared. Each side sleeps on its own count of messages. */
  readonly counts: Int32Array;
  readonly side: 0 | 1;
}

export class Connection {
  constructor(private readonly end: ConnectionEnd) {}

  send(message: JobEvent | CallMessage): void {
    this.end.port.postMessage(message);
    this.wake();
  }

  /** Without a message, it only shows that this side is alive. */
  wake(): void {
    const { counts, side } = this.end;
    Atomics.add(counts, 1 - side, 1);
    Atomics.notify(counts, 1 - side);
  }

  get hasHeard(): boolean {
    return Atomics.load(this.end.counts, this.end.side) !== 0;
  }

  /** The next message; or, if there is none, nothing, once one has come or the time is up. */
  receive(milliseconds: number): JobEvent | CallMessage | undefined {
    const { port, counts, side } = this.end;
    const count = Atomics.load(counts, side);
    const received = receiveMessageOnPort(port);
    if (received === undefined) Atomics.wait(counts, side, count, milliseconds);
    return received?.message;
  }
}
