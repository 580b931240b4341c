/** The examples, parsed and compared. */
import { dirname, join } from "pathe";
import { type EmbeddedCode, isDocumentPath, readDocument } from "../../../documents/index.ts";
import { newRoot } from "../../../javascript/scope/place.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { parseSource, type SourceFile } from "../../../javascript/source/source-file.ts";
import { LineIndex } from "../../../javascript/text/line-index.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import type { Project } from "../../../project/index.ts";
import { moduleKey } from "../../../rules/library/imports/resolve.ts";
import type { Span } from "../../../terms/span.ts";
import { failureOf } from "../../pass/failures.ts";
import { type Alteration, alterationsBetween, type Comparison } from "./alterations.ts";
import { type Cluster, clustersOf } from "./clusters.ts";
import {
  type ImportedModule,
  importEntriesOf,
  type ProgramTree,
  type Subtree,
  SubtreeMaker,
} from "./subtrees.ts";
import { isRelative } from "../../../project/resolution/resolution.ts";

export interface Example {
  /** Its extension says how to read the texts. */
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** A stretch of an example's `before`. */
export interface ExampleSpan extends Span {
  readonly path: string;
}

/** An edit that the rules do not make. */
export interface Unexplained extends ExampleSpan {
  readonly message: string;
  /** The site that spoke against a rule for it. */
  readonly cause?: ExampleSpan;
  /** The whole example was left out, as one of its texts cannot be read. */
  readonly isUnread?: boolean;
}

/** A file, or one program of a document. */
export interface ParsedProgram {
  readonly source: SourceFile;
  readonly code?: EmbeddedCode;
}

/** One program before and after. */
export interface Versions extends Comparison, ParsedProgram {
  readonly example: Example;
  /** Among the programs of the example. */
  readonly index: number;
  readonly before: ProgramTree;
  readonly after: ProgramTree;
  /** The subtrees of `before`. */
  readonly known: Map<Node, Subtree>;
  readonly clusters: readonly Cluster[];
}

/** A fence that does not parse is a sketch, and has no program. @throws SourceError */
export function programsIn(path: string, text: string): (ParsedProgram | undefined)[] {
  if (!isDocumentPath(path)) return [{ source: parseSource(path, text) }];
  return readDocument(path, text).programs.map((code) => {
    try {
      return { source: parseSource(path, code.text), code };
    } catch (error) {
      if (code.isExample) return undefined;
      throw Object.assign(error as Error, {
        offset: code.inDocument(failureOf(error).offset ?? 0),
      });
    }
  });
}

export class ExampleSet {
  readonly maker = new SubtreeMaker();
  readonly versions: Versions[] = [];
  /** The examples that could not be compared. */
  readonly unreadable: Unexplained[] = [];
  /** Modules whose imports stayed as they were, but for the specifier: by the old one, the new one. */
  readonly replacedModules = new Map<string, string>();

  constructor(
    examples: readonly Example[],
    readonly project?: Project,
  ) {
    const parsed = examples.flatMap((example) => this.parse(example));
    this.findReplacedModules(parsed);
    for (const { example, index, earlier, later } of parsed) {
      try {
        const known = new Map<Node, Subtree>();
        const before = this.treeOf(example, earlier.source.program as Node, known);
        const after = this.treeOf(example, later.source.program as Node);
        const { alterations, successors } = alterationsBetween(before.root, after.root, this.maker);
        const clusters = clustersOf(alterations);
        const compared = { known, before, after, alterations, successors, clusters };
        this.versions.push({ example, index, ...earlier, ...compared });
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.giveUp(example, "its code is nested too deeply");
      }
    }
  }

  treeOf({ path }: Example, program: Node, known?: Map<Node, Subtree>): ProgramTree {
    return this.maker.read(program, (specifier) => this.moduleOf(path, specifier), known);
  }

  private moduleOf(path: string, written: string): ImportedModule {
    const specifier = this.replacedModules.get(written) ?? written;
    if (!isRelative(specifier)) return { module: moduleKey(specifier) };
    const { project } = this;
    const target = project?.targetOf(project.locate(path), { specifier, kind: "import" });
    const stem = join(dirname(path), specifier).replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, "");
    return { module: `./${stem}`, file: target && project!.shown(target) };
  }

  private giveUp({ path }: Example, reason: string, isUnread = true): void {
    this.unreadable.push({ path, start: 0, end: 0, message: `left out, as ${reason}`, isUnread });
  }

  private parse(
    example: Example,
  ): { example: Example; index: number; earlier: ParsedProgram; later: ParsedProgram }[] {
    if (example.before === example.after) return [];
    const read = (text: string, which: string): (ParsedProgram | undefined)[] | undefined => {
      try {
        return programsIn(example.path, text);
      } catch (error) {
        const { message, offset = 0 } = failureOf(error);
        const { line } = new LineIndex(text).positionAt(offset);
        return void this.giveUp(
          example,
          `line ${line} of the ${which} text does not parse: ${message}`,
        );
      }
    };
    const olds = read(example.before, "old");
    const news = olds && read(example.after, "new");
    if (olds === undefined || news === undefined) return [];
    if (olds.length !== news.length) {
      this.giveUp(example, "a block of code was added or removed", false);
      return [];
    }
    return olds.flatMap((earlier, index) => {
      const later = news[index];
      return earlier && later ? [{ example, index, earlier, later }] : [];
    });
  }

  private findReplacedModules(
    parsed: readonly { earlier: ParsedProgram; later: ParsedProgram }[],
  ): void {
    const namesByModule = ({ source }: ParsedProgram): Map<string, string> => {
      const names = new Map<string, string>();
      const entries = importEntriesOf(newRoot(source.program as Node), (module) => ({ module }));
      for (const { module, exported, local } of entries.sort((a, b) =>
        a.local.localeCompare(b.local),
      ))
        names.set(module, `${names.get(module) ?? ""} ${exported}:${local}`);
      return names;
    };
    const doubted = new Set<string>();
    for (const { earlier, later } of parsed) {
      const [before, after] = [earlier, later].map(namesByModule);
      for (const [old, names] of before) {
        const [now] = [...after].find(([each, its]) => its === names && !before.has(each)) ?? [];
        // Only some of its exports have moved.
        if (after.has(old) ? after.get(old) !== names : now === undefined) doubted.add(old);
        if (after.has(old) || now === undefined) continue;
        if ((this.replacedModules.get(old) ?? now) !== now) doubted.add(old);
        this.replacedModules.set(old, now);
      }
    }
    for (const old of doubted) this.replacedModules.delete(old);
  }
}

/** Where an alteration is in its program's text. */
export function spanOfAlteration({ parent, field, index, olds }: Alteration): Span {
  const origin = (each: Subtree | undefined): Span | undefined => each && originOf(each.place.node);
  const [first, last] = [olds[0], olds.at(-1)].map(origin);
  if (first && last) return { start: first.start, end: last.end };
  const siblings = parent.fields[field];
  const start =
    origin(siblings[index - 1])?.end ?? (origin(siblings[index]) ?? origin(parent))?.start ?? 0;
  return { start, end: start };
}
