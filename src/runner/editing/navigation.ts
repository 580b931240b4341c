/** Definitions, references and the outline. */
import { readFileSync } from "node:fs";
import { resolve } from "pathe";
import {
  type Declaration,
  type Meaning,
  type Mention,
  ModuleIndex,
  type TextPosition,
  type TextRange,
  type VisibleNames,
} from "../../rules/mentions/index.ts";
import type { Span } from "../../terms/span.ts";
import { installedPath } from "../files/installation.ts";
import type { RuleWorkspace } from "./rule-workspace.ts";

export interface FileRange {
  readonly path: string;
  readonly range: TextRange;
}

/** The name under the cursor. */
export interface Pointed {
  readonly module: ModuleIndex;
  readonly mention: Mention;
  readonly meaning: Meaning | undefined;
}

export interface Usage {
  readonly module: ModuleIndex;
  readonly mention: Mention;
  readonly at: Span;
}

export function fileRangeOf({ module, at }: Pick<Usage, "module" | "at">): FileRange {
  return { path: module.path, range: module.rangeOf(at) };
}

/** In a definition that does not parse, a word is taken for whatever has that name. */
function wordAt(module: ModuleIndex, offset: number): Mention | undefined {
  const lineStart = module.text.lastIndexOf("\n", offset - 1) + 1;
  const line = module.text.slice(lineStart).split("\n", 1)[0];
  const isQuoted = module.quotations.some(({ start, end }) => start < offset && offset < end);
  if (isQuoted || module.itemAt(offset) || !module.skipped.some((text) => text.includes(line)))
    return undefined;
  for (const { 0: name, index } of line.matchAll(/[A-Za-z](?:[\w']|-(?!>))*/g)) {
    const at = { start: lineStart + index, end: lineStart + index + name.length };
    if (at.start <= offset && offset <= at.end)
      return { kind: "strategy", name, at, arity: [0, 0], isBare: true };
  }
  return undefined;
}

export function pointedAt(
  workspace: RuleWorkspace,
  module: ModuleIndex,
  offset: number,
): Pointed | undefined {
  const mention = module.mentionAt(offset) ?? wordAt(module, offset);
  if (mention === undefined) return undefined;
  return { module, mention, meaning: workspace.namesFrom(module).meaningOf(mention) };
}

/** A constructor of JavaScript has its row in the term reference. */
function inTermReference(name: string): FileRange[] {
  const path = resolve(installedPath("docs", "terms.md"));
  const page = new ModuleIndex({ path, text: readFileSync(path, "utf8") }, undefined, {
    parses: false,
  });
  const row = page.text.indexOf(`\n| \`${name}\` |`);
  const start = row + "\n| `".length;
  return row < 0 ? [] : [fileRangeOf({ module: page, at: { start, end: start + name.length } })];
}

export function definitionsAt(
  workspace: RuleWorkspace,
  path: string,
  position: TextPosition,
): FileRange[] {
  const module = workspace.open(path);
  const pointed = pointedAt(workspace, module, module.offsetAt(position));
  if (pointed === undefined) return [];
  const { mention, meaning } = pointed;
  if (mention.kind === "module")
    return workspace
      .imported(mention, module)
      .map((each) => fileRangeOf({ module: each, at: { start: 0, end: 0 } }));
  if (meaning === undefined) return [];
  if (meaning.declared.length > 0)
    return meaning.declared.map((each) =>
      fileRangeOf({ module: each.module, at: each.declaration.at }),
    );
  if (meaning.isBuiltIn) return inTermReference(meaning.name);
  return usagesOf(workspace, module, meaning)
    .usages.filter((each) => each.mention.declares)
    .map(fileRangeOf);
}

export function isBound({ kind }: Pick<Meaning, "kind">): boolean {
  return kind === "variable" || kind === "local";
}

/**
 * Every mention of one thing, and the programs that hold them. Clauses of one name merge within a
 * program, so a definition is tied to those of each program that imports it, and so on from there.
 */
export function usagesOf(
  workspace: RuleWorkspace,
  home: ModuleIndex,
  wanted: Meaning,
): { usages: Usage[]; programs: VisibleNames[] } {
  const own = workspace.namesFrom(home);
  const usagesIn = (names: VisibleNames, module: ModuleIndex): Usage[] =>
    (module.text.includes(wanted.name.replace("*", "")) ? module.mentions : []).flatMap(
      (mention) => {
        const meaning = mention.name.endsWith(wanted.name) ? names.meaningOf(mention) : undefined;
        const isSame = meaning?.key === wanted.key && meaning.isBuiltIn === wanted.isBuiltIn;
        return isSame ? { module, mention, at: meaning.at } : [];
      },
    );
  if (isBound(wanted)) return { usages: usagesIn(own, home), programs: [own] };

  const others = new Set([own, ...workspace.allPrograms()]);
  const declarers = new Set(wanted.declared.map(({ module }) => module));
  const found = new Map<Mention, Usage>();
  const programs: VisibleNames[] = [];
  for (let count = -1; count < programs.length;) {
    count = programs.length;
    for (const names of others) {
      if (!wanted.isBuiltIn && !names.modules.some((module) => declarers.has(module))) continue;
      others.delete(names);
      programs.push(names);
      for (const usage of names.modules.flatMap((module) => usagesIn(names, module))) {
        found.set(usage.mention, usage);
        if (usage.mention.declares) declarers.add(usage.module);
      }
    }
  }
  return { usages: [...found.values()], programs };
}

export function referencesAt(
  workspace: RuleWorkspace,
  path: string,
  position: TextPosition,
  { includeDeclaration }: { includeDeclaration: boolean },
): FileRange[] {
  const module = workspace.open(path);
  const meaning = pointedAt(workspace, module, module.offsetAt(position))?.meaning;
  if (meaning === undefined) return [];
  return usagesOf(workspace, module, meaning)
    .usages.filter(({ mention }) => includeDeclaration || !mention.declares)
    .map(fileRangeOf);
}

export interface OutlineEntry extends Pick<Declaration, "name" | "head" | "form"> {
  readonly range: TextRange;
  readonly selectionRange: TextRange;
  /** A rule without parameters, which can be tried at every node. */
  readonly isSearchable: boolean;
}

/** One for each clause, constructor and overlay. */
export function outlineEntriesOf(workspace: RuleWorkspace, path: string): OutlineEntry[] {
  const module = workspace.open(path);
  return module.declarations
    .filter(({ form }) => form !== "dynamic rule")
    .map(({ name, head, form, whole, at, arity }) => ({
      name,
      head,
      form,
      range: module.rangeOf(whole),
      selectionRange: module.rangeOf(at),
      isSearchable: form === "rule" && arity.every((count) => count === 0),
    }));
}
