/** Running Node on a package, and comparing the errors that `tsc` prints. */
import { spawnSync } from "node:child_process";

export function node(
  cwd: string,
  args: readonly string[],
): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
}

/** Each of `others` takes away one that has its key. */
export function without(
  all: readonly string[],
  others: readonly string[],
  keyOf = (each: string) => each,
): string[] {
  const left = others.map(keyOf);
  return all.filter((each) => {
    const at = left.indexOf(keyOf(each));
    return at < 0 || left.splice(at, 1).length === 0;
  });
}

/** Files move and names change, so an old error is known by its code. */
export function newErrors(before: readonly string[], after: readonly string[]): string[] {
  return without(after, before, (error) => /TS\d+/.exec(error)![0]);
}
