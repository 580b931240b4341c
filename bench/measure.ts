/** Times whole processes. */
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** Its exit code tells of what it found, and not of a fault. */
  readonly mayFail?: boolean;
}

export interface Run {
  readonly seconds: number;
  readonly stdout: string;
  /** Of the process and its children together. Only known on Linux, and only if asked for. */
  readonly megabytes: number;
}

/** The most memory that each process in a tree has held so far, in kilobytes. */
function notePeaks(pid: number, peaks: Map<number, number>): void {
  try {
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
    if (peak !== null) peaks.set(pid, Number(peak[1]));
    for (const task of readdirSync(`/proc/${pid}/task`)) {
      const children = readFileSync(`/proc/${pid}/task/${task}/children`, "utf8");
      for (const child of children.match(/\d+/g) ?? []) notePeaks(Number(child), peaks);
    }
  } catch {
    // It has just ended.
  }
}

/** Watching memory takes time from the process, so such a run's time should not be used. */
export function run({ file, args, cwd, mayFail }: Command, watchMemory = false): Promise<Run> {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(file, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
    const output: Buffer[] = [];
    const errors: Buffer[] = [];
    const peaks = new Map<number, number>();
    const watches = watchMemory && existsSync("/proc/self/status");
    const timer = watches ? setInterval(() => notePeaks(child.pid!, peaks), 5) : undefined;
    child.stdout.on("data", (chunk: Buffer) => output.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => errors.push(chunk));
    child.on("error", reject);
    child.on("close", (status) => {
      const seconds = (performance.now() - started) / 1000;
      clearInterval(timer);
      if (status !== 0 && !mayFail)
        reject(
          new Error(`${file} ${args.join(" ")} ended with ${status}\n${Buffer.concat(errors)}`),
        );
      const megabytes = watches ? [...peaks.values()].reduce((a, b) => a + b, 0) / 1024 : NaN;
      resolve({ seconds, stdout: Buffer.concat(output).toString(), megabytes });
    });
  });
}

/** The median time of each command. They take turns, so that a slow spell hits all alike. */
export async function medians(commands: readonly Command[], rounds: number): Promise<number[]> {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, command] of commands.entries())
      times[index].push((await run(command)).seconds);
  }
  return times.map((each) => each.sort((a, b) => a - b)[each.length >> 1]);
}

export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  console.log(["", line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n"));
}
