/** Questions about modules and their exports. */
import { dirname, join } from "pathe";
import { bindingOf, bindingsIn } from "../../../javascript/scope/bindings.ts";
import { newRoot, type Place, placesFrom } from "../../../javascript/scope/place.ts";
import { isNode } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import type { SourceFile } from "../../../javascript/source/source-file.ts";
import { javascriptFactory } from "../../../javascript/tree/factory.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import { foldersFrom } from "../../../project/files/file-system.ts";
import { parseJson } from "../../../project/files/json.ts";
import { type ExportOrigin, isFound, isSameOrigin } from "../../../project/modules/exports.ts";
import { habitualSpecifier } from "../../../project/modules/habits.ts";
import { isManifest, type Project } from "../../../project/modules/project.ts";
import { literalText } from "../../../project/modules/references.ts";
import { isRelative } from "../../../project/resolution/resolution.ts";
import { fullSpecifier } from "../../../project/resolution/specifiers.ts";
import { whyUnreachable } from "../../../project/staging/layout.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
} from "../../../stratego/runtime/strategy.ts";
import { childrenOf, isPair, listOf, type Term, tuple } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { agreed, locate } from "../../session/locate.ts";
import { isSameResult, occurrencesFor, textOf } from "../../session/subjects.ts";
import { Undecided } from "../../session/undecided.ts";
import { wantedImportsOf } from "../../session/wanted-imports.ts";
import { exportsOf, type Imported, moduleKey } from "../imports/resolve.ts";
import { inProject, type InProject, pathArgument } from "./access.ts";
import { importedAt, namedExportAt } from "./export-names.ts";
import { detached } from "./gather.ts";
import { SourceSyntaxError } from "../../../javascript/text/errors.ts";
import { occurrenceAt } from "../../../javascript/scope/occurrences.ts";

/** The file that an argument means. As in a specifier, the extension may be left out. */
function moduleArgument(session: Session, argument: Term): string {
  const { project } = inProject(session);
  const path = pathArgument(session, argument);
  const isFile = project.files.kindOf(path) === "file";
  return isFile
    ? path
    : (project.resolution.resolve(`${project.paths.cwd}/rules.ts`, `./${project.shown(path)}`) ??
        path);
}

/** @throws Undecided */
function originOfExport(
  { project }: InProject,
  module: string,
  name: string,
): ExportOrigin | undefined {
  const origin = project.exports.originOf(module, name);
  if (origin !== "unknown") return isFound(origin) ? origin : undefined;
  throw new Undecided(
    `whether ${project.shown(module)} exports \`${name}\` cannot be told, as a module on the way ` +
      "is missing, ignored or faulty, or makes its exports when it runs; look at it by hand",
  );
}

function originOfImported(file: InProject, imported: Imported): ExportOrigin | undefined {
  const { module, isRequired } = imported;
  const target = file.project.targetOf(file.path, {
    specifier: module,
    kind: isRequired ? "require" : "import",
  });
  if (target === undefined)
    return isRelative(module)
      ? undefined
      : { module, name: exportsOf(imported)[0], isPackage: true };
  // What `require` gives is what `module.exports` was set to.
  const isWhole =
    isRequired && imported.path.length === 0 && file.project.outlineOf(target)?.isCommonJs;
  let origin: ExportOrigin | undefined = { module: target, name: "*" };
  for (const name of isWhole ? ["default"] : imported.path) {
    if (origin?.isPackage) {
      const path: string[] = origin.name === "*" ? [name] : [origin.name, name];
      origin = { ...origin, name: exportsOf({ ...imported, path })[0] };
    } else {
      origin = origin?.name === "*" ? originOfExport(file, origin.module, name) : undefined;
    }
  }
  return origin;
}

function originAt(session: Session, place: Place | undefined): ExportOrigin | undefined {
  if (place === undefined) return undefined;
  const file = inProject(session);
  const named = namedExportAt(file, place);
  if (named !== undefined) return originOfExport(file, named.module, named.name);
  const imported = importedAt(place, wantedImportsOf(session));
  if (imported !== undefined) return originOfImported(file, imported);
  const occurrence = occurrenceAt(place);
  if (occurrence === undefined || bindingOf(occurrence).scope.parent !== null) return undefined;
  for (const [name, exported] of file.project.outlineOf(file.path)?.exports ?? [])
    if ("local" in exported && exported.local === occurrence.name)
      return originOfExport(file, file.path, name);
  return undefined;
}

