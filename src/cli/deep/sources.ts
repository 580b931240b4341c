/** Code that a command reads to look at, not to rewrite. Each throws a StramodError. */
import { parseSnippet, parseSource, type SourceFile } from "../../javascript/index.ts";
import { decode } from "../../runner/files/encoding.ts";
import { virtualFile } from "../../runner/files/find.ts";
import { statOf } from "../../runner/files/paths.ts";
import { readBytes } from "../../runner/files/read.ts";
import { demand } from "../../runner/options.ts";
import { describeError, resultOf } from "../../runner/results.ts";
import { StramodError } from "../../runner/stramod-error.ts";
import { stopFor, stopped } from "../../runner/task.ts";

export function sourceOfSnippet(code: string): SourceFile {
  return explaining("<code>", code, () => parseSnippet(code));
}

export function sourceOfFile(name: string, contents?: Buffer): SourceFile {
  demand(contents !== undefined || statOf(name) !== undefined, `${name} does not exist`);
  demand(contents !== undefined || !statOf(name)?.isDirectory(), `${name} is a folder, not a file`);
  const { path } = virtualFile(name, {});
  const { text } = explaining(path, "", () => decode(contents ?? readBytes(name)));
  return explaining(path, text, () => parseSource(path, text));
}

function explaining<Value>(path: string, text: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    const { errors } = resultOf(path, text, { outcome: stopped(stopFor(error)), log: "" });
    throw new StramodError("source", describeError(path, errors[0]));
  }
}
