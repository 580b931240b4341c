/** The rules for an edit that was made by hand. */
import { inferRules } from "../../src/engine/index.ts";
import { LineIndex, parseSource, SourceError } from "../../src/javascript/index.ts";
import type { Inferred, Message, Question } from "../protocol.ts";
import { objectionToPath } from "./limits.ts";

function syntaxErrorIn(what: string, path: string, text: string): Message | undefined {
  try {
    return void parseSource(path, text);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { line } = new LineIndex(text).positionAt(error.offset ?? 0);
    return { kind: "error", text: `the ${what} does not parse, at line ${line}: ${error.message}` };
  }
}

export function inferFromEdit({ path, code, edited }: Question<"infer">): Inferred {
  const objection =
    objectionToPath(path) ??
    syntaxErrorIn("code", path, code) ??
    syntaxErrorIn("result", path, edited);
  if (objection !== undefined) return { messages: [objection] };
  const { rules, unexplained } = inferRules([{ path, before: code, after: edited }]);
  const messages = unexplained.map(({ message, start, end }): Message => ({
    kind: "warning",
    text: message,
    place: { editor: "code", start, end },
  }));
  if (rules !== "") return { rules, messages };
  const same = "the result is the same as the code, layout and comments aside";
  return { messages: messages.length > 0 ? messages : [{ kind: "warning", text: same }] };
}
