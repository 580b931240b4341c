/**
 * An edit of the result, from which the rules are inferred. The pane keeps what the user has typed
 * until they ask for what the rules give, take the edit back, or edit something else.
 */
import type { Input, Message } from "../protocol.ts";
import { find } from "./dom.ts";
import type { EngineClient } from "./engine-client.ts";
import type { ResultPane } from "./result-pane.ts";
import type { SourceEditors } from "./source-editors.ts";

const PAUSE_MILLISECONDS = 300;

export class HandEdit {
  /** What the last inference had to say. */
  messages: readonly Message[] = [];
  private readonly bar = find("#hand-edit");
  private readonly status = find("#hand-edit [role=status]");
  private readonly apply = find("#apply-inferred");
  /** The input that there was before the edit. */
  private earlier: Input | undefined;
  private hasRules = false;
  private timer: number | undefined;

  constructor(
    private readonly engine: EngineClient,
    private readonly editors: SourceEditors,
    private readonly result: ResultPane,
    /** To have the input run again. */
    private readonly onChange: () => void,
  ) {
    this.apply.addEventListener("click", () => this.leave());
    find("#discard-edit").addEventListener("click", () => this.discard());
  }

  get isUnderWay(): boolean {
    return this.earlier !== undefined;
  }

  edited(): void {
    this.earlier ??= this.editors.input;
    if (!this.result.isEdited) return this.discard();
    this.stopInferring();
    this.say("Inferring…");
    this.timer = setTimeout(() => void this.infer(), PAUSE_MILLISECONDS);
  }

  end(): void {
    this.stopInferring();
    this.earlier = undefined;
    this.messages = [];
    this.bar.hidden = true;
  }

  /** Told after each run while the edit is under way. */
  rulesGave(output: string | undefined): void {
    if (!this.hasRules) return;
    const isSame = output === this.result.text;
    this.say(
      isSame ? "The inferred rules make just this edit." : "The rules are inferred from this edit.",
    );
  }

  private leave(): void {
    this.end();
    this.result.focus();
    this.onChange();
  }

  private discard(): void {
    this.editors.replaceRules(this.earlier!);
    this.result.revert();
    this.leave();
  }

  private stopInferring(): void {
    this.hasRules = false;
    clearTimeout(this.timer);
    this.engine.cancel("infer");
  }

  private say(text: string): void {
    this.bar.hidden = false;
    this.apply.hidden = !this.hasRules;
    this.status.textContent = text;
  }

  private async infer(): Promise<void> {
    const { path, code } = this.editors.input;
    const reply = await this.engine.ask("infer", { path, code, edited: this.result.text });
    if (reply.status === "outdated") return;
    const { rules, messages } =
      reply.status === "done"
        ? reply.answer
        : { rules: undefined, messages: [{ kind: "error", text: reply.reason } as const] };
    this.messages = messages;
    this.hasRules = rules !== undefined;
    if (rules === undefined) this.say("No rule is inferred; see the messages.");
    else this.editors.replaceRules({ name: "rules", rules });
    this.onChange();
  }
}
