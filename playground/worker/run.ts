/** The code through the rules. One pass gives the result, the marks and the steps. */
import type { Failure } from "../../src/engine/index.ts";
import { applyEdits, type Edit } from "../../src/javascript/index.ts";
import type { Note } from "../../src/rules/index.ts";
import type { Input, Message, Ran, Span } from "../protocol.ts";
import { keepingLast } from "./last-result.ts";
import {
  isForWantOfProject,
  limitsBehind,
  needOf,
  objectionToPath,
  WITHOUT_PROJECT,
} from "./limits.ts";
import { compiledFor } from "./rule-file.ts";
import { Steps, touches } from "./steps.ts";

const MOST_PRINTED = 20_000;

function messageOfNote({ kind, message, start, end }: Note): Message[] {
  if (kind === "trace" || kind === "explanation") return [];
  return [{ kind, text: message, place: { editor: "code", start, end } }];
}

function messageOfFailure({ message: text, offset }: Failure): Message {
  if (offset === undefined) return { kind: "error", text };
  return { kind: "error", text, place: { editor: "code", start: offset, end: offset } };
}

function missingArguments(input: Input): Message[] {
  return (compiledFor(input).checked.parameters ?? [])
    .filter(({ key, required }) => required && !Object.hasOwn(input.args, key))
    .map(({ key, description }) => ({
      kind: "error",
      text: `give the argument \`${key}\`, below the rules. ${description}`.trimEnd(),
    }));
}

/** Where named rules fired, and what was changed in another way, as by a congruence. Each once. */
function matchesOf(sites: readonly Span[], edits: readonly Edit[], code: string): Span[] {
  const isElsewhere = (edit: Edit): boolean =>
    /\S/.test(code.slice(edit.start, edit.end)) && !sites.some((site) => touches(site, edit));
  const all = [...sites, ...edits.filter(isElsewhere)].filter(({ start, end }) => start < end);
  return [...new Map(all.map(({ start, end }) => [`${start} ${end}`, { start, end }])).values()];
}

function run(input: Input): { ran: Ran; steps: Steps } {
  const { path, code, args } = input;
  const { main, processor } = compiledFor(input);
  const steps = new Steps(main);
  const failed = (messages: Message[], isUnparsed = false): { ran: Ran; steps: Steps } => ({
    ran: { isUnparsed, matches: [], messages, steps: { kept: 0, all: 0 } },
    steps,
  });
  if (processor === undefined) return failed([]);
  const need = needOf(processor);
  const objection = objectionToPath(path);
  if (objection !== undefined) return failed([objection]);
  // Whatever came of one file, the requests that are the point of such a run could not be made.
  if (need !== undefined && processor.reach === "all-or-nothing") return failed([need]);
  const missing = missingArguments(input);
  if (missing.length > 0) return failed(missing);

  let printed = "";
  const outcome = processor.process(path, code, {
    args,
    whole: true,
    listen: (session) => steps.listen(session),
    write: (text) => void (printed += text.slice(0, MOST_PRINTED - printed.length)),
  });
  const said: Message[] =
    outcome.status === "ignored"
      ? [{ kind: "skipped", text: "the file has a `stramod-ignore-file` comment" }]
      : outcome.notes.flatMap(messageOfNote);
  if (printed !== "") said.push({ kind: "printed", text: printed.trimEnd() });
  if (outcome.status === "failed") {
    const { failure } = outcome;
    if (need !== undefined && isForWantOfProject(failure)) return failed([need]);
    const messages = [messageOfFailure(failure), ...limitsBehind(failure, input), ...said];
    return failed(messages, failure.kind === "syntax");
  }
  const edits = outcome.status === "done" ? outcome.edits : [];
  const ran = {
    output: applyEdits(code, edits),
    matches: matchesOf(steps.sitesOf(edits), edits, code),
    messages: need ? [...said, processor.asksTypes ? need : WITHOUT_PROJECT] : said,
    steps: { kept: steps.keptCount, all: steps.count },
  };
  return { ran, steps };
}

export const runOf = keepingLast(
  ({ name, rules, path, code, args }: Input) => [name, rules, path, code, JSON.stringify(args)],
  run,
);

/** What `--explain` says of a line. */
export function explainLine(input: Input, line: number): string[] {
  const { path, code, args } = input;
  const outcome = compiledFor(input).processor?.process(path, code, { args, explain: line });
  if (outcome === undefined || outcome.status === "ignored") return [];
  return outcome.notes.filter(({ kind }) => kind === "explanation").map(({ message }) => message);
}
