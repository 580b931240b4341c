/** The last step of staging: from the code of each component back to its file. */
import { placeEdits } from "../../documents/index.ts";
import { SiteError, SourceError } from "../../javascript/text/errors.ts";
import type { Project } from "../modules/project.ts";
import type { DraftFile, Finding, ProjectDraft } from "./draft.ts";

function placedFinding({ files }: Project, finding: Finding): Finding {
  const { path, start, end = start } = finding;
  const document = start === undefined ? undefined : files.documentAt?.(path);
  if (document === undefined) return finding;
  const { fault, programs } = document;
  if (fault === undefined)
    return { ...finding, ...programs[0].spanInDocument({ start: start!, end: end! }) };
  const message = `may have to change, but does not parse: ${fault.message}`;
  return { path, message, start: fault.offset };
}

/** Adds to `refusals` if the document cannot say what its code now does. */
function placedFile({ files }: Project, file: DraftFile, refusals: Finding[]): DraftFile[] {
  const { path, movedTo, isDeleted } = file;
  const document = files.documentAt?.(path);
  if (document === undefined) return [file];
  try {
    const edits =
      file.edits.length === 0 ? [] : placeEdits(document, document.programs[0], file.edits).placed;
    const isChanged = edits.length > 0 || movedTo !== undefined || isDeleted;
    return isChanged ? [{ ...file, before: document.text, edits }] : [];
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const start = error instanceof SiteError ? error.offset : undefined;
    refusals.push({ path, message: `would have to change, but ${error.message}`, start });
    return [];
  }
}

/** What the draft holds, with offsets in the files as they are on disk. */
export function inDocuments(draft: ProjectDraft): {
  files: DraftFile[];
  refusals: Finding[];
  reports: Finding[];
} {
  const { before } = draft;
  const refusals = [...draft.refusals];
  const drafted = refusals.length > 0 ? [] : [...draft.files.values()];
  const files = drafted.flatMap((file) => placedFile(before, file, refusals));
  const place = (finding: Finding): Finding => placedFinding(before, finding);
  return { files, refusals: refusals.map(place), reports: draft.reports.map(place) };
}
