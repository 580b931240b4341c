/**
 * Checks the conversion, the printer and the shortcuts on the corpus. Prints a line for each check
 * and each file that fails it, and exits with 1 if any does.
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { parse } from "@babel/parser";
import type { Node } from "@babel/types";
import { compileRewrite, type FileProcessor } from "../src/engine/index.ts";
import { scan } from "../src/javascript/text/scan.ts";
import { toTerm } from "../src/javascript/babel/to-term.ts";
import {
  applyEdits,
  codeOf,
  parseSource,
  type SourceFile,
  termToBabel,
} from "../src/javascript/index.ts";
import { parseInDialects } from "../src/javascript/source/source-file.ts";
import { parserOptions } from "../src/javascript/text/dialect.ts";
import { SourceSyntaxError } from "../src/javascript/text/errors.ts";
import { parseTerm, printTerm } from "../src/terms/aterm.ts";
import { equal } from "../src/terms/equality.ts";
import { type Comments, forEachNode, hermesTreeOf, meaningOf } from "./babel-meaning.ts";
import { CORPUS_ROOT, corpusFiles, PARTS } from "./corpus.ts";
import { wronglySearchedNames } from "./name-searches.ts";
import { unpatchable } from "./unpatchable.ts";

function compile(text: string, path = "rules.str"): FileProcessor {
  const files = {
    read: (file: string) => (existsSync(file) ? readFileSync(file, "utf8") : undefined),
    list: () => undefined,
  };
  return compileRewrite({ main: { path, text }, files });
}

function output(processor: FileProcessor, { path, text }: SourceFile): string {
  const outcome = processor.process(path, text);
  if (outcome.status === "failed") throw new Error(outcome.failure.message);
  return outcome.status === "done" ? applyEdits(text, outcome.edits) : text;
}

function keepsEveryByte(rules: string): (source: SourceFile) => boolean {
  const processor = compile(rules);
  return (source) => output(processor, source) === source.text;
}

const swap = compile("Swap: |[ $a === $b ]| -> |[ $b === $a ]|");
let swapped = 0;

/** The parser's own tree, untouched by the conversion to terms. */
function treeOf(text: string, { dialect }: SourceFile): { program: Node; comments: Comments } {
  if (dialect.parser === "hermes") return hermesTreeOf(text, dialect);
  const { program, comments } = parse(text, parserOptions(dialect));
  return { program, comments: comments! };
}

/** Parses the text, and gives the parts of it that lie outside each `===` expression. */
function aroundComparisons(text: string, source: SourceFile, flip: boolean): unknown {
  const file = treeOf(text, source);
  const spans: Node[] = [];
  forEachNode(file.program, (node) => {
    if (node.type !== "BinaryExpression" || node.operator !== "===") return;
    spans.push(node);
    if (flip)
      [node.left, node.right] = [node.right as typeof node.left, node.left as typeof node.right];
  });
  if (flip) swapped += spans.length;
  const outside: string[] = [];
  let passed = 0;
  for (const { start, end } of spans.sort((a, b) => a.start! - b.start!)) {
    if (start! >= passed) outside.push(text.slice(passed, start!));
    passed = Math.max(passed, end!);
  }
  const comments = file.comments.map(({ value }) => value).sort();
  return [meaningOf(file.program), comments, outside, text.slice(passed)];
}

const NOTHING = { status: "done", edits: [], matches: [], notes: [] };
const WITH_SHORTCUTS = [
  swap,
  compile("Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|"),
  compile("Log: |[ console.log($$$a) ]| -> |[ logger.info($$$a) ]|"),
  compile('Guard: |[ $list.push($x); ]| -> |[ if ($x) { $list.push({ key: "new", $x }); } ]|'),
  compile("Drop: |[ throw new Error($$$); ]| -> |[ ]|\nFlip: |[ pipe($a, $b) ]| -> |[ $b($a) ]|"),
];

