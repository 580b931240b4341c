import { readdirSync } from "node:fs";
import { resolve as nativePath } from "node:path";
import { dirname, join, resolve } from "pathe";
import { remembered } from "../../javascript/tree/memo.ts";
import {
  type Mention,
  ModuleIndex,
  type TextRange,
  VisibleNames,
} from "../../rules/mentions/index.ts";
import type { SourceText } from "../../stratego/index.ts";
import { findImport } from "../../stratego/load/modules.ts";
import { isStackOverflow } from "../../terms/stack-overflow.ts";
import { unlessFailing } from "../contract/attempt.ts";
import { StramodError } from "../contract/stramod-error.ts";
import { withinSeconds } from "../executor/interrupt.ts";
import { installedPath } from "../files/installation.ts";
import { listFolder } from "../files/listing.ts";
import { isWithin, statOf } from "../files/paths.ts";
import { findSuites } from "../fixtures/index.ts";
import { ConfinedImports, inlineRules } from "../rule-files/index.ts";
import { libraryFiles, libraryFolder, readRuleText, RULE_EXTENSION } from "../rule-files/lookup.ts";

/** For one file. The largest bundled codemod takes a few hundredths of this. */
const INDEX_SECONDS = 5;

function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof StramodError) return undefined;
    throw error;
  }
}

/** The rule files that an editor has open, and those around them. Paths are absolute, with slashes. */
export class RuleWorkspace {
  folders: readonly string[] = [];
  include: readonly string[] = [];
  /** The text of each open file. */
  readonly unsaved = new Map<string, string>();
  readonly library: readonly ModuleIndex[] = libraryFiles().map(
    (path) => new ModuleIndex({ path: resolve(path), text: readRuleText(path) }),
  );
  private readonly indexes = new Map<string, ModuleIndex>();
  private listed: string[] | undefined;
  /** By the folder of a main file. They remember what they have read, so they serve one question. */
  private readonly readers = new Map<string, ConfinedImports>();

  /** Without a text, the file is what it is on disk. */
  setText(path: string, text: string | undefined): void {
    if (text === undefined) this.unsaved.delete(path);
    // A byte-order mark reads as a blank, and must keep its column.
    else this.unsaved.set(path, inlineRules(text.replace(/^\uFEFF/, " ")).text);
  }

  /** Files may have come or gone. */
  forgetListing(): void {
    this.listed = undefined;
  }

  /** The first step of each question, so that it sees the disk as it is now. */
  open(path: string): ModuleIndex {
    this.readers.clear();
    return this.moduleAt(path);
  }

  moduleAt(path: string): ModuleIndex {
    const text = this.unsaved.get(path) ?? unlessRefused(() => readRuleText(path)) ?? "";
    return this.indexOf({ path, text });
  }

  /** Whether the file came with stramod, and so is not the user's to change. */
  isInstalled(path: string): boolean {
    const home = installedPath();
    const isWorkedOn = this.folders.some((folder) => isWithin(home, nativePath(folder)));
    return (
      this.isLibrary(path) || (!isWorkedOn && isWithin(installedPath("codemods"), nativePath(path)))
    );
  }

  isLibrary(path: string): boolean {
    return isWithin(libraryFolder(), nativePath(path));
  }

  hasFixtures(path: string): boolean {
    if (!RULE_EXTENSION.test(path) || !statOf(path)?.isFile()) return false;
    return findSuites([path])[0].fixtures.length > 0;
  }

  /** Those in the folders that git does not ignore, the open ones, and those beside an open one. */
  ruleFiles(): string[] {
    const wants = (path: string): boolean => RULE_EXTENSION.test(path);
    this.listed ??= this.folders.flatMap((folder) => {
      const cwd = nativePath(folder);
      return [...listFolder(cwd, { cwd, gitignore: true, wants }).files.keys()];
    });
    const open = [...this.unsaved.keys()];
    const beside = [...new Set(open.map(dirname))].flatMap((folder) =>
      (unlessFailing(() => readdirSync(folder)) ?? [])
        .filter(wants)
        .map((name) => join(folder, name)),
    );
    const all = [...open, ...beside, ...this.listed].map((path) => resolve(path));
    return [...new Set(all)].filter((path) => !this.isLibrary(path));
  }

  /** The modules that one name after `imports` stands for. */
  imported({ name }: Mention, importer: ModuleIndex, main = importer): ModuleIndex[] {
    const found = unlessRefused(() =>
      remembered(
        this.readers,
        dirname(main.path),
        () => new ConfinedImports(main, this.include, this.unsaved),
      ).load((options) => findImport(options, importer, name)),
    );
    return (found ?? []).map(({ path, text }) => this.indexOf({ path: resolve(path), text }));
  }

  /** What a module and its imports declare. Imports are looked for beside the `main` one first. */
  namesFrom(first: ModuleIndex, main = first): VisibleNames {
    const modules = new Set([first]);
    for (const module of modules) {
      for (const mention of module.mentions) {
        if (mention.kind === "module")
          for (const each of this.imported(mention, module, main)) modules.add(each);
      }
    }
    return new VisibleNames([...modules], this.library);
  }

  /** The name after `imports` by which a file comes to import another, directly or not. */
  importLeadingTo(path: string, other: string): TextRange | undefined {
    const main = this.open(path);
    const leadsThere = (mention: Mention): boolean =>
      mention.kind === "module" &&
      this.imported(mention, main).some((first) =>
        this.namesFrom(first, main).modules.some((module) => module.path === other),
      );
    const mention = main.mentions.find(leadsThere);
    return mention && main.rangeOf(mention.at);
  }

  /** One for each rule file. */
  allPrograms(): VisibleNames[] {
    return this.ruleFiles().map((path) => this.namesFrom(this.moduleAt(path)));
  }

  private indexOf(source: SourceText): ModuleIndex {
    const earlier = this.indexes.get(source.path);
    if (earlier?.text === source.text) return earlier;
    const unparsed = (): ModuleIndex => new ModuleIndex(source, undefined, { parses: false });
    let index: ModuleIndex;
    try {
      index = withinSeconds(INDEX_SECONDS, () => new ModuleIndex(source, earlier), unparsed);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      index = unparsed();
    }
    this.indexes.set(source.path, index);
    return index;
  }
}
