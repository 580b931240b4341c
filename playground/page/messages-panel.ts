/** Lists the messages, marks them in the editors, and counts them above those. */
import { EditorView } from "@codemirror/view";
import type { Message, Span } from "../protocol.ts";
import { badge, button, element, find, placeholder, prose } from "./dom.ts";
import { showMarks } from "./marks.ts";
import type { SourceEditors } from "./source-editors.ts";

const MOST_LISTED = 100;

const LABELS: Readonly<Record<Message["kind"], string>> = {
  error: "error",
  warning: "warning",
  skipped: "skipped",
  "near-miss": "near miss",
  report: "report",
  unavailable: "not here",
  printed: "printed",
};

function rowFor({ kind, text, place }: Message, editors: SourceEditors): HTMLElement {
  const label = element("span", `badge ${kind}`, LABELS[kind]);
  if (kind === "printed") return element("div", "message", label, element("pre", "", text));
  if (place === undefined)
    return element("div", "message", label, element("span", "", ...prose(text)));
  const view = editors[place.editor];
  const offset = (): number => Math.min(place.start, view.state.doc.length);
  const goThere = (): void => {
    const effects = EditorView.scrollIntoView(offset(), { yMargin: 40 });
    view.focus();
    view.dispatch({ selection: { anchor: offset() }, effects });
  };
  const where = element(
    "span",
    "where",
    `${place.editor}:${view.state.doc.lineAt(offset()).number}`,
  );
  return button("message", goThere, label, element("span", "", where, " ", ...prose(text)));
}

function countsFor(editor: "rules" | "code", messages: readonly Message[]): Node[] {
  const count = (kind: Message["kind"]): number =>
    messages.filter((each) => each.kind === kind && each.place?.editor === editor).length;
  return [
    ...badge("error", count("error"), "error"),
    ...badge("warning", count("warning"), "warning"),
    ...badge("skipped", count("skipped"), "skipped", "skipped"),
    ...badge("near-miss", count("near-miss"), "near miss", "near misses"),
    ...badge("report", count("report"), "report"),
  ];
}

export function showMessages(
  editors: SourceEditors,
  messages: readonly Message[],
  matches: readonly Span[],
): void {
  showMarks(editors.rules, "rules", messages);
  showMarks(editors.code, "code", messages, matches);
  find("#rules-counts").replaceChildren(...countsFor("rules", messages));
  find("#code-counts").replaceChildren(
    ...badge("match", matches.length, "match", "matches"),
    ...countsFor("code", messages),
  );
  const rows = messages.slice(0, MOST_LISTED).map((message) => rowFor(message, editors));
  if (messages.length > MOST_LISTED)
    rows.push(placeholder(`And ${messages.length - MOST_LISTED} more. F8 goes from mark to mark.`));
  if (messages.length === 0)
    rows.push(
      placeholder("None. Errors, warnings, skipped sites and near misses are listed here."),
    );
  find("#messages .body").replaceChildren(...rows);
}
