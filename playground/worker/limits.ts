/** Words for what the command line can do and the playground cannot. */
import { isDocumentPath } from "../../src/documents/index.ts";
import type { Failure, FileProcessor } from "../../src/engine/index.ts";
import { EXTENSIONS, isSourcePath } from "../../src/javascript/index.ts";
import { dialectsOf } from "../../src/javascript/text/dialect.ts";
import { mayNeedHermes } from "../../src/rules/quotation/flow-code.ts";
import type { Diagnostic } from "../../src/stratego/index.ts";
import type { Input, Message } from "../protocol.ts";

function unavailable(reason: string): Message {
  return { kind: "unavailable", text: `${reason}; run it on your files with \`stramod apply\`` };
}

/** Why a file of this name cannot be read here, if it cannot. */
export function objectionToPath(path: string): Message | undefined {
  if (isSourcePath(path)) return undefined;
  if (isDocumentPath(path))
    return unavailable(`\`${path}\` needs a document's parser, which the playground does not have`);
  const endings = EXTENSIONS.map((extension) => `\`.${extension}\``).join(", ");
  return { kind: "error", text: `the name of the file must end in one of ${endings}` };
}

/** What the rules need beyond one file, if anything. */
export function needOf({ asksTypes, reach }: FileProcessor): Message | undefined {
  if (asksTypes)
    return unavailable("this codemod needs types, and the playground has no TypeScript to ask");
  if (reach === "file") return undefined;
  return unavailable("this codemod needs a project, and the playground has only one file");
}

/** For a run that has come to an end without the project. */
export const WITHOUT_PROJECT: Message = {
  kind: "unavailable",
  text: "with `stramod apply` this codemod also looks at the project, so it may do more or less there",
};

export function isForWantOfProject({ kind, message }: Failure): boolean {
  return kind === "runtime" && /^these rules .*, and here there (?:is|are) none;/.test(message);
}

const NO_HERMES = unavailable(
  "if this is newer Flow, it needs hermes-parser, which the playground lacks",
);

/** What may lie behind a failure that the command line would not have. */
export function limitsBehind({ kind }: Failure, { path, code }: Input): Message[] {
  if (kind === "too-deep")
    return [unavailable("if the recursion does end, it needs more stack than a browser has")];
  const mayBeFlow = dialectsOf(path, code).some(({ parser }) => parser === "hermes");
  return kind === "syntax" && mayBeFlow && mayNeedHermes(code) ? [NO_HERMES] : [];
}

/** The same for the errors of rules. */
export function limitsBehindErrors(errors: readonly Diagnostic[]): Message[] {
  const mayBeFlow = ({ message, frame }: Diagnostic): boolean =>
    message.startsWith("the quoted code does not parse") && mayNeedHermes(frame);
  return errors.some(mayBeFlow) ? [NO_HERMES] : [];
}
