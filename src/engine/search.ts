import type { SourceFile } from "../javascript/source/source-file.ts";
import { nearestPlace } from "../javascript/tree/origin.ts";
import { type Application, applicationsOf } from "../rules/adapt/applications.ts";
import { reachOf } from "../rules/library/project/index.ts";
import { asksTypes } from "../rules/library/types/index.ts";
import { loadWithJavaScript, type RulesOptions } from "../rules/load.ts";
import { entryOf, planOf } from "../rules/plan.ts";
import type { Quotation } from "../rules/quotation/patterns.ts";
import { otherReadings, readBareQuotation } from "../rules/quotation/read-quotation.ts";
import { fileContextOf } from "../rules/session/file-context.ts";
import {
  diagnosticAt,
  ParseError,
  type SourceText,
  StaticError,
} from "../stratego/diagnostics/diagnostic.ts";
import type { Session } from "../stratego/runtime/session.ts";
import { FAILURE } from "../stratego/runtime/strategy.ts";
import { childrenOf, type Term } from "../terms/term.ts";
import { RecordingFactory, TermDiff } from "./changes/index.ts";
import { NearMisses, nearMissesOfPattern } from "./explain/index.ts";
import { protectedNodes } from "./pass/ignore-comments.ts";
import type { FileProcessor, Match } from "./pass/outcome.ts";
import { isProtected, runRules, sandboxFor } from "./pass/run-rules.ts";
import { processorOf, type Work } from "./processor.ts";
import { shortcutsFor, shortcutsForRules } from "./shortcuts/index.ts";

/** In source order, outermost first, each place once, and none in ignored code. */
function tidy(matches: readonly Match[], source: SourceFile): Match[] {
  const ignored = protectedNodes(source);
  return matches
    .filter(({ start }) => !isProtected(ignored, start))
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }, at, all) => start !== all[at - 1]?.start || end !== all[at - 1].end);
}

/** Where a rule just applied: to the runs of statements that it recorded, else to its subject. */
function placesOf(session: Session, subject: Term, rule?: string): Match[] {
  const runs = fileContextOf(session).runs.splice(0);
  const place = nearestPlace(subject);
  const spans = runs.length > 0 || place === undefined ? runs : [place];
  return spans.map(({ start, end }) =>
    rule === undefined ? { start, end } : { start, end, rule },
  );
}

function readPattern(source: SourceText): Quotation {
  try {
    return readBareQuotation(source.text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new StaticError([diagnosticAt(source, error.at, error.message)]);
  }
}

/**
 * `text` is the inside of a quotation, or a whole one such as `type|[ Array<$t> ]|`. With
 * `asOtherSorts`, it is read as each sort that it was not meant as, and a match's `rule` is that sort.
 * @throws StaticError
 */
export function compilePatternSearch(text: string, asOtherSorts = false): FileProcessor {
  const written = { path: "pattern", text };
  const pattern = readPattern(written);
  const { at } = pattern;
  const files = { read: () => undefined, list: () => undefined };
  const program = loadWithJavaScript({ main: { path: "pattern", text: "" }, files });
  const readings = (asOtherSorts ? otherReadings(text, pattern) : [pattern]).map((left) => {
    const rule = {
      at,
      left,
      right: { kind: "string", at, value: "found" } as const,
      conditions: [],
    };
    const label = asOtherSorts ? left.sort : undefined;
    return { rule, label, runner: program.compile({ syntax: { kind: "rule", at, rule } }) };
  });
  const nearMisses = asOtherSorts ? () => [] : nearMissesOfPattern(pattern, written);
  const rules = readings.map(({ rule }) => rule);
  return processorOf(shortcutsForRules(program, rules), (source, options, notes) => {
    const session = sandboxFor(source, options);
    const matches: Match[] = [];
    const pending = [...childrenOf(source.program)];
    for (let term; (term = pending.pop()) !== undefined;) {
      if (typeof term !== "object") continue;
      for (const { runner, label } of readings) {
        if (runner(session, term) === FAILURE) continue;
        for (const match of placesOf(session, term, label)) matches.push(match);
      }
      for (const child of childrenOf(term)) pending.push(child);
    }
    for (const note of nearMisses(source, matches)) notes.push(note);
    return { matches: tidy(matches, source) };
  });
}

/**
 * Finds where rules without `main` apply, or what a `main` changes or reports.
 * @throws StaticError
 */
export function compileRuleSearch(rules: RulesOptions): FileProcessor {
  const program = loadWithJavaScript(rules);
  const plan = planOf(program, rules.main, rules.strategy);
  const entry = entryOf(plan);
  const runner = program.compile(entry, { trace: "rules" in plan });
  const nearMisses = new NearMisses(rules, program, entry);
  const work: Work = (source, options, notes) => {
    const matches: Match[] = [];
    let applications: readonly Application[] = [];
    const prepare = (session: Session): void => {
      applications = applicationsOf(session).made;
      if ("strategy" in plan) return;
      session.tracer = {
        fired({ name: rule }, subject) {
          if (!plan.rules.includes(rule)) return;
          for (const match of placesOf(session, subject, rule)) matches.push(match);
        },
      };
    };
    const factory = "strategy" in plan ? new RecordingFactory() : undefined;
    const result = runRules(runner, source, { ...options, factory, prepare }, notes);
    if (factory !== undefined) {
      const reported = notes.filter(({ kind }) => kind === "report");
      const places = [...new TermDiff(source.program, result, factory).hunks, ...reported];
      for (const { start, end } of places) matches.push({ start, end });
    }
    for (const note of nearMisses.in(source, options, { result, applications, notes }))
      notes.push(note);
    return { matches: tidy(matches, source) };
  };
  // A search carries out no request.
  const reach = reachOf(runner.primitives) === "file" ? "file" : "project";
  const processor = processorOf(shortcutsFor(program, plan), work, reach);
  return { ...processor, asksTypes: asksTypes(runner.primitives) };
}
