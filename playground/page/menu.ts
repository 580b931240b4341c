/** The menu of examples, and the sentence about the one that is open. */
import type { Example } from "../protocol.ts";
import { element, find, prose } from "./dom.ts";

/** The tutorial's steps and the catalogue. The build sets it. */
declare const EXAMPLES: readonly Example[];

const BLANK: Example = {
  id: "blank",
  group: "Your own",
  title: "An empty page",
  about: "Paste some code. Then write a rule, or make the change by hand in the result.",
  input: { name: "rules", rules: "", path: "input.tsx", code: "", args: {} },
};

const ABOUT_OWN =
  "Code goes between `|[` and `]|`. `$x` is a hole for one piece of it, and `$$$xs` for any number. The address holds all of this page.";

export const examples: readonly Example[] = [...EXAMPLES, BLANK];

export class Menu {
  private readonly select = find<HTMLSelectElement>("#menu");

  constructor(onChoice: (example: Example) => void) {
    const groups = [...new Set(examples.map(({ group }) => group))].map((label) => {
      const members = examples.filter(({ group }) => group === label);
      const options = members.map(({ id, title }) => new Option(title, id));
      return Object.assign(element("optgroup", "", ...options), { label });
    });
    this.select.append(Object.assign(new Option("Examples…", ""), { hidden: true }), ...groups);
    this.select.addEventListener("change", () =>
      onChoice(examples.find(({ id }) => id === this.select.value)!),
    );
  }

  opened(example: Example | undefined): void {
    this.select.value = example?.id ?? "";
    find("#about").replaceChildren(...prose(example?.about || ABOUT_OWN));
  }

  /** The example can then be chosen again, to start over. Its sentence stays, so that nothing moves. */
  edited(): void {
    this.select.value = "";
  }
}
