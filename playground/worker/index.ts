/**
 * The engine's side of the playground, and the entry of `worker.js`. Each request holds all that it is
 * about, so the page may replace the worker at any time. The last rules and the last run are kept.
 *
 * - `rule-file`: compiles the rules, with the catalogue to import from
 * - `run`, `steps`: the code through the rules, and each rule that fired
 * - `nodes`: the term at a place
 * - `inference`: the rules for an edit
 */
import { jobFailureOf } from "../../src/runner/contract/job-failure.ts";
import type { FromWorker, Requests, ToWorker } from "../protocol.ts";
import { inferFromEdit } from "./inference.ts";
import { nodeAt } from "./nodes.ts";
import { compiledFor } from "./rule-file.ts";
import { explainLine, runOf } from "./run.ts";

/** Declared here, since the types of the DOM would be visible in all of `src` too. */
declare const self: {
  onmessage(event: { data: ToWorker }): void;
  postMessage(message: FromWorker): void;
};

const HANDLERS: Requests = {
  check: (input) => compiledFor(input).checked,
  run: (input) => runOf(input).ran,
  infer: inferFromEdit,
  step: ({ index, ...input }) => runOf(input).steps.at(index),
  node: nodeAt,
  explain: ({ line, ...input }) => explainLine(input, line),
};

self.onmessage = ({ data: { kind, question } }) => {
  try {
    self.postMessage({ answer: HANDLERS[kind](question as never) });
  } catch (error) {
    self.postMessage({ failure: jobFailureOf(error).message });
  }
};
self.postMessage("ready");
