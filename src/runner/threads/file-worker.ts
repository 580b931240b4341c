import { parentPort } from "node:worker_threads";
import { compileRecipe, performTask, type Recipe, type Task, type TaskOutcome } from "../task.ts";

export type WorkerMessage = "ready" | { log: string } | { outcome: TaskOutcome };

/** Takes a recipe, then tasks, which it answers in order. */
export function serveFiles(): void {
  const port = parentPort!;
  const send = (message: WorkerMessage): void => port.postMessage(message);
  port.once("message", (recipe: Recipe) => {
    const processor = compileRecipe(recipe);
    send("ready");
    port.on("message", (task: Task) => {
      // The log goes out as it is written: it is wanted most when the task never ends.
      send({ outcome: performTask(processor, task, (log) => send({ log })) });
    });
  });
}
