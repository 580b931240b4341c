/** A run over many files: this thread reads, filters and writes them, while the executor rewrites. */
import type { Change, Outcome } from "../engine/pass/outcome.ts";
import { checkSettled } from "./commit/find-records.ts";
import {
  boundToProject,
  type CompiledRules,
  FEW_FILES,
  type FileJob,
  fileJob,
  localProcessor,
  usesCatalogue,
  typecheckJob,
} from "./compiled-rules.ts";
import type { ApplyOptions, FileResult } from "./contract/api-types.ts";
import { demandRunGoesOn, jobFailureOf } from "./contract/job-failure.ts";
import { pathsOf } from "./contract/option-checks.ts";
import { demand, StramodError } from "./contract/stramod-error.ts";
import { diffOf, patchOf } from "./diffs/diff.ts";
import { CANCELLED, Executor, type Job } from "./executor/index.ts";
import { withinSeconds } from "./executor/interrupt.ts";
import { threadsFor } from "./executor/limits.ts";
import { decode, type Decoded, encodeEdited } from "./files/encoding.ts";
import { fileToExplain, findFiles, type FoundFile, virtualFile } from "./files/find.ts";
import { statOf } from "./files/paths.ts";
import { projectSetupOf } from "./files/project-files.ts";
import { checkSize, readBytes } from "./files/read.ts";
import { replaceContents } from "./files/safe-write.ts";
import type { CheckedFile, FileToCheck } from "./jobs/file-job.ts";
import { emptyResult, resultOf } from "./jobs/file-results.ts";
import type { Answer } from "./jobs/handler.ts";
import { runAllOrNothing } from "./project-run.ts";

const SMALL_LENGTH = 200_000;
/** A longer text is filtered under a time limit, which costs too much to set for every file. */
const QUICKLY_FILTERED_LENGTH = 50_000;
const FILTERING_SECONDS = 1;
/** How much text may wait for its turn. It bounds the memory of a run of any size. */
const READ_AHEAD_LENGTH = 8_000_000;
/** Milliseconds after which messages from threads, and signals, get a turn. */
const TIME_SLICE = 4;

/** A file that has been handed to the executor. */
interface Started {
  readonly file: FoundFile;
  readonly bytes: Buffer;
  readonly decoded: Decoded;
  readonly job: FileJob;
  readonly answer: Promise<Answer<Outcome>>;
  answered: boolean;
  /** With `typecheck`: what is left of its changes, unless the review has declined them all. */
  checked?: CheckedFile | "declined";
}

/** @throws StramodError before any file is touched */
export async function runOnFiles(
  rules: CompiledRules,
  given: string | readonly string[],
  options: ApplyOptions,
  kept?: Executor,
): Promise<FileResult[]> {
  const paths = pathsOf(given);
  demand(paths.length > 0, "name at least one file, folder or glob");
  const isVirtual = options.contents !== undefined;
  demand(!isVirtual || paths.length === 1, "contents stand in for exactly one path");
  const { reach, asksTypes } = localProcessor(rules);
  const isInProject = reach !== "file" || asksTypes || options.typecheck;
  // Such a run has threads of its own, as they hold what they have read of the project.
  const executor = (isInProject ? undefined : kept) ?? new Executor();
  try {
    // The compiler needs a thread with a larger heap.
    if (!asksTypes && !options.typecheck) executor.prepare(rules.recipe);
    const withScripts = reach === "all-or-nothing";
    const files = isVirtual
      ? [virtualFile(paths[0], options)]
      : findFiles(paths, {
          ...options,
          withScripts,
          withComponents: withScripts && usesCatalogue(rules),
        });
    if (!isVirtual && rules.recipe.kind === "rewrite") {
      await checkSettled(
        files.map(({ realPath }) => realPath),
        options,
      );
    }
    return await (isInProject
      ? runInProject(rules, paths, files, options, executor)
      : new Batch(rules, files, options, executor).results());
  } finally {
    if (executor !== kept) executor.close();
  }
}

async function runInProject(
  rules: CompiledRules,
  paths: readonly string[],
  files: readonly FoundFile[],
  options: ApplyOptions,
  executor: Executor,
): Promise<FileResult[]> {
  // What `gather` finds must not depend on the shard.
  const isPart = options.shard !== undefined && options.contents === undefined;
  const all = isPart ? findFiles(paths, { ...options, shard: undefined }) : files;
  const setup = projectSetupOf(paths, all, options);
  const length = setup.sources.reduce((sum, path) => sum + (statOf(path)?.size ?? 0), 0);
  const bound = boundToProject(rules, setup, length, options);
  return localProcessor(rules).reach === "all-or-nothing"
    ? runAllOrNothing(bound, setup, files, options, executor)
    : new Batch(bound, files, options, executor).results();
}

class Batch {
  /** Externals run on the calling thread, so their files are done one at a time. */
  private readonly hasExternals: boolean;
  private readonly isSmall: boolean;
  private readonly explained: FoundFile | undefined;
  /** One element for each file that has been read, until its result is out. */
  private readonly queue: (Started | FileResult | undefined)[] = [];
  private startedLength = 0;
  private finishedLength = 0;
  private quit = false;