function placesOf(session: Session, subject: Term): readonly (Place | undefined)[] {
  const names = occurrencesFor(session, subject).map((each) => each?.place);
  return names.some(Boolean) || !isNode(subject) ? names : locate(session, subject);
}

function originFor(session: Session, subject: Term): ExportOrigin | undefined {
  if (isPair(subject)) {
    const [module, name] = childrenOf(subject);
    const file = inProject(session);
    const path = moduleArgument(session, module);
    return file.project.owns(path)
      ? originOfExport(file, path, textOf(name, "the export"))
      : undefined;
  }
  const origins = placesOf(session, subject).map((place) => originAt(session, place));
  return agreed(origins, (a, b) => (a && b ? isSameOrigin(a, b) : a === b));
}

function origin(session: Session, subject: Term): Result {
  const found = originFor(session, subject);
  if (found === undefined) return FAILURE;
  return tuple(
    found.isPackage ? found.module : inProject(session).project.shown(found.module),
    found.name,
  );
}

function definedIn(session: Session, subject: Term, module: Term, exported: Term): Result {
  const [found, name] = [originFor(session, subject), textOf(exported, "the export")];
  if (found === undefined) return FAILURE;
  if (found.isPackage)
    return moduleKey(found.module) === moduleKey(textOf(module, "the module")) &&
      found.name === name
      ? subject
      : FAILURE;
  if (found.module !== moduleArgument(session, module)) return FAILURE;
  const meant = inProject(session).project.exports.originOf(found.module, name);
  return isFound(meant) && isSameOrigin(meant, found) ? subject : FAILURE;
}

function definition(session: Session, subject: Term): Result {
  const { project, path } = inProject(session);
  const found = originFor(session, subject);
  if (found?.isPackage) return FAILURE;
  if (
    found === undefined ||
    (found.module === path && found.local !== undefined && !isPair(subject))
  ) {
    const declarations = occurrencesFor(session, subject).map(
      (each) => each && bindingOf(each).declarations.at(0),
    );
    const own = agreed(
      declarations.map((each) => (each?.kind === "import" ? undefined : each?.declarer.node)),
    );
    if (own !== undefined || found === undefined) return own ?? FAILURE;
  }
  const defined = definitionOf(project, found);
  return defined ? detached(defined.node) : FAILURE;
}

/** The node that defines an export, in the tree of its own file. */
function definitionOf(
  project: Project,
  found: ExportOrigin,
): { source: SourceFile; node: Node } | undefined {
  const source = project.sourceOf(found.module);
  if (source === undefined || source instanceof SourceSyntaxError) return undefined;
  const root = newRoot(source.program as Node);
  if (found.name === "*") return { source, node: root.node };
  const declared =
    found.local && bindingsIn(root, found.local, root.tree).at(0)?.declarations[0].declarer;
  const exported = project.outlineOf(found.module)?.exports.get(found.name);
  const isValue = ({ node }: Place): boolean =>
    originOf(node)!.start === exported?.start && originOf(node)!.end === exported.end;
  const place = declared || placesFrom(root).findLast(isValue);
  return place && { source, node: place.node };
}

function inDefinition(session: Session, subject: Term, strategy: Executable): Result {
  const { project, args } = fileContextOf(session);
  if (project === undefined || !isNode(subject)) return FAILURE;
  const places = placesOf(session, subject);
  if (!places.some((place) => place && importedAt(place, wantedImportsOf(session)))) return FAILURE;
  let found: ExportOrigin | undefined;
  try {
    found = originFor(session, subject);
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
  }
  const defined = found && !found.isPackage ? definitionOf(project, found) : undefined;
  if (defined === undefined) return FAILURE;
  return session.afresh(session.world, javascriptFactory, () => {
    Object.assign(fileContextOf(session), { project, args, source: defined.source });
    // A node is looked for in the tree that the outermost frame holds.
    session.frame = { term: defined.source.program, index: -1, outer: null };
    const result = strategy(defined.node);
    return result === FAILURE || session.isUndecided ? FAILURE : detached(result);
  });
}

