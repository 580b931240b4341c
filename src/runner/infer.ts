/** Serves `infer`: reads the edits, has the engine find rules, and counts the sites that are left. */
import { extname } from "node:path";
import { diffLines } from "diff";
import { isDocumentPath } from "../documents/index.ts";
import { type Example, type ExampleSpan, inferRules } from "../engine/inference.ts";
import { LineIndex } from "../javascript/text/line-index.ts";
import { remembered } from "../javascript/tree/memo.ts";
import { createCodemod } from "./codemod.ts";
import { StramodError } from "./contract/stramod-error.ts";
import { openProject, projectSetupOf } from "./files/project-files.ts";
import { examplesInFiles, examplesInRepository, type PassedFile } from "./infer-examples.ts";

export type EditSource =
  | { readonly paths: readonly string[]; readonly revision?: string }
  | { readonly before: string; readonly after: string };

/** A line of a file as it is now. */
export interface FileLine {
  readonly path: string;
  readonly line: number;
}

export interface InferredFromEdits {
  /** `""` if there are none. */
  readonly rules: string;
  readonly ruleCount: number;
  readonly explainedCount: number;
  readonly unexplained: readonly (FileLine & {
    readonly message: string;
    readonly cause?: FileLine;
  })[];
  /** Sites in the edited files that were left alone, and that the rules change. */
  readonly unfinished: readonly FileLine[];
  readonly passed: readonly PassedFile[];
  /** Whether the rules would change the edited code again. */
  readonly repeats: boolean;
  /** The paths and kinds of document that `countSites` looks at. */
  readonly searched: readonly string[];
  readonly extensions: readonly string[];
  /** What the rules would change in the files as they are now. */
  countSites(): Promise<{ sites: number; files: number; failed: number }>;
}

/** For each line of the old text, from 0, the line of the new text that stands for it. */
function newLinesOf({ before, after }: Example): number[] {
  const parts = diffLines(before, after, { ignoreWhitespace: true, maxEditLength: 5000 }) ?? [];
  const lines: number[] = [];
  let next = 1;
  parts.forEach(({ added, removed, count }, at) => {
    const replacing = removed && parts[at + 1]?.added ? parts[at + 1].count : 1;
    for (let step = 0; step < count && !added; step++)
      lines.push(next + (removed ? Math.min(step, replacing - 1) : step));
    if (!removed) next += count;
  });
  return lines;
}

/** @throws StramodError */
export function inferFromEdits(source: EditSource): InferredFromEdits {
  const { examples, passed, searched } =
    "paths" in source
      ? examplesInRepository(source.paths, source.revision)
      : examplesInFiles(source.before, source.after);
  const inferred = inferRules(examples, openProject(projectSetupOf(searched, [], {})));
  const maps = new Map<string, { index: LineIndex; lines: number[] }>();
  const lineOf = ({ path, start }: ExampleSpan): FileLine => {
    const { index, lines } = remembered(maps, path, () => {
      const example = examples.find((each) => each.path === path)!;
      return { index: new LineIndex(example.before), lines: newLinesOf(example) };
    });
    const { line } = index.positionAt(start);
    return { path, line: lines[line - 1] ?? line };
  };
  const { rules, ruleCount, repeats, explained, unexplained, unfinished } = inferred;
  const documents = explained.map(({ path }) => path).filter(isDocumentPath);
  const extensions = [...new Set(documents.map((path) => extname(path).slice(1).toLowerCase()))];
  const unread = unexplained.filter(({ isUnread }) => isUnread);
  return {
    rules,
    ruleCount,
    repeats,
    searched,
    extensions,
    explainedCount: explained.length,
    unexplained: unexplained
      .filter(({ isUnread }) => !isUnread)
      .map((each) => ({
        ...lineOf(each),
        message: each.message,
        cause: each.cause && lineOf(each.cause),
      })),
    unfinished: unfinished.map(lineOf),
    passed: [...passed, ...unread.map(({ path, message }) => ({ path, message, isError: true }))],
    async countSites() {
      // With a `main`, a search would count each changed import as a site too.
      const text = rules.replace(/^main =[^]*?\n\n/, "");
      const codemod = createCodemod({ path: "inferred.str", text }, {});
      const results = await codemod.search(searched, { extensions }).catch((error: unknown) => {
        // With --before and --after, the current folder may have no other source file.
        if (error instanceof StramodError && error.message.startsWith("no file matched")) return [];
        throw error;
      });
      const counts = results.map(({ matches }) => matches.length).filter((count) => count > 0);
      return {
        sites: counts.reduce((sum, count) => sum + count, 0),
        files: counts.length,
        failed: results.filter(({ status }) => status === "failed").length,
      };
    },
  };
}
