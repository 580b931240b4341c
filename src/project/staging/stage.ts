import { groupBy } from "../../terms/groups.ts";
import { Project } from "../modules/project.ts";
import { ImportCheck, type NamespaceReader } from "./check.ts";
import { type Finding, ProjectDraft, type DraftFile } from "./draft.ts";
import { inDocuments } from "./in-documents.ts";
import { insertStatements, removeComments } from "./insertions.ts";
import { editJsonFiles } from "./json-edits.ts";
import { layOut } from "./layout.ts";
import { checkLoadOrder } from "./new-cycles.ts";
import { mendManifests } from "./manifests.ts";
import { Mender, type Protection, respelled } from "./mending.ts";
import type { FileChange, ProjectRequest } from "./requests.ts";

export interface Staged {
  /** The files that would change, in no order. None if there is a refusal. */
  readonly files: readonly DraftFile[];
  readonly refusals: readonly Finding[];
  readonly reports: readonly Finding[];
}

/** What takes the scope analysis or the ignore comments, which belong to the layers above. */
interface Readers {
  readonly namespaces: NamespaceReader;
  readonly protection: Protection;
}

/** The project with the texts so far, each at its old path. */
function editedProject(draft: ProjectDraft, earlier: Project): Project {
  const { before } = draft;
  const isPlain = [...draft.files.values()].every(
    (file) => file.before !== undefined && before.isSource(file.path),
  );
  return new Project(
    draft.view("old"),
    before.paths,
    earlier,
    isPlain ? before.resolution : undefined,
  );
}

/** Gives the files in which a specifier now leads elsewhere. */
function respell(
  draft: ProjectDraft,
  project: Project,
  requests: readonly ProjectRequest[],
  protection: Protection,
): string[] {
  const redirected: string[] = [];
  const wishes = requests.filter((request) => request.kind === "specifier");
  for (const [path, ofFile] of groupBy(wishes, (request) => request.path)) {
    if (draft.newPathOf(path) === undefined) continue;
    const text = project.textOf(path)!;
    const isProtected = protection(path, text);
    const edits = (project.outlineOf(path)?.references ?? []).flatMap((reference) => {
      const { kind, specifier, start } = reference;
      const to = ofFile.findLast(({ way, from }) => way === kind && from === specifier)?.to;
      if (to === undefined || isProtected(start)) return [];
      const target = project.targetOf(path, { kind, specifier: to });
      if (target === undefined || target !== project.targetOf(path, reference))
        redirected.push(path);
      return respelled(text, reference, to);
    });
    draft.edit(path, edits);
  }
  return redirected;
}

function outcomeOf(draft: ProjectDraft): Staged {
  const { files, refusals, reports } = inDocuments(draft);
  // A report tells what is left to do after the changes, which a refusal does not make.
  return refusals.length > 0 ? { files: [], refusals, reports: [] } : { files, refusals, reports };
}

/** Each step counts on those before it, so the first that refuses is the last: it has the true cause. */
export function stage(before: Project, changes: readonly FileChange[], readers: Readers): Staged {
  const draft = new ProjectDraft(before);
  const requests = changes.flatMap((change) => change.requests);
  for (const request of requests) {
    if (request.kind !== "refuse") continue;
    const { path, message, start, end = start } = request;
    draft.refuse(path, message, start === undefined ? undefined : { start, end: end! });
  }
  if (draft.refusals.length > 0) return outcomeOf(draft);

  for (const { path, edits } of changes) {
    const why = edits.length > 0 ? before.paths.whyFixed(path) : undefined;
    if (why === undefined) draft.edit(path, edits);
    else draft.refuse(path, `would have to change, but ${why}`);
  }
  removeComments(draft, requests);
  insertStatements(draft, requests);
  editJsonFiles(draft, requests);
  layOut(draft, requests);
  if (draft.refusals.length > 0) return outcomeOf(draft);

  const rewritten = [...draft.files.values()].filter(
    ({ path, edits }) => edits.length > 0 && before.isSource(path),
  );
  const keepsLayout = [...draft.files.values()].every(
    ({ path, before: text }) =>
      text !== undefined && before.isSource(path) && draft.newPathOf(path) === path,
  );
  let latest = editedProject(draft, before);
  const redirected = respell(draft, latest, requests, readers.protection);
  let { resolution } = before;
  if (!keepsLayout) {
    latest = editedProject(draft, latest);
    mendManifests(draft);
    const mender = new Mender(draft, latest, readers.protection);
    mender.mendAll();
    resolution = mender.after;
  }
  if (draft.refusals.length > 0) return outcomeOf(draft);

  // In any other file the names are what they were, and each specifier has just been followed.
  const suspects = new Set([...rewritten.map(({ path }) => path), ...redirected]);
  const after = new Project(draft.view("new"), before.paths, latest, resolution);
  new ImportCheck(draft, after, readers.namespaces).run(
    [...suspects].flatMap((path) => draft.newPathOf(path) ?? []),
  );
  for (const request of requests)
    if (request.kind === "load-order" && draft.refusals.length === 0)
      checkLoadOrder(draft, after, request);
  return outcomeOf(draft);
}
