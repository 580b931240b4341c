/**
 * Keeps one bad site from costing the file. If the result has faults, the rules run again with the
 * application nearest to each fault forbidden. If that does not help, a binary search over all the
 * applications finds the one that does: a new `let a` clashes with an old one anywhere in its block.
 */
import { childOriginsOf } from "../javascript/printer/source/extents.ts";
import type { SourceFile } from "../javascript/source/source-file.ts";
import type { Edit } from "../javascript/text/edits.ts";
import { type Fault, SiteError } from "../javascript/text/errors.ts";
import { countWhile } from "../javascript/text/seeking.ts";
import { type Origin, originOf } from "../javascript/tree/origin.ts";
import { type Application, applicationsOf } from "../rules/adapt/applications.ts";
import { skipMessage } from "../rules/adapt/skip.ts";
import type { Note } from "../rules/session/file-context.ts";
import type { Runner } from "../stratego/contract/program.ts";
import type { Session } from "../stratego/runtime/session.ts";
import { RuntimeError } from "../stratego/runtime/strategy.ts";
import type { Term } from "../terms/term.ts";
import { type Effects, type RunOptions, runRules } from "./pass/run-rules.ts";

/** What may be to blame: a rule's application or, as a congruence is no rule, any change to a node. */
type Suspect = Application | { readonly place: Origin; readonly rule?: undefined };

interface Skip {
  readonly suspect: Suspect;
  readonly fault: Fault;
}

interface Attempt extends Effects {
  readonly edits: readonly Edit[];
  /** If there are any, there are no edits. */
  readonly faults: readonly Fault[];
}

function distance({ start, end }: Origin, offset: number): number {
  return Math.max(0, start - offset, offset - end + 1);
}

/** The source nodes that hold an offset, innermost first. */
function nodesAround(offset: number, source: SourceFile): Origin[] {
  const nodes: Origin[] = [];
  const below = (node: Origin): Origin | undefined =>
    childOriginsOf(node).findLast(({ start, end }) => start <= offset && offset <= end);
  for (let node = below(originOf(source.program)!); node; node = below(node)) nodes.unshift(node);
  return nodes;
}

/** Nearer before farther, and inner before outer. */
function byLikelihood({ offset }: Fault): (a: Suspect, b: Suspect) => number {
  return ({ place: a }, { place: b }) =>
    distance(a, offset) - distance(b, offset) || a.end - a.start - (b.end - b.start);
}

/** Of several at one place, the last is the likeliest. */
function likeliest(fault: Fault, { applications }: Attempt): Suspect | undefined {
  const compare = byLikelihood(fault);
  return applications.reduce<Suspect | undefined>(
    (best, each) => (best === undefined || compare(each, best) <= 0 ? each : best),
    undefined,
  );
}

class SiteSearch {
  skips: Skip[] = [];
  /** The places that have had a second chance. */
  private readonly retried = new Set<Origin>();

  constructor(
    private readonly source: SourceFile,
    private readonly run: (forbidden: readonly Suspect[]) => Attempt,
  ) {}

  /** Gives an attempt without faults, which is the last that was run; nothing if there is none. */
  from(first: Attempt): Attempt | undefined {
    for (let attempt: Attempt | undefined = first; attempt !== undefined;) {
      if (attempt.faults.length > 0) attempt = this.guess(attempt) ?? this.search(attempt);
      else if (this.giveSecondChance()) attempt = this.runWith([]);
      else return attempt;
    }
    return undefined;
  }

  private runWith(more: readonly Suspect[]): Attempt {
    return this.run([...this.skips.map(({ suspect }) => suspect), ...more]);
  }

  /** Whether a fault is gone, or is now that of another rule, which got its turn at the same place. */
  private hasHelped({ suspect, fault }: Skip, before: Attempt, after: Attempt): boolean {
    if (!after.faults.some(({ offset }) => offset === fault.offset)) return true;
    const clausesIn = ({ applications }: Attempt): string[] =>
      applications.filter(({ place }) => place === suspect.place).map(({ clause }) => clause);
    const known = clausesIn(before);
    return clausesIn(after).some((clause) => !known.includes(clause));
  }

