/**
 * The page of the playground, and the entry of `page.js`. It knows the engine only by `../protocol.ts`.
 * This file keeps the address and the page in step.
 *
 * - `playground`: runs the input when it changes; `engine-client`: the worker and its time limits
 * - `source-editors`, `argument-fields`, `result-pane`: the three panes. `hand-edit`: inference
 * - `messages-panel`, `cursor-panel`, `steps-panel`: what stands below them
 * - `editors`, `marks`, `rule-language`: CodeMirror
 */
import type { Example, Message } from "../protocol.ts";
import { type Addressed, fragmentOfExample, fragmentOfInput, stateIn } from "./address.ts";
import { find } from "./dom.ts";
import { EngineClient } from "./engine-client.ts";
import { examples, Menu } from "./menu.ts";
import { Playground } from "./playground.ts";

/** Browsers limit how often a page may set its address. */
const SAVE_MILLISECONDS = 400;

const DAMAGED: Message = {
  kind: "error",
  text: "this link is cut off or damaged, so the first example is shown; ask for the link again",
};

// First, so that the engine loads while the editors are made.
const engine = new EngineClient();
const playground = new Playground(engine, saveSoon);
const menu = new Menu((example) => inTurn(() => choose(example)));
const shareButton = find("#share");

/** Set while the address is behind the page. */
let saveTimer: number | undefined;
/** Reading and writing the address take time, and must happen in the order in which they were asked for. */
let lastTask = Promise.resolve();

function inTurn(task: () => Promise<void>): void {
  lastTask = lastTask.then(task).catch(reportError);
}

function labelShareButton(label: string, isPossible = true): void {
  Object.assign(shareButton, { textContent: label, ariaDisabled: String(!isPossible) });
}

function dropUnsaved(): void {
  clearTimeout(saveTimer);
  saveTimer = undefined;
}

function saveSoon(): void {
  menu.edited();
  dropUnsaved();
  saveTimer = setTimeout(() => inTurn(save), SAVE_MILLISECONDS);
}

async function save(): Promise<void> {
  if (saveTimer === undefined) return;
  dropUnsaved();
  const { hash } = location;
  const fragment = await fragmentOfInput(playground.input);
  // The user may have gone back in the meantime.
  if (location.hash !== hash) return;
  history.replaceState(null, "", fragment ?? location.pathname);
  labelShareButton(fragment ? "Copy link" : "Too long for a link", fragment !== undefined);
}

function show(state: Addressed, notices?: Message[]): void {
  const example = "example" in state ? state.example : undefined;
  dropUnsaved();
  labelShareButton("Copy link");
  menu.opened(example);
  playground.open("example" in state ? state.example.input : state.input, notices);
}

/** The browser's Back button returns to what was there, with its edits. */
async function choose(example: Example): Promise<void> {
  await save();
  history.pushState(null, "", fragmentOfExample(example));
  show({ example });
}

async function openAddress(): Promise<void> {
  dropUnsaved();
  const state = await stateIn(location.hash, examples);
  show(state ?? { example: examples[0] }, state ? [] : [DAMAGED]);
}

async function share(): Promise<void> {
  await save();
  if (shareButton.ariaDisabled === "true") return;
  try {
    await navigator.clipboard.writeText(location.href);
    labelShareButton("Copied");
  } catch {
    labelShareButton("Copy it from the address bar");
  }
}

shareButton.addEventListener("click", () => inTurn(share));
addEventListener("hashchange", () => inTurn(openAddress));
inTurn(openAddress);
