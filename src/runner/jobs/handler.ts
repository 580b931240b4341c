import type { Result } from "../../stratego/runtime/strategy.ts";
import type { Term } from "../../terms/term.ts";
import type { JobFailure } from "../contract/job-failure.ts";

/** An external, or a strategy that was passed to one. The strategies come before the other terms. */
export type Callee = (subject: Term, ...args: (Term | Callee)[]) => Result;

/** By name. Functions cannot be sent to a thread, so they stay with the caller. */
export type Callees = Readonly<Record<string, Callee>>;

export type StreamName = "stdout" | "stderr";

/** All that a job sees of whoever asked for it, on whichever thread it runs. */
export interface Caller {
  /** Does not wait for the text to be taken. */
  print(stream: StreamName, text: string): void;
  /** Stands for the caller's function of this name. A call waits for its answer. */
  callee(name: string): Callee;
  /** For long work that no file is to blame for: the status is shown, and the job's limits start anew after it. */
  readonly whileBusy: <Value>(status: string, work: () => Value) => Value;
}

/** Does one job. Its input and its output are plain data, so that they can cross threads. */
export type JobHandler<Input, Output> = (input: Input, caller: Caller) => Output;

/** How a job ended. `log` is what it printed, unless that was passed on as it came. */
export type Answer<Output> = { readonly log: string } & (
  | { readonly output: Output; readonly failure?: undefined }
  | { readonly output?: undefined; readonly failure: JobFailure }
);
