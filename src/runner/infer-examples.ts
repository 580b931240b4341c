/** The examples for `infer`: the edited files of a repository, or two that are named. */
import { basename, extname, join, resolve } from "node:path";
import { DOCUMENT_EXTENSIONS, isDocumentPath } from "../documents/index.ts";
import type { Example } from "../engine/inference.ts";
import { isSourcePath } from "../javascript/text/dialect.ts";
import { FileFailedError } from "./contract/job-failure.ts";
import { demand, StramodError } from "./contract/stramod-error.ts";
import { rootAround } from "./files/git.ts";
import { decode, findFiles, readBytes, statOf } from "./files/index.ts";
import { pathFrom, realPathOf } from "./files/paths.ts";
import { readBlobs, revisedFiles } from "./files/revisions.ts";

/** A file that gives no example. */
export interface PassedFile {
  readonly path: string;
  readonly message: string;
  /** It could not be read. */
  readonly isError: boolean;
}

export interface FoundExamples {
  /** With paths from the current folder. */
  readonly examples: Example[];
  readonly passed: PassedFile[];
  /** Where to look for more sites. */
  readonly searched: string[];
}

const isCode = (path: string): boolean => isSourcePath(path) || isDocumentPath(path);

/** @throws StramodError */
export function examplesInFiles(before: string, after: string): FoundExamples {
  const read = (path: string): string => {
    demand(statOf(path) !== undefined, `${JSON.stringify(path)} does not exist`);
    try {
      return decode(readBytes(path)).text;
    } catch (error) {
      if (!(error instanceof FileFailedError)) throw error;
      throw new StramodError("source", `${path}: error: ${error.message}`);
    }
  };
  const texts = { before: read(before), after: read(after) };
  const named = [after, before].find(isCode);
  demand(
    named !== undefined,
    `neither ${before} nor ${after} has the extension of JavaScript, TypeScript or a document`,
  );
  const cwd = realPathOf(resolve("."));
  const path = pathFrom(cwd, realPathOf(resolve(named)));
  const inside = [before, after].map((each) => pathFrom(cwd, realPathOf(resolve(each))));
  const exclusions = inside
    .filter((each) => isCode(each) && !each.startsWith("../"))
    .map((each) => `!/${each}`);
  return { examples: [{ path, ...texts }], passed: [], searched: [".", ...exclusions] };
}

function linesOf(text: string): Set<string> {
  return new Set(
    text
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => line.length > 2),
  );
}

/** The new file that a deleted one has become. Git tells that only once the move is staged. */
function movedTo(
  path: string,
  text: string,
  added: ReadonlyMap<string, Set<string>>,
): string | undefined {
  const lines = [...linesOf(text)];
  let [best, most]: [string | undefined, number] = [undefined, 0.5];
  for (const [other, otherLines] of added) {
    const shared = lines.filter((line) => otherLines.has(line)).length;
    const share = shared / Math.max(lines.length, otherLines.size, 1);
    const isNamesake = basename(path, extname(path)) === basename(other, extname(other));
    const likeness = share + (isNamesake && shared > 0 ? 0.25 : 0);
    if (likeness >= most) [best, most] = [other, likeness];
  }
  return best;
}

/** @throws StramodError */
export function examplesInRepository(paths: readonly string[], revision?: string): FoundExamples {
  const cwd = realPathOf(resolve("."));
  const starts = paths.filter((path) => statOf(path)).map((path) => realPathOf(resolve(path)));
  const root = rootAround(starts[0] ?? cwd);
  demand(
    root !== undefined,
    "this is no git repository, so there are no edits to read; name a file before and after the change, " +
      "as in `stramod infer --before old.js --after new.js`",
  );
  const options = { extensions: DOCUMENT_EXTENSIONS };
  const wanted =
    paths.length === 0
      ? undefined
      : new Set(findFiles(paths, options).map(({ realPath }) => realPath));
  const files = revisedFiles(root, revision)
    .filter(({ path }) => isCode(path) && !/(?:^|\/)node_modules\//.test(path))
    .filter(({ path, status }) => status === "deleted" || (wanted?.has(join(root, path)) ?? true))
    .map((file) => ({ ...file, path: pathFrom(cwd, join(root, file.path)) }));
  const passed: PassedFile[] = [];
  const textOf = (path: string, read: () => Buffer): string | undefined => {
    try {
      return decode(read()).text;
    } catch (error) {
      if (!(error instanceof FileFailedError)) throw error;
      return void passed.push({ path, message: `left out: ${error.message}`, isError: true });
    }
  };
  const current = (path: string): string | undefined => textOf(path, () => readBytes(path));
  const olds = files.filter(({ blob }) => blob !== undefined);
  const contents = readBlobs(
    root,
    olds.map(({ blob }) => blob!),
  );
  const mayHaveMoves = olds.some(({ status }) => status === "deleted");
  const added = new Map(
    files
      .filter(({ status }) => status === "added")
      .map(({ path }) => [path, linesOf((mayHaveMoves && current(path)) || "")]),
  );
  const examples: Example[] = [];
  olds.forEach(({ path: oldPath, status }, at) => {
    const before = textOf(oldPath, () => contents[at]);
    if (before === undefined) return;
    const path = status === "edited" ? oldPath : movedTo(oldPath, before, added);
    if (path === undefined) {
      if (!wanted)
        passed.push({ path: oldPath, message: "left out, as it was deleted", isError: false });
      return;
    }
    added.delete(path);
    const after = current(path);
    if (after !== undefined && after !== before) examples.push({ path, before, after });
  });
  for (const path of added.keys())
    if (isSourcePath(path))
      passed.push({ path, message: "left out, as it is new", isError: false });
  const areFolders = paths.length > 0 && paths.every((path) => statOf(path)?.isFile() !== true);
  return { examples, passed, searched: areFolders ? [...paths] : [pathFrom(cwd, root) || "."] };
}
