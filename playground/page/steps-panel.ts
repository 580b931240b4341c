/** Steps through the rules as they fired, and points at each rule and its site. */
import type { EditorView } from "@codemirror/view";
import type { Ran, Span, Step } from "../protocol.ts";
import { element, find, placeholder } from "./dom.ts";
import { reveal } from "./editors.ts";
import type { EngineClient } from "./engine-client.ts";
import { stepMark } from "./marks.ts";
import type { ResultPane } from "./result-pane.ts";
import type { SourceEditors } from "./source-editors.ts";

function pointAt(view: EditorView, span: Span | undefined): void {
  stepMark.show(view, span);
  if (span !== undefined) reveal(view, span.start);
}

export class StepsPanel {
  private readonly slider = find<HTMLInputElement>("#step-slider");
  private readonly back = find("#step-back");
  private readonly on = find("#step-on");
  private readonly body = find("#steps .body");
  private steps: Ran["steps"] = { kept: 0, all: 0 };
  /** From 1. At 0 no step is shown. */
  private position = 0;
  private isCurrent = false;

  constructor(
    private readonly engine: EngineClient,
    private readonly editors: SourceEditors,
    private readonly result: ResultPane,
  ) {
    this.slider.addEventListener("input", () => void this.goTo(this.slider.valueAsNumber));
    this.back.addEventListener("click", () => void this.goTo(this.position - 1));
    this.on.addEventListener("click", () => void this.goTo(this.position + 1));
  }

  inputChanged(): void {
    this.isCurrent = false;
    this.engine.cancel("step");
  }

  runEnded(steps: Ran["steps"]): void {
    this.steps = steps;
    this.isCurrent = true;
    void this.goTo(0);
  }

  private async goTo(wanted: number): Promise<void> {
    if (!this.isCurrent) return;
    const { kept, all } = this.steps;
    const position = (this.position = Math.max(0, Math.min(wanted, kept)));
    Object.assign(this.slider, { max: kept, value: position, disabled: kept === 0 });
    // Not `disabled`, with which the button that was just pressed would lose the focus.
    this.back.ariaDisabled = String(position === 0);
    this.on.ariaDisabled = String(position === kept);
    find("#step-count").textContent = kept === 0 ? "" : `${position} of ${all}`;
    if (position === 0) {
      this.engine.cancel("step");
      return this.show(undefined, this.overview());
    }
    const reply = await this.engine.ask("step", { ...this.editors.input, index: position - 1 });
    if (reply.status === "failed") this.show(undefined, reply.reason);
    else if (reply.status === "done") this.show(reply.answer, "");
  }

  private overview(): string {
    const { kept, all } = this.steps;
    if (all === 0) return "There are none. A step is a named rule that rewrites some code.";
    const times = all === 1 ? "One rule fired" : `Rules fired ${all} times`;
    return `${times}. Next goes through ${kept < all ? `the first ${kept}` : "the steps"} in order.`;
  }

  private show(step: Step | undefined, otherwise: string): void {
    pointAt(this.editors.rules, step?.inRules);
    pointAt(this.editors.code, step?.inCode);
    if (step?.inCode) this.result.follow(step.inCode.start);
    if (step === undefined) return this.body.replaceChildren(placeholder(otherwise));
    const { rule, location, before, after } = step;
    this.body.replaceChildren(
      element("p", "", element("strong", "", rule), " ", element("span", "where", location)),
      element("pre", "before", before),
      after === "" ? placeholder("It is deleted.") : element("pre", "after", after),
    );
  }
}
