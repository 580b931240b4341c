/** A field for each argument that the rules read, in place of `--arg`. */
import type { Input, Parameter } from "../protocol.ts";
import { element, find } from "./dom.ts";

/** An empty field gives no argument, so an empty value needs a spelling. */
const EMPTY_VALUE = '""';

export class ArgumentFields {
  private readonly group = find("#arguments");
  private given = new Map<string, string>();
  private shown = "";

  constructor(private readonly onEdit: () => void) {}

  get values(): Input["args"] {
    return Object.fromEntries(this.given);
  }

  reset(args: Input["args"]): void {
    this.given = new Map(Object.entries(args));
    this.shown = "";
    this.show([]);
  }

  show(parameters: readonly Parameter[]): void {
    // Making the fields again would take the focus from the one that is being typed in.
    if (this.shown === JSON.stringify(parameters)) return;
    this.shown = JSON.stringify(parameters);
    // A value stays in view for as long as it is given.
    const others = [...this.given.keys()]
      .filter((key) => !parameters.some((each) => each.key === key))
      .map((key) => ({ key, required: false, description: "" }));
    this.group.replaceChildren(...[...parameters, ...others].map((each) => this.fieldFor(each)));
    this.group.hidden = this.group.childElementCount === 0;
  }

  private fieldFor({ key, required, description }: Parameter): HTMLElement {
    const value = this.given.get(key);
    const about = description.replaceAll("`", "");
    const field = Object.assign(element("input", ""), {
      value: value === "" ? EMPTY_VALUE : (value ?? ""),
      placeholder: about,
      title: about,
      required,
      spellcheck: false,
      autocapitalize: "off",
    });
    field.addEventListener("input", () => {
      if (field.value === "") this.given.delete(key);
      else this.given.set(key, field.value === EMPTY_VALUE ? "" : field.value);
      this.onEdit();
    });
    return element("label", "", element("span", "", `--arg ${key}=`), field);
  }
}
