/**
 * The strategies for imports, in both module styles.
 *
 * - `resolve`: from an expression back to its module; `existing`: the imports that a program has
 * - `request`: a name for an export, while the rules run; `add`: its import, when they are done
 * - `same-style`, `add-beside`: the same two, for an import in the style of the one that it replaces
 * - `remove`: taking out what is unused
 */
import { bindingOf } from "../../../javascript/scope/bindings.ts";
import { treeSeenFrom } from "../../../javascript/scope/fragments.ts";
import { rootAbove } from "../../../javascript/scope/place.ts";
import { isNode } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { FAILURE, type Primitives, type Result } from "../../../stratego/runtime/strategy.ts";
import { equal } from "../../../terms/equality.ts";
import { elementsOf, isList, type Term, tuple } from "../../../terms/term.ts";
import { allOf, anyOf, type ClueDeclarations, exportNeed, moduleNeed } from "../../clues/index.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { agreed, knownPlaces, locate, locateBeside } from "../../session/locate.ts";
import {
  identifier,
  isSameResult,
  leadingNodeOf,
  occurrencesFor,
  programOf,
  textOf,
} from "../../session/subjects.ts";
import { rootOf } from "../../session/tables.ts";
import { wantedImportsOf } from "../../session/wanted-imports.ts";
import { addSuccessors } from "./add.ts";
import { isCommonJs } from "./existing.ts";
import { removeImports, removeOrphanedImports } from "./remove.ts";
import { importName } from "./request.ts";
import { importInStyleOf } from "./same-style.ts";
import { exportsOf, type Imported, moduleKey, Resolver } from "./resolve.ts";

/** What each place of the subject resolves to. */
function resolve(session: Session, subject: Term): (Imported | undefined)[] {
  const places = isNode(subject)
    ? locate(session, subject)
    : occurrencesFor(session, subject).map((each) => each?.place);
  return places.map(
    (place) => place && new Resolver(treeSeenFrom(place), wantedImportsOf(session)).resolve(place),
  );
}

/** An argument that is one name, or a list of them. */
function textsOf(argument: Term, what: string, site: Term): string[] {
  return (isList(argument) ? elementsOf(argument) : [argument]).map((each) =>
    textOf(each, what, site),
  );
}

/** The exports of the modules `from` that each place of the subject counts as. */
function exportsAt(session: Session, subject: Term, from: Term, strategy: string): string[][] {
  const modules = textsOf(from, `the module of ${strategy}`, subject);
  const isAmong = ({ module }: Imported): boolean =>
    modules.some((each) => moduleKey(each) === moduleKey(module));
  return resolve(session, subject).map((each) => (each && isAmong(each) ? exportsOf(each) : []));
}

function resolvesTo(session: Session, subject: Term, from: Term, name: Term): Result {
  const found = exportsAt(session, subject, from, "resolves-to");
  const wanted = textsOf(name, "the export of resolves-to", subject);
  const answers = found.map((names) => names.some((each) => wanted.includes(each)));
  return agreed(answers) ? subject : FAILURE;
}

function exportFrom(session: Session, subject: Term, from: Term): Result {
  const found = exportsAt(session, subject, from, "imported-from");
  return agreed(found.map((names) => names.at(0))) ?? FAILURE;
}

function importedFrom(session: Session, subject: Term): Result {
  const pairs = resolve(session, subject).map((imported) =>
    imported ? tuple(imported.module, exportsOf(imported)[0]) : FAILURE,
  );
  return agreed(pairs, isSameResult) ?? FAILURE;
}

function moduleStyle(session: Session, subject: Term): Result {
  const { source } = fileContextOf(session);
  const place = knownPlaces(session, leadingNodeOf(subject)).at(0);
  const root = place ? rootAbove(place) : source && rootOf(session, source.program as Node);
  return root && isCommonJs(session, root) ? "commonjs" : "esm";
}

function nameOfImport(
  session: Session,
  subject: Term,
  from: Term,
  name: Term,
  hint?: Term,
): Result {
  // After `b := <binding> x` the subject is far from the match, where the name will be put.
  const here = locateBeside(session, identifier("_"));
  const others = knownPlaces(session, leadingNodeOf(subject)).filter(
    (place) => place.parent !== null && rootAbove(place) === rootAbove(here[0]),
  );
  const places = [...here, ...others];
  const preferred = hint === undefined ? undefined : textOf(hint, "the hint of import-name");
  return identifier(
    importName(
      session,
      places,
      textOf(from, "the module of import-name", subject),
      textOf(name, "the export of import-name", subject),
      preferred,
    ),
  );
}

function importInstead(session: Session, subject: Term, from: Term, name: Term): Result {
  const module = textOf(from, "the module of import-instead", subject);
  const exported = textOf(name, "the export of import-instead", subject);
  const places = isNode(subject) ? locate(session, subject) : [];
  const results = places.map(
    (place) => importInStyleOf(session, place, module, exported) ?? FAILURE,
  );
  return (
    agreed(results, (a, b) => a === b || (a !== FAILURE && b !== FAILURE && equal(a, b))) ?? FAILURE
  );
}

function importGlobal(session: Session, subject: Term, from: Term): Result {
  const module = textOf(from, "the module of import-global", subject);
  const name = agreed(
    occurrencesFor(session, subject).map((each) =>
      each && bindingOf(each).kind === "global" ? each.name : undefined,
    ),
  );
  if (name === undefined) return FAILURE;
  const wanted = wantedImportsOf(session);
  if (!wanted.has(name)) wanted.set(name, { module, exported: name, local: name, preferred: name });
  return wanted.get(name)!.module === module ? subject : FAILURE;
}

/** These read `Session.frame`. */
export const importPrimitives: Primitives = {
  "resolves-to/0/2": resolvesTo,
  "imported-from/0/0": importedFrom,
  "imported-from/0/1": exportFrom,
  "import-name/0/2": (session, subject, from: Term, name: Term) =>
    nameOfImport(session, subject, from, name),
  "import-name/0/3": nameOfImport,
  "import-instead/0/2": importInstead,
  "import-global/0/1": importGlobal,
  "module-style/0/0": moduleStyle,
};

export const removalPrimitives: Primitives = {
  "remove-orphaned-imports/0/0": (session, subject) =>
    removeOrphanedImports(
      session,
      addSuccessors(session, programOf(subject, "remove-orphaned-imports")),
    ),
  "remove-unused-imports/0/0": (session, subject) =>
    removeImports(session, programOf(subject, "remove-unused-imports"), () => true),
};

export const importClues: ClueDeclarations = {
  "resolves-to/0/2": {
    gives: "input",
    arguments: "strings or lists",
    inFile: ([modules, exports]) =>
      allOf(anyOf(...modules.map(moduleNeed)), anyOf(...exports.map(exportNeed))),
  },
  "imported-from/0/0": { gives: ["name", "name"] },
  "imported-from/0/1": {
    gives: "name",
    arguments: "strings or lists",
    inFile: ([modules]) => anyOf(...modules.map(moduleNeed)),
  },
  "package-manifest/0/0": { gives: "other" },
  "module-style/0/0": { gives: "string" },
  "remove-orphaned-imports/0/0": { gives: "input", takes: "Program", neverFails: true },
};
