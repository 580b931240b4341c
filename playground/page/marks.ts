/** What is marked in the rules and in the code. */
import {
  type Diagnostic,
  lintGutter,
  nextDiagnostic,
  previousDiagnostic,
  setDiagnostics,
} from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { Message, Span } from "../protocol.ts";
import { element, prose } from "./dom.ts";

/** Spans with one class, which follow the text as it is edited. */
export class Highlight {
  readonly extension: Extension;
  private readonly replace = StateEffect.define<DecorationSet>();
  private readonly field: StateField<DecorationSet>;
  private readonly mark: Decoration;

  constructor(className: string) {
    this.mark = Decoration.mark({ class: className });
    this.extension = this.field = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) =>
        effects.find((effect) => effect.is(this.replace))?.value ?? marks.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  effect(spans: readonly Span[]): StateEffect<DecorationSet> {
    const ranges = spans
      .filter(({ start, end }) => start < end)
      .map(({ start, end }) => this.mark.range(start, end));
    return this.replace.of(Decoration.set(ranges, true));
  }

  show(view: EditorView, span?: Span): void {
    if (span !== undefined || view.state.field(this.field).size > 0)
      view.dispatch({ effects: this.effect(span ? [span] : []) });
  }
}

export const matchMarks = new Highlight("mark-match");
export const nodeMark = new Highlight("mark-node");
export const stepMark = new Highlight("mark-step");

export const marks: Extension = [
  [nodeMark, matchMarks, stepMark],
  lintGutter(),
  keymap.of([{ key: "F8", run: nextDiagnostic, shift: previousDiagnostic }]),
];

/** The gutter has a shape for each severity, which the styles colour as these kinds. */
const SEVERITIES: Partial<Record<Message["kind"], Diagnostic["severity"]>> = {
  error: "error",
  warning: "warning",
  skipped: "warning",
  report: "info",
  "near-miss": "hint",
};

export function showMarks(
  view: EditorView,
  editor: "rules" | "code",
  messages: readonly Message[],
  matches: readonly Span[] = [],
): void {
  const diagnostics = messages.flatMap(({ kind, text, place }): Diagnostic[] => {
    if (place?.editor !== editor) return [];
    const from = Math.min(place.start, view.state.doc.length);
    // A syntax error has only a start.
    const to = place.end > from ? place.end : Math.min(from + 1, view.state.doc.lineAt(from).to);
    const severity = SEVERITIES[kind] ?? "info";
    const renderMessage = (): Node => element("span", "", ...prose(text));
    return [{ from, to, severity, markClass: `mark-${kind}`, message: text, renderMessage }];
  });
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: matchMarks.effect(matches) });
}
