/** The files of a repository that differ from one of its commits, and what they held then. */
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { demand, StramodError } from "../contract/stramod-error.ts";
import { reasonOf } from "../contract/wording.ts";

/** Its path is from the root of the repository. */
export interface RevisedFile {
  readonly path: string;
  readonly status: "edited" | "added" | "deleted";
  /** The id of its old contents, unless it was added. */
  readonly blob?: string;
}

function git(
  root: string,
  args: readonly string[],
  input?: string,
): { output?: Buffer; complaint: string } {
  const { error, status, stdout, stderr } = spawnSync("git", ["-C", root, ...args], {
    // Windows looks for a program in the current folder first, which may hold anything.
    cwd: dirname(process.execPath),
    // Otherwise `git diff` may write the index.
    env: { ...process.env, GIT_OPTIONAL_LOCKS: "0" },
    input,
    maxBuffer: Infinity,
    windowsHide: true,
  });
  demand(
    error === undefined,
    `git cannot be run (${reasonOf(error)}); install it, or give --before and --after`,
  );
  return { output: status === 0 ? stdout : undefined, complaint: stderr.toString().trim() };
}

function outputOfGit(root: string, args: readonly string[], input?: string): Buffer {
  const { output, complaint } = git(root, args, input);
  if (output === undefined) throw new StramodError("usage", `git has failed: ${complaint}`);
  return output;
}

/**
 * Compares the working tree with `revision`, by default `HEAD`, so that staged and unstaged edits count
 * alike. Before the first commit it compares with the index.
 * @throws StramodError
 */
export function revisedFiles(root: string, revision?: string): RevisedFile[] {
  const verify = ["rev-parse", "--verify", "--quiet", "--end-of-options"];
  const { output, complaint } = git(root, [...verify, `${revision ?? "HEAD"}^{commit}`]);
  demand(output !== undefined || complaint === "", `git has failed: ${complaint}`);
  demand(
    output !== undefined || revision === undefined,
    `--from takes a commit, branch or tag, and this repository has no ${JSON.stringify(revision)}`,
  );
  const commit = output ? [output.toString().trim()] : [];
  const raw = ["diff", "--raw", "-z", "--no-abbrev", "--no-renames", "--ignore-submodules"];
  const records = outputOfGit(root, [...raw, ...commit, "--"]).toString();
  const tracked = [...records.matchAll(/:(\d+) (\d+) (\w+) \w+ \w+\0([^\0]*)\0/g)].flatMap(
    ([, oldMode, newMode, blob, path]): RevisedFile[] => {
      // Any other mode is that of a link, or of no file.
      const [wasFile, isFile] = [oldMode, newMode].map((mode) => mode.startsWith("100"));
      if (wasFile) return [{ path, blob, status: isFile ? "edited" : "deleted" }];
      return isFile ? [{ path, status: "added" }] : [];
    },
  );
  const untracked = outputOfGit(root, ["ls-files", "-z", "--others", "--exclude-standard"]);
  const paths = untracked.toString().split("\0").slice(0, -1);
  return [...tracked, ...paths.map((path) => ({ path, status: "added" as const }))];
}

/** @throws StramodError */
export function readBlobs(root: string, blobs: readonly string[]): Buffer[] {
  const output = outputOfGit(
    root,
    ["cat-file", "--batch"],
    blobs.map((blob) => `${blob}\n`).join(""),
  );
  let offset = 0;
  return blobs.map((blob) => {
    const start = output.indexOf("\n", offset) + 1;
    const size = Number(output.toString("latin1", offset, start).split(" ")[2]);
    demand(Number.isInteger(size), `git cannot read the object ${blob}; run \`git fsck\``);
    offset = start + size + 1;
    return output.subarray(start, start + size);
  });
}
