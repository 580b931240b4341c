/** The files that load each other, with `import` or `require`. */
import { remembered } from "../../javascript/tree/memo.ts";
import type { Project } from "./project.ts";

export class Cycles {
  private readonly loads = new Map<string, readonly string[]>();
  private readonly loaders = new Map<string, string[]>();
  private readonly cycles = new Map<string, readonly string[]>();

  private constructor(private readonly project: Project) {}

  static of(project: Project): Cycles {
    return remembered(project.answers, Cycles, () => new Cycles(project)) as Cycles;
  }

  /** The files that `path` leads to and that lead back to it, itself included; in order. */
  through(path: string): readonly string[] {
    const known = this.cycles.get(path);
    if (known !== undefined) return known;
    // A file whose cycle is known, and is without this one, cannot lead back to it.
    const ahead = reachable(path, (each) => (this.cycles.has(each) ? [] : this.loadsOf(each)));
    const back = reachable(path, (each) =>
      (this.loaders.get(each) ?? []).filter((loader) => ahead.has(loader)),
    );
    const cycle = [...back].sort();
    for (const each of [path, ...cycle]) this.cycles.set(each, cycle);
    return cycle;
  }

  private loadsOf(path: string): readonly string[] {
    return remembered(this.loads, path, () => {
      const { project } = this;
      const targets = (project.outlineOf(path)?.references ?? [])
        .filter(({ kind }) => kind === "import" || kind === "require")
        .flatMap((reference) => project.targetOf(path, reference) ?? []);
      for (const target of targets) remembered(this.loaders, target, () => []).push(path);
      return targets;
    });
  }
}

/** In one step or more. */
function reachable(start: string, next: (path: string) => readonly string[]): Set<string> {
  const found = new Set(next(start));
  for (const path of found) for (const each of next(path)) found.add(each);
  return found;
}
