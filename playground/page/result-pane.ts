/** The rewritten code as a diff against the code. It can be edited. */
import { tsxLanguage } from "@codemirror/lang-javascript";
import {
  Change,
  diff,
  getChunks,
  getOriginalDoc,
  originalDocChangeEffect,
  unifiedMergeView,
} from "@codemirror/merge";
import { ChangeSet, Compartment, EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { diffLines } from "diff";
import { element, find } from "./dom.ts";
import { basics, byPage, changeBetween, isEditByUser, reveal } from "./editors.ts";

const DIFF_MILLISECONDS = 200;

/** Lines first: on characters alone, CodeMirror gives up on a file with many changes, and shows one. */
function changesBetween(before: string, after: string): readonly Change[] {
  const parts = diffLines(before, after, { timeout: DIFF_MILLISECONDS });
  if (parts === undefined) return [new Change(0, before.length, 0, after.length)];
  const changes: Change[] = [];
  let [startA, startB, endA, endB] = [0, 0, 0, 0];
  for (const { value, added, removed } of [...parts, { value: "", added: false, removed: false }]) {
    if (!added && !removed) {
      const [a, b] = [before.slice(startA, endA), after.slice(startB, endB)];
      for (const { fromA, toA, fromB, toB } of diff(a, b, { scanLimit: 500 }))
        changes.push(new Change(startA + fromA, startA + toA, startB + fromB, startB + toB));
      [startA, startB] = [endA + value.length, endB + value.length];
    }
    if (!added) endA += value.length;
    if (!removed) endB += value.length;
  }
  return changes;
}

export class ResultPane {
  private readonly view = new EditorView({ parent: find("#result .editor") });
  private readonly lock = new Compartment();
  private shown = "";

  constructor(private readonly onEdit: () => void) {}

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The code that it is compared with. */
  get original(): string {
    return getOriginalDoc(this.view.state).toString();
  }

  /** Whether the user has changed it since it was shown. */
  get isEdited(): boolean {
    return this.text !== this.shown;
  }

  /** Brings into view what has become of a place in the code. */
  follow(offset: number): void {
    const chunk = getChunks(this.view.state)!.chunks.findLast(({ fromA }) => fromA <= offset);
    if (chunk === undefined) reveal(this.view, offset);
    else reveal(this.view, offset < chunk.toA ? chunk.fromB : offset - chunk.toA + chunk.toB);
  }

  focus(): void {
    this.view.focus();
  }

  /** Starts afresh, with no change and nothing to undo. */
  reset(code: string): void {
    const listener = EditorView.updateListener.of((update) => {
      if (!isEditByUser(update)) return;
      this.showCounts();
      this.onEdit();
    });
    const diffConfig = { override: changesBetween };
    const extensions = [
      basics("Result"),
      tsxLanguage,
      unifiedMergeView({ original: code, mergeControls: false, gutter: false, diffConfig }),
      this.lock.of([]),
      listener,
    ];
    this.shown = code;
    this.view.setState(EditorState.create({ doc: code, extensions }));
    this.view.scrollDOM.scrollTop = 0;
    find("#result").classList.remove("stale");
    find("#result-counts").replaceChildren();
  }

  show(code: string, output: string): void {
    const { state } = this.view;
    const original = getOriginalDoc(state);
    this.shown = output;
    const changes = ChangeSet.of(changeBetween(original, code), original.length);
    this.view.dispatch({
      changes: changeBetween(state.doc, output),
      effects: [
        ...(changes.empty ? [] : [originalDocChangeEffect(state, changes)]),
        ...(state.readOnly ? [this.lock.reconfigure([])] : []),
      ],
      annotations: [byPage.of(true), Transaction.addToHistory.of(false)],
    });
    this.showCounts();
  }

  revert(): void {
    if (this.isEdited) this.show(this.original, this.shown);
  }

  /** Keeps the last result in view, dimmed. An edit to that of other code would mean nothing. */
  showFailure(code: string): void {
    if (this.original !== code && !this.view.state.readOnly)
      this.view.dispatch({ effects: this.lock.reconfigure(EditorState.readOnly.of(true)) });
    find("#result").classList.add("stale");
    find("#result-counts").replaceChildren(element("span", "badge error", "no result"));
  }

  private showCounts(): void {
    const { state } = this.view;
    const linesIn = (doc: typeof state.doc, from: number, to: number): number =>
      from === to
        ? 0
        : doc.lineAt(Math.min(to - 1, doc.length)).number - doc.lineAt(from).number + 1;
    let [added, removed] = [0, 0];
    for (const { fromA, toA, fromB, toB } of getChunks(state)!.chunks) {
      removed += linesIn(getOriginalDoc(state), fromA, toA);
      added += linesIn(state.doc, fromB, toB);
    }
    const badges =
      added + removed === 0
        ? [element("span", "badge", "no change")]
        : [
            element("span", "badge added", `+${added}`),
            element("span", "badge removed", `−${removed}`),
          ];
    find("#result").classList.remove("stale");
    find("#result-counts").replaceChildren(...badges);
  }
}
