/** The entry of `dist/worker.cjs`, which every thread runs. It answers jobs in order. */
import { parentPort, workerData } from "node:worker_threads";
import { jobFailureOf } from "../contract/job-failure.ts";
import type { Caller, JobHandler } from "../jobs/handler.ts";
import { handlerFor } from "../jobs/index.ts";
import { RemoteCalls } from "./calls.ts";
import { type CallMessage, Connection, type JobMessage } from "./protocol.ts";

const connection = new Connection(workerData);
const handlers: JobHandler<never, unknown>[] = [];
/** Those of the job that is running. */
let calls: RemoteCalls | undefined;

function nextMessage(): CallMessage {
  for (;;) {
    const message = connection.receive(Infinity);
    if (message !== undefined) return message as CallMessage;
  }
}

/** What the job is busy with, outermost first. */
const statuses: string[] = [];

const caller: Caller = {
  whileBusy(status, work) {
    statuses.push(status);
    connection.send({ status: statuses[0] });
    try {
      return work();
    } finally {
      statuses.pop();
      connection.send({ status: statuses.at(0) });
    }
  },
  print: (stream, text) => connection.send({ print: text, stream }),
  callee:
    (name) =>
    (...args) =>
      (calls ??= new RemoteCalls(connection, nextMessage)).remote(name)(...args),
};

function runJob({ slot, setup, input }: JobMessage): void {
  try {
    if (setup !== undefined) {
      handlers[slot] = prepared(() => handlerFor(setup, caller));
      connection.send({ prepared: true });
    }
    connection.send({
      output: input === undefined ? null : handlers[slot](input as never, caller),
    });
  } catch (error) {
    connection.send({ failure: jobFailureOf(error) });
  } finally {
    calls = undefined;
  }
}

/** If the setup fails, so does each job that needs it, and for the same reason. */
function prepared(prepare: () => JobHandler<never, unknown>): JobHandler<never, unknown> {
  try {
    return prepare();
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

parentPort!.on("message", runJob);
connection.wake();
// For whoever listens to the process's `worker` event, as the command line does to tune V8.
parentPort!.postMessage("loaded");