  constructor(
    private readonly rules: CompiledRules,
    private readonly files: readonly FoundFile[],
    private readonly options: ApplyOptions,
    private readonly executor: Executor,
  ) {
    this.hasExternals = Object.keys(rules.externals).length > 0;
    this.isSmall = files.length <= FEW_FILES && (options.jobs ?? 1) === 1;
    this.explained = fileToExplain(files, options);
  }

  async results(): Promise<FileResult[]> {
    const { queue, files, options } = this;
    const results: FileResult[] = [];
    let sliceEnd = Date.now() + TIME_SLICE;
    try {
      if (this.rules.run !== undefined) await this.answerAll();
      if (options.typecheck && !options.signal?.aborted) await this.typecheck();
      while (results.length < files.length && !this.quit && !options.signal?.aborted) {
        const next = queue[results.length];
        if (next === undefined || ("job" in next && !next.answered && this.mayReadAhead())) {
          queue.push(this.start(files[queue.length]));
        } else if ("job" in next && !next.answered) {
          await answerOrPause(next.answer);
        } else {
          queue[results.length] = undefined;
          // The executor has been closed.
          if ("job" in next && (await next.answer).failure === CANCELLED) break;
          const result = "job" in next ? await this.finish(next) : next;
          results.push(result);
          options.onResult?.(result, { done: results.length, total: files.length });
        }
        if (Date.now() < sliceEnd) continue;
        await new Promise(setImmediate);
        sliceEnd = Date.now() + TIME_SLICE;
      }
      return results;
    } finally {
      this.executor.cancel(this.allStarted().map(({ job }) => job));
    }
  }

  /** Rules that read other files must find them as they were, so nothing is written before this. */
  private async answerAll(): Promise<void> {
    for (const file of this.files) this.queue.push(this.start(file));
    const all = this.allStarted();
    for (const [index, next] of all.entries()) {
      const answer = await this.unlessAborted(next.answer);
      if (answer === undefined) return;
      demandRunGoesOn(answer.failure);
      const isLast = index === all.length - 1;
      this.options.onStatus?.(
        isLast ? undefined : `Running the rules: ${index + 1}/${all.length} files`,
      );
    }
  }

  private allStarted(): Started[] {
    return this.queue.flatMap((next) => (next && "job" in next ? [next] : []));
  }

  private async unlessAborted<Value>(answer: Promise<Value>): Promise<Value | undefined> {
    let value: Value | undefined;
    while (value === undefined && !this.options.signal?.aborted)
      value = await answerOrPause(answer);
    return value;
  }

  /** The review comes first, since a change that it skips may be one that another needs. @throws StramodError */
  private async typecheck(): Promise<void> {
    const files = new Map<Started, FileToCheck>();
    for (const started of this.allStarted()) {
      const answer = await started.answer;
      const changes = changesIn(answer);
      if (answer.output?.status !== "done" || changes.length === 0) continue;
      const isAsked = this.options.review !== undefined;
      const accepted = !isAsked
        ? [...changes.keys()]
        : this.quit
          ? []
          : await this.review(started, changes);
      if (this.options.signal?.aborted) return;
      if (accepted.length === 0) started.checked = "declined";
      else
        files.set(started, {
          input: started.job.input,
          edits: answer.output.edits,
          changes,
          accepted,
        });
    }
    this.quit = false;
    if (files.size === 0) return;
    const answer = await this.unlessAborted(
      this.execute(typecheckJob(this.rules, [...files.values()])),
    );
    if (answer === undefined) return;
    const { output, failure } = answer;
    demandRunGoesOn(failure);
    if (failure !== undefined)
      throw new StramodError(
        "project",
        `nothing was written, as the types could not be checked: ${failure.message}`,
      );
    [...files.keys()].forEach((started, index) => (started.checked = output[index]));
  }

  private mayReadAhead(): boolean {
    return (
      !this.hasExternals &&
      !this.isSmall &&
      // While someone is asked about one file, they may well edit the next.
      this.options.review === undefined &&
      this.queue.length < this.files.length &&
      this.startedLength - this.finishedLength < READ_AHEAD_LENGTH
    );
  }

  private async execute<Input, Output>(job: Job<Input, Output>): Promise<Answer<Output>> {
    if (this.hasExternals) return this.executor.runSync(job);
    return this.executor.run(job, { trial: this.isSmall && (job.size ?? 0) <= SMALL_LENGTH });
  }

