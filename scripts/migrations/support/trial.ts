import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import { usePackages } from "./packages.ts";

export type Judge = (trial: Trial) => void | Promise<void>;

/** One run of a judge: its temporary folders, and its findings. */
export class Trial {
  readonly codemod: string;
  readonly folders: string[] = [];

  constructor(codemod: string) {
    this.codemod = codemod;
  }

  /** A temporary folder, with `modules` as its `node_modules`. */
  newFolder(modules?: string): string {
    const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), `stramod-${this.codemod}-`)));
    this.folders.push(folder);
    if (modules !== undefined) usePackages(folder, modules);
    return folder;
  }

  /** The same, as a copy of the folder `source`. */
  copyOf(source: string, modules?: string): string {
    const folder = this.newFolder();
    fs.cpSync(source, folder, { recursive: true });
    if (modules !== undefined) usePackages(folder, modules);
    return folder;
  }

  /** Prints a claim. If it does not hold, prints `details` too, and has the script fail. */
  expect(holds: boolean, claim: string, details = ""): void {
    console.log(`  ${holds ? "ok   " : "FAULT"} ${claim}`);
    if (holds) return;
    if (details !== "") console.log(details.replace(/^/gm, "        "));
    process.exitCode = 1;
  }

  /** Expects two texts to be the same, and not empty. */
  expectSame(before: string, after: string, claim: string): void {
    const patch = createTwoFilesPatch("before", "after", before, after, "", "", { context: 1 });
    this.expect(before !== "" && before === after, claim, patch);
  }

  removeFolders(): void {
    for (const folder of this.folders) fs.rmSync(folder, { recursive: true });
  }
}
