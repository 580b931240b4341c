/** The playground's menu, read from the tutorial, the codemods and their pages. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Example, Input } from "../../playground/protocol.ts";
import { isSourcePath } from "../../src/javascript/text/dialect.ts";
import { argsOf } from "../../src/runner/fixtures/args-line.ts";
import { headerOf } from "../../src/runner/rule-files/header.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A fenced block of a page, marked as `__tests__/docs.test.js` reads them. */
interface Block {
  readonly language: string;
  readonly words: readonly string[];
  readonly text: string;
  /** The nearest heading of the second level above it. */
  readonly heading: string;
  readonly paragraphBefore: string;
}

type Sample = Pick<Input, "path" | "code" | "args">;

function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
}

function filesBelow(folder: string): string[] {
  if (!existsSync(join(ROOT, folder))) return [];
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names.map((name) => `${folder}/${name.replaceAll(sep, "/")}`).sort();
}

function blocksOf(page: string): Block[] {
  const markdown = read(page);
  return Array.from(markdown.matchAll(/^(`{3,})(\w*)(.*)\n([^]*?)^\1$/gm), (match) => {
    const above = markdown.slice(0, match.index).trimEnd();
    return {
      language: match[2],
      words: match[3].trim().split(/\s+/),
      text: match[4],
      heading: [...above.matchAll(/^## (.*)/gm)].at(-1)?.[1] ?? "",
      paragraphBefore: above.endsWith("```") ? "" : above.slice(above.lastIndexOf("\n\n") + 2),
    };
  });
}

function fileNameOf({ words }: Block): string | undefined {
  return words.find((word) => word.startsWith("file="))?.slice("file=".length);
}

function isSourceFile(block: Block): boolean {
  return isSourcePath(fileNameOf(block) ?? "");
}

/** `pattern` has a key and a value as its groups. */
function pairsIn(text: string, pattern: RegExp): Record<string, string> {
  return Object.fromEntries(Array.from(text.matchAll(pattern), ([, key, value]) => [key, value]));
}

/** The code in the block after some rules, if it is marked as what they run on. */
function sampleAfter(blocks: readonly Block[], rules: Block): Sample | undefined {
  const next: Block | undefined = blocks[blocks.indexOf(rules) + 1];
  if (!next?.words.includes("before")) return undefined;
  const args = pairsIn(rules.words.join(" "), /\barg=([^=]+)=(\S*)/g);
  return { path: `input.${next.language}`, code: next.text, args };
}

function sampleOfFile(block: Block, args = {}): Sample {
  return { path: basename(fileNameOf(block)!), code: block.text, args };
}

/** Without links, and without the sentence that tells a reader where to save the block. */
function asAbout(paragraph: string): string {
  return paragraph
    .replace(/\s+/g, " ")
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/(?<=\s)\*(\w[^*]*)\*/g, "$1")
    .replace(/ ?Put this in [^:]*:$/, "")
    .replace(/:$/, ".");
}

function tutorialSteps(): Example[] {
  const blocks = blocksOf("docs/tutorial.md");
  const steps = blocks.filter(({ language }) => language === "stratego");
  return steps.map((step, index) => {
    const earlier = blocks.slice(0, blocks.indexOf(step));
    const sample = sampleAfter(blocks, step) ?? sampleOfFile(earlier.findLast(isSourceFile)!);
    const turn = steps.slice(0, index).filter(({ heading }) => heading === step.heading).length;
    const title = turn === 0 ? step.heading : `${step.heading}, part ${turn + 1}`;
    return {
      id: title.toLowerCase().replace(/\W+/g, "-"),
      group: "Tutorial",
      title: `${index + 1}. ${title}`,
      about: asAbout(step.paragraphBefore),
      input: { name: "rules", rules: step.text, ...sample },
    };
  });
}

/** From the codemod's page, or else from one of its fixtures that is a single file. */
function sampleOnOneFile(name: string, blocks: readonly Block[]): Sample | undefined {
  const usage = blocks.find(({ text }) => text.startsWith(`imports ${name}\n`));
  const shown = usage && sampleAfter(blocks, usage);
  if (shown !== undefined) return shown;
  const fixture = filesBelow(`codemods/${name}`).find((path) =>
    /\.before\.[cm]?[jt]sx?$/.test(path),
  );
  if (fixture === undefined) return undefined;
  return { path: basename(fixture), code: read(fixture), args: argsOf(read(fixture)) };
}

/** One file of the project that the codemod's page, or else a fixture, runs it on. */
function sampleOfProject(name: string, blocks: readonly Block[]): Sample {
  const section = blocks.filter(({ heading }) => heading === name);
  const command = section.find(({ language }) => language === "console")?.text ?? "";
  const args = pairsIn(command, /--arg ([^=]+)=(\S*)/g);
  const shown = section.find(isSourceFile);
  if (shown !== undefined) return sampleOfFile(shown, args);
  const fixture = filesBelow(`codemods/${name}`).find(
    (path) => path.includes(".before/") && isSourcePath(path),
  );
  if (fixture === undefined) return { path: "input.ts", code: "", args };
  return { path: basename(fixture), code: read(fixture), args };
}

function catalogueEntries(): Example[] {
  const blocks = filesBelow("docs/codemods").flatMap(blocksOf);
  const files = Object.entries(catalogueFiles()).filter(([path]) => !path.includes("/lib/"));
  const entries = files.map(([path, rules]) => {
    const name = basename(path, ".str");
    const sample = sampleOnOneFile(name, blocks);
    return {
      id: name,
      group: sample ? "Catalogue" : "Catalogue: needs a project or types",
      title: name,
      about: headerOf(rules).summary,
      input: { name, rules, ...(sample ?? sampleOfProject(name, blocks)) },
    };
  });
  return entries.sort((a, b) => a.group.length - b.group.length);
}

/** The rule files that come with stramod, by their paths. */
export function catalogueFiles(): Record<string, string> {
  const paths = filesBelow("codemods").filter((path) =>
    /^codemods\/(?:lib\/)?[^/]+\.str$/.test(path),
  );
  return Object.fromEntries(paths.map((path) => [path, read(path)]));
}

/** The first is what the page opens with. */
export function playgroundExamples(): Example[] {
  return [...tutorialSteps(), ...catalogueEntries()];
}