  private start(file: FoundFile): Started | FileResult {
    try {
      const bytes = this.read(file);
      const decoded = decode(bytes);
      const job = fileJob(this.rules, file.path, decoded.text, this.options, {
        cwd: this.options.cwd ?? ".",
        split: this.options.review !== undefined || this.options.typecheck,
        whole: this.parsesWhole(decoded.text),
        explain: file === this.explained ? this.options.explain!.line : undefined,
      });
      if (!job.input.options.whole && !this.mayApply(job))
        return emptyResult(file.path, "unchanged");
      this.startedLength += job.input.text.length;
      this.executor.allowThreads(this.options.jobs ?? threadsFor(this.expectedLength()));
      const answer = this.execute(job).finally(() => (started.answered = true));
      const started: Started = { file, bytes, decoded, job, answer, answered: false };
      return started;
    } catch (error) {
      return failed(emptyResult(file.path, "failed"), error);
    }
  }

  /** No thread can be stopped in place of this one, so a text that is slow to filter is passed on. */
  private mayApply({ input: { text, path, options } }: FileJob): boolean {
    const seconds = text.length > QUICKLY_FILTERED_LENGTH ? FILTERING_SECONDS : 0;
    const processor = localProcessor(this.rules);
    return withinSeconds(
      seconds,
      () => processor.mayApply(text, path, options),
      () => true,
    );
  }

  private read(file: FoundFile): Buffer {
    if (file.failure !== undefined) throw file.failure;
    const { contents } = this.options;
    if (contents === undefined) return readBytes(file.realPath);
    checkSize(contents.length);
    return Buffer.from(contents);
  }

  /** Shortcuts pay on a large job; on a small one, people would sooner hear of a syntax error. */
  private parsesWhole(text: string): boolean {
    const isSmallJob = this.files.length <= FEW_FILES && text.length <= SMALL_LENGTH;
    return isSmallJob || this.rules.exhaustive || this.options.contents !== undefined;
  }

  /** How much text the whole run will parse, going by the files so far once they are a fair sample. */
  private expectedLength(): number {
    const sample = Math.max(this.queue.length + 1, this.files.length / 2);
    return (this.startedLength * this.files.length) / sample;
  }

  private async finish(started: Started): Promise<FileResult> {
    const { file, job, checked } = started;
    this.finishedLength += job.input.text.length;
    let answer = await started.answer;
    const isAsked = this.options.review !== undefined && checked === undefined;
    const changes = isAsked ? changesIn(answer) : [];
    const only = await this.review(started, changes);
    const isDeclined = checked === "declined" || (only.length === 0 && changes.length > 0);
    if (typeof checked === "object" && answer.output?.status === "done") {
      const notes = [...answer.output.notes, ...checked.notes];
      answer = { log: answer.log, output: { ...answer.output, edits: checked.edits, notes } };
    }
    if (!isDeclined && only.length < changes.length) {
      const input = { ...job.input, options: { ...job.input.options, only } };
      answer = await this.execute({ ...job, input });
    }
    let result = emptyResult(file.path, "failed");
    try {
      result = resultOf(file.path, job.input.text, answer);
      if (isDeclined) return { ...result, status: "skipped", edits: [] };
      return result.status === "changed" ? this.carryOut(started, result) : result;
    } catch (error) {
      return failed(result, error);
    }
  }

  /** The indices of the changes that are accepted. */
  private async review({ file, job }: Started, changes: readonly Change[]): Promise<number[]> {
    const accepted: number[] = [];
    for (const [index, { edits }] of changes.entries()) {
      const verdict = await this.options.review!({
        path: file.path,
        diff: diffOf(file.path, job.input.text, edits),
        index: index + 1,
        count: changes.length,
      });
      if (this.options.signal?.aborted) return [];
      if (verdict === "accept") accepted.push(index);
      this.quit = verdict === "quit";
      if (this.quit) break;
    }
    return accepted;
  }

  /** @throws FileFailedError */
  private carryOut({ file, bytes, decoded }: Started, result: FileResult): FileResult {
    const contents = encodeEdited(decoded, result.edits);
    if (contents.equals(bytes)) return { ...result, status: "unchanged", edits: [] };
    const done = this.options.contents === undefined ? result : { ...result, contents };
    if (this.options.dryRun) {
      const diff = diffOf(file.patchPath, decoded.text, result.edits);
      return { ...done, diff, patch: patchOf(file.patchPath, decoded, result.edits, diff) };
    }
    if (this.options.contents === undefined) replaceContents(file.realPath, bytes, contents);
    return done;
  }
}

/** No edit may get past a review for want of being in a group. */
export function changesIn({ output: outcome }: Answer<Outcome>): readonly Change[] {
  if (outcome?.status !== "done" || outcome.edits.length === 0) return [];
  return outcome.changes?.length
    ? outcome.changes
    : [{ edits: outcome.edits, places: outcome.edits }];
}

/** Waits for the answer, but not so long that an abort would go unnoticed. */
async function answerOrPause<Value>(answer: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const pause = new Promise<undefined>((resume) => (timer = setTimeout(resume, 50, undefined)));
  return Promise.race([answer, pause]).finally(() => clearTimeout(timer));
}

/** Whatever went wrong, it stays with this file. */
function failed(result: FileResult, error: unknown): FileResult {
  const { kind, message } = jobFailureOf(error);
  return { ...result, status: "failed", edits: [], errors: [{ kind, message }] };
}
