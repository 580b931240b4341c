/** The part of the page in which the user writes the input: rules, arguments, file name and code. */
import { tsxLanguage } from "@codemirror/lang-javascript";
import { isolateHistory } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import type { Input } from "../protocol.ts";
import { ArgumentFields } from "./argument-fields.ts";
import { find } from "./dom.ts";
import { basics, byPage, changeBetween, isEditByUser } from "./editors.ts";
import { marks } from "./marks.ts";
import { ruleLanguage } from "./rule-language.ts";

const NO_RULES =
  "Write a rule, such as\nName: |[ f($x) ]| -> |[ g($x) ]|\n\nor edit the result, to have one inferred.";

export interface SourceListener {
  edited(): void;
  cursorMoved(): void;
}

export class SourceEditors {
  readonly rules = new EditorView({ parent: find("#rules .editor") });
  readonly code = new EditorView({ parent: find("#code .editor") });
  readonly argumentFields: ArgumentFields;
  private readonly path = find<HTMLInputElement>("#path");
  private name = "";

  constructor(private readonly listener: SourceListener) {
    this.argumentFields = new ArgumentFields(listener.edited);
    this.path.addEventListener("input", listener.edited);
  }

  get input(): Input {
    return {
      name: this.name,
      rules: this.rules.state.doc.toString(),
      path: this.path.value.trim(),
      code: this.code.state.doc.toString(),
      args: this.argumentFields.values,
    };
  }

  /** Starts afresh, with nothing to undo. */
  reset({ name, rules, path, code, args }: Input): void {
    const listener = EditorView.updateListener.of((update) => {
      if (isEditByUser(update)) this.listener.edited();
      else if (update.view === this.code && (update.selectionSet || update.focusChanged))
        if (update.view.hasFocus) this.listener.cursorMoved();
    });
    const start = (view: EditorView, doc: string, ...own: Extension[]): void => {
      view.setState(EditorState.create({ doc, extensions: [own, marks, listener] }));
      view.scrollDOM.scrollTop = 0;
    };
    start(this.rules, rules, basics("Rules"), ruleLanguage, placeholder(NO_RULES));
    start(this.code, code, basics("Code"), tsxLanguage, placeholder("Paste some code."));
    this.setName(name);
    this.path.value = path;
    this.argumentFields.reset(args);
  }

  /** Undo in the editor brings the old ones back. */
  replaceRules({ name, rules }: Pick<Input, "name" | "rules">): void {
    this.setName(name);
    this.rules.dispatch({
      changes: changeBetween(this.rules.state.doc, rules),
      annotations: [byPage.of(true), isolateHistory.of("full")],
    });
  }

  private setName(name: string): void {
    this.name = name;
    find("#rules-name").textContent = `${name}.str`;
  }
}
