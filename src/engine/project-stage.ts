/** The end of a run that is all or nothing: from what the rules made of each file, to what is written. */
import { parseSource } from "../javascript/source/source-file.ts";
import { IGNORE_WORD } from "../javascript/text/comment.ts";
import type { FileChange, Project, Staged } from "../project/index.ts";
import { stage } from "../project/staging/index.ts";
import { readNamespaces } from "../rules/library/project/index.ts";
import { isIgnoredFile, protectedNodes } from "./pass/ignore-comments.ts";
import { isProtected } from "./pass/run-rules.ts";

function protection(path: string, text: string): (offset: number) => boolean {
  if (!text.includes(IGNORE_WORD)) return () => false;
  const source = parseSource(path, text);
  const [isIgnored, nodes] = [isIgnoredFile(source), protectedNodes(source)];
  return (offset) => isIgnored || isProtected(nodes, offset);
}

export function stageProject(project: Project, changes: readonly FileChange[]): Staged {
  return stage(project, changes, {
    namespaces: readNamespaces,
    protection,
  });
}
