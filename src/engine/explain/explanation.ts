/** For one line: what each rule that came close did there, or the first thing that stood in its way. */
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { LineIndex } from "../../javascript/text/line-index.ts";
import { nearestPlace, type Origin, originOf } from "../../javascript/tree/origin.ts";
import { clauseKey } from "../../rules/adapt/applications.ts";
import { shapeOfPattern } from "../../rules/adapt/pattern-nodes.ts";
import { type Difference, differenceOf, SAME_NAME } from "../../rules/quotation/difference.ts";
import { loosened, withoutOuterCasts } from "../../rules/quotation/like.ts";
import type { Note } from "../../rules/session/file-context.ts";
import type { Clause, Program } from "../../stratego/contract/program.ts";
import type { SourceText } from "../../stratego/diagnostics/diagnostic.ts";
import type { Session, TracedClause, Tracer } from "../../stratego/runtime/session.ts";
import type { Pattern, Rule } from "../../stratego/syntax/ast.ts";
import { mapDefinition, visiting } from "../../stratego/syntax/walk.ts";
import { contains, type Span } from "../../terms/span.ts";
import { childrenOf, Cons, type Term } from "../../terms/term.ts";
import { protectedNodes } from "../pass/ignore-comments.ts";
import { type Effects, isProtected, sandboxFor } from "../pass/run-rules.ts";
import { fromAnyElement } from "./candidates.ts";
import { differenceInWords, excerpt, lineIn } from "./excerpts.ts";
import { conditionInWords, isUnchanged } from "./trace.ts";

/** A rule comes close if one of its names is there. If none does, so many of the others are shown. */
const MOST_DISTANT = 3;

interface RuleOfUser {
  readonly rule: Rule;
  readonly name: string;
  readonly source: SourceText;
  /** Set for the rule of a named clause, of which a tracer hears. */
  readonly clause?: Span;
}

/** A node of the line, or for a rule of several statements the list from that node on. */
interface Subject {
  readonly term: Term;
  readonly place: Origin;
}

interface Finding {
  readonly place: Span;
  readonly message: string;
  /** How much of the left side matched. `Infinity` if all did, or would with `like`. */
  readonly progress: number;
}

function rulesIn({ definition, source }: Clause): RuleOfUser[] {
  const rules: RuleOfUser[] = [];
  const { name, isRule, body, at } = definition;
  const strategy = (node: NonNullable<typeof body>): void => {
    if (!("rule" in node)) return;
    rules.push({ rule: node.rule, name, source, clause: isRule && node === body ? at : undefined });
  };
  mapDefinition(definition, visiting({ strategy }));
  return rules;
}

/** The nodes that hold a part of the line, outermost first. */
function subjectsAround(line: Span, program: Term): Subject[] {
  const subjects: Subject[] = [];
  const add = (term: Term, place: Origin | undefined): boolean =>
    place !== undefined &&
    place.start < line.end &&
    line.start < place.end &&
    subjects.push({ term, place }) > 0;
  const pending = [program];
  for (const term of pending) {
    if (originOf(term) !== undefined && !add(term, originOf(term))) continue;
    for (let rest = term; rest instanceof Cons; rest = rest.tail) add(rest, originOf(rest.head));
    for (const child of childrenOf(term)) pending.push(child);
  }
  return subjects;
}

export class Explanation {
  private readonly line: Span;
  /** By clause, and then by node: how the rule fared there. */
  private heard = new Map<Span, Map<Origin, string>>();

  constructor(
    private readonly source: SourceFile,
    private readonly lineNumber: number,
    /** The part of the text that comes from that line, if the text is a program of a document. */
    embedded?: Span,
  ) {
    this.line = embedded ?? new LineIndex(source.text).spanOfLine(lineNumber);
  }

  /** For each session in turn. What the last one hears counts. */
  listen(): Tracer {
    this.heard = new Map();
    const hear = ({ at }: TracedClause, subject: Term, outcome: () => string): void => {
      const place = nearestPlace(subject);
      if (place === undefined || place.end <= this.line.start || place.start >= this.line.end)
        return;
      const byPlace = this.heard.get(at) ?? new Map<Origin, string>();
      // Under `innermost` a rule is tried on its own result, and fails there.
      if (byPlace.get(place) !== "") this.heard.set(at, byPlace.set(place, outcome()));
    };
    return {
      matched: (clause, subject) =>
        hear(clause, subject, () => ", but its right side could not be built"),
      conditionFailed: (clause, subject, at, term) =>
        hear(clause, subject, () => `, but ${conditionInWords(clause, at, term)}`),
      fired: (clause, subject, result) =>
        hear(clause, subject, () =>
          isUnchanged(subject, result) ? ", and gives the same code back" : "",
        ),
    };
  }