const CODEMODS = fileURLToPath(new URL("../codemods/", import.meta.url));
const CATALOGUE = readdirSync(CODEMODS)
  .filter((name) => name.endsWith(".str"))
  .map((name) => compile(readFileSync(CODEMODS + name, "utf8"), CODEMODS + name));

const CHECKS: Readonly<Record<string, (source: SourceFile) => boolean>> = {
  "to a term and back to an equal AST"(source) {
    const { text, dialect, program } = source;
    // Babel has no tree to go back to, so the way back is through code.
    if (dialect.parser === "hermes") {
      const code = codeOf(parseTerm(printTerm(program)));
      const [back, original] = [code, text].map((each) => meaningOf(treeOf(each, source).program));
      return isDeepStrictEqual(back, original);
    }
    const back = termToBabel(program, dialect.types === "typescript" ? "typescript" : "flow");
    return isDeepStrictEqual(
      meaningOf(back),
      meaningOf(parse(text, parserOptions(dialect)).program),
    );
  },
  "printed without origins and parsed again"({ dialect, program }) {
    const code = codeOf(parseTerm(printTerm(program)));
    return equal(toTerm(parseInDialects(code, [dialect]).node, { path: "", text: code }), program);
  },
  "the printer finds every token of every node": (source) => unpatchable(source).length === 0,
  "main = id changes no byte": keepsEveryByte("main = id"),
  "rebuilding every node changes no byte": keepsEveryByte("main = bottomup(\\c#(ts) -> c#(ts)\\)"),
  "swapping === changes only those expressions": (source) =>
    isDeepStrictEqual(
      aroundComparisons(output(swap, source), source, false),
      aroundComparisons(source.text, source, true),
    ),
  "the quick scan finds the parser's comments, or gives up"({ text, dialect, comments }) {
    const found = scan(text, dialect.jsx)?.comments;
    const spans = comments.map(({ start, end }) => ({ start, end }));
    return found === undefined || isDeepStrictEqual(found, spans);
  },
  "a search for a name finds what a walk over all the code does": ({ program }) =>
    wronglySearchedNames(program).length === 0,
  "the shortcuts change no outcome": ({ path, text }) =>
    WITH_SHORTCUTS.every((processor) => {
      const slow = processor.process(path, text, { whole: true });
      const fast = processor.mayApply(text, path) ? processor.process(path, text) : NOTHING;
      return isDeepStrictEqual(fast, slow);
    }),
  "nor do they for the catalogue": ({ path, text }) =>
    CATALOGUE.every((processor) => {
      const slow = processor.process(path, text, { whole: true });
      const fast = processor.mayApply(text, path) ? processor.process(path, text) : NOTHING;
      return isDeepStrictEqual({ requests: [], ...fast }, { requests: [], ...slow });
    }),
};

const failures = new Map(Object.keys(CHECKS).map((name) => [name, 0]));
let checked = 0;
let byHermes = 0;
let refused = 0;
for (const path of corpusFiles(process.argv.length > 2 ? process.argv.slice(2) : PARTS)) {
  let source: SourceFile;
  try {
    source = parseSource(path, readFileSync(path, "utf8"));
  } catch (error) {
    if (!(error instanceof SourceSyntaxError)) throw error;
    console.log(`REFUSED ${relative(CORPUS_ROOT, path)}: ${error.message}`);
    process.exitCode = 1;
    refused++;
    continue;
  }
  checked++;
  if (source.dialect.parser === "hermes") byHermes++;
  for (const [name, check] of Object.entries(CHECKS)) {
    let reason = "";
    try {
      if (check(source)) continue;
    } catch (error) {
      reason = `: ${(error as Error).message}`;
    }
    failures.set(name, failures.get(name)! + 1);
    process.exitCode = 1;
    console.log(`FAIL ${name}: ${relative(CORPUS_ROOT, path)}${reason}`);
  }
}
console.log(
  `${checked} files checked (${byHermes} read by hermes-parser), ${refused} refused, ` +
    ` ${swapped} comparisons swapped`,
);
for (const [name, count] of failures) console.log(`${checked - count}/${checked} ${name}`);
