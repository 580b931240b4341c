import { basename } from "pathe";
import {
  type Declared,
  quotedTermAt,
  type TextPosition,
  type TextRange,
} from "../../rules/mentions/index.ts";
import { groupBy } from "../../terms/groups.ts";
import { headerOf } from "../rule-files/index.ts";
import { describeNode } from "../jobs/repl-docs.ts";
import { type Pointed, pointedAt } from "./navigation.ts";
import type { RuleWorkspace } from "./rule-workspace.ts";

function fenced(code: string, language = "stratego"): string {
  return `\`\`\`${language}\n${code}\n\`\`\``;
}

/** Markdown: each head once, with the doc comments of its clauses. */
export function describeDeclared(declared: readonly Declared[]): string {
  return [
    ...groupBy(declared, ({ declaration }) => `${declaration.kind} ${declaration.arity}`).values(),
  ]
    .map((clauses) => {
      const docs = clauses.flatMap(
        ({ declaration }) => declaration.doc?.replace(/^@/gm, "\n@") ?? [],
      );
      return [fenced(clauses[0].declaration.head), ...docs].join("\n\n");
    })
    .join("\n\n");
}

/** Markdown, for a constructor or sort of JavaScript. */
export function describeBuiltIn(name: string): string | undefined {
  const text = describeNode(name);
  return text && fenced(text, "text");
}

function describe(
  workspace: RuleWorkspace,
  { module, mention, meaning }: Pointed,
): string | undefined {
  if (mention.kind === "module") {
    const imported = workspace.imported(mention, module);
    return imported
      .map(({ path, text }) => `\`${basename(path)}\` ${headerOf(text).summary}`)
      .join("\n\n");
  }
  if (meaning === undefined) return undefined;
  const isNode = meaning.isBuiltIn && meaning.kind !== "strategy";
  return (isNode ? describeBuiltIn(meaning.name) : undefined) ?? describeDeclared(meaning.declared);
}

export function hoverAt(
  workspace: RuleWorkspace,
  path: string,
  position: TextPosition,
): { markdown: string; range: TextRange } | undefined {
  const module = workspace.open(path);
  const offset = module.offsetAt(position);
  const quoted = quotedTermAt(module, offset);
  if (quoted !== undefined) {
    const others = quoted.isLoose ? "\n\nWith `like`, its other spellings match too." : "";
    return { markdown: fenced(quoted.term) + others, range: module.rangeOf(quoted.at) };
  }
  const pointed = pointedAt(workspace, module, offset);
  const markdown = pointed && describe(workspace, pointed);
  return markdown ? { markdown, range: module.rangeOf(pointed.mention.at) } : undefined;
}
