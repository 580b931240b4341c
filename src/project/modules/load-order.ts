/** Whether a program could tell if a file loaded other modules in place of one. */
import { isSourcePath } from "../../javascript/text/dialect.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { isRelative } from "../resolution/resolution.ts";
import type { Project } from "./project.ts";
import { RunTime } from "./run-time.ts";

export class LoadOrder {
  private readonly runTime: RunTime;
  private readonly loads = new Map<string, readonly string[]>();
  private readonly orders = new Map<string, ReadonlySet<string>>();
  private readonly earlyReads = new Map<string, string | undefined>();
  private readonly concerns = new Map<string, string | undefined>();

  private constructor(private readonly project: Project) {
    this.runTime = RunTime.of(project);
  }

  static of(project: Project): LoadOrder {
    return remembered(project.answers, LoadOrder, () => new LoadOrder(project)) as LoadOrder;
  }

  /**
   * The modules whose turn matters must all still run, and every other one between the same two of
   * them. That holds whatever was loaded before, so the answers for many imports can be combined.
   */
  obstacle(importer: string, old: string, replacements: readonly string[]): string | undefined {
    const own = this.effectOf(old);
    if (own !== undefined) return own;
    const before = [...this.orderFrom(old)];
    const concerning = before.filter((path) => this.concernOf(path) !== undefined);
    if (concerning.length === 0) return undefined;
    // In a cycle, the order depends on the module by which it is entered.
    if (before.includes(importer))
      return this.concernOf(importer) ?? `it is in a cycle, and ${this.concernOf(concerning[0])}`;
    const after = this.orderOf(replacements);
    const [oldTurns, newTurns] = [this.turnsIn(before), this.turnsIn(after)];
    const isShifted = (path: string): boolean => oldTurns.get(path) !== newTurns.get(path);
    const shifted = concerning.find(isShifted) ?? (after.some(isShifted) && concerning[0]);
    return shifted ? this.concernOf(shifted) : undefined;
  }

  /** For each module, how many of those whose turn matters run before it. */
  private turnsIn(order: readonly string[]): Map<string, number> {
    let count = 0;
    return new Map(order.map((path) => [path, this.concernOf(path) ? count++ : count]));
  }

  private targetOf(path: string, specifier: string): string | undefined {
    const target = this.project.targetOf(path, { specifier, kind: "import" });
    return target !== undefined && isSourcePath(target) ? target : undefined;
  }

  private loadsOf(path: string): readonly string[] {
    return remembered(this.loads, path, () =>
      this.runTime
        .requestsOf(path)
        .flatMap(({ specifier }) => this.targetOf(path, specifier) ?? []),
    );
  }

  /** The order in which modules run when these are imported one after another. */
  private orderOf(paths: readonly string[]): string[] {
    const order: string[] = [];
    const seen = new Set<string>();
    const visit = (path: string): void => {
      if (seen.has(path)) return;
      seen.add(path);
      this.loadsOf(path).forEach(visit);
      order.push(path);
    };
    paths.forEach(visit);
    return order;
  }

  private orderFrom(path: string): ReadonlySet<string> {
    return remembered(this.orders, path, () => new Set(this.orderOf([path])));
  }

  /** Why it matters when, and whether, a module runs. */
  private concernOf(path: string): string | undefined {
    return remembered(this.concerns, path, () => {
      const cycle = [...this.orderFrom(path)].filter((each) => this.orderFrom(each).has(path));
      return this.effectOf(path) ?? cycle.map((each) => this.earlyReadIn(each)).find(Boolean);
    });
  }

  private effectOf(path: string): string | undefined {
    const { project } = this;
    const [facts, shown] = [this.runTime.factsOf(path), project.shown(path)];
    if (facts === undefined) return `${shown} is ignored or does not parse, and may have effects`;
    if (facts.effectLine !== undefined)
      return `${shown}:${facts.effectLine} may have an effect when it is loaded`;
    for (const { specifier, names, isExport } of facts.requests) {
      if (names === undefined && !isExport) return `${shown} imports "${specifier}" for its effect`;
      if (isRelative(specifier) && !project.targetOf(path, { specifier, kind: "import" }))
        return `${shown} imports "${specifier}", which leads to no file`;
    }
    return undefined;
  }

  /** As with `class A extends B`, where the module of `B` imports that of `A`. */
  private earlyReadIn(path: string): string | undefined {
    return remembered(this.earlyReads, path, () => {
      const imports = this.project.outlineOf(path)?.imports;
      for (const name of this.runTime.factsOf(path)?.mayRead ?? []) {
        const imported = imports?.get(name);
        const target = imported && this.targetOf(path, imported.reference.specifier);
        if (target !== undefined && this.orderFrom(target).has(path))
          return `${this.project.shown(path)} is in a cycle, and may read \`${name}\` from it while it is loaded`;
      }
      return undefined;
    });
  }
}
