/** For the cursor in the code: what the rules make of its line, and the term of its node. */
import type { NodeView } from "../protocol.ts";
import { button, element, find, placeholder, prose } from "./dom.ts";
import type { EngineClient } from "./engine-client.ts";
import { nodeMark } from "./marks.ts";
import type { SourceEditors } from "./source-editors.ts";

/** An explanation is a run of its own, and must not hold up the result of the next keystroke. */
const PAUSE_MILLISECONDS = 250;
const PIXELS_PER_COLUMN = 7.6;

export class CursorPanel {
  private readonly explanation = find("#explanation");
  private readonly nodes = find("#nodes");
  private readonly term = find("#term");
  /** The user has put the cursor somewhere. */
  private isWanted = false;
  /** Whether the rules have come to an end on this code. Not known while they run. */
  private hasResult: boolean | undefined;
  private timer: number | undefined;

  constructor(
    private readonly engine: EngineClient,
    private readonly editors: SourceEditors,
  ) {}

  reset(): void {
    this.isWanted = false;
    find("#cursor-line").textContent = "";
    this.explanation.replaceChildren(
      placeholder(
        "Click in the code, to learn why a rule does or does not apply on that line, and to see the term of the node.",
      ),
    );
    this.showNode(undefined);
  }

  inputChanged(): void {
    this.hasResult = undefined;
    clearTimeout(this.timer);
    this.engine.cancel("node", "explain");
  }

  runEnded(hasResult: boolean): void {
    this.hasResult = hasResult;
    if (this.isWanted) this.timer = setTimeout(() => this.cursorMoved(), PAUSE_MILLISECONDS);
  }

  cursorMoved(): void {
    this.isWanted = true;
    if (this.hasResult === undefined) return;
    clearTimeout(this.timer);
    void this.askForNode();
    void this.explain();
  }

  private async explain(): Promise<void> {
    const { doc, selection } = this.editors.code.state;
    const line = doc.lineAt(selection.main.head).number;
    let sentences: readonly string[] = [];
    if (this.hasResult) {
      const reply = await this.engine.ask("explain", { ...this.editors.input, line });
      if (reply.status === "outdated") return;
      sentences = reply.status === "done" ? reply.answer : [reply.reason];
    }
    find("#cursor-line").textContent = `line ${line}`;
    const shown: HTMLElement[] = sentences.map((sentence) => element("p", "", ...prose(sentence)));
    if (shown.length === 0) shown.push(placeholder("There is no run to explain."));
    this.explanation.replaceChildren(...shown);
  }

  private async askForNode(depth?: number): Promise<void> {
    const { path, code } = this.editors.input;
    const { from: start, to: end } = this.editors.code.state.selection.main;
    const width = Math.max(30, Math.floor(this.explanation.clientWidth / PIXELS_PER_COLUMN) - 2);
    const selection = { start, end };
    const reply = await this.engine.ask("node", { path, code, selection, depth, width });
    if (reply.status === "outdated") return;
    this.showNode(reply.status === "done" ? reply.answer : undefined);
    if (depth !== undefined) this.nodes.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  }

  private showNode(view: NodeView | undefined): void {
    const buttons = (view?.nodes ?? []).map(({ type }, depth) => {
      const made = button("", () => void this.askForNode(depth), type);
      made.ariaPressed = String(depth === view!.depth);
      return made;
    });
    this.nodes.replaceChildren(...buttons);
    this.term.textContent = view?.term ?? "";
    nodeMark.show(this.editors.code, view && view.depth > 0 ? view.nodes[view.depth] : undefined);
  }
}
