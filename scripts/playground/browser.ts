/** Chromium and the built `stramod playground`, for the tests, the benchmark and the screenshot. */
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateRawSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import type { Input } from "../../playground/protocol.ts";

const BIN = fileURLToPath(new URL("../../bin/stramod.js", import.meta.url));

export const NO_CHROMIUM = "there is no `chromium` on the PATH, and CHROMIUM names no browser";

export function findChromium(): string | undefined {
  const { CHROMIUM, PATH = "" } = process.env;
  const candidates = CHROMIUM
    ? [CHROMIUM]
    : PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return candidates.find((path) => existsSync(path));
}

export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (executablePath === undefined) throw new Error(NO_CHROMIUM);
  const { chromium }: typeof import("playwright-core") = createRequire(import.meta.url)(
    "playwright-core",
  );
  const args = [
    ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update"],
    // Coloured edges on letters look wrong in a screenshot that is scaled.
    "--disable-lcd-text",
  ];
  return chromium.launch({ executablePath, args });
}

export interface RunningPlayground {
  readonly address: string;
  stop(): void;
}

/** On a free port. */
export function startPlayground(): Promise<RunningPlayground> {
  const child = spawn(process.execPath, [BIN, "playground", "--port", "0"]);
  let said = "";
  child.stderr.on("data", (chunk) => (said += chunk));
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (line) =>
      resolve({ address: String(line).trim(), stop: () => void child.kill() }),
    );
    child.on("error", reject).on("close", () => reject(new Error(said)));
  });
}

/** The end of an address that opens the playground with this input. */
export function fragmentFor(input: Partial<Input>): string {
  return `#state=${deflateRawSync(JSON.stringify(input)).toString("base64url")}`;
}

/** Waits until the page shows what comes of its input. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('main[aria-busy="false"]');
}
