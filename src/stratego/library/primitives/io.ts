import { printTerm } from "../../../terms/aterm.ts";
import { appl, Real } from "../../../terms/term.ts";
import { ExitRequest, type Primitives } from "../../runtime/strategy.ts";
import { anyTerm, elements, integer, native, string } from "./native.ts";
import { filesOf, StandardStream, stream } from "./streams.ts";

const STDIN = new StandardStream("stdin");
const STDOUT = new StandardStream("stdout");
const STDERR = new StandardStream("stderr");

export const ioPrimitives: Primitives = {
  "stdin-stream/0/0": () => appl("Stream", STDIN),
  "stdout-stream/0/0": () => appl("Stream", STDOUT),
  "stderr-stream/0/0": () => appl("Stream", STDERR),
  "write-parts/0/1": native([stream, elements], (out, parts, session) =>
    out.write(parts.map((part) => string(part) ?? printTerm(part)).join(""), session),
  ),
  "read-line/0/0": native([stream], (from, session) => from.unread(session)?.upTo("\n")),
  "read-rest/0/0": native([stream], (from, session) => from.unread(session)?.upTo()),
  "read-character/0/0": native([stream], (from, session) => from.unread(session)?.nextCharacter()),
  "close-stream/0/0": native([stream], (open) => open.close()),
  "read-file/0/0": native([string], (path, session) =>
    filesOf(session, `read the file ${printTerm(path)}`).read(path),
  ),
  "write-file/0/1": native([string, string], (path, text, session) =>
    filesOf(session, `write the file ${printTerm(path)}`).write(path, text),
  ),
  "program-name/0/0": native([anyTerm], (_term, session) => session.world.programName),
  "run-time/0/0": ({ world }) => new Real(world.processorSeconds?.() ?? performance.now() / 1000),
  "exit/0/0": native([integer], (status) => {
    throw new ExitRequest(status);
  }),
};
