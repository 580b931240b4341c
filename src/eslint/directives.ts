/**
 * ESLint drops a suppressed message and its fix by itself. But one fix may rewrite many sites, as when
 * their import goes, so the rule has to know which of them are to stay.
 */
import type { SourceCode } from "eslint";

type Comment = ReturnType<SourceCode["getAllComments"]>[number];

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

/** Those of a Vue template are heeded by eslint-plugin-vue. */
function commentsOf(sourceCode: SourceCode): Comment[] {
  const { templateBody } = sourceCode.ast as { templateBody?: { comments: Comment[] } };
  return [...sourceCode.getAllComments(), ...(templateBody?.comments ?? [])].sort(
    (a, b) => a.range![0] - b.range![0],
  );
}

/** Gives a test of whether a message of that rule would be suppressed at an offset. */
export function suppressionIn(sourceCode: SourceCode, ruleId: string): (offset: number) => boolean {
  const lines = new Set<number>();
  const switches: { offset: number; isOff: boolean }[] = [];
  for (const { type, value, loc, range } of commentsOf(sourceCode)) {
    const [, kind, list = ""] = DIRECTIVE.exec(value.split(/\s-{2,}\s/, 1)[0]) ?? [];
    if (kind === undefined) continue;
    const names = list.split(/[\s,"']+/).filter(Boolean);
    if (names.length > 0 && !names.includes(ruleId)) continue;
    if (kind === "disable-line") lines.add(loc!.start.line);
    else if (kind === "disable-next-line") lines.add(loc!.end.line + 1);
    else if (type !== "Line") switches.push({ offset: range![0], isOff: kind === "disable" });
  }
  return (offset) =>
    switches.findLast((each) => each.offset <= offset)?.isOff ||
    lines.has(sourceCode.getLocFromIndex(offset).line);
}
