/** The project as it runs: which names are only types, and which modules each one loads. */
import { dirname } from "pathe";
import { isDocumentPath, isModulePath } from "../../documents/index.ts";
import { newRoot } from "../../javascript/scope/place.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { isTypeScript } from "../../javascript/text/dialect.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { isFound, isSameOrigin, passedOn } from "./exports.ts";
import { type LoadTime, loadTimeOf } from "./load-time.ts";
import type { Project } from "./project.ts";
import {
  type ModuleRequest,
  type RunTimeRole,
  type RunTimeUses,
  runTimeUsesIn,
} from "./run-time-uses.ts";

/** An export, on the way from a barrel to a definition. */
export interface RouteStep {
  readonly module: string;
  readonly name: string;
  /** The specifier of the `export *` by which the step before leads here. */
  readonly star?: string;
}

export class RunTime {
  private readonly facts = new Map<string, (RunTimeUses & LoadTime) | undefined>();

  private constructor(readonly project: Project) {}

  static of(project: Project): RunTime {
    return remembered(project.answers, RunTime, () => new RunTime(project)) as RunTime;
  }

  /** Nothing if the file may not be read, or does not parse. */
  factsOf(path: string): (RunTimeUses & LoadTime) | undefined {
    return remembered(this.facts, path, () => {
      const { earlier } = this.project;
      if (earlier && earlier.textOf(path) === this.project.textOf(path))
        return RunTime.of(earlier).factsOf(path);
      const source = this.project.sourceOf(path);
      if (source === undefined || source instanceof SourceSyntaxError) return undefined;
      const { tsconfigs, packages } = this.project.resolution;
      const root = newRoot(source.program as Node);
      const declared = packages.around(dirname(path)).at(0)?.json.get("sideEffects");
      const hasNone = declared === false || (Array.isArray(declared) && declared.length === 0);
      return {
        ...runTimeUsesIn(source, root, tsconfigs.ownerOf(path)),
        ...loadTimeOf(source, root, hasNone),
      };
    });
  }

  /** An export, and then what each module on the way passes on, as far as the project's source goes. */
  routeOf(module: string, name: string): RouteStep[] {
    const route: RouteStep[] = [];
    for (let step: RouteStep | undefined = { module, name }; step; step = this.nextStep(route))
      route.push(step);
    return route;
  }

  roleOfExport(module: string, name: string): RunTimeRole {
    if (!isModulePath(module) || (isDocumentPath(module) && name === "default")) return "value";
    const route = this.routeOf(module, name);
    const isMarked = (step: RouteStep, at: number): boolean =>
      this.factsOf(step.module)?.markedExports.has(step.name) === true ||
      (step.star !== undefined && this.factsOf(route[at - 1].module)!.markedStars.has(step.star));
    if (route.some(isMarked)) return "type";
    const last = route.at(-1)!;
    const own = this.factsOf(last.module)?.ownExports.get(last.name);
    if (own !== undefined) return own;
    const origin = this.project.exports.originOf(module, name);
    return isFound(origin) && (!origin.isPackage || origin.name === "*") ? "value" : "unknown";
  }

  /** It is `type` too for a value that the file uses only in types, or not at all. */
  roleOfImport(path: string, local: string): RunTimeRole {
    const use = this.factsOf(path)?.imports.get(local);
    const imported = this.project.outlineOf(path)?.imports.get(local);
    // `import A = B.C` names no module.
    if (imported === undefined) return "value";
    if (use === undefined || use === "marked") return "type";
    const target = this.project.targetOf(path, imported.reference);
    if (imported.name === "*") return "value";
    const role = target === undefined ? "unknown" : this.roleOfExport(target, imported.name);
    return role === "unknown" && use === "value" ? "value" : role;
  }

  /** Whether the compiler drops an import of which the code uses no value. */
  dropsImports(path: string): boolean {
    const config = this.project.resolution.tsconfigs.ownerOf(path);
    return (
      isTypeScript(path, this.project.textOf(path) ?? "") &&
      config?.option("verbatimModuleSyntax") !== true &&
      config?.option("preserveValueImports") !== true &&
      (config?.option("importsNotUsedAsValues") ?? "remove") === "remove"
    );
  }

  /** The imports and re-exports that the compiled file has, in order. */
  requestsOf(path: string): ModuleRequest[] {
    const requests = this.factsOf(path)?.requests ?? [];
    if (!this.dropsImports(path)) return requests;
    return requests.filter(({ names, isExport }) => {
      const roleOf = (name: string): RunTimeRole =>
        isExport ? this.roleOfExport(path, name) : this.roleOfImport(path, name);
      // The other module need not be read to know that what is called is no type.
      const isUsed = (name: string): boolean =>
        !isExport && this.factsOf(path)!.imports.get(name) === "value";
      return !names || names.some(isUsed) || names.some((name) => roleOf(name) !== "type");
    });
  }

  private nextStep(route: readonly RouteStep[]): RouteStep | undefined {
    const { project } = this;
    const { module, name } = route.at(-1)!;
    const outline = name === "*" ? undefined : project.outlineOf(module);
    if (outline === undefined || this.factsOf(module)?.ownExports.has(name)) return undefined;
    const isNew = (step: { module?: string; name: string }): step is RouteStep =>
      step.module !== undefined &&
      project.outlineOf(step.module) !== undefined &&
      !route.some((each) => each.module === step.module && each.name === step.name);
    const imported = passedOn(outline, name);
    if (imported !== undefined)
      return [{ module: project.targetOf(module, imported.reference), name: imported.name }].find(
        isNew,
      );
    const origin = project.exports.originOf(module, name);
    if (outline.exports.has(name) || !isFound(origin)) return undefined;
    const steps: { module?: string; name: string; star?: string }[] = outline.stars.map((star) => ({
      module: project.targetOf(module, star),
      name,
      star: star.specifier,
    }));
    return steps.filter(isNew).find((step) => {
      const found = project.exports.originOf(step.module, name);
      return isFound(found) && isSameOrigin(found, origin);
    });
  }
}
