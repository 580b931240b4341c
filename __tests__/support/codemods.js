/** Tests of the bundled codemods that take one line each. */
import { compileFile } from "../../src/index.ts";

export function argsIn(line) {
  return Object.fromEntries([...line.matchAll(/(\w+)=(\S*)/g)].map((match) => match.slice(1)));
}

const compiled = new Map();

export function codemodNamed(name) {
  if (!compiled.has(name)) compiled.set(name, compileFile(name));
  return compiled.get(name);
}

/** `command` is the name of a codemod, and any `key=value`. */
export function transformed(command, path, code) {
  const [name] = command.split(" ");
  return codemodNamed(name).transform(code, { path, args: argsIn(command) });
}

/** Rows of input and output. A row without an output must leave the input as it is. */
export function rewrites(command, path, rows) {
  test.each(rows.map(([input, output = input]) => [input, output]))(
    `${command} on %j`,
    (input, output) => {
      expect(transformed(command, path, input).code).toBe(output);
      expect(transformed(command, path, output).code).toBe(output);
    },
  );
}

/** Rows of an input and a text for each report that it must give, in order. */
export function reports(command, path, rows) {
  test.each(rows.map(([input, ...texts]) => [input, texts]))(
    `${command} reports on %j`,
    (input, texts) => {
      const messages = transformed(command, path, input).reports.map(({ message }) => message);
      expect(messages).toEqual(texts.map((text) => expect.stringContaining(text)));
    },
  );
}
