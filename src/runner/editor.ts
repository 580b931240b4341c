/** All that the language server needs: answers from an index, and tasks for another process. */
export * from "./editing/index.ts";
export { TaskProcess } from "./editor-process.ts";
export { serveTasks, type TaskInput } from "./editor-tasks.ts";
