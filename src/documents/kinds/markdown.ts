/** Markdown and MDX: each fence that is marked as JavaScript or TypeScript. */
import type MarkdownIt from "markdown-it";
import { LineIndex } from "../../javascript/text/line-index.ts";
import type { Span } from "../../terms/span.ts";
import {
  CodeBuilder,
  type DocumentKind,
  type EmbeddedCode,
  languageOf,
  namesAlsoIn,
  type Slot,
  type Substitution,
  topLevelOf,
} from "../embedding/index.ts";
import parsers from "./parsers.cts";

const INDENTATION = /^[ \t]*(?:(?:[-*+]|\d+[.)])[ \t]+(?=```|~~~))?/gm;

type Token = ReturnType<MarkdownIt["parse"]>[number];

/** MDX has neither indented code nor blocks of HTML, so a fence may stand in a tag, at any depth. */
function blocksOf(text: string, isMdx: boolean): Token[] {
  const Parser = parsers.markdown() as typeof MarkdownIt;
  const parser = new Parser({ html: !isMdx }).disable("inline");
  return parser.parse(isMdx ? text.replace(INDENTATION, "") : text, {});
}

/** Counted from 0, as tokens do, and without its line break. */
function lineIn(text: string, lines: LineIndex, number: number): Span {
  const { start, end } = lines.spanOfLine(number + 1);
  return { start, end: start + text.slice(start, end).search(/[\r\n]|$/) };
}

/** The lines of a fence, without what a list or a quote puts before each. */
function slotOfFence(
  text: string,
  lines: LineIndex,
  { map, content, markup }: Token,
  isMdx: boolean,
): Slot {
  const opening = lineIn(text, lines, map![0]);
  const prefix = text.slice(opening.start, text.indexOf(markup, opening.start));
  const codeLines = content.replace(/\n$/, "").split("\n");
  // Only the first line of a file may be a hashbang, and that is taken by the language.
  const skipped = content.startsWith("#!") && codeLines.length > 1 ? 1 : 0;
  const substitutions: Substitution[] = [];
  let slot: Span | undefined;
  for (const [index, code] of codeLines.slice(skipped).entries()) {
    const line = lineIn(text, lines, map![0] + 1 + skipped + index);
    // A tab that is partly indentation of the fence has become spaces.
    const kept = text.endsWith(code, line.end) ? code : code.trimStart();
    const start = Math.min(line.end - kept.length, isMdx ? line.start + prefix.length : Infinity);
    if (slot !== undefined && start > line.start) {
      const spaces = code.slice(0, code.length - kept.length);
      substitutions.push({
        start: slot.end,
        end: start,
        text: text.slice(slot.end, line.start) + spaces,
      });
    }
    slot = { start: slot?.start ?? start, end: line.end };
  }
  const removal = skipped ? undefined : { start: opening.end, end: slot!.end };
  return { ...slot!, substitutions, removal, prefix: prefix.replace(/[^\s>]/g, " ") };
}

function readFences(text: string, isMdx: boolean): EmbeddedCode[] {
  const lines = new LineIndex(text);
  return blocksOf(text, isMdx).flatMap((token) => {
    const language = token.type === "fence" && languageOf(/^\s*([\w+#-]*)/.exec(token.info)![1]);
    if (!language || token.content.trim() === "") return [];
    const code = new CodeBuilder(text, language);
    code.script(slotOfFence(text, lines, token, isMdx));
    return code.finish(lineIn(text, lines, token.map![0]).start);
  });
}

/** The paragraphs of `import` and `export`. Any of their names that the page spells may be used by it. */
function readImports(text: string): EmbeddedCode {
  const lines = new LineIndex(text);
  const code = new CodeBuilder(text, "jsx", "module");
  const blocks = blocksOf(text, true).filter(({ level, map }) => level === 0 && map !== null);
  const scripts: Span[] = [];
  for (const { map } of blocks) {
    const { start } = lineIn(text, lines, map![0]);
    if (
      start < (scripts.at(-1)?.end ?? 0) ||
      !/^(?:import|export)\s/.test(text.slice(start, start + 7))
    )
      continue;
    // A blank line ends it, unless the code is not complete there.
    const ends = Array.from(
      text.slice(start).matchAll(/(?:\r?\n[ \t]*){2}|\s*$/g),
      ({ index }) => start + index,
    );
    const end = ends.slice(0, 50).find((each) => topLevelOf(text.slice(start, each), "jsx"));
    scripts.push({ start, end: end ?? ends[0] });
  }
  const page = [...scripts, { start: text.length, end: text.length }]
    .map(({ start }, index) => text.slice(scripts[index - 1]?.end ?? 0, start))
    .join("\n");
  for (const script of scripts) {
    code.script(script);
    for (const name of namesAlsoIn(page, topLevelOf(text.slice(script.start, script.end), "jsx")))
      code.implied("unknown", name, script);
  }
  return code.finish();
}

export const markdown: DocumentKind = {
  isComponent: false,
  loadParser: parsers.markdown,
  readPrograms: (text) => readFences(text, false),
};

export const mdx: DocumentKind = {
  isComponent: false,
  loadParser: parsers.markdown,
  readPrograms: (text) => readFences(text, true),
  readModule: readImports,
};
