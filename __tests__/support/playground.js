/** The playground's page, as a user sees it and acts on it. */
import { fragmentFor, settled } from "../../scripts/playground/browser.ts";

export class PlaygroundPage {
  constructor(page, address) {
    this.page = page;
    this.address = address;
  }

  /** Follows a link in the same tab, which keeps the engine loaded. */
  async follow(fragment) {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          const { document, history, location, MutationObserver } = globalThis;
          new MutationObserver(resolve).observe(document.querySelector("main"), {
            attributeFilter: ["aria-busy"],
          });
          history.replaceState(null, "", "#");
          location.hash = hash;
        }).then(() => {}),
      fragment,
    );
    await settled(this.page);
  }

  open(input) {
    return this.follow(fragmentFor({ path: "a.ts", ...input }));
  }

  async choose(id) {
    await this.page.selectOption("#menu", id);
    await this.page.waitForURL(`**/#example=${id}`);
    await settled(this.page);
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** Of `rules`, `code` or `result`. CodeMirror draws only the lines in and near the window. */
  async textOf(pane) {
    return (await this.texts(`#${pane} .cm-line`)).join("\n");
  }

  async messages() {
    const rows = this.page.locator("#messages .message");
    return rows.evaluateAll((all) =>
      all.map((row) => Array.from(row.children, (part) => part.textContent).join(": ")),
    );
  }

  /** Waits until an element shows a text. */
  async sees(selector, text) {
    await this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  async replace(pane, text) {
    await this.page.focus(`#${pane} .cm-content`);
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await this.sees(`#${pane} .cm-content`, text.split("\n")[0]);
    await settled(this.page);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await settled(this.page);
  }
}
