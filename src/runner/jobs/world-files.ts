/** The real files, as a program outside the sandbox reaches them. */
import * as fs from "node:fs";
import type { OpenFile, WorldFiles } from "../../stratego/runtime/session.ts";
import { unlessFailing } from "../contract/attempt.ts";
import { decode } from "../files/encoding.ts";

function succeeds(action: () => unknown): boolean {
  return unlessFailing(() => (action(), true)) ?? false;
}

/** A path may be `/dev/stdout`, so each write comes after `flush` has put out what was printed. */
export function realFiles(flush: () => void, readStdin: () => string): WorldFiles {
  function write(target: string | number, text: string): boolean {
    flush();
    return succeeds(() => fs.writeFileSync(target, text));
  }
  const openFile = (descriptor: number): OpenFile => ({
    write: (text) => write(descriptor, text),
    close: () => succeeds(() => fs.closeSync(descriptor)),
  });
  return {
    readStdin,
    read: (path) => unlessFailing(() => decode(fs.readFileSync(path)).text),
    write,
    open: (path, mode) => unlessFailing(() => openFile(fs.openSync(path, mode))),
    status: (path) =>
      unlessFailing(() => {
        const { mode, mtimeMs } = fs.statSync(path);
        return { mode, modified: Math.floor(mtimeMs / 1000) };
      }),
    allows: (path, use) =>
      succeeds(() => fs.accessSync(path, use === "read" ? fs.constants.R_OK : fs.constants.W_OK)),
    list: (folder) => unlessFailing(() => fs.readdirSync(folder).sort()),
    makeFolder: (path) => succeeds(() => fs.mkdirSync(path)),
    removeFolder: (path) => succeeds(() => fs.rmdirSync(path)),
    remove: (path) => succeeds(() => fs.unlinkSync(path)),
    copy: (from, to) => succeeds(() => fs.copyFileSync(from, to)),
    rename: (from, to) => succeeds(() => fs.renameSync(from, to)),
    currentFolder: () => unlessFailing(() => process.cwd()),
  };
}

/** While `isRepeating` holds, each change is said to be made and is not: it was made the first time. */
export function withoutRepeatedChanges(files: WorldFiles, isRepeating: () => boolean): WorldFiles {
  const once =
    <Args extends unknown[]>(change: (...args: Args) => boolean) =>
    (...args: Args): boolean =>
      isRepeating() || change(...args);
  function reopened(path: string): OpenFile {
    let file: OpenFile | undefined;
    return {
      write: once((text) => (file ??= files.open(path, "a"))?.write(text) === true),
      close: () => file?.close() ?? true,
    };
  }
  return {
    ...files,
    write: once(files.write),
    open: (path, mode) => (isRepeating() ? reopened(path) : files.open(path, mode)),
    makeFolder: once(files.makeFolder),
    removeFolder: once(files.removeFolder),
    remove: once(files.remove),
    copy: once(files.copy),
    rename: once(files.rename),
  };
}
