import { printFile } from "../javascript/printer/index.ts";
import { withMarkupLast } from "../javascript/scope/markup.ts";
import type { SourceFile } from "../javascript/source/source-file.ts";
import type { Edit } from "../javascript/text/edits.ts";
import { withoutContextErrors } from "../javascript/tree/context-errors.ts";
import { wellFormed } from "../javascript/tree/well-formed.ts";
import { reachOf } from "../rules/library/project/index.ts";
import { asksTypes } from "../rules/library/types/index.ts";
import { loadWithJavaScript, type RulesOptions, warningsOfRun } from "../rules/load.ts";
import { entryOf, planOf } from "../rules/plan.ts";
import { withCommentEdits } from "../rules/session/comment-edits.ts";
import { type FileContext, fileContextOf } from "../rules/session/file-context.ts";
import { prune, withPasses } from "../rules/session/passes.ts";
import type { Runner } from "../stratego/contract/program.ts";
import type { Session } from "../stratego/runtime/session.ts";
import type { Term } from "../terms/term.ts";
import { skippingBadSites } from "./bad-sites.ts";
import { ChangeSet, changesOf, RecordingFactory, TermDiff } from "./changes/index.ts";
import { Explanation, NearMisses, noteTaker } from "./explain/index.ts";
import type { FileProcessor } from "./pass/outcome.ts";
import { forLatestArgs, processorOf, type Work } from "./processor.ts";
import { shortcutsFor } from "./shortcuts/index.ts";
import { Pruner } from "./shortcuts/pruning.ts";
import { passNeedsOf } from "./shortcuts/triggers.ts";

function editsFor(source: SourceFile, result: Term, context: FileContext): readonly Edit[] {
  if (result === source.program) return [];
  const program = wellFormed(result, "Program");
  const { edits } = printFile(
    source,
    withoutContextErrors(program, source.dialect, context.allowDrops),
    context.spared,
  );
  return withCommentEdits(edits, program, context);
}

/** @throws StaticError */
export function compileRewrite(rules: RulesOptions): FileProcessor {
  const program = loadWithJavaScript({ ...rules, instrument: withPasses });
  const plan = planOf(program, rules.main, rules.strategy);
  const entry = entryOf(plan);
  const runner = program.compile(entry, { trace: rules.trace });
  const nearMisses = new NearMisses(rules, program, entry);
  let traced: Runner | undefined;
  const reach = reachOf(runner.primitives);
  // An external may have effects, which must not happen twice.
  const mayNeedNoTree =
    (reach === "all-or-nothing" ||
      ["may-contain/0/1", "only-around/1/1"].some((key) => runner.primitives.has(key))) &&
    Object.keys(rules.externals ?? {}).length === 0;
  const prunerFor = forLatestArgs((args) => new Pruner(passNeedsOf(program, args)));
  const work: Work = (source, options, notes) => {
    const factory = options.split || options.only ? new RecordingFactory() : undefined;
    const explanation =
      options.explain === undefined
        ? undefined
        : new Explanation(
            source,
            options.explain,
            options.embedding?.code.spanOfLine(options.explain),
          );
    const listen = explanation ? () => explanation.listen() : options.listen;
    const pruning =
      !options.whole &&
      !options.embedding &&
      prunerFor(options.args).for(source, options.absentClues);
    let context!: FileContext;
    const prepare = (session: Session): void => {
      session.tracer = listen?.(session) ?? (rules.trace ? noteTaker(session) : null);
      context = fileContextOf(session);
      if (pruning && session.tracer === null) prune(session, pruning);
    };
    const print = (result: Term): readonly Edit[] => {
      const edits = editsFor(source, options.embedding ? withMarkupLast(result) : result, context);
      options.embedding?.check(edits);
      return edits;
    };
    const { result, applications, edits } = skippingBadSites(
      listen ? (traced ??= program.compile(entry, { trace: true })) : runner,
      source,
      { ...options, factory, prepare },
      notes,
      print,
    );
    const effects = { result, applications, notes };
    const explained = explanation?.notes(program, effects) ?? [];
    for (const note of [...explained, ...nearMisses.in(source, options, effects)]) notes.push(note);
    if (factory === undefined)
      return { edits, ...(reach === "all-or-nothing" && { requests: context.requests }) };
    const set = new ChangeSet(new TermDiff(source.program, result, factory), context.runs);
    if (options.only !== undefined) return { edits: print(set.resultOf(options.only)) };
    return { edits, changes: changesOf(set, edits, print) };
  };
  const processor = processorOf(
    { ...shortcutsFor(program, plan, rules.trace), mayNeedNoTree },
    work,
    reach,
  );
  return {
    ...processor,
    asksTypes: asksTypes(runner.primitives),
    warnings: () => warningsOfRun(program, rules),
  };
}
