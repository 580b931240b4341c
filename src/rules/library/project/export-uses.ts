/** Which exports are used, by the files of the project and by those who load its entry points. */
import { isDocumentPath } from "../../../documents/index.ts";
import { newRoot, placesFrom } from "../../../javascript/scope/place.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { SourceSyntaxError } from "../../../javascript/text/errors.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { packageEntries } from "../../../project/modules/entries.ts";
import { isFound, passedOn } from "../../../project/modules/exports.ts";
import { mentionsIn } from "../../../project/modules/glance.ts";
import type { Project } from "../../../project/modules/project.ts";
import { mayLeadTo } from "../../../project/modules/references.ts";
import { declarationFileOf } from "../../../project/resolution/resolution.ts";
import { matchesGlob } from "../../../project/resolution/tsconfig.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { type Primitives, RuntimeError } from "../../../stratego/runtime/strategy.ts";
import { elementsOf, isList, listOf, type Term } from "../../../terms/term.ts";
import { textOf } from "../../session/subjects.ts";
import { inProject, pathArgument } from "./access.ts";
import { namedExportAt } from "./export-names.ts";
import { passedOnAt } from "./namespace-uses.ts";

/** Without a name, all exports may be used. */
interface ExportUse {
  readonly module: string | undefined;
  readonly name?: string;
}

function once<Answer>(project: Project, key: string, work: () => Answer): Answer {
  return remembered(project.answers, key, work) as Answer;
}

function namespaceUsesIn(project: Project, path: string): ExportUse[] {
  const source = project.sourceOf(path);
  if (source === undefined || source instanceof SourceSyntaxError) return [];
  const file = { project, path };
  return placesFrom(newRoot(source.program as Node)).flatMap((place): ExportUse[] => {
    const member = !hasSort(place.parent?.node, "ModuleSpecifier") && namedExportAt(file, place);
    const whole = place.parent && passedOnAt(file, place);
    return [...(member ? [member] : []), ...(whole ? [{ module: whole[1] }] : [])];
  });
}

/** Re-exports are no uses. A file whose code cannot be read may use all of what it names. */
function exportUsesIn(project: Project, path: string): ExportUse[] {
  return once(project, `export uses ${path}`, () => {
    const outline = project.outlineOf(path);
    if (outline === undefined) {
      const mentions = mentionsIn(project.files.read(path) ?? "") ?? [];
      return mentions.map((mention) => ({ module: project.targetOf(path, mention) }));
    }
    const imports = [...outline.imports.values()];
    const hasNamespace =
      outline.references.some((each) => each.kind !== "import" && project.targetOf(path, each)) ||
      imports.some(({ reference, name }) => {
        const origin = project.exports.originOfImport(path, reference, name);
        return isFound(origin) && origin.name === "*" && !origin.isPackage;
      });
    const unseen = outline.references.filter(({ comment, kind }) => comment || kind === "file");
    return [
      ...imports
        .filter(({ name }) => name !== "*")
        .map(({ reference, name }) => ({ module: project.targetOf(path, reference), name })),
      ...(hasNamespace ? namespaceUsesIn(project, path) : []),
      ...[...unseen, ...(outline.isCommonJs ? outline.stars : [])].map((reference) => ({
        module: project.targetOf(path, reference),
      })),
      // A path of which nothing is known would keep every export. The check reports it.
      ...outline.computed
        .filter(({ prefix }) => prefix)
        .flatMap((computed) =>
          project.sourcePaths().filter((each) => mayLeadTo(path, computed, each)),
        )
        .map((module) => ({ module })),
    ];
  });
}

const keyOf = (module: string, name: string): string => `${module}\0${name}`;

/** The keys of the exports that are used, and of those on the way to their definitions. */
function usedExports(project: Project, entries: readonly string[]): Set<string> {
  const [used, whole] = [new Set<string>(), new Set<string>()];
  const use = ({ module, name }: ExportUse): void => {
    const outline = module === undefined ? undefined : project.outlineOf(module);
    if (module === undefined || outline === undefined) return;
    if (name === undefined) {
      if (whole.size === whole.add(module).size) return;
      for (const each of project.exports.namesOf(module)) {
        use({ module, name: each });
        const origin = project.exports.originOf(module, each);
        if (isFound(origin) && origin.name === "*") use({ module: origin.module });
      }
    } else if (used.size < used.add(keyOf(module, name)).size) {
      const imported = passedOn(outline, name);
      if (imported)
        use({ module: project.targetOf(module, imported.reference), name: imported.name });
      for (const star of outline.exports.has(name) ? [] : outline.stars)
        use({ module: project.targetOf(module, star), name });
      use({ module: declarationFileOf(module), name });
    }
  };
  // A framework loads pages and routes by itself, and asks them for exports such as `load`.
  for (const module of [...entries, ...project.sourcePaths().filter(isDocumentPath)])
    use({ module });
  for (const path of project.sourcePaths())
    for (const each of exportUsesIn(project, path)) use(each);
  return used;
}

function unusedExports(session: Session, _subject: Term, given: Term): Term {
  const { project, path } = inProject(session);
  if (!isList(given)) throw new RuntimeError("unused-exports needs a list of paths");
  const names = elementsOf(given).map((each) => textOf(each, "a path"));
  const used = once(project, `used exports ${names.join("\0")}`, () =>
    usedExports(
      project,
      names.map((name) => project.locate(name)),
    ),
  );
  const own = [...(project.outlineOf(path)?.exports.keys() ?? [])];
  return listOf(own.filter((name) => !used.has(keyOf(path, name))));
}

function pathsFor(session: Session, key: string, find: (project: Project) => string[]): Term {
  const { project } = inProject(session);
  return once(project, key, () => listOf(find(project).map((path) => project.shown(path))));
}

export const exportUsePrimitives: Primitives = {
  "package-entries/0/0": (session) => pathsFor(session, "package entries", packageEntries),
  "files-matching/0/1": (session, _subject, given: Term) => {
    const glob = pathArgument(session, given);
    return pathsFor(session, `files matching ${glob}`, (project) =>
      project.sourcePaths().filter((path) => path === glob || matchesGlob(glob, path)),
    );
  },
  "whole-users-of/0/1": (session, _subject, given: Term) => {
    const path = pathArgument(session, given);
    const isWhole = ({ module, name }: ExportUse): boolean => module === path && name === undefined;
    return pathsFor(session, `whole users of ${path}`, (project) =>
      project.sourcePaths().filter((user) => exportUsesIn(project, user).some(isWhole)),
    );
  },
  "unused-exports/0/1": unusedExports,
};
