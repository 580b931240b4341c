import { dirname, normalize } from "node:path";
import { javascriptHost } from "../../rules/host.ts";
import { loadWithJavaScript } from "../../rules/index.ts";
import type { Program, Runner, SourceText } from "../../stratego/index.ts";
import { keyOf } from "../../stratego/runtime/strategy.ts";
import type { Definition } from "../../stratego/syntax/ast.ts";
import { parseModule } from "../../stratego/syntax/parser.ts";
import { demand } from "../contract/stramod-error.ts";
import { inlineRules, readRules } from "../rule-files/lookup.ts";
import { openImports } from "../rule-files/module-access.ts";

/** One input or rule file, which is a module of its own. */
interface ReplModule {
  readonly source: SourceText;
  readonly definitions: readonly Definition[];
}

/** The definitions that have been given to the REPL. An input with a mistake changes nothing. */
export class ReplDefinitions {
  private parts: readonly ReplModule[] = [];

  constructor(private readonly include: readonly string[] = []) {}

  /** A rule adds a clause to those of its name, while `f = …` replaces the earlier `f`. */
  add(input: string): void {
    const part = replModuleOf(inlineRules(input, "<input>"));
    const replaced = part.definitions.filter(({ isRule }) => !isRule).map(keyOf);
    this.accept([...this.without((definition) => replaced.includes(keyOf(definition))), part]);
  }

  /** A file that is loaded again replaces its earlier self. */
  load(path: string): void {
    const part = replModuleOf(readRules(path));
    this.accept([...this.parts.filter(({ source }) => source.path !== part.source.path), part]);
  }

  forget(name: string): void {
    const kept = this.without((definition) => definition.name === name);
    demand(kept.length < this.parts.length, `\`${name}\` has not been defined here on its own`);
    this.accept(kept);
  }

  get program(): Program {
    return this.programOf(this.parts);
  }

  clear(): void {
    this.parts = [];
  }

  compile(strategy: string): Runner {
    const expression = inlineRules(strategy, "<input>");
    const runner = this.programOf(this.parts).compile({ expression });
    // A dynamic rule can only be called in a program whose text defines it somewhere.
    if (/\brules\s*\(/.test(strategy)) {
      this.parts = [
        ...this.parts,
        replModuleOf(inlineRules(`earlier-input = ${strategy}`, "<input>")),
      ];
    }
    return runner;
  }

  private without(isUnwanted: (definition: Definition) => boolean): ReplModule[] {
    return this.parts.filter(
      ({ definitions }) => !(definitions[0] && definitions.every(isUnwanted)),
    );
  }

  private accept(parts: readonly ReplModule[]): void {
    this.programOf(parts);
    this.parts = parts;
  }

  private programOf(parts: readonly ReplModule[]): Program {
    const modules = new Map(parts.map(({ source }, index) => [moduleName(source, index), source]));
    const main = inlineRules(parts.length === 0 ? "" : `imports ${[...modules.keys()].join(" ")}`);
    const folders = parts.map(({ source }) => dirname(source.path));
    const options = openImports(main, [...folders, ...this.include]);
    const read = (path: string): string | undefined =>
      modules.get(path)?.text ?? options.files.read(path);
    return loadWithJavaScript({ ...options, files: { ...options.files, read } });
  }
}

function replModuleOf(source: SourceText): ReplModule {
  return { source, definitions: parseModule(source, javascriptHost).definitions };
}

/** A file goes by its own path where `imports` can spell that, so that messages name it. */
function moduleName({ path }: SourceText, index: number): string {
  if (/^\w[\w./-]*\.str2?$/.test(path)) return normalize(path);
  return `input-${index + 1}${path.endsWith(".str2") ? ".str2" : ".str"}`;
}
