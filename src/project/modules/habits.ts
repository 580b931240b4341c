/** How a file would write a specifier that it does not have yet. */
import { dirname } from "pathe";
import { isSourcePath, isTypeScript } from "../../javascript/text/dialect.ts";
import { groupBy } from "../../terms/groups.ts";
import { isInside } from "../files/file-system.ts";
import { packageNameOf } from "../resolution/packages.ts";
import { isRelative, splitQuery } from "../resolution/resolution.ts";
import { type SpecifierStyle, specifierTo, styleOf } from "../resolution/specifiers.ts";
import type { Project } from "./project.ts";

/** A file without imports follows this many of its neighbours, at most. */
const NEIGHBOURS = 20;

interface Example extends Required<SpecifierStyle> {
  readonly target: string;
}

/** The file's references to source files of its own package. */
function examplesIn(project: Project, path: string): Example[] {
  return (project.outlineOf(path)?.references ?? []).flatMap((reference) => {
    const target = reference.kind === "file" ? undefined : project.targetOf(path, reference);
    if (target === undefined || !isSourcePath(target) || splitQuery(reference.specifier)[1])
      return [];
    return [{ ...styleOf(reference.specifier, target), like: reference.specifier, target }];
  });
}

function packageFolderOf(project: Project, path: string): string | undefined {
  const around = project.resolution.packages.around(dirname(path));
  return around.find(({ name }) => name !== undefined)?.folder;
}

function examplesFor(project: Project, importer: string): Example[] {
  const home = packageFolderOf(project, importer);
  const isNear = ({ target }: Example): boolean => packageFolderOf(project, target) === home;
  const own = examplesIn(project, importer).filter(isNear);
  if (own.length > 0) return own;
  const extension = importer.slice(importer.lastIndexOf(".")).replace(/x$/, "");
  const alike = project
    .sourcePaths()
    .filter((path) => path !== importer && path.replace(/x$/, "").endsWith(extension));
  const top = home ?? project.files.root;
  for (let folder = dirname(importer); isInside(top, folder); folder = dirname(folder)) {
    const neighbours = alike.filter((path) => isInside(folder, path)).slice(0, NEIGHBOURS);
    const examples = neighbours.flatMap((path) => examplesIn(project, path)).filter(isNear);
    if (examples.length > 0 || folder === top) return examples;
  }
  return [];
}

function defaultEnding(project: Project, importer: string): SpecifierStyle["ending"] {
  const isTyped = isTypeScript(importer, project.textOf(importer) ?? "");
  if (!isTyped || /\.[cm]ts$/.test(importer)) return "compiled";
  const config = project.resolution.tsconfigs.ownerOf(importer);
  const mode = config?.option("moduleResolution") ?? config?.option("module");
  return typeof mode === "string" && /^node(?:next|1[6-9]|[2-9]\d)$/.test(mode)
    ? "compiled"
    : "folder";
}

/** Relative or an alias, with a suffix or none. The target need not exist. */
export function habitualSpecifier(
  project: Project,
  importer: string,
  target: string,
): string | undefined {
  const known = examplesIn(project, importer).find((example) => example.target === target);
  if (known !== undefined) return known.like;
  const examples = examplesFor(project, importer);
  const commonest = (among: readonly Example[]): SpecifierStyle["ending"] | undefined =>
    [...groupBy(among, ({ ending }) => ending)]
      .sort((a, b) => b[1].length - a[1].length)
      .at(0)?.[0];
  const relatives = examples.filter(({ like }) => isRelative(like));
  const aliased = examples.filter(({ like }) => !isRelative(like));
  // Most who have an alias still write `./a`, and use it in place of `../a`.
  const isBelow = isInside(dirname(importer), target);
  const rivals = isBelow ? relatives : relatives.filter(({ like }) => like.startsWith(".."));
  const usesAlias = isBelow
    ? aliased.length > 0 && rivals.length === 0
    : aliased.length > rivals.length;
  const resolution = project.resolutionWith(target);
  const write = (among: readonly Example[], like?: string): string | undefined => {
    const ending = commonest(among) ?? commonest(examples) ?? defaultEnding(project, importer);
    return specifierTo(resolution, importer, target, { ending, like });
  };
  const home = resolution.packages.around(dirname(target)).find(({ name }) => name !== undefined);
  const isForeign = home !== undefined && !isInside(home.folder, importer);
  return (
    (isForeign ? write([], home.name) : undefined) ??
    (usesAlias ? write(aliased, aliased[0].like) : undefined) ??
    write(relatives)
  );
}

/**
 * A specifier in the style of another one of the file. Nothing for a file of another package that
 * its `exports` do not offer.
 */
export function specifierLike(
  project: Project,
  importer: string,
  target: string,
  like: string,
): string | undefined {
  const { resolution } = project;
  const model = project.targetOf(importer, { specifier: like, kind: "import" });
  if (model === undefined) return undefined;
  // `#lib` and `@scope/lib` do not tell whether a path would have a suffix.
  const isPath = isRelative(like) || /^(?!@[^/]+\/[^/]+$).*\//.test(like);
  const relative = examplesFor(project, importer).find((each) => isRelative(each.like));
  const ending = isPath
    ? styleOf(like, model).ending
    : (relative?.ending ?? defaultEnding(project, importer));
  const specifier = specifierTo(resolution, importer, target, { ending, like });
  const home = resolution.packages.around(dirname(target)).find(({ name }) => name !== undefined);
  if (home === undefined || isInside(home.folder, importer)) return specifier;
  const isOffered = home.json.has("exports") && packageNameOf(specifier ?? "") === home.name;
  return isOffered ? specifier : undefined;
}
