/** How long the language server takes to answer, right after a keystroke in a large bundled codemod. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LspClient, positionIn } from "../scripts/lsp-client.ts";
import { printTable } from "./measure.ts";

const FOLDER = fileURLToPath(new URL("../codemods", import.meta.url));
const KEYSTROKES_PER_ROUND = 6;
const REQUESTS = ["hover", "completion", "definition", "references", "documentSymbol"];

const textOf = (name: string): string => readFileSync(join(FOLDER, name), "utf8");

/** The length of a codemod with all that it imports. */
function programLength(main: string): number {
  const names = new Set([main]);
  for (const name of names) {
    const imports =
      /^imports\s+([^]*?)^(?=\S|$)/m.exec(textOf(name))?.[1].replace(/\/\/.*/g, "") ?? "";
    for (const each of imports.match(/\S+/g) ?? []) {
      const places = [`${each}.str`, join(name, "..", `${each}.str`)];
      names.add(places.find((place) => existsSync(join(FOLDER, place)))!);
    }
  }
  return [...names].reduce((sum, name) => sum + textOf(name).length, 0);
}

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** For each request and then for the diagnostics, the time from each keystroke to the answer. */
async function timesFor(client: LspClient, name: string, keystrokes: number): Promise<number[][]> {
  const text = textOf(name);
  await client.edit(name, text);
  const position = positionIn(text, text.search(/(?<=^ {2})[\w-]+ *[:=]/m) + 1);
  const more = { position, context: { includeDeclaration: true } };
  const times = [...REQUESTS, "diagnostics"].map((): number[] => []);
  let count = 0;
  const type = (): Promise<unknown> =>
    client.edit(name, `${text}rules Typed: |[ f(${count++}) ]| -> |[ g() ]|\n`);
  for (let stroke = 0; stroke < keystrokes; stroke++) {
    for (const [index, method] of REQUESTS.entries()) {
      const checked = type();
      times[index].push(await milliseconds(() => client.ask(method, name, more)));
      await checked;
    }
    times.at(-1)!.push(await milliseconds(type));
  }
  client.close(name);
  return times;
}

export async function measureLanguageServer(_cwd: string, rounds: number): Promise<void> {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".str"));
  const largest = (size: (name: string) => number): string =>
    names.toSorted((a, b) => size(b) - size(a))[0];
  const chosen = [...new Set([largest((name) => textOf(name).length), largest(programLength)])];
  const client = new LspClient(FOLDER);
  await client.initialize();
  const rows: string[][] = [];
  for (const name of chosen) {
    const cells = (await timesFor(client, name, rounds * KEYSTROKES_PER_ROUND)).map((times) => {
      times.sort((a, b) => a - b);
      return `${times[times.length >> 1].toFixed(0)} (${times.at(-1)!.toFixed(0)})`;
    });
    const [own, all] = [textOf(name).length, programLength(name)].map((length) =>
      (length / 1000).toFixed(0),
    );
    rows.push([`\`${name}\`, ${own} kB, ${all} kB with imports`, ...cells]);
  }
  await client.end();
  printTable(["Milliseconds after a keystroke: median (most)", ...REQUESTS, "diagnostics"], rows);
}
