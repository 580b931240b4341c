/** From operations to each path's state before and after, with all that can be checked beforehand. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FileFailedError } from "../contract/job-failure.ts";
import { isWithin, pathFrom, realPathOf, shownPath } from "../files/paths.ts";
import { checkWritable, modified } from "../files/safe-write.ts";
import { type Digest, digestAt, digestOf, entryAt, LINK_PREFIX, Spellings } from "./disk.ts";
import { RECORD_NAME } from "./find-records.ts";
import { commitFailureAt, type CommitFailure, type FileOperation, targetOf } from "./operations.ts";
import { randomId } from "./owner.ts";

export type Side = "before" | "after";

export interface PlannedFile extends Readonly<Record<Side, Digest>> {
  readonly path: string;
}

/** A folder that exists on one side only. */
export interface PlannedFolder {
  readonly path: string;
  readonly side: Side;
  readonly mode?: number;
}

export interface Plan {
  readonly root: string;
  /** Sets this plan's temporary files apart. */
  readonly id: string;
  readonly files: readonly PlannedFile[];
  readonly folders: readonly PlannedFolder[];
}

export interface Place {
  /** The project's real path. */
  readonly root: string;
  /** What paths in messages are relative to. It is not removed if it becomes empty. */
  readonly cwd?: string;
}

/** What would keep `commitFiles` from starting. */
export function checkOperations(
  operations: readonly FileOperation[],
  place: Place,
): CommitFailure[] {
  return new Planner(operations, place).failures;
}

/** Why no commit, and so no recovery either, may touch a path. */
export function whyOutOfBounds(root: string, path: string): string | undefined {
  if (path === root || !isWithin(root, path)) return "lies outside the project";
  // Windows reads `.git.` and `GIT~1` as `.git`.
  if (/(^|\/)(\.git[. ]*|git~\d+)(:|\/|$)/i.test(pathFrom(root, path))) return "belongs to git";
  if (path === join(root, RECORD_NAME)) return "belongs to stramod";
  const isLink = (folder: string): boolean => entryAt(folder)?.isSymbolicLink() === true;
  return foldersAbove(root, path).some(isLink) ? "lies behind a symbolic link" : undefined;
}

/** The innermost first, and without the root. */
export function foldersAbove(root: string, path: string): string[] {
  const folder = dirname(path);
  return folder === root ? [] : [folder, ...foldersAbove(root, folder)];
}

/** Contents stand for their digest, which a dry run never needs. */
type State = Digest | Buffer;

function digestFor(state: State | undefined = null): Digest {
  return state instanceof Buffer ? digestOf(state) : (state as Digest);
}

export class Planner {
  readonly failures: CommitFailure[] = [];
  private readonly root: string;
  private readonly cwd: string;
  private readonly spellings: Spellings;
  private readonly before = new Map<string, State>();
  private readonly after = new Map<string, State>();
  /** The folders that hold a target. */
  private readonly needed = new Set<string>();
  private readonly folders = new Map<string, PlannedFolder>();
  private readonly emptied = new Set<string>();

  constructor(operations: readonly FileOperation[], { root, cwd = "." }: Place) {
    this.root = root;
    this.cwd = realPathOf(cwd);
    this.spellings = new Spellings(root);
    this.forEach(operations, (operation) => this.add(operation));
    if (this.failures.length > 0) return;
    const left = new Set([...this.before.keys()].flatMap((path) => foldersAbove(root, path)));
    const innermostFirst = [...left].sort().reverse();
    this.forEach(
      innermostFirst.map((path) => ({ path })),
      ({ path }) => this.removeIfEmptied(path),
    );
    this.forEach(operations, (operation) => this.makeRoom(targetOf(operation)));
  }

  plan(): Plan {
    const { root, before, after } = this;
    const files = [...new Set([...before.keys(), ...after.keys()])].sort().map((path) => ({
      path,
      before: digestFor(before.get(path)),
      after: digestFor(after.get(path)),
    }));
    const folders = [...this.folders.keys()].sort().map((path) => this.folders.get(path)!);
    return { root, id: randomId(), files, folders };
  }

  private forEach<Item extends { path: string }>(
    items: readonly Item[],
    check: (item: Item) => void,
  ): void {
    for (const item of items) {
      try {
        check(item);
      } catch (error) {
        this.failures.push(commitFailureAt(item.path, error));
      }
    }
  }

  private add(operation: FileOperation): void {
    const { path } = operation;
    const target = targetOf(operation);
    for (const each of new Set([path, target ?? path])) {
      const reason = whyOutOfBounds(this.root, each);
      if (reason !== undefined) throw this.refusal(each, reason);
    }
    const contents = "contents" in operation ? operation.contents : undefined;
    if (operation.kind !== "create") this.addSource(path, operation.expected, contents);
    if (target === undefined) return;
    if (this.after.has(target)) throw this.refusal(target, "is wanted for two files");
    this.after.set(target, contents ?? this.before.get(path)!);
    for (const folder of foldersAbove(this.root, target)) this.needed.add(folder);
  }

  private addSource(path: string, expected?: Buffer, contents?: Buffer): void {
    if (this.before.has(path)) throw this.refusal(path, "is to be changed in two ways");
    const stats = entryAt(path);
    if (stats === undefined) throw modified("removed");
    const isLink = stats.isSymbolicLink();
    if (isLink && contents !== undefined) {
      throw this.refusal(path, "is a symbolic link, which cannot be given contents");
    }
    if (!isLink && !stats.isFile()) throw this.refusal(path, "is not a regular file");
    this.checkSpelling(path);
    const known = isLink ? undefined : expected;
    if (known !== undefined && !readFileSync(path).equals(known)) throw modified("edited");
    if (!isLink) checkWritable(path);
    this.before.set(path, known ?? digestAt(path));
  }

  private removeIfEmptied(path: string): void {
    if (this.needed.has(path) || isWithin(path, this.cwd)) return;
    if (![...this.spellings.namesIn(path)].every((name) => this.goes(join(path, name)))) return;
    this.emptied.add(path);
    this.folders.set(path, { path, side: "before", mode: entryAt(path)!.mode & 0o7777 });
  }

  private goes(path: string): boolean {
    return this.before.has(path) || this.emptied.has(path);
  }

  private isFree(path: string): boolean {
    return entryAt(path) === undefined || this.goes(this.spellings.onDisk(path));
  }

  private makeRoom(target: string | undefined): void {
    if (target === undefined) return;
    if (this.needed.has(target)) throw this.refusal(target, "is wanted for a file and a folder");
    // The paths that were in the folder would then lead through the link.
    if (this.emptied.has(target) && digestFor(this.after.get(target))!.startsWith(LINK_PREFIX)) {
      throw this.refusal(target, "is a folder, which a symbolic link cannot replace");
    }
    if (!this.isFree(target)) throw this.refusal(this.spellings.onDisk(target), "exists already");
    for (const path of foldersAbove(this.root, target)) {
      if (this.isFree(path)) this.folders.set(path, { path, side: "after" });
      else if (entryAt(path)!.isDirectory()) this.checkSpelling(path);
      else throw this.refusal(path, "is a file, where a folder is needed");
    }
  }

  private checkSpelling(path: string): void {
    const onDisk = this.spellings.onDisk(path);
    if (onDisk === path) return;
    throw this.refusal(path, `is spelled ${shownPath(this.cwd, onDisk)} on this disk`);
  }

  private refusal(path: string, reason: string): FileFailedError {
    return new FileFailedError("unwritable", `${shownPath(this.cwd, path)} ${reason}`);
  }
}
