import { basename, relative, resolve } from "pathe";
import { isModulePath } from "../../documents/index.ts";
import { parseSource, type SourceFile } from "../../javascript/source/source-file.ts";
import { isNodeScript } from "../../javascript/text/dialect.ts";
import { SourceSyntaxError } from "../../javascript/text/errors.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import { type FileSystem, isInside, withChanges } from "../files/file-system.ts";
import { Resolution } from "../resolution/resolution.ts";
import { Exports } from "./exports.ts";
import { type Mention, mentionsIn } from "./glance.ts";
import { type Outline, outlineOf, parseForOutline } from "./outline.ts";

/** What a run was asked to work on. */
export interface RunPaths {
  /** What paths in rules and in messages are relative to. */
  readonly cwd: string;
  /** The real paths of the source files that the rules run on, in order. */
  readonly sources: readonly string[];
  /** Why the file at a real path may be neither changed nor made, as in "is ignored", if that is so. */
  whyFixed(path: string): string | undefined;
}

/** A tree takes about a hundred times the room of its text, so those of this much text are kept. */
const KEPT_LENGTH = 1_000_000;

/** `package.json`, `tsconfig.json`, and their like. */
export function isManifest(path: string): boolean {
  return /^(?:package|[jt]sconfig(?:\.[\w.-]+)?)\.json$/.test(basename(path));
}

function orSyntaxError<Result>(parse: () => Result): Result | SourceSyntaxError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SourceSyntaxError) return error;
    if (isStackOverflow(error)) return new SourceSyntaxError("The code is nested too deeply", 0);
    throw error;
  }
}

/** The code of a project in one state. Each file is read and outlined once, when it is first needed. */
export class Project {
  readonly exports: Exports = new Exports(this);
  private readonly outlines = new Map<string, Outline | SourceSyntaxError>();
  private readonly mentions = new Map<string, readonly Mention[]>();
  private readonly parsed = new Map<string, SourceFile>();
  private readonly imagined = new Map<string, Resolution>();
  private keptLength = 0;
  private mentioners: Map<string, Set<string>> | undefined;
  /** What the layers above have worked out for the whole project, by a key of their choice. */
  readonly answers = new Map<unknown, unknown>();

  /** What `earlier` knows of a file that has the same text there is not worked out again. */
  constructor(
    readonly files: FileSystem,
    readonly paths: RunPaths,
    readonly earlier?: Project,
    readonly resolution = new Resolution(files),
  ) {}

  /** The real path of one that is relative to the current folder. */
  locate(path: string): string {
    return this.files.realPath(resolve(this.paths.cwd, path));
  }

  shown(path: string): string {
    return relative(this.paths.cwd, path) || ".";
  }

  /** All that is ever parsed comes from here: the project's own source files, and nothing else. */
  textOf(path: string): string | undefined {
    return this.isSource(path) && this.owns(path) ? this.files.read(path) : undefined;
  }

  /** By its extension, or else by its hashbang. A component is one too. */
  isSource(path: string): boolean {
    const read = (): string | undefined => (this.owns(path) ? this.files.read(path) : undefined);
    return isModulePath(path) || isNodeScript(path, read);
  }

  owns(path: string): boolean {
    return isInside(this.files.root, path) && this.files.ownFiles().has(path);
  }

  sourcePaths(): string[] {
    return [...this.files.ownFiles()].filter((path) => this.isSource(path)).sort();
  }

  /** The whole tree of a file. Nothing if it may not be read. */
  sourceOf(path: string): SourceFile | SourceSyntaxError | undefined {
    const text = this.textOf(path);
    if (text === undefined) return undefined;
    const source =
      this.keptSource(path) ?? orSyntaxError(() => parseSource(this.shown(path), text));
    if (source instanceof SourceSyntaxError || this.parsed.has(path)) return source;
    this.noteSource(path, source);
    for (const [oldest, { text: dropped }] of this.parsed) {
      if (this.keptLength + text.length <= KEPT_LENGTH) break;
      this.parsed.delete(oldest);
      this.keptLength -= dropped.length;
    }
    this.parsed.set(path, source);
    this.keptLength += text.length;
    return source;
  }

  keptSource(path: string): SourceFile | undefined {
    return this.parsed.get(path);
  }

  /** Takes the outline of a file that has been parsed anyway. */
  noteSource(path: string, source: SourceFile): void {
    if (!this.outlines.has(path) && source.text === this.textOf(path))
      this.outlines.set(path, outlineOf(source));
  }

  /** Nothing if the file may not be read, or does not parse. */
  outlineOf(path: string): Outline | undefined {
    const outline = this.outlineOrError(path);
    return outline instanceof SourceSyntaxError ? undefined : outline;
  }

  outlineOrError(path: string): Outline | SourceSyntaxError | undefined {
    const known = this.outlines.get(path);
    const text = known ? undefined : this.textOf(path);
    if (text === undefined) return known;
    return remembered(this.outlines, path, () => {
      if (this.earlier?.textOf(path) === text) return this.earlier.outlineOrError(path)!;
      return orSyntaxError(() => outlineOf(parseForOutline(path, text)));
    });
  }

  /** What may be the references of a file, told without parsing it. */
  mentionsOf(path: string): readonly Mention[] {
    return remembered(this.mentions, path, () => {
      const text = this.textOf(path) ?? "";
      if (this.earlier?.textOf(path) === text) return this.earlier.mentionsOf(path);
      return mentionsIn(text) ?? this.outlineOf(path)?.references ?? [];
    });
  }

  targetOf(importer: string, { specifier, kind }: Mention): string | undefined {
    return this.resolution.resolve(importer, specifier, kind);
  }

  /** How specifiers would be resolved if there were a file at this path. */
  resolutionWith(path: string): Resolution {
    if (this.files.kindOf(path) === "file") return this.resolution;
    const imagine = (): Resolution =>
      new Resolution(withChanges(this.files, new Map([[path, ""]])));
    return remembered(this.imagined, path, imagine);
  }

  /** The source files that may refer to a file, going by their text; in order of path. */
  likelyImportersOf(path: string): string[] {
    if (this.mentioners === undefined) {
      this.mentioners = new Map();
      for (const importer of this.sourcePaths()) {
        for (const mention of this.mentionsOf(importer)) {
          const target = this.targetOf(importer, mention);
          if (target) remembered(this.mentioners, target, () => new Set<string>()).add(importer);
        }
      }
    }
    return [...(this.mentioners.get(path) ?? [])];
  }

  /** One that does not parse counts if its text says so. */
  importersOf(path: string): string[] {
    return this.likelyImportersOf(path).filter(
      (importer) =>
        this.outlineOf(importer)?.references.some(
          (reference) => this.targetOf(importer, reference) === path,
        ) ?? true,
    );
  }
}
