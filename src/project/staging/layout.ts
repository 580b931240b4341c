/** Moves, deletions and creations: whether each may be made. */
import { basename, dirname, extname, join, relative } from "pathe";
import { isDocumentPath } from "../../documents/index.ts";
import { isNodeScript } from "../../javascript/text/dialect.ts";
import { foldersFrom, isInside } from "../files/file-system.ts";
import { isJsonPath } from "../files/json.ts";
import type { Project } from "../modules/project.ts";
import { declarationFileOf } from "../resolution/resolution.ts";
import type { ProjectDraft } from "./draft.ts";
import type { ProjectRequest } from "./requests.ts";

function typeOfFile(project: Project, path: string): string | undefined {
  if (project.isSource(path) && isDocumentPath(path)) return extname(path);
  return project.isSource(path) ? "source" : isJsonPath(path) ? "JSON" : undefined;
}

/** Why no request may reach a path, whether or not it exists. */
export function whyUnreachable(project: Project, path: string): string | undefined {
  const { files, paths } = project;
  if (!isInside(files.root, path)) return "lies outside the project";
  return typeOfFile(project, path) === undefined
    ? "is neither a source nor a JSON file"
    : paths.whyFixed(path);
}

/** Why a request cannot work on the file at a path. */
export function whyUnusable(project: Project, path: string): string | undefined {
  const { files } = project;
  if (isInside(files.root, path) && files.kindOf(path) === undefined) return "does not exist";
  if (files.realPath(path) !== path) return "is a link";
  return (
    whyUnreachable(project, path) ?? (files.read(path) === undefined ? "cannot be read" : undefined)
  );
}

/** Why a file cannot go to a path. A script takes its hashbang along, and so needs no extension there. */
function whyNoPlace(project: Project, path: string, to: string): string | undefined {
  const staysScript = isNodeScript(to, () => project.textOf(path));
  return staysScript ? project.paths.whyFixed(to) : whyUnreachable(project, to);
}

class Layout {
  /** By new path, the file that is to be there. */
  private readonly claims = new Map<string, string>();
  private readonly movedAsAsked = new Set<string>();

  constructor(private readonly draft: ProjectDraft) {}

  move(path: string, to: string): void {
    const { draft } = this;
    const { before } = draft;
    // Each file that the rules run on may ask for the same.
    if (this.movedAsAsked.size === this.movedAsAsked.add(`${path}\0${to}`).size) return;
    if (before.files.kindOf(path) === "folder") return this.moveFolder(path, to);
    const place = before.files.kindOf(to) === "folder" ? join(to, basename(path)) : to;
    this.moveFile(path, place);
    const [types, newTypes] = [path, place].map(declarationFileOf);
    if (types && newTypes && before.owns(types)) this.moveFile(types, newTypes);
  }

  delete(path: string): void {
    const { draft } = this;
    const why = whyUnusable(draft.before, path);
    if (why !== undefined) draft.refuse(path, `cannot be deleted: it ${why}`);
    else draft.update(path, { isDeleted: true, edits: [] });
  }

  create(path: string, text: string): void {
    const { draft } = this;
    const why = whyUnreachable(draft.before, path);
    if (why !== undefined) return draft.refuse(path, `cannot be created: it ${why}`);
    if (draft.before.files.kindOf(path) !== undefined)
      return draft.refuse(path, "cannot be created: it exists already");
    if (this.claims.get(path) === path && draft.textOf(path) !== text)
      return draft.refuse(
        path,
        "cannot be created: the rules ask for it twice, with different code",
      );
    if (this.claim(path, path)) draft.update(path, { edits: [{ start: 0, end: 0, text }] });
  }

  /** To be called last, since a path is free if its file goes. */
  checkClaims(): void {
    const { draft } = this;
    const { files } = draft.before;
    const shown = (path: string): string => draft.before.shown(path);
    for (const [path, claimant] of this.claims) {
      const what = path === claimant ? "cannot be created" : `cannot be moved to ${shown(path)}`;
      // Where letter case does not count, `A.js` is there as long as `a.js` is.
      const real = files.realPath(path);
      const present = real.toLowerCase() === path.toLowerCase() ? real : path;
      const stays = draft.newPathOf(present) === present;
      if (path !== claimant && files.kindOf(path) !== undefined && stays)
        draft.refuse(claimant, `${what}: that path is taken`);
      const obstacle = foldersFrom(dirname(path), files).find(
        (folder) => this.claims.has(folder) || (files.kindOf(folder) ?? "folder") !== "folder",
      );
      if (obstacle !== undefined)
        draft.refuse(claimant, `${what}: ${shown(obstacle)} is no folder`);
      if (draft.files.get(claimant)?.isDeleted)
        draft.refuse(claimant, `${what}: it is also deleted`);
    }
  }

  private moveFolder(folder: string, to: string): void {
    const { draft } = this;
    const { before } = draft;
    if (folder === to) return;
    const inside = [...before.files.ownFiles()].filter((path) => isInside(folder, path)).sort();
    const movable = inside.filter((path) => typeOfFile(before, path));
    if (movable.length === 0)
      return draft.refuse(
        folder,
        "cannot be moved: it holds no source or JSON file of the project",
      );
    const why = whyNoPlace(before, movable[0], join(to, relative(folder, movable[0])));
    if (why !== undefined)
      return draft.refuse(folder, `cannot be moved to ${before.shown(to)}: that ${why}`);
    draft.movedFolders.set(folder, to);
    for (const path of inside) {
      if (typeOfFile(before, path)) this.moveFile(path, join(to, relative(folder, path)));
      else draft.report(path, "stays where it is, as only source and JSON files are moved");
    }
  }

  private moveFile(path: string, to: string): void {
    const { draft } = this;
    const { before } = draft;
    const refuse = (why: string): void =>
      draft.refuse(path, `cannot be moved to ${before.shown(to)}: ${why}`);
    const [own, other] = [whyUnusable(before, path), whyNoPlace(before, path, to)];
    const type = typeOfFile(before, path);
    const earlier = draft.files.get(path)?.movedTo ?? to;
    if (own !== undefined) refuse(`it ${own}`);
    else if (other !== undefined) refuse(`that ${other}`);
    else if (type !== (typeOfFile(before, to) ?? type)) refuse(`it must stay a ${type} file`);
    else if (earlier !== to) refuse(`it is also moved to ${before.shown(earlier)}`);
    else if (path !== to && this.claim(to, path)) draft.update(path, { movedTo: to });
  }

  private claim(path: string, claimant: string): boolean {
    const rival = this.claims.get(path) ?? claimant;
    const { before } = this.draft;
    const comers = [rival, claimant].map((each) =>
      each === path ? "a new file" : before.shown(each),
    );
    if (rival === claimant) this.claims.set(path, claimant);
    else this.draft.refuse(path, `that path is wanted for both ${comers.join(" and ")}`);
    return rival === claimant;
  }
}

export function layOut(draft: ProjectDraft, requests: readonly ProjectRequest[]): void {
  const layout = new Layout(draft);
  for (const request of requests) {
    if (request.kind === "move") layout.move(request.path, request.to);
    else if (request.kind === "delete") layout.delete(request.path);
    else if (request.kind === "create") layout.create(request.path, request.text);
  }
  layout.checkClaims();
}
