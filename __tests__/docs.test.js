/** Runs the examples of the README and of each page under docs/. */
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileRewrite } from "../src/engine/index.ts";
import { checkRules } from "../src/rules/index.ts";
import { applyEdits } from "../src/javascript/index.ts";
import { DISK } from "./support/javascript.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function blocksOf(markdown) {
  return [...markdown.matchAll(/^(`{3,})(\w*)(.*)\n([^]*?)^\1$/gm)].map((match) => ({
    language: match[2],
    words: match[3].trim().split(/\s+/),
    text: match[4],
    line: markdown.slice(0, match.index).split("\n").length,
  }));
}

function valuesOf({ words }, key) {
  return words
    .filter((word) => word.startsWith(`${key}=`))
    .map((word) => word.slice(key.length + 1));
}

function shell(command, cwd) {
  const script = `stramod() { "$NODE" "$CLI" "$@"; }\n${command}`;
  const env = { ...process.env, NODE: process.execPath, CLI: join(ROOT, "bin/stramod.js") };
  return new Promise((done) =>
    execFile("sh", ["-c", script], { cwd, env }, (_, stdout, stderr) =>
      done({ stdout, stderr }),
    ).stdin.end(),
  );
}

describe.each(PAGES)("%s", (page) => {
  const markdown = readFileSync(join(ROOT, page), "utf8");
  const blocks = blocksOf(markdown);
  let folder;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "stramod-docs-"));
    cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(
      join(ROOT, "node_modules/typescript-7.1"),
      join(folder, "node_modules/typescript"),
      "junction",
    );
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  let saved = 0;
  function saveFilesUpTo(index) {
    for (const block of blocks.slice(saved, (saved = index + 1))) {
      for (const name of valuesOf(block, "file")) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), block.text);
      }
    }
  }

  blocks.forEach((block, index) => {
    if (block.language === "stratego") {
      test(`the rules at line ${block.line}`, () => {
        saveFilesUpTo(index);
        const main = { path: join(folder, "rules.str"), text: block.text };
        const rules = { main, files: DISK, include: [join(ROOT, "codemods")] };
        // An example may show definitions that it does not use.
        const isUnused = ({ message }) => /^the (?:rule|strategy) .* is never used/.test(message);
        expect(checkRules(rules).filter((each) => !isUnused(each))).toEqual([]);
        const [before, after] = blocks.slice(index + 1);
        if (!before?.words.includes("before")) return;
        const args = Object.fromEntries(
          valuesOf(block, "arg").map((pair) => pair.split(/=(.*)/, 2)),
        );
        const outcome = compileRewrite(rules).process(`input.${before.language}`, before.text, {
          args,
        });
        expect(outcome.failure).toBeUndefined();
        expect(applyEdits(before.text, outcome.edits)).toBe(after.text);
      });
    } else if (block.language === "console") {
      test(`the commands at line ${block.line}`, async () => {
        saveFilesUpTo(index);
        for (const step of block.text.split(/^\$ /m).slice(1)) {
          const [, command, shown] = /^(.*)\n([^]*)$/.exec(step);
          const { stdout, stderr } = await shell(command, folder);
          // A patch has a space on its empty lines, which editors strip from a page.
          const trim = (text) => text.replace(/ +$/gm, "").trimEnd();
          expect({ command, stdout: trim(stdout), stderr }).toMatchObject({ stdout: trim(shown) });
        }
      });
    }
  });

  test("links to pages and headings that exist", () => {
    const prose = markdown.replace(/^(`{3,})[^]*?^\1$/gm, "").replace(/`[^`\n]*`/g, "");
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, path, anchor]) => {
        const target = path === "" ? join(ROOT, page) : join(ROOT, dirname(page), path);
        if (!existsSync(target) || anchor === "") return !existsSync(target);
        const headings = [...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)];
        return !headings.some(
          ([, title]) =>
            title
              .toLowerCase()
              .replace(/[^\w -]/g, "")
              .replaceAll(" ", "-") === anchor,
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
