import { readFileSync } from "node:fs";
import { loadProgram, RuntimeError, Session, StaticError } from "../../src/stratego/index.ts";
import { parseTerm, printTerm } from "../../src/terms/aterm.ts";

/** A world without files, that keeps what is written in `output`. */
export function quietWorld() {
  const output = { stdout: "", stderr: "" };
  return { output, programName: "test", write: (stream, text) => (output[stream] += text) };
}

/** Loads `moduleText` as `main.str`. `files` maps the paths of other files to their text. */
export function load(moduleText, { files = {}, ...options } = {}) {
  const all = { "main.str": moduleText, ...files };
  const list = (directory) => {
    const prefix = directory === "." ? "" : `${directory}/`;
    const below = Object.keys(all).filter((path) => path.startsWith(prefix));
    const names = below.map((path) => path.slice(prefix.length));
    return names.length === 0 ? undefined : names.filter((name) => !name.includes("/"));
  };
  const main = { path: "main.str", text: moduleText };
  return loadProgram({ main, files: { read: (path) => all[path], list }, ...options });
}

/**
 * Applies a strategy to a term. Gives canonical text, or null on failure.
 * `options` are those of `load`, and `world`.
 * @throws StaticError, RuntimeError
 */
export function evaluate(strategy, termText = "()", moduleText = "", options = {}) {
  const { world = quietWorld(), ...loading } = options;
  const run = load(moduleText, loading).compile({
    expression: { path: "strategy", text: strategy },
  });
  const result = run(new Session(world, loading.host?.factory), parseTerm(termText));
  return result === null ? null : printTerm(result);
}

/** Declares a test for each case in a file of `__tests__/cases`. */
export function runCases(jsonName) {
  const file = new URL(`../cases/${jsonName.replace(/\.json$/, "")}.json`, import.meta.url);
  const errors = { static: StaticError, runtime: RuntimeError };
  for (const { name, strategy, term, module, result, error } of JSON.parse(readFileSync(file))) {
    test(name, () => {
      const run = () => evaluate(strategy, term, module);
      if (error) expect(run).toThrow(errors[error]);
      else expect(run()).toBe(result ?? null);
    });
  }
}
