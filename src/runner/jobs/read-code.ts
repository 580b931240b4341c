/** Code that a command reads to look at, not to rewrite. Each throws a StramodError. */
import { isDocumentPath, readDocument } from "../../documents/index.ts";
import { parseSnippet, parseSource, type SourceFile } from "../../javascript/index.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { jobFailureOf } from "../contract/job-failure.ts";
import { demand, StramodError } from "../contract/stramod-error.ts";
import { describeError } from "../contract/wording.ts";
import { decode } from "../files/encoding.ts";
import { virtualFile } from "../files/find.ts";
import { statOf } from "../files/paths.ts";
import { readBytes } from "../files/read.ts";
import { failedResult } from "./file-results.ts";

export function sourceOfSnippet(code: string): SourceFile {
  return explaining("<code>", code, () => parseSnippet(code));
}

function programsOf(path: string, text: string): SourceFile[] {
  return readDocument(path, text).programs.flatMap((code) => {
    try {
      return parseSource(path, code.text);
    } catch (error) {
      if (!(error instanceof SourceSyntaxError)) throw error;
      if (code.isExample) return [];
      throw new SourceSyntaxError(error.message, code.inDocument(error.offset ?? 0));
    }
  });
}

/** One for a source file, and for a document one for each of its programs. */
export function sourcesOfFile(name: string, contents?: Buffer): SourceFile[] {
  demand(contents !== undefined || statOf(name) !== undefined, `${name} does not exist`);
  demand(contents !== undefined || !statOf(name)?.isDirectory(), `${name} is a folder, not a file`);
  const { path } = virtualFile(name, {});
  const { text } = explaining(path, "", () => decode(contents ?? readBytes(name)));
  const sources = explaining(path, text, () =>
    isDocumentPath(path) ? programsOf(path, text) : [parseSource(path, text)],
  );
  if (sources.length > 0) return sources;
  throw new StramodError("source", `${path} holds no JavaScript or TypeScript that parses`);
}

function explaining<Value>(path: string, text: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    const { errors } = failedResult(path, text, jobFailureOf(error));
    throw new StramodError("source", describeError(path, errors[0]));
  }
}
