/**
 * In a cycle of imports, whichever module is loaded first runs last. So `class A extends B {}` throws
 * if the module of `B` leads back to that of `A`, and is the first to be loaded.
 */
import { remembered } from "../../javascript/tree/memo.ts";
import { type ExportLookup, isFound } from "../modules/exports.ts";
import { mentionsIn } from "../modules/glance.ts";
import type { Project } from "../modules/project.ts";
import { RunTime } from "../modules/run-time.ts";
import type { ProjectDraft } from "./draft.ts";

/** An import that may be used before it has its value. `cycle` leads from its module to the user. */
interface EarlyUse {
  readonly name: string;
  readonly cycle: readonly string[];
}

const TYPE_IMPORT = /^import type [^;"']*from\s*["'][^"'\n]*["']/gm;

/** Only a whole parse tells which imports the compiler keeps, so that is done only for those on a way. */
class LoadGraph {
  private readonly runTime: RunTime;
  private readonly loaded = new Map<string, ReadonlySet<string>>();
  private readonly mentioned = new Map<string, ReadonlySet<string>>();

  constructor(private readonly project: Project) {
    this.runTime = RunTime.of(project);
  }

  loadedBy(path: string): ReadonlySet<string> {
    return remembered(this.loaded, path, () => this.targetsOf(path, this.runTime.requestsOf(path)));
  }

  /** The modules that loading one may load, each with the one before it on a shortest way there. */
  private mayLoad(start: string): Map<string, string | undefined> {
    const before = new Map<string, string | undefined>([[start, undefined]]);
    for (const path of before.keys())
      for (const target of this.mayBeLoadedBy(path))
        if (!before.has(target)) before.set(target, path);
    return before;
  }

  /** Nearer ones first, and so the module itself. */
  mayBeInCycleWith(path: string): string[] {
    const ahead = [...this.mayLoad(path).keys()];
    const loaders = new Map<string, string[]>();
    for (const each of ahead)
      for (const target of this.mayBeLoadedBy(each))
        remembered(loaders, target, () => []).push(each);
    const back = new Set([path]);
    for (const each of back) for (const loader of loaders.get(each) ?? []) back.add(loader);
    return ahead.filter((each) => back.has(each));
  }

  /** A shortest way by which loading one module loads another. */
  wayBetween(start: string, end: string): string[] | undefined {
    for (;;) {
      const before = this.mayLoad(start);
      if (!before.has(end)) return undefined;
      const way = [end];
      while (way[0] !== start) way.unshift(before.get(way[0])!);
      if (way.slice(1).every((next, at) => this.loadedBy(way[at]).has(next))) return way;
    }
  }

  /** The exports of other modules that one uses while it loads, and that may not be there by then. */
  *earlyUsesIn(path: string, isWanted: (name: string) => boolean): Generator<EarlyUse> {
    const { project, runTime } = this;
    const ways = new Map<string, string[] | undefined>();
    for (const { names, isCalled } of runTime.factsOf(path)?.uses ?? []) {
      const imported = project.outlineOf(path)!.imports.get(names[0]);
      if (imported === undefined) continue;
      const { exports } = project;
      let origin: ExportLookup = exports.originOfImport(path, imported.reference, imported.name);
      for (const member of names.slice(1))
        if (isFound(origin) && origin.name === "*" && !origin.isPackage)
          origin = exports.originOf(origin.module, member);
      if (!isFound(origin) || origin.name === "*" || origin.module === path) continue;
      const { module, name, local = name } = origin;
      const cycle = isWanted(name) && remembered(ways, module, () => this.wayBetween(module, path));
      if (!cycle) continue;
      const needsNothing = runTime.factsOf(module)?.functions.get(local);
      if (needsNothing === undefined || (isCalled && !needsNothing)) yield { name, cycle };
    }
  }

  private mayBeLoadedBy(path: string): ReadonlySet<string> {
    return (
      this.loaded.get(path) ??
      remembered(this.mentioned, path, () => {
        const mentions = mentionsIn(this.project.textOf(path)?.replace(TYPE_IMPORT, "") ?? "");
        return mentions === undefined ? this.loadedBy(path) : this.targetsOf(path, mentions);
      })
    );
  }

  private targetsOf(path: string, named: readonly { specifier: string }[]): Set<string> {
    const targetOf = (specifier: string): string | undefined =>
      this.project.targetOf(path, { specifier, kind: "import" });
    return new Set(named.flatMap(({ specifier }) => targetOf(specifier) ?? []));
  }
}

/** Refuses an early use in a cycle through `path`, unless it was one before, there or in `from`. */
export function checkLoadOrder(
  draft: ProjectDraft,
  after: Project,
  { path, from }: { readonly path: string; readonly from: string },
): void {
  const [old, now] = [new LoadGraph(draft.before), new LoadGraph(after)];
  const mayBeInCycle = now.mayBeInCycleWith(path);
  if (mayBeInCycle.length === 1) return;
  const edited = mayBeInCycle.filter((each) => draft.files.has(each));
  // A new file is a part of the one that its code comes from.
  const former = (each: string): string => (draft.before.owns(each) ? each : from);
  const led = (start: string, end: string): boolean =>
    old.wayBetween(former(start), former(end)) !== undefined;
  const isNewWay = (start: string, end: string): boolean =>
    mayBeInCycle.includes(end) && !led(start, end);
  // If no module leads to one that it did not lead to, those that stay as they are load as they did.
  const hasGrown =
    !led(from, path) ||
    edited.some((start) => [...now.loadedBy(start)].some((end) => isNewWay(start, end)));
  for (const member of hasGrown ? mayBeInCycle : edited) {
    const wasEarly = (name: string): boolean =>
      (member === path ? [path, from] : [member]).some(
        (each) => !old.earlyUsesIn(each, (other) => other === name).next().done,
      );
    for (const { name, cycle } of now.earlyUsesIn(member, () => true)) {
      if (wasEarly(name)) continue;
      const shown = [member, ...cycle].map((each) => after.shown(each)).join(" -> ");
      const message = `would use \`${name}\` while it loads, which may be too early in the new cycle ${shown}`;
      return draft.refuse(member, message);
    }
  }
}
