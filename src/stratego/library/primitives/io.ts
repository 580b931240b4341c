import { printTerm } from "../../../terms/aterm.ts";
import { appl, Blob, type Term, unwrapLeaf } from "../../../terms/term.ts";
import type { Session, World } from "../../runtime/session.ts";
import { ExitRequest, type Primitives, RuntimeError } from "../../runtime/strategy.ts";
import { anyTerm, elements, integer, native, string } from "./native.ts";

class Stream extends Blob {
  constructor(readonly name: "stdin" | "stdout" | "stderr") {
    super();
  }

  override shown(): Term {
    return this.name;
  }
}

const STDIN = new Stream("stdin");
const STDOUT = new Stream("stdout");
const STDERR = new Stream("stderr");

function stream(term: Term): Stream | undefined {
  const bare = unwrapLeaf(term);
  return bare instanceof Stream ? bare : undefined;
}

function filesOf(session: Session, action: string): NonNullable<World["files"]> {
  const { files } = session.world;
  if (files !== undefined) return files;
  throw new RuntimeError(
    `rule files cannot ${action} here; only a program started with \`stramod run\` can`,
  );
}

function input(session: Session): { readonly text: string; offset: number } {
  return { text: filesOf(session, "read stdin").readStdin(), offset: 0 };
}

/** Reads up to the next `terminator`, which is dropped, or else to the end. */
function readInput(session: Session, terminator?: string): string {
  const stdin = session.state(input);
  const start = stdin.offset;
  const found = terminator === undefined ? -1 : stdin.text.indexOf(terminator, start);
  const end = found < 0 ? stdin.text.length : found;
  stdin.offset = end + 1;
  return stdin.text.slice(start, end);
}

export const ioPrimitives: Primitives = {
  "stdin-stream/0/0": () => appl("Stream", STDIN),
  "stdout-stream/0/0": () => appl("Stream", STDOUT),
  "stderr-stream/0/0": () => appl("Stream", STDERR),
  "write-parts/0/1": native([stream, elements], ({ name }, parts, session) => {
    if (name === "stdin") return false;
    session.world.write(name, parts.map((part) => string(part) ?? printTerm(part)).join(""));
    return true;
  }),
  "read-line/0/0": native([stream], (from, session) => from === STDIN && readInput(session, "\n")),
  "read-rest/0/0": native([stream], (from, session) => from === STDIN && readInput(session)),
  "read-file/0/0": native([string], (path, session) =>
    filesOf(session, `read the file ${printTerm(path)}`).read(path),
  ),
  "write-file/0/1": native([string, string], (path, text, session) =>
    filesOf(session, `write the file ${printTerm(path)}`).write(path, text),
  ),
  "program-name/0/0": native([anyTerm], (_term, session) => session.world.programName),
  "exit/0/0": native([integer], (status) => {
    throw new ExitRequest(status);
  }),
};
