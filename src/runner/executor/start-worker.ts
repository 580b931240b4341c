/** Starts `dist/worker.cjs`, perhaps before there is a job for it. */
import { existsSync } from "node:fs";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { installedPath } from "../files/installation.ts";
import { type HeapSize, resourceLimitsFor } from "./limits.ts";
import { Connection, type ConnectionEnd } from "./protocol.ts";

interface StartedWorker {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly connection: Connection;
}

let early: StartedWorker | undefined;

/** Not if stramod has been bundled into another program, away from its own files. */
export function canStartThreads(): boolean {
  return existsSync(installedPath("dist", "worker.cjs"));
}

function start(heap: HeapSize): StartedWorker {
  const { port1, port2 } = new MessageChannel();
  const counts = new Int32Array(new SharedArrayBuffer(8));
  const connection = new Connection({ port: port1, counts, side: 0 });
  const worker = new Worker(installedPath("dist", "worker.cjs"), {
    workerData: { port: port2, counts, side: 1 } satisfies ConnectionEnd,
    transferList: [port2],
    // The caller's own loaders and hooks are not meant for this thread.
    execArgv: [],
    // Piping these to the process's streams takes longer to set up than a small file takes to rewrite.
    stdout: true,
    stderr: true,
    resourceLimits: resourceLimitsFor(heap),
  });
  worker.unref();
  return { worker, port: port1, connection };
}

/** Lets the first thread load while the calling one does. */
export function startThreadEarly(): void {
  if (early !== undefined || !canStartThreads()) return;
  early = start("usual");
  // The next one will fail in the same way, when there is a job to tell of it.
  early.worker.once("error", () => (early = undefined));
}

export function hasEarlyThread(): boolean {
  return early !== undefined;
}

export function workerFor(heap: HeapSize): StartedWorker {
  const waiting = early;
  early = undefined;
  if (waiting !== undefined && heap === "usual") return waiting;
  void waiting?.worker.terminate();
  return start(heap);
}
