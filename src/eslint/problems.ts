import type { Rule } from "eslint";
import type { Linted, Site } from "../front-end.ts";
import { fixesAddUp, fixOf, type Lint } from "./fixes.ts";

export interface Problem extends Site {
  readonly fix?: Rule.Fix;
  /** If `fix` makes all the changes of the file: just this one. */
  readonly ownFix?: Rule.Fix;
}

/** A near miss counts for nothing in `--check`, and so not here. */
function remarksOf(text: string, { reports, error }: Linted): Problem[] {
  const remarks = reports.filter(({ kind }) => kind === "report" || kind === "skipped");
  if (error === undefined) return remarks;
  const { line = 1, column = 1 } = error;
  const above = text.split(/(?<=\n)/, line - 1).join("");
  const start = above.length + column - 1;
  return [
    ...remarks,
    { start, end: start, message: `stramod left this file alone: ${error.message}` },
  ];
}

/** `isSuppressed` tells of an offset whether ESLint will drop a message that starts there. */
export function problemsIn(
  text: string,
  lint: Lint,
  isSuppressed: (offset: number) => boolean,
): Problem[] {
  const all = lint(text, []);
  const isToStay = ({ start }: Site): boolean => isSuppressed(start);
  // These are still reported, or ESLint would call their comments unused, and remove them.
  const ignored = all.changes.flatMap(({ sites }) => sites.filter(isToStay));
  const rest = ignored.length === 0 ? all : lint(text, ignored);
  const problems: Problem[] = [
    ...remarksOf(text, { ...all, error: all.error ?? rest.error }),
    ...ignored,
  ];

  // A change to a comment, say, is at no node that could be ignored.
  const isBlocked = ({ sites }: Linted["changes"][number]): boolean => sites.some(isToStay);
  const mayJoin = rest.changes.length > 1 && !rest.changes.some(isBlocked);
  const joint = mayJoin && !fixesAddUp(text, rest, ignored, lint) && fixOf(text, rest.edits);
  for (const change of rest.changes) {
    const site = change.sites.find((each) => !isToStay(each));
    if (site === undefined) continue;
    const edits = rest.changes.length === 1 ? rest.edits : change.edits;
    const fix = isBlocked(change) || edits.length === 0 ? undefined : fixOf(text, edits);
    problems.push(joint ? { ...site, fix: joint, ownFix: fix } : { ...site, fix });
  }
  return problems;
}
