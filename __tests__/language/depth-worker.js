/** Evaluates strategies on a stack as large as the CLI's. */
import { parentPort } from "node:worker_threads";
import { register } from "tsx/esm/api";

register();
const { evaluate } = await import("../support/stratego.js");

parentPort.on("message", ({ strategy, module }) => {
  try {
    parentPort.postMessage(evaluate(strategy, "()", module));
  } catch (error) {
    parentPort.postMessage(`${error.constructor.name}: ${error.message}`);
  }
});
