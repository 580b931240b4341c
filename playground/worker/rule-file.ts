/** Compiles the rules of the page as `stramod apply` would compile a file that holds them. */
import { basename, dirname, join, normalize } from "pathe";
import { compileRewrite, type FileProcessor } from "../../src/engine/index.ts";
import { LineIndex } from "../../src/javascript/index.ts";
import { alternativesIn } from "../../src/rules/plan.ts";
import { headerOf } from "../../src/runner/rule-files/header.ts";
import {
  type Diagnostic,
  type ModuleFiles,
  type SourceText,
  StaticError,
} from "../../src/stratego/index.ts";
import type { Checked, Input, Message, Parameter } from "../protocol.ts";
import { keepingLast } from "./last-result.ts";
import { limitsBehindErrors } from "./limits.ts";

/** The rule files of the catalogue, by their paths from the root of the package. The build sets it. */
declare const CATALOGUE: Readonly<Record<string, string>>;

const BUNDLED_FOLDER = "codemods";
const FILES = new Map(Object.entries(CATALOGUE));

export interface Compiled {
  readonly main: SourceText;
  /** Missing if the rules have errors. */
  readonly processor?: FileProcessor;
  readonly checked: Checked;
}

export function isBundled({ path }: SourceText): boolean {
  return FILES.has(path);
}

/** Adds what is read to `imported`. */
function importsInto(imported: SourceText[]): ModuleFiles {
  return {
    read(path) {
      const text = FILES.get(normalize(path));
      if (text !== undefined) imported.push({ path, text });
      return text;
    },
    list(folder) {
      const paths = [...FILES.keys()].filter((path) => dirname(path) === join(folder, "."));
      return paths.length > 0 ? paths.map((path) => basename(path)) : undefined;
    },
  };
}

/** A codemod of the catalogue becomes the user's own, with warnings and near misses, once it is edited. */
function mainOf({ name, rules }: Input): SourceText {
  const bundled = join(BUNDLED_FOLDER, `${name}.str`);
  return { path: FILES.get(bundled) === rules ? bundled : `${name}.str`, text: rules };
}

function messagesOf(diagnostics: readonly Diagnostic[], main: SourceText): Message[] {
  const lines = new LineIndex(main.text);
  const offsetOf = (line: number, column: number): number =>
    Math.min(lines.spanOfLine(line).start + column - 1, main.text.length);
  return diagnostics.map(({ severity: kind, message, path, line, column, endLine, endColumn }) => {
    if (path !== main.path) return { kind, text: `${path}:${line}:${column}: ${message}` };
    const [start, end] = [offsetOf(line, column), offsetOf(endLine, endColumn)];
    return { kind, text: message, place: { editor: "rules", start, end } };
  });
}

/** Those that the file declares, those of the codemods that it imports, and any other that it reads. */
function parametersOf(main: SourceText, imported: readonly SourceText[]): Parameter[] {
  const read = main.text.matchAll(/(?<![\w-])arg\(\s*\|\s*"([^"\\\n]+)"/g);
  const all = [
    ...headerOf(main.text).args,
    ...[
      // `lib` imports whole codemods for their parts, and those do not read their arguments.
      ...imported
        .filter(({ path }) => main.text.includes(basename(path, ".str")))
        .flatMap(({ text }) => headerOf(text).args),
      ...Array.from(read, ([, key]) => ({ key, description: "" })),
    ].map((each) => ({ ...each, required: false })),
  ];
  return all.filter(({ key }, index) => all.findIndex((other) => other.key === key) === index);
}

function strategyFor({ rules, args }: Input): string | undefined {
  return alternativesIn(rules).find(({ key, value }) => args[key] === value)?.strategy;
}

function compile(input: Input): Compiled {
  const main = mainOf(input);
  if (main.text.trim() === "") return { main, checked: { messages: [], parameters: [] } };
  const imported: SourceText[] = [];
  try {
    const processor = compileRewrite({
      main,
      files: importsInto(imported),
      include: [BUNDLED_FOLDER],
      bundledFolder: BUNDLED_FOLDER,
      strategy: strategyFor(input),
    });
    const messages = messagesOf(processor.warnings!(), main);
    const parameters = parametersOf(main, imported);
    return { main, processor, checked: { messages, parameters } };
  } catch (error) {
    if (!(error instanceof StaticError)) throw error;
    const { diagnostics } = error;
    const messages = [...messagesOf(diagnostics, main), ...limitsBehindErrors(diagnostics)];
    return { main, checked: { messages } };
  }
}

export const compiledFor = keepingLast(
  (input: Input) => [input.name, input.rules, strategyFor(input)],
  compile,
);
