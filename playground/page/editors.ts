/** What the three editors have in common. Their colours are in `styles/`. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { Annotation, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** Marks a transaction that the page makes, as opposed to the user. */
export const byPage = Annotation.define<true>();

export function isEditByUser({ transactions }: ViewUpdate): boolean {
  return transactions.some((each) => each.docChanged && !each.annotation(byPage));
}

/** Tab is not bound, so that it moves the focus on. */
export function basics(label: string): Extension {
  return [
    lineNumbers(),
    history(),
    bracketMatching(),
    syntaxHighlighting(classHighlighter),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** One change that leaves the common start and end alone, so that the view stays where it is. */
export function changeBetween(
  doc: Text,
  text: string,
): { from: number; to: number; insert: string } {
  const old = doc.toString();
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start++;
  while (end < most - start && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

/** Scrolls the editor and not the page, whose buttons would move away from under the pointer. */
export function reveal(view: EditorView, offset: number): void {
  const { top, bottom } = view.lineBlockAt(Math.min(offset, view.state.doc.length));
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight)
    view.scrollDOM.scrollTop = top - clientHeight / 3;
}