  notes({ clauses }: Program, effects: Effects): Note[] {
    const { text, program } = this.source;
    const note = ({ start, end }: Span, message: string): Note => ({
      kind: "explanation",
      message,
      start,
      end,
    });
    if (this.line.start > text.length) {
      return [note({ start: 0, end: 0 }, `the file ends before line ${this.lineNumber}`)];
    }
    const [subjects, session] = [subjectsAround(this.line, program), sandboxFor(this.source, {})];
    const verdicts = clauses
      .flatMap(rulesIn)
      .flatMap((rule) => this.verdictsOn(rule, subjects, session, effects))
      .sort((a, b) => Number(b.progress > a.progress) - Number(b.progress < a.progress));
    const close = verdicts.filter(({ progress }) => progress >= SAME_NAME);
    const shown = close.length > 0 ? close : verdicts.slice(0, MOST_DISTANT);
    const notes = shown.map(({ place, message }) => note(place, message));
    return notes.length > 0 ? notes : [note(this.line, this.nothingClose(subjects))];
  }

  private startsHere({ start }: Span): boolean {
    return start >= this.line.start && start < this.line.end;
  }

  private nothingClose(subjects: readonly Subject[]): string {
    const types = new Set(
      subjects.filter(({ place }) => this.startsHere(place)).map(({ place }) => place.term.type),
    );
    types.delete("Program");
    if (types.size === 0) return "no rule came close, as no code starts on this line";
    return `no rule came close, as no left side is one of the nodes on this line: ${[...types].join(", ")}`;
  }

  private verdictsOn(
    written: RuleOfUser,
    subjects: readonly Subject[],
    session: Session,
    effects: Effects,
  ): Finding[] {
    const { rule, name, source, clause } = written;
    const title = `${name} (${lineIn(source, rule.at)})`;
    const left = fromAnyElement(withoutOuterCasts(rule.left));
    const isAboutCode = rule.left.kind === "quotation" || shapeOfPattern(rule.left) !== undefined;
    const compared = (isAboutCode ? subjects : [])
      .filter(({ term }) => term instanceof Cons === (left.kind === "list"))
      .map((subject) => ({ ...subject, difference: differenceOf(left, subject.term, session) }));
    const heard = (clause && this.heard.get(clause)) ?? new Map<Origin, string>();
    const matched = new Set([
      ...heard.keys(),
      ...compared.filter(({ difference }) => !difference).map(({ place }) => place),
    ]);
    const matches = (place: Origin): Finding => {
      const outcome =
        this.skipAt(place, name, effects) ??
        heard.get(place) ??
        this.whyNotHeard(place, written, effects);
      const message = `${title} ${outcome === "" ? "applies to" : "matches"} ${excerpt(this.source.text, place)}${outcome}`;
      return { place, message, progress: Infinity };
    };
    const here = [...matched].filter((place) => this.startsHere(place));
    if (here.length > 0) return here.map(matches);

    const differing = compared.flatMap(({ term, place, difference }) => {
      const at = difference && nearestPlace(difference.term);
      if (!difference || !(this.startsHere(place) || (at && this.startsHere(at)))) return [];
      return {
        place,
        ...this.differs(written, difference, wouldMatchWithLike(rule.left, term, session)),
      };
    });
    const closest = differing.reduce((a, b) => (b.progress > a.progress ? b : a), {
      place: this.line,
      message: "",
      progress: 0,
    });
    if (closest.progress > 0)
      return [
        {
          ...closest,
          message: `${title} does not match ${excerpt(this.source.text, closest.place)}: ${closest.message}`,
        },
      ];
    // A site of several lines.
    return isAboutCode
      ? [...matched]
          .sort((a, b) => b.start - a.start)
          .slice(0, 1)
          .map(matches)
      : [];
  }

  private differs(
    { source }: RuleOfUser,
    difference: Difference,
    isSpelling: boolean,
  ): Omit<Finding, "place"> {
    const message = differenceInWords(difference, source);
    return isSpelling
      ? { message: `${message}; with \`like\` it would`, progress: Infinity }
      : { message, progress: difference.progress };
  }

  private skipAt(place: Origin, name: string, { notes }: Effects): string | undefined {
    if (isProtected(protectedNodes(this.source), place.start))
      return ", but a `stramod-ignore` comment protects it";
    const isSkipped = notes.some(
      (note) =>
        note.kind === "skipped" && contains(place, note) && note.message.startsWith(`${name} `),
    );
    return isSkipped ? ", but the site is skipped, for the reason that is reported" : undefined;
  }

  private whyNotHeard(
    place: Origin,
    { rule, name, clause }: RuleOfUser,
    { applications }: Effects,
  ): string {
    const near = applications.filter(
      (each) => contains(each.place, place) || contains(place, each.place),
    );
    if (near.some((each) => each.place === place && each.clause === clauseKey(name, rule.at)))
      return "";
    const other = near.find((each) => each.place === place) ?? near.at(0);
    if (other !== undefined) {
      const where =
        other.place === place
          ? "it"
          : contains(place, other.place)
            ? "a part of it"
            : "the code around it";
      return `, but ${other.rule} changed ${where} first`;
    }
    return clause === undefined
      ? ", but was not tried on it, or a condition failed; give the rule a name to learn which"
      : ", but was not tried on it: no strategy that calls it gets there";
  }
}

function wouldMatchWithLike(left: Pattern, term: Term, session: Session): boolean {
  if (left.kind !== "quotation" || left.isLoose) return false;
  return (
    differenceOf(fromAnyElement(withoutOuterCasts(loosened(left))), term, session) === undefined
  );
}
