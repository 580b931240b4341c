/**
 * A run that is all or nothing. The rules run on every file, the changes are staged and checked, and
 * only then is anything written. One thread does all of it, since each would have to read the project.
 */
import { resolve } from "node:path";
import type { Outcome } from "../engine/index.ts";
import { isJsonPath } from "../project/files/index.ts";
import type { FileChange, Finding, Staged } from "../project/index.ts";
import { groupBy } from "../terms/groups.ts";
import { claimProject } from "./commit/index.ts";
import { type CompiledRules, fileJob, stagingJob } from "./compiled-rules.ts";
import { concludeRun, type StagedFile } from "./conclude-run.ts";
import type { ApplyOptions, FileResult } from "./contract/api-types.ts";
import { unlessFailing } from "./contract/attempt.ts";
import {
  demandRunGoesOn,
  FileFailedError,
  type JobFailure,
  jobFailureOf,
} from "./contract/job-failure.ts";
import { demand } from "./contract/stramod-error.ts";
import type { Executor, Job } from "./executor/index.ts";
import { decode } from "./files/encoding.ts";
import { fileToExplain, type FoundFile } from "./files/find.ts";
import { shownPath, withSlashes } from "./files/paths.ts";
import type { ProjectSetup } from "./files/project-files.ts";
import { readBytes } from "./files/read.ts";
import { emptyResult, failedResult, resultOf, withFindings } from "./jobs/file-results.ts";
import type { Answer } from "./jobs/handler.ts";

/** Up to this many files, the run tries to do without a thread. */
const MOST_FILES_WITHOUT_THREAD = 16;

/** A file of the project, and what the run has to say of it so far. */
interface Entry extends StagedFile {
  readonly change?: FileChange;
}

/** @throws StramodError */
export async function runAllOrNothing(
  rules: CompiledRules,
  setup: ProjectSetup,
  files: readonly FoundFile[],
  options: ApplyOptions,
  executor: Executor,
): Promise<FileResult[]> {
  const nature = "these rules change the project as a whole";
  demand(options.shard === undefined, `${nature}, so the run cannot be split; leave out --shard`);
  demand(
    options.contents === undefined,
    `${nature}, so they need files; leave out --stdin-filepath`,
  );
  const [root, cwd] = [resolve(setup.root), resolve(setup.cwd)];
  demand(
    setup.sources.length > 0,
    `${nature}, and the paths lie outside it: it is the repository around them, or else the ` +
      `current folder, ${cwd}; run stramod in the project's folder`,
  );
  const claim = options.dryRun ? undefined : claimProject({ root, cwd });
  const watch = setInterval(() => options.signal?.aborted && executor.cancel(), 50);
  try {
    const entries = await new ProjectRun(rules, setup, options, executor).entriesFor(files);
    return entries === undefined ? [] : await concludeRun(entries, root, options, claim);
  } finally {
    clearInterval(watch);
    claim?.release();
  }
}

class ProjectRun {
  private readonly sources: ReadonlySet<string>;
  private ending: JobFailure | undefined;

  constructor(
    private readonly rules: CompiledRules,
    private readonly setup: ProjectSetup,
    private readonly options: ApplyOptions,
    private readonly executor: Executor,
  ) {
    this.sources = new Set(setup.sources);
  }

  /** Nothing if the run was aborted. */
  async entriesFor(files: readonly FoundFile[]): Promise<Entry[] | undefined> {
    const { explain } = this.options;
    const explained = fileToExplain(files, this.options);
    const entries = await Promise.all(
      files.map((file) => this.rewrite(file, file === explained ? explain!.line : undefined)),
    );
    demandRunGoesOn(this.ending);
    if (this.options.signal?.aborted) return undefined;
    // What a failed file needs is unknown, so any other cause that was found might be a false one.
    if (entries.some(({ result }) => result.status === "failed")) return entries;
    const changes = entries.flatMap(({ change }) => change ?? []);
    const { output, failure } = await this.execute(stagingJob(this.rules, changes));
    demandRunGoesOn(failure);
    if (this.options.signal?.aborted) return undefined;
    if (failure === undefined) return this.withStaged(entries, output);
    const message = `the changes could not be checked: ${failure.message}`;
    const result = failedResult(this.shown(this.setup.root), "", { ...failure, message });
    return [...entries, { realPath: resolve(this.setup.root), result }];
  }