function packageManifest(session: Session): Result {
  if (fileContextOf(session).project === undefined) return FAILURE;
  const { project, path } = inProject(session);
  const manifest = foldersFrom(dirname(path), project.files)
    .map((folder) => join(folder, "package.json"))
    .find((each) => project.files.kindOf(each) === "file");
  return manifest === undefined ? FAILURE : readManifest(project, manifest);
}

function readManifest(project: Project, path: string): Result {
  const text = isManifest(path) && project.owns(path) ? project.files.read(path) : undefined;
  const parsed = text === undefined ? undefined : parseJson(text);
  return parsed ? detached(parsed.expression) : FAILURE;
}

function namedExport(session: Session, subject: Term): Result {
  if (!isNode(subject)) return FAILURE;
  const file = inProject(session);
  const pairs = locate(session, subject).map((place) => {
    const named = namedExportAt(file, place);
    return named ? tuple(file.project.shown(named.module), named.name) : FAILURE;
  });
  return agreed(pairs, isSameResult);
}

/** These read `Session.frame`. */
export const originPrimitives: Primitives = {
  "origin/0/0": origin,
  "defined-in/0/2": definedIn,
  "definition/0/0": definition,
  "in-definition/1/0": inDefinition,
  "named-export/0/0": namedExport,
};

function pathList(session: Session, paths: readonly string[]): Term {
  const { project } = inProject(session);
  return listOf(paths.map((path) => project.shown(path)));
}

/** The text of a string or a string literal. A traversal may bring any other term. */
function specifierIn(subject: Term): string | undefined {
  return typeof subject === "string" ? subject : isNode(subject) ? literalText(subject) : undefined;
}

export const modulePrimitives: Primitives = {
  "resolve-module/0/0": (session, subject) => {
    const { project, path } = inProject(session);
    const specifier = specifierIn(subject);
    const resolve = (kind: "import" | "require"): string | undefined =>
      specifier && project.targetOf(path, { specifier, kind });
    const isRequired =
      project.mentionsOf(path).find((each) => each.specifier === specifier)?.kind === "require";
    const target = resolve(isRequired ? "require" : "import");
    return target ? project.shown(target) : FAILURE;
  },
  "specifier-for/0/1": (session, _subject, target: Term) => {
    const { project, path } = inProject(session);
    return habitualSpecifier(project, path, moduleArgument(session, target)) ?? FAILURE;
  },
  "full-specifier/0/0": (session, subject) => {
    const { project, path } = inProject(session);
    const specifier = specifierIn(subject);
    return (specifier && fullSpecifier(project.resolution, path, specifier)) || FAILURE;
  },
  "exports-of/0/1": (session, _subject, module: Term) => {
    const { project } = inProject(session);
    const path = moduleArgument(session, module);
    return project.outlineOf(path) ? listOf(project.exports.namesOf(path)) : FAILURE;
  },
  "importers-of/0/1": (session, _subject, module: Term) =>
    pathList(session, inProject(session).project.importersOf(moduleArgument(session, module))),
  "exporters-of/0/2": (session, _subject, module: Term, name: Term) => {
    const { exports } = inProject(session).project;
    const paths = exports.exportersOf(moduleArgument(session, module), textOf(name, "the export"));
    return paths.length > 0 ? pathList(session, paths) : FAILURE;
  },
  "read-json/0/1": (session, _subject, given: Term) =>
    readManifest(inProject(session).project, pathArgument(session, given)),
  "package-manifest/0/0": packageManifest,
  "module-path/0/0": (session) => {
    const { project, path } = inProject(session);
    return project.shown(path);
  },
  "change-obstacle/0/1": (session, _subject, path: Term) =>
    whyUnreachable(inProject(session).project, pathArgument(session, path)) ?? FAILURE,
};
