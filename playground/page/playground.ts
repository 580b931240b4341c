/** Runs the input whenever it changes, and hands what comes of it to the parts of the page. */
import type { Checked, Input, Message, Ran } from "../protocol.ts";
import { CursorPanel } from "./cursor-panel.ts";
import { find } from "./dom.ts";
import type { EngineClient } from "./engine-client.ts";
import { HandEdit } from "./hand-edit.ts";
import { showMessages } from "./messages-panel.ts";
import { ResultPane } from "./result-pane.ts";
import { SourceEditors } from "./source-editors.ts";
import { StepsPanel } from "./steps-panel.ts";

const NOT_RUN: Ran = { matches: [], messages: [], steps: { kept: 0, all: 0 } };

function asError(reason: string): Message[] {
  return [{ kind: "error", text: reason }];
}

export class Playground {
  private readonly editors = new SourceEditors({
    edited: () => this.edited(),
    cursorMoved: () => {
      this.cursor.cursorMoved();
      this.followCursor();
    },
  });
  private readonly result = new ResultPane(() => this.handEdit.edited());
  private readonly cursor: CursorPanel;
  private readonly steps: StepsPanel;
  private readonly handEdit: HandEdit;
  /** About how the page was opened. They go with the first edit. */
  private notices: readonly Message[] = [];

  constructor(
    private readonly engine: EngineClient,
    private readonly onChange: () => void,
  ) {
    this.cursor = new CursorPanel(engine, this.editors);
    this.steps = new StepsPanel(engine, this.editors, this.result);
    this.handEdit = new HandEdit(engine, this.editors, this.result, () => this.changed());
  }

  get input(): Input {
    return this.editors.input;
  }

  open(input: Input, notices: readonly Message[] = []): void {
    this.notices = notices;
    this.handEdit.end();
    this.editors.reset(input);
    this.result.reset(this.input.code);
    this.cursor.reset();
    void this.run();
  }

  private edited(): void {
    this.handEdit.end();
    this.changed();
  }

  private changed(): void {
    this.notices = [];
    void this.run();
    this.onChange();
  }

  private async run(): Promise<void> {
    const { input, engine } = this;
    find("main").ariaBusy = "true";
    this.cursor.inputChanged();
    this.steps.inputChanged();
    // Two requests, so that the warning about a rule that loops is there when its run is stopped.
    const [checking, running] = [engine.ask("check", input), engine.ask("run", input)];
    const check = await checking;
    if (check.status === "outdated") return;
    if (check.status === "failed") {
      engine.cancel("run");
      return this.show(input, { messages: asError(check.reason) }, NOT_RUN);
    }
    const run = await running;
    if (run.status === "outdated") return;
    const ran = run.status === "done" ? run.answer : { ...NOT_RUN, messages: asError(run.reason) };
    this.show(input, check.answer, ran);
  }

  private show(input: Input, checked: Checked, ran: Ran): void {
    if (checked.parameters) this.editors.argumentFields.show(checked.parameters);
    const messages = [this.notices, this.handEdit.messages, checked.messages, ran.messages].flat();
    showMessages(this.editors, messages, ran.matches);
    if (this.handEdit.isUnderWay) this.handEdit.rulesGave(ran.output);
    else this.showResult(input, ran);
    this.followCursor();
    this.steps.runEnded(ran.steps);
    this.cursor.runEnded(ran.output !== undefined);
    find("main").ariaBusy = "false";
  }

  private followCursor(): void {
    const { hasFocus, state } = this.editors.code;
    if (hasFocus) this.result.follow(state.selection.main.head);
  }

  /** While a rule or the code is half typed, the last result stays, so that the pane does not flicker. */
  private showResult({ rules, code }: Input, { output, isUnparsed }: Ran): void {
    if (output !== undefined || rules.trim() === "") return this.result.show(code, output ?? code);
    if (this.result.original !== code && !isUnparsed) this.result.show(code, code);
    this.result.showFailure(code);
  }
}