  private async execute<Input, Output>(job: Job<Input, Output>): Promise<Answer<Output>> {
    const answer =
      Object.keys(this.rules.externals).length > 0
        ? this.executor.runSync(job)
        : await this.executor.run(job, { trial: this.sources.size <= MOST_FILES_WITHOUT_THREAD });
    if (answer.failure?.endsRun) {
      this.ending ??= answer.failure;
      this.executor.cancel();
    }
    return answer;
  }

  private shown(path: string): string {
    return shownPath(resolve(this.setup.cwd), resolve(path));
  }

  private async rewrite({ path, realPath, failure }: FoundFile, explain?: number): Promise<Entry> {
    const key = withSlashes(realPath);
    // Naming a JSON file lets requests reach it.
    if (isJsonPath(key)) return { realPath, result: emptyResult(path, "unchanged") };
    try {
      if (failure !== undefined) throw failure;
      if (!this.sources.has(key)) {
        const message = "this was left out, as it leads to no source file of the project";
        const result = withFindings(emptyResult(path, "skipped"), "", [], [{ path, message }]);
        return { realPath, result };
      }
      const bytes = readBytes(realPath);
      const { text } = decode(bytes);
      const whole = this.rules.exhaustive ?? false;
      const job = fileJob(this.rules, path, text, this.options, {
        whole,
        explain,
        cwd: this.options.cwd ?? ".",
      });
      const isWanted =
        job.input.options.whole ||
        this.rules.processor?.mayApply(text, path, job.input.options) !== false;
      if (!isWanted) return { realPath, result: emptyResult(path, "unchanged") };
      const answer = await this.execute(job);
      const result = resultOf(path, text, answer);
      return {
        realPath,
        result,
        change: changeOf(key, answer.output),
        ...(result.edits.length > 0 && { bytes }),
      };
    } catch (error) {
      return { realPath, result: failedResult(path, "", jobFailureOf(error)) };
    }
  }

  private withStaged(entries: readonly Entry[], { files, refusals, reports }: Staged): Entry[] {
    const byPath = new Map(entries.map((entry) => [withSlashes(entry.realPath), entry]));
    const entryAt = (path: string): Entry =>
      byPath.get(path) ?? {
        realPath: resolve(path),
        result: emptyResult(this.shown(path), "unchanged"),
      };
    for (const file of files) byPath.set(file.path, this.staged(entryAt(file.path), file));
    const [refusalsAt, reportsAt] = [refusals, reports].map((all) =>
      groupBy(all, ({ path }) => path),
    );
    for (const path of new Set([...refusalsAt.keys(), ...reportsAt.keys()])) {
      const entry = entryAt(path);
      const [own, said] = [refusalsAt, reportsAt].map(
        (all): readonly Finding[] => all.get(path) ?? [],
      );
      const hasPlace = [...own, ...said].some(({ start }) => start !== undefined);
      const text = hasPlace ? textAt(entry) : "";
      byPath.set(path, { ...entry, result: withFindings(entry.result, text, own, said) });
    }
    return [...byPath.values()].sort((a, b) => (a.result.path < b.result.path ? -1 : 1));
  }

  private staged(
    entry: Entry,
    { before, edits, movedTo, isDeleted }: Staged["files"][number],
  ): Entry {
    const { realPath, result } = entry;
    try {
      const bytes = before === undefined ? undefined : (entry.bytes ?? readBytes(realPath));
      if (bytes !== undefined && decode(bytes).text !== before)
        throw new FileFailedError("modified", "it was changed by something else during the run");
      const output: Outcome = { status: "done", edits, matches: [], notes: [] };
      const changed: FileResult = {
        ...result,
        status: "changed",
        edits: isDeleted ? [] : resultOf(result.path, before ?? "", { output, log: "" }).edits,
        ...(movedTo !== undefined && { movedTo: this.shown(movedTo) }),
        ...(before === undefined && { created: true }),
        ...(isDeleted && { deleted: true }),
      };
      return { realPath, bytes, result: changed };
    } catch (error) {
      return { realPath, result: failedResult(result.path, "", jobFailureOf(error)) };
    }
  }
}

function changeOf(path: string, outcome: Outcome | undefined): FileChange | undefined {
  if (outcome?.status !== "done") return undefined;
  const { codeEdits: edits = outcome.edits, requests = [] } = outcome;
  return edits.length + requests.length > 0 ? { path, edits, requests } : undefined;
}

/** It serves only to tell lines and columns. */
function textAt({ realPath, bytes }: Entry): string {
  return unlessFailing(() => decode(bytes ?? readBytes(realPath)).text) ?? "";
}
