/** How soon the playground is ready, and how soon it answers a keystroke. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import type { Input } from "../playground/protocol.ts";
import { catalogueFiles } from "../scripts/build/playground-examples.ts";
import {
  findChromium,
  fragmentFor,
  launchChromium,
  NO_CHROMIUM,
  startPlayground,
} from "../scripts/playground/browser.ts";
import { printTable } from "./measure.ts";

const LINES = 300;
const KEYSTROKES_PER_ROUND = 8;
const PAUSE_MILLISECONDS = 150;

/** Runs in the page. It notes the time from the last key, or the start, to the frame with the result. */
const STOPWATCH = `
  let since = 0;
  const times = [];
  let wake = () => {};
  addEventListener("keydown", (event) => (since = event.timeStamp), true);
  new MutationObserver((changes) => {
    if (changes.at(-1).target.ariaBusy !== "false") return;
    requestAnimationFrame(() => setTimeout(() => wake(times.push(performance.now() - since))));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
  globalThis.nextTime = async () => {
    if (times.length === 0) await new Promise((resolve) => (wake = resolve));
    return times.shift();
  };`;

function median(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

function row(name: string, times: readonly number[]): string[] {
  return [name, ...[median(times), Math.max(...times)].map((time) => `${time.toFixed(0)} ms`)];
}

/** The top-level statements at the start of a real file, up to at least so many lines. */
function sampleCode(cwd: string): string {
  const lines = readFileSync(join(cwd, "corpus/three/src/math/MathUtils.js"), "utf8").split("\n");
  const end = lines.findIndex((line, index) => index >= LINES - 1 && line === "}");
  if (end < 0) throw new Error(`the sample has no statement that ends after line ${LINES}`);
  return `${lines.slice(0, end + 1).join("\n")}\n`;
}

/** Lengthens and shortens the first name in an editor, so that each key leaves valid input. */
async function typingTimes(page: Page, pane: string, count: number): Promise<number[]> {
  await page.focus(`#${pane} .cm-content`);
  await page.keyboard.press("ArrowRight");
  const times: number[] = [];
  for (let typed = 0; typed < count; typed++) {
    await page.waitForTimeout(PAUSE_MILLISECONDS);
    await page.keyboard.press(typed % 2 === 0 ? "x" : "Backspace");
    times.push(await page.evaluate("nextTime()"));
  }
  const counts = await page.textContent("#result-counts");
  if (!counts?.startsWith("+")) throw new Error(`the result says "${counts}", and shows no change`);
  return times;
}

export async function measurePlayground(cwd: string, rounds: number): Promise<void> {
  if (findChromium() === undefined) return console.log(`\nSkipped the playground: ${NO_CHROMIUM}.`);
  const sample = { path: "sample.js", code: `a = 0;\n${sampleCode(cwd)}` };
  const rules =
    "Round: |[ Math.floor($x) ]| -> |[ floor($x) ]|\nTimes: |[ $a * $b ]| -> |[ mul($a, $b) ]|\n";
  const name = "exponent-operator";
  const codemod = { name, rules: catalogueFiles()[`codemods/${name}.str`] };
  const jobs: [string, string, Partial<Input>][] = [
    ["A key in the code, with two rules", "code", { rules }],
    ["A key in the rules", "rules", { rules }],
    [`A key in the code, with \`${name}\``, "code", codemod],
  ];
  const [playground, browser] = await Promise.all([startPlayground(), launchChromium()]);
  /** Each has a profile of its own, so nothing is cached. */
  const open = async (fragment: string): Promise<[Page, number]> => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript(`{${STOPWATCH}}`);
    await page.goto(playground.address + fragment);
    return [page, await page.evaluate("nextTime()")];
  };
  try {
    const starts: number[] = [];
    for (let round = 0; round < rounds; round++) {
      const [page, time] = await open("");
      starts.push(time);
      await page.close();
    }
    const rows = [row("From opening the address to the first result", starts)];
    for (const [title, pane, input] of jobs) {
      const [page] = await open(fragmentFor({ ...sample, ...input }));
      rows.push(row(title, await typingTimes(page, pane, rounds * KEYSTROKES_PER_ROUND)));
      await page.close();
    }
    const lines = sample.code.split("\n").length - 1;
    printTable([`Chromium ${browser.version()}, ${lines} lines`, "Median", "Slowest"], rows);
  } finally {
    await browser.close();
    playground.stop();
  }
}
