import { SourceError } from "../../javascript/text/errors.ts";
import type { FileError } from "./api-types.ts";
import { StramodError } from "./stramod-error.ts";
import { reasonOf } from "./wording.ts";

/** Ends the work on one file, which stays as it was. */
export class FileFailedError extends Error {
  constructor(
    readonly kind: FileError["kind"],
    message: string,
  ) {
    super(message);
  }
}

/** No file is to blame, and every other would fail alike: TypeScript is missing, say. */
export class RunEndedError extends Error {}

/** Why a job gave no answer, as data that can cross threads. */
export interface JobFailure {
  readonly kind: FileError["kind"];
  readonly message: string;
  readonly offset?: number;
  readonly endsRun?: true;
}

/** @throws StramodError if the failure is the run's */
export function demandRunGoesOn(failure: JobFailure | undefined): void {
  if (failure?.endsRun) throw new StramodError("usage", failure.message);
}

export function jobFailureOf(error: unknown): JobFailure {
  if (error instanceof RunEndedError)
    return { kind: "unsupported", message: error.message, endsRun: true };
  if (error instanceof FileFailedError) return { kind: error.kind, message: error.message };
  if (error instanceof SourceError) {
    return { kind: "syntax", message: error.message, offset: error.offset };
  }
  const reason = reasonOf(error);
  if (reason.includes("call stack size")) {
    return { kind: "too-deep", message: "the code is nested too deeply" };
  }
  if (/^Invalid (string|array) length|maximum size exceeded/.test(reason)) return OUT_OF_MEMORY;
  return { kind: "internal", message: `stramod itself failed; please report this: ${reason}` };
}

export const OUT_OF_MEMORY: JobFailure = {
  kind: "memory",
  message: "stopped for using too much memory; does a rule make a term grow without end?",
};

export function timedOut(seconds: number): JobFailure {
  return {
    kind: "timeout",
    message: `timed out after ${seconds} s; does a rule loop? If not, allow more with --timeout`,
  };
}
