import { applyEdits, type Edit } from "../../../javascript/text/edits.ts";
import { countWhile } from "../../../javascript/text/seeking.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { groupBy } from "../../../terms/groups.ts";
import type { Span } from "../../../terms/span.ts";
import type { CompilerDiagnostic, Overlay } from "../compiler/contract.ts";
import { isReadByCompiler, isTypeScriptPath, type Programs } from "../compiler/programs.ts";

export interface EditedFile {
  readonly path: string;
  /** Missing for a new file. */
  readonly before?: string;
  readonly edits: readonly Edit[];
  /** The ranges of each change that is made. An old error may move within those of one. */
  readonly changes?: readonly (readonly Span[])[];
  readonly movedTo?: string;
  readonly isDeleted?: boolean;
}

/** Its path and range are those before the edits. In new text, it has the range of the edit. */
export interface NewError extends CompilerDiagnostic {
  /** The code that the compiler points at, after the edits. */
  readonly subject: string;
}

interface ProgramError extends CompilerDiagnostic {
  readonly config: string;
}

/** Circular and excessively deep types, which are blamed on whichever place the compiler comes to first. */
const DEPENDS_ON_ORDER = new Set([2321, 2456, 2502, 2589, 2590, 2615, 2859, 7022, 7023, 7024]);

/** The members of a union are printed in the order in which the compiler met them. */
function wordingOf({ code, message }: CompilerDiagnostic): string {
  const sorted = (quoted: string): string =>
    quoted
      .split(/[^\w$]+/)
      .sort()
      .join(" ");
  return `${code} ${message.replace(/'[^']*(?:\||; )[^']*'/g, sorted)}`;
}

/** Gives the range before the edits of one after them. */
function rangeMapper(edits: readonly Edit[]): (range: Span) => Span {
  let shift = 0;
  const placed = edits.map((edit) => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    return { edit, start, end: start + edit.text.length };
  });
  const original = (offset: number, side: "start" | "end"): number => {
    const isBefore = ({ start }: Span): boolean =>
      side === "start" ? start <= offset : start < offset;
    const last = placed[countWhile(placed, isBefore) - 1];
    if (last === undefined) return offset;
    return offset < last.end ? last.edit[side] : last.edit.end + offset - last.end;
  };
  return ({ start, end }) => ({ start: original(start, "start"), end: original(end, "end") });
}

export class NewErrors {
  private readonly configs: string[];
  /** By `tsconfig.json`, then by file. A file is checked as it was only once it has an error. */
  private readonly old = new Map<string, Map<string, readonly CompilerDiagnostic[]>>();
  private readonly wholly = new Set<string>();

  /** `files` are all that may change. With `isOneChange`, an old error may move from any edit to any other. */
  constructor(
    private readonly programs: Programs,
    files: readonly EditedFile[],
    private readonly isOneChange = false,
  ) {
    const existing = files.filter(
      ({ path, before }) => before !== undefined && isReadByCompiler(path),
    );
    for (const { path, before } of existing) programs.pin(path, before!);
    const owners = new Set(existing.map(({ path }) => programs.ownerOf(path)));
    for (const { path, before, movedTo } of files) {
      const added = before === undefined ? path : movedTo;
      const model = before === undefined ? existing.at(0)?.path : path;
      if (added && model && isReadByCompiler(added) && isReadByCompiler(model))
        programs.adopt(added, model);
    }
    const seesChange = (config: string): boolean =>
      owners.has(config) ||
      (programs.filesOf(config).size > 0 &&
        files.some(
          ({ path, before }) => before === undefined || programs.programOf(config).has(path),
        ));
    this.configs = [...new Set([...owners, ...programs.configs()])].filter(seesChange);
  }

