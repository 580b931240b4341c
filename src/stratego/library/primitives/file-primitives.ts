import { printTerm } from "../../../terms/aterm.ts";
import { Appl, listOf, type Term } from "../../../terms/term.ts";
import type { WorldFiles } from "../../runtime/session.ts";
import { FAILURE, type Primitive, type Primitives } from "../../runtime/strategy.ts";
import { both, integer, native, string } from "./native.ts";
import { FileStream, filesOf, UnreadText } from "./streams.ts";

/** The bits of a POSIX mode that tell the kind of file, and two of their values. */
const [KIND_BITS, FOLDER_KIND, PLAIN_KIND] = [0o170000, 0o040000, 0o100000];

/** A string, or `Path(string)`. */
function pathText(term: Term): string | undefined {
  const isWrapped = term instanceof Appl && term.ctor.name === "Path" && term.args.length === 1;
  return string(isWrapped ? term.args[0] : term);
}

/** `action` says what a sandbox refuses to do to the path. */
function onPath(
  action: string,
  run: (files: WorldFiles, path: string) => Term | boolean | undefined,
): Primitive {
  return native([pathText], (path, session) =>
    run(filesOf(session, `${action} ${printTerm(path)}`), path),
  );
}

function toNewPath(action: "copy" | "rename"): Primitive {
  return native(
    [both(pathText, pathText)],
    ([from, to], session) =>
      filesOf(session, `${action} the file ${printTerm(from)}`)[action](from, to) && to,
  );
}

function openStream(files: WorldFiles, path: string, mode: string): FileStream | undefined {
  if (mode === "w" || mode === "a") {
    const file = files.open(path, mode);
    return file && new FileStream(path, file);
  }
  const text = mode === "r" ? files.read(path) : undefined;
  return text === undefined ? undefined : new FileStream(path, new UnreadText(text));
}

export const filePrimitives: Primitives = {
  "open-file/0/1": native([pathText, string], (path, mode, session) =>
    openStream(filesOf(session, `open the file ${printTerm(path)}`), path, mode),
  ),
  "can-read-file/0/0": onPath("look at", (files, path) => files.allows(path, "read")),
  "can-write-file/0/0": onPath("look at", (files, path) => files.allows(path, "write")),
  "filemode/0/0": onPath("look at", (files, path) => files.status(path)?.mode),
  "modification-time/0/0": onPath("look at", (files, path) => files.status(path)?.modified),
  "isdir/0/0": native([integer], (mode) => (mode & KIND_BITS) === FOLDER_KIND),
  "is-plain-file/0/0": native([integer], (mode) => (mode & KIND_BITS) === PLAIN_KIND),
  "mkdir/0/0": onPath("make the folder", (files, path) => files.makeFolder(path)),
  "rmdir/0/0": onPath("remove the folder", (files, path) => files.removeFolder(path)),
  "readdir/0/0": onPath("list the folder", (files, path) => {
    const names = files.list(path);
    return names && listOf(names);
  }),
  "remove-file/0/0": onPath("remove the file", (files, path) => files.remove(path)),
  "copy-to-path/0/0": toNewPath("copy"),
  "rename-file/0/0": toNewPath("rename"),
  "getcwd/0/0": (session) =>
    filesOf(session, "ask for the current folder").currentFolder() ?? FAILURE,
  "is-abspath/0/0": native([pathText], (path) => /^(?:[A-Za-z]:)?[/\\]/.test(path)),
};