  private guess(attempt: Attempt): Attempt | undefined {
    const bySuspect = new Map<Suspect | undefined, Fault>();
    for (const fault of attempt.faults.toReversed())
      bySuspect.set(likeliest(fault, attempt), fault);
    const guesses = [...bySuspect].flatMap(([suspect, fault]) =>
      suspect ? { suspect, fault } : [],
    );
    if (guesses.length === 0) return undefined;
    const next = this.runWith(guesses.map(({ suspect }) => suspect));
    const right = guesses.filter((guess) => this.hasHelped(guess, attempt, next));
    if (right.length === 0) return undefined;
    this.skips = [...this.skips, ...right];
    return right.length === guesses.length ? next : this.runWith([]);
  }

  /** Forbids more and more suspects. The one that makes the first fault go is to blame. */
  private search(attempt: Attempt): Attempt | undefined {
    const [fault] = attempt.faults;
    const isNew = ({ place }: Suspect): boolean =>
      !this.skips.some(({ suspect }) => !suspect.rule && suspect.place === place);
    const suspects: Suspect[] = [
      ...attempt.applications.toReversed().sort(byLikelihood(fault)),
      ...nodesAround(fault.offset, this.source)
        .map((place) => ({ place }))
        .filter(isNew),
    ];
    const innocent = countWhile([...suspects.keys()], (index) => {
      const next = this.runWith(suspects.slice(0, index + 1));
      return !this.hasHelped({ suspect: suspects[index], fault }, attempt, next);
    });
    if (innocent === suspects.length) return undefined;
    this.skips.push({ suspect: suspects[innocent], fault });
    return this.runWith([]);
  }

  /** Forbidding one of two nested sites may only have moved the other's fault, so it is tried again. */
  private giveSecondChance(): boolean {
    const isDoubtful = ({ suspect: { place } }: Skip, index: number): boolean =>
      !this.retried.has(place) &&
      this.skips.some(
        ({ suspect: { place: other } }, at) =>
          at > index && other !== place && other.start < place.end && place.start < other.end,
      );
    const doubtful = new Set(this.skips.filter(isDoubtful));
    for (const { suspect } of doubtful) this.retried.add(suspect.place);
    this.skips = this.skips.filter((skip) => !doubtful.has(skip));
    return doubtful.size > 0;
  }
}

function noteOf({ suspect: { rule, place }, fault }: Skip): Note {
  const reason = fault.message.includes("; ")
    ? fault.message
    : `${fault.message}; change it by hand`;
  const message = rule ? skipMessage(rule, reason) : `this was left alone, as ${reason}`;
  return { kind: "skipped", message, start: place.start, end: place.end };
}

/**
 * Runs the rules and prints their result, leaving out and noting the sites that keep it from being
 * printed. The last session that `options.prepare` sees is that of the result.
 * @throws SourceError if leaving out sites does not help
 */
export function skippingBadSites(
  runner: Runner,
  source: SourceFile,
  options: RunOptions,
  notes: Note[],
  print: (result: Term) => readonly Edit[],
): Pick<Attempt, "result" | "applications" | "edits"> {
  const run = (
    forbidden: readonly Suspect[],
    write: RunOptions["write"],
    said: Note[],
  ): Attempt => {
    let applications: Application[] = [];
    const prepare = (session: Session): void => {
      options.prepare?.(session);
      applications = applicationsOf(session).made;
      for (const each of forbidden) if (each.rule) applicationsOf(session).forbid(each);
    };
    const frozen = forbidden.flatMap(({ rule, place }) => (rule ? [] : [place.term]));
    const result = runRules(runner, source, { ...options, write, prepare, frozen }, said);
    try {
      return { result, applications, notes: said, edits: print(result), faults: [] };
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      return { result, applications, notes: said, edits: [], faults: error.faults };
    }
  };
  const first = run([], options.write, notes);
  const chosen = (attempt: Attempt): Attempt => {
    options.onApplied?.(attempt.applications, options.embedding);
    return attempt;
  };
  if (first.faults.length === 0) return chosen(first);

  // What the rules print, they have printed once.
  const search = new SiteSearch(source, (forbidden) => run(forbidden, undefined, []));
  let last: Attempt | undefined;
  try {
    last = search.from(first);
  } catch (error) {
    // A `with` may insist on a rule that is now forbidden.
    if (!(error instanceof RuntimeError)) throw error;
  }
  if (last === undefined) throw new SiteError(first.faults);
  notes.length = 0;
  for (const note of [...last.notes, ...search.skips.map(noteOf)]) notes.push(note);
  return chosen(last);
}