  /** Why errors in this file would go unseen, if they would. */
  whyUnchecked(path: string, text: string): string | undefined {
    if (/\.jsonc?$/.test(path)) return undefined;
    if (!isReadByCompiler(path)) return "TypeScript does not read this kind of file";
    const header = /^(?:#!.*|\s+|\/\/.*|\/\*[^]*?\*\/)*/.exec(text)![0];
    const mark = header.match(/\/\/+\s*@ts-(?:no)?check\b/g)?.at(-1);
    if (mark?.includes("nocheck")) return "it has `@ts-nocheck`";
    const { options } = this.programs.programOf(this.programs.ownerOf(path));
    if (options.noCheck) return "`noCheck` is on";
    if (options.skipLibCheck && /\.d\.[cm]?ts$/.test(path)) return "`skipLibCheck` is on";
    const isChecked = isTypeScriptPath(path) || options.checkJs || mark !== undefined;
    return isChecked ? undefined : "`checkJs` is off, and it has no `@ts-check`";
  }

  /** With these edits made: in the files at `paths`, or else anywhere. */
  after(files: readonly EditedFile[], paths?: ReadonlySet<string>): NewError[] {
    const texts = new Map<string, string | undefined>();
    for (const { path, movedTo, isDeleted } of files)
      if (movedTo || isDeleted) texts.set(path, undefined);
    const byNewPath = new Map(
      files.filter((file) => !file.isDeleted).map((file) => [file.movedTo ?? file.path, file]),
    );
    for (const [path, { before = "", edits }] of byNewPath)
      texts.set(path, applyEdits(before, edits));
    const mappers = new Map<EditedFile, (range: Span) => Span>();
    const found = this.errorsIn(texts, paths).map((error): ProgramError & NewError => {
      const file = byNewPath.get(error.path);
      const text = texts.get(error.path) ?? this.programs.textOf(error.path) ?? "";
      const subject = text.slice(error.start, error.end);
      if (file === undefined) return { ...error, subject };
      const range = remembered(mappers, file, () => rangeMapper(file.edits))(error);
      return { ...error, ...range, path: file.path, subject };
    });
    const fresh = [...groupBy(found, ({ config }) => config)].flatMap(([config, errors]) =>
      this.withoutOld(config, errors, files),
    );
    const key = (error: NewError): string => `${error.path}:${error.start} ${wordingOf(error)}`;
    return [...new Map(fresh.map((error) => [key(error), error])).values()];
  }

  private errorsIn(texts: Overlay, paths: ReadonlySet<string> | undefined): ProgramError[] {
    this.programs.show(texts);
    return this.configs.flatMap((config) => {
      const program = this.programs.programOf(config);
      // An error of the whole program has the path of its `tsconfig.json`.
      const own =
        paths && !paths.has(config) ? [...paths].filter((path) => program.has(path)) : undefined;
      return own?.length === 0 ? [] : program.errors(own).map((error) => ({ ...error, config }));
    });
  }

  private oldErrors(
    config: string,
    paths: readonly string[],
    wholly: boolean,
  ): CompilerDiagnostic[] {
    const known = remembered(this.old, config, () => new Map());
    const missing = this.wholly.has(config) ? [] : paths.filter((path) => !known.has(path));
    const isWhole = !this.wholly.has(config) && (wholly || missing.includes(config));
    if (missing.length > 0 || isWhole) {
      this.programs.show(new Map());
      const program = this.programs.programOf(config);
      const errors = program.errors(
        isWhole ? undefined : missing.filter((path) => program.has(path)),
      );
      for (const path of missing) known.set(path, []);
      for (const [path, ofFile] of groupBy(errors, (error) => error.path)) known.set(path, ofFile);
      if (isWhole) this.wholly.add(config);
    }
    return paths.flatMap((path) => known.get(path) ?? []);
  }

  private withoutOld<Found extends NewError>(
    config: string,
    errors: readonly Found[],
    files: readonly EditedFile[],
  ): Found[] {
    const byPath = new Map(files.map((file) => [file.path, file]));
    const changeAt = ({ path, start, end }: CompilerDiagnostic): string | undefined => {
      const file = byPath.get(path);
      if (file === undefined) return undefined;
      if (file.isDeleted || file.before === undefined) return "";
      const touches = (span: Span): boolean => span.start <= end && start <= span.end;
      const index = (file.changes ?? [file.edits]).findIndex((spans) => spans.some(touches));
      return index < 0 ? undefined : this.isOneChange ? "" : `${path} ${index}`;
    };
    const mayHaveMoved = this.isOneChange && errors.some((error) => changeAt(error) !== undefined);
    const paths = [...errors, ...(mayHaveMoved ? files : [])].map(({ path }) => path);
    const wholly = errors.some(({ code }) => DEPENDS_ON_ORDER.has(code));
    let old = this.oldErrors(config, [...new Set(paths)], wholly);
    let fresh = [...errors];
    // One old error excuses one error: first in its very place, then within the change that holds it.
    for (const placeOf of [({ path, start }: CompilerDiagnostic) => `${path}:${start}`, changeAt]) {
      const keyOf = (error: CompilerDiagnostic): string | undefined => {
        const place = placeOf(error);
        return place === undefined ? undefined : `${place} ${wordingOf(error)}`;
      };
      const unmatched = groupBy(old, keyOf);
      fresh = fresh.filter((error) => {
        const key = keyOf(error);
        return key === undefined || unmatched.get(key)?.pop() === undefined;
      });
      old = [...unmatched.values()].flat();
    }
    return fresh;
  }
}
